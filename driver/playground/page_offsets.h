#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "machine/text/format.h"

namespace c488::playground {

/// The compiler counts UTF-8 bytes, and JavaScript counts UTF-16 units. In "é😀x" the x is at byte 6, and at unit 3.
class PageOffsets {
 public:
  explicit PageOffsets(std::string_view text) {
    constexpr unsigned char startsFourBytes = 0xF0;
    units_.reserve(text.size() + 1);
    for (const char byte : text) {
      const int width = continuesCharacter(byte) ? 0 : static_cast<unsigned char>(byte) >= startsFourBytes ? 2 : 1;
      units_.push_back(units_.back() + width);
    }
  }

  std::uint32_t at(std::size_t byte) const { return units_[std::min(byte, units_.size() - 1)]; }

  /// Turns a letter for each byte into a letter for each unit.
  std::string lettersByUnit(std::string_view letters) const {
    std::string byUnit;
    for (std::size_t byte = 0; byte < letters.size(); ++byte) byUnit.resize(at(byte + 1), letters[byte]);
    return byUnit;
  }

 private:
  std::vector<std::uint32_t> units_{0};
};

}  // namespace c488::playground
