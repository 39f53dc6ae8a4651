#include <map>
#include <unordered_set>
#include <utility>

#include "semantics/oz/actions.h"
#include "semantics/oz/comma_advice.h"

// A class is a call of the library's NewClass, and a method is a procedure value. docs/oz.md shows an example.
//
//   class C from P  attr n:0  meth add(K) n := @n + K end end
//
//   C = {NewClass 'C' [from(P) attr(n 0) meth(add proc {$ self state message}
//                                                    case message of add(K) then (state.n) := @(state.n) + K end
//                                                 end)]}

namespace c488::oz {
namespace {

// No program can write these as identifiers.
constexpr std::string_view selfName = "self";
constexpr std::string_view stateName = "state";

}  // namespace

Parts Actions::classPart(const Parts& parts, std::string_view kind, const Phrase& part) {
  Phrase tagged = record(atomPhrase(kind, part.span).value, field(noParts(), part), part.span);
  tagged.declares = Chain<Mention>::none();
  return field(parts, tagged);
}

Parts Actions::member(const Parts& parts, std::string_view kind, const Phrase& label, const Phrase* value) {
  const std::string_view identifier = builder_.refs[label.value].identifier;
  members_.push_back({kind, label.span, identifier.empty() ? decltype(Member::label)(label.value) : identifier});
  Parts fields = field(noParts(), constant(label.value, label.span));
  if (value != nullptr) fields = field(fields, *value);
  Phrase tagged = record(atomPhrase(kind, label.span).value, fields, label.span);
  tagged.declares = label.declares;
  return field(parts, tagged);
}

void Actions::refuseRepeatedMembers(Span wholeClass) {
  std::map<std::pair<std::string_view, decltype(Member::label)>, Span> later;
  for (; !members_.empty() && members_.back().span.begin >= wholeClass.begin; members_.pop_back()) {
    const auto& [kind, span, label] = members_.back();
    const auto [entry, isOnly] = later.try_emplace({kind, label}, span);
    if (isOnly) continue;
    const std::string_view noun = kind == "meth" ? "a method" : kind == "attr" ? "an attribute" : "a feature";
    diagnostics_
        .error(ErrorCode::Duplicate, entry->second, format("this class has {} {} already", noun, source_->quote(span)))
        .note("it is here", span);
    entry->second = span;
  }
}

Phrase Actions::endClass(const Phrase& name, const Parts& parts, Span whole) {
  const Span head{whole.begin, name.span.end};
  outline(head, "define", "a class");
  refuseRepeatedMembers(whole);
  Run privates = declare(parts.declares, {name.span.end, whole.end});
  std::unordered_set<NameId> seen;
  for (const auto& [label, use] : mentions_.items(parts.declares)) {
    if (seen.insert(label.id).second)
      privates = builder_.join(privates, asStatement(libraryCall("NewName", {constant(use, label.span)}, label.span)));
  }
  const Phrase title = name.form == Phrase::Form::Identifier ? atomPhrase(text(name.span), head)
                                                             : constant(this->name(OzName::Unit), head);
  Phrase made = evaluated(libraryCall("NewClass", {title, list(parts, head)}, head));
  made.code = builder_.join(privates, made.code);
  made.span = whole;
  return named(name, made, head);
}

void Actions::beginMethod(const Phrase& label) {
  outline(label.span, "define", "a method");
  const ProcedureId id = openProcedure(ProcedureKind::Written, label.span);
  const Method& method = methods_.emplace_back(
      Method{label, builder_.slot(id, selfName), builder_.slot(id, stateName), builder_.slot(id, "message")});
  builder_.procedures[id].name = text(label.span);
  builder_.procedures[id].parameters = {method.self, method.state, method.message};
}

void Actions::methodFormal(Ref feature, const Pattern& formal, const Phrase* fallback) {
  Method& method = methods_.back();
  method.formals.push_back(
      {{feature, formal.subject, formal.span}, fallback != nullptr ? std::optional(*fallback) : std::nullopt});
  method.binds = mentions_.join(method.binds, formal.binds);
}

Pattern Actions::methodResult(Span marker) {
  const Pattern result = wildcardPattern(marker);
  if (std::exchange(methods_.back().result, result.subject) != Ref::None)
    diagnostics_.error(ErrorCode::Syntax, marker, "this head has a result already, so it cannot have this `$`");
  return result;
}

void Actions::nameMessage(Name name) {
  Method& method = methods_.back();
  builder_.refs[method.message].identifier = names_.spelling(name.id);
  method.binds = mentions_.join(method.binds, mentions_.of({name, method.message}));
}

Run Actions::matchMessage(const Method& method, Span head) {
  PatternParts parts = noPatternParts();
  for (const Method::Formal& formal : method.formals)
    parts.fields = fields_.join(parts.fields, fields_.of(formal.field));
  const bool hasFallbacks =
      std::ranges::any_of(method.formals, [](const auto& formal) { return formal.fallback.has_value(); });
  if (!hasFallbacks && !method.takesOtherFields && builder_.immediateOf(method.label.value) &&
      std::ranges::all_of(numbered(parts.fields), [&](const FieldRef& each) {
        return static_cast<bool>(builder_.immediateOf(each.feature));
      })) {
    const Pattern whole = recordPattern(method.label.value, parts, Width::Exact, head);
    builder_.makeSame(whole.subject, method.message);
    return matchOrFail(whole.code, whole.fails, method.message, head);
  }

  // The label has chosen this method already, so only the fields are looked at.
  Run code = Run::none();
  PatchList fails = PatchList::none();
  Parts features = noParts();
  const std::vector<FieldRef> fields = numbered(parts.fields);
  for (std::size_t index = 0; index < fields.size(); ++index) {
    const auto& [feature, slot, span] = fields[index];
    const std::optional<Phrase>& fallback = method.formals[index].fallback;
    PatchList absent = PatchList::none();
    Run take = builder_.branch({Opcode::MatchFeature, span, slot, method.message, feature}, fallback ? absent : fails);
    if (fallback) {
      PatchList present = PatchList::none();
      take = builder_.join(take, builder_.branch({Opcode::Jump, span}, present));
      take = builder_.join(take, builder_.label(absent), settled(*fallback, {Purpose::Kind::SetSlot, slot}));
      take = enclosed(builder_.join(take, builder_.label(present)));
    }
    code = builder_.join(code, take);
    features = field(features, constant(feature, span));
  }
  if (!method.takesOtherFields)
    code = builder_.join(
        code, test(libraryCall("HasOnly", {constant(method.message, head), list(features, head)}, head), fails));
  return matchOrFail(code, fails, method.message, head);
}

Parts Actions::endMethod(const Parts& parts, const Phrase& body, Span whole) {
  const Method method = std::move(methods_.back());
  methods_.pop_back();
  const Span scope{method.label.span.end, whole.end};
  Run code = matchMessage(method, method.label.span);
  code = builder_.join(code, bindFormals(method.binds, scope));
  code = builder_.join(code, enclosed(method.result == Ref::None ? asStatement(body) : binding(body, method.result)));
  scopes_.bind(names_.intern(selfName), method.self, scope);
  scopes_.bind(names_.intern(stateName), method.state, scope);
  const Phrase procedure = closeProcedure(code, whole);
  return member(parts, "meth", method.label, &procedure);
}

Phrase Actions::self(Span keyword) {
  if (!methods_.empty()) return implicit(selfName, keyword);
  diagnostics_.error(ErrorCode::Undeclared, keyword, source_->quote(keyword) + " can be used only in a method");
  return constant(name(OzName::Unit), keyword);
}

Phrase Actions::cellOf(const Phrase& operand) {
  if (methods_.empty()) return operand;
  const Phrase state = implicit(stateName, operand.span);
  const bool isLabel = operand.isBuiltAtOnce() && builder_.immediateOf(operand.value);
  return isLabel ? binary(Opcode::Select, state, operand)
                 : libraryCall("CellOrAttribute", {state, operand}, operand.span);
}

Phrase Actions::staticCall(const Phrase& inClass, const Phrase& message) {
  // The library's objects need the first half alone: finding the method.
  if (builder_.inLibrary) return binary(Opcode::Method, inClass, message);
  const Span whole = inClass.span.to(message.span);
  if (methods_.empty()) {
    const Span between{inClass.span.end, message.span.begin};
    diagnostics_.syntaxError(
        Span::at(between.begin + static_cast<SourceOffset>(text(between).find(','))).to(Span::at(between.end)),
        std::string(commaAdvice));
    return message;
  }
  const Phrase object = self(whole);
  const Phrase from = evaluated(inClass);
  const Phrase built = evaluated(message);
  Phrase sent = constant(built.value, message.span);
  Phrase method = binary(Opcode::Method, constant(from.value, inClass.span), sent);
  method.code = builder_.join(from.code, built.code, method.code);
  sent.marker = message.marker;
  return call(argument(argument(argument(argument(noParts(), method), object), implicit(stateName, whole)), sent),
              whole);
}

}  // namespace c488::oz
