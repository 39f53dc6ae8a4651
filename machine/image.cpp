#include "machine/image.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {

std::optional<std::string> ShapeRequest::problem() const {
  const WordSize size = word.value_or(WordSize::Bits16);
  if (memory && (*memory < 2 || *memory > MachineShape::maxMemory(size))) {
    return format("a {}-bit machine has from 2 to {} words of memory, not {}{}", bitsOf(size),
                  MachineShape::maxMemory(size), *memory,
                  size == WordSize::Bits16 && *memory > 2 ? "; --word=32 has more" : "");
  }
  if (display && (*display < 1 || *display > MachineShape::maxDisplay)) {
    return format("a display has from 1 to {} entries, not {}", MachineShape::maxDisplay, *display);
  }
  return std::nullopt;
}

MachineShape ShapeRequest::shape() const {
  const WordSize size = word.value_or(WordSize::Bits16);
  return {size, static_cast<Address>(memory.value_or(MachineShape::defaultMemory(size))),
          static_cast<Level>(display.value_or(MachineShape::defaultDisplay))};
}

Image Image::ofCode(MachineShape shape, std::vector<Word> code) {
  Image image{shape, 0, static_cast<Address>(code.size()), shape.memory - 1, {}};
  image.segments.push_back({0, std::move(code)});
  return image;
}

std::optional<std::string> Image::registerProblem() const {
  if (pc < 0 || pc >= shape.memory) return format("pc {} is outside a memory of {} words", pc, shape.memory);
  if (mlp > std::min(shape.memory, maxInteger(shape.word))) {
    return format("mlp {} is outside a memory of {} words", mlp, shape.memory);
  }
  if (msp < 0 || msp >= mlp) return format("msp {} must be at least 0 and below mlp {}", msp, mlp);
  return std::nullopt;
}

}  // namespace c488
