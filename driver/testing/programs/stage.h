// The stages of --test-compiler. Each is a group of test programs, most of them for one feature of the language.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>
#include <utility>

// Simplest first.
// clang-format off
#define C488_STAGES(X)             \
  X(Output, "output")              \
  X(Expressions, "expressions")    \
  X(Control, "control")            \
  X(Input, "input")                \
  X(Arrays, "arrays")              \
  X(Scopes, "scopes")              \
  X(Routines, "routines")          \
  X(Nesting, "nesting")            \
  X(Shadowing, "shadowing")        \
  X(ShortCircuit, "short-circuit") \
  X(Errors, "errors")              \
  X(Generated, "generated")        \
  X(Named, "named")
// clang-format on

namespace c488 {

enum class Stage : std::uint8_t {
#define C488_ENUMERATOR(name, text) name,
  C488_STAGES(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

inline constexpr std::array allStages{
#define C488_ROW(name, text) std::pair<std::string_view, Stage>{text, Stage::name},
    C488_STAGES(C488_ROW)
#undef C488_ROW
};

constexpr std::string_view nameOf(Stage stage) { return allStages[static_cast<std::size_t>(stage)].first; }

class StageSet {
 public:
  static StageSet all() {
    StageSet stages;
    stages.members_.set();
    return stages;
  }

  bool has(Stage stage) const { return members_[static_cast<std::size_t>(stage)]; }
  bool isEmpty() const { return members_.none(); }
  void add(Stage stage) { members_.set(static_cast<std::size_t>(stage)); }
  void remove(Stage stage) { members_.reset(static_cast<std::size_t>(stage)); }

 private:
  std::bitset<allStages.size()> members_;
};

}  // namespace c488
