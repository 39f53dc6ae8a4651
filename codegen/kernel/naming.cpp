#include <set>
#include <unordered_map>
#include <unordered_set>

#include "codegen/kernel/lines.h"
#include "machine/text/format.h"

// Gives each variable an identifier that means it wherever it is used, and hides no other.

namespace c488::oz {
namespace {

using VariableKind = KernelVariable::Kind;

/// Goes through the lines, and tells a visitor where each variable is declared, used, and goes out of scope.
template <typename Visitor>
void walkScopes(KernelLines& kernel, Visitor visitor) {
  using Shape = KernelLine::Shape;
  std::vector<std::vector<VariableId>> scopes(1);
  std::vector<KernelLine*> openers;
  for (KernelLine& line : kernel.lines) {
    if (line.shape == Shape::Continues || line.shape == Shape::End) {
      for (; !scopes.back().empty(); scopes.back().pop_back()) visitor.forget(scopes.back().back());
    }
    if (line.shape == Shape::End) {
      if (openers.back()->defines()) visitor.leaveProcedure(*openers.back());
      scopes.pop_back();
      openers.pop_back();
    }
    for (Piece& piece : line.pieces) {
      if (piece.variable != VariableId::None && !piece.declares) visitor.use(piece);
    }
    if (line.opens()) {
      if (line.defines()) visitor.enterProcedure();
      scopes.emplace_back();
      openers.push_back(&line);
    }
    for (const Piece& piece : line.pieces) {
      if (piece.declares) visitor.declare(scopes.back().emplace_back(piece.variable));
    }
  }
}

/// Code moves under declarations that it was not under: in `case A of p(X 0) then … else {Show X} end`, the `else` is
/// also written where 0 fails to match. Then the inner X must give up its name.
class Unhider {
 public:
  explicit Unhider(KernelLines& kernel) : variables_(kernel.variables) {}

  void declare(VariableId id) {
    if (variables_[id].kind == VariableKind::Written) visible_[variables_[id].name].push_back(id);
  }

  void forget(VariableId id) {
    if (variables_[id].kind == VariableKind::Written) visible_[variables_[id].name].pop_back();
  }

  void use(Piece& piece) {
    const KernelVariable& wanted = variables_[piece.variable];
    if (wanted.kind == VariableKind::Fresh) return;
    const bool needsBackquotes = wanted.kind == VariableKind::Library && !visible_[wanted.name].empty();
    if (needsBackquotes) piece = Piece(format("`{}`", wanted.name));
    std::vector<VariableId>& rivals = visible_[needsBackquotes ? piece.text : wanted.name];
    for (; !rivals.empty() && rivals.back() != piece.variable; rivals.pop_back())
      variables_[rivals.back()].kind = VariableKind::Fresh;
  }

  void enterProcedure() {}
  void leaveProcedure(KernelLine& /*head*/) {}

 private:
  Table<VariableId, KernelVariable>& variables_;
  std::unordered_map<std::string, std::vector<VariableId>> visible_;
};

/// Names the fresh variables. One name serves many, so long as their scopes do not meet.
class Namer {
 public:
  explicit Namer(KernelLines& kernel) : variables_(kernel.variables), known_(variables_.size()) {
    for (const KernelVariable& variable : variables_) {
      if (variable.kind != VariableKind::Fresh) taken_.insert(variable.name);
    }
  }

  void declare(VariableId id) {
    Known& known = known_[static_cast<std::size_t>(id)];
    known.procedures = free_.size();
    KernelVariable& variable = variables_[id];
    if (variable.kind != VariableKind::Fresh) return;
    const std::string stem = variable.name.starts_with('`') ? "U" : variable.name;
    Family& family = *(known.family = &families_[stem]);
    while (family.inScope == family.names.size()) {
      if (std::string name = candidate(stem, family.tried++); taken_.insert(name).second)
        family.names.push_back(std::move(name));
    }
    variable.name = family.names[family.inScope++];
  }

  void forget(VariableId id) {
    if (Family* family = known_[static_cast<std::size_t>(id)].family) --family->inScope;
  }

  void use(const Piece& piece) {
    const KernelVariable& variable = variables_[piece.variable];
    if (variable.kind == VariableKind::Library || variable.kind == VariableKind::Helper) return;
    std::size_t inner = free_.size();
    while (inner > known_[static_cast<std::size_t>(piece.variable)].procedures &&
           free_[inner - 1].insert(variable.name).second)
      --inner;
  }

  void enterProcedure() { free_.emplace_back(); }

  void leaveProcedure(KernelLine& head) {
    std::string identifiers;
    for (const std::string_view name : free_.back()) identifiers.append(identifiers.empty() ? "" : ", ").append(name);
    head.comment += format("contextual environment {{{}}}", identifiers);
    free_.pop_back();
  }

 private:
  /// The names that one suggestion has led to.
  struct Family {
    std::vector<std::string> names;
    std::size_t tried = 0;
    std::size_t inScope = 0;
  };

  struct Known {
    /// How many are open where it is declared.
    std::size_t procedures = 0;
    Family* family = nullptr;
  };

  /// R, R1, R2 and so on, except that U goes on as V, W, U1, V1, W1.
  static std::string candidate(const std::string& stem, std::size_t index) {
    constexpr std::string_view letters = "UVW";
    const std::size_t round = stem == "U" ? index / letters.size() : index;
    const std::string start = stem == "U" ? std::string(1, letters[index % letters.size()]) : stem;
    return round == 0 ? start : start + std::to_string(round);
  }

  Table<VariableId, KernelVariable>& variables_;
  std::vector<Known> known_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, Family> families_;
  /// The free identifiers of each open procedure.
  std::vector<std::set<std::string_view>> free_;
};

}  // namespace

void nameVariables(KernelLines& kernel) {
  walkScopes(kernel, Unhider(kernel));
  walkScopes(kernel, Namer(kernel));
}

}  // namespace c488::oz
