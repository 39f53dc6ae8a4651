#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace c488 {

/// What a word of an activation record is for.
enum class SlotRole : std::uint8_t {
  Unknown,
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
  constexpr std::array names{"unknown",       "result",  "return-address", "static-link", "dynamic-link",
                             "saved-display", "padding", "parameter",      "local"};
  return names[static_cast<std::size_t>(role)];
}

}  // namespace c488
