#pragma once

#include "codegen/emitter.h"
#include "machine/text/format.h"

namespace c488 {

/// How to get a machine with `words` of memory, for the end of a `limit` message.
inline std::string_view roomAdvice(const MachineShape& shape, std::int64_t words) {
  if (words <= MachineShape::maxMemory(shape.word)) return "a larger --memory makes room";
  if (words > MachineShape::maxMemory(WordSize::Bits32)) return "not even --word=32 with the largest --memory has room";
  return words <= MachineShape::defaultMemory(WordSize::Bits32) ? "--word=32 makes room"
                                                                : "--word=32 with a larger --memory makes room";
}

inline std::string tooLargeMessage(const CodeTooLarge& code) {
  return format("by here the code has {} words, too many for a memory of {}; {}", code.words, code.shape.memory,
                roomAdvice(code.shape, code.words));
}

}  // namespace c488
