#include "driver/inspect/difference/difference_view.h"

#include "driver/inspect/viewer/recording.h"

namespace c488 {
namespace {

/// Nothing if the page holds so many steps. Large arrays fill a page early, so only a recording can tell.
std::optional<std::string> whyPageLacks(StepCount steps, const CodeUnderTest& code, const ViewSettings& settings,
                                        Input& input) {
  const std::size_t start = input.position();
  const Recording trial =
      recordMachine(std::get<MachineProgram>(code.program), code.text, settings.run, settings.auditing, input);
  input.seek(start);
  const std::vector<Diagnostic>& told = trial.result.diagnostics;
  if (!told.empty() && told.back().code == nameOf(FaultCode::Timeout)) return "--timeout ended the page's run";
  if (!trial.cutAt || steps <= *trial.cutAt) return std::nullopt;
  return format("it comes after {} steps, and the page holds only {}; --debug goes there", steps, *trial.cutAt);
}

}  // namespace

ViewSettings openedAtDifference(ViewSettings settings, const AgainstResult& result, const CodeUnderTest& code,
                                Input& input) {
  const std::optional<std::string> obstacle =
      result.difference ? whyPageLacks(result.difference->step, code, settings, input) : result.whyUnplaced;
  if (obstacle) {
    settings.finding = cannotOpenAtDifference("page", *obstacle);
    settings.finding->pc = std::get<MachineProgram>(code.program).image.pc;
  } else if (result.difference) {
    settings.startAt = result.difference->step;
    settings.finding = result.difference->finding;
  }
  return settings;
}

}  // namespace c488
