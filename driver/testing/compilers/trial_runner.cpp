#include "driver/testing/compilers/trial_runner.h"

#include "driver/system/processes.h"
#include "machine/text/format.h"

namespace c488 {

void TrialRunner::runEach(std::string_view doing, std::size_t count, unsigned jobs, const Work& work, const Use& use) {
  if (signal_ || count == 0) return;
  progress_.show(doing);
  // The folder is there only while the signals that would leave it behind are caught.
  const CaughtSignals signals = CaughtSignals::ofEnding();
  const ScratchFolder scratch;
  const auto finished = [&](std::size_t index, const ProcessResult& result) {
    if (result.output.empty())
      throw TrialLost(format("was running when the process that tests it ended, with code {}", result.code));
    use(index, result.output);
  };
  const auto progressed = [&](std::size_t done) {
    if (count > 1) progress_.show(format("{}: {} of {}", doing, done, count));
  };
  signal_ = runBatch({.count = count,
                      .jobs = jobs,
                      .work = [&](std::size_t index) { return work(index, scratch); },
                      .finished = finished,
                      .progressed = progressed},
                     signals);
}

std::optional<std::string> TrialRunner::runOne(std::string_view doing,
                                               const std::function<std::string(const ScratchFolder&)>& work) {
  std::optional<std::string> result;
  runEach(
      doing, 1, 1, [&](std::size_t, const ScratchFolder& scratch) { return work(scratch); },
      [&](std::size_t, std::string_view bytes) { result = bytes; });
  return result;
}

}  // namespace c488
