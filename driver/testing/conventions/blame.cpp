#include "codegen/emitter.h"
#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

// A rule often breaks some way after the slip. These follow a word back to where things first went wrong.

namespace c488 {

void moveBlame(const WatchedRun& run, Breach& breach, DesignLine line, const std::string& here) {
  if (line == breach.line) return breach.notes.push_back({here});
  breach.notes.insert(breach.notes.begin(), run.noteAt(breach.line, breach.message));
  breach.line = line;
  breach.message = here;
}

void blameEndOf(const WatchedRun& run, Section section, std::string_view duty, Breach& breach) {
  breach.line = run.endOf(section);
  breach.notes.push_back({format("[{}] ends on this line, and has not {}", nameOf(section), duty)});
}

void blameSuspect(const WatchedRun& run, const ShadowRecord& record, Breach& breach) {
  const CallFacts& facts = run.factsOf(record);
  if (facts.lacksReturnAddress) {
    breach.code = nameOf(ErrorCode::WrongReturn);
    moveBlame(run, breach, run.program.map.rowAt(record.branch)->line,
              format("this calls {}, but `back` is not on the stack, so the record has no return address",
                     run.nameOf(record)));
  } else if (facts.suspicion) {
    moveBlame(run, breach, facts.suspicion->line, facts.suspicion->message);
  }
}

void noteLoopAround(const WatchedRun& run, Breach& breach) {
  const auto instruction = run.latestInstructions.find(breach.line);
  const DesignLine loop = run.design().at(breach.line).loop;
  if (loop == DesignLine::None || instruction == run.latestInstructions.end()) return;
  breach.notes.push_back(
      run.noteAt(loop, format("line {} is inside this `for`, and on its latest pass it was `{}`",
                              static_cast<int>(breach.line), spell(instruction->second, run.machine.shape.word))));
}

bool blameForExcess(const WatchedRun& run, const ShadowRecord& record, Word excess, Breach& breach) {
  const CallFacts& facts = run.factsOf(record);
  const CallFacts& ofCall = run.factsOf(run.shadow.records()[record.call]);
  if (ofCall.growthInResult == excess && excess > 0 && run.sectionOf(breach.line) != Section::Result) {
    moveBlame(run, breach, run.endOf(Section::Result),
              format("[result] ends here with {} more on the stack than it found, and nothing allows for that",
                     counted(excess, "word")));
    return true;
  }
  if (facts.spareWords != excess || excess <= 0) return false;
  moveBlame(run, breach, facts.spareWordsMadeBy,
            format("this line leaves {} above the locals of {}, and nothing allows for that", counted(excess, "word"),
                   run.nameOf(record)));
  return true;
}

bool traceWantedWord(const WatchedRun& run, const ShadowRecord& record, const WordTest& isWanted, StepCount step,
                     Breach& breach) {
  // What was lost after the wrong word was taken was still there at the time.
  const auto isOurs = [&](const Loss& loss) { return loss.word.owner == record.id && isWanted(loss.word, loss.value); };
  const auto later = std::find_if(run.losses.begin(), run.losses.end(),
                                  [&](const Loss& loss) { return loss.step > step && isOurs(loss); });
  const std::optional<Address> address = run.find(record, isWanted);
  if (address || later != run.losses.end()) {
    const std::string wanted = run.describe(address ? run.shadow.originOf(*address) : later->word);
    const bool isNow = address && step == run.machine.registers.steps;
    const Word depth = isNow ? run.msp() - 1 - *address : 0;
    breach.notes.push_back({isNow ? format("{} is at address {}, under {}: {}", wanted, *address,
                                           counted(depth, "word"), run.describeWords(*address + 1, run.msp()))
                                  : format("the right value was still on the stack, as {}", wanted)});
    blameForExcess(run, record, depth, breach);
    return true;
  }
  const auto loss = std::find_if(run.losses.rbegin(), run.losses.rend(),
                                 [&](const Loss& each) { return each.step <= step && isOurs(each); });
  if (loss == run.losses.rend()) return false;
  if (loss->instruction.opcode == Opcode::SetD) {
    breach.notes.push_back(run.noteAt(loss->line, format("this has already put {} in display[{}]",
                                                         run.describe(loss->word), loss->instruction.first)));
    return true;
  }
  const std::string_view verb = loss->isOverwritten() ? "stores over" : "takes";
  moveBlame(run, breach, loss->line,
            format("this line {} {} of {}{}, which is still needed", verb, run.describe(loss->word), run.nameOf(record),
                   loss->isOverwritten() ? "" : " off the stack"));
  return true;
}

}  // namespace c488
