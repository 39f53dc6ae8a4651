#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

// What every use of a file descriptor needs: closing it, writing to it, and saying why a call failed.

namespace c488 {

/// Why the last system call failed.
inline std::string systemReason() { return std::generic_category().message(errno); }

/// One `write` may take only a part. If this is false, `errno` says why.
inline bool writeFully(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return false;
    text.remove_prefix(count);
  }
  return true;
}

/// An open file, which is closed unless it is one of the standard three.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ > STDERR_FILENO) ::close(number_);
  }

  int number() const { return number_; }

 private:
  int number_;
};

}  // namespace c488
