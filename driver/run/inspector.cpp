#include "driver/run/inspector.h"

#include <algorithm>
#include <map>

namespace c488 {

Inspector::Inspector(const MachineProgram& program) : program_(program), stackMap_(program) {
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
  return hasOwnLevel(scope) ? stackMap_.at(map().scopes[scope].begin).top + 1 : 0;
}

std::vector<Frame> Inspector::callStack(const Machine& machine, std::size_t most) const {
  std::vector<Frame> frames;
  Address pc = machine.registers.pc;
  Address end = machine.registers.msp;
  Address base = end - stackMap_.at(pc).top;
  // A program without bounds checks can overwrite a return address, so each step is checked.
  while (frames.size() < most && stackMap_.at(pc).routine != RoutineId::None && base >= machine.bottom) {
    const RoutineInfo& routine = routineOf(frames.emplace_back(Frame{stackMap_.at(pc).routine, base, pc, end}));
    if (!routine.layout.has(SlotRole::ReturnAddress)) break;
    // The last instruction of a routine has the return address on top, wherever the record kept it.
    const Address back = stackMap_.at(pc).returns
                             ? machine.top()
                             : machine.memory[base + routine.layout.offsetOf(SlotRole::ReturnAddress)];
    const Site* call = back > 0 ? map().siteAt(back - 1) : nullptr;
    if (call == nullptr || call->kind != Site::Kind::Call || base + routine.layout.bottom() >= end) break;
    end = base + routine.layout.bottom();
    base += routine.topAtReturn - stackMap_.at(back).top;
    pc = call->address;
  }
  return frames;
}

// Sibling scopes share words. A word is named for the variable that is in scope, or else for the first to use it.
void Inspector::addLocals(std::vector<Field>& fields, ScopeId owner, ScopeId innermost) const {
  const ScopeInfo& info = map().scopes[owner];
  const Word first =
      hasOwnLevel(owner) ? offsetOfScope(owner) : map().routines[info.routine].layout.offsetOf(SlotRole::Local);
  std::map<Word, Field> claimed;
  const auto claim = [&](const VariableInfo* variable) {
    const Field field{offsetInFrame(*variable), static_cast<Word>(variable->dimensions.words()), SlotRole::Local,
                      variable};
    const auto after = claimed.lower_bound(field.offset + field.words);
    const bool isFree =
        after == claimed.begin() || std::prev(after)->first + std::prev(after)->second.words <= field.offset;
    if (!variable->isParameter && isFree) claimed.emplace(field.offset, field);
  };
  for (ScopeId scope = innermost; scope != info.parent; scope = map().scopes[scope].parent) {
    std::for_each(variables_[scope].begin(), variables_[scope].end(), claim);
  }
  std::for_each(lodgers_[owner].begin(), lodgers_[owner].end(), claim);

  Word next = first;
  claimed.emplace(first + info.words, Field{first + info.words, 0, SlotRole::Local});
  for (const auto& [offset, field] : claimed) {
    if (offset > next) fields.push_back({next, offset - next, SlotRole::Local});
    if (field.words > 0) fields.push_back(field);
    next = offset + field.words;
  }
}

std::vector<Field> Inspector::fields(ScopeId scope, bool withScopes) const {
  const RoutineInfo& routine = map().routines[map().scopes[scope].routine];
  std::vector<Field> fields;
  for (Word offset = routine.layout.bottom(); offset < routine.layout.offsetOf(SlotRole::Local); ++offset) {
    fields.push_back({offset, 1, routine.layout.roleAt(offset), nullptr, routine.level});
  }
  for (const VariableInfo* variable : variables_[routine.scope]) {
    if (variable->isParameter) fields[variable->offset - routine.layout.bottom()].variable = variable;
  }

  std::vector<ScopeId> ownLevels;
  for (; hasOwnLevel(scope); scope = map().scopes[scope].parent) ownLevels.insert(ownLevels.begin(), scope);
  addLocals(fields, routine.scope, scope);
  if (!withScopes) return fields;
  for (const ScopeId inner : ownLevels) {
    fields.push_back({offsetOfScope(inner) - 1, 1, SlotRole::SavedDisplay, nullptr, map().scopes[inner].level});
    addLocals(fields, inner, inner);
  }
  return fields;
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
    if (address < frame.base + routineOf(frame).layout.bottom()) continue;
    for (const Field& field : fields(scopeOf(frame), true)) {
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
    const Address address = frame.base + variable->offset;
    arguments += format("{} {}{}", variable->name, variable->isReference && address < frame.end ? "" : "= ",
                        address < frame.end ? describeContent(machine, variable, machine.memory[address]) : "popped");
  }
  return format("{}({})", routine.name, arguments);
}

std::string labelOf(const Field& field, Word index) {
  if (field.variable != nullptr)
    return field.variable->isReference ? std::string(field.variable->name) : field.variable->nameOfWord(index);
  if (field.role == SlotRole::SavedDisplay) return format("saved display[{}]", field.level);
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
