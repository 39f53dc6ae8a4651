#include "driver/testing/verdict.h"

#include "driver/system/packing.h"
#include "machine/fault.h"
#include "machine/run_limits.h"
#include "machine/text/encoding.h"

namespace c488 {

std::string Verdict::packed() const { return pack(differences, isUnreadable, expectsNothing); }

Verdict Verdict::from(std::string file, const ProcessResult& result, std::optional<double> timeout) {
  using enum ProcessResult::Ending;
  Verdict verdict{.file = std::move(file), .seconds = result.seconds};
  if (result.ending == Exited && result.code == 0) {
    unpack(result.output, verdict.differences, verdict.isUnreadable, verdict.expectsNothing);
    for (std::string& difference : verdict.differences) difference = withValidUtf8(difference);
  } else if (timeout && result.seconds >= *timeout) {
    verdict.differences = {format("unexpected fault {}: {}", nameOf(FaultCode::Timeout), timeoutMessage(*timeout))};
  } else {
    verdict.differences = {format("the process that ran it crashed or was killed, with {} {}",
                                  result.ending == Exited ? "status" : "signal", result.code)};
  }
  return verdict;
}

Totals Totals::of(const std::vector<Verdict>& verdicts) {
  Totals totals;
  for (const Verdict& each : verdicts) totals.add(each);
  return totals;
}

std::string Totals::text() const {
  return format("{} passed, {} failed{}", passed, failed, skipped > 0 ? format(", {} not checked", skipped) : "");
}

}  // namespace c488
