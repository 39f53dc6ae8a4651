#include "driver/inspect/debugger/memory_examiner.h"

#include "driver/inspect/debugger/expression.h"

namespace c488 {

void MemoryExaminer::examine(const PausedProgram& paused, std::string_view argument) {
  constexpr std::int64_t mostShown = 10'000;
  const Machine& machine = paused.machine();
  const bool goesOnAsBefore = argument.empty();
  const ValueFormat wanted = takeFormat(argument);
  const std::int64_t count = goesOnAsBefore ? count_ : wanted.count.value_or(1);
  if (count < 1 || count > mostShown) throw CommandError(format("`x` takes a count from 1 to {}.", mostShown));
  if (argument.empty() && !hasBegun_) throw CommandError("`x` needs an address to start from, as in x/8d $msp - 8.");
  if (!argument.empty()) next_ = addressIn(paused, argument);
  hasBegun_ = true;
  count_ = count;
  notation_ = wanted.notation.value_or(notation_);
  for (std::int64_t left = count; left > 0;) {
    if (!machine.memory.contains(next_))
      throw CommandError(format("Memory ends at address {}.", machine.memory.size() - 1));
    left -= notation_ == Notation::Instruction ? showInstruction(paused) : showWords(machine, left);
  }
}

std::int64_t MemoryExaminer::showWords(const Machine& machine, std::int64_t most) {
  constexpr std::int64_t wordsInLine = 4;
  constexpr int widestNumber = 12;
  const int width = notation_ == Notation::Binary ? bitsOf(machine.shape.word) : widestNumber;
  const auto count = std::min<std::int64_t>({most, wordsInLine, machine.memory.size() - next_});
  std::string line = format("{:8}:", next_);
  for (std::int64_t index = 0; index < count; ++index)
    line += format(" {:>{}}", wordInNotation(machine.memory[next_++], notation_, machine.shape.word), width);
  output_.line(line);
  return count;
}

std::int64_t MemoryExaminer::showInstruction(const PausedProgram& paused) {
  const Machine& machine = paused.machine();
  const auto instruction = decode(machine.memory, next_);
  output_.line(format("{}{:6}: {}", next_ == machine.registers.pc ? "=>" : "  ", next_,
                      instruction ? paused.listedInstruction(next_)
                                  : describeWord(machine.memory[next_], machine.shape.word) + ", not an instruction"));
  next_ += instruction ? instruction->length() : 1;
  return 1;
}

}  // namespace c488
