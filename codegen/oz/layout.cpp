#include "codegen/oz/builder.h"

namespace c488::oz {
namespace {

class Layout {
 public:
  explicit Layout(Builder& builder)
      : builder_(builder),
        program_(builder.program),
        code_(program_.code),
        slots_(builder.refs.size(), unassigned),
        places_(builder.drafts.size()) {
    reserveLarge(code_.instructions, builder.drafts.size());
    reserveLarge(program_.spans, builder.drafts.size());
    reserveLarge(program_.procedures, builder.procedures.size());
    reserveLarge(code_.procedures, builder.procedures.size());
  }

  void add(DraftProcedure& draft) {
    const auto entry = static_cast<std::int32_t>(code_.instructions.size());
    program_.procedures.push_back({draft.kind, draft.inLibrary, draft.head, 0, {}, {}});
    reserveLarge(program_.procedures.back().slots, 2 * (draft.parameters.size() + draft.captures.size()));
    for (const Ref parameter : draft.parameters) operandOf(parameter);
    if (draft.result != Ref::None) program_.procedures.back().result = operandOf(draft.result);
    for (const auto& [inner, outer] : draft.captures) operandOf(inner);
    for (InstructionId id = draft.body.first; id != InstructionId::None; id = builder_[id].next) {
      places_[static_cast<std::size_t>(id)] = static_cast<std::int32_t>(code_.instructions.size());
      if (builder_[id].opcode != Opcode::Nop) add(builder_[id], draft);
    }

    ProcedureInfo& info = program_.procedures.back();
    info.end = static_cast<std::int32_t>(code_.instructions.size());
    const auto frameSize = static_cast<std::int32_t>(info.slots.size());
    code_.procedures.push_back({std::string(draft.name), static_cast<std::int32_t>(draft.parameters.size()),
                                static_cast<std::int32_t>(draft.captures.size()), frameSize, entry});
    for (std::int32_t index = info.end; index-- > entry;) finish(index, code_.procedures.back());
  }

 private:
  static constexpr Operand unassigned = -1;

  Operand operandOf(Ref ref) {
    ref = builder_.meaningOf(ref);
    const RefInfo& info = builder_.refs[ref];
    if (info.kind == RefInfo::Kind::Constant) return ~info.number;
    Operand& slot = slots_[static_cast<std::size_t>(ref)];
    if (slot == unassigned) {
      std::vector<SlotInfo>& slots = program_.procedures.back().slots;
      slot = static_cast<Operand>(slots.size());
      slots.push_back({std::string(info.identifier), info.scope});
    }
    return slot;
  }

  void add(Draft& draft, const DraftProcedure& procedure) {
    if (draft.opcode == Opcode::Procedure) {
      for (const auto& [inner, outer] : builder_.procedures[static_cast<ProcedureId>(draft.number)].captures)
        draft.list.push_back(outer);
    }
    // The next pass needs the contextual environment, so the collector must see that it is read.
    if (draft.opcode == Opcode::Repeat) {
      for (const auto& [inner, outer] : procedure.captures) draft.list.push_back(inner);
    }
    const OpcodeInfo& info = infoOf(draft.opcode);
    const auto operand = [&](Role role, Ref ref) {
      return role == Role::None ? 0 : role == Role::Number ? draft.number : operandOf(ref);
    };
    code_.instructions.push_back({nullptr, draft.opcode, procedure.inLibrary, operand(info.a, draft.a),
                                  operand(info.b, draft.b), operand(info.c, draft.c),
                                  static_cast<std::int32_t>(code_.lists.size()),
                                  static_cast<std::int32_t>(draft.list.size()), draft.target});
    for (const Ref ref : draft.list) code_.lists.push_back(operandOf(ref));
    program_.spans.push_back(draft.span);
  }

  /// Branches go forward, so what follows an instruction is already finished.
  void finish(std::int32_t index, const ProcedureCode& procedure) {
    Instruction& instruction = code_.instructions[index];
    instruction.frameSize = procedure.frameSize;
    if (instruction.opcode == Opcode::Repeat) instruction.target = procedure.entry - index;
    if (infoOf(instruction.opcode).hasTarget()) {
      instruction.target = places_[instruction.target] - index;
      const Instruction& target = code_.instructions[index + instruction.target];
      if (target.opcode == Opcode::Jump) instruction.target += target.target;
      if (instruction.opcode == Opcode::Jump && target.opcode == Opcode::Return) instruction.opcode = Opcode::Return;
    }
    if (instruction.opcode == Opcode::Call && code_.instructions[index + 1].opcode == Opcode::Return)
      instruction.opcode = Opcode::LastCall;
  }

  Builder& builder_;
  Program& program_;
  Code& code_;
  std::vector<Operand> slots_;
  std::vector<std::int32_t> places_;
};

}  // namespace

Program layOut(Builder& builder) {
  // Captures are found as scopes close, but are best shown in the order of their identifiers.
  constexpr std::size_t mostWorthSorting = 1000;
  for (DraftProcedure& procedure : builder.procedures) {
    if (procedure.captures.size() < 2 || procedure.captures.size() > mostWorthSorting) continue;
    std::stable_sort(procedure.captures.begin(), procedure.captures.end(), [&](const auto& left, const auto& right) {
      return builder.refs[left.first].identifier < builder.refs[right.first].identifier;
    });
  }
  Layout layout(builder);
  for (DraftProcedure& procedure : builder.procedures) layout.add(procedure);
  return std::move(builder.program);
}

}  // namespace c488::oz
