#include "driver/inspect/compare/reference_run.h"

namespace c488 {

KeptRun runAndKeep(const Program& program, const SourceText& source, const Options& options, Input& input,
                   std::size_t mostBytes) {
  KeptRun kept;
  Output output([&](std::string_view text) {
    kept.isCutShort = kept.isCutShort || text.size() > mostBytes - kept.output.size();
    kept.output += text.substr(0, mostBytes - kept.output.size());
  });
  kept.result = run(program, source, options, {input, output, output});
  output.flush();
  return kept;
}

std::vector<CompileResult> compileInBothOrders(const SourceText& source, std::string_view dialect,
                                               const CompileOptions& options) {
  std::vector<CompileResult> results;
  for (const Convention* convention : {&savedDisplayConvention(), &splitFrameConvention()}) {
    CompileOptions each = options;
    each.convention = convention;
    CompileResult compiled = compile(source, results.empty() ? dialect : results.front().dialect, each);
    const bool isValid = compiled.program.has_value();
    if (isValid || results.empty()) results.push_back(std::move(compiled));
    if (!isValid) break;
  }
  return results;
}

std::size_t commonLength(std::string_view left, std::string_view right) {
  return std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
}

bool isStillRunning(std::string_view fault) {
  return fault == nameOf(FaultCode::Steps) || fault == nameOf(FaultCode::Timeout);
}

bool agree(const Answer& right, const Answer& actual) {
  const bool bothOverflow = right.fault == nameOf(FaultCode::Stack) && actual.fault == right.fault;
  if (bothOverflow || (isStillRunning(right.fault) && isStillRunning(actual.fault)))
    return commonLength(right.output, actual.output) == std::min(right.output.size(), actual.output.size());
  return right.output == actual.output && right.fault.empty() == actual.fault.empty() && !isStillRunning(actual.fault);
}

}  // namespace c488
