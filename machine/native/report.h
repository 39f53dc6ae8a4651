#pragma once

#include <array>
#include <exception>
#include <new>
#include <string_view>

#include "machine/run_limits.h"

// What the native tier did in one run: how many steps it ran, and why it failed to compile something, if it did.

namespace c488::native {

class Report {
 public:
  /// Native code may only change the speed. So whatever `prepare` throws is noted here, and the fast engine runs what
  /// was being prepared. It must not move the machine on. False if it threw.
  template <typename Preparation>
  bool attempt(Preparation prepare) {
    try {
      prepare();
      return true;
    } catch (const std::bad_alloc&) {
      noteFailure("there is not enough memory");
    } catch (const std::exception& error) {
      noteFailure(error.what());
    } catch (...) {
      noteFailure("an unknown error");
    }
    return false;
  }

  /// Why an attempt first failed. Empty if none has.
  std::string_view firstFailure() const { return firstFailure_.data(); }

  /// Those that native code ran.
  StepCount steps = 0;

 private:
  void noteFailure(std::string_view reason) {
    if (firstFailure().empty()) reason.copy(firstFailure_.data(), firstFailure_.size() - 1);
  }

  /// Not a string, since memory may have run out.
  std::array<char, 128> firstFailure_{};
};

}  // namespace c488::native
