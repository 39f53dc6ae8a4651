#pragma once

#include <cstdint>
#include <vector>

#include "codegen/emitter.h"
#include "semantics/diagnostics.h"

namespace c488 {

/// Tells one value that an action has given out from all others. One that a grammar has put together itself has none.
enum class Ticket : std::uint32_t { None };

/// Thrown when a grammar breaks a rule of the actions.
struct Misuse {
  std::string_view rule;
};

/// Holds a grammar to the rules of the actions. It mirrors the run-time stack, with a ticket for each value there.
///
/// After an error in the program the parser drops values as it recovers, and no code will run. From then on only what
/// would crash the compiler is refused.
class Usage {
 public:
  struct Entry {
    Ticket ticket;
    /// Where the code had got to when it was given out.
    Address end;
    /// For a call, its routine and how many arguments it has had.
    RoutineId callee = RoutineId::None;
    Word arguments = 0;
  };

  Usage(const Diagnostics& diagnostics, const Emitter& code) : diagnostics_(diagnostics), code_(code) {}

  /// The latest action that the grammar has called.
  const char* action = "beginProgram";

  static void insist(bool holds, std::string_view rule) {
    if (!holds) [[unlikely]] {
      throw Misuse{rule};
    }
  }
  void require(bool holds, std::string_view rule) const { insist(holds || diagnostics_.hasErrors(), rule); }

  Ticket give(RoutineId callee = RoutineId::None, Word arguments = 0) {
    return stack_.emplace_back(Entry{Ticket{++issued_}, code_.here(), callee, arguments}).ticket;
  }

  /// `isFinished` is false for a condition whose branches still wait for its use.
  void take(Ticket ticket, bool isFinished = true) {
    if (stack_.empty() || stack_.back().ticket != ticket || !isFinished) [[unlikely]] {
      if (!check(ticket, isFinished)) return;
    }
    stack_.pop_back();
  }

  std::size_t depth() const { return stack_.size(); }
  void requireDepth(std::size_t wanted) const {
    require(depth() == wanted,
            "every Expr, Place and Call must be passed to an action before its statement or scope ends");
  }
  /// Null if there is none so far down.
  const Entry* beneathTop(std::size_t distance) const {
    return distance < depth() ? &stack_[depth() - 1 - distance] : nullptr;
  }

 private:
  /// Whether the top entry is to go.
  bool check(Ticket ticket, bool isFinished);

  const Diagnostics& diagnostics_;
  const Emitter& code_;
  std::vector<Entry> stack_;
  std::uint32_t issued_ = 0;
};

}  // namespace c488
