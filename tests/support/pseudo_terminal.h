#pragma once

#include <string>

#include "driver/system/descriptor.h"

namespace c488::testing {

/// A terminal with a test in place of the person: a command gets `inside`, and the test types and reads at `outside`.
struct PseudoTerminal {
  PseudoTerminal();

  Descriptor outside;
  /// Of `inside`.
  std::string path;
  Descriptor inside;
};

}  // namespace c488::testing
