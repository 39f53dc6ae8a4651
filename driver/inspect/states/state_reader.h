#pragma once

#include <map>

#include "codegen/kernel/listing.h"
#include "driver/inspect/states/store_view.h"

// Reads execution states off the machine as it runs a kernel listing. Nothing here carries out a statement: a frame
// that waits in a call stands for the statements that follow that call, and the listing's table says which they are.
//
//     frames, from the top             semantic stack
//     Length, at `{Length T V}`        ({Length T V}, E5)
//     Length, after that call          (R=U+V, E3)
//     the query, after its call        ({Show U}, E1)

namespace c488::oz {

/// `(s, E)`.
struct SemanticStatement {
  StatementId first;
  /// The last of the sequence that it is, or else `first`.
  StatementId last;
  Environment environment;
};

/// One thread's stack, just after a step.
struct ExecutionState {
  std::int64_t thread;
  Rule rule;
  /// From the top. It may hold fewer than `depth`.
  std::vector<SemanticStatement> stack = {};
  std::size_t depth = 0;
  StoreView::Changes changes = {};
  /// For a suspension.
  std::optional<StoreId> awaited = {};
  bool awaitsNeed = false;
  /// The exception that has ended the thread, if one has.
  std::string uncaught = {};
};

class StateReader final : public Observer {
 public:
  using Listener = std::function<void(const ExecutionState&)>;

  /// The program is the listing, compiled with steps. A state holds at most `mostStatements` of a stack.
  StateReader(const KernelListing& listing, const Program& program, Machine& machine, std::size_t mostStatements,
              Listener listener);

  void completed(const Thread& thread, const Instruction& instruction) override;
  void suspended(const Thread& thread) override;
  void resumed(const Thread& /*thread*/) override {}
  void raised(const Thread& thread) override;
  bool isMidStep(const Thread& thread) const override { return isOwn(thread.at.ip) && !isBetweenSteps(*thread.at.ip); }
  void keepValues(const std::function<void(Value&)>& keep) override { store_.keepValues(keep); }
  Keeping keeping() const override { return Keeping::Environments; }

  const StoreView& store() const { return store_; }
  /// The statement that defines a procedure.
  StatementId definitionOf(std::size_t procedure) const { return definitions_[procedure]; }

 private:
  /// A call of the library stays on the stack until it is done, though the machine may have reused its frame.
  struct LibraryCall {
    std::ptrdiff_t frame;
    SemanticStatement statement;
  };

  struct Track {
    /// The machine gives a thread only the identifiers that it uses, but the book gives it the whole environment.
    Environment inherited = {};
    /// Of the step that is under way.
    Rule rule = Rule::Start;
    SemanticStatement current = {};
    std::vector<LibraryCall> libraryCalls = {};
    std::optional<std::int64_t> created = {};
    /// Of the stack that was last shown.
    std::size_t depth = 0;
  };

  /// Whether the top of the stack is a statement by itself, or still has the rest of its sequence.
  enum class Top : bool { Sequence, Statement };

  static bool isBetweenSteps(const Instruction& next) {
    return next.opcode == Opcode::Step || next.opcode == Opcode::EndTry;
  }
  /// Of the listing, and not of the library or a linked file.
  bool isOwn(const Instruction* instruction) const;
  bool isEntry(const Instruction* instruction) const;
  StatementId statementOf(const Instruction* instruction) const { return statements_[machine_.numberOf(instruction)]; }
  Environment environmentAt(SourceOffset place, Activation frame, const Environment& inherited);
  void beginStatement(const Thread& thread, Track& track, const Instruction& step);
  void followLibrary(const Thread& thread, const Instruction& instruction);
  void noteRule(const Thread& thread, Track& track, const Instruction& instruction) const;
  ExecutionState stateOf(const Thread& thread, Rule rule, Top top);
  void show(ExecutionState state);
  void showStart(std::int64_t number, Environment inherited);
  void showEnd(ExecutionState last);

  const KernelListing& listing_;
  const Program& program_;
  Machine& machine_;
  std::size_t mostStatements_;
  Listener listener_;
  /// For each of the listing's own instructions, and for each of its procedures.
  std::vector<StatementId> statements_;
  std::vector<StatementId> definitions_;
  StoreView store_;
  std::map<std::int64_t, Track> tracks_;
};

}  // namespace c488::oz
