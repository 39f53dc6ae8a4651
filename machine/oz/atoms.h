#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "machine/oz/value.h"

namespace c488::oz {

inline constexpr Value nilAtom = Value::atom(AtomId{0});
inline constexpr Value consAtom = Value::atom(AtomId{1});
inline constexpr Value pairAtom = Value::atom(AtomId{2});
inline constexpr Value objectAtom = Value::atom(AtomId{3});
inline constexpr Value arrayAtom = Value::atom(AtomId{4});
inline constexpr Value dictionaryAtom = Value::atom(AtomId{5});
inline constexpr Value classAtom = Value::atom(AtomId{6});
inline constexpr Value unitName = Value::name(OzName::Unit);

/// Spellings by number. The atoms of a program's text stay; those that it makes as it runs are collected.
class Atoms {
 public:
  Atoms() {
    for (const std::string_view spelling : {"nil", "|", "#", "object", "array", "dictionary", "class"})
      intern(spelling);
  }

  Value intern(std::string_view spelling);
  const std::string& spelling(Value atom) const { return spellings_[static_cast<std::size_t>(atom.asAtom())]; }

  /// Takes on another table's atoms, under the same numbers and for good.
  void adopt(const Atoms& written);
  void mark(Value atom) { uses_[static_cast<std::size_t>(atom.asAtom())] = Use::Marked; }
  /// Frees the atoms made at run time that have not been marked since the last sweep.
  void sweep();
  /// Of the atoms made at run time.
  std::size_t bytes() const { return bytes_; }

  /// The order of a record's features: integers, then atoms by spelling, then names.
  bool precedes(Value left, Value right) const;

 private:
  enum class Use : std::uint8_t { Free, Unmarked, Marked };

  std::deque<std::string> spellings_;
  std::vector<Use> uses_;
  std::vector<AtomId> free_;
  std::size_t permanent_ = 0;
  std::size_t bytes_ = 0;
  std::unordered_map<std::string_view, AtomId> ids_;
};

}  // namespace c488::oz
