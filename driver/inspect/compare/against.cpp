#include "driver/inspect/compare/against.h"

#include "driver/inspect/compare/each_convention.h"
#include "driver/inspect/compare/likeness.h"
#include "driver/inspect/compare/slow_run.h"
#include "driver/run/fault_report.h"
#include "driver/run/usage_error.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

constexpr std::size_t mostCompared = std::size_t{64} << 20U;
/// Someone is waiting for this one answer, so it may take longer than one of a class's programs.
constexpr StepCount usualSteps = 10 * unattendedSteps;

/// The line of output that holds `offset`.
std::string lineAround(std::string_view output, std::size_t offset) {
  constexpr std::size_t reach = 40;
  const std::size_t start = std::max(output.substr(0, offset).rfind('\n') + 1, offset - std::min(offset, reach));
  const std::size_t end = output.find('\n', offset);
  if (start == output.size()) return "nothing";
  return format("\"{}{}\"", excerpt(output.substr(start, end - start), 2 * reach), end == offset ? "\\n" : "");
}

std::string_view howItFallsSilent(const KeptRun& run) {
  if (isStillRunning(run.faultCode())) return "is still running, and has printed no more";
  return run.fault() != nullptr ? "stops with a fault" : "halts, and prints no more";
}

std::string_view howItEnds(std::string_view fault) {
  if (fault.empty()) return "halts";
  if (isStillRunning(fault)) return "is still running";
  if (fault == nameOf(FaultCode::Stack)) return "runs out of stack";
  if (fault == nameOf(FaultCode::IncompleteDump)) return "needs a word that the dump lacks";
  return "stops with a fault";
}

/// "is still running after 12 bytes of output".
std::string howFarItGot(const KeptRun& run) {
  if (run.isCutShort) return format("prints more than the {} MiB that are compared", mostCompared >> 20U);
  return format("{} after {} of output", howItEnds(run.faultCode()), counted(std::ssize(run.output), "byte"));
}

/// "line 2 of the output "42"", for the line that holds `offset`.
std::string lineOfOutput(std::string_view output, std::size_t offset) {
  return format("line {} of the output {}", 1 + std::ranges::count(output.substr(0, offset), '\n'),
                lineAround(output, offset));
}

/// What the right run does once it has printed `offset` bytes.
std::string whatItShouldDo(const KeptRun& right, std::size_t offset) {
  if (offset < right.output.size()) return "make " + lineOfOutput(right.output, offset);
  return format("print no more, and {}", right.fault() != nullptr ? "stop with a fault" : "halt");
}

Diagnostic differs(std::string message) {
  return {Severity::Error, nameOf(ErrorCode::Differs), std::nullopt, std::move(message)};
}

Diagnostic differsSomewhere(std::string message) {
  return differs(std::move(message)).note("--timeout ended the search for the place that prints it");
}

/// At the instruction that is next, with the calls that are under way.
Diagnostic differsHere(const SlowRun& run, const MachineProgram& program, const SourceText& text, std::string message) {
  const Address pc = run.machine().registers.pc;
  Diagnostic diagnostic = differs(std::move(message));
  diagnostic.pc = pc;
  if (program.hasSideTable()) {
    diagnostic.span = restOfLine(text, program.map.lineAt(pc)->offset);
    addCalls(diagnostic, run.machine(), program);
  } else {
    diagnostic.span = spanOfInstruction(program.map, pc);
    diagnostic.note("the code here: " + run.audit().survey().around(pc));
    run.audit().addCalls(diagnostic);
  }
  return diagnostic;
}

bool is488(const Program& program) {
  const auto* code = std::get_if<MachineProgram>(&program);
  return code != nullptr && code->hasSideTable();
}

/// "Theirs" is the code under test. "Ours" is our own compile of the source, and its run is the right one.
class Against {
 public:
  Against(const CodeUnderTest& code, const AgainstSettings& settings, Input& input, const DiagnosticSink& report)
      : program_(code.program),
        text_(code.text),
        source_(code.source),
        settings_(settings),
        run_(settings.run.limitedTo(usualSteps)),
        input_(input),
        report_(report) {
    input.remember();
    start_ = input.position();
  }

  AgainstResult run() {
    const std::vector<CompileResult> ours = compileSource();
    if (const CompileResult& first = ours.front(); !first.program || !is488(*first.program)) {
      for (const Diagnostic& diagnostic : first.diagnostics) report_(diagnostic, source_);
      if (!first.program) return {.status = ExitStatus::CompileError, .hasRun = false};
      throw UsageError(
          format("--against takes the 488 source, but {} is in the {} dialect", source_.name(), first.dialect));
    }
    const KeptRun theirs = runTheirs();
    for (const Diagnostic& diagnostic : theirs.result.diagnostics) {
      if (diagnostic.severity == Severity::Warning) report_(diagnostic, text_);
    }

    // Either order of arguments is right, so a difference is told against whichever of our runs is nearer to theirs.
    const auto nearness = [&](const KeptRun& run) {
      return std::pair(likenessOf(run, theirs), commonLength(run.output, theirs.output));
    };
    std::vector<KeptRun> right;
    std::size_t nearest = 0;
    for (const CompileResult& each : ours) {
      right.push_back(runOnInput(*each.program, source_));
      if (likenessOf(right.back(), theirs) == Likeness::Same) return {ExitStatus::Fine, agreement(theirs)};
      if (nearness(right.back()) > nearness(right[nearest])) nearest = right.size() - 1;
    }
    if (likenessOf(right[nearest], theirs) == Likeness::Unknown) return {sayUnknown(right[nearest], theirs)};
    explain(std::get<MachineProgram>(*ours[nearest].program), right[nearest], theirs);
    return std::move(differing_);
  }

 private:
  /// For the code's own size of word, unless `--word` gives one, and with at least the room that the code has.
  std::vector<CompileResult> compileSource() const {
    const MachineShape& theirs = std::get<MachineProgram>(program_).image.shape;
    const WordSize word = settings_.word.value_or(theirs.word);
    const Address memory = std::clamp(theirs.memory, MachineShape::defaultMemory(word), MachineShape::maxMemory(word));
    CompileOptions options;
    options.machine = {word, memory, std::max(theirs.display, MachineShape::defaultDisplay)};
    options.usualDialect = settings_.usualDialect;
    return compileInBothOrders(source_, settings_.dialect, options);
  }

  std::string agreement(const KeptRun& theirs) const {
    return printable(format("{} prints the same as {}, and {}.", text_.name(), source_.name(),
                            theirs.fault() != nullptr ? "both end in a fault" : "both run to their end"));
  }

  ExitStatus sayUnknown(const KeptRun& right, const KeptRun& theirs) {
    if (right.fault() != nullptr) report_(*right.fault(), source_);
    if (theirs.fault() != nullptr) report_(*theirs.fault(), text_);
    report_({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt,
             format("it cannot be told whether this code is right: it {}, and the source {}", howFarItGot(theirs),
                    howFarItGot(right))},
            text_);
    const bool isOutOfTime = isStillRunning(right.faultCode()) || isStillRunning(theirs.faultCode());
    return isOutOfTime ? ExitStatus::OutOfTime : ExitStatus::CompileError;
  }

  KeptRun runOnInput(const Program& program, const SourceText& text) {
    input_.seek(start_);
    return runAndKeep(program, text, {run_, settings_.auditing, mostCompared}, input_);
  }

  KeptRun runTheirs() {
    KeptRun theirs = runOnInput(program_, text_);
    const auto recorded = recordedRun(text_.text());
    if (theirs.faultCode() != nameOf(FaultCode::IncompleteDump) || !recorded) return theirs;
    theirs.result.diagnostics.back().severity = Severity::Warning;
    theirs.result.diagnostics.back().note("so the run in the transcript is judged instead");
    theirs.result.status = recorded->fault ? ExitStatus::Fault : ExitStatus::Fine;
    if (recorded->fault)
      theirs.result.diagnostics.push_back(
          {Severity::Fault, recorded->overflowsStack() ? nameOf(FaultCode::Stack) : nameOf(ErrorCode::Dump),
           text_.spanOf(recorded->endLine), *recorded->fault});
    theirs.output = recorded->output;
    isRecorded_ = true;
    return theirs;
  }

  const MachineProgram& theirCode() const { return std::get<MachineProgram>(program_); }

  SlowRun runAgain(const MachineProgram& program) {
    input_.seek(start_);
    return {program, run_, input_};
  }

  void explain(const MachineProgram& ours, const KeptRun& right, const KeptRun& theirs) {
    const std::size_t offset = commonLength(right.output, theirs.output);
    const std::string should = whatItShouldDo(right, offset);
    if (offset < right.output.size()) {
      SlowRun run = runAgain(ours);
      report_(run.goToByte(offset) ? differsHere(run, ours, source_, "this should " + should)
                                   : differsSomewhere("the program should " + should),
              source_);
    } else {
      report_(right.fault() != nullptr ? *right.fault()
                                       : differs(format("the program should end after {} of output",
                                                        counted(static_cast<std::int64_t>(offset), "byte"))),
              source_);
    }
    if (isRecorded_)
      differing_.whyUnplaced = "the transcript's own run cannot be made again, since its dump lacks a word";
    if (offset == theirs.output.size()) {
      report_(differs(format("but this code {}", howItFallsSilent(theirs))), text_);
      if (!isRecorded_ && settings_.findsDifference) findSilence(theirs, should);
    } else if (isRecorded_) {
      report_(differs("but the transcript makes " + lineOfOutput(theirs.output, offset)), text_);
    } else {
      explainWrongByte(theirs, offset, should);
    }
    if (theirs.fault() != nullptr) report_(*theirs.fault(), text_);
  }

  void explainWrongByte(const KeptRun& theirs, std::size_t offset, std::string_view should) {
    const std::string made = lineOfOutput(theirs.output, offset);
    SlowRun run = runAgain(theirCode());
    if (!run.goToByte(offset)) {
      report_(differsSomewhere("but this code makes " + made), text_);
      return missDifference(run);
    }
    const std::string deed =
        format("{} at address {} makes {}", infoOf(*run.nextOpcode()).mnemonic, run.machine().registers.pc, made);
    report_(differsHere(run, theirCode(), text_, "but " + deed), text_);
    placeDifference(run, "Next, " + deed, should);
  }

  void findSilence(const KeptRun& theirs, std::string_view should) {
    SlowRun run = runAgain(theirCode());
    const bool runsOn = isStillRunning(theirs.faultCode());
    const bool isFound = runsOn ? run.goPastBytes(theirs.output.size()) : run.goToEnd(theirs.output.size());
    if (!isFound) return missDifference(run);
    if (runsOn)
      return placeDifference(run, "From here the code prints no more before its steps or time run out", should);
    const std::optional<Fault>& fault = run.machine().fault;
    placeDifference(
        run, fault ? format("Next, the code stops with the fault `{}`", nameOf(fault->code)) : "Next, the code halts",
        should);
  }

  void placeDifference(const SlowRun& run, std::string_view deed, std::string_view should) {
    const Registers& registers = run.machine().registers;
    Diagnostic finding = differs(format("{}, but it should {}", deed, should));
    finding.pc = registers.pc;
    differing_.difference = Difference{registers.steps, std::move(finding)};
  }

  // The engines can disagree about a word that has been popped.
  void missDifference(const SlowRun& run) {
    differing_.whyUnplaced =
        run.hasTimedOut() ? "--timeout ended the search for it" : "the run goes another way under --engine=reference";
  }

  const Program& program_;
  const SourceText& text_;
  const SourceText& source_;
  const AgainstSettings& settings_;
  RunSettings run_;
  Input& input_;
  const DiagnosticSink& report_;
  std::size_t start_ = 0;
  /// Their output comes from the transcript's own run.
  bool isRecorded_ = false;
  /// The result, if the runs differ.
  AgainstResult differing_{ExitStatus::CompileError};
};

}  // namespace

AgainstResult runAgainstSource(const CodeUnderTest& code, const AgainstSettings& settings, Input& input,
                               const DiagnosticSink& report) {
  const std::size_t start = input.position();
  AgainstResult result = Against(code, settings, input, report).run();
  input.seek(start);
  return result;
}

Diagnostic cannotOpenAtDifference(std::string_view tool, std::string_view why) {
  return {Severity::Warning, nameOf(ErrorCode::Limit), std::nullopt,
          format("the {} opens at the start, not at the first difference: {}", tool, why)};
}

}  // namespace c488
