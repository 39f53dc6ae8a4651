#include "codegen/image_words.h"

#include "machine/opcode.h"

namespace c488 {

ImageWords::ImageWords(const Image& image) : image_(image) {
  for (const Segment& segment : image.segments) {
    Address address = segment.start;
    for (const Word word : segment.words) words_[address++] = word;
  }
  for (const Address address : instructions({})) {
    const bool stops = words_[address] == wordOf(Opcode::Br) || words_[address] == wordOf(Opcode::Halt);
    if (stops && holds(address + 1)) afterBrOrHalt_.insert(address + 1);
  }
}

std::vector<Address> ImageWords::instructions(const AddressSet& data) const {
  std::vector<Address> starts;
  for (const Segment& segment : image_.segments) {
    for (Address offset = 0; offset < std::ssize(segment.words);) {
      const Address address = segment.start + offset;
      const auto instruction = decode(segment.words, offset);
      bool isWhole = instruction && !data.contains(address);
      for (Address operand = address + 1; isWhole && operand < address + instruction->length(); ++operand)
        isWhole = operand != image_.pc && !data.contains(operand);
      if (isWhole) starts.push_back(address);
      offset += isWhole ? instruction->length() : 1;
    }
  }
  return starts;
}

}  // namespace c488
