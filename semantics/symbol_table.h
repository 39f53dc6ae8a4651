#pragma once

#include <span>
#include <vector>

#include "codegen/program_map.h"
#include "semantics/names.h"

namespace c488 {

/// One of the three ids is set.
struct Symbol {
  Name name;
  VariableId variable = VariableId::None;
  RoutineId routine = RoutineId::None;
  ConstantId constant = ConstantId::None;
};

/// The declarations in force. Finding one takes the same time however many scopes are open.
class SymbolTable {
 public:
  void openScope() { scopeStarts_.push_back(entries_.size()); }

  void closeScope() {
    for (; entries_.size() > scopeStarts_.back(); entries_.pop_back(), shadowed_.pop_back()) {
      innermost_[index(entries_.back().name.id)] = shadowed_.back();
    }
    scopeStarts_.pop_back();
  }

  void declare(const Symbol& symbol) {
    const std::size_t name = index(symbol.name.id);
    if (name >= innermost_.size()) innermost_.resize(2 * name + 1, none);
    shadowed_.push_back(innermost_[name]);
    innermost_[name] = static_cast<std::uint32_t>(entries_.size());
    entries_.push_back(symbol);
  }

  const Symbol* find(NameId name) const {
    return index(name) < innermost_.size() && innermost_[index(name)] != none ? &entries_[innermost_[index(name)]]
                                                                              : nullptr;
  }

  const Symbol* findInThisScope(NameId name) const {
    const Symbol* symbol = find(name);
    return symbol != nullptr && symbol >= entries_.data() + scopeStarts_.back() ? symbol : nullptr;
  }

  std::span<const Symbol> all() const { return entries_; }
  std::span<const Symbol> thisScope() const { return all().subspan(scopeStarts_.back()); }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  static std::size_t index(NameId name) { return static_cast<std::size_t>(name); }

  std::vector<Symbol> entries_;
  /// For each entry, the one that it hides.
  std::vector<std::uint32_t> shadowed_;
  /// For each name, its visible entry.
  std::vector<std::uint32_t> innermost_;
  std::vector<std::size_t> scopeStarts_;
};

}  // namespace c488
