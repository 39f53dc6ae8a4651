#include "driver/cli/command.h"

#include <algorithm>

#include "driver/cli/convention_command.h"
#include "driver/cli/program_command.h"
#include "driver/cli/settings.h"
#include "grammar/compiler.h"

namespace c488 {
namespace embedded {
// The build copies these files into the program.
std::string_view help_txt();
std::string_view version_txt();
}  // namespace embedded

namespace {

constexpr std::string_view programName = "compiler488";

/// Null, once the errors have been reported, if the file is malformed.
std::shared_ptr<const Convention> readUsersConvention(const Options& options, Channels& channels) {
  // Reporting the convention's errors opens the -E file, which must not be a source.
  protectSources(options.paths, options.files);
  const std::unique_ptr<SourceText> source = readConventionSource(options.paths.convention);
  const ConventionResult result = readConvention(*source, options.compile.machine.shape().word);
  for (const Diagnostic& diagnostic : result.diagnostics) channels.report(diagnostic, source->name(), source.get());
  return result.convention;
}

ExitStatus work(const Options& options, Channels& channels) {
  if (options.mode == Mode::Check) return checkAll(markingSettings(options), channels);
  if (options.mode == Mode::TestCompiler) return testCompiler(compilerTestSettings(options), channels);
  if (options.mode == Mode::TestConvention) return runConventionTest(options, channels);
  if (options.codeForm != CodeForm::Convention) return processFiles(options, channels);
  protectSources(options.paths, {});
  const Convention* chosen = options.compile.convention != nullptr ? options.compile.convention : defaultConvention();
  channels.writeWhole(options.paths.code, [&](Output& output) { output.write(chosen->text); });
  return ExitStatus::Fine;
}

ExitStatus workUnderConvention(Options options, Channels& channels) {
  if (options.paths.convention.empty()) return work(options, channels);
  const std::shared_ptr<const Convention> convention = readUsersConvention(options, channels);
  options.compile.convention = convention.get();
  return convention ? work(options, channels) : ExitStatus::Usage;
}

ExitStatus obey(const Options& options, Channels& channels) {
  Output& terminal = channels.terminal();
  switch (options.mode) {
    case Mode::Help: terminal.write(embedded::help_txt()); break;
    case Mode::Version: terminal.write(format("{} {}", programName, embedded::version_txt())); break;
    case Mode::ListDialects:
      for (const std::string_view name : dialectNames()) terminal.line(name);
      break;
    default: return workUnderConvention(options, channels);
  }
  return ExitStatus::Fine;
}

/// For trouble that ends the command. It goes to standard error, since -E's file may be the trouble.
ExitStatus giveUp(const Diagnostic& diagnostic, std::string_view file, const std::vector<std::string>& arguments) {
  const bool json = std::find(arguments.begin(), arguments.end(), "--diagnostics=json") != arguments.end();
  try {
    Output errors = standardError();
    Reporter(errors, json ? TextForm::Json : TextForm::Text, false).report(diagnostic, file, nullptr);
    errors.flush();
  } catch (const WriteError&) {
    // The status is all that is left to speak with.
  }
  return ExitStatus::Usage;
}

}  // namespace

ExitStatus runCommand(const std::vector<std::string>& arguments) {
  try {
    const Options options = parseOptions(arguments);
    Channels channels(options.paths, {options.diagnostics, options.colour});
    const ExitStatus status = obey(options, channels);
    channels.flush();
    return status;
  } catch (const UsageError& error) {
    Diagnostic diagnostic{Severity::Error, nameOf(ErrorCode::Usage), std::nullopt, error.what()};
    return giveUp(diagnostic.note("--help lists the options"), programName, arguments);
  } catch (const FileError& error) {
    return giveUp(error.diagnostic(), error.path, arguments);
  } catch (const std::exception& error) {
    return giveUp({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt, error.what()}, programName, arguments);
  }
}

}  // namespace c488
