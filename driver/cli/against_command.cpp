#include "driver/cli/against_command.h"

#include <unistd.h>

#include "driver/cli/settings.h"
#include "driver/cli/terminal_console.h"
#include "driver/inspect/difference/difference_view.h"

namespace c488 {
namespace {

/// A person types the input and then the commands. In a pipe nothing tells where the one ends, and wrong code may read
/// more than right code does.
bool wouldReadCommands(const Options& options) {
  return options.debugs() && (options.paths.input.empty() || options.paths.input == "-") && ::isatty(STDIN_FILENO) == 0;
}

class AgainstCommand {
 public:
  AgainstCommand(const CompileResult& compiled, const SourceText& text, const Options& options, Input& input,
                 Channels& channels)
      : compiled_(compiled),
        options_(options),
        channels_(channels),
        source_(readSource(options.paths.against)),
        code_{*compiled.program, text, *source_},
        input_(wouldReadCommands(options) ? noInput_ : input) {}

  ExitStatus run() {
    channels_.flush();
    const AgainstResult result = runAgainstSource(code_, againstSettings(options_), input_,
                                                  [&](const Diagnostic& diagnostic, const SourceText& text) {
                                                    refuseIfInputIsLacking();
                                                    report(diagnostic, text);
                                                  });
    refuseIfInputIsLacking();
    if (!result.agreement.empty()) channels_.output().line(result.agreement);
    if (result.hasRun && options_.views()) view(result);
    if (result.hasRun && options_.debugs()) debug(result);
    return result.status;
  }

 private:
  void report(const Diagnostic& diagnostic, const SourceText& text) {
    channels_.report(diagnostic, text.name(), &text);
  }

  /// Runs that had no input would give a wrong verdict.
  void refuseIfInputIsLacking() const {
    if (lacksInput_)
      throw UsageError(
          "the program reads, but standard input holds the commands of --debug; give its input with -I FILE");
  }

  // The comparison has told of the run's output, findings and fault already.
  void view(const AgainstResult& result) {
    const ViewSettings settings = openedAtDifference(viewSettings(options_), result, code_, input_);
    if (settings.finding && settings.finding->severity == Severity::Warning) report(*settings.finding, code_.text);
    Output printed = Output::discarding();
    const View view = recordView(compiled_, code_.text, settings, input_, printed);
    channels_.writeWhole(options_.paths.view, [&](Output& file) { file.write(view.page); });
  }

  void debug(const AgainstResult& result) {
    DebugSettings settings = debugSettings(options_);
    if (result.difference) {
      settings.startAt = result.difference->step;
      settings.remarkAtStart = result.difference->finding.message;
      settings.auditedTo = options_.audit ? noStepLimit : Audit::usualSteps;
    }
    if (result.whyUnplaced) report(cannotOpenAtDifference("debugger", *result.whyUnplaced), code_.text);
    channels_.flush();
    TerminalConsole console(channels_);
    c488::debug(std::get<MachineProgram>(code_.program), code_.text, settings, &input_, console);
  }

  const CompileResult& compiled_;
  const Options& options_;
  Channels& channels_;
  std::unique_ptr<SourceText> source_;
  CodeUnderTest code_;
  // Only a run shows whether a program reads. This input notes the attempt, and the command then refuses to go on
  // before it has said anything.
  bool lacksInput_ = false;
  Input noInput_{[this](Heartbeat&) {
    lacksInput_ = true;
    return std::string();
  }};
  Input& input_;
};

}  // namespace

ExitStatus runAgainst(const CompileResult& code, const SourceText& text, const Options& options, Input& input,
                      Channels& channels) {
  return AgainstCommand(code, text, options, input, channels).run();
}

}  // namespace c488
