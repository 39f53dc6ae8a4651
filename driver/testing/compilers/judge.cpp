#include "driver/testing/compilers/judge.h"

#include <unistd.h>

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/compare/reference_run.h"
#include "driver/system/output_files.h"
#include "driver/system/processes.h"
#include "driver/system/shell_quoting.h"
#include "driver/testing/marking/checker.h"
#include "machine/text/encoding.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

using Kind = Judgement::Kind;

constexpr std::size_t mostOutput = std::size_t{1} << 20U;

ProcessResult runCommand(const TestProgram& program, const Options& options, const std::filesystem::path& scratch) {
  const std::filesystem::path folder = scratch / std::to_string(::getpid());
  std::filesystem::create_directories(folder);
  const auto saved = [&](const char* name, const std::string& text) {
    LazyFile file((folder / name).string());
    file.open();
    file.output().write(text);
    file.output().flush();
    return file.path();
  };
  const std::string command = commandWithPath(options.testing.command, saved("test.488", program.text));
  return runShell({command, saved("input", program.input), options.timeout, 16 * mostOutput});
}

void addLastWords(const ProcessResult& result, Judgement& judgement) {
  constexpr int mostLines = 6;
  constexpr std::size_t longest = 160;
  const SourceText said("", decodeText(result.output + result.errors));
  for (int number = 1, shown = 0; number <= said.lineCount() && shown < mostLines; ++number) {
    if (trimmed(said.line(number)).empty()) continue;
    judgement.remarks.push_back("it said: " + excerpt(trimmed(said.line(number)), longest));
    ++shown;
  }
}

void addDiagnostics(const std::vector<Diagnostic>& diagnostics, Judgement& judgement) {
  for (const Diagnostic& diagnostic : diagnostics) {
    const bool isFinding = diagnostic.severity == Severity::Warning && diagnostic.pc;
    if (!isFinding || std::count(judgement.findings.begin(), judgement.findings.end(), diagnostic.code) > 0) continue;
    judgement.findings.emplace_back(diagnostic.code);
    judgement.remarks.push_back(format("audit[{}]: {}", diagnostic.code, diagnostic.message));
    for (const Note& note : diagnostic.notes) judgement.remarks.push_back("  " + note.message);
  }
}

bool isRight(const TestProgram& program, const Answer& actual) {
  return std::any_of(program.answers.begin(), program.answers.end(), [&](const Answer& right) {
    // The course asks for no check of these, so whatever follows one is right.
    const bool mayGoOn = right.fault == nameOf(FaultCode::Bounds) || right.fault == nameOf(FaultCode::Undefined) ||
                         right.fault == nameOf(FaultCode::NoResult);
    return mayGoOn ? actual.output.starts_with(right.output) : agree(right, actual);
  });
}

/// In one year the `Start Execution` line goes to standard error.
std::string codeIn(const ProcessResult& result) {
  const std::string output = decodeText(result.output);
  const std::string errors = decodeText(result.errors);
  const bool isTranscript = !looksLikeImage(output) && (looksLikeTranscript(output) || looksLikeTranscript(errors));
  return isTranscript ? output + "\n" + errors : output;
}

Judgement judgeCode(const TestProgram& program, const ProcessResult& result, const Options& options) {
  const SourceText code("", codeIn(result));
  const bool isTranscript = !looksLikeImage(code.text()) && looksLikeTranscript(code.text());
  const auto recorded = recordedRun(code.text());
  const CompileResult loaded = compile(code,
                                       looksLikeImage(code.text()) ? imageDialectName
                                       : isTranscript              ? dumpDialectName
                                                                   : "asm",
                                       {});
  const bool hasCode = loaded.program && std::holds_alternative<MachineProgram>(*loaded.program);
  const bool isOverdue = result.ending == ProcessResult::Ending::Overdue;
  Judgement judgement;
  if (!hasCode && !recorded && !isOverdue) {
    if (program.answers.empty()) return judgement;
    judgement = {Kind::Rejected, "", {"it printed no code, so it has rejected this valid program"}};
    if (isTranscript || looksLikeImage(code.text()))
      judgement.remarks = {"its code cannot be loaded: " + loaded.diagnostics.front().message};
    addLastWords(result, judgement);
    return judgement;
  }
  if (program.answers.empty() && (hasCode || recorded))
    return {Kind::Accepted, "", {format("it made code for this program, which has the error {}", program.errorCode)}};

  KeptRun ours;
  if (hasCode) {
    Options running{.maxSteps = options.maxSteps != noStepLimit ? options.maxSteps
                                : program.tree                  ? Audit::usualSteps
                                                                : defaultCheckSteps,
                    .timeout = options.timeout,
                    .audit = program.tree.has_value()};
    Input input = Input::ofText(program.input);
    ours = runAndKeep(*loaded.program, code, running, input, mostOutput);
  }
  const Answer actual =
      !recorded ? ours.answer()
                : Answer{recorded->output, recorded->overflowsStack() ? std::string(nameOf(FaultCode::Stack))
                                                                      : recorded->fault.value_or("")};
  // A command that is still running is right only if the program, too, never ends.
  if (isRight(program, actual) && (!isOverdue || !actual.fault.empty())) return judgement;

  judgement = {isOverdue ? Kind::Overdue : Kind::WrongRun, actual.output};
  if (isOverdue)
    judgement.remarks.push_back(format("the command was stopped after {:.1f} seconds and {}", result.seconds,
                                       counted(std::ssize(result.output), "byte")));
  if (recorded && recorded->fault) judgement.remarks.push_back(format("the run ends in a fault: {}", *recorded->fault));
  if (const Diagnostic* fault = recorded ? nullptr : ours.fault())
    judgement.remarks.push_back(
        format("the run ends in the fault {}, at address {}: {}", fault->code, fault->pc.value_or(0), fault->message));
  addDiagnostics(ours.result.diagnostics, judgement);
  return judgement;
}

}  // namespace

Judgement judge(const TestProgram& program, const Options& options, const std::filesystem::path& scratch) {
  constexpr int notExecutable = 126;
  constexpr int notFound = 127;
  const ProcessResult result = runCommand(program, options, scratch);
  Judgement judgement{Kind::CannotRun};
  const bool isShellsRefusal = result.code == notExecutable || result.code == notFound ||
                               (result.errors.starts_with("sh: ") && result.code == 2);
  if (result.ending == ProcessResult::Ending::Exited && isShellsRefusal && !looksLikeTranscript(result.output)) {
    addLastWords(result, judgement);
  } else {
    judgement = judgeCode(program, result, options);
  }
  judgement.seconds = result.seconds;
  return judgement;
}

}  // namespace c488
