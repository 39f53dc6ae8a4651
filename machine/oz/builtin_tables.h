#pragma once

#include "machine/oz/builtins.h"
#include "machine/oz/chunks.h"
#include "machine/oz/operations.h"

// The built-in procedures, by subject.

namespace c488::oz {

std::span<const Builtin> textBuiltins();
std::span<const Builtin> threadBuiltins();
std::span<const Builtin> numberBuiltins();
std::span<const Builtin> recordBuiltins();
std::span<const Builtin> stateBuiltins();
std::span<const Builtin> fileBuiltins();

/// A string as UTF-8, or nothing if the thread must stop.
std::optional<std::string> textOf(Machine& machine, Value list, std::string_view operation);

inline Value doneIf(bool completed) { return completed ? unitName : Value(); }

template <Kind kind>
bool isA(Value value) {
  return is(value, kind);
}

template <bool (*holds)(Value)>
Value test(Machine& /*machine*/, Arguments& arguments) {
  return Value::boolean(holds(resolved(arguments[0])));
}

}  // namespace c488::oz
