#include <utility>

#include "semantics/oz/actions.h"

// The program as a row of queries, and the library after it.

namespace c488::oz {

Actions::Actions(const Compilation& program)
    : compilation_(program),
      diagnostics_(program.diagnostics),
      source_(&program.source),
      outline_(program),
      builder_(program.options.traces.code, program.source.text().size()),
      scopes_(program, names_, builder_) {
  builder_.program.code.main = openProcedure(ProcedureKind::Main, {});
  builder_.program.texts = {{0, program.source.shared()}};
  builder_.program.dialect = program.dialect;
  if (!isLinked()) return;
  linkedFunctor_ = temporary();
  builder_.procedures[procedure()].parameters.push_back(linkedFunctor_);
}

void Actions::endProgram() {
  settleQuery();
  if (isLinked() && !hasFunctor_ && !hasFailed())
    diagnostics_.error(ErrorCode::Syntax, {}, "this file is linked, but it does not give a functor with no name");
  if (hasFailed() && hasSoundQuery_ && !isLinked())
    diagnostics_.firstError().note("--feed runs the queries that have no error");
  if (hasFailed()) return;
  closeProcedure(std::exchange(main_, Run::none()), {});
  writeKernel();
  builder_.inLibrary = true;
  latestFunctor_ = {};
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
  builder_.program.code.links = scopes_.hasUsed("`Functor.link`");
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
  members_.clear();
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
    // After a `declare` that another file brought in, a functor stands among the declarations.
    Sequence declared = *declarations;
    const bool endsInFunctor = statements == nullptr && givesFunctor(declared.last);
    if (endsInFunctor) declared.last = statement(useFunctor(declared.last, start), declared.last.span);
    declared = closed(declared);
    code = declared.code;
    for (const auto& [name, use] : mentions_.items(declared.declares)) {
      // What the library defines already has a constant each.
      if (builder_.inLibrary || !scopes_.isWaiting(use) || scopes_.isDeclaredByThisQuery(name.id)) continue;
      const std::string_view spelling = names_.spelling(name.id);
      const Ref slot = builder_.slot(open_.front(), spelling);
      builder_.refs[slot].scope = {start.begin, UINT32_MAX};
      outline(name.span, "declare", "for this query and those after it");
      variables = builder_.join(variables, builder_.emit({.opcode = Opcode::NewVariable,
                                                          .span = name.span,
                                                          .a = slot,
                                                          .number = scopes_.identifierNumber(name.id)}));
      scopes_.declareGlobal(name.id, slot);
    }
  }
  if (statements != nullptr) {
    const Phrase all = body(*statements);
    code = builder_.join(code, enclosed(givesFunctor(all) ? useFunctor(all, start) : asStatement(all)));
  }
  for (const auto& [ref, span] : std::exchange(markers_, {}))
    diagnostics_.error(ErrorCode::Syntax, span, "`$` can stand only among the arguments of a call, or in a head");
  scopes_.resolveRest();
  const Phrase query = closeProcedure(code, start);
  // A linked file's queries run in the thread that links it.
  const Run run = builder_.emit({.opcode = isLinked() ? Opcode::Call : Opcode::Query, .span = start, .b = query.value});
  query_.value().code = builder_.join(variables, query.code, run);
}

}  // namespace c488::oz
