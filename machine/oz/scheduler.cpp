#include "machine/oz/scheduler.h"

#include <utility>

#include "machine/huge_pages.h"
#include "machine/oz/thrown.h"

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
  thread.isQuery = thread.mustHold = thread.isTerminated = thread.mustRaise = false;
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
  thread.awaited = thread.unfinished = thread.thrown = thread.handle = {};
  unused_.push_back(&thread);
}

void Scheduler::moveStack(Thread& thread, std::size_t size) {
  const std::ptrdiff_t frame = thread.frameOffset();
  const std::size_t before = bytesOf(thread);
  thread.stack.resize(size);
  askForHugePages(thread.stack.data(), size * sizeof(Value));
  thread.at.fp = thread.stack.data() + frame;
  bytes_ = bytes_ - before + bytesOf(thread);
  largestStack_ = std::max(largestStack_, size);
}

Value* Scheduler::growStack(Thread& thread, std::size_t slots) {
  const std::size_t needed = thread.frameOffset() + slots;
  if (needed > maxStack_) throw StackExhausted{};
  moveStack(thread, std::clamp(2 * thread.stack.size(), needed, maxStack_));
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

void Scheduler::rouse(Thread& thread) {
  if (thread.state == Thread::State::Runnable || (thread.state == Thread::State::Held && thread.mustHold)) return;
  std::erase_if(sleeping_, [&](const auto& sleeper) { return sleeper.second == &thread; });
  ++thread.ticket;
  makeRunnable(thread);
}

void Scheduler::beginQuery(Thread& query) {
  query.isQuery = true;
  query_ = &query;
  queryNumber_ = query.number;
  sinceQuery_ = 0;
}

// A query may well be slow. Threads that outlive it get less time, and little once they have been given up on before.
bool Scheduler::looksEndless() const {
  const bool queryGoesOn = query_->number == queryNumber_ && query_->state != Thread::State::Unused;
  const std::int64_t milliseconds = queryGoesOn ? 10'000 : hasGivenUpWaiting_ ? 10 : 500;
  return sinceQuery_ > milliseconds * stepsPerMillisecond;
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

// Among the source's waiters it is the entry `View|Source`.
Value Scheduler::viewOf(Value source) {
  const Value view = heap_.variable();
  view->header |= Object::readOnlyFlag;
  source->content() = heap_.cons(heap_.cons(view, source), source->content());
  return view;
}

void Scheduler::wake(Value waiters) {
  std::vector<Value> later;
  while (waiters || !later.empty()) {
    if (!waiters) {
      waiters = later.back();
      later.pop_back();
      continue;
    }
    const Value entry = std::exchange(waiters, waiters->tail())->head();
    if (entry.isSmall()) {
      Thread* thread = waiterOf(entry);
      if (thread == nullptr) continue;
      ++thread->ticket;
      waking_.push_back(thread);
    } else if (const Value source = resolved(entry->tail()); is(source, Kind::Unbound) && !isFailed(source)) {
      source->content() = heap_.cons(entry, source->content());
    } else {
      entry->head()->setKind(Kind::Bound);
      later.push_back(std::exchange(entry->head()->content(), source));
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
  // However long it is, one delay counts for little, so that only a loop of them looks endless.
  constexpr StepCount stepsForADelay = stepsPerMillisecond / 5;
  for (;;) {
    if (runnable_.empty() && !sleeping_.empty()) {
      time_ = std::max(time_, sleeping_.begin()->first);
      sinceQuery_ += stepsForADelay;
    }
    for (; !sleeping_.empty() && sleeping_.begin()->first <= time_; sleeping_.erase(sleeping_.begin()))
      makeRunnable(*sleeping_.begin()->second);
    if (awaitingQuiet_ != nullptr && (runnable_.empty() || looksEndless())) {
      hasGivenUpWaiting_ = !runnable_.empty();
      makeRunnable(*std::exchange(awaitingQuiet_, nullptr));
    }
    if (runnable_.empty()) return nullptr;
    Thread* thread = runnable_.front();
    runnable_.pop_front();
    if (!thread->mustHold) return thread;
    thread->state = Thread::State::Held;
  }
}

}  // namespace c488::oz
