#pragma once

#include <map>
#include <set>

#include "codegen/image_words.h"

// Nothing in a PUSH says whether its operand is a number or an address. Only its use does:
//
//    0 PUSH 7      the BR at 10 takes this one, so it is an address
//    2 PUSH 7      the PRINTI takes this one, so it is a number
//    4 PUSH 9
//    6 BR
//    7 ...
//    9 PRINTI
//   10 BR
//
// So the code is run symbolically: each word on the stack remembers the constant that it is a copy of. No input is
// read, and a test of a variable is followed both ways.

namespace c488 {

struct ConstantUses {
  /// A branch goes there.
  bool asTarget = false;
  /// A BR goes there, but on a path that no run may take, and to a place that looks like no return address.
  bool asUnlikelyTarget = false;
  /// LOAD, STORE or SETD takes it.
  bool asPointer = false;
  /// ADD or SUB takes it, as they do numbers and pointers alike.
  bool inSum = false;
  /// It is printed, compared, counted with, and so on.
  bool asNumber = false;
  /// STORE or POP takes it.
  bool isPutAway = false;
  /// It is on the stack at the BR just before the address that it holds, as a return address is at its call.
  bool awaitsReturn = false;
};

struct UsesInCode {
  /// By the address of the word that holds the constant.
  std::map<Address, ConstantUses> constants;
  /// The image's words that are loaded or stored, and never run.
  AddressSet data;
  /// The instructions that take an address which was worked out from numbers.
  std::set<Address> computedAddresses;
};

UsesInCode findUses(const Image& image, const ImageWords& words);

}  // namespace c488
