#include "driver/inspect/frames/stack_picture.h"

#include <algorithm>

namespace c488 {
namespace {

constexpr std::string_view margin = "        ";
constexpr std::size_t innerWidth = 48;

}  // namespace

void WordPicture::drawWord(Address address, std::string_view offset, std::string_view label,
                           std::string_view value) const {
  std::string pointers;
  for (Level level = 0; level < machine.shape.display; ++level) {
    if (machine.display(level) == address) pointers += format("{} display[{}]", pointers.empty() ? " <-" : ",", level);
  }
  output.line(format("{:7} | {:>4}  {:<21} {:>18} |{}", address, offset, label, value, pointers));
}

void WordPicture::drawRule(std::string_view title) const {
  output.line(format("{}+{:-<{}}+", margin, title, innerWidth));
}

void WordPicture::drawEnds(Address first, Address end, Word shownAtEachEnd,
                           const std::function<void(Address)>& draw) const {
  // A line that stood for one word would save nothing.
  const Word hidden = end - first - 2 * shownAtEachEnd;
  for (Address address = end - 1; address >= first; --address) {
    if (hidden > 1 && address == end - 1 - shownAtEachEnd) {
      output.line(format("{}|{:^{}}|", margin, format("... {} more ...", hidden), innerWidth));
      address -= hidden;
    }
    draw(address);
  }
}

std::string StackPicture::valueOf(const Field& field, Word word) const {
  if (field.role == SlotRole::SavedDisplay) return describeBase(word, machine.shape.word);
  const Site* call = field.role == SlotRole::ReturnAddress && word > 0 ? inspector_.map().siteAt(word - 1) : nullptr;
  if (call != nullptr) return format("{} (line {})", word, source_.lineOf(call->span.begin));
  return inspector_.describeContent(machine, field.variable, word);
}

void StackPicture::drawWords(const Frame& frame, const Field& field) const {
  constexpr Word shownAtEachEnd = 4;
  const Address first = frame.base + field.offset;
  drawEnds(first, std::min(first + field.words, frame.end), shownAtEachEnd, [&](Address address) {
    drawWord(address, std::to_string(address - frame.base), labelOf(field, address - first),
             valueOf(field, machine.memory[address]));
  });
}

void StackPicture::drawFrame(const Frame& frame) const {
  const RoutineInfo& routine = inspector_.routineOf(frame);
  drawRule(format("- {}, level {} ", inspector_.describeCall(machine, frame), routine.level));
  const std::vector<Field> fields = inspector_.fields(frame, true);
  const Address recordEnd = fields.empty() ? frame.floor : frame.base + fields.back().offset + fields.back().words;
  // A faulty design can leave any number of words behind.
  constexpr Word shownAtEachEnd = 20;
  drawEnds(recordEnd, frame.end, shownAtEachEnd, [&](Address address) {
    const std::string label = temporaries_ == Temporaries::Named ? inspector_.labelOfTemporary(address) : "";
    drawWord(address, "", format("({})", label.empty() ? "temporary" : label),
             describeWord(machine.memory[address], machine.shape.word));
  });
  std::for_each(fields.rbegin(), fields.rend(), [&](const Field& field) { drawWords(frame, field); });
}

void WordPicture::drawDisplay() const {
  std::string entries;
  for (Level level = 0; level < machine.shape.display; ++level) {
    if (machine.display(level) != emptyDisplayEntry(machine.shape.word))
      entries += format("  [{}] = {}", level, machine.display(level));
  }
  output.line(format("{}display{}", margin, entries.empty() ? " is empty" : entries));
}

void StackPicture::drawStack() const {
  constexpr std::size_t mostFrames = 6;
  const std::vector<Frame> frames = inspector_.callStack(machine, mostFrames);
  for (const Frame& frame : frames) drawFrame(frame);
  drawRule("");
  if (!frames.empty() && frames.back().routine != RoutineId::Main) {
    output.line(
        format("{}  ... and {} of older records", margin, counted(frames.back().floor - machine.bottom, "word")));
  }
  drawDisplay();
}

void WordPicture::drawCalls(std::span<const InferredCall> calls, const CodeSurvey& survey) const {
  constexpr Word mostWords = 24;
  const Address lowest = std::max(machine.bottom, machine.registers.msp - mostWords);
  Address address = machine.registers.msp - 1;
  for (; address >= lowest && !calls.empty(); calls = calls.first(calls.size() - 1)) {
    const InferredCall& call = calls.back();
    drawRule(format("- {}{} ", survey.routineName(call.entry), call.level ? format(", level {}", *call.level) : ""));
    for (; address >= std::max(lowest, call.floor); --address) {
      const bool isReturnAddress = address == call.returnSlot && machine.memory[address] == call.site + 1;
      drawWord(address, "", isReturnAddress ? "return address" : "",
               describeWord(machine.memory[address], machine.shape.word));
    }
    if (calls.size() == 1) drawRule("");
  }
  for (; address >= lowest; --address)
    drawWord(address, "", "", describeWord(machine.memory[address], machine.shape.word));
  if (machine.registers.msp == machine.bottom) output.line(format("{}the stack is empty", margin));
  if (lowest > machine.bottom)
    output.line(format("{}  ... and {} beneath", margin, counted(lowest - machine.bottom, "word")));
  drawDisplay();
}

}  // namespace c488
