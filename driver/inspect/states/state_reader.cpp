#include "driver/inspect/states/state_reader.h"

#include <utility>

#include "machine/oz/thrown.h"

namespace c488::oz {

// The library's procedures come after the program's.
StateReader::StateReader(const KernelListing& listing, const Program& program, Machine& machine,
                         std::size_t mostStatements, Listener listener)
    : listing_(listing),
      program_(program),
      machine_(machine),
      mostStatements_(mostStatements),
      listener_(std::move(listener)),
      definitions_(static_cast<std::size_t>(program.code.library)),
      store_(program, machine, definitions_.size()) {
  StatementId latest = StatementId::None;
  for (const Instruction& instruction :
       std::span(program.code.instructions).first(program.procedures[definitions_.size() - 1].end)) {
    if (isBetweenSteps(instruction)) latest = listing.statementAt(program.spans[statements_.size()].begin);
    // `end-try` takes the `catch` off the stack, and that lies beneath the first statement of the `try`.
    if (instruction.opcode == Opcode::EndTry) latest = listing.statements[following(latest)].handler;
    if (instruction.opcode == Opcode::Procedure) definitions_[instruction.b] = latest;
    statements_.push_back(latest);
  }
}

bool StateReader::isOwn(const Instruction* instruction) const {
  return instruction != nullptr && machine_.numberOf(instruction) < std::ssize(statements_);
}

bool StateReader::isEntry(const Instruction* instruction) const {
  return instruction != nullptr && program_.isEntry(machine_.numberOf(instruction));
}

Environment StateReader::environmentAt(SourceOffset place, Activation frame, const Environment& inherited) {
  const std::size_t procedure = program_.procedureAt(machine_.numberOf(frame.ip));
  const ProcedureCode& code = program_.code.procedures[procedure];
  const ProcedureInfo& info = program_.procedures[procedure];
  Environment environment;
  std::unordered_map<std::string_view, std::size_t> places;
  const auto add = [&](Naming naming) {
    const auto [entry, isNew] = places.try_emplace(naming.identifier, environment.size());
    (isNew ? environment.emplace_back() : environment[entry->second]) = naming;
  };
  const auto addSlots = [&](Operand first, Operand end, bool isAlwaysInScope) {
    for (Operand slot = first; slot < end; ++slot) {
      const auto& [identifier, scope] = info.slots[slot];
      if (frame.fp[slot] && !identifier.empty() && (isAlwaysInScope || (place >= scope.begin && place < scope.end)))
        add({identifier, store_.variableIn(frame.fp[slot], identifier)});
    }
  };
  const Operand firstLocal = code.arity + code.captures;
  if (info.kind == ProcedureKind::Written) {
    addSlots(code.arity, firstLocal, true);
    addSlots(0, code.arity, true);
  } else {
    std::ranges::for_each(inherited, add);
  }
  addSlots(firstLocal, code.frameSize, false);
  machine_.heartbeat.require(code.frameSize + std::ssize(environment));
  return environment;
}

ExecutionState StateReader::stateOf(const Thread& thread, Rule rule, Top top) {
  const Track& track = tracks_[thread.number];
  ExecutionState state{thread.number, rule};
  const auto hasRoom = [&] { return ++state.depth <= mostStatements_; };
  auto call = track.libraryCalls.rbegin();
  for (Activation frame = thread.at; frame.ip != nullptr; frame = frame.caller()) {
    machine_.heartbeat.require(1);
    const std::ptrdiff_t offset = frame.fp - thread.stack.data();
    while (call != track.libraryCalls.rend() && call->frame > offset) ++call;
    if (!isOwn(frame.ip)) {
      if (call != track.libraryCalls.rend() && call->frame == offset && hasRoom())
        state.stack.push_back(call->statement);
      continue;
    }
    const bool isTop = frame.fp == thread.at.fp;
    if (isTop && top == Top::Statement && hasRoom()) state.stack.push_back(track.current);
    StatementId id = !isTop                  ? listing_.beneath(statementOf(frame.ip - 1))
                     : top == Top::Statement ? listing_.beneath(track.current.first)
                                             : statementOf(frame.ip);
    for (; id != StatementId::None; id = listing_.beneathSequence(id)) {
      const KernelStatement& statement = listing_.statements[id];
      if (hasRoom())
        state.stack.push_back({id, statement.last, environmentAt(statement.start, frame, track.inherited)});
    }
  }
  return state;
}

void StateReader::show(ExecutionState state) {
  state.changes = store_.refresh();
  Track& track = tracks_[state.thread];
  track.depth = state.depth;
  const auto created = std::exchange(track.created, std::nullopt);
  listener_(state);
  if (created) showStart(*created, track.current.environment);
}

void StateReader::showStart(std::int64_t number, Environment inherited) {
  tracks_[number].inherited = std::move(inherited);
  const auto& threads = machine_.scheduler.threads();
  const auto isNew = [&](const Thread& thread) { return thread.number == number; };
  show(stateOf(*std::find_if(threads.rbegin(), threads.rend(), isNew), Rule::Start, Top::Sequence));
}

void StateReader::showEnd(ExecutionState last) {
  const auto track = tracks_.find(last.thread);
  if (track == tracks_.end()) return;
  if (track->second.depth > 0) show(std::move(last));
  tracks_.erase(track);
}

void StateReader::beginStatement(const Thread& thread, Track& track, const Instruction& step) {
  const StatementId id = statementOf(&step);
  const KernelStatement& statement = listing_.statements[id];
  std::vector<LibraryCall>& calls = track.libraryCalls;
  while (!calls.empty() && calls.back().frame >= thread.frameOffset()) calls.pop_back();
  track.rule = statement.rule;
  track.current = {id, id, environmentAt(statement.start, thread.at, track.inherited)};
  if (statement.next != StatementId::None) show(stateOf(thread, Rule::Sequence, Top::Statement));
}

void StateReader::noteRule(const Thread& thread, Track& track, const Instruction& instruction) const {
  const bool enters = isEntry(thread.at.ip);
  if (!isOwn(&instruction) || instruction.opcode == Opcode::Call || instruction.opcode == Opcode::LastCall)
    track.rule = enters && isOwn(thread.at.ip) ? Rule::Call : Rule::Library;
  if (!isOwn(&instruction)) return;
  if (enters && !isOwn(thread.at.ip)) track.libraryCalls.push_back({thread.frameOffset(), track.current});
  if (instruction.opcode == Opcode::Catch) track.rule = Rule::Raise;
  if (instruction.opcode == Opcode::EndTry) track.rule = Rule::Catch;
  if (instruction.opcode == Opcode::Thread) track.created = machine_.scheduler.threadsCreated();
}

// The library may finish one call of the program's, or catch its exception, on the way to finishing another.
void StateReader::followLibrary(const Thread& thread, const Instruction& instruction) {
  if (thread.at.ip == nullptr) return showEnd({thread.number, Rule::Library});
  const auto track = tracks_.find(thread.number);
  if (track == tracks_.end()) return;
  const bool catches = instruction.opcode == Opcode::Catch;
  std::vector<LibraryCall>& calls = track->second.libraryCalls;
  const std::size_t before = calls.size();
  while (!calls.empty() && calls.back().frame > thread.frameOffset()) calls.pop_back();
  if (!catches && calls.size() == before) return;
  ExecutionState state = stateOf(thread, catches ? Rule::Raise : Rule::Library, Top::Sequence);
  if (state.depth < track->second.depth) show(std::move(state));
}

void StateReader::completed(const Thread& thread, const Instruction& instruction) {
  // The first thread only declares, and starts each query.
  if (thread.number == 0) {
    if (instruction.opcode != Opcode::Query) return;
    const SourceOffset place = program_.spans[machine_.numberOf(&instruction)].begin;
    return showStart(machine_.scheduler.threadsCreated(), environmentAt(place, thread.at, {}));
  }
  const Instruction* next = thread.at.ip;
  if (!isOwn(&instruction) && !isOwn(next)) return followLibrary(thread, instruction);

  Track& track = tracks_[thread.number];
  if (instruction.opcode == Opcode::Step) {
    beginStatement(thread, track, instruction);
  } else {
    noteRule(thread, track, instruction);
  }
  if (next == nullptr) return showEnd({thread.number, track.rule});
  const bool returnsToLibrary = !isOwn(next) && !isEntry(next);
  if (returnsToLibrary || (isOwn(next) && isBetweenSteps(*next))) show(stateOf(thread, track.rule, Top::Sequence));
}

void StateReader::suspended(const Thread& thread) {
  if (!tracks_.contains(thread.number)) return;
  ExecutionState state = stateOf(thread, Rule::Suspend, Top::Statement);
  Value awaited = thread.awaited;
  state.awaited = store_.variableIn(awaited, {});
  state.awaitsNeed = thread.state == Thread::State::AwaitingNeed;
  show(std::move(state));
}

void StateReader::raised(const Thread& thread) {
  if (!thread.catchers.empty() || !tracks_.contains(thread.number)) return;
  showEnd({.thread = thread.number, .rule = Rule::Raise, .uncaught = store_.textOf(exceptionOf(thread.thrown))});
}

}  // namespace c488::oz
