#pragma once

#include "machine/oz/heap.h"
#include "machine/oz/thread.h"

// An exception in flight is a hidden heap object that also holds the fault that it would become. Each `catch` and
// `finally` keeps its own, so what is raised and caught meanwhile cannot change it.

namespace c488::oz {

Value makeThrown(Heap& heap, Value exception, const Trouble& trouble);
Value exceptionOf(Value thrown);
Trouble troubleOf(Value thrown);

// A failed value is a read-only variable that will never be bound. Whoever needs it gets an exception instead, which it
// keeps in a cell, in place of waiters.

Value makeFailed(Heap& heap, Value thrown);
inline bool isFailed(Value value) {
  return is(value, Kind::Unbound) && value->content() && is(value->content()->head(), Kind::Cell);
}
inline Value thrownBy(Value failed) { return failed->content()->head()->content(); }

}  // namespace c488::oz
