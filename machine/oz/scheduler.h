#pragma once

#include <deque>
#include <map>

#include "machine/oz/heap.h"
#include "machine/oz/thread.h"

namespace c488::oz {

/// Thrown when one thread's calls need more room than a stack may have.
struct StackExhausted {};

/// Owns the threads, and gives them turns in a fixed order, by a clock that only the program moves.
class Scheduler {
 public:
  Scheduler(Heap& heap, std::size_t maxStackBytes) : heap_(heap), maxStack_(maxStackBytes / sizeof(Value)) {}

  /// A thread that is not yet queued, with room for a frame of `slots`.
  Thread& create(const Instruction* entry, std::size_t slots);
  void release(Thread& thread);
  /// Makes room for `slots` from the thread's frame on, and gives that frame's new place.
  Value* growStack(Thread& thread, std::size_t slots);
  /// Gives back the room that returns have left behind. The result is the bytes that the threads do use.
  std::size_t trimStacks();

  void makeRunnable(Thread& thread);
  void sleep(Thread& thread, std::int64_t milliseconds);
  void beginQuery(Thread& query);
  /// The thread goes on when no other can and no delay is pending, or when the others look endless.
  void awaitQuiet(Thread& thread);
  /// Ends any wait for a variable or a delay.
  void rouse(Thread& thread);
  /// A read-only variable that takes the value of `source` in the moment that it gets one.
  Value viewOf(Value source);
  /// The thread wakes when the variable is bound or, if it was not yet, needed.
  void addWaiter(Thread& thread, Value variable);
  void wake(Value waiters);
  void markNeeded(Value variable);
  /// The thread that an entry in a list of waiters stands for, unless it has woken since.
  Thread* waiterOf(Value entry);

  /// The thread whose turn it is, or null when the program is over.
  Thread* next();
  /// Work takes a little time, so that a busy thread cannot hold a delay off for ever.
  void account(StepCount steps) {
    time_ += steps;
    sinceQuery_ += steps;
  }
  std::int64_t milliseconds() const { return time_ / stepsPerMillisecond; }

  std::deque<Thread>& threads() { return threads_; }
  const std::deque<Thread>& threads() const { return threads_; }
  std::int64_t threadsCreated() const { return created_; }
  std::size_t threadsAlive() const { return threads_.size() - unused_.size(); }
  /// In words. A stack doubles as it grows.
  std::size_t largestStack() const { return largestStack_; }
  void restartNumbering() {
    created_ = -1;
    largestStack_ = 0;
  }
  std::size_t bytes() const { return bytes_; }

 private:
  static constexpr StepCount stepsPerMillisecond = 100'000;

  bool looksEndless() const;
  void moveStack(Thread& thread, std::size_t size);

  Heap& heap_;
  std::size_t maxStack_;
  std::deque<Thread> threads_;
  std::vector<Thread*> unused_;
  std::deque<Thread*> runnable_;
  std::multimap<StepCount, Thread*> sleeping_;
  Thread* awaitingQuiet_ = nullptr;
  Thread* query_ = nullptr;
  std::int64_t queryNumber_ = 0;
  StepCount sinceQuery_ = 0;
  bool hasGivenUpWaiting_ = false;
  std::vector<Thread*> waking_;
  StepCount time_ = 0;
  std::int64_t created_ = 0;
  std::size_t bytes_ = 0;
  std::size_t largestStack_ = 0;
};

}  // namespace c488::oz
