#pragma once

#include <unordered_map>
#include <unordered_set>

#include "codegen/oz/program.h"
#include "machine/oz/machine.h"

namespace c488::oz {

/// A store variable, numbered in the order that they are first seen.
enum class StoreId : std::size_t {};

/// `X→x`.
struct Naming {
  std::string_view identifier;
  StoreId variable;

  bool operator==(const Naming&) const = default;
};
using Environment = std::vector<Naming>;

/// The store as the book draws it: every variable that the program has named, even those that it has finished with.
class StoreView {
 public:
  struct Variable {
    std::string name;
    /// Nothing while it is unbound.
    std::optional<std::string> value = {};
    /// For a record of variables, how it read when it was bound, with their values in their places.
    std::string whole = {};
    /// If it holds one of the program's procedures, that one's number and contextual environment.
    std::optional<std::size_t> procedure = {};
    Environment captured = {};
  };

  /// One pair of the mutable store.
  struct Cell {
    StoreId variable;
    std::string content;
  };

  /// What one step has done.
  struct Changes {
    /// New, or newly bound.
    std::vector<StoreId> variables;
    /// Those, and any whose value reads differently for it.
    std::vector<StoreId> texts;
    /// Places in `cells()`.
    std::vector<std::size_t> cells;
  };

  /// Only procedures before `ownProcedures` are shown with their code.
  StoreView(const Program& program, Machine& machine, std::size_t ownProcedures);

  /// The variable in a slot. The library passes bare values too, and one of those is given a variable first.
  StoreId variableIn(Value& slot, std::string_view identifier);
  /// With its unbound variables by their names.
  std::string textOf(Value value);
  /// Reads the machine's store again.
  Changes refresh();
  void keepValues(const std::function<void(Value&)>& keep);

  const Variable& operator[](StoreId id) const { return variables_[static_cast<std::size_t>(id)]; }
  std::size_t size() const { return variables_.size(); }
  const std::vector<Cell>& cells() const { return cells_; }
  /// "{K→k, X→k}".
  std::string describe(const Environment& environment) const;

 private:
  std::optional<StoreId> find(Value variable) const;
  std::string textOf(Value value, bool& mayChange);
  /// "f(x y)" or "h|t", as a kernel statement builds it. The library's records hold bare values.
  std::optional<std::string> recordOfVariables(Value value) const;
  /// Gives whether its text may change again.
  bool read(StoreId id);

  const Program& program_;
  Machine& machine_;
  std::size_t ownProcedures_;
  std::vector<Variable> variables_;
  std::vector<Value> values_;
  std::vector<StoreId> unsettled_;
  std::size_t refreshed_ = 0;
  std::vector<Cell> cells_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::unordered_set<std::string> names_;
  /// The name that each identifier's first variable has, or will have.
  std::unordered_set<std::string> stems_;
};

}  // namespace c488::oz
