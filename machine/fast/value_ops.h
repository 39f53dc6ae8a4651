#pragma once

#include "machine/fast/operands.h"

// Ops that compute, store, print and compare.

namespace c488::fast {

template <typename To, typename From>
struct Assign {
  To to;
  From from;

  Outcome perform(Hot& hot) const {
    Cell value = 0;
    if (!from.read(hot, value) || !to.write(hot, value)) return Outcome::Bail;
    hot.accumulator = value;
    return Outcome::Next;
  }
};

/// Works on cells, which are words plus `zero`. False if the result is not an integer.
template <Opcode opcode>
bool calculate(const RunState& state, Cell left, Cell right, Cell& result) {
  const std::int64_t zero = state.zero;
  std::int64_t cell = 0;
  if constexpr (opcode == Opcode::Add) {
    cell = std::int64_t{left} + right - zero;
  } else if constexpr (opcode == Opcode::Sub) {
    cell = std::int64_t{left} - right + zero;
  } else if constexpr (opcode == Opcode::Div) {
    // An UNDEFINED dividend is left to the reference engine, so 32-bit division cannot trap.
    if (right == state.zero || left == 0) return false;
    cell = static_cast<Word>(left - state.zero) / static_cast<Word>(right - state.zero) + zero;
  } else {
    cell = compute(opcode, left - zero, right - zero) + zero;
  }
  result = static_cast<Cell>(cell);
  return static_cast<std::uint64_t>(cell - 1) < state.greatest;
}

template <Opcode opcode, typename To, typename Left, typename Right>
struct Arithmetic {
  To to;
  Left left;
  Right right;

  Outcome perform(Hot& hot) const {
    Cell leftValue = 0;
    Cell rightValue = 0;
    Cell result = 0;
    if (!left.read(hot, leftValue) || !right.read(hot, rightValue) ||
        !calculate<opcode>(*hot.state, leftValue, rightValue, result) || !to.write(hot, result)) {
      return Outcome::Bail;
    }
    hot.accumulator = result;
    return Outcome::Next;
  }
};

enum class Relation : std::uint8_t { Less, NotLess, Equal, NotEqual };

constexpr Relation negated(Relation relation) {
  constexpr std::array opposites{Relation::NotLess, Relation::Less, Relation::NotEqual, Relation::Equal};
  return opposites[static_cast<std::size_t>(relation)];
}

template <Relation relation, typename Left, typename Right>
struct Branch {
  Link link;
  Left left;
  Right right;

  Outcome perform(const Hot& hot) const {
    Cell leftValue = 0;
    Cell rightValue = 0;
    if (!left.read(hot, leftValue) || !right.read(hot, rightValue)) return Outcome::Bail;
    const bool holds = relation == Relation::Less      ? leftValue < rightValue
                       : relation == Relation::NotLess ? leftValue >= rightValue
                       : relation == Relation::Equal   ? leftValue == rightValue
                                                       : leftValue != rightValue;
    return holds ? Outcome::Taken : Outcome::Next;
  }
};

template <Opcode opcode, typename From>
struct Print {
  From from;

  Outcome perform(const Hot& hot) const {
    Cell value = 0;
    if (!from.read(hot, value)) return Outcome::Bail;
    const auto word = static_cast<Word>(value - hot.state->zero);
    if constexpr (opcode == Opcode::PrintC) {
      hot.state->machine->output.put(static_cast<char>(word));
    } else {
      hot.state->machine->output.writeInteger(word);
    }
    return Outcome::Next;
  }
};

/// STORE to a computed address, which must be in the stack and beneath the position `settled`.
template <typename Where, typename From>
struct StoreThrough {
  Where where;
  From from;
  Word settled;

  Outcome perform(const Hot& hot) const {
    Cell target = 0;
    Cell value = 0;
    if (!where.read(hot, target) || !from.read(hot, value)) return Outcome::Bail;
    Cell* cells = hot.state->cells;
    const Address address = static_cast<Word>(target - hot.state->zero);
    if (address < hot.state->bottom - cells || address >= hot.fp - cells + settled) return Outcome::Bail;
    cells[address] = value;
    return Outcome::Next;
  }
};

/// LOAD from the address in the accumulator, which must be beneath the position `settled`.
struct LoadThrough {
  Word settled;

  Outcome perform(Hot& hot) const {
    const Address address = static_cast<Word>(hot.accumulator - hot.state->zero);
    if (address < 0 || address >= hot.fp - hot.state->cells + settled) return Outcome::Bail;
    hot.accumulator = hot.state->cells[address];
    return nextIf(hot.accumulator != 0);
  }
};

/// A subscript check whose result is needed as a number.
struct CheckSubscript {
  Range range;

  Outcome perform(Hot& hot) const {
    Cell index = 0;
    if (!range.locate(hot.accumulator, index)) return Outcome::Bail;
    hot.accumulator = index + hot.state->zero;
    return Outcome::Next;
  }
};

/// ADDR, when the address itself is needed.
struct RecordAddress {
  const DisplayEntry* entry;
  Word offset;

  Outcome perform(Hot& hot) const {
    hot.accumulator = (entry->value + static_cast<Cell>(offset)) & hot.state->greatest;
    return Outcome::Next;
  }
};

struct StackAddress {
  Word position;

  Outcome perform(Hot& hot) const {
    hot.accumulator = static_cast<Cell>(hot.fp + position - hot.state->cells) + hot.state->zero;
    return Outcome::Next;
  }
};

/// Reads a stack word that may be UNDEFINED.
struct Peek {
  Word position;

  Outcome perform(Hot& hot) const {
    hot.accumulator = hot.fp[position];
    return Outcome::Next;
  }
};

struct Park {
  Cell* scratch;

  Outcome perform(const Hot& hot) const {
    *scratch = hot.accumulator;
    return Outcome::Next;
  }
};

struct Unpark {
  const Cell* scratch;
  Word position;

  Outcome perform(const Hot& hot) const {
    hot.fp[position] = *scratch;
    return Outcome::Next;
  }
};

}  // namespace c488::fast
