#pragma once

#include "machine/oz/heap.h"
#include "machine/oz/thread.h"

// An exception in flight is a hidden heap object that also holds the fault that it would become. Each `catch` and
// `finally` keeps its own, so what is raised and caught meanwhile cannot change it.

namespace c488::oz {

Value makeThrown(Heap& heap, Value exception, const Trouble& trouble);
Value exceptionOf(Value thrown);
Trouble troubleOf(Value thrown);

}  // namespace c488::oz
