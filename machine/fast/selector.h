#pragma once

#include "machine/fast/op_writer.h"
#include "machine/fast/value.h"

namespace c488::fast {

/// Chooses as few ops for a formula as the table of shapes allows. `i := i + 1` fits Arithmetic<Add, Local, Local,
/// Constant> whole; a deeper formula goes through the accumulator. One selector serves one statement.
class Selector {
 public:
  /// Memory is up to date beneath the position `settled`. `scratch` points at the memory's scratch cells.
  Selector(OpWriter& writer, Machine& machine, const DisplayEntry& scratch, Level anchor, Word settled)
      : writer_(writer), machine_(machine), scratch_(scratch), anchor_(anchor), settled_(settled) {}

  void push(const Value& value, Word position);
  /// Computes a value into a scratch cell.
  Cell* park(const Value& value);
  void store(const Value& address, const Value& value);
  void print(Opcode opcode, const Value& value);
  /// A branch that is taken when `condition` is true, or when it is false, as `sense` says.
  Link& branch(const Value& condition, bool sense);

 private:
  /// A word in memory that an operand can name, once `subscript`, if there is one, is in the accumulator.
  struct Place {
    Source operand;
    const Value* subscript = nullptr;
    /// For a `ComputedMatrixElement`, a first subscript that must be parked before that.
    const Value* row = nullptr;
  };

  std::optional<Place> placeAt(const Value& address) const;
  std::optional<Place> elementAt(const Value& address) const;
  std::optional<Place> placeOf(const Value& value) const;
  std::optional<Place> matrixElementAt(const Value& base, const Value& column) const;
  template <typename Subscript>
  std::optional<Subscript> subscriptOf(const Value& index) const;
  /// Emits whatever must run before the place can be named.
  Source prepared(const Place& place);
  std::optional<Outer> outer(const Value& record, std::int64_t length) const;
  Range rangeOf(Bounds bounds) const;

  /// An operand of the wanted kinds that needs no op before it, if there is one.
  template <typename Kinds>
  std::optional<Kinds> direct(const Value& value) const;
  /// An operand of the wanted kinds, which may depend on the accumulator.
  template <typename Kinds>
  Kinds operand(const Value& value);
  template <typename LeftKinds, typename RightKinds>
  std::pair<LeftKinds, RightKinds> operands(const Value& left, const Value& right);

  void compute(const Value& value, const Variable& to);
  void calculate(const Value& value, const Variable& to);
  Outer parked(const Value& value);

  OpWriter& writer_;
  Machine& machine_;
  const DisplayEntry& scratch_;
  Level anchor_;
  Word settled_;
  Word scratchUsed_ = 0;
};

}  // namespace c488::fast
