#include <cctype>
#include <utility>

#include "machine/oz/subset.h"
#include "semantics/oz/actions.h"

// A functor is a function that takes the modules linked so far, runs its definitions, and gives a record of what it
// exports. In its `Parts`, `code` is the imports, `fill` the definitions, and `fields` the exports.

namespace c488::oz {

Phrase Actions::beginFunctor(const Phrase& name) {
  outline(name.span, "define", "a functor");
  const ProcedureId id = openProcedure(ProcedureKind::Written, name.span);
  builder_.procedures[id].name = "functor";
  builder_.procedures[id].parameters.push_back(temporary());
  return name;
}

Phrase Actions::importedFile(Name module, const Span* url) {
  const std::string name =
      withoutScheme(url != nullptr ? builder_.program.code.atoms.spelling(builder_.immediateOf(atom(*url)))
                                   : format("{}.ozf", text(module.span)));
  const Phrase linked = constant(builder_.procedures[procedure()].parameters.front(), module.span);
  const std::string folder = folderOf(source_->originAt(module.span.begin).file);
  // The two stay apart, since only a name that was written as absolute may be from another computer.
  if (isLinked())
    return libraryCall("LazyModule", {linked, atomPhrase(name, module.span), atomPhrase(folder, module.span)},
                       module.span);
  const std::string home = folderOf(source_->name());
  const std::string path = isAbsolute(name) ? name : folder.substr(folder.starts_with(home) ? home.size() : 0) + name;
  return libraryCall("Import", {linked, atomPhrase(path, module.span)}, module.span);
}

Parts Actions::import(Parts parts, Name module, const Parts& fields, const Span* url) {
  std::string_view wanted = text(module.span);
  const bool isSystemUrl = url != nullptr && text(*url).starts_with("'x-oz://");
  if (isSystemUrl) {
    wanted = text(*url).substr(text(*url).rfind('/') + 1);
    wanted = wanted.substr(0, wanted.find_first_of(".'"));
  }
  const bool isFile = url != nullptr ? !isSystemUrl : !isSystemModule(wanted) && !partOutsideSubset(wanted);
  // A module that is left out has no fields, so importing it does no harm, and using it names it.
  const Phrase value = isFile                   ? importedFile(module, url)
                       : isSystemModule(wanted) ? constant(scopes_.library(wanted), module.span)
                                                : atomPhrase(wanted, module.span);
  const Phrase local = identifier(module);
  parts.code = builder_.join(parts.code, enclosed(binding(value, local.value)));
  for (const auto& [feature, alias, span] : fields_.items(fields.fields)) {
    const Phrase whole = constant(local.value, span);
    const Phrase field = isFile ? libraryCall("ImportField", {whole, constant(feature, span)}, span)
                                : binary(Opcode::Select, whole, constant(feature, span));
    parts.code = builder_.join(parts.code, enclosed(binding(field, alias)));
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
  parts.fill = builder_.join(parts.fill, declared.code,
                             statements != nullptr ? enclosed(asStatement(body(*statements))) : Run::none());
  parts.declares = mentions_.join(parts.declares, declared.declares);
  return parts;
}

Phrase Actions::endFunctor(const Phrase& name, const Parts& parts, Span whole) {
  const Ref result = temporary();
  builder_.procedures[procedure()].parameters.push_back(result);
  builder_.procedures[procedure()].result = result;
  Parts exports = noParts();
  exports.fields = parts.fields;
  const Run give = binding(record(atomPhrase("export", whole).value, exports, whole), result);
  const Phrase function = closeProcedure(
      builder_.join(declare(parts.declares, {name.span.end, whole.end}), parts.code, parts.fill, enclosed(give)),
      whole);
  if (name.form == Phrase::Form::Marker) latestFunctor_ = whole;
  return named(name, evaluated(libraryCall("NewFunctor", {function}, whole)), name.span);
}

bool Actions::givesFunctor(const Phrase& phrase) const {
  if (latestFunctor_.end == 0) return false;
  if (phrase.form != Phrase::Form::Open) return phrase.span == latestFunctor_;
  const std::vector<Tail> tails = tails_.items(phrase.tails);
  return tails.size() == 1 && tails.front().span == latestFunctor_;
}

Run Actions::useFunctor(const Phrase& functor, Span query) {
  if (!isLinked()) return asStatement(libraryCall("RunFunctor", {functor}, query));
  if (std::exchange(hasFunctor_, true))
    diagnostics_.error(ErrorCode::Syntax, latestFunctor_, "a file that is linked can give only one functor");
  return binding(functor, builder_.reach(linkedFunctor_, procedure()));
}

}  // namespace c488::oz
