#pragma once

#include <boost/test/unit_test.hpp>
#include <iostream>

namespace c488::testing {

/// Decorates a test of something that only Linux has. Elsewhere the test is skipped, and says so.
inline boost::unit_test::precondition onlyOnLinux() {
  return boost::unit_test::precondition([]([[maybe_unused]] boost::unit_test::test_unit_id test) {
#ifdef __linux__
    return true;
#else
    std::cout << "skipped, since it needs Linux: "
              << boost::unit_test::framework::get<boost::unit_test::test_case>(test).full_name() << "\n";
    return false;
#endif
  });
}

}  // namespace c488::testing
