#pragma once

#include "semantics/compilation.h"
#include "semantics/oz/library.h"
#include "semantics/oz/phrases.h"

namespace c488::oz {

/// Finds what each identifier means. A declaration may come after a use, even in the same row of phrases, so a use
/// waits until a scope closes around it.
class Scopes {
 public:
  Scopes(const Compilation& compilation, Names& names, Builder& builder)
      : compilation_(compilation), names_(names), builder_(builder) {}

  Ref use(Name name, ProcedureId procedure);
  bool isWaiting(Ref use) const { return builder_.refs[use].kind == RefInfo::Kind::Unresolved; }
  /// The waiting uses of `name` from the start of `scope` on, in the slot's procedure or those within it, mean `slot`.
  void bind(NameId name, Ref slot, Span scope);

  /// For every query from this one on.
  void declareGlobal(NameId name, Ref slot);
  /// For code that stands for a call of the library, whatever the program has declared.
  Ref library(std::string_view name) { return fromLibrary(name, Library::Asker::Library).value(); }
  std::string takeWantedDefinitions() { return library_.takeWanted(); }
  /// Each use that still waits is global, or an error.
  void resolveRest();
  enum class Globals : bool { Keep, Withdraw };
  void endQuery(Globals declared);

 private:
  struct Use {
    Ref ref;
    Span span;
  };

  std::optional<Ref> fromLibrary(std::string_view name, Library::Asker asker);
  std::optional<Ref> global(NameId name);
  void resolve(const Use& use, Ref slot);
  void reportUndeclared(NameId name, Span span);

  const Compilation& compilation_;
  Names& names_;
  Builder& builder_;
  /// For each name, in the order of the source.
  std::vector<std::vector<Use>> waiting_;
  std::vector<NameId> mentioned_;
  std::unordered_map<NameId, Ref> globals_;
  /// What the globals that this query declares meant before it.
  std::vector<std::pair<NameId, std::optional<Ref>>> hidden_;
  Library library_;
};

}  // namespace c488::oz
