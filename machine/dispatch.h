#pragma once

#include "machine/run_limits.h"

// Threaded dispatch, as both machines use it. Each instruction starts with the address of its handler, looked up
// before the run. A handler ends by calling the next one, which an optimising compiler turns into a jump.

namespace c488 {

/// Handlers return to their engine after this many steps at most. That keeps the C++ stack shallow in builds where
/// the calls stay calls, and is where step limits are checked.
#if defined(__OPTIMIZE__) && !defined(C488_SANITIZED) && !defined(__wasm__)
inline constexpr StepCount dispatchSlice = 32768;
#else
inline constexpr StepCount dispatchSlice = 1024;
#endif

/// Continues with `next`, keeping `state` in registers.
template <typename Threaded, typename... State>
[[gnu::always_inline]] inline void dispatch(const Threaded* next, State... state) {
  return next->handler(next, state...);
}

}  // namespace c488
