#include "driver/inspect/viewer/oz_page_run.h"

namespace c488::oz {
namespace {

RunSettings settingsForAPage(RunSettings settings) {
  settings.maxSteps = std::min(settings.maxSteps, maxRecordedSteps);
  return settings;
}

}  // namespace

PageRun::PageRun(const Program& program, const SourceText& source, const RunSettings& settings, Input& input,
                 std::size_t maxBytes)
    : maxBytes_(maxBytes),
      isOwnLimit_(settings.maxSteps > maxRecordedSteps),
      run_(program, source, settingsForAPage(settings), {input, output_, output_}) {
  machine().shouldStop = [this] { return fullAt_.has_value(); };
}

PageRun::Part PageRun::part(Json json) {
  const auto [entry, isNew] = numbers_.try_emplace(toText(json), Part{parts_.size()});
  if (isNew) {
    bytes_ += entry->first.size() + 5 * std::count(entry->first.begin(), entry->first.end(), '<') + 1;
    parts_.push_back(std::move(json));
  }
  return entry->second;
}

bool PageRun::takesPicture() {
  constexpr std::size_t bytesPerPicture = 72;
  output_.flush();
  if (!fullAt_ && bytes_ + printed_.size() > maxBytes_) fullAt_ = machine().steps;
  bytes_ += bytesPerPicture;
  return !fullAt_;
}

Recording PageRun::record(Observer& observer) {
  Machine& running = machine();
  running.run(&observer);
  std::optional<StepCount> cutAt = fullAt_;
  if (isOwnLimit_ && !running.troubles.empty() && running.troubles.back().code == FaultCode::Steps) {
    running.troubles.pop_back();
    cutAt = cutAt.value_or(running.steps);
  }
  // Printing stops where the page would keep no more.
  running.heartbeat =
      Heartbeat([this] { return printed_.size() < maxPrinted_ ? std::nullopt : std::optional<std::string>(""); });
  running.printBrowsed();
  RunResult result = run_.conclude();
  output_.flush();
  return {{{"parts", nullptr}, {"pictures", nullptr}, {"text", printed_}}, std::move(result), printed_, cutAt};
}

}  // namespace c488::oz
