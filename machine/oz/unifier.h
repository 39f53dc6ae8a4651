#pragma once

#include <vector>

#include "machine/oz/value.h"

namespace c488::oz {

/// Unifies without recursion, and ends on cyclic values: two structures that have been paired are treated as one
/// until the work is done.
class Unifier {
 public:
  /// A variable that has been bound, as it was before.
  struct Binding {
    Object* variable;
    Value waiters;
  };

  /// False if the values differ. What was bound up to then stays bound.
  bool unify(Value left, Value right);
  /// Takes back the bindings of the last `unify`.
  void undo();

  const std::vector<Binding>& bindings() const { return bindings_; }
  /// After a failure, the two parts that differ.
  const std::pair<Value, Value>& clash() const { return clash_; }
  std::int64_t pairsCompared() const { return pairsCompared_; }

 private:
  bool unifyOne(Value left, Value right);

  std::vector<std::pair<Value, Value>> work_;
  std::vector<Binding> bindings_;
  std::vector<std::pair<Object*, std::uint64_t>> paired_;
  std::pair<Value, Value> clash_;
  std::int64_t pairsCompared_ = 0;
};

}  // namespace c488::oz
