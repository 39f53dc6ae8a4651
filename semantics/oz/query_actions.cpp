#include <unordered_set>
#include <utility>

#include "semantics/oz/actions.h"

// The program as a row of queries, and the library after it.

namespace c488::oz {

Actions::Actions(const Compilation& program)
    : compilation_(program),
      diagnostics_(program.diagnostics),
      source_(&program.source),
      outline_(program),
      builder_(program.options.traces.code),
      scopes_(program, names_, builder_) {
  builder_.program.code.main = openProcedure(ProcedureKind::Main, {});
}

void Actions::endProgram() {
  settleQuery();
  if (hasFailed() && hasSoundQuery_) diagnostics_.firstError().note("--feed runs the queries that have no error");
  if (hasFailed()) return;
  closeProcedure(std::exchange(main_, Run::none()), {});
  builder_.inLibrary = true;
  builder_.program.code.library = openProcedure(ProcedureKind::Main, {});
}

const SourceText* Actions::nextLibraryText() {
  const std::string definitions = scopes_.takeWantedDefinitions();
  if (definitions.empty() || hasFailed()) return nullptr;
  return source_ = &libraryTexts_.emplace_back("<library>", "declare\n" + definitions);
}

std::optional<c488::Program> Actions::finish() {
  settleQuery();
  if (hasFailed()) return std::nullopt;
  closeProcedure(main_, {});
  return std::make_shared<const Program>(layOut(builder_));
}

void Actions::settleQuery() {
  const std::optional<Query> query = std::exchange(query_, {});
  if (!query) return;
  const bool isSound = !query->code.isEmpty() && diagnostics_.errorCount() == query->errorsBefore;
  hasSoundQuery_ = hasSoundQuery_ || isSound;
  // Without --feed nothing will run, and a broken query's names are kept so that their uses are not errors too.
  scopes_.endQuery(isSound || !compilation_.options.feedsQueries ? Scopes::Globals::Keep : Scopes::Globals::Withdraw);
  if (isSound) {
    main_ = builder_.join(main_, query->code);
    return;
  }
  builder_.abandonFrom(query->procedure);
  // Error recovery may have left any of these open.
  open_.resize(1);
  subjects_.clear();
  loops_.clear();
  methods_.clear();
  markers_.clear();
}

void Actions::beginQuery(Span start) {
  settleQuery();
  if (compilation_.options.feedsQueries) diagnostics_.forgetSyntaxErrors();
  outline(start, "query");
  query_ = {openProcedure(ProcedureKind::Query, start), diagnostics_.errorCount()};
}

void Actions::endQuery(const Sequence* declarations, const Sequence* statements) {
  const Span start = builder_.procedures[procedure()].head;
  Run variables = Run::none();
  Run code = Run::none();
  if (declarations != nullptr) {
    const Sequence declared = closed(*declarations);
    code = declared.code;
    std::unordered_set<NameId> seen;
    for (const auto& [name, use] : mentions_.items(declared.declares)) {
      // What the library defines already has a constant each.
      if (builder_.inLibrary || !scopes_.isWaiting(use) || !seen.insert(name.id).second) continue;
      const std::string_view spelling = names_.spelling(name.id);
      const Ref slot = builder_.slot(open_.front(), spelling);
      builder_.refs[slot].scope = {start.begin, UINT32_MAX};
      outline(name.span, "declare", "for this query and those after it");
      variables = builder_.join(variables, builder_.emit({.opcode = Opcode::NewVariable,
                                                          .span = name.span,
                                                          .a = slot,
                                                          .number = builder_.identifierNumber(spelling)}));
      scopes_.declareGlobal(name.id, slot);
    }
  }
  if (statements != nullptr) {
    const Phrase all = body(*statements);
    const bool isOneFunctor = all.span.begin == latestFunctor_.begin && all.span.end == latestFunctor_.end;
    code = builder_.join(code, asStatement(isOneFunctor ? libraryCall("RunFunctor", {all}, start) : all));
  }
  for (const auto& [ref, span] : std::exchange(markers_, {}))
    diagnostics_.error(ErrorCode::Syntax, span, "`$` can stand only among the arguments of a call, or in a head");
  scopes_.resolveRest();
  const Phrase query = closeProcedure(code, start);
  query_.value().code =
      builder_.join(variables, query.code, builder_.emit({.opcode = Opcode::Query, .span = start, .b = query.value}));
}

}  // namespace c488::oz
