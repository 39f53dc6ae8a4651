#include "machine/fast/op_writer.h"

namespace c488::fast {
namespace {

template <typename Use>
decltype(auto) withRelation(Relation relation, Use use) {
  return withConstant<Relation::Less, Relation::NotLess, Relation::Equal, Relation::NotEqual>(relation, use);
}

}  // namespace

Link& OpWriter::branch(Relation relation, const Comparand& left, const Comparand& right) {
  if (Link* link = branchAfterIncrement(relation, left, right)) return *link;
  return withRelation(relation, [&](auto chosen) -> Link& {
    return withKinds(
        [&]<typename Left, typename Right>(const Left& leftKind, const Right& rightKind) -> Link& {
          return add(Branch<decltype(chosen)::value, Left, Right>{{}, leftKind, rightKind}).body.link;
        },
        left, right);
  });
}

Link* OpWriter::branchAfterIncrement(Relation relation, const Comparand& left, const Comparand& right) {
  if (increment_.end != ops_.next()) return nullptr;
  const auto isCounter = [&](const Comparand& operand) {
    const Local* local = std::get_if<Local>(&operand);
    return local != nullptr && local->position == increment_.position;
  };
  const bool counterFirst = isCounter(left);
  const auto limit = narrowed<std::variant<Constant, Local, Outer>>(counterFirst ? right : left);
  if (!limit || !(counterFirst || isCounter(right))) return nullptr;

  // The increment leaves the counter in the accumulator, so the branch need not wait for memory.
  const auto fuse = [this]<typename Test>(const Test& test) {
    increment_.op->handler = increment_.byConstant ? run<Arithmetic<Opcode::Add, Local, Local, Constant>, Test>
                                                   : run<Arithmetic<Opcode::Add, Local, Local, Local>, Test>;
    return &add(test, nullptr).body.link;
  };
  return withRelation(relation, [&](auto chosen) {
    return withKinds(
        [&]<typename Limit>(const Limit& limitKind) {
          constexpr Relation tested = decltype(chosen)::value;
          return counterFirst ? fuse(Branch<tested, Accumulator, Limit>{{}, {}, limitKind})
                              : fuse(Branch<tested, Limit, Accumulator>{{}, limitKind, {}});
        },
        *limit);
  });
}

}  // namespace c488::fast
