#pragma once

#include <unordered_map>
#include <unordered_set>

#include "codegen/kernel/known_matches.h"
#include "codegen/kernel/lines.h"

namespace c488::oz {

/// What follows such an instruction belongs to another way through the code. What follows a `raise` is only dead.
inline bool endsPath(const Draft& draft) {
  return draft.opcode == Opcode::NoMatch || draft.opcode == Opcode::Reraise || draft.opcode == Opcode::Repeat;
}

/// What the translation must know ahead of an instruction: how slots and labels are used further on.
class DraftSurvey {
 public:
  /// So that a stack of calls can follow the nesting.
  static constexpr std::size_t deepest = 3000;

  explicit DraftSurvey(const Builder& builder);

  /// The slot in the procedure that declares it, or the constant.
  Ref origin(Ref ref) const;
  int mentionsOf(Ref ref) const { return slots_[index(origin(ref))].mentions; }
  /// How many marked stretches are open around all of its mentions. Its `local` goes in the innermost.
  std::size_t depthOf(Ref ref) const { return slots_[index(origin(ref))].depth; }
  bool isReadByFinally(Ref ref) const { return readByFinally_.contains(ref); }
  int branchesTo(InstructionId label) const { return branches_[static_cast<std::size_t>(label)]; }
  /// Whether little would be written twice, if the clauses from this one to `stop` were written out at each place that
  /// leads to them.
  bool isWorthCopying(const Draft& clause, InstructionId stop, const KnownMatches& known) const;

 private:
  struct Slot {
    Ref capturedFrom = Ref::None;
    int mentions = 0;
    /// The innermost stretch around its mentions so far, numbered in the order that they open.
    std::size_t stretch = 0;
    std::size_t depth = 0;
  };

  /// The most instructions that may be written again.
  static constexpr int mostCopied = 24;

  static int weightOf(const Draft& draft);
  static std::size_t index(Ref ref) { return static_cast<std::size_t>(ref); }
  void survey(const DraftProcedure& procedure);
  void mention(Ref ref);

  const Builder& builder_;
  std::vector<Slot> slots_;
  std::vector<int> branches_;
  /// The instructions of each stretch, by its `Close` mark. While it is open, those before it.
  std::unordered_map<InstructionId, int> sizes_;
  int instructions_ = 0;
  std::unordered_set<Ref> readByFinally_;
  std::vector<std::size_t> open_;
  std::size_t stretches_ = 0;
};

}  // namespace c488::oz
