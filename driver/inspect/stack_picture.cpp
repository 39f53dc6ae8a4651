#include "driver/inspect/stack_picture.h"

#include <algorithm>

namespace c488 {
namespace {

constexpr std::string_view margin = "        ";
constexpr std::size_t innerWidth = 48;

}  // namespace

void StackPicture::drawWord(Address address, std::string_view offset, std::string_view label,
                            std::string_view value) const {
  std::string pointers;
  for (Level level = 0; level < machine_.shape.display; ++level) {
    if (machine_.display(level) == address) pointers += format("{} display[{}]", pointers.empty() ? " <-" : ",", level);
  }
  output_.line(format("{:7} | {:>4}  {:<21} {:>18} |{}", address, offset, label, value, pointers));
}

std::string StackPicture::valueOf(const Field& field, Word word) const {
  if (field.role == SlotRole::SavedDisplay) return describeBase(word, machine_.shape.word);
  const Site* call = field.role == SlotRole::ReturnAddress && word > 0 ? inspector_.map().siteAt(word - 1) : nullptr;
  if (call != nullptr) return format("{} (line {})", word, source_.lineOf(call->span.begin));
  return describeWord(word, machine_.shape.word, field.variable);
}

void StackPicture::drawWords(const Frame& frame, const Field& field) const {
  constexpr Word shownAtEachEnd = 4;
  const Word present = std::min(field.words, frame.end - frame.base - field.offset);
  for (Word index = present - 1; index >= 0; --index) {
    if (index == present - 1 - shownAtEachEnd && index > shownAtEachEnd) {
      output_.line(format("{}|{:^{}}|", margin, format("... {} more ...", index + 1 - shownAtEachEnd), innerWidth));
      index = shownAtEachEnd - 1;
    }
    const Address address = frame.base + field.offset + index;
    drawWord(address, std::to_string(field.offset + index), labelOf(field, index),
             valueOf(field, machine_.memory[address]));
  }
}

void StackPicture::drawFrame(const Frame& frame) const {
  const RoutineInfo& routine = inspector_.routineOf(frame);
  const std::string title = format("- {}, level {} ", inspector_.describeCall(machine_, frame), routine.level);
  output_.line(format("{}+{:-<{}}+", margin, title, innerWidth));
  const std::vector<Field> fields = inspector_.fields(inspector_.scopeOf(frame), true);
  const Address recordEnd = frame.base + (fields.empty() ? 0 : fields.back().offset + fields.back().words);
  for (Address address = frame.end - 1; address >= recordEnd; --address) {
    drawWord(address, "", "(temporary)", describeWord(machine_.memory[address], machine_.shape.word));
  }
  std::for_each(fields.rbegin(), fields.rend(), [&](const Field& field) { drawWords(frame, field); });
}

void StackPicture::drawDisplay() const {
  std::string entries;
  for (Level level = 0; level < machine_.shape.display; ++level) {
    if (machine_.display(level) != emptyDisplayEntry(machine_.shape.word))
      entries += format("  [{}] = {}", level, machine_.display(level));
  }
  output_.line(format("{}display{}", margin, entries.empty() ? " is empty" : entries));
}

void StackPicture::drawStack() const {
  constexpr std::size_t mostFrames = 6;
  const std::vector<Frame> frames = inspector_.callStack(machine_, mostFrames);
  for (const Frame& frame : frames) drawFrame(frame);
  output_.line(format("{}+{:-<{}}+", margin, "", innerWidth));
  if (!frames.empty() && frames.back().routine != RoutineId::Main) {
    const Address lowest = frames.back().base + inspector_.routineOf(frames.back()).layout.bottom();
    output_.line(format("{}  ... and {} of older records", margin, counted(lowest - machine_.bottom, "word")));
  }
  drawDisplay();
}

void StackPicture::drawWords() const {
  constexpr Word mostWords = 24;
  const Address lowest = std::max(machine_.bottom, machine_.registers.msp - mostWords);
  for (Address address = machine_.registers.msp - 1; address >= lowest; --address) {
    drawWord(address, "", "", describeWord(machine_.memory[address], machine_.shape.word));
  }
  if (machine_.registers.msp == machine_.bottom) output_.line(format("{}the stack is empty", margin));
  if (lowest > machine_.bottom)
    output_.line(format("{}  ... and {} beneath", margin, counted(lowest - machine_.bottom, "word")));
  drawDisplay();
}

}  // namespace c488
