#include "driver/run/inspector.h"

#include <algorithm>

namespace c488 {

Inspector::Inspector(const MachineProgram& program, const ShadowStack* shadow)
    : program_(program), shadow_(shadow), layouts_(program.map.convention) {
  if (shadow == nullptr) stackMap_ = StackMap(program, layouts_);
  Table<ScopeId, ScopeId> owners;
  for (const ScopeInfo& scope : map().scopes) {
    const ScopeId id = variables_.add({});
    lodgers_.add({});
    owners.add(map().routines[scope.routine].scope == id || hasOwnLevel(id) ? id : owners[scope.parent]);
  }
  for (const VariableInfo& variable : map().variables) {
    variables_[variable.scope].push_back(&variable);
    if (owners[variable.scope] != variable.scope) lodgers_[owners[variable.scope]].push_back(&variable);
  }
}

bool Inspector::hasOwnLevel(ScopeId scope) const {
  const ScopeInfo& info = map().scopes[scope];
  return info.level != map().routines[info.routine].level;
}

Word Inspector::offsetOfScope(ScopeId scope) const {
  // Such a scope starts by saving a display entry, and its variables lie just above that.
  return hasOwnLevel(scope) ? static_cast<Word>(stackMap_.at(map().scopes[scope].begin).top) + 1 : 0;
}

RoutineId Inspector::routineAt(Address address) const {
  if (shadow_ == nullptr) return stackMap_.at(address).routine;
  const ScopeId scope = map().scopeAt(address);
  return scope == ScopeId::None ? RoutineId::None : map().scopes[scope].routine;
}

ScopeId Inspector::scopeOf(const Frame& frame) const {
  const ScopeId scope = map().scopeAt(frame.pc);
  // A faulty design may have taken the run anywhere.
  return scope != ScopeId::None && map().scopes[scope].routine == frame.routine ? scope : routineOf(frame).scope;
}

Word Inspector::bottomOf(const RoutineInfo& routine) const {
  const RecordLayout* layout = routine.level == 0 ? nullptr : layouts_.of(routine);
  return layout == nullptr ? 0 : layout->bottom;
}

std::vector<Frame> Inspector::callStack(const Machine& machine, std::size_t most) const {
  if (shadow_ != nullptr) return watchedCalls(machine, most);
  if (!program_.hasUsersDesign()) return walkStack(machine, most);
  // A walk that has gone wrong anywhere would hardly end exactly at the main program's first word.
  std::vector<Frame> frames = walkStack(machine, SIZE_MAX);
  const bool addsUp =
      !frames.empty() && frames.back().routine == RoutineId::Main && frames.back().base == machine.bottom;
  frames.resize(addsUp ? std::min(most, frames.size()) : 0);
  return frames;
}

std::vector<Frame> Inspector::walkStack(const Machine& machine, std::size_t most) const {
  std::vector<Frame> frames;
  Address pc = machine.registers.pc;
  Address end = machine.registers.msp;
  std::int64_t base = end - stackMap_.at(pc).top;
  // A program without bounds checks can overwrite a return address, so each step is checked.
  while (frames.size() < most && stackMap_.at(pc).routine != RoutineId::None && base >= machine.bottom &&
         base <= machine.mlp) {
    const RoutineInfo& routine = map().routines[stackMap_.at(pc).routine];
    Frame& frame = frames.emplace_back(
        Frame{stackMap_.at(pc).routine, static_cast<Address>(base), pc, end, static_cast<Address>(base)});
    if (frame.routine == RoutineId::Main) break;
    const RecordLayout& layout = *layouts_.of(routine);
    frame.floor += layout.bottom;
    const std::optional<Word> slot = layout.offsetOf(SlotRole::ReturnAddress);
    if (!slot || !machine.memory.contains(frame.base + *slot)) break;
    // The last instruction of a routine has the return address on top, wherever the record kept it.
    const Address back = stackMap_.at(pc).returns ? machine.top() : machine.memory[frame.base + *slot];
    const Site* call = back > 0 ? map().siteAt(back - 1) : nullptr;
    if (call == nullptr || call->kind != Site::Kind::Call || frame.floor >= end) break;
    frame.call = call->span;
    end = frame.floor;
    base += *layout.topAtReturn - stackMap_.at(back).top;
    pc = call->address;
  }
  return frames;
}

// Sibling scopes share words. A word is named for the variable that is in scope, or else for the first to use it.
std::map<Word, const VariableInfo*> Inspector::localsOf(ScopeId owner, ScopeId innermost) const {
  std::map<Word, const VariableInfo*> claimed;
  const auto endOf = [](const VariableInfo* variable) { return variable->offset + variable->dimensions.words(); };
  const auto claim = [&](const VariableInfo* variable) {
    const auto after = claimed.lower_bound(static_cast<Word>(endOf(variable)));
    const bool isFree = after == claimed.begin() || endOf(std::prev(after)->second) <= variable->offset;
    if (!variable->isParameter && isFree) claimed.emplace(variable->offset, variable);
  };
  for (ScopeId scope = innermost; scope != map().scopes[owner].parent; scope = map().scopes[scope].parent) {
    std::for_each(variables_[scope].begin(), variables_[scope].end(), claim);
  }
  std::for_each(lodgers_[owner].begin(), lodgers_[owner].end(), claim);
  return claimed;
}

void Inspector::addLocals(std::vector<Field>& fields, ScopeId owner, ScopeId innermost, Word first) const {
  Word next = first;
  const auto addUnusedUpTo = [&](Word offset) {
    if (offset > next) fields.push_back({next, offset - next, SlotRole::Local});
  };
  for (const auto& [ownOffset, variable] : localsOf(owner, innermost)) {
    const Word offset = offsetOfScope(owner) + ownOffset;
    addUnusedUpTo(offset);
    fields.push_back({offset, static_cast<Word>(variable->dimensions.words()), SlotRole::Local, variable});
    next = offset + fields.back().words;
  }
  addUnusedUpTo(first + map().scopes[owner].words);
}

std::vector<Field> Inspector::fields(const Frame& frame, bool withScopes) const {
  return shadow_ != nullptr ? watchedFields(frame, withScopes) : fields(scopeOf(frame), withScopes);
}

std::vector<Field> Inspector::fields(ScopeId scope, bool withScopes) const {
  const RoutineInfo& routine = map().routines[map().scopes[scope].routine];
  std::vector<Field> fields;
  Word offset = bottomOf(routine);
  const RecordLayout* layout = routine.level == 0 ? nullptr : layouts_.of(routine);
  for (const WordOrigin& word : layout != nullptr ? std::span(layout->words) : std::span<const WordOrigin>()) {
    if (word.role == SlotRole::Local) break;
    fields.push_back(
        {offset++, 1, layouts_.roleOf(word), nullptr, word.role == SlotRole::Parameter ? word.number : routine.level});
    if (word.role == SlotRole::Parameter) fields.back().variable = variables_[routine.scope][word.number - 1];
  }

  std::vector<ScopeId> ownLevels;
  for (; hasOwnLevel(scope); scope = map().scopes[scope].parent) ownLevels.insert(ownLevels.begin(), scope);
  addLocals(fields, routine.scope, scope, offset);
  if (!withScopes) return fields;
  for (const ScopeId inner : ownLevels) {
    fields.push_back({offsetOfScope(inner) - 1, 1, SlotRole::SavedDisplay, nullptr, map().scopes[inner].level});
    addLocals(fields, inner, inner, offsetOfScope(inner));
  }
  return fields;
}

std::string Inspector::labelOfTemporary(Address address) const {
  if (shadow_ == nullptr || shadow_->originOf(address) == WordOrigin{}) return {};
  return labelOf(fieldByOrigin(shadow_->originOf(address), 0), 0);
}

std::optional<Address> Inspector::addressOf(const VariableInfo& variable, const Frame& frame) const {
  std::int64_t address = std::int64_t{frame.base} + variable.offset;
  if (shadow_ == nullptr) {
    address += offsetOfScope(variable.scope);
  } else if (hasOwnLevel(variable.scope)) {
    const std::span<const ShadowRecord> records = recordsOf(frame);
    const auto record = std::ranges::find(records, variable.scope, &ShadowRecord::scope);
    if (record == records.end()) return std::nullopt;
    address += record->base - frame.base;
  }
  const std::int64_t words = variable.isReference ? 1 : variable.dimensions.words();
  if (address < frame.floor || address + words > frame.end) return std::nullopt;
  return static_cast<Address>(address);
}

Word Inspector::valueReturned(const Machine& machine, const Frame& frame) const {
  if (shadow_ != nullptr) return shadow_->latestValue();
  const std::vector<Field> record = fields(routineOf(frame).scope, false);
  return machine.memory[frame.base + std::ranges::find(record, SlotRole::Result, &Field::role)->offset];
}

const VariableInfo* Inspector::find(std::string_view name, const Frame& frame) const {
  for (ScopeId scope = scopeOf(frame); scope != ScopeId::None; scope = map().scopes[scope].parent) {
    for (const VariableInfo* variable : variables_[scope]) {
      if (variable->name == name && variable->declaredAt <= frame.pc) return variable;
    }
  }
  return nullptr;
}

std::optional<Inspector::Referent> Inspector::referent(const Machine& machine, const VariableInfo& reference,
                                                       Address address) const {
  for (const Frame& frame : callStack(machine)) {
    if (address < frame.floor) continue;
    for (const Field& field : fields(frame, true)) {
      const Word index = address - frame.base - field.offset;
      if (field.variable == nullptr || index < 0 || index >= field.words) continue;
      return Referent{reference.dimensions.count > 0 ? std::string(field.variable->name) : labelOf(field, index),
                      frame.routine};
    }
  }
  return std::nullopt;
}

std::string Inspector::describeContent(const Machine& machine, const VariableInfo* variable, Word content) const {
  if (variable == nullptr || !variable->isReference) return describeWord(content, machine.shape.word, variable);
  const std::optional<Referent> target = referent(machine, *variable, content);
  if (!target) return format("→ {}", content);
  if (variable->dimensions.count > 0) return "→ " + target->name;
  return format("→ {} = {}", target->name, describeWord(machine.memory[content], machine.shape.word, variable));
}

std::string Inspector::describeCall(const Machine& machine, const Frame& frame) const {
  constexpr int mostShown = 12;
  const RoutineInfo& routine = routineOf(frame);
  if (frame.routine == RoutineId::Main) return std::string(routine.name);
  std::string arguments;
  int shown = 0;
  for (const VariableInfo* variable : variables_[routine.scope]) {
    if (!variable->isParameter) break;
    if (shown++ > 0) arguments += ", ";
    if (shown > mostShown) return format("{}({}...)", routine.name, arguments);
    const std::optional<Address> address = addressOf(*variable, frame);
    const bool isLeaving = shadow_ == nullptr || shadow_->records()[frame.record].stage == ShadowRecord::Stage::Leaving;
    const std::string_view absence = isLeaving ? "popped" : "?";
    arguments += format("{} {}{}", variable->name, variable->isReference && address ? "" : "= ",
                        address ? describeContent(machine, variable, machine.memory[*address]) : absence);
  }
  return format("{}({})", routine.name, arguments);
}

std::string labelOf(const Field& field, Word index) {
  if (field.variable != nullptr)
    return field.variable->isReference ? std::string(field.variable->name) : field.variable->nameOfWord(index);
  if (!field.label.empty()) return field.label;
  if (field.role == SlotRole::SavedDisplay) return format("saved display[{}]", field.number);
  std::string label(field.role == SlotRole::Local ? "unused" : nameOf(field.role));
  std::replace(label.begin(), label.end(), '-', ' ');
  return label;
}

std::string describeWord(Word value, WordSize word, const VariableInfo* variable) {
  if (value == undefinedWord(word)) return "undefined";
  if (variable != nullptr && variable->type == Type::Boolean && (value == 0 || value == 1))
    return value == 1 ? "true" : "false";
  return std::to_string(value);
}

std::string describeBase(Word value, WordSize word) {
  return value == emptyDisplayEntry(word) ? "empty" : describeWord(value, word);
}

}  // namespace c488
