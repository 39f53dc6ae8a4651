#include "semantics/oz/actions.h"

#include <unordered_set>
#include <utility>

// Queries, sequences and scopes.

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
  if (diagnostics_.hasErrors()) return;
  if (main_.isEmpty()) diagnostics_.stop(ErrorCode::Syntax, {}, "there is no program here, only comments");
  for (const auto& [ref, span] : markers_)
    diagnostics_.error(ErrorCode::Syntax, span, "`$` can stand only among the arguments of a call, or in a head");
  closeProcedure(std::exchange(main_, Run::none()), {});
  builder_.inLibrary = true;
  builder_.program.code.library = openProcedure(ProcedureKind::Main, {});
}

const SourceText* Actions::nextLibraryText() {
  const std::string definitions = scopes_.takeWantedDefinitions();
  if (definitions.empty() || diagnostics_.hasErrors()) return nullptr;
  return source_ = &libraryTexts_.emplace_back("<library>", "declare\n" + definitions);
}

std::optional<c488::Program> Actions::finish() {
  if (diagnostics_.hasErrors()) return std::nullopt;
  closeProcedure(main_, {});
  return std::make_shared<const Program>(layOut(builder_));
}

void Actions::outline(Span span, std::string_view construct, std::string_view findings) const {
  if (!builder_.inLibrary) outline_.add(static_cast<int>(open_.size()) - 1, span, construct, findings);
}

void Actions::beginQuery(Span start) {
  // Error recovery may have left procedures open.
  open_.resize(1);
  subjects_.clear();
  outline(start, "query");
  openProcedure(ProcedureKind::Query, start);
}

void Actions::endQuery(const Sequence* declarations, const Sequence* statements) {
  const Span start = builder_.procedures[procedure()].head;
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
      main_ = builder_.join(main_, builder_.emit({.opcode = Opcode::NewVariable,
                                                  .span = name.span,
                                                  .a = slot,
                                                  .number = builder_.identifierNumber(spelling)}));
      scopes_.declareGlobal(name.id, slot);
    }
  }
  if (statements != nullptr) code = builder_.join(code, asStatement(body(*statements)));
  scopes_.resolveRest();
  const Phrase query = closeProcedure(code, start);
  main_ = builder_.join(main_, query.code, builder_.emit({.opcode = Opcode::Query, .span = start, .b = query.value}));
}

Sequence Actions::sequence(const Phrase& first) {
  return {first.span, Run::none(), Chain<Mention>::none(), {}, true, first};
}

Sequence Actions::closed(Sequence phrases) {
  const Phrase& last = phrases.last;
  phrases.declares = mentions_.join(phrases.declares, last.declares);
  if (last.form > Phrase::Form::Wildcard) {
    phrases.code = builder_.join(phrases.code, asStatement(last));
  } else if (phrases.loneIdentifier.end == 0) {
    phrases.loneIdentifier = last.span;
  }
  return phrases;
}

Sequence Actions::sequence(Sequence earlier, const Phrase& next) {
  earlier = closed(earlier);
  return {earlier.span.to(next.span), earlier.code, earlier.declares, earlier.loneIdentifier, false, next};
}

Phrase Actions::body(const Sequence& phrases) {
  if (phrases.isSingle) return phrases.last;
  if (phrases.loneIdentifier.end != 0) {
    diagnostics_.error(ErrorCode::Syntax, phrases.loneIdentifier,
                       source_->quote(phrases.loneIdentifier) +
                           " stands alone where a statement is needed; declarations end with `in`");
  }
  const Phrase last = opened(phrases.last);
  Phrase whole = openPhrase(phrases.span, builder_.join(phrases.code, last.code), last.tails);
  whole.declares = mentions_.join(phrases.declares, phrases.last.declares);
  return whole;
}

Run Actions::declare(Chain<Mention> identifiers, Span scope) {
  Run code = Run::none();
  for (const auto& [name, use] : mentions_.items(identifiers)) {
    // One that is not waiting has been declared already: by an inner scope, or earlier in this list.
    if (!scopes_.isWaiting(use)) continue;
    const std::string_view spelling = names_.spelling(name.id);
    const Ref slot = builder_.slot(procedure(), spelling);
    outline(name.span, "declare", "local");
    scopes_.bind(name.id, slot, scope);
    const std::int32_t number = builder_.inLibrary ? 0 : builder_.identifierNumber(spelling);
    code = builder_.join(
        code, builder_.emit({.opcode = Opcode::NewVariable, .span = name.span, .a = slot, .number = number}));
  }
  return code;
}

Phrase Actions::local(const Sequence& declarations, const Sequence& phrases) {
  const Span scope = declarations.span.to(phrases.span);
  const Sequence declared = closed(declarations);
  const Phrase inner = body(phrases);
  const Phrase last = opened(inner);
  Phrase whole =
      openPhrase(scope, builder_.join(declare(declared.declares, scope), declared.code, last.code), last.tails);
  whole.declares = inner.declares;
  return whole;
}

Phrase Actions::parenthesised(Phrase inner, Span whole) {
  inner.span = whole;
  return inner;
}

}  // namespace c488::oz
