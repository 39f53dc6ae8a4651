#pragma once

#include <cstdint>

namespace c488::oz {

/// What one instruction means for its thread. A handler gives exactly one of these and `Machine::settle` alone acts on
/// it, so no thread can both sleep and end.
enum class Outcome : std::uint8_t {
  Done,         ///< the thread goes on with its next instruction
  Deferred,     ///< a quick handler has changed nothing, and leaves the instruction to the full one
  Suspended,    ///< the instruction runs again when the thread is woken
  Raised,       ///< the thread goes on at its nearest `catch`, or ends
  Sleeps,       ///< done, and the thread goes on after its delay
  AwaitsQuiet,  ///< done, and the thread goes on when no other can
  Ended,        ///< done, and it was the thread's last
};

}  // namespace c488::oz
