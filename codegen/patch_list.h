#pragma once

#include <optional>

#include "machine/word.h"

namespace c488 {

/// Operands that wait for one value. The list runs through the unfilled operands themselves, so it costs no memory,
/// and joining two lists takes one step. `operandAt` gives the operand at a site, for any kind of code.
struct PatchList {
  Word first;
  Word last;

  static constexpr Word end = -1;
  static constexpr PatchList none() { return {end, end}; }
  /// The site's operand must hold `end`.
  static constexpr PatchList of(Word site) { return {site, site}; }

  constexpr bool isEmpty() const { return first == end; }

  template <typename OperandAt>
  void append(PatchList more, OperandAt operandAt) {
    if (more.isEmpty()) return;
    (isEmpty() ? first : operandAt(last)) = more.first;
    last = more.last;
  }

  template <typename OperandAt>
  void fill(Word value, OperandAt operandAt) const {
    for (Word site = first; site != end;) {
      Word& operand = operandAt(site);
      site = operand;
      operand = value;
    }
  }
};

/// An address that may be used before it is known.
struct Label {
  std::optional<Address> address;
  PatchList uses = PatchList::none();
};

}  // namespace c488
