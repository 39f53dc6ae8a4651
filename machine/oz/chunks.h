#pragma once

#include "machine/oz/shared_table.h"

// A chunk is a sealed record: a program sees only its features, and it equals nothing but itself. The library makes
// objects, classes, locks and functors by sealing closures and cells. The machine looks inside only these:
//
//   object(Closure …)         a call of the object is a call of its closure
//   class(Methods Other Features …)
//                             a message's label chooses the method. Methods and Features are shared tables, whose
//                             items are `member(Owner Value)`, or `member(Owner)` for a feature with no value
//   array(Low Items)          `A.I` and `A.I := X` use the tuple in place
//   dictionary(Count Buckets) the same, by a hash table whose buckets are lists of `Key|Item`

namespace c488::oz {

struct Chunk {
  Value value;

  /// An atom.
  Value type() const { return value->slot(0); }
  /// An atom for displays, or `unit`.
  Value name() const { return value->slot(1); }
  Value features() const { return value->slot(2); }
  std::span<Value> parts() const { return value->slotsFrom(3); }
};

inline bool isChunkOf(Value value, Value type) { return is(value, Kind::Chunk) && Chunk{value}.type() == type; }
inline bool isContainer(Value value) { return isChunkOf(value, arrayAtom) || isChunkOf(value, dictionaryAtom); }

/// The label of `inside` is the type, and its fields are the parts.
Value seal(Heap& heap, Value inside, Value name, Value features);
/// The value of a class's method or feature, or no value.
inline Value memberOf(Value table, Value label) {
  const Value member = shared_table::find(table, label);
  return member && member->fields().size() == 2 ? member->fields()[1] : Value();
}

/// What `.` gives for a record or a chunk, or no value.
Value lookUp(Value holder, Value feature, const Atoms& atoms);

/// Where an array or a dictionary keeps the item, or null.
Value* placeOf(Chunk container, Value key);
/// The key must be new to it.
void addEntry(Heap& heap, Chunk dictionary, Value key, Value item);
void removeEntry(Chunk dictionary, Value key);
std::vector<Field> entriesOf(Chunk dictionary);

}  // namespace c488::oz
