#include "semantics/oz/actions.h"

// Sequences and scopes.

namespace c488::oz {

void Actions::outline(Span span, std::string_view construct, std::string_view findings) const {
  if (!builder_.inLibrary) outline_.add(static_cast<int>(open_.size()) - 1, span, construct, findings);
}

Sequence Actions::sequence(const Phrase& first) {
  return {first.span, Run::none(), Chain<Mention>::none(), {}, true, first};
}

Sequence Actions::closed(Sequence phrases) {
  const Phrase& last = phrases.last;
  phrases.declares = mentions_.join(phrases.declares, last.declares);
  if (!last.isBareVariable()) {
    phrases.code = builder_.join(phrases.code, enclosed(asStatement(stepped(last))));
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
  if (phrases.isSingle) return stepped(phrases.last);
  if (phrases.loneIdentifier.end != 0) {
    diagnostics_.error(ErrorCode::Syntax, phrases.loneIdentifier,
                       source_->quote(phrases.loneIdentifier) +
                           " stands alone where a statement is needed; declarations end with `in`");
  }
  const Phrase last = opened(stepped(phrases.last));
  Phrase whole = openPhrase(phrases.span, builder_.join(phrases.code, enclosed(last.code)), last.tails);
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
    const std::int32_t number = builder_.inLibrary ? 0 : scopes_.identifierNumber(name.id);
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
      openPhrase(scope, enclosed(builder_.join(declare(declared.declares, scope), declared.code, enclosed(last.code))),
                 last.tails);
  whole.declares = inner.declares;
  return whole;
}

Phrase Actions::parenthesised(Phrase inner, Span whole) {
  inner.span = whole;
  if (inner.form == Phrase::Form::Selection) inner.form = Phrase::Form::Computed;
  return inner;
}

}  // namespace c488::oz
