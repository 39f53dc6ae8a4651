#pragma once

#include <sys/mman.h>

#include <bit>
#include <cstdint>

namespace c488 {

/// For a large buffer that will be filled from its start. Taking a fault for every 4 KB can cost more than the work
/// that fills them.
inline void askForHugePages([[maybe_unused]] const void* buffer, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t hugePage = std::uintptr_t{2} << 20U;
  const auto start = std::bit_cast<std::uintptr_t>(buffer);
  const std::uintptr_t first = (start / hugePage + 1) * hugePage;
  const std::uintptr_t end = (start + bytes) / hugePage * hugePage;
  if (first < end) ::madvise(std::bit_cast<void*>(first), end - first, MADV_HUGEPAGE);
#endif
}

/// Reserves such room in a vector or a string.
template <typename Buffer>
void reserveLarge(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
  askForHugePages(buffer.data(), count * sizeof(*buffer.data()));
}

}  // namespace c488
