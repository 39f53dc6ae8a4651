#pragma once

#include <boost/test/unit_test.hpp>

#include "tests/support/harness.h"

#define CHECK_CONTAINS(text, part) c488::testing::checkContains(text, part, __FILE__, __LINE__)

namespace c488::testing {

inline void checkContains(const std::string& text, const std::string& part, const char* file, int line) {
  BOOST_CHECK_MESSAGE(contains(text, part), file << ":" << line << ": `" << part << "` is not in\n"
                                                 << text.substr(0, 3000));
}

/// The sanitizers make a test several times slower, so under them the longest try only a sample of their cases.
#ifdef C488_SANITIZED
inline constexpr bool isSanitized = true;
#else
inline constexpr bool isSanitized = false;
#endif

/// How many random cases a property test tries. C488_SEEDS multiplies it, for a longer search.
inline unsigned seeds(unsigned usual) {
  const char* factor = std::getenv("C488_SEEDS");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  const unsigned cases = usual * static_cast<unsigned>(parseDecimal(factor != nullptr ? factor : "").value_or(1));
  return isSanitized ? (cases + 3) / 4 : cases;
}

inline std::string conventionOption(const Convention* convention) {
  return format("--convention={}", convention->name());
}

}  // namespace c488::testing
