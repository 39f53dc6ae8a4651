#include "driver/run/shadow_stack.h"

#include "machine/text/format.h"

// Which calls and scopes are open. shadow_words.cpp follows the words in them.

namespace c488 {

ShadowStack::ShadowStack(const MachineProgram& program, const Machine& machine)
    : map_(program.map),
      machine_(machine),
      rows_(machine.bottom),
      firstPassageAt_(machine.bottom, PassageId::None),
      origins_(displayIndex(machine.shape.display)) {
  for (const auto& [address, row] : map_.templateInstructions) rows_[address] = row;
  while (entries_.size() < map_.routines.size()) entries_.add(PassageId::None);
  for (const Passage& passage : map_.passages) {
    const PassageId id = otherParts_.add(passage.firstPart);
    if (passage.firstPart != PassageId::None) otherParts_[passage.firstPart] = id;
    if (passage.part == Part::Entry) entries_[passage.routine] = id;
    if (firstPassageAt_[passage.begin] == PassageId::None) firstPassageAt_[passage.begin] = id;
  }
  const ScopeId main = map_.routines[RoutineId::Main].scope;
  const Address bottom = machine.bottom;
  records_.push_back(
      {.hasSetDisplay = true, .scope = main, .floor = bottom, .base = bottom, .top = bottom + map_.scopes[main].words});
  state_.records = 1;
}

void ShadowStack::account(const Before& before) {
  const Row* row = before.pc < machine_.bottom ? rows_[before.pc] : nullptr;
  row != nullptr ? followTemplateInstruction(before, *row) : followOwnInstruction(before);
  const Opcode opcode = before.instruction.opcode;
  advance(before.pc, opcode == Opcode::Br || machine_.registers.pc != before.pc + before.instruction.length());
}

// The passages of `write f(1)`, in the order that they run:
//
//   BeforeArguments   a record is pushed, and is Building
//   PUSH 1
//   AfterArguments    up to its branch to the entry
//   Entry             Entering; and then the body, Running
//   BeforeValue, the value, AfterValue, Exit    Leaving, up to the branch to `back`
//   AfterArguments    the rest of it: Returned; and the record is popped
//
// A passage may be empty, so one instruction can take the run through several of these.
void ShadowStack::advance(Address from, bool hasBranched) {
  const Address pc = machine_.registers.pc;
  auto next = static_cast<std::size_t>(pc < machine_.bottom ? firstPassageAt_[pc] : PassageId::None);
  // Only the passage that ran the instruction can have branched.
  for (; !state_.derailment; hasBranched = false) {
    const Passage* current = passage();
    if (current == nullptr) {
      if (next >= map_.passages.size() || passageAt(PassageId(next)).begin != pc) return;
      if (const auto id = PassageId(next++); isDue(id)) begin(id);
      continue;
    }
    const bool mustCall = current->part == Part::AfterArguments && top().stage == ShadowRecord::Stage::Building;
    const bool mustReturn = current->part == Part::Exit;
    // Endless recursion fills the stack first, unless a call pushes nothing at all.
    const bool hasRoom = std::ssize(records()) < machine_.shape.memory;
    if (mustCall && hasBranched && pc == map_.routines[top().routine].entry && hasRoom) {
      enterCallee(from);
    } else if (mustReturn && hasBranched && pc == passageAt(top().callPassage).back) {
      returnToCaller();
    } else if (pc == current->end && !mustCall && !mustReturn) {
      next = static_cast<std::size_t>(state_.passage) + 1;
      end();
    } else if (isWithin(state_.passage, pc) && !(mustCall && pc == current->back)) {
      return;
    } else {
      derail(from, hasBranched);
    }
  }
}

void ShadowStack::derail(Address from, bool hasBranched) {
  editState().derailment = {state_.passage, subject(), from, hasBranched, machine_.registers.pc};
  state_.records = 1;
  state_.passage = PassageId::None;
}

bool ShadowStack::isWithin(PassageId id, Address pc) const {
  return passageAt(id).holds(pc) || (otherParts_[id] != PassageId::None && passageAt(otherParts_[id]).holds(pc));
}

// The end of one statement and the start of the next have one address, so arriving there does not tell which is meant.
bool ShadowStack::isDue(PassageId id) const {
  const Passage& candidate = passageAt(id);
  const ShadowRecord& record = top();
  const bool isOwnBody = record.isActive() && record.routine == candidate.routine;
  switch (candidate.part) {
    case Part::BeforeArguments: return true;
    case Part::AfterArguments: return record.callPassage == candidate.firstPart;
    case Part::BeforeValue: return isOwnBody;
    case Part::AfterValue: return isOwnBody && records_[record.call].resultPassage == candidate.firstPart;
    case Part::Exit: return isOwnBody && !record.isScope;
    case Part::BeforeBody: return record.isActive() && record.scope == map_.scopes[candidate.scope].parent;
    case Part::AfterBody: return record.isScope && record.scope == candidate.scope;
    default: return false;
  }
}

void ShadowStack::push(PassageId id) {
  const Passage& opening = passageAt(id);
  const bool isScope = opening.part == Part::BeforeBody;
  const ShadowRecord& caller = context();
  const ScopeId scope = isScope ? opening.scope : map_.routines[opening.routine].scope;
  const Address msp = machine_.registers.msp;
  ShadowRecord record{.id = RecordId{++editState().recordsMade},
                      .stage = isScope ? ShadowRecord::Stage::Entering : ShadowRecord::Stage::Building,
                      .isScope = isScope,
                      .routine = map_.scopes[scope].routine,
                      .scope = scope,
                      .level = map_.scopes[scope].level,
                      .callsOutside = callDepth(),
                      .caller = static_cast<std::size_t>(&caller - records_.data()),
                      .call = isScope ? caller.call : state_.records,
                      .floor = msp,
                      .base = msp,
                      .top = msp,
                      .callPassage = isScope ? PassageId::None : id};
  for (record.outer = record.caller; records_[record.outer].level >= record.level;)
    record.outer = records_[record.outer].outer;
  if (++state_.records > records_.size()) records_.emplace_back();
  editTop() = record;
}

void ShadowStack::begin(PassageId id) {
  editState().passage = id;
  const Address msp = machine_.registers.msp;
  switch (passageAt(id).part) {
    case Part::BeforeArguments:
    case Part::BeforeBody: push(id); break;
    case Part::AfterArguments: {
      editTop().callPassage = id;
      const RoutineInfo& callee = map_.routines[top().routine];
      const bool isReversed = map_.convention->of(callee.isFunction).order == ArgumentOrder::LastToFirst;
      for (Word number = 1; number <= std::min(callee.parameters, msp - machine_.bottom); ++number) {
        setOrigin(msp - (isReversed ? number : std::min(callee.parameters, msp - machine_.bottom) + 1 - number),
                  {.role = SlotRole::Parameter, .number = number, .owner = top().id});
      }
      break;
    }
    case Part::BeforeValue: edit(top().call).resultPassage = id; break;
    case Part::AfterValue: {
      ShadowRecord& call = edit(top().call);
      call.stage = ShadowRecord::Stage::Leaving;
      call.resultPassage = PassageId::None;
      call.value = machine_.top();
      setOrigin(msp - 1, {.role = SlotRole::Result, .owner = call.id});
      break;
    }
    case Part::Exit: editTop().stage = ShadowRecord::Stage::Leaving; break;
    default: break;
  }
  notify(Edge::Begins);
}

void ShadowStack::end() {
  const Part part = passage()->part;
  if (part == Part::Entry || part == Part::BeforeBody) {
    editTop().stage = ShadowRecord::Stage::Running;
    editTop().top = machine_.registers.msp;
  }
  notify(Edge::Ends);
  editState().passage = PassageId::None;
  if (part == Part::AfterArguments || part == Part::AfterBody) --state_.records;
}

void ShadowStack::enterCallee(Address branch) {
  ShadowRecord& record = editTop();
  record.stage = ShadowRecord::Stage::Entering;
  record.branch = branch;
  record.top = machine_.registers.msp;
  begin(entries_[record.routine]);
}

void ShadowStack::returnToCaller() {
  notify(Edge::Ends);
  editTop().stage = ShadowRecord::Stage::Returned;
  editState().passage = top().callPassage;
  state_.latestValue = top().value;
}

std::string ShadowStack::describeDerailment() const {
  const Derailment& derailment = state_.derailment.value();
  const Row* row = derailment.hasBranched ? map_.rowAt(derailment.from) : nullptr;
  return format("the run went astray {}, so the calls under way are not known",
                row != nullptr
                    ? format("when `{}` branched to {}", map_.convention->cite(row->line), derailment.to)
                    : format("in [{}], which did not branch", nameOf(sectionOf(passageAt(derailment.passage).part))));
}

void ShadowStack::notify(Edge edge) const {
  if (listener) listener(edge, *passage());
}

std::size_t ShadowStack::subjectIndex() const {
  return passage() != nullptr && sectionOf(passage()->part) == Section::Result ? top().call : state_.records - 1;
}

ShadowRecord& ShadowStack::edit(std::size_t index) {
  if (remembers_) recordLog_.note(now(), index, records_[index]);
  return records_[index];
}

ShadowStack::State& ShadowStack::editState() {
  if (remembers_) stateLog_.note(now(), 0, state_);
  return state_;
}

void ShadowStack::rewind() {
  stateLog_.undo(now(), &state_);
  recordLog_.undo(now(), records_.data());
  originLog_.undo(now(), origins_.data());
}

void ShadowStack::forgetUpTo(StepCount step) {
  stateLog_.forgetUpTo(step);
  recordLog_.forgetUpTo(step);
  originLog_.forgetUpTo(step);
}

}  // namespace c488
