#pragma once

#include "codegen/template_emitter.h"

namespace c488 {

/// A routine, with the operands that wait for its address.
struct RoutineCode {
  std::string_view name;
  RoutineId id = RoutineId::Main;
  Level level = 0;
  bool isFunction = false;
  Word parameters = 0;
  Label entry;
};

/// A section whose first part has been emitted, and whose hole is being filled.
struct OpenSection {
  std::uint32_t labels;
  PassageId firstPart;
};

enum class ReversalId : std::int32_t { None = -1 };

/// A call whose arguments are being compiled. Every entry of the parser's stack has room for one, so it is kept small.
struct OpenCall {
  RoutineId callee;
  Level callerLevel;
  Word argumentsSeen;
  PatchList back;
  OpenSection section;
  /// None unless its arguments run last to first.
  ReversalId reversal;
};

/// The code for calls, routines and scopes: what all conventions share, around the parts that each one supplies.
class RoutineTemplates {
 public:
  RoutineTemplates(Emitter& code, const Convention& convention)
      : code_(code), convention_(convention), parts_(code, convention) {
    code.map().convention = &convention;
  }

  OpenCall beginCall(RoutineCode& callee, Level callerLevel);
  /// An argument's value has just been pushed.
  void endArgument(OpenCall& call, const RoutineCode& callee);
  void endCall(const OpenCall& call, RoutineCode& callee, Span span);

  void enterMain(RoutineCode& main);
  void enter(RoutineCode& routine);
  OpenSection beginResult(const RoutineCode& routine);
  void endResult(const RoutineCode& routine, OpenSection section);
  void leave(const RoutineCode& routine);

  /// For a convention in which scopes have levels.
  void openScope(ScopeId scope, Level level);
  void closeScope(ScopeId scope, Level level);

  /// The routine or the scope at this level has ended, with so many words of locals.
  void setLocalWords(Level level, Word words) { parts_.setLocalWords(level, words); }
  /// `number` counts from 1.
  Word parameterOffset(const RoutineCode& routine, Word number);
  /// Where a variable lies that has `words` words, and comes after `wordsBefore` others.
  Word localOffset(const RoutineCode& routine, Word wordsBefore, Word words);

  const std::optional<TemplateTrouble>& trouble() const { return parts_.trouble(); }

 private:
  /// The branches that make one call's arguments run last to first.
  struct Reversal {
    Jumps toLastArgument = Jumps::none();
    Jumps toCall = Jumps::none();
    Address previousArgument = 0;
    Address thisArgument = 0;
  };

  TemplateUse useFor(const RoutineCode& routine, std::uint32_t labels) const;
  PassageId emit(Part part, const TemplateUse& use, RoutineId routine, PassageId firstPart = PassageId::None);
  void emitForScope(Part part, ScopeId scope, Level level);
  ReversalId beginReversal();
  void branchOnFromArgument(Reversal& reversal, Word number, Word parameters);
  void startAtLastArgument(OpenCall& call);

  Emitter& code_;
  const Convention& convention_;
  TemplateEmitter parts_;
  Table<ReversalId, Reversal> reversals_;
};

}  // namespace c488
