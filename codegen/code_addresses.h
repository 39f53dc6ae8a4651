#pragma once

#include <map>
#include <string>

#include "codegen/image_words.h"

namespace c488 {

/// What a listing must know of code that was not compiled here, if it is to survive an edit that moves the code.
struct CodeAddresses {
  /// Every other word is an operand or data.
  AddressSet instructions;
  /// The words that hold an address, and so should be written as labels.
  AddressSet holders;
  /// What may go wrong, by the address of the instruction or the word of data.
  std::map<Address, std::string> doubts;
};

CodeAddresses findCodeAddresses(const Image& image);

}  // namespace c488
