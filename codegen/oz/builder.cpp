#include "codegen/oz/builder.h"

namespace c488::oz {

Builder::Builder(Output* trace, std::size_t textBytes) : trace_(trace) {
  constexpr std::size_t bytesForEach = 3;
  constexpr std::size_t most = std::size_t{8} << 20U;
  drafts.reserve(std::min(textBytes / bytesForEach, most));
  refs.reserve(std::min(textBytes / bytesForEach, most));
}

Run Builder::emit(Draft draft) {
  const Opcode opcode = draft.opcode;
  const InstructionId id = drafts.add(std::move(draft));
  if (!inLibrary && trace_ != nullptr)
    trace_->line(format("emit  {:5}  {}", static_cast<int>(id), infoOf(opcode).mnemonic));
  return {id, id};
}

void Builder::patch(InstructionId id, Opcode opcode) {
  if (!inLibrary && trace_ != nullptr)
    trace_->line(format("patch {:5}  becomes {}", static_cast<int>(id), infoOf(opcode).mnemonic));
  drafts[id].opcode = opcode;
}

Run Builder::join(Run first, Run second) {
  if (first.isEmpty()) return second;
  if (second.isEmpty()) return first;
  drafts[first.last].next = second.first;
  return {first.first, second.last};
}

Run Builder::branch(Draft draft, PatchList& waiting) {
  const Run run = emit(std::move(draft));
  wait(run.first, waiting);
  return run;
}

void Builder::append(PatchList& list, PatchList more) {
  list.append(more, [this](Word site) -> Word& { return targetOf(site); });
}

Run Builder::label(PatchList waiting) {
  if (waiting.isEmpty()) return Run::none();
  const Run place = emit({Opcode::Nop, {}});
  waiting.fill(static_cast<Word>(place.first), [&](Word site) -> Word& {
    if (!inLibrary && trace_ != nullptr)
      trace_->line(format("patch {:5}  goes to {}", site, static_cast<int>(place.first)));
    return targetOf(site);
  });
  return place;
}

void Builder::makeSame(Ref ref, Ref as) {
  refs[ref].kind = RefInfo::Kind::Same;
  refs[ref].number = static_cast<std::int32_t>(as);
}

Ref Builder::meaningOf(Ref ref) const {
  while (refs[ref].kind == RefInfo::Kind::Same) ref = static_cast<Ref>(refs[ref].number);
  return ref;
}

Ref Builder::reach(Ref outer, ProcedureId procedure) {
  if (refs[outer].kind == RefInfo::Kind::Constant) return outer;
  const auto key = [&](ProcedureId id) {
    return static_cast<std::uint64_t>(id) << 32U | static_cast<std::uint32_t>(outer);
  };
  std::vector<ProcedureId> without;
  for (; procedure != refs[outer].procedure && captured_.find(key(procedure)) == Ref::None;
       procedure = procedures[procedure].parent) {
    without.push_back(procedure);
  }
  Ref nearest = procedure == refs[outer].procedure ? outer : captured_.find(key(procedure));
  for (; !without.empty(); without.pop_back()) {
    const Ref inner = slot(without.back(), refs[outer].identifier);
    refs[inner].scope = refs[outer].scope;
    procedures[without.back()].captures.emplace_back(inner, nearest);
    nearest = captured_.add(key(without.back()), inner);
  }
  return nearest;
}

bool Builder::isWithin(ProcedureId inner, ProcedureId outer) const {
  while (inner > outer) inner = procedures[inner].parent;
  return inner == outer;
}

void Builder::abandonFrom(ProcedureId first) {
  for (auto procedure = procedures.begin() + static_cast<std::ptrdiff_t>(first); procedure != procedures.end();
       ++procedure)
    *procedure = {.kind = procedure->kind, .inLibrary = true, .parent = procedure->parent, .head = {}};
}

Ref Builder::newConstant(Constant value) {
  program.code.constants.push_back(std::move(value));
  return refs.add({RefInfo::Kind::Constant, static_cast<std::int32_t>(program.code.constants.size() - 1)});
}

Ref Builder::constant(const std::string& key, Constant value) {
  const auto [entry, isNew] = constants_.try_emplace(key);
  if (isNew) entry->second = newConstant(std::move(value));
  return entry->second;
}

Ref Builder::immediate(Value value) {
  const Ref known = immediates_.find(value.bits());
  return known != Ref::None ? known : immediates_.add(value.bits(), newConstant(value));
}

Value Builder::immediateOf(Ref ref) const {
  const Value* value = refs[ref].kind == RefInfo::Kind::Constant
                           ? std::get_if<Value>(&program.code.constants[refs[ref].number])
                           : nullptr;
  return value != nullptr ? *value : Value();
}

}  // namespace c488::oz
