#pragma once

#include "machine/oz/machine.h"

// The operators, on any values. Each gives no value if it has suspended the thread or raised an exception.

namespace c488::oz {

/// Add to Mod.
Value calculate(Machine& machine, Opcode operation, Value left, Value right);
Value negate(Machine& machine, Value number);
/// Equal to AtLeast.
Value compare(Machine& machine, Opcode comparison, Value left, Value right);
Value select(Machine& machine, Value holder, Value feature);
/// `container.key := item`. Gives the item that was there.
Value put(Machine& machine, Value container, Value key, Value item);
/// `@` and `:=` on what is no cell, but may be `Container#Key`.
Value access(Machine& machine, Value reference);
Value exchange(Machine& machine, Value reference, Value item);
/// `parts` are a feature and a value for each field.
Value computeRecord(Machine& machine, Value label, std::span<const Value> parts);

bool raiseNoMatch(Machine& machine, Value subject);
bool raiseNoElse(Machine& machine);

/// Each resolves the value, and is false unless it is bound and of the right kind.
bool needKind(Machine& machine, Value& value, bool (*isRight)(Value), std::string_view operation,
              std::string_view wanted);
bool needRecord(Machine& machine, Value& value, std::string_view operation);
/// A record or a chunk.
bool needHolder(Machine& machine, Value& value, std::string_view operation);
bool needFeature(Machine& machine, Value& value, std::string_view operation);
bool needLiteral(Machine& machine, Value& value, std::string_view operation);
bool needCell(Machine& machine, Value& value, std::string_view operation);

}  // namespace c488::oz
