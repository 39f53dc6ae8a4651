#pragma once

#include "semantics/compilation.h"
#include "semantics/oz/phrases.h"

namespace c488::oz {

/// Finds what each identifier means. A declaration may come after a use, even in the same row of phrases, so a use
/// waits until a scope closes around it.
class Scopes {
 public:
  Scopes(const Compilation& compilation, Names& names, Builder& builder);

  Ref use(Name name, ProcedureId procedure);
  bool isWaiting(Ref use) const { return builder_.refs[use].kind == RefInfo::Kind::Unresolved; }
  /// The waiting uses of `name` from the start of `scope` on mean `slot`.
  void bind(NameId name, Ref slot, Span scope);

  /// For every query from this one on.
  void declareGlobal(NameId name, Ref slot) { globals_[name] = slot; }
  /// What is global now stays so whatever a program declares.
  void sealLibrary();
  Ref library(std::string_view name) const { return library_.at(name); }
  /// Ends a query: each use that still waits is global, or an error.
  void resolveRest();

 private:
  struct Use {
    Ref ref;
    Span span;
  };

  void resolve(const Use& use, Ref slot);
  void reportUndeclared(NameId name, Span span);

  const Compilation& compilation_;
  Names& names_;
  Builder& builder_;
  /// For each name, in the order of the source.
  std::vector<std::vector<Use>> waiting_;
  std::vector<NameId> mentioned_;
  std::unordered_map<NameId, Ref> globals_;
  std::unordered_map<std::string_view, Ref> library_;
  std::size_t libraryCaptures_ = 0;
};

}  // namespace c488::oz
