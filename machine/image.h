#pragma once

#include <optional>
#include <string>
#include <vector>

#include "machine/word.h"

namespace c488 {

struct MachineShape {
  static constexpr Level defaultDisplay = 256;
  static constexpr Level maxDisplay = INT16_MAX;

  WordSize word = WordSize::Bits16;
  Address memory = defaultMemory(WordSize::Bits16);
  Level display = defaultDisplay;

  static constexpr Address defaultMemory(WordSize size) { return size == WordSize::Bits16 ? INT16_MAX : 1 << 24; }
  static constexpr Address maxMemory(WordSize size) { return size == WordSize::Bits16 ? 1 << 15 : 1 << 30; }

  bool operator==(const MachineShape&) const = default;
};

/// What a user asked of the machine. The rest takes its default.
struct ShapeRequest {
  std::optional<WordSize> word;
  std::optional<std::int64_t> memory;
  std::optional<std::int64_t> display;

  /// Why no such machine can be built, if none can.
  std::optional<std::string> problem() const;
  MachineShape shape() const;
};

struct Segment {
  Address start = 0;
  std::vector<Word> words;

  bool operator==(const Segment&) const = default;
};

/// Everything that a machine needs to start.
struct Image {
  MachineShape shape;
  Address pc = 0;
  Address msp = 0;
  Address mlp = 0;
  std::vector<Segment> segments;

  /// Code at address 0, and a stack from its end to the last word.
  static Image ofCode(MachineShape shape, std::vector<Word> code);

  /// Why the registers do not suit the memory, if they do not.
  std::optional<std::string> registerProblem() const;

  bool operator==(const Image&) const = default;
};

}  // namespace c488
