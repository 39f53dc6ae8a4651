#include <algorithm>
#include <csignal>

#include "driver/cli/embedded.h"
#include "driver/cli/job.h"
#include "driver/system/signals.h"
#include "driver/testing/compilers/test_command.h"
#include "driver/testing/marking/check_command.h"
#include "grammar/compiler.h"

namespace c488 {
namespace {

constexpr std::string_view programName = "compiler488";

ExitStatus obey(Workspace& workspace) {
  const Options& options = workspace.options;
  Output& terminal = workspace.channels.terminal();
  ExitStatus status = ExitStatus::Fine;
  switch (options.mode) {
    case Mode::Help: terminal.write(embedded::help_txt()); break;
    case Mode::Version: terminal.write(format("{} {}", programName, embedded::version_txt())); break;
    case Mode::ListDialects:
      for (const std::string_view name : dialectNames()) terminal.line(name);
      break;
    case Mode::Check: return checkAll(workspace);
    case Mode::TestCompiler: return testCompiler(workspace);
    default:
      protectSources(options.paths, options.files);
      // Errors from an earlier command must not outlive a clean run.
      workspace.channels.errors();
      for (const std::string& file : options.files) {
        const ExitStatus result = processFile(file, workspace);
        if (endsTheCommand(result)) return result;
        status = firstTrouble(status, result);
      }
  }
  return status;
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

ExitStatus runCommand(const std::vector<std::string>& arguments) {
  try {
    const Options options = parseOptions(arguments);
    Workspace workspace(options);
    const ExitStatus status = obey(workspace);
    workspace.channels.flush();
    return status;
  } catch (const UsageError& error) {
    Diagnostic diagnostic{Severity::Error, nameOf(ErrorCode::Usage), std::nullopt, error.what()};
    return giveUp(diagnostic.note("--help lists the options"), programName, arguments);
  } catch (const FileError& error) {
    return giveUp(diagnosticOf(error), error.path, arguments);
  } catch (const std::exception& error) {
    return giveUp({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt, error.what()}, programName, arguments);
  }
}

}  // namespace
}  // namespace c488

int main(int count, char** arguments) {  // NOLINT(bugprone-exception-escape): only a failure to report can escape
  // A file that passes its size limit is then a failed write, which can be reported.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // Waiting for a process needs the first, and timeouts need the other two.
  c488::resetSignals({SIGCHLD, SIGALRM, SIGCONT});
  try {
    return static_cast<int>(c488::runCommand({arguments + 1, arguments + count}));
  } catch (const c488::FatalSignal& signal) {
    c488::dieOf(signal.number);
  }
}
