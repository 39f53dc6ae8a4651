#pragma once

#include <cstdint>

#include "machine/fault.h"

namespace c488 {

/// What the command tells a script. docs/command-line.md lists them.
enum class ExitStatus : std::uint8_t {
  Fine = 0,
  CompileError = 1,
  Usage = 2,
  Fault = 3,
  OutOfTime = 4,
  Interrupted = 130,
  Terminated = 143
};

constexpr ExitStatus statusOf(FaultCode code) {
  return code == FaultCode::Steps || code == FaultCode::Timeout ? ExitStatus::OutOfTime : ExitStatus::Fault;
}

constexpr bool endsTheCommand(ExitStatus status) {
  return status == ExitStatus::Interrupted || status == ExitStatus::Terminated;
}

/// Of several results, the one that counts is the first that is not fine.
constexpr ExitStatus firstTrouble(ExitStatus earlier, ExitStatus later) {
  return earlier == ExitStatus::Fine ? later : earlier;
}

}  // namespace c488
