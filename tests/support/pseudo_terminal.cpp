#include "tests/support/pseudo_terminal.h"

#include <fcntl.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace c488::testing {
namespace {

std::string unlockedPath(const Descriptor& outside) {
  const int number = outside.number();
  if (::grantpt(number) != 0 || ::unlockpt(number) != 0 || ::fcntl(number, F_SETFD, FD_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "posix_openpt");
  return ::ptsname(number);  // NOLINT(concurrency-mt-unsafe): no other thread has started
}

}  // namespace

PseudoTerminal::PseudoTerminal()
    : outside(::posix_openpt(O_RDWR | O_NOCTTY)),
      path(unlockedPath(outside)),
      inside(::open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC)) {
  if (inside.number() < 0) throw std::system_error(errno, std::generic_category(), path);
}

}  // namespace c488::testing
