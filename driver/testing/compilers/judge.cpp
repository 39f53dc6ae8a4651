#include "driver/testing/compilers/judge.h"

#include <algorithm>

#include "driver/system/process_supervisor.h"
#include "driver/system/shell_quoting.h"
#include "driver/testing/compilers/printed_code.h"
#include "machine/text/encoding.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// All that is known of one try.
struct Evidence {
  const TestProgram& program;
  const ProcessResult& compiler;
  const PrintedCode& code;
  const CodeRun& run;
};

bool mustBeRejected(const TestProgram& program) { return program.answers.empty(); }

// Running.

ProcessResult runCompiler(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch) {
  constexpr std::size_t mostPrinted = std::size_t{16} << 20U;
  const std::filesystem::path folder = scratch.ownFolder();
  const auto saved = [&](const char* name, const std::string& text) {
    LazyFile file((folder / name).string());
    file.open();
    file.output().write(text);
    file.output().flush();
    return file.path();
  };
  const std::string command = commandWithPath(settings.command, saved("test.488", program.text));
  return runShell({command, saved("input", program.input), settings.timeout, mostPrinted});
}

/// Our own programs are short, so all of a run is audited. A user's file may need far longer.
KeptRunSettings runSettingsFor(const TestProgram& program, const JudgeSettings& settings) {
  const RunSettings run = settings.runSettings();
  const bool isOurs = program.tree.has_value();
  if (isOurs) return {run.limitedTo(Audit::usualSteps), Auditing::Always};
  return {run.limitedTo(unattendedSteps)};
}

// Deciding.

bool neverStarted(const ProcessResult& compiler) {
  constexpr int badSyntax = 2;
  constexpr int notExecutable = 126;
  constexpr int notFound = 127;
  const bool isShellsRefusal = compiler.code == notExecutable || compiler.code == notFound ||
                               (compiler.code == badSyntax && compiler.errors.starts_with("sh: "));
  return compiler.ending == ProcessResult::Ending::Exited && isShellsRefusal && !looksLikeTranscript(compiler.output);
}

Judgement::Kind classify(const Evidence& evidence) {
  using Kind = Judgement::Kind;
  if (neverStarted(evidence.compiler)) return Kind::CannotRun;
  const TestProgram& program = evidence.program;
  const bool wasStopped = evidence.compiler.ending == ProcessResult::Ending::Overdue;
  if (!evidence.code.showsAcceptance() && !wasStopped) return mustBeRejected(program) ? Kind::Passed : Kind::Rejected;
  if (evidence.code.showsAcceptance() && mustBeRejected(program)) return Kind::Accepted;

  const Answer& actual = evidence.run.answer;
  const bool isRight = std::any_of(program.answers.begin(), program.answers.end(),
                                   [&](const Answer& right) { return isAcceptable(right, actual); });
  if (!wasStopped) return isRight ? Kind::Passed : Kind::WrongRun;
  // A command that is still running is right only if the program, too, never comes to its end.
  return isRight && !actual.fault.empty() ? Kind::Passed : Kind::Overdue;
}

// Wording.

void quoteCompiler(const ProcessResult& compiler, Judgement& judgement) {
  constexpr int mostLines = 6;
  constexpr std::size_t longest = 160;
  const SourceText said("", decodeText(compiler.output + compiler.errors));
  for (int number = 1, shown = 0; number <= said.lineCount() && shown < mostLines; ++number) {
    if (trimmed(said.line(number)).empty()) continue;
    judgement.remarks.push_back("it said: " + excerpt(trimmed(said.line(number)), longest));
    ++shown;
  }
}

/// The first of each kind.
void addFindings(const std::vector<Diagnostic>& diagnostics, Judgement& judgement) {
  for (const Diagnostic& diagnostic : diagnostics) {
    const bool isFinding = diagnostic.severity == Severity::Warning && diagnostic.pc;
    if (!isFinding || std::count(judgement.findings.begin(), judgement.findings.end(), diagnostic.code) > 0) continue;
    judgement.findings.emplace_back(diagnostic.code);
    judgement.remarks.push_back(format("audit[{}]: {}", diagnostic.code, diagnostic.message));
    for (const Note& note : diagnostic.notes) judgement.remarks.push_back("  " + note.message);
  }
}

void describeRun(const Evidence& evidence, Judgement& judgement) {
  judgement.output = evidence.run.answer.output;
  if (const auto& recorded = evidence.code.recorded) {
    if (recorded->fault) judgement.remarks.push_back(format("the run ends in a fault: {}", *recorded->fault));
  } else if (const Diagnostic* fault = evidence.run.here.fault()) {
    judgement.remarks.push_back(
        format("the run ends in the fault {}, at address {}: {}", fault->code, fault->pc.value_or(0), fault->message));
  }
  addFindings(evidence.run.here.result.diagnostics, judgement);
}

void addRemarks(const Evidence& evidence, Judgement& judgement) {
  using Kind = Judgement::Kind;
  const auto& [program, compiler, code, run] = evidence;
  switch (judgement.kind) {
    case Kind::Passed: return;
    case Kind::CannotRun: return quoteCompiler(compiler, judgement);
    case Kind::Rejected:
      judgement.remarks.push_back(code.looksLikeCode
                                      ? "its code cannot be loaded: " + code.loaded.diagnostics.front().message
                                      : "it printed no code, so it has rejected this valid program");
      return quoteCompiler(compiler, judgement);
    case Kind::Accepted:
      return judgement.remarks.push_back(
          format("it made code for this program, which has the error {}", program.errorCode));
    case Kind::Overdue:
      judgement.remarks.push_back(format("the command was stopped after {:.1f} seconds and {}", compiler.seconds,
                                         counted(std::ssize(compiler.output), "byte")));
      [[fallthrough]];
    case Kind::WrongRun: return describeRun(evidence, judgement);
  }
}

}  // namespace

RunSettings JudgeSettings::runSettings() const {
  return {.maxSteps = maxSteps, .supervise = superviseProcess(timeout)};
}

Judgement judge(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch) {
  const ProcessResult compiler = runCompiler(program, settings, scratch);
  const PrintedCode code = loadCode(compiler);
  const bool isWorthRunning = !neverStarted(compiler) && !mustBeRejected(program);
  const CodeRun run = isWorthRunning ? runCode(code, program.input, runSettingsFor(program, settings)) : CodeRun{};
  const Evidence evidence{program, compiler, code, run};
  Judgement judgement{.kind = classify(evidence), .seconds = compiler.seconds};
  addRemarks(evidence, judgement);
  return judgement;
}

}  // namespace c488
