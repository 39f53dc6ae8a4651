#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <vector>

#include "machine/opcode.h"
#include "machine/subscript_check.h"

namespace c488::testing {

/// The words of a generated image, from address 0 up.
class CodeBuilder {
 public:
  /// The operand of a PUSH, which is filled in later.
  enum class Blank : std::size_t {};

  const std::vector<Word>& words() const { return words_; }
  Address here() const { return static_cast<Address>(words_.size()); }

  void add(std::initializer_list<Instruction> instructions) {
    for (const Instruction& each : instructions) {
      const std::array words{wordOf(each.opcode), each.first, each.second};
      words_.insert(words_.end(), words.begin(), words.begin() + each.length());
    }
  }

  void checkSubscript(Bounds bounds, WordSize word) {
    const SubscriptCheck check(here(), bounds, word);
    for (const Instruction& instruction : check.instructions()) add({instruction});
  }

  Blank pushBlank() {
    add({{Opcode::Push}});
    return static_cast<Blank>(words_.size() - 1);
  }

  /// `branch` is BR or BF.
  Blank jump(Opcode branch) {
    const Blank target = pushBlank();
    add({{branch}});
    return target;
  }

  void fill(Blank blank, Word value) { words_[static_cast<std::size_t>(blank)] = value; }
  void fillWithHere(Blank blank) { fill(blank, here()); }

 private:
  std::vector<Word> words_;
};

}  // namespace c488::testing
