#include "driver/testing/conventions/rule_watcher.h"

#include "driver/testing/conventions/evidence.h"
#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

/// Far more than a loop over the largest record of any test program takes.
constexpr StepCount mostStepsInPassage = 200'000;
constexpr StepCount mostStepsInRun = 20'000'000;

class RuleWatcher {
 public:
  RuleWatcher(const MachineProgram& program, const SourceText& source, const TestProgram& test,
              const RecordLayouts& layouts)
      : test_(test),
        input_(Input::ofText(test.input)),
        machine_(program.image, input_, output_, mostStepsInRun),
        shadow_(program, machine_),
        run_{program, source, machine_, shadow_, layouts} {
    run_.calls[RecordId::Main] = {};
    shadow_.listener = [this](ShadowStack::Edge edge, const Passage& passage) {
      if (!result_.breach) edge == ShadowStack::Edge::Begins ? begin(passage) : end(passage);
    };
  }

  WatchResult watch() {
    while (machine_.running() && !result_.breach) step();
    output_.flush();
    if (!result_.breach) report(checkEnding());
    return std::move(result_);
  }

 private:
  StepCount now() const { return machine_.registers.steps; }
  Address msp() const { return machine_.registers.msp; }

  void report(std::optional<Breach> breach) {
    if (!breach || result_.breach) return;
    const ShadowRecord& record = shadow_.subject();
    const bool isInEntry = record.stage == ShadowRecord::Stage::Entering && !record.isScope;
    if (std::optional<Breach> earlier = isInEntry ? checkRecordSoFar(run_, record) : std::nullopt) breach = earlier;
    blameSuspect(run_, record, *breach);
    noteLoopAround(run_, *breach);
    breach->step = now();
    result_.breach = std::move(breach);
  }

  void step() {
    const Row* row = shadow_.passage() != nullptr ? run_.program.map.rowAt(machine_.registers.pc) : nullptr;
    const Instruction instruction = decode(machine_.memory, machine_.registers.pc).value_or(Instruction{});
    if (row != nullptr) {
      noteSuspicions(run_, *row, instruction);
      report(checkInstruction(*row, instruction));
      if (result_.breach) return;
      noteEffects(run_, *row, instruction);
    }
    shadow_.follow([&] { machine_.step(); });
    if (row != nullptr && machine_.fault) report(explainFault(*row, instruction));
    if (!shadow_.derailment() || result_.breach) return;
    report(explainDerailment(run_, *shadow_.derailment()));
    // The stack is drawn as it was before the run was lost.
    --result_.breach->step;
  }

  void begin(const Passage& passage) {
    passageBegan_ = now();
    result_.calls += passage.part == Part::AfterArguments ? 1 : 0;
    notePassageBegins(run_, passage);
  }

  void end(const Passage& passage) {
    passageBegan_ = now();
    notePassageEnds(run_, passage);
    report(checkHandover(passage.part));
  }

  /// A passage has ended, and the program's own code takes over.
  std::optional<Breach> checkHandover(Part part) {
    const ShadowRecord& record = shadow_.subject();
    const ShadowRecord& caller = shadow_.records()[record.caller];
    switch (part) {
      case Part::BeforeArguments:
        if (run_.routineOf(record).parameters == 0) return std::nullopt;
        return displayFor(caller, format("as the arguments of {} are computed", run_.nameOf(record)));
      case Part::Entry:
      case Part::BeforeBody:
        if (std::optional<Breach> breach = checkRecord(run_, record)) return breach;
        result_.presetsLocals |= hasPresetLocal(run_, record);
        return displayFor(record, format("as the body of {} starts", run_.nameOf(record)));
      case Part::BeforeValue: return displayFor(shadow_.top(), format("as {} computes its value", run_.nameOf(record)));
      case Part::AfterArguments:
      case Part::AfterBody:
        if (std::optional<Breach> breach = checkStackAfter(run_, record)) return breach;
        // Between a function's value and its exit no code of the program's runs, so the display is the design's to use.
        if (record.isScope && shadow_.records()[record.call].stage == ShadowRecord::Stage::Leaving) return std::nullopt;
        return displayFor(caller, "after " + run_.nameOfWork(record));
      default: return std::nullopt;
    }
  }

  std::optional<Breach> displayFor(const ShadowRecord& context, const std::string& moment) {
    if (std::optional<Breach> breach = checkDisplay(run_, context, moment)) return breach;
    for (Level level = 0; level <= context.level; ++level) run_.settings[level].wasRight = true;
    return std::nullopt;
  }

  /// An instruction of a template is about to run.
  std::optional<Breach> checkInstruction(const Row& row, const Instruction& instruction) {
    const ShadowRecord& record = shadow_.subject();
    const Opcode opcode = instruction.opcode;
    if (opcode == Opcode::Br || opcode == Opcode::Bf) latestBranch_ = row.line;
    latestLine_ = row.line;
    if (now() - passageBegan_ > mostStepsInPassage) {
      return Breach{nameOf(ErrorCode::WrongReturn), latestBranch_,
                    format("[{}] is still going round after {} instructions, so {} never ends",
                           nameOf(run_.sectionOf(row.line)), mostStepsInPassage, run_.nameOf(record))};
    }
    if (opcode == Opcode::Halt) {
      return Breach{nameOf(ErrorCode::WrongReturn), row.line,
                    format("HALT stops the whole program, so {} never returns", run_.nameOf(record))};
    }
    if (opcode == Opcode::ILimit && instruction.first > 0)
      return Breach{nameOf(ErrorCode::Differs), row.line, "ILIMIT stops any program that goes on for long enough"};
    if (opcode == Opcode::PrintC || opcode == Opcode::PrintI || opcode == Opcode::ReadC || opcode == Opcode::ReadI) {
      return Breach{nameOf(ErrorCode::Differs), row.line,
                    format("{} changes what the program reads or prints", infoOf(opcode).mnemonic)};
    }
    const Part part = shadow_.passage()->part;
    std::optional<Breach> breach = opcode == Opcode::Br && part == Part::Exit ? checkReturn(run_, row) : std::nullopt;
    if (!breach) breach = checkOwnWords(run_, row, instruction);
    return !breach && part == Part::BeforeValue ? checkVariablesKept(run_, row, instruction) : breach;
  }

  Breach explainFault(const Row& row, const Instruction& instruction) const {
    if (instruction.opcode == Opcode::SetD) return explainBadSetD(run_, row, instruction.first);
    Breach breach{nameOf(machine_.fault->code), row.line, "the machine stops here: " + machine_.fault->message};
    const OpcodeInfo& info = infoOf(instruction.opcode);
    if (info.pops > 0 && machine_.fault->code != FaultCode::Stack && msp() - info.pops >= machine_.bottom)
      breach.notes.push_back({format("{} is given {}", info.mnemonic, run_.describeWords(msp() - info.pops, msp()))});
    if (instruction.opcode == Opcode::Load && machine_.top() >= machine_.bottom && machine_.top() < msp()) {
      breach.notes.push_back(
          {format("address {} has {}", machine_.top(), run_.describe(shadow_.originOf(machine_.top())))});
    }
    return breach;
  }

  // The right output is known, so it is checked too, in case some fault slips between the rules.
  std::optional<Breach> checkEnding() const {
    const std::string& expected = test_.answers.front().output;
    if (!machine_.fault && printed_ == expected) return std::nullopt;
    const std::string ending =
        machine_.fault ? "stops: " + machine_.fault->message : format("prints `{}`", excerpt(printed_));
    return Breach{nameOf(ErrorCode::Differs),
                  latestLine_,
                  format("the program should print `{}`, but it {}", excerpt(expected), ending),
                  {{"no call broke a rule, so this is only the line of the design that ran last"}}};
  }

  const TestProgram& test_;
  std::string printed_;
  Input input_;
  Output output_ = Output::into(printed_);
  Machine machine_;
  ShadowStack shadow_;
  WatchedRun run_;
  WatchResult result_;
  StepCount passageBegan_ = 0;
  DesignLine latestLine_ = run_.design().section(Section::Call).heading;
  DesignLine latestBranch_ = latestLine_;
};

}  // namespace

WatchResult watchRules(const MachineProgram& program, const SourceText& source, const TestProgram& test,
                       const RecordLayouts& layouts) {
  return RuleWatcher(program, source, test, layouts).watch();
}

}  // namespace c488
