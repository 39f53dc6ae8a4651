#pragma once

#include <vector>

#include "machine/fault.h"
#include "machine/oz/code.h"
#include "machine/zeroed_array.h"

namespace c488::oz {

/// The two words beneath a frame's slots.
struct FrameHeader {
  static constexpr std::ptrdiff_t words = 2;

  /// Null in a thread's first frame.
  const Instruction* returnTo;
  /// The program's latest last call in this frame, if it has made one.
  const Instruction* lastCall;

  static FrameHeader of(const Value* fp) { return {fp[-2].pointer<Instruction>(), fp[-1].pointer<Instruction>()}; }
  static void setLastCall(Value* fp, const Instruction* call) { fp[-1] = Value(call); }
  void writeBeneath(Value* fp) const {
    fp[-2] = Value(returnTo);
    setLastCall(fp, lastCall);
  }
};

/// A frame, and the instruction that it will run next.
struct Activation {
  const Instruction* ip;
  Value* fp;

  /// Its `ip` is null if there is no caller.
  Activation caller() const {
    const Instruction* back = FrameHeader::of(fp).returnTo;
    return {back, back == nullptr ? nullptr : fp - FrameHeader::words - back->frameSize};
  }
};

/// Why a thread stopped short, and where.
struct Trouble {
  FaultCode code;
  std::string message;
  /// Instruction numbers: the one at fault, then the calls that led to it, innermost first.
  std::vector<std::int32_t> chain;
};

/// Room for a thread's frames. Pages that no frame has reached cost nothing.
class Stack {
 public:
  Stack() = default;
  explicit Stack(std::size_t size) : words_(size), size_(size) {}

  Value* data() const { return words_.data(); }
  Value* end() const { return data() + size_; }
  std::size_t size() const { return size_; }
  void resize(std::size_t size) {
    words_.resize(size);
    size_ = size;
  }

 private:
  ZeroedArray<Value> words_;
  std::size_t size_ = 0;
};

struct Thread {
  enum class State : std::uint8_t { Unused, Runnable, Suspended, AwaitingNeed, Sleeping, AwaitingQuiet, Held };

  struct Catcher {
    const Instruction* handler;
    std::ptrdiff_t frame;
  };

  /// Changes whenever the thread wakes, which cancels its place in the lists of other variables.
  std::uint32_t ticket = 0;
  /// Its place in the scheduler's table, which is reused, and its number, which is not.
  std::uint32_t index = 0;
  std::int64_t number = 0;
  State state = State::Unused;
  bool isQuery = false;
  bool isReachable = false;
  /// By `Thread.suspend`: it is `Held` when its turn comes.
  bool mustHold = false;
  /// By `Thread.terminate`, whose exception ends it without a report.
  bool isTerminated = false;
  /// Another thread has left an exception for it, in `thrown`.
  bool mustRaise = false;
  Activation at{};
  Stack stack;
  std::vector<Catcher> catchers;
  Value awaited;
  /// What is left to do of a suspended instruction that walks a long value, so that it need not start again.
  Value unfinished;
  /// The exception in flight: see thrown.h.
  Value thrown;
  /// What `Thread.this` gives, once it has been asked.
  Value handle;

  /// Of the top frame. Unlike its address, it stays the same when the stack is moved.
  std::ptrdiff_t frameOffset() const { return at.fp - stack.data(); }
  std::size_t stackInUse() const { return frameOffset() + at.ip->frameSize; }

  std::vector<std::int32_t> callChain(const Instruction* code, std::size_t most = SIZE_MAX) const {
    std::vector<std::int32_t> chain;
    for (Activation frame = at; frame.ip != nullptr && chain.size() < most; frame = frame.caller()) {
      chain.push_back(static_cast<std::int32_t>(frame.ip - code) - (frame.fp == at.fp ? 0 : 1));
      if (const Instruction* call = FrameHeader::of(frame.fp).lastCall)
        chain.push_back(static_cast<std::int32_t>(call - code));
    }
    return chain;
  }
};

}  // namespace c488::oz
