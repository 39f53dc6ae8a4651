#include "machine/oz/collector.h"

#include <algorithm>

namespace c488::oz {

void Collection::keep(Value& value) {
  if (!value) return;
  if (keeping_ == Keeping::Nothing) value = resolved(value);
  if (value.isAtom()) atoms_.mark(value);
  if (!value.isObject()) return;
  if (!value->isForwarded()) {
    const std::size_t size = value->size();
    Object* copy = heap_.allocate(value->header, size);
    std::copy_n(value->slots(), size, copy->slots());
    value->header = Value(copy).bits();
  }
  value = value->forwardedTo();
}

void Collection::keep(Thread& thread) {
  if (!thread.isReachable) unscanned_.push_back(&thread);
  thread.isReachable = true;
}

void Collection::scan(Thread& thread) {
  keep(thread.awaited);
  keep(thread.unfinished);
  keep(thread.thrown);
  keep(thread.handle);
  auto catcher = thread.catchers.rbegin();
  for (Activation frame = thread.at; frame.ip != nullptr; frame = frame.caller()) {
    const std::vector<Operand>* live = &liveness_.before(frame.ip - code_);
    // A handler may need what the rest of its `try` does not.
    for (; catcher != thread.catchers.rend() && catcher->frame == frame.fp - thread.stack.data(); ++catcher) {
      const std::vector<Operand>& more = liveness_.before(catcher->handler - code_);
      std::vector<Operand> both;
      std::set_union(live->begin(), live->end(), more.begin(), more.end(), std::back_inserter(both));
      slots_ = std::move(both);
      live = &slots_;
    }
    for (const Operand slot : *live) keep(frame.fp[slot]);
    for (Operand slot = 0; keeping_ != Keeping::Nothing && slot < frame.ip->frameSize; ++slot) {
      if (std::binary_search(live->begin(), live->end(), slot)) continue;
      if (keeping_ == Keeping::Names || frame.ip->inLibrary) frame.fp[slot] = {};
      keep(frame.fp[slot]);
    }
  }
}

void Collection::keepWaiters(Value& waiters) {
  // The list belongs to one variable, so its stale entries can be cut out before it is copied.
  for (Value* link = &waiters; *link;) {
    if ((*link)->head().isObject()) {
      link = &(*link)->tail();
    } else if (Thread* thread = scheduler_.waiterOf((*link)->head())) {
      keep(*thread);
      link = &(*link)->tail();
    } else {
      *link = (*link)->tail();
    }
  }
}

void Collection::scan(Object& object) {
  if (object.isRaw()) return;
  if (object.kind() == Kind::Unbound) keepWaiters(object.content());
  for (Value& slot : object.slotsFrom(0)) keep(slot);
}

void Collection::finish() {
  using enum Thread::State;
  for (Thread& thread : scheduler_.threads()) {
    if (thread.state != Unused &&
        (thread.isQuery || thread.handle || (thread.state != Suspended && thread.state != AwaitingNeed)))
      keep(thread);
  }

  std::size_t chunk = 0;
  std::size_t offset = 0;
  for (;;) {
    if (!unscanned_.empty()) {
      Thread& thread = *unscanned_.back();
      unscanned_.pop_back();
      scan(thread);
    } else if (chunk < heap_.chunkCount() && heap_.startOf(chunk) + offset < heap_.endOf(chunk)) {
      auto* object = reinterpret_cast<Object*>(heap_.startOf(chunk) + offset);
      offset += object->size() + 1;
      scan(*object);
    } else if (chunk + 1 < heap_.chunkCount()) {
      ++chunk;
      offset = 0;
    } else {
      break;
    }
  }

  for (Thread& thread : scheduler_.threads()) {
    if (thread.state != Unused && !thread.isReachable) scheduler_.release(thread);
    thread.isReachable = false;
  }
  atoms_.sweep();
  heap_.recycle(std::move(old_));
}

}  // namespace c488::oz
