#include "driver/testing/conventions/rule_watcher.h"

#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

/// Far more than a loop over the largest record of any test program takes.
constexpr StepCount mostStepsInPassage = 50'000;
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
    run_.calls[0] = {};
    shadow_.listener = [this](ShadowStack::Edge edge, const Passage& passage) {
      if (result_.breach) return;
      passageBegan_ = now();
      report(edge == ShadowStack::Edge::Begins ? begin(passage) : end(passage));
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
  CallFacts& factsOf(const ShadowRecord& record) { return run_.calls[record.serial]; }

  void report(std::optional<Breach> breach) {
    if (!breach || result_.breach) return;
    const ShadowRecord& record = shadow_.subject();
    const bool isInEntry = record.stage == ShadowRecord::Stage::Entering && !record.isScope;
    if (std::optional<Breach> earlier = isInEntry ? checkRecordSoFar(run_, record) : std::nullopt) breach = earlier;
    if (record.serial > 0) blameSuspect(run_, record, *breach);
    breach->step = now();
    result_.breach = std::move(breach);
  }

  void step() {
    const Row* row = shadow_.passage() != nullptr ? run_.program.map.rowAt(machine_.registers.pc) : nullptr;
    const Instruction instruction = decode(machine_.memory, machine_.registers.pc).value_or(Instruction{});
    const ShadowRecord record = shadow_.subject();
    if (row != nullptr) {
      report(checkInstruction(*row, instruction, record));
      if (result_.breach) return;
      noteEffects(*row, instruction, record);
    }
    shadow_.follow([&] { machine_.step(); });
    if (row != nullptr && machine_.fault) report(explainFault(*row, instruction));
    if (!shadow_.derailment() || result_.breach) return;
    // The stack is drawn as it was before the run was lost.
    report(explainDerailment(run_, *shadow_.derailment(), recordOfDerailment_));
    --result_.breach->step;
  }

  // The ends of passages, where the program's own code takes over.

  std::optional<Breach> begin(const Passage& passage) {
    const ShadowRecord& record = recordOfDerailment_ = shadow_.subject();
    CallFacts& facts = factsOf(record);
    if (passage.part == Part::BeforeValue) facts.growthInResult = -msp();
    if (passage.part != Part::AfterArguments) return std::nullopt;
    ++result_.calls;
    facts.arguments.resize(run_.routineOf(record).parameters);
    for (Address address = msp() - std::ssize(facts.arguments); address < msp(); ++address)
      facts.arguments[shadow_.originOf(address).number - 1] = machine_.memory[address];
    return std::nullopt;
  }

  std::optional<Breach> end(const Passage& passage) {
    const ShadowRecord& record = shadow_.subject();
    const ShadowRecord& caller = shadow_.records()[record.caller];
    const std::string name = run_.nameOf(record);
    std::optional<Breach> breach;
    switch (passage.part) {
      case Part::BeforeArguments:
        if (run_.routineOf(record).parameters == 0) return std::nullopt;
        return displayFor(caller, format("as the arguments of {} are computed", name));
      case Part::Entry:
      case Part::BeforeBody:
        noteLocals(record);
        breach = checkRecord(run_, record);
        return breach ? breach : displayFor(record, format("as the body of {} starts", name));
      case Part::BeforeValue: return displayFor(shadow_.top(), format("as {} computes its value", name));
      case Part::AfterValue: factsOf(record).growthInResult += msp(); return std::nullopt;
      case Part::Exit:
        recordOfDerailment_.stage = ShadowRecord::Stage::Returned;
        if (!factsOf(record).suspicion) factsOf(record).suspicion = suspectLeftovers(run_, record);
        return std::nullopt;
      default: break;
    }
    breach = checkStackAfter(run_, record);
    // Between a function's value and its exit no code of the program's runs, so the display is the design's to use.
    if (breach || caller.stage == ShadowRecord::Stage::Leaving ||
        (record.isScope && shadow_.records()[record.call].stage == ShadowRecord::Stage::Leaving)) {
      return breach;
    }
    return displayFor(caller, format("after {}{}", record.isScope ? "" : "the call of ", name));
  }

  std::optional<Breach> displayFor(const ShadowRecord& context, const std::string& moment) {
    if (std::optional<Breach> breach = checkDisplay(run_, context, moment)) return breach;
    for (Level level = 0; level <= context.level; ++level) run_.settings[level].wasRight = true;
    return std::nullopt;
  }

  void noteLocals(const ShadowRecord& record) {
    CallFacts& facts = factsOf(record);
    facts.spareWords = -run_.program.map.scopes[record.scope].words;
    for (Address address = record.floor; address < msp(); ++address) {
      const WordOrigin& word = shadow_.originOf(address);
      if (word.role == SlotRole::Local)
        result_.presetsLocals |= machine_.memory[address] != undefinedWord(machine_.shape.word);
      if (shadow_.isTaken(address, record)) continue;
      ++facts.spareWords;
      facts.spareWordsMadeBy = word.madeBy;
    }
    // A design whose locals are not side by side has words between them on purpose.
    const OffsetRule& rule = run_.design().of(run_.routineOf(record).isFunction).local;
    const bool hasGaps = !record.isScope && rule.at(1, 2) != rule.at(1, 1) + 1;
    if (hasGaps || facts.spareWordsMadeBy == DesignLine::None) facts.spareWords = 0;
  }

  // One instruction of a template.

  /// The lowest word that the instruction takes off the stack.
  std::int64_t lowestTaken(const Instruction& instruction) const {
    const std::int64_t lowest = msp() - infoOf(instruction.opcode).pops;
    if (instruction.opcode == Opcode::Dup) return msp();
    if (lowest < machine_.bottom) return lowest;
    if (instruction.opcode == Opcode::PopN) return lowest - std::max(machine_.top(), 0);
    return instruction.opcode == Opcode::DupN ? lowest + std::min(machine_.top(), 0) : lowest;
  }

  std::optional<Breach> checkInstruction(const Row& row, const Instruction& instruction, const ShadowRecord& record) {
    const Opcode opcode = instruction.opcode;
    const std::string_view mnemonic = infoOf(opcode).mnemonic;
    if (opcode == Opcode::Br || opcode == Opcode::Bf) latestBranch_ = row.line;
    latestLine_ = row.line;
    if (const WordOrigin& count = shadow_.originOf(msp() - 1);
        opcode == Opcode::PopN && count.role != SlotRole::Unknown && !factsOf(record).suspicion) {
      factsOf(record).suspicion = {
          row.line, format("POPN takes its count from the top of the stack, but that is {}", run_.describe(count))};
    }
    if (now() - passageBegan_ > mostStepsInPassage) {
      return Breach{nameOf(ErrorCode::WrongReturn), latestBranch_,
                    format("[{}] is still going round after {} instructions, so {} never ends",
                           nameOf(run_.sectionOf(row.line)), mostStepsInPassage, run_.nameOf(record))};
    }
    if (opcode == Opcode::Halt || (opcode == Opcode::ILimit && instruction.first > 0))
      return Breach{nameOf(ErrorCode::WrongReturn), row.line,
                    format("{} stops the whole program, so {} never returns", mnemonic, run_.nameOf(record))};
    if (opcode == Opcode::PrintC || opcode == Opcode::PrintI || opcode == Opcode::ReadC || opcode == Opcode::ReadI)
      return Breach{nameOf(ErrorCode::Differs), row.line,
                    format("{} changes what the program reads or prints", mnemonic)};
    if (opcode == Opcode::Br && shadow_.passage()->part == Part::Exit) {
      if (std::optional<Breach> breach = checkReturn(run_, row)) return breach;
    }
    if (lowestTaken(instruction) < record.floor) return explainDeepPop(run_, row, msp() - lowestTaken(instruction));
    return opcode == Opcode::Store ? checkStore(run_, row) : std::nullopt;
  }

  void noteLoss(Address address, const Row& row, const Instruction& instruction, bool isOverwritten) {
    const WordOrigin& word = shadow_.originOf(address);
    if (word.role != SlotRole::Unknown)
      run_.losses.push_back({word, machine_.memory[address], row.line, instruction, isOverwritten, now()});
  }

  void noteEffects(const Row& row, const Instruction& instruction, const ShadowRecord& record) {
    CallFacts& facts = factsOf(record);
    const WordOrigin& top = shadow_.originOf(msp() - 1);
    facts.hasPushedBack |= row.role == SlotRole::ReturnAddress;
    if (instruction.opcode == Opcode::Store) {
      const Address target = machine_.top(1);
      noteLoss(target, row, instruction, true);
      if (top.role != SlotRole::Result) return;
      facts.valueStoredBy = row.line;
      facts.valueStoredAt = target;
      facts.replacedByValue = shadow_.originOf(target);
      return;
    }
    if (instruction.opcode == Opcode::Swap) return;
    for (auto address = static_cast<Address>(lowestTaken(instruction)); address < msp(); ++address)
      noteLoss(address, row, instruction, false);
    const Level level = instruction.first;
    if (instruction.opcode != Opcode::SetD || level < 0 || level >= machine_.shape.display) return;
    // Setting an entry to what it holds changes nothing, and so is to blame for nothing.
    if (machine_.display(level) != machine_.top() ||
        (level == record.level && record.stage < ShadowRecord::Stage::Running))
      run_.settings[level] = {row.line, top, record, now()};
    if (machine_.top() >= record.floor && top.role == SlotRole::Unknown) {
      facts.pointedAtBy = row.line;
      facts.levelPointed = level;
    }
  }

  Breach explainFault(const Row& row, const Instruction& instruction) const {
    if (instruction.opcode == Opcode::SetD) return explainBadSetD(run_, row, instruction.first);
    Breach breach{nameOf(machine_.fault->code), row.line, "the machine stops here: " + machine_.fault->message};
    const Word taken = infoOf(instruction.opcode).pops;
    if (taken > 0 && machine_.fault->code != FaultCode::Stack && msp() - taken >= machine_.bottom)
      breach.notes.push_back(
          {format("{} is given {}", infoOf(instruction.opcode).mnemonic, run_.describeWords(msp() - taken, msp()))});
    if (instruction.opcode == Opcode::Load && machine_.top() >= machine_.bottom && machine_.top() < msp())
      breach.notes.push_back(
          {format("address {} has {}", machine_.top(), run_.describe(shadow_.originOf(machine_.top())))});
    return breach;
  }

  // The rules are meant to leave no way for this to fail, but the right output is known, so it is checked too.
  std::optional<Breach> checkEnding() const {
    const std::string& expected = test_.answers.front().output;
    if (!machine_.fault && printed_ == expected) return std::nullopt;
    return Breach{
        nameOf(ErrorCode::Differs),
        latestLine_,
        format("the program should print `{}`, but it {}", excerpt(expected),
               machine_.fault ? "stops: " + machine_.fault->message : format("prints `{}`", excerpt(printed_))),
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
  /// A derailment clears the shadow stack, so the record that is being worked on is kept here.
  ShadowRecord recordOfDerailment_;
};

}  // namespace

WatchResult watchRules(const MachineProgram& program, const SourceText& source, const TestProgram& test,
                       const RecordLayouts& layouts) {
  return RuleWatcher(program, source, test, layouts).watch();
}

}  // namespace c488
