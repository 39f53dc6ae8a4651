#include "semantics/oz/scopes.h"

#include <utility>

#include "machine/oz/subset.h"

namespace c488::oz {

Scopes::Meaning& Scopes::meaning(NameId name) {
  if (meanings_.size() < names_.size()) meanings_.resize(2 * names_.size());
  return meanings_[static_cast<std::size_t>(name)];
}

std::int32_t Scopes::identifierNumber(NameId name) {
  std::vector<std::string>& identifiers = builder_.program.identifiers;
  std::int32_t& number = meaning(name).identifierNumber;
  // Each instruction of a linked file may bring one more.
  if (number == 0 && identifiers.size() < Object::maxIdentifier - Code::roomToLink) {
    identifiers.emplace_back(names_.spelling(name));
    number = static_cast<std::int32_t>(identifiers.size());
  }
  return number;
}

Ref Scopes::use(Name name, ProcedureId procedure) {
  const Ref ref = builder_.refs.add({RefInfo::Kind::Unresolved, 0, procedure, names_.spelling(name.id)});
  UseId& latest = meaning(name.id).latestUse;
  if (latest == UseId::None) mentioned_.push_back(name.id);
  latest = uses_.add({ref, name.span, latest});
  return ref;
}

void Scopes::resolve(const Use& use, Ref slot) {
  constexpr std::size_t maxCaptures = 1'000'000;
  const Ref reached = builder_.reach(slot, builder_.refs[use.ref].procedure);
  builder_.makeSame(use.ref, reached);
  if (!builder_.inLibrary && builder_.captureCount() > maxCaptures) {
    compilation_.diagnostics.stop(
        ErrorCode::Limit, use.span,
        format("procedures capture more identifiers in all than the limit of {}", maxCaptures));
  }
  if (Output* trace = compilation_.options.traces.symbols; trace != nullptr && !builder_.inLibrary) {
    const bool isLibrary = builder_.refs[slot].kind == RefInfo::Kind::Constant;
    trace->line(format("symbol {} on line {} is {}", compilation_.source.text(use.span),
                       compilation_.source.lineOf(use.span.begin),
                       isLibrary         ? "in the library"
                       : reached == slot ? "local"
                                         : "captured"));
  }
}

void Scopes::bind(NameId name, Ref slot, Span scope) {
  builder_.refs[slot].scope = scope;
  // Only a loop has other procedures' code inside its text: the second X of `for X in X` is not its own.
  const ProcedureId owner = builder_.refs[slot].procedure;
  const bool isLoop = builder_.procedures[owner].kind == ProcedureKind::Loop;
  for (UseId* link = &meaning(name).latestUse; *link != UseId::None && uses_[*link].span.begin >= scope.begin;) {
    Use& use = uses_[*link];
    if (isLoop && !builder_.isWithin(builder_.refs[use.ref].procedure, owner)) {
      link = &use.earlier;
    } else {
      resolve(use, slot);
      *link = use.earlier;
    }
  }
}

void Scopes::declareGlobal(NameId name, Ref slot) {
  hidden_.emplace_back(name, std::exchange(meaning(name).global, slot));
  meaning(name).query = queries_;
}

void Scopes::endQuery(Globals declared) {
  for (const auto& [name, before] : hidden_) {
    if (declared == Globals::Withdraw) meaning(name).global = before;
  }
  for (const NameId name : mentioned_) meaning(name).latestUse = UseId::None;
  hidden_.clear();
  mentioned_.clear();
  uses_.clear();
  ++queries_;
}

std::optional<Ref> Scopes::fromLibrary(std::string_view name, Library::Asker asker) {
  const auto constant = library_.find(name, asker);
  return constant ? std::optional(builder_.constant(std::string(name), *constant)) : std::nullopt;
}

std::optional<Ref> Scopes::global(NameId name) {
  using Asker = Library::Asker;
  const std::string_view spelling = names_.spelling(name);
  if (builder_.inLibrary) return fromLibrary(spelling, Asker::Library);
  if (meaning(name).global != Ref::None) return meaning(name).global;
  // In backquotes, a name is the library's even where the program has hidden it.
  const std::string_view bare = spelling.starts_with('`') ? spelling.substr(1, spelling.size() - 2) : spelling;
  const auto found = fromLibrary(bare, bare != spelling && isKernelHelper(bare) ? Asker::Library : Asker::Program);
  meaning(name).global = found.value_or(Ref::None);
  return found;
}

void Scopes::reportUndeclared(NameId name, Span span) {
  const std::string_view spelling = names_.spelling(name);
  Diagnostic& error =
      compilation_.diagnostics.error(ErrorCode::Undeclared, span, compilation_.source.quote(span) + " is not declared");
  if (const auto feature = partOutsideSubset(spelling)) {
    error.message += format(": {} are not in this subset of Oz", *feature);
    return;
  }
  if (!compilation_.diagnostics.wantsNotes()) return;
  NearestName nearest(spelling);
  for (const RefInfo& ref : builder_.refs) {
    if (ref.kind == RefInfo::Kind::Slot && !ref.identifier.empty() && ref.identifier != spelling) {
      nearest.consider(ref.identifier);
    }
  }
  for (const std::string_view candidate : library_.names()) nearest.consider(candidate);
  if (nearest.best()) error.note(format("the nearest name is `{}`", *nearest.best()));
}

void Scopes::resolveRest() {
  std::vector<Use> uses;
  for (const NameId name : mentioned_) {
    for (UseId id = std::exchange(meaning(name).latestUse, UseId::None); id != UseId::None; id = uses_[id].earlier)
      uses.push_back(uses_[id]);
    if (uses.empty()) continue;
    std::ranges::reverse(uses);
    if (const auto slot = global(name)) {
      for (const Use& use : uses) resolve(use, *slot);
    } else if (!compilation_.diagnostics.hasSyntaxErrors()) {
      reportUndeclared(name, uses.front().span);
    }
    uses.clear();
  }
}

}  // namespace c488::oz
