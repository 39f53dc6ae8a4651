#include "semantics/oz/actions.h"

// Conditionals, `case`, exceptions and locks.

namespace c488::oz {

Run Actions::test(const Phrase& condition, PatchList& whenFalse) {
  const Phrase value = evaluated(condition);
  const InstructionId last = value.code.last;
  if (wantsKernel() || condition.form != Phrase::Form::Computed || !isComparison(builder_[last].opcode)) {
    return builder_.join(
        value.code, builder_.branch({.opcode = Opcode::Test, .span = condition.span, .b = value.value}, whenFalse));
  }
  builder_.patch(last, testOf(builder_[last].opcode));
  builder_.wait(last, whenFalse);
  return value.code;
}

Phrase Actions::conditional(const Phrase& condition, const Phrase& yes, const Phrase& no, Span whole) {
  outline(condition.span, "test");
  PatchList whenFalse = PatchList::none();
  PatchList done = PatchList::none();
  const Run tested = test(condition, whenFalse);
  const Phrase first = opened(yes);
  const Run skip = builder_.branch({Opcode::Jump, yes.span}, done);
  const Phrase second = opened(no);
  if (second.span.begin == second.span.end) builder_[second.code.first].span = condition.span;
  const Run otherwise = builder_.join(builder_.label(whenFalse), enclosed(second.code));
  return openPhrase(whole, enclosed(builder_.join(tested, enclosed(first.code), skip, otherwise, builder_.label(done))),
                    tails_.join(first.tails, second.tails));
}

Phrase Actions::missingElse(Span end) {
  const Run place = builder_.emit({Opcode::Nop, end});
  return openPhrase(Span::at(end.begin), place, tails_.of({Tail::Kind::MissingElse, end, place.first}));
}

Phrase Actions::andThen(const Phrase& left, const Phrase& right) {
  return conditional(left, right, constant(name(OzName::False), left.span), left.span.to(right.span));
}

Phrase Actions::orElse(const Phrase& left, const Phrase& right) {
  return conditional(left, constant(name(OzName::True), left.span), right, left.span.to(right.span));
}

Phrase Actions::beginCase(const Phrase& subject) {
  outline(subject.span, "match");
  const Phrase value = evaluated(subject);
  subjects_.push_back(value.value);
  return value;
}

Clauses Actions::clause(const Pattern& pattern, const Sequence* declarations, const Sequence* guard,
                        const Phrase& body) {
  Clauses clause{pattern.code, pattern.fails, PatchList::none(), Chain<Tail>::none()};
  if (builder_.refs[pattern.subject].identifier.empty()) {
    builder_.makeSame(pattern.subject, subjects_.back());
  } else {
    clause.code =
        builder_.join(builder_.emit({Opcode::Move, pattern.span, pattern.subject, subjects_.back()}), clause.code);
  }
  if (const Run start = mark(Mark::Clause); !start.isEmpty()) {
    builder_.wait(start.first, clause.fails);
    clause.code = builder_.join(start, clause.code);
  }
  const Span scope{pattern.span.end, body.span.end};
  Run guarding = guard != nullptr ? test(this->body(*guard), clause.fails) : Run::none();
  if (declarations != nullptr) {
    const Sequence declared = closed(*declarations);
    guarding = builder_.join(declare(declared.declares, scope), declared.code, guarding);
  }
  clause.code = builder_.join(clause.code, bindPattern(pattern.binds, scope, clause.fails), guarding);
  const Phrase open = opened(body);
  clause.code =
      builder_.join(clause.code, enclosed(open.code), builder_.branch({Opcode::Jump, body.span}, clause.done));
  clause.tails = open.tails;
  return clause;
}

Clauses Actions::clauses(const Clauses& earlier, const Clauses& next) {
  PatchList done = earlier.done;
  builder_.append(done, next.done);
  return {builder_.join(earlier.code, builder_.label(earlier.fails), next.code), next.fails, done,
          tails_.join(earlier.tails, next.tails)};
}

Phrase Actions::endCase(const Phrase& subject, const Clauses& clauses, const Phrase& otherwise, Span whole) {
  subjects_.pop_back();
  const bool hasElse = otherwise.span.begin != otherwise.span.end;
  const Phrase last =
      hasElse ? opened(otherwise)
              : openPhrase(whole, builder_.emit({.opcode = Opcode::NoMatch, .span = subject.span, .b = subject.value}),
                           Chain<Tail>::none());
  const Run rest = builder_.join(builder_.label(clauses.fails), enclosed(last.code));
  return openPhrase(whole, enclosed(builder_.join(subject.code, clauses.code, rest, builder_.label(clauses.done))),
                    tails_.join(clauses.tails, last.tails));
}

Phrase Actions::raise(const Phrase& exception, Span whole) {
  outline(whole, "raise");
  const Phrase value = evaluated(exception);
  return openPhrase(
      whole, builder_.join(value.code, builder_.emit({.opcode = Opcode::Raise, .span = whole, .b = value.value})),
      Chain<Tail>::none());
}

Phrase Actions::tryCatch(const Phrase& body, const Clauses& clauses, Span whole) {
  const Ref exception = subjects_.back();
  subjects_.pop_back();
  PatchList handler = PatchList::none();
  PatchList done = clauses.done;
  // The body computes its value before anything outside sees it, so that a handler can still give another.
  const Run enter = builder_.branch({Opcode::Try, whole}, handler);
  const Phrase tried = opened(body);
  const Run leave = builder_.emit({Opcode::EndTry, whole});
  const Ref value = temporary();
  const Run place = builder_.emit({.opcode = Opcode::Nop, .span = body.span, .c = value});
  const Run skip = builder_.branch({Opcode::Jump, whole}, done);
  const Ref thrown = temporary();
  const Run caught =
      builder_.join(builder_.label(handler),
                    builder_.emit({.opcode = Opcode::Catch, .span = whole, .a = exception, .c = thrown}), clauses.code);
  const Run unhandled = builder_.join(builder_.label(clauses.fails),
                                      builder_.emit({.opcode = Opcode::Reraise, .span = whole, .b = thrown}));
  const Tail tail{Tail::Kind::Try, body.span, place.first, InstructionId::None, 0, tried.tails, value};
  return openPhrase(
      whole, enclosed(builder_.join(enter, tried.code, place, leave, skip, caught, unhandled, builder_.label(done))),
      tails_.join(tails_.of(tail), clauses.tails));
}

Phrase Actions::tryFinally(const Phrase& body, const Phrase& last, Span whole) {
  const Ref thrown = temporary();
  PatchList handler = PatchList::none();
  PatchList toLast = PatchList::none();
  const Run reserve = builder_.emit({Opcode::Nop, whole});
  const Run enter = builder_.branch({Opcode::Try, whole}, handler);
  const Phrase tried = opened(body);
  Run code = builder_.join(enter, tried.code, builder_.emit({Opcode::EndTry, whole}));
  code = builder_.join(code, builder_.emit({Opcode::Move, whole, thrown, name(OzName::NoException)}));
  code = builder_.join(code, builder_.branch({Opcode::Jump, whole}, toLast));
  code = builder_.join(code, builder_.label(handler),
                       builder_.emit({.opcode = Opcode::Catch, .span = whole, .a = temporary(), .c = thrown}));
  code = builder_.join(reserve, enclosed(builder_.join(code, builder_.label(toLast))), enclosed(asStatement(last)),
                       builder_.emit({.opcode = Opcode::EndFinally, .span = whole, .b = thrown}));
  return openPhrase(whole, code,
                    tails_.of({Tail::Kind::Finally, whole, InstructionId::None, reserve.first, 0, tried.tails}));
}

Phrase Actions::locked(const Phrase* lock, const Phrase& body, Span whole) {
  const Phrase wanted = lock != nullptr ? *lock : libraryCall("LockOfObject", {self(whole)}, whole);
  const Phrase made = evaluated(libraryCall("NewTicket", {wanted}, whole));
  const Phrase ticket = constant(made.value, whole);
  // The wait is inside the `try`, so that a thread which is terminated as it waits still leaves the queue.
  Phrase held = opened(body);
  held.code = builder_.join(asStatement(libraryCall("EnterLock", {ticket}, whole)), enclosed(held.code));
  Phrase guarded = tryFinally(held, libraryCall("LeaveLock", {ticket}, whole), whole);
  guarded.code = builder_.join(made.code, guarded.code);
  return guarded;
}

}  // namespace c488::oz
