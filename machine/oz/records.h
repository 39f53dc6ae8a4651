#pragma once

#include <vector>

#include "machine/oz/atoms.h"
#include "machine/oz/heap.h"

// Every record has one form: a literal if it has no fields, a list cell if it is '|'(1 2), and otherwise a record,
// with an arity unless it is a tuple. These functions take resolved values.

namespace c488::oz {

struct Field {
  Value feature;
  Value value;
};

Value labelOf(Value record);
std::size_t widthOf(Value record);
bool isTuple(Value value);
/// `X#Y`, `X#Y#Z` and so on.
inline bool isPair(Value value) { return isTuple(value) && labelOf(value) == pairAtom && widthOf(value) > 1; }
inline bool isPairOfTwo(Value value) { return isPair(value) && widthOf(value) == 2; }
Value featureAt(Value record, std::size_t index);
std::vector<Field> fieldsOf(Value record);
/// No value if the record lacks the feature.
Value fieldOf(Value record, Value feature, const Atoms& atoms);
/// Whether two objects of kind `Record` have the same label and features.
bool haveSameShape(Object& left, Object& right);

/// Sorts fields by feature. Of those with equal features the last is kept. False if any were equal.
bool sortFields(std::vector<Field>& fields, const Atoms& atoms);
/// The fields are sorted.
Value makeRecord(Heap& heap, Value label, std::span<const Field> fields);
Value makeTuple(Heap& heap, Value label, std::span<const Value> values);
Value makeList(Heap& heap, std::span<const Value> values);
/// A list of code points, from UTF-8.
Value makeString(Heap& heap, std::string_view text);
/// The list is known to be whole.
std::vector<Value> elementsOf(Value list);

}  // namespace c488::oz
