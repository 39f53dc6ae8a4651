#include "driver/inspect/compare/kept_run.h"

namespace c488 {

KeptRun runAndKeep(const Program& program, const SourceText& source, const KeptRunSettings& settings, Input& input) {
  KeptRun kept;
  Output output([&](std::string_view text) {
    const std::size_t room = settings.mostBytes - kept.output.size();
    kept.isCutShort = kept.isCutShort || text.size() > room;
    kept.output += text.substr(0, room);
  });
  kept.result = runObserved(program, source, settings.run, {settings.auditing}, {input, output, output});
  output.flush();
  return kept;
}

std::size_t commonLength(std::string_view left, std::string_view right) {
  return std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
}

bool isStillRunning(std::string_view fault) {
  return fault == nameOf(FaultCode::Steps) || fault == nameOf(FaultCode::Timeout);
}

}  // namespace c488
