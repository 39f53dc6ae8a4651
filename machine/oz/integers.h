#pragma once

#include <string>

#include "machine/oz/heap.h"
#include "machine/oz/opcode.h"

// Integers of any size. One that fits a small value is always small, so equal integers have equal words.

namespace c488::oz::integers {

/// Add, Subtract, Multiply, Div or Mod. A divisor must not be 0.
Value calculate(Heap& heap, Opcode operation, Value left, Value right);
Value power(Heap& heap, Value base, std::int64_t exponent);
/// Below, at or above 0, as `left` is to `right`.
int compare(Value left, Value right);

Value parse(Heap& heap, std::string_view digits);
/// `whole` is finite, and has no fraction.
Value fromFloat(Heap& heap, double whole);
double toFloat(Value integer);
/// With `~` for minus.
std::string toText(Value integer, Heartbeat& heartbeat);

}  // namespace c488::oz::integers
