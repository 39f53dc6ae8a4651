#pragma once

#include <cstdint>

#include "machine/fault.h"

namespace c488 {

enum class ExitStatus : std::uint8_t {
  Fine = 0,
  CompileError = 1,
  Usage = 2,
  Fault = 3,
  StepLimit = 4,
  Interrupted = 130
};

constexpr ExitStatus statusOf(FaultCode code) {
  return code == FaultCode::Steps ? ExitStatus::StepLimit : ExitStatus::Fault;
}

/// Of several results, the one that counts is the first that is not fine.
constexpr ExitStatus firstTrouble(ExitStatus earlier, ExitStatus later) {
  return earlier == ExitStatus::Fine ? later : earlier;
}

}  // namespace c488
