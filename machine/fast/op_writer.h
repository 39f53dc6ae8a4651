#pragma once

#include <span>

#include "machine/fast/arena.h"
#include "machine/fast/frame_ops.h"
#include "machine/fast/value_ops.h"

namespace c488::fast {

/// Appends ops to a block, giving each the handler that was instantiated for the kinds of its operands.
class OpWriter {
 public:
  explicit OpWriter(Arena& ops) : ops_(ops) {}

  /// Where the ops that are added from now on bail to.
  void setCheckpoint(const Checkpoint* checkpoint) { checkpoint_ = checkpoint; }

  template <typename Body>
  OpWith<Body>& add(const Body& body, OpHandler handler) {
    return *ops_.add(OpWith<Body>{{handler, checkpoint_}, body});
  }

  template <typename Body>
  OpWith<Body>& add(const Body& body) {
    return add(body, run<Body>);
  }

  void assign(const Destination& to, const Source& from);
  /// ADD, SUB, MUL or DIV.
  void arithmetic(Opcode opcode, const Variable& to, const Simple& left, const Factor& right);
  /// EQ or LT, into the accumulator.
  void comparison(Opcode opcode, const Simple& left, const Simple& right);
  void print(Opcode opcode, const Simple& from);
  void storeThrough(const Simple& where, const Simple& from, Word settled);
  Link& branch(Relation relation, const Comparand& left, const Comparand& right);

  void fill(std::span<const ConstantWord> constants, std::span<const DisplayWord> displays);
  RoomGuard& enter(const NewFrame& frame, std::span<const ConstantWord> constants,
                   std::span<const DisplayWord> displays);
  void leave(const Leave& leave, bool returns);
  template <Stop reason>
  void stop() {
    ops_.add(Op{stopAt<reason>, checkpoint_});
  }

 private:
  /// The latest op, if it is `x := x + k` or the like: a branch that tests x can share its handler.
  struct Increment {
    Op* op = nullptr;
    const void* end = nullptr;
    Word position = 0;
    bool byConstant = false;
  };

  template <Opcode opcode>
  void arithmeticOf(const Variable& to, const Simple& left, const Factor& right);
  Link* branchAfterIncrement(Relation relation, const Comparand& left, const Comparand& right);

  Arena& ops_;
  const Checkpoint* checkpoint_ = nullptr;
  Increment increment_;
};

/// Calls `use` with the one of `choices` that equals `value`, as a compile-time constant.
template <auto first, auto... rest, typename Value, typename Use>
decltype(auto) withConstant(Value value, Use use) {
  if constexpr (sizeof...(rest) > 0) {
    if (value != static_cast<Value>(first)) return withConstant<rest...>(value, use);
  }
  return use(std::integral_constant<decltype(first), first>{});
}

/// Calls `use` with the kind of each operand. One variant at a time compiles far faster than all at once.
template <typename Use, typename First, typename... Rest>
decltype(auto) withKinds(Use use, const First& first, const Rest&... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return std::visit(use, first);
  } else {
    return std::visit(
        [&](const auto& kind) -> decltype(auto) {
          return withKinds([&](const auto&... others) -> decltype(auto) { return use(kind, others...); }, rest...);
        },
        first);
  }
}

}  // namespace c488::fast
