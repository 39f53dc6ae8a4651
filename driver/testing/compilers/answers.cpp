#include "driver/testing/compilers/answers.h"

#include <algorithm>

#include "driver/testing/expectations.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// We check for these, but the course asks for no check, so whatever follows one is right.
bool needNotBeDetected(std::string_view fault) {
  return fault == nameOf(FaultCode::Bounds) || fault == nameOf(FaultCode::Undefined) ||
         fault == nameOf(FaultCode::NoResult);
}

/// As `% expect:` comments would have it.
std::string withPlainLineEnds(std::string_view output) {
  std::string text;
  if (output.ends_with('\n')) output.remove_suffix(1);
  for (const std::string_view line : split(output, "\n")) text.append(withoutTrailingBlanks(line)).push_back('\n');
  text.pop_back();
  return text;
}

}  // namespace

bool isAcceptable(const Answer& right, const Answer& actual) {
  if (right.isFromComments) {
    return isAcceptable({withPlainLineEnds(right.output), right.fault},
                        {withPlainLineEnds(actual.output), actual.fault});
  }
  if (needNotBeDetected(right.fault)) return actual.output.starts_with(right.output);
  // Where both run out of room, or both of time, each got as far as it could.
  const bool bothOverflow = right.fault == nameOf(FaultCode::Stack) && actual.fault == right.fault;
  if (bothOverflow || (isStillRunning(right.fault) && isStillRunning(actual.fault)))
    return commonLength(right.output, actual.output) == std::min(right.output.size(), actual.output.size());
  return right.output == actual.output && right.fault.empty() == actual.fault.empty() && !isStillRunning(actual.fault);
}

}  // namespace c488
