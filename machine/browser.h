#pragma once

namespace c488 {

/// This is the playground's WebAssembly build: it has no threads and no native code.
#ifdef __wasm__
inline constexpr bool isInBrowser = true;
#else
inline constexpr bool isInBrowser = false;
#endif

}  // namespace c488
