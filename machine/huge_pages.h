#pragma once

#include <sys/mman.h>

#include <bit>
#include <cstdint>

namespace c488 {

/// Reserves room in a vector or a string that will be filled from its start. A large one asks for huge pages, since
/// taking a fault for every 4 KB can cost more than the work that fills them.
template <typename Buffer>
void reserveLarge(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t hugePage = std::uintptr_t{2} << 20U;
  const auto start = std::bit_cast<std::uintptr_t>(buffer.data());
  const std::uintptr_t first = (start / hugePage + 1) * hugePage;
  const std::uintptr_t end = (start + count * sizeof(*buffer.data())) / hugePage * hugePage;
  if (first < end) ::madvise(std::bit_cast<void*>(first), end - first, MADV_HUGEPAGE);
#endif
}

}  // namespace c488
