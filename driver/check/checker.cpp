#include "driver/check/checker.h"

#include <algorithm>
#include <filesystem>

#include "driver/check/expectations.h"
#include "driver/run.h"
#include "driver/system/files.h"
#include "driver/system/stopwatch.h"
#include "grammar/compiler.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

void compareCodes(Severity severity, const Expectations::Codes& expected, const std::vector<Diagnostic>& diagnostics,
                  const SourceText& source, std::vector<std::string>& differences) {
  constexpr int mostShown = 5;
  Expectations::Codes missing = expected;
  int unexpected = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity != severity) continue;
    missing.erase(std::string(diagnostic.code));
    if (severity == Severity::Warning || expected.contains(diagnostic.code) || ++unexpected > mostShown) continue;
    const std::string line = diagnostic.span ? format(" on line {}", source.lineOf(diagnostic.span->begin)) : "";
    differences.push_back(
        format("unexpected {} {}{}: {}", nameOf(severity), diagnostic.code, line, diagnostic.message));
  }
  for (const std::string& code : missing)
    differences.push_back(format("expected {} {}, but there was none", nameOf(severity), code));
}

void compareOutput(const std::vector<std::string>& expected, std::string_view output,
                   std::vector<std::string>& differences) {
  constexpr int mostShown = 5;
  constexpr std::size_t longest = 100;
  int found = 0;
  for (std::size_t index = 0; index < expected.size() || !output.empty(); ++index) {
    const bool ended = output.empty();
    const std::string_view line = output.substr(0, output.find('\n'));
    output.remove_prefix(std::min(line.size() + 1, output.size()));
    if (!ended && index < expected.size() && withoutTrailingBlanks(line) == expected[index]) continue;
    if (++found > mostShown) {
      differences.emplace_back("more output lines differ");
      return;
    }
    const auto quoted = [](std::string_view text) { return format("\"{}\"", excerpt(text, longest)); };
    differences.push_back(format("output line {}: expected {}, got {}", index + 1,
                                 index < expected.size() ? quoted(expected[index]) : "nothing",
                                 ended ? "nothing" : quoted(line)));
  }
}

bool isProgram(const fs::directory_entry& entry) {
  const std::string extension = entry.path().extension().string();
  // Archives made on a Mac leave a hidden twin beside each file.
  return !entry.path().filename().string().starts_with('.') && !entry.is_directory() &&
         (extension == ".488" || extension == ".oz" || extension == ".asm" || extension == ".img");
}

}  // namespace

Verdict check(const SourceText& source, const Options& options) {
  const Expectations expected = Expectations::in(source);
  Verdict verdict{source.name(), expected.mistakes};
  CompileResult compiled = compile(source, options.dialect, options.compile);
  compareCodes(Severity::Error, expected.errors, compiled.diagnostics, source, verdict.differences);
  if (!compiled.program && !verdict.passed()) return verdict;

  // Output far past what the comments could hold only has to be known to be there.
  const std::size_t mostKept = 2 * source.text().size() + (std::size_t{1} << 20U);
  std::string printed;
  Output output([&](std::string_view text) { printed += text.substr(0, mostKept - printed.size()); });
  if (compiled.program) {
    Options limited = options;
    if (limited.maxSteps == noStepLimit) limited.maxSteps = defaultCheckSteps;
    Input input = Input::ofText(expected.input);
    const RunResult result = run(*compiled.program, source, limited, {input, output, output});
    compiled.diagnostics.insert(compiled.diagnostics.end(), result.diagnostics.begin(), result.diagnostics.end());
    output.flush();
  }
  compareCodes(Severity::Fault, expected.faults, compiled.diagnostics, source, verdict.differences);
  compareCodes(Severity::Warning, expected.warnings, compiled.diagnostics, source, verdict.differences);
  compareOutput(expected.lines, printed, verdict.differences);
  return verdict;
}

Verdict checkFile(const std::string& path, const Options& options) {
  const Stopwatch stopwatch;
  try {
    Verdict verdict = check(*readSource(path), options);
    verdict.seconds = stopwatch.seconds();
    return verdict;
  } catch (const FileError& error) {
    return {path, {format("the file {}", error.what())}, error.code == ErrorCode::File};
  } catch (const std::bad_alloc&) {
    return {path, {"this computer has run out of memory"}};
  }
}

std::vector<std::string> findPrograms(const std::vector<std::string>& paths) {
  std::vector<std::string> programs;
  for (const std::string& path : paths) {
    if (std::error_code error; !fs::is_directory(path, error)) {
      programs.push_back(path);
      continue;
    }
    const auto before = std::ssize(programs);
    try {
      for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
        if (isProgram(entry)) programs.push_back(entry.path().string());
      }
    } catch (const fs::filesystem_error& error) {
      throw FileError(error.path1().empty() ? path : error.path1().string(),
                      "cannot be read: " + error.code().message());
    }
    if (std::ssize(programs) == before) throw FileError(path, "holds no .488, .oz, .asm or .img file");
    std::sort(programs.begin() + before, programs.end());
  }
  return programs;
}

}  // namespace c488
