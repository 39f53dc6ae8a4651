#include <cctype>

#include "semantics/oz/actions.h"

// A functor is a function that runs its definitions and gives a record of what it exports. In its `Parts`, `code` is
// the imports, `fill` the definitions, and `fields` the exports.

namespace c488::oz {

Phrase Actions::beginFunctor(const Phrase& name) {
  outline(name.span, "define", "a functor");
  builder_.procedures[openProcedure(ProcedureKind::Written, name.span)].name = "functor";
  return name;
}

Parts Actions::import(Parts parts, Name module, const Parts& fields, const Span* url) {
  constexpr std::array<std::string_view, 7> available{"Application", "Browser",  "Inspector", "Module",
                                                      "OS",          "Property", "System"};
  std::string_view wanted = text(module.span);
  if (url != nullptr && !text(*url).starts_with("'x-oz://")) {
    diagnostics_.error(ErrorCode::Syntax, *url,
                       format("files are not supported, so {} cannot be imported", source_->quote(*url)));
  } else if (url != nullptr) {
    wanted = text(*url).substr(text(*url).rfind('/') + 1);
    wanted = wanted.substr(0, wanted.find_first_of(".'"));
  }
  // Any other module has no fields, so importing it does no harm, and using it names it.
  const Phrase value = std::ranges::count(available, wanted) > 0 ? constant(scopes_.library(wanted), module.span)
                                                                 : atomPhrase(wanted, module.span);
  const Phrase local = identifier(module);
  parts.code = builder_.join(parts.code, binding(value, local.value));
  for (const auto& [feature, alias, span] : fields_.items(fields.fields)) {
    parts.code = builder_.join(
        parts.code, binding(binary(Opcode::Select, constant(value.value, span), constant(feature, span)), alias));
  }
  parts.declares = mentions_.join(parts.declares, mentions_.join(local.declares, fields.declares));
  return parts;
}

Parts Actions::exported(const Parts& parts, Name name, Ref feature) {
  std::string spelling(names_.spelling(name.id));
  spelling.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(spelling.front())));
  return field(parts, identifier(name), feature != Ref::None ? feature : atomPhrase(spelling, name.span).value);
}

Parts Actions::define(Parts parts, const Sequence& declarations, const Sequence* statements) {
  const Sequence declared = closed(declarations);
  parts.fill =
      builder_.join(parts.fill, declared.code, statements != nullptr ? asStatement(body(*statements)) : Run::none());
  parts.declares = mentions_.join(parts.declares, declared.declares);
  return parts;
}

Phrase Actions::endFunctor(const Phrase& name, const Parts& parts, Span whole) {
  const Ref result = temporary();
  builder_.procedures[procedure()].parameters.push_back(result);
  Parts exports = noParts();
  exports.fields = parts.fields;
  const Run give = binding(record(atomPhrase("export", whole).value, exports, whole), result);
  const Phrase function = closeProcedure(
      builder_.join(declare(parts.declares, {name.span.end, whole.end}), parts.code, parts.fill, give), whole);
  if (name.form == Phrase::Form::Marker) latestFunctor_ = whole;
  return named(name, evaluated(libraryCall("NewFunctor", {function}, whole)), name.span);
}

}  // namespace c488::oz
