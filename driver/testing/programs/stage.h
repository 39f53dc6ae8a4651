// The stages of --test-compiler. Each is a group of test programs, most of them for one feature of the language.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

// In the order in which they run: valid programs, simplest first, and then programs with errors.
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
  X(Additions, "additions")        \
  X(Grammar, "grammar")            \
  X(RepeatList, "repeat-list")     \
  X(Shadowing, "shadowing")        \
  X(ShortCircuit, "short-circuit") \
  X(Syntax, "syntax")              \
  X(Errors, "errors")              \
  X(Checks, "checks")              \
  X(Limits, "limits")              \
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

/// Whether it has only valid programs, which every compiler must get right.
constexpr bool isPlain(Stage stage) { return stage <= Stage::Grammar; }

class StageSet {
 public:
  StageSet() = default;
  StageSet(std::initializer_list<Stage> stages) {
    for (const Stage stage : stages) add(stage);
  }

  static StageSet allBut(std::initializer_list<Stage> unwanted) {
    StageSet stages(unwanted);
    stages.members_.flip();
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
