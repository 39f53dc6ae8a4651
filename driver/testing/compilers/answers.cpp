#include "driver/testing/compilers/answers.h"

#include <algorithm>

namespace c488 {
namespace {

/// We check for these, but the course asks for no check, so whatever follows one is right.
bool needNotBeDetected(std::string_view fault) {
  return fault == nameOf(FaultCode::Bounds) || fault == nameOf(FaultCode::Undefined) ||
         fault == nameOf(FaultCode::NoResult);
}

}  // namespace

bool isAcceptable(const Answer& right, const Answer& actual) {
  if (needNotBeDetected(right.fault)) return actual.output.starts_with(right.output);
  // Where both run out of room, or both of time, each got as far as it could.
  const bool bothOverflow = right.fault == nameOf(FaultCode::Stack) && actual.fault == right.fault;
  if (bothOverflow || (isStillRunning(right.fault) && isStillRunning(actual.fault)))
    return commonLength(right.output, actual.output) == std::min(right.output.size(), actual.output.size());
  return right.output == actual.output && right.fault.empty() == actual.fault.empty() && !isStillRunning(actual.fault);
}

}  // namespace c488
