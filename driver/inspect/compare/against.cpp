#include "driver/inspect/compare/against.h"

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/compare/likeness.h"
#include "driver/run/fault_report.h"
#include "driver/system/process_supervisor.h"
#include "driver/testing/marking/checker.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

constexpr std::size_t mostCompared = std::size_t{64} << 20U;

/// The line of output that holds `offset`.
std::string lineAround(std::string_view output, std::size_t offset) {
  constexpr std::size_t reach = 40;
  const std::size_t start = std::max(output.substr(0, offset).rfind('\n') + 1, offset - std::min(offset, reach));
  const std::size_t end = output.find('\n', offset);
  if (start == output.size()) return "nothing";
  return format("\"{}{}\"", excerpt(output.substr(start, end - start), 2 * reach), end == offset ? "\\n" : "");
}

/// Whether `--dialect` names the form of the code under test. Any other dialect is that of the source.
bool isFormOfCode(std::string_view dialect) {
  return dialect == imageDialectName || dialect == dumpDialectName || dialect == "asm";
}

/// "is still running after 12 bytes of output".
std::string howFarItGot(const KeptRun& run) {
  if (run.isCutShort) return format("prints more than the {} MiB that are compared", mostCompared >> 20U);
  const std::string_view fault = run.faultCode();
  return format("{} after {} of output",
                fault.empty()                                ? "halts"
                : isStillRunning(fault)                      ? "is still running"
                : fault == nameOf(FaultCode::Stack)          ? "runs out of stack"
                : fault == nameOf(FaultCode::IncompleteDump) ? "needs a word that the dump lacks"
                                                             : "stops with a fault",
                counted(std::ssize(run.output), "byte"));
}

class Against {
 public:
  Against(const Program& program, const SourceText& text, Input& input, Workspace& workspace)
      : program_(program),
        text_(text),
        input_(input),
        workspace_(workspace),
        options_(workspace.options),
        source_(readSource(options_.paths.against)) {
    input.remember();
    start_ = input.position();
    if (options_.maxSteps == noStepLimit) options_.maxSteps = 10 * defaultCheckSteps;
  }

  ExitStatus run() {
    const std::vector<CompileResult> ours = compileSource();
    if (const CompileResult& first = ours.front(); !first.program ||
                                                   std::get_if<MachineProgram>(&*first.program) == nullptr ||
                                                   !std::get<MachineProgram>(*first.program).hasSideTable()) {
      for (const Diagnostic& diagnostic : first.diagnostics) workspace_.report(diagnostic, *source_);
      if (!first.program) return ExitStatus::CompileError;
      throw UsageError(
          format("--against takes the 488 source, but {} is in the {} dialect", source_->name(), first.dialect));
    }
    const KeptRun theirs = runTheirs();
    for (const Diagnostic& diagnostic : theirs.result.diagnostics) {
      if (diagnostic.severity == Severity::Warning) workspace_.report(diagnostic, text_);
    }

    const auto nearness = [&](const KeptRun& run) {
      return std::pair(likenessOf(run, theirs), commonLength(run.output, theirs.output));
    };
    std::vector<KeptRun> right;
    std::size_t nearest = 0;
    for (const CompileResult& each : ours) {
      right.push_back(runOnInput(*each.program, *source_));
      if (likenessOf(right.back(), theirs) == Likeness::Same) return sayTheSame(theirs);
      if (nearness(right.back()) > nearness(right[nearest])) nearest = right.size() - 1;
    }
    if (likenessOf(right[nearest], theirs) == Likeness::Unknown) return sayUnknown(right[nearest], theirs);
    explain(std::get<MachineProgram>(*ours[nearest].program), right[nearest], theirs);
    return ExitStatus::CompileError;
  }

 private:
  /// For the code's own size of word, unless `--word` gives one, and with at least the room that the code has.
  std::vector<CompileResult> compileSource() const {
    const MachineShape& theirs = std::get<MachineProgram>(program_).image.shape;
    const WordSize word = options_.compile.machine.word.value_or(theirs.word);
    const Address memory = std::clamp(theirs.memory, MachineShape::defaultMemory(word), MachineShape::maxMemory(word));
    CompileOptions options;
    options.machine = {word, memory, std::max(theirs.display, MachineShape::defaultDisplay)};
    if (!isFormOfCode(options_.compile.usualDialect)) options.usualDialect = options_.compile.usualDialect;
    return compileInBothOrders(*source_, isFormOfCode(options_.dialect) ? detectDialect : options_.dialect, options);
  }

  ExitStatus sayTheSame(const KeptRun& theirs) {
    workspace_.channels.output().line(
        printable(format("{} prints the same as {}, and {}.", text_.name(), source_->name(),
                         theirs.fault() != nullptr ? "both end in a fault" : "both run to their end")));
    return ExitStatus::Fine;
  }

  ExitStatus sayUnknown(const KeptRun& right, const KeptRun& theirs) {
    if (right.fault() != nullptr) workspace_.report(*right.fault(), *source_);
    if (theirs.fault() != nullptr) workspace_.report(*theirs.fault(), text_);
    workspace_.report({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt,
                       format("it cannot be told whether this code is right: it {}, and the source {}",
                              howFarItGot(theirs), howFarItGot(right))},
                      text_);
    const bool isOutOfTime = isStillRunning(right.faultCode()) || isStillRunning(theirs.faultCode());
    return isOutOfTime ? ExitStatus::OutOfTime : ExitStatus::CompileError;
  }

  KeptRun runOnInput(const Program& program, const SourceText& text) {
    input_.seek(start_);
    return runAndKeep(program, text, options_, input_, mostCompared);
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
    Machine machine(program.image, input_, nowhere, options_.maxSteps);
    Audit audit(program, machine);
    workspace_.channels.flush();
    Supervisor supervisor(options_.timeout, {input_, nowhere, nowhere});
    machine.heartbeat = supervisor.heartbeat();
    Opcode opcode = Opcode::Halt;
    for (std::size_t printed = 0; machine.running(); audit.step()) {
      opcode = decode(machine.memory, machine.registers.pc).value_or(Instruction{}).opcode;
      if (opcode == Opcode::PrintC || opcode == Opcode::PrintI)
        printed += opcode == Opcode::PrintC ? 1 : std::to_string(machine.top()).size();
      if (printed > offset) break;
    }
    supervisor.finish();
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
          atPrinting(ours, *source_, offset, [&](Address, std::string_view) { return "this " + should; });
      workspace_.report(placed.value_or(unplaced("the program " + should)), *source_);
    } else {
      workspace_.report(right.fault() != nullptr ? *right.fault()
                                                 : plainly(format("the program should end after {} of output",
                                                                  counted(static_cast<std::int64_t>(offset), "byte"))),
                        *source_);
    }
    const std::string made = format("line {} of the output {}", line, lineAround(theirs.output, offset));
    if (offset == theirs.output.size()) {
      workspace_.report(
          plainly(isStillRunning(theirs.faultCode()) ? "but this code is still running, and has printed no more"
                  : theirs.fault() != nullptr        ? "but this code stops with a fault"
                                                     : "but this code halts, and prints no more"),
          text_);
    } else if (isRecorded_) {
      workspace_.report(plainly("but the transcript makes " + made), text_);
    } else {
      const auto placed =
          atPrinting(std::get<MachineProgram>(program_), text_, offset, [&](Address pc, std::string_view mnemonic) {
            return format("but {} at address {} makes {}", mnemonic, pc, made);
          });
      workspace_.report(placed.value_or(unplaced("but this code makes " + made)), text_);
    }
    if (theirs.fault() != nullptr) workspace_.report(*theirs.fault(), text_);
  }

  const Program& program_;
  const SourceText& text_;
  Input& input_;
  Workspace& workspace_;
  Options options_;
  std::unique_ptr<SourceText> source_;
  std::size_t start_ = 0;
  /// Their output comes from the transcript's own run.
  bool isRecorded_ = false;
};

}  // namespace

Options optionsForCode(Options options) {
  if (!isFormOfCode(options.dialect)) options.dialect = detectDialect;
  if (!isFormOfCode(options.compile.usualDialect)) options.compile.usualDialect = {};
  // It applies to the source, even where the code has a size of its own.
  options.given.erase("--word");
  return options;
}

ExitStatus runAgainstSource(const Program& program, const SourceText& text, Input& input, Workspace& workspace) {
  return Against(program, text, input, workspace).run();
}

}  // namespace c488
