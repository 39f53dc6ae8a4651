#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "machine/image.h"

namespace c488 {

using AddressSet = std::unordered_set<Address>;

/// The words of an image by address, read from start to end as the course's dump reads them.
class ImageWords {
 public:
  explicit ImageWords(const Image& image);

  bool holds(Address address) const { return words_.contains(address); }
  // These two are for `decode`.
  Address size() const { return image_.shape.memory; }
  Word operator[](Address address) const {
    return holds(address) ? words_.at(address) : undefinedWord(image_.shape.word);
  }

  /// Where each instruction starts. None covers a word of `data`, or has the first instruction as an operand.
  std::vector<Address> instructions(const AddressSet& data) const;
  /// Only a branch can lead there, as is so for a return address, and nearly always for a routine's entry.
  bool followsBrOrHalt(Address address) const { return afterBrOrHalt_.contains(address); }

 private:
  const Image& image_;
  std::unordered_map<Address, Word> words_;
  AddressSet afterBrOrHalt_;
};

}  // namespace c488
