#include "driver/testing/marking/checker.h"

#include <algorithm>

#include "driver/inspect/compare/kept_run.h"
#include "driver/system/disk_files.h"
#include "driver/system/files.h"

namespace c488 {
namespace {

void compareCodes(Severity severity, const Expectations::Codes& expected, const std::vector<Diagnostic>& diagnostics,
                  const SourceText& source, std::vector<std::string>& differences) {
  constexpr int mostShown = 5;
  Expectations::Codes missing = expected;
  int unexpected = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity != severity) continue;
    missing.erase(std::string(diagnostic.code));
    if (severity == Severity::Warning || expected.contains(diagnostic.code) || ++unexpected > mostShown) continue;
    differences.push_back(format("unexpected {} {}{}: {}", nameOf(severity), diagnostic.code, diagnostic.onLine(source),
                                 diagnostic.message));
  }
  for (const std::string& code : missing)
    differences.push_back(format("expected {} {}, but there was none", nameOf(severity), code));
}

void compareOutput(const Expectations& expectations, std::string_view output, std::vector<std::string>& differences) {
  constexpr int mostShown = 5;
  constexpr std::size_t longest = 100;
  const std::vector<std::string>& expected = expectations.lines;
  const std::size_t required = expected.size() - expectations.optionalLines;
  int found = 0;
  for (std::size_t index = 0; index < required || !output.empty(); ++index) {
    const bool ended = output.empty();
    const std::string_view line = output.substr(0, output.find('\n'));
    output.remove_prefix(std::min(line.size() + 1, output.size()));
    if (!ended && index < expected.size() && withoutTrailingBlanks(line) == expected[index]) continue;
    if (++found > mostShown) {
      differences.emplace_back("more output lines differ");
      return;
    }
    const auto quoted = [](std::string_view text) { return format("\"{}\"", excerpt(text, longest)); };
    const std::string got = ended                                      ? "nothing"
                            : line.empty() && index >= expected.size() ? "an empty line"
                                                                       : quoted(line);
    differences.push_back(format("output line {}: expected {}, got {}", index + 1,
                                 index < expected.size() ? quoted(expected[index]) : "nothing", got));
  }
}

}  // namespace

Verdict check(const SourceText& source, const CheckSettings& settings, const Expectations* given) {
  CompileResult compiled = compile(source, settings.dialect, settings.compile);
  const Expectations expected = given != nullptr ? *given : Expectations::in(source, compiled.dialect);
  Verdict verdict{.file = source.name(),
                  .differences = expected.mistakes,
                  .expectsNothing = given == nullptr && expected.isEmpty()};

  // Output far past what is expected only has to be known to be there.
  std::size_t mostKept = std::size_t{1} << 20U;
  for (const std::string& line : expected.lines) mostKept += 2 * line.size() + 2;
  std::string printed;
  if (compiled.program) {
    Input input = Input::ofText(expected.input);
    KeptRun kept = runAndKeep(*compiled.program, source,
                              {settings.run.limitedTo(unattendedSteps), settings.auditing, mostKept}, input);
    compiled.diagnostics.insert(compiled.diagnostics.end(), kept.result.diagnostics.begin(),
                                kept.result.diagnostics.end());
    printed = std::move(kept.output);
  }
  // After the run, since a file that Oz links is compiled only then.
  compareCodes(Severity::Error, expected.errors, compiled.diagnostics, source, verdict.differences);
  if (!compiled.program && !verdict.passed()) return verdict;
  compareCodes(Severity::Fault, expected.faults, compiled.diagnostics, source, verdict.differences);
  compareCodes(Severity::Warning, expected.warnings, compiled.diagnostics, source, verdict.differences);
  compareOutput(expected, printed, verdict.differences);
  if (!verdict.passed())
    verdict.differences.insert(verdict.differences.end(), expected.doubts.begin(), expected.doubts.end());
  return verdict;
}

Verdict checkFile(const std::string& path, const CheckSettings& settings, const Expectations* given) {
  try {
    CheckSettings confined = settings;
    confined.run.host.files = confined.compile.oz.files = confinedFiles(path, settings.casesFolder);
    return check(*readSource(path), confined, given);
  } catch (const FileError& error) {
    return {path, {format("the file {}", error.what())}, error.code == ErrorCode::File};
  } catch (const std::bad_alloc&) {
    return {path, {"this computer has run out of memory"}};
  }
}

}  // namespace c488
