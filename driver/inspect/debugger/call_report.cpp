#include "driver/inspect/debugger/call_report.h"

#include "driver/inspect/frames/stack_picture.h"

namespace c488 {
namespace {

struct BacktraceRequest {
  bool isFull = false;
  std::optional<std::int64_t> count;
};

BacktraceRequest backtraceRequestIn(std::string_view argument) {
  BacktraceRequest request;
  while (!argument.empty()) {
    const std::string_view word = argument.substr(0, argument.find_first_of(" \t"));
    argument = trimmed(argument.substr(word.size()));
    if (std::string_view("full").starts_with(word) || word == "-full") {
      request.isFull = true;
    } else if (!request.count && parseDecimal(word)) {
      request.count = parseDecimal(word);
    } else {
      throw CommandError(format("`backtrace` takes `full` and one count, not `{}`.", excerpt(word)));
    }
  }
  return request;
}

std::string wordsFromTo(Address first, Address end) {
  if (end <= first) return "no words";
  return end == first + 1 ? format("word {}", first) : format("words {} to {}", first, end - 1);
}

}  // namespace

std::size_t CallReport::callCount() const {
  return paused_.hasFrames() ? frames_.size() : navigator_.inferredCalls().size() + 1;
}

void CallReport::showCall(std::size_t index) const {
  if (paused_.hasFrames()) return output_.line(format("#{:<2} {}", index, paused_.frameLine(frames_, index)));
  const std::vector<InferredCall>& calls = navigator_.inferredCalls();
  const std::size_t depth = calls.size() - index;
  const Address pc = index == 0 ? paused_.machine().registers.pc : calls[depth].site;
  const auto line = paused_.lineOf(pc);
  output_.line(format("#{:<2} {} at address {}{}", index,
                      depth == 0 ? "main" : navigator_.audit().survey().routineName(calls[depth - 1].entry), pc,
                      line ? format(", line {}", *line) : ""));
}

void CallReport::showVariablesOf(const Frame& frame) const {
  const std::vector<std::string> variables = paused_.describeVariables(frame, PausedProgram::Variables::All);
  for (const std::string& variable : variables) output_.line("        " + variable);
  if (variables.empty()) output_.line("        There are no variables.");
}

void CallReport::showBacktrace(std::string_view argument) const {
  constexpr std::size_t shownAtEachEnd = 25;
  const auto [isFull, count] = backtraceRequestIn(argument);
  if (isFull && !paused_.hasFrames())
    throw CommandError("This code has no names, so `full` has no variables to show. `display` shows the stack.");
  const std::size_t all = callCount();

  // The calls from `gapStart` up to `gapEnd` are left out.
  std::size_t gapStart = all;
  std::size_t gapEnd = all;
  if (count) {
    const auto wanted = static_cast<std::size_t>(std::min(std::abs(*count), static_cast<std::int64_t>(all)));
    gapStart = *count < 0 ? 0 : wanted;
    gapEnd = *count < 0 ? all - wanted : all;
  } else if (all > 2 * shownAtEachEnd + 1) {
    gapStart = shownAtEachEnd;
    gapEnd = all - shownAtEachEnd;
  }
  for (std::size_t index = 0; index < all; ++index) {
    if (index < gapStart || index >= gapEnd) {
      showCall(index);
      if (isFull) showVariablesOf(frames_[index]);
    } else if (index == gapStart) {
      output_.line(format("... {} ...", counted(static_cast<std::int64_t>(gapEnd - gapStart), "more call")));
    }
  }

  const ShadowStack* shadow = paused_.inspector().shadow();
  if (shadow != nullptr && shadow->derailment()) output_.line(format("Earlier, {}.", shadow->describeDerailment()));
  if (!paused_.hasFrames()) WordPicture(paused_.machine(), output_).drawDisplay();
}

void CallReport::showSelectedFrame() const {
  if (!paused_.hasFrames()) return showInferredFrame();
  const std::size_t index = paused_.selected;
  if (index >= frames_.size()) throw CommandError("No frame can be made out at this instruction. `x` shows the words.");
  const Frame& frame = frames_[index];
  showCall(index);
  output_.line(format("    pc = {}, level {}, base {}, {}", frame.pc, paused_.inspector().routineOf(frame).level,
                      frame.base, wordsFromTo(frame.floor, frame.end)));
  if (index + 1 < frames_.size())
    output_.line(
        format("    called from address {}, by the frame at {}", frames_[index + 1].pc, frames_[index + 1].base));
  if (index > 0) output_.line(format("    caller of the frame at {}", frames_[index - 1].base));
  for (const Field& field : paused_.inspector().fields(frame, true)) {
    const Address first = frame.base + field.offset;
    if (first + field.words > frame.end) continue;
    output_.line(format("    {} in {}",
                        field.variable != nullptr ? std::string(field.variable->name) : labelOf(field, 0),
                        wordsFromTo(first, first + field.words)));
  }
}

void CallReport::showInferredFrame() const {
  const Machine& machine = paused_.machine();
  const Registers& registers = machine.registers;
  showCall(0);
  if (navigator_.inferredCalls().empty())
    return output_.line(format("    pc = {}, {}", registers.pc, wordsFromTo(machine.bottom, registers.msp)));
  const InferredCall& call = navigator_.inferredCalls().back();
  output_.line(format("    pc = {}, {}{}", registers.pc, call.level ? format("level {}, ", *call.level) : "",
                      wordsFromTo(call.floor, registers.msp)));
  output_.line(format("    called from address {}", call.site));
  if (call.returnSlot < registers.msp && machine.memory[call.returnSlot] == call.site + 1)
    output_.line(format("    return address in word {}", call.returnSlot));
}

}  // namespace c488
