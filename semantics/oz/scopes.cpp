#include "semantics/oz/scopes.h"

#include "machine/oz/subset.h"

namespace c488::oz {

Ref Scopes::use(Name name, ProcedureId procedure) {
  const Ref ref = builder_.refs.add({RefInfo::Kind::Unresolved, 0, procedure, names_.spelling(name.id)});
  if (waiting_.size() < names_.size()) waiting_.resize(2 * names_.size());
  std::vector<Use>& uses = waiting_[static_cast<std::size_t>(name.id)];
  if (uses.empty()) mentioned_.push_back(name.id);
  uses.push_back({ref, name.span});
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
  if (static_cast<std::size_t>(name) >= waiting_.size()) return;
  std::vector<Use>& uses = waiting_[static_cast<std::size_t>(name)];
  // Only a loop has other procedures' code inside its text: the second X of `for X in X` is not its own.
  const ProcedureId owner = builder_.refs[slot].procedure;
  const bool isLoop = builder_.procedures[owner].kind == ProcedureKind::Loop;
  std::vector<Use> outside;
  for (; !uses.empty() && uses.back().span.begin >= scope.begin; uses.pop_back()) {
    const bool isOutside = isLoop && !builder_.isWithin(builder_.refs[uses.back().ref].procedure, owner);
    isOutside ? outside.push_back(uses.back()) : resolve(uses.back(), slot);
  }
  uses.insert(uses.end(), outside.rbegin(), outside.rend());
}

void Scopes::declareGlobal(NameId name, Ref slot) {
  const auto before = globals_.find(name);
  hidden_.emplace_back(name, before != globals_.end() ? std::optional(before->second) : std::nullopt);
  globals_[name] = slot;
}

void Scopes::endQuery(Globals declared) {
  for (const auto& [name, before] : std::exchange(hidden_, {})) {
    if (declared == Globals::Keep) break;
    globals_.erase(name);
    if (before) globals_[name] = *before;
  }
  for (const NameId name : std::exchange(mentioned_, {})) waiting_[static_cast<std::size_t>(name)].clear();
}

std::optional<Ref> Scopes::fromLibrary(std::string_view name, Library::Asker asker) {
  const auto constant = library_.find(name, asker);
  return constant ? std::optional(builder_.constant(std::string(name), *constant)) : std::nullopt;
}

std::optional<Ref> Scopes::global(NameId name) {
  if (builder_.inLibrary) return fromLibrary(names_.spelling(name), Library::Asker::Library);
  if (const auto declared = globals_.find(name); declared != globals_.end()) return declared->second;
  const auto found = fromLibrary(names_.spelling(name), Library::Asker::Program);
  if (found) globals_[name] = *found;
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
  for (const NameId name : mentioned_) {
    std::vector<Use>& uses = waiting_[static_cast<std::size_t>(name)];
    if (uses.empty()) continue;
    if (const auto slot = global(name)) {
      for (const Use& use : uses) resolve(use, *slot);
    } else if (!compilation_.diagnostics.hasSyntaxErrors()) {
      reportUndeclared(name, uses.front().span);
    }
    uses.clear();
  }
}

}  // namespace c488::oz
