#pragma once

#include <string>
#include <vector>

#include "driver/run/exit_status.h"

namespace c488 {

/// Chooses the tool that the command line asks for, and turns whatever goes wrong into a message and an exit status.
ExitStatus runCommand(const std::vector<std::string>& arguments);

}  // namespace c488
