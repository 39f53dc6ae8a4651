#include "semantics/oz/actions.h"

// Patterns. Each part's code is emitted before that of the record around it, and linked in after it.

namespace c488::oz {

Pattern Actions::bindingPattern(Name name) {
  const Ref slot = builder_.slot(procedure(), names_.spelling(name.id));
  return {name.span, Run::none(), slot, PatchList::none(), mentions_.of({name, slot})};
}

Pattern Actions::valuePattern(Ref value, Span span) {
  Pattern pattern = wildcardPattern(span);
  pattern.code =
      builder_.branch({.opcode = Opcode::TestEqual, .span = span, .b = pattern.subject, .c = value}, pattern.fails);
  return pattern;
}

Pattern Actions::bothPatterns(const Pattern& left, const Pattern& right) {
  Pattern both{left.span.to(right.span), Run::none(), left.subject, left.fails,
               mentions_.join(left.binds, right.binds)};
  both.code = builder_.join(
      builder_.emit(
          {.opcode = Opcode::Move, .span = both.span, .a = right.subject, .b = left.subject, .mark = Mark::Alias}),
      left.code, right.code);
  builder_.append(both.fails, right.fails);
  return both;
}

PatternParts Actions::field(PatternParts parts, const Pattern& value, Ref feature) {
  builder_.append(parts.fails, value.fails);
  return {builder_.join(parts.code, value.code), parts.fails,
          fields_.join(parts.fields, fields_.of({feature, value.subject, value.span})),
          mentions_.join(parts.binds, value.binds)};
}

Pattern Actions::recordPattern(Ref label, const PatternParts& fields, Width width, Span whole) {
  const std::vector<FieldRef> all = numbered(fields.fields);
  const auto known = width == Width::Exact ? knownShape(label, all) : std::nullopt;
  if (known && all.empty()) return valuePattern(label, whole);
  Pattern pattern{whole, Run::none(), temporary(), fields.fails, fields.binds};
  const auto match = [&](Draft draft) {
    draft.b = pattern.subject;
    pattern.code = builder_.join(pattern.code, builder_.branch(std::move(draft), pattern.fails));
  };
  if (!known) {
    match({.opcode = Opcode::MatchLabel, .span = whole, .c = label});
    if (width == Width::Exact)
      match({.opcode = Opcode::MatchWidth, .span = whole, .number = static_cast<std::int32_t>(all.size())});
    for (const FieldRef& field : all)
      match({.opcode = Opcode::MatchFeature, .span = field.span, .a = field.value, .c = field.feature});
  } else if (known->isCons) {
    match({.opcode = Opcode::MatchCons, .span = whole, .a = known->values[0], .c = known->values[1]});
  } else {
    match({.opcode = Opcode::MatchRecord, .span = whole, .c = known->shape, .list = known->values});
  }
  pattern.code = builder_.join(pattern.code, fields.code);
  return pattern;
}

Pattern Actions::consPattern(const Pattern& head, const Pattern& tail) {
  return recordPattern(builder_.immediate(consAtom), field(field(noPatternParts(), head), tail), Width::Exact,
                       head.span.to(tail.span));
}

Pattern Actions::listPattern(const PatternParts& elements, Span whole) {
  Pattern pattern{whole, Run::none(), temporary(), elements.fails, elements.binds};
  Ref rest = pattern.subject;
  for (const FieldRef& element : fields_.items(elements.fields)) {
    const Ref tail = temporary();
    pattern.code = builder_.join(pattern.code,
                                 builder_.branch({Opcode::MatchCons, whole, element.value, rest, tail}, pattern.fails));
    rest = tail;
  }
  const Run end = builder_.branch(
      {.opcode = Opcode::TestEqual, .span = whole, .b = rest, .c = builder_.immediate(nilAtom)}, pattern.fails);
  pattern.code = builder_.join(pattern.code, end, elements.code);
  return pattern;
}

// An identifier that a pattern repeats must match equal values.
Run Actions::bindPattern(Chain<Mention> binds, Span scope, PatchList& fails) {
  Run tests = Run::none();
  std::unordered_map<NameId, Ref> first;
  for (const auto& [name, ref] : mentions_.items(binds)) {
    if (const auto [earlier, isFirst] = first.try_emplace(name.id, ref); isFirst) {
      scopes_.bind(name.id, ref, scope);
    } else {
      tests = builder_.join(
          tests,
          builder_.branch({.opcode = Opcode::TestEqual, .span = name.span, .b = earlier->second, .c = ref}, fails));
    }
  }
  return tests;
}

Run Actions::bindFormals(Chain<Mention> binds, Span scope) {
  PatchList fails = PatchList::none();
  const Run tests = bindPattern(binds, scope, fails);
  if (tests.isEmpty()) return tests;
  return matchOrFail(tests, fails, builder_[tests.last].c, builder_[tests.last].span);
}

}  // namespace c488::oz
