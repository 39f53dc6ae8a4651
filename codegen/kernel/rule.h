#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The rules of the kernel language's semantics: name, word in JSON, and title for a reader.
#define C488_KERNEL_RULES(X)                        \
  X(Start, "start", "start")                        \
  X(Skip, "skip", "skip")                           \
  X(Sequence, "sequence", "sequential composition") \
  X(Local, "local", "variable declaration")         \
  X(Binding, "bind", "variable-variable binding")   \
  X(Creation, "value", "value creation")            \
  X(Operation, "operation", "operation")            \
  X(Assignment, "assign", "cell assignment")        \
  X(Call, "call", "procedure application")          \
  X(Library, "library", "library call")             \
  X(If, "if", "conditional")                        \
  X(Case, "case", "pattern matching")               \
  X(Thread, "thread", "thread creation")            \
  X(Try, "try", "try")                              \
  X(Catch, "catch", "catch, with nothing to catch") \
  X(Raise, "raise", "raise")                        \
  X(Suspend, "suspend", "suspension")

namespace c488::oz {

enum class Rule : std::uint8_t {
#define C488_ENUMERATOR(name, word, title) name,
  C488_KERNEL_RULES(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

struct RuleNames {
  std::string_view word;
  std::string_view title;
};

constexpr RuleNames namesOf(Rule rule) {
  constexpr std::array names{
#define C488_ROW(name, word, title) RuleNames{word, title},
      C488_KERNEL_RULES(C488_ROW)
#undef C488_ROW
  };
  return names[static_cast<std::size_t>(rule)];
}

}  // namespace c488::oz
