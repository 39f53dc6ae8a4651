#pragma once

#include <array>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "machine/word.h"

namespace c488 {

enum class SlotRole : std::uint8_t {
  Result,
  ReturnAddress,
  StaticLink,
  DynamicLink,
  SavedDisplay,
  Padding,
  Parameter,
  Local
};

constexpr std::string_view nameOf(SlotRole role) {
  constexpr std::array names{"result",        "return-address", "static-link", "dynamic-link",
                             "saved-display", "padding",        "parameter",   "local"};
  return names[static_cast<std::size_t>(role)];
}

enum class ArgumentOrder : bool { FirstToLast, LastToFirst };

/// Where each part of an activation record lies. Code generation and every display of frames work from this.
class RecordLayout {
 public:
  RecordLayout() = default;
  /// `parts` run from the record's bottom; the locals follow them. `origin` is the part at offset 0.
  RecordLayout(std::initializer_list<SlotRole> parts, SlotRole origin, Word parameters,
               ArgumentOrder order = ArgumentOrder::FirstToLast);

  bool has(SlotRole role) const { return offsets_[index(role)] != absent; }
  /// The lowest offset with this role.
  Word offsetOf(SlotRole role) const { return offsets_[index(role)]; }
  Word parameterOffset(Word number) const;
  Word bottom() const { return bottom_; }
  SlotRole roleAt(Word offset) const;

 private:
  static constexpr Word absent = INT32_MIN;
  static constexpr std::size_t index(SlotRole role) { return static_cast<std::size_t>(role); }

  // The main program's record is nothing but locals.
  std::array<Word, 8> offsets_{absent, absent, absent, absent, absent, absent, absent, 0};
  Word bottom_ = 0;
  Word parameters_ = 0;
  ArgumentOrder order_ = ArgumentOrder::FirstToLast;
};

}  // namespace c488
