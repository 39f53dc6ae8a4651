#include "driver/run/oz_run.h"

#include "driver/run/oz_fault_report.h"

namespace c488::oz {

Limits limitsOf(const RunSettings& settings) {
  Limits limits{.steps = settings.maxSteps};
  // Whoever gives a size may spend all of it on one recursion.
  if (settings.maxHeap) limits.heapBytes = limits.stackBytes = *settings.maxHeap;
  return limits;
}

Run::Run(const Program& program, const SourceText& source, const RunSettings& settings, const Streams& streams)
    : program_(program),
      source_(source),
      machine_(program.code, streams.output, limitsOf(settings)),
      supervisor_(settings.supervise(streams)) {
  machine_.heartbeat = supervisor_->heartbeat();
}

// What was browsed is printed even after a timeout or a signal, but never for long past one.
void Run::printBrowsed() {
  const bool wasStopped = machine_.heartbeat.reasonToStop().has_value();
  if (wasStopped) machine_.heartbeat = supervisor_->grace();
  if (!machine_.printBrowsed() && !wasStopped) {
    machine_.troubles.push_back(
        {FaultCode::Timeout, "printing what it browsed, " + *machine_.heartbeat.reasonToStop(), {}});
  }
}

RunResult Run::finish(Observer* observer) {
  machine_.run(observer);
  printBrowsed();
  // Ctrl-C is the usual end of a program that browses an endless stream, so it is not taken as trouble.
  const auto interruption = machine_.browsed.empty() ? std::nullopt : supervisor_->interruption();
  if (interruption) {
    std::erase_if(machine_.troubles, [](const Trouble& trouble) { return trouble.code == FaultCode::Timeout; });
  } else {
    supervisor_->finish();
  }

  RunResult result = explainEnding(program_, machine_, source_);
  if (interruption) result.status = *interruption;
  result.statistics = {
      {"steps", machine_.steps},
      {"deepest stack", static_cast<std::int64_t>(machine_.scheduler.largestStack()), "words reserved"},
      {"threads", machine_.scheduler.threadsCreated()},
      {"collections", static_cast<std::int64_t>(machine_.collections)},
      {"largest heap", static_cast<std::int64_t>(machine_.peakBytes), "bytes"}};
  return result;
}

}  // namespace c488::oz
