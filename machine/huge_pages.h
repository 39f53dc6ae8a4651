#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <bit>
#include <cstdint>

namespace c488 {

/// For a large buffer that will be filled from its start. Taking a fault for every 4 KB can cost more than the work
/// that fills them.
inline void askForHugePages([[maybe_unused]] const void* buffer, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t hugePage = std::size_t{2} << 20U;
  if (bytes < 2 * hugePage) return;
  // Advice for only part of a mapping would split it, and `realloc` would then have to copy.
  const auto start = std::bit_cast<std::uintptr_t>(buffer);
  const std::uintptr_t before = start % static_cast<std::uintptr_t>(::sysconf(_SC_PAGESIZE));
  ::madvise(std::bit_cast<void*>(start - before), before + bytes + 2 * sizeof(void*), MADV_HUGEPAGE);
#endif
}

/// Reserves such room in a vector or a string.
template <typename Buffer>
void reserveLarge(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
  askForHugePages(buffer.data(), count * sizeof(*buffer.data()));
}

}  // namespace c488
