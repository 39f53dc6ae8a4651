#include "machine/fast/op_writer.h"

namespace c488::fast {
namespace {

/// Calls `use` with a `Fill` of exactly these words.
template <typename Use>
decltype(auto) withFill(std::span<const ConstantWord> constants, std::span<const DisplayWord> displays, Use use) {
  static_assert(maxConstantWords == 4 && maxDisplayWords == 2);
  return withConstant<0, 1, 2, 3, 4>(constants.size(), [&](auto constantCount) -> decltype(auto) {
    return withConstant<0, 1, 2>(displays.size(), [&](auto displayCount) -> decltype(auto) {
      Fill<decltype(constantCount)::value, decltype(displayCount)::value> fill{};
      for (std::size_t index = 0; index < fill.constants.size(); ++index) fill.constants[index] = constants[index];
      for (std::size_t index = 0; index < fill.displays.size(); ++index) fill.displays[index] = displays[index];
      return use(fill);
    });
  });
}

template <std::size_t... bits>
constexpr std::array<OpHandler, sizeof...(bits)> leaveHandlers(std::index_sequence<bits...> /*all*/) {
  return {runLeave<LeaveShape{(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0, (bits & 8U) != 0}>...};
}

}  // namespace

void OpWriter::assign(const Destination& to, const Source& from) {
  withKinds(
      [this]<typename To, typename From>(const To& toKind, const From& fromKind) {
        add(Assign<To, From>{toKind, fromKind});
      },
      to, from);
}

void OpWriter::comparison(Opcode opcode, const Simple& left, const Simple& right) {
  withConstant<Opcode::Eq, Opcode::Lt>(opcode, [&](auto chosen) {
    withKinds(
        [&]<typename Left, typename Right>(const Left& leftKind, const Right& rightKind) {
          add(Arithmetic<decltype(chosen)::value, Accumulator, Left, Right>{{}, leftKind, rightKind});
        },
        left, right);
  });
}

void OpWriter::print(Opcode opcode, const Simple& from) {
  withConstant<Opcode::PrintC, Opcode::PrintI>(opcode, [&](auto chosen) {
    withKinds([&]<typename From>(const From& kind) { add(Print<decltype(chosen)::value, From>{kind}); }, from);
  });
}

void OpWriter::storeThrough(const Simple& where, const Simple& from, Word settled) {
  withKinds(
      [&]<typename Where, typename From>(const Where& whereKind, const From& fromKind) {
        add(StoreThrough<Where, From>{whereKind, fromKind, settled});
      },
      where, from);
}

void OpWriter::fill(std::span<const ConstantWord> constants, std::span<const DisplayWord> displays) {
  withFill(constants, displays, [this](const auto& fill) { add(fill); });
}

RoomGuard& OpWriter::enter(const NewFrame& frame, std::span<const ConstantWord> constants,
                           std::span<const DisplayWord> displays) {
  return withFill(constants, displays,
                  [&]<std::size_t constantCount, std::size_t displayCount>(
                      const Fill<constantCount, displayCount>& fill) -> RoomGuard& {
                    return add(Enter<constantCount, displayCount>{frame, fill}).body.frame.room;
                  });
}

void OpWriter::leave(const Leave& leave, bool returns) {
  static constexpr auto handlers = leaveHandlers(std::make_index_sequence<16>{});
  const std::size_t bits = (leave.restore.entry != nullptr ? 1U : 0U) | (leave.links.from != nullptr ? 2U : 0U) |
                           (leave.moveFrom != leave.moveTo ? 4U : 0U) | (returns ? 8U : 0U);
  add(leave, handlers.at(bits));
}

}  // namespace c488::fast
