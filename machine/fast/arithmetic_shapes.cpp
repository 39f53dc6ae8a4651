#include "machine/fast/op_writer.h"

namespace c488::fast {

template <Opcode opcode>
void OpWriter::arithmeticOf(const Variable& to, const Simple& left, const Factor& right) {
  withKinds(
      [this]<typename To, typename Left, typename Right>(const To& toKind, const Left& leftKind,
                                                         const Right& rightKind) {
        Op& op = add(Arithmetic<opcode, To, Left, Right>{toKind, leftKind, rightKind});
        constexpr bool byConstant = std::is_same_v<Right, Constant>;
        if constexpr (opcode == Opcode::Add && std::is_same_v<To, Local> && std::is_same_v<Left, Local> &&
                      (byConstant || std::is_same_v<Right, Local>)) {
          increment_ = {&op, ops_.next(), toKind.position, byConstant};
        }
      },
      to, left, right);
}

void OpWriter::arithmetic(Opcode opcode, const Variable& to, const Simple& left, const Factor& right) {
  withConstant<Opcode::Add, Opcode::Sub, Opcode::Mul, Opcode::Div>(
      opcode, [&](auto chosen) { arithmeticOf<chosen.value>(to, left, right); });
}

}  // namespace c488::fast
