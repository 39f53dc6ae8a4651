#pragma once

#include <variant>

#include "machine/fast/op.h"

// Where an op finds a value or puts one. `read` and `write` return false where the instructions that they stand for
// might fault, or might touch code or a stack word that is not in memory yet.

namespace c488::fast {

struct Constant {
  Cell value;

  bool read(const Hot& /*hot*/, Cell& result) const {
    result = value;
    return true;
  }
};

struct Accumulator {
  static bool read(const Hot& hot, Cell& result) {
    result = hot.accumulator;
    return true;
  }

  /// Every op that writes leaves its result in the accumulator as well.
  static bool write(const Hot& /*hot*/, Cell /*value*/) { return true; }
};

/// A word of the current record, or of the stack above it.
struct Local {
  Word position;

  bool read(const Hot& hot, Cell& result) const {
    result = hot.fp[position];
    return result != 0;
  }

  bool write(const Hot& hot, Cell value) const {
    hot.fp[position] = value;
    return true;
  }
};

/// A word of any record that the display points at.
struct Outer {
  const DisplayEntry* entry;
  Word offset;
  /// The record must start more than this far beneath the frame pointer.
  Word clearance;

  bool isClear(const Hot& hot) const { return hot.fp - entry->record > clearance; }
  Cell* cell() const { return entry->record + offset; }
  bool read(const Hot& hot, Cell& result) const { return isClear(hot) && (result = *cell()) != 0; }

  bool write(const Hot& hot, Cell value) const {
    if (!isClear(hot) || cell() < hot.state->bottom) return false;
    *cell() = value;
    return true;
  }
};

/// One dimension's bounds. UNDEFINED is below any of them.
struct Range {
  Cell low;
  Cell count;

  bool locate(Cell subscript, Cell& index) const {
    index = subscript - low;
    return index < count;
  }
};

struct LocalSubscript {
  Word position;
  Range range;

  bool locate(const Hot& hot, Cell& index) const { return range.locate(hot.fp[position], index); }
};

struct OuterSubscript {
  Outer variable;
  Range range;

  bool locate(const Hot& hot, Cell& index) const {
    return variable.isClear(hot) && range.locate(*variable.cell(), index);
  }
};

struct ComputedSubscript {
  Range range;

  bool locate(const Hot& hot, Cell& index) const { return range.locate(hot.accumulator, index); }
};

template <typename Row, typename Column>
struct Subscripts {
  Row row;
  Column column;

  bool locate(const Hot& hot, Cell& index) const {
    Cell rowIndex = 0;
    if (!row.locate(hot, rowIndex) || !column.locate(hot, index)) return false;
    index += rowIndex * column.range.count;
    return true;
  }
};

template <typename Subscript>
struct Element {
  /// Its offset is not negative, and its clearance covers the last element.
  Outer array;
  Subscript subscript;

  bool read(const Hot& hot, Cell& result) const {
    Cell index = 0;
    return subscript.locate(hot, index) && array.isClear(hot) && (result = array.cell()[index]) != 0;
  }

  bool write(const Hot& hot, Cell value) const {
    Cell index = 0;
    if (!subscript.locate(hot, index) || !array.isClear(hot)) return false;
    array.cell()[index] = value;
    return true;
  }
};

using VectorElement = Element<LocalSubscript>;
using ComputedElement = Element<ComputedSubscript>;
using MatrixElement = Element<Subscripts<LocalSubscript, LocalSubscript>>;
// A subscript in a scratch cell counts as one in an outer record, so these cover every other element.
using OuterVectorElement = Element<OuterSubscript>;
using OuterMatrixElement = Element<Subscripts<OuterSubscript, OuterSubscript>>;
using ComputedMatrixElement = Element<Subscripts<OuterSubscript, ComputedSubscript>>;

// The table of shapes. Each op has one handler for every combination of the kinds that its operands may take.
using Variable = std::variant<Accumulator, Local, Outer>;
using Simple = std::variant<Constant, Accumulator, Local, Outer>;
using Comparand = std::variant<Constant, Accumulator, Local, Outer, VectorElement, ComputedElement>;
using Factor = std::variant<Constant, Accumulator, Local, Outer, VectorElement, ComputedElement, MatrixElement>;
using Destination = std::variant<Accumulator, Local, Outer, VectorElement, ComputedElement, MatrixElement,
                                 OuterVectorElement, OuterMatrixElement, ComputedMatrixElement>;
using Source = std::variant<Constant, Accumulator, Local, Outer, VectorElement, ComputedElement, MatrixElement,
                            OuterVectorElement, OuterMatrixElement, ComputedMatrixElement>;

/// The same operand as one of a smaller set of kinds, if it is one.
template <typename Narrow, typename Wide>
std::optional<Narrow> narrowed(const Wide& operand) {
  return std::visit(
      []<typename Kind>(const Kind& kind) -> std::optional<Narrow> {
        if constexpr (std::is_constructible_v<Narrow, std::in_place_type_t<Kind>, Kind>) {
          return Narrow{kind};
        } else {
          return std::nullopt;
        }
      },
      operand);
}

}  // namespace c488::fast
