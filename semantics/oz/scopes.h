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
      : compilation_(compilation), names_(names), builder_(builder), library_(compilation.options.oz.linkedTo) {}

  Ref use(Name name, ProcedureId procedure);
  bool isWaiting(Ref use) const { return builder_.refs[use].kind == RefInfo::Kind::Unresolved; }
  /// The waiting uses of `name` from the start of `scope` on, in the slot's procedure or those within it, mean `slot`.
  void bind(NameId name, Ref slot, Span scope);

  /// What a variable that is made for this identifier holds, so that a display can name it.
  std::int32_t identifierNumber(NameId name);

  bool isDeclaredByThisQuery(NameId name) { return meaning(name).query == queries_; }
  /// For every query from this one on.
  void declareGlobal(NameId name, Ref slot);
  /// For code that stands for a call of the library, whatever the program has declared.
  Ref library(std::string_view name) { return fromLibrary(name, Library::Asker::Library).value(); }
  bool hasUsed(const std::string& libraryName) const { return builder_.hasConstant(libraryName); }
  std::string takeWantedDefinitions() { return library_.takeWanted(); }
  /// Each use that still waits is global, or an error.
  void resolveRest();
  enum class Globals : bool { Keep, Withdraw };
  void endQuery(Globals declared);

 private:
  enum class UseId : std::int32_t { None = -1 };

  struct Use {
    Ref ref;
    Span span;
    /// The use of the same name that waits before it.
    UseId earlier;
  };

  /// What is known of one spelling.
  struct Meaning {
    UseId latestUse = UseId::None;
    Ref global = Ref::None;
    /// The query that declared the global.
    int query = -1;
    std::int32_t identifierNumber = 0;
  };

  Meaning& meaning(NameId name);

  std::optional<Ref> fromLibrary(std::string_view name, Library::Asker asker);
  std::optional<Ref> global(NameId name);
  void resolve(const Use& use, Ref slot);
  void reportUndeclared(NameId name, Span span);

  const Compilation& compilation_;
  Names& names_;
  Builder& builder_;
  std::vector<Meaning> meanings_;
  Table<UseId, Use> uses_;
  int queries_ = 0;
  std::vector<NameId> mentioned_;
  /// What the globals that this query declares meant before it.
  std::vector<std::pair<NameId, Ref>> hidden_;
  Library library_;
};

}  // namespace c488::oz
