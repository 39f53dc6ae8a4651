#pragma once

#include "machine/oz/liveness.h"
#include "machine/oz/scheduler.h"

namespace c488::oz {

/// What a collection keeps for a display, beyond what the program can still use.
enum class Keeping : std::uint8_t {
  Nothing,
  Names,        ///< bound variables keep their identity, and dead slots are emptied
  Environments  ///< the same, but no slot of the program's own frames is dead
};

/// One copying collection, by Cheney's method, which needs no stack. A suspended thread lives only as long as a
/// variable that could wake it.
class Collection {
 public:
  Collection(Heap& heap, Atoms& atoms, Scheduler& scheduler, Liveness& liveness, const Instruction* code,
             Keeping keeping)
      : heap_(heap),
        atoms_(atoms),
        scheduler_(scheduler),
        liveness_(liveness),
        code_(code),
        keeping_(keeping),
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
  Keeping keeping_;
  std::vector<Heap::Chunk> old_;
  std::vector<Thread*> unscanned_;
  std::vector<Operand> slots_;
};

}  // namespace c488::oz
