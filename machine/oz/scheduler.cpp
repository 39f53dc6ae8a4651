#include "machine/oz/scheduler.h"

#include <utility>

#include "machine/huge_pages.h"

namespace c488::oz {
namespace {

constexpr unsigned ticketBits = 32;
/// A stack of no more words than this is not worth giving back.
constexpr std::size_t smallStack = 256;

std::size_t bytesOf(const Thread& thread) { return sizeof(Thread) + thread.stack.size() * sizeof(Value); }

}  // namespace

Thread& Scheduler::create(const Instruction* entry, std::size_t slots) {
  if (unused_.empty()) {
    unused_.push_back(&threads_.emplace_back());
    threads_.back().index = static_cast<std::uint32_t>(threads_.size() - 1);
  }
  Thread& thread = *unused_.back();
  unused_.pop_back();
  thread.number = ++created_;
  thread.isQuery = false;
  if (thread.stack.size() < FrameHeader::words + slots) thread.stack = Stack(FrameHeader::words + slots);
  bytes_ += bytesOf(thread);
  largestStack_ = std::max(largestStack_, FrameHeader::words + slots);
  thread.at = {entry, thread.stack.data() + FrameHeader::words};
  FrameHeader{}.writeBeneath(thread.at.fp);
  return thread;
}

void Scheduler::release(Thread& thread) {
  bytes_ -= bytesOf(thread);
  if (thread.stack.size() > smallStack) thread.stack = {};
  thread.state = Thread::State::Unused;
  ++thread.ticket;
  thread.catchers.clear();
  thread.awaited = thread.unfinished = thread.thrown = {};
  unused_.push_back(&thread);
}

void Scheduler::moveStack(Thread& thread, std::size_t size) {
  Stack moved(size);
  askForHugePages(moved.data(), size * sizeof(Value));
  std::copy_n(thread.stack.data(), thread.stackInUse(), moved.data());
  thread.at.fp = moved.data() + (thread.at.fp - thread.stack.data());
  bytes_ -= bytesOf(thread);
  thread.stack = std::move(moved);
  bytes_ += bytesOf(thread);
  largestStack_ = std::max(largestStack_, size);
}

Value* Scheduler::growStack(Thread& thread, std::size_t slots) {
  const std::size_t needed = thread.at.fp - thread.stack.data() + slots;
  if (needed > maxStack_) throw StackExhausted{};
  // Both stacks exist while one is copied, so the last step is taken from no further than halfway.
  const std::size_t doubled = std::max(needed, 2 * thread.stack.size());
  moveStack(thread, 2 * doubled > maxStack_ ? maxStack_ : doubled);
  return thread.at.fp;
}

std::size_t Scheduler::trimStacks() {
  std::size_t bytesInUse = 0;
  for (Thread& thread : threads_) {
    if (thread.state == Thread::State::Unused) continue;
    const std::size_t inUse = thread.stackInUse();
    if (thread.stack.size() > 8 * std::max(inUse, smallStack)) moveStack(thread, 2 * inUse);
    bytesInUse += sizeof(Thread) + inUse * sizeof(Value) + thread.catchers.size() * sizeof(Thread::Catcher);
  }
  return bytesInUse;
}

void Scheduler::makeRunnable(Thread& thread) {
  thread.state = Thread::State::Runnable;
  runnable_.push_back(&thread);
}

void Scheduler::sleep(Thread& thread, std::int64_t milliseconds) {
  // Sleepers that are due in the same millisecond wake in the order that they fell asleep.
  constexpr std::int64_t endOfTime = INT64_MAX / stepsPerMillisecond / 2;
  thread.state = Thread::State::Sleeping;
  sleeping_.emplace(
      std::min(this->milliseconds() + std::max<std::int64_t>(milliseconds, 0), endOfTime) * stepsPerMillisecond,
      &thread);
}

void Scheduler::awaitQuiet(Thread& thread) {
  thread.state = Thread::State::AwaitingQuiet;
  awaitingQuiet_ = &thread;
}

void Scheduler::addWaiter(Thread& thread, Value variable) {
  thread.awaited = variable;
  variable->content() =
      heap_.cons(Value::small(std::int64_t{thread.index} << ticketBits | thread.ticket), variable->content());
}

Thread* Scheduler::waiterOf(Value entry) {
  Thread& thread = threads_[entry.asSmall() >> ticketBits];
  return thread.ticket == static_cast<std::uint32_t>(entry.asSmall()) ? &thread : nullptr;
}

void Scheduler::wake(Value waiters) {
  for (; waiters; waiters = waiters->tail()) {
    if (Thread* thread = waiterOf(waiters->head())) {
      ++thread->ticket;
      waking_.push_back(thread);
    }
  }
  // The list has the latest first, but whoever has waited longest should run first.
  for (; !waking_.empty(); waking_.pop_back()) makeRunnable(*waking_.back());
}

void Scheduler::markNeeded(Value variable) {
  if (variable->isNeeded()) return;
  variable->header |= Object::neededFlag;
  wake(std::exchange(variable->content(), {}));
}

Thread* Scheduler::next() {
  if (runnable_.empty() && !sleeping_.empty()) time_ = std::max(time_, sleeping_.begin()->first);
  for (; !sleeping_.empty() && sleeping_.begin()->first <= time_; sleeping_.erase(sleeping_.begin()))
    makeRunnable(*sleeping_.begin()->second);
  if (runnable_.empty() && awaitingQuiet_ != nullptr) makeRunnable(*std::exchange(awaitingQuiet_, nullptr));
  if (runnable_.empty()) return nullptr;
  Thread* thread = runnable_.front();
  runnable_.pop_front();
  return thread;
}

}  // namespace c488::oz
