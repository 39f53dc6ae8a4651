#include "driver/inspect/compare/against.h"

#include "driver/inspect/compare/each_convention.h"
#include "driver/inspect/compare/likeness.h"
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
      if (!first.program) return {ExitStatus::CompileError};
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
    return {ExitStatus::CompileError};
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

  /// Runs the program again, and stops just before the instruction that prints the byte at `offset`. That run is much
  /// slower than the first, and gives nothing if the timeout ends it.
  std::optional<Diagnostic> atPrinting(const MachineProgram& program, const SourceText& text, std::size_t offset,
                                       const std::function<std::string(Address, std::string_view)>& message) {
    input_.seek(start_);
    Output nowhere = Output::discarding();
    Machine machine(program.image, input_, nowhere, run_.maxSteps);
    Audit audit(program, machine);
    const std::unique_ptr<Supervisor> supervisor = run_.supervise({input_, nowhere, nowhere});
    machine.heartbeat = supervisor->heartbeat();
    Opcode opcode = Opcode::Halt;
    for (std::size_t printed = 0; machine.running(); audit.step()) {
      opcode = decode(machine.memory, machine.registers.pc).value_or(Instruction{}).opcode;
      if (opcode == Opcode::PrintC || opcode == Opcode::PrintI)
        printed += opcode == Opcode::PrintC ? 1 : std::to_string(machine.top()).size();
      if (printed > offset) break;
    }
    supervisor->finish();
    if (!machine.running()) return std::nullopt;
    const Address pc = machine.registers.pc;
    Diagnostic diagnostic{Severity::Error,
                          nameOf(ErrorCode::Differs),
                          spanOfInstruction(program.map, pc),
                          message(pc, infoOf(opcode).mnemonic),
                          {},
                          pc};
    if (program.hasSideTable()) {
      diagnostic.span = restOfLine(text, program.map.lineAt(pc)->offset);
      addCalls(diagnostic, machine, program);
    } else {
      diagnostic.note("the code here: " + audit.survey().around(pc));
      audit.addCalls(diagnostic);
    }
    return diagnostic;
  }

  void explain(const MachineProgram& ours, const KeptRun& right, const KeptRun& theirs) {
    const std::size_t offset = commonLength(right.output, theirs.output);
    const auto line =
        1 + std::count(right.output.begin(), right.output.begin() + static_cast<std::ptrdiff_t>(offset), '\n');
    const auto plainly = [](std::string message) {
      return Diagnostic{Severity::Error, nameOf(ErrorCode::Differs), std::nullopt, std::move(message)};
    };
    const auto unplaced = [&](std::string message) {
      return plainly(std::move(message)).note("--timeout ended the search for the place that prints it");
    };
    if (offset < right.output.size()) {
      const std::string should = format("should make line {} of the output {}", line, lineAround(right.output, offset));
      const auto placed =
          atPrinting(ours, source_, offset, [&](Address, std::string_view) { return "this " + should; });
      report_(placed.value_or(unplaced("the program " + should)), source_);
    } else {
      report_(right.fault() != nullptr ? *right.fault()
                                       : plainly(format("the program should end after {} of output",
                                                        counted(static_cast<std::int64_t>(offset), "byte"))),
              source_);
    }
    const std::string made = format("line {} of the output {}", line, lineAround(theirs.output, offset));
    if (offset == theirs.output.size()) {
      report_(plainly(format("but this code {}", howItFallsSilent(theirs))), text_);
    } else if (isRecorded_) {
      report_(plainly("but the transcript makes " + made), text_);
    } else {
      const auto placed =
          atPrinting(std::get<MachineProgram>(program_), text_, offset, [&](Address pc, std::string_view mnemonic) {
            return format("but {} at address {} makes {}", mnemonic, pc, made);
          });
      report_(placed.value_or(unplaced("but this code makes " + made)), text_);
    }
    if (theirs.fault() != nullptr) report_(*theirs.fault(), text_);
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
};

}  // namespace

AgainstResult runAgainstSource(const CodeUnderTest& code, const AgainstSettings& settings, Input& input,
                               const DiagnosticSink& report) {
  return Against(code, settings, input, report).run();
}

}  // namespace c488
