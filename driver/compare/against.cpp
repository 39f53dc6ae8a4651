#include "driver/compare/against.h"

#include "driver/audit/audit.h"
#include "driver/check/checker.h"
#include "driver/compare/reference.h"
#include "driver/inspect/fault_report.h"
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
    const std::vector<CompileResult> ours = compileInBothOrders(*source_, detectDialect, {});
    if (const CompileResult& first = ours.front(); !first.program ||
                                                   std::get_if<MachineProgram>(&*first.program) == nullptr ||
                                                   !std::get<MachineProgram>(*first.program).hasSideTable()) {
      for (const Diagnostic& diagnostic : first.diagnostics) workspace_.report(diagnostic, *source_);
      if (!first.program) return ExitStatus::CompileError;
      throw UsageError(
          format("--against takes the 488 source, but {} is in the {} dialect", source_->name(), first.dialect));
    }
    std::vector<KeptRun> right;
    right.reserve(ours.size());
    for (const CompileResult& each : ours) right.push_back(runOnInput(*each.program, *source_));
    const KeptRun theirs = runTheirs();
    for (const Diagnostic& diagnostic : theirs.result.diagnostics) {
      if (diagnostic.severity == Severity::Warning) workspace_.report(diagnostic, text_);
    }

    std::size_t nearest = 0;
    for (std::size_t index = 0; index < right.size(); ++index) {
      if (agree(right[index].answer(), theirs.answer())) {
        workspace_.channels.output().line(
            printable(format("{} prints the same as {}, and {}.", text_.name(), source_->name(),
                             theirs.fault() != nullptr ? "both end in a fault" : "both run to their end")));
        return ExitStatus::Fine;
      }
      if (commonLength(right[index].output, theirs.output) > commonLength(right[nearest].output, theirs.output))
        nearest = index;
    }
    explain(std::get<MachineProgram>(*ours[nearest].program), right[nearest], theirs);
    return ExitStatus::CompileError;
  }

 private:
  KeptRun runOnInput(const Program& program, const SourceText& text) {
    input_.seek(start_);
    return runAndKeep(program, text, options_, input_, mostCompared);
  }

  KeptRun runTheirs() {
    KeptRun theirs = runOnInput(program_, text_);
    const auto recorded = recordedRun(text_.text());
    if (theirs.answer().fault != nameOf(FaultCode::IncompleteDump) || !recorded) return theirs;
    theirs.result.diagnostics.back().severity = Severity::Warning;
    theirs.result.diagnostics.back().note("so the run in the transcript is judged instead");
    theirs.result.status = recorded->fault ? ExitStatus::Fault : ExitStatus::Fine;
    if (recorded->fault)
      theirs.result.diagnostics.push_back(
          {Severity::Fault, nameOf(ErrorCode::Dump), text_.spanOf(*recorded->fault), std::string(*recorded->fault)});
    theirs.output = recorded->output;
    isRecorded_ = true;
    return theirs;
  }

  /// Runs the program again, and stops just before the instruction that prints the byte at `offset`.
  Diagnostic atPrinting(const MachineProgram& program, const SourceText& text, std::size_t offset,
                        const std::function<std::string(Address, std::string_view)>& message) {
    input_.seek(start_);
    Output nowhere = Output::discarding();
    Machine machine(program.image, input_, nowhere, options_.maxSteps);
    Audit audit(program, machine);
    Opcode opcode = Opcode::Halt;
    for (std::size_t printed = 0; machine.running(); audit.step()) {
      opcode = decode(machine.memory, machine.registers.pc).value_or(Instruction{}).opcode;
      if (opcode == Opcode::PrintC || opcode == Opcode::PrintI)
        printed += opcode == Opcode::PrintC ? 1 : std::to_string(machine.top()).size();
      if (printed > offset) break;
    }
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
    if (offset < right.output.size()) {
      workspace_.report(atPrinting(ours, *source_, offset,
                                   [&](Address, std::string_view) {
                                     return format("this should make line {} of the output {}", line,
                                                   lineAround(right.output, offset));
                                   }),
                        *source_);
    } else {
      workspace_.report(right.fault() != nullptr ? *right.fault()
                                                 : plainly(format("the program should end after {} of output",
                                                                  counted(static_cast<std::int64_t>(offset), "byte"))),
                        *source_);
    }
    const std::string made = format("line {} of the output {}", line, lineAround(theirs.output, offset));
    if (offset < theirs.output.size()) {
      workspace_.report(isRecorded_ ? plainly("but the transcript makes " + made)
                                    : atPrinting(std::get<MachineProgram>(program_), text_, offset,
                                                 [&](Address pc, std::string_view mnemonic) {
                                                   return format("but {} at address {} makes {}", mnemonic, pc, made);
                                                 }),
                        text_);
    } else {
      workspace_.report(plainly(theirs.fault() != nullptr ? "but this code stops with a fault"
                                                          : "but this code halts, and prints no more"),
                        text_);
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

ExitStatus runAgainstSource(const Program& program, const SourceText& text, Input& input, Workspace& workspace) {
  return Against(program, text, input, workspace).run();
}

}  // namespace c488
