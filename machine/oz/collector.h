#pragma once

#include "machine/oz/liveness.h"
#include "machine/oz/scheduler.h"

namespace c488::oz {

/// One copying collection, by Cheney's method, which needs no stack. A suspended thread lives only as long as a
/// variable that could wake it.
class Collection {
 public:
  /// If `forDisplay`, bound variables keep their identity and dead slots are emptied.
  Collection(Heap& heap, Atoms& atoms, Scheduler& scheduler, Liveness& liveness, const Instruction* code,
             bool forDisplay)
      : heap_(heap),
        atoms_(atoms),
        scheduler_(scheduler),
        liveness_(liveness),
        code_(code),
        forDisplay_(forDisplay),
        old_(heap.flip()) {}

  void keep(Value& value);
  /// Keeps the threads that can run, and everything that the roots lead to. The rest is freed.
  void finish();

 private:
  void keep(Thread& thread);
  void scan(Thread& thread);
  void scan(Object& object);
  void keepWaiters(Value& waiters);

  Heap& heap_;
  Atoms& atoms_;
  Scheduler& scheduler_;
  Liveness& liveness_;
  const Instruction* code_;
  bool forDisplay_;
  std::vector<Heap::Chunk> old_;
  std::vector<Thread*> unscanned_;
  std::vector<Operand> slots_;
};

}  // namespace c488::oz
