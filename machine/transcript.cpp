#include "machine/transcript.h"

#include "machine/opcode.h"
#include "machine/text/format.h"
#include "machine/text/plain_text.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view cellStart = "memory[";
constexpr std::string_view startLine = "Start Execution";
constexpr std::string_view haltLine = "End Execution.";
constexpr std::string_view faultLine = "Execution Error -";
constexpr std::string_view imageLine = "488-image ";

/// Takes the parts of a line off its front, with any blanks before each.
class Parts {
 public:
  explicit Parts(std::string_view text) : rest_(text) {}

  bool take(std::string_view wanted) {
    const std::string_view next = afterBlanks();
    if (next.starts_with(wanted)) rest_ = next.substr(wanted.size());
    return next.starts_with(wanted);
  }

  std::optional<std::int64_t> number() {
    const std::string_view next = afterBlanks();
    const std::string_view digits = next.substr(0, next.find_first_not_of("0123456789", next.starts_with('-') ? 1 : 0));
    const auto value = parseDecimal(digits);
    if (value) rest_ = next.substr(digits.size());
    return value;
  }

  std::string_view capitals() {
    const std::string_view next = afterBlanks();
    const std::string_view word = next.substr(0, next.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    rest_ = next.substr(word.size());
    return word;
  }

  std::optional<std::int64_t> named(std::string_view name) {
    take(",");
    return take(name) && take("=") ? number() : std::nullopt;
  }

  const char* position() const { return rest_.data(); }

 private:
  std::string_view afterBlanks() const {
    return rest_.substr(std::min(rest_.find_first_not_of(blanksInLine), rest_.size()));
  }

  std::string_view rest_;
};

std::string_view lineAt(std::string_view text, std::size_t at) { return text.substr(at, text.find('\n', at) - at); }

/// The first place from `from` on where a line starts with one of `starts`, or failing that an indented line.
std::size_t findLine(std::string_view text, std::initializer_list<std::string_view> starts, std::size_t from = 0) {
  std::size_t flush = nowhere;
  std::size_t indented = nowhere;
  for (const std::string_view start : starts) {
    for (std::size_t at = text.find(start, from); at < flush; at = text.find(start, at + 1)) {
      const auto indentation = indentationAt(text, at);
      if (indentation && indentation->empty()) flush = at;
      if (indentation && !indentation->empty()) indented = std::min(indented, at);
    }
  }
  return flush != nowhere ? flush : indented;
}

std::size_t findRunEnd(std::string_view text, std::size_t from) { return findLine(text, {haltLine, faultLine}, from); }

struct StartRegisters {
  std::int64_t pc;
  std::int64_t msp;
  std::int64_t mlp;
};

std::optional<StartRegisters> registersIn(std::string_view text) {
  Parts parts(text);
  const auto pc = parts.named("pc");
  const auto msp = parts.named("msp");
  const auto mlp = parts.named("mlp");
  return pc && msp && mlp ? std::optional(StartRegisters{*pc, *msp, *mlp}) : std::nullopt;
}

/// Chatter with no line end of its own may stand before it.
std::size_t findStartLine(std::string_view text) {
  if (const std::size_t start = findLine(text, {startLine}); start != nowhere) return start;
  std::size_t at = text.find(startLine);
  while (at != nowhere && !registersIn(text.substr(at + startLine.size()))) at = text.find(startLine, at + 1);
  return at;
}

/// After the line that holds one tab. An editor may have taken that tab away.
std::size_t findRunStart(std::string_view text) {
  const std::size_t start = findStartLine(text);
  const std::size_t end = findRunEnd(text, 0);
  if (start < end) {
    const std::size_t next = start + lineAt(text, start).size() + 1;
    if (next < text.size() && trimmed(lineAt(text, next)).empty()) return next + lineAt(text, next).size() + 1;
  }
  const std::size_t firstCell = findLine(text, {cellStart});
  const std::size_t tab = findLine(text, {"\t\n"}, firstCell < end ? firstCell : 0);
  return tab < end ? tab + 2 : nowhere;
}

/// The address in `memory[ A .. B ] =`.
std::optional<std::int64_t> takeCellHead(Parts& parts) {
  const auto address = parts.take(cellStart) ? parts.number() : std::nullopt;
  if (parts.take("..")) parts.number();
  return parts.take("]") && parts.take("=") ? address : std::nullopt;
}

/// Nothing if the cell does not hold a whole instruction.
std::vector<std::int64_t> takeCellWords(Parts& parts) {
  std::vector<std::int64_t> words;
  std::size_t length = 1;
  if (!parts.take("not an instruction:")) {
    const auto opcode = opcodeNamed(parts.capitals());
    if (!opcode) return {};
    words.push_back(wordOf(*opcode));
    length = infoOf(*opcode).length();
  }
  while (words.size() < length) {
    const auto operand = parts.number();
    if (!operand) return {};
    words.push_back(*operand);
  }
  return words;
}

/// The first line from `from` on that starts with the cell of address 0.
std::size_t findDump(std::string_view text, std::size_t from = 0) {
  for (std::size_t at = text.find(cellStart, from); at != nowhere; at = text.find(cellStart, at + 1)) {
    Parts parts(text.substr(at));
    if (indentationAt(text, at) && takeCellHead(parts) == 0 && !takeCellWords(parts).empty()) return at;
  }
  return nowhere;
}

class TranscriptReader {
 public:
  TranscriptReader(std::string_view text, const ShapeRequest& machine) : text_(text), machine_(machine) {}

  Transcript read() {
    const std::size_t runStart = findRunStart(text_);
    const std::size_t runEnd = findRunEnd(text_, runStart == nowhere ? 0 : runStart);
    // A compiler may dump its code twice, as it makes it and as it starts it. The last dump is what ran.
    const std::string_view beforeRun = text_.substr(0, std::min(runStart, runEnd));
    std::size_t dump = findDump(beforeRun);
    for (std::size_t later = dump; later != nowhere; later = findDump(beforeRun, later + 1)) dump = later;
    if (dump != nowhere) readCells(beforeRun.substr(dump));
    if (const std::size_t later = runEnd == nowhere ? nowhere : findDump(text_, runEnd); later != nowhere)
      transcript_.laterDump = lineAt(text_, later);
    readRegisters(runEnd);
    return std::move(transcript_);
  }

 private:
  void readCells(std::string_view dump) {
    for (std::size_t at = 0; at != nowhere; at = dump.find(cellStart, at + 1)) {
      Parts parts(dump.substr(at));
      const auto address = takeCellHead(parts);
      const std::vector<std::int64_t> words = address ? takeCellWords(parts) : std::vector<std::int64_t>{};
      if (words.empty())
        throw ImageError{lineAt(dump, at), "this cell is damaged; one reads like `memory[ 3 .. 4 ] = PUSH 7`"};
      const std::string_view cell(dump.data() + at, parts.position() - (dump.data() + at));
      if (address != std::ssize(code_))
        throw ImageError{
            cell, format("the dump should go on at address {}, not {}; part of it is lost", code_.size(), *address)};
      transcript_.cells.push_back({static_cast<Address>(*address), cell});
      for (const std::int64_t word : words) {
        if (!fitsWord(word, WordSize::Bits16)) throw ImageError{cell, format("{} does not fit a 16-bit word", word)};
        code_.push_back(static_cast<Word>(word));
      }
    }
  }

  void readRegisters(std::size_t runEnd) {
    constexpr std::int64_t smallMemory = 8192;
    constexpr std::int64_t largeMemory = 16384;
    const std::size_t start = findStartLine(text_);
    const std::string_view where = start != nowhere            ? lineAt(text_, start)
                                   : transcript_.cells.empty() ? lineAt(text_, 0)
                                                               : transcript_.cells.back().text;
    StartRegisters registers{0, std::ssize(code_), machine_.memory.value_or(largeMemory) - 1};
    transcript_.hasGuessedRegisters = start == nowhere;
    if (start != nowhere) {
      const auto given = registersIn(where.substr(startLine.size()));
      if (!given) throw ImageError{where, "this line should go on `pc = P, msp = S, mlp = L`"};
      registers = *given;
    } else if (const std::size_t last = text_.find("pc =", runEnd); last != nowhere) {
      registers.mlp = registersIn(text_.substr(last)).value_or(registers).mlp;
    }
    if (code_.empty() && (registers.msp > 0 || start == nowhere))
      throw ImageError{where,
                       text_.find(cellStart) != nowhere
                           ? "no line starts with a cell of the dump; take away any prefix, such as Ant's `[java]`"
                           : "there is no dump of the code here; run the compiler with -D x"};
    if (registers.msp > std::ssize(code_))
      throw ImageError{where, format("msp is {}, but the dump ends before address {}; part of it is lost",
                                     registers.msp, code_.size())};

    const bool isSmall = registers.mlp <= smallMemory && registers.pc < smallMemory;
    const std::int64_t suggested = isSmall ? smallMemory : registers.mlp <= largeMemory ? largeMemory : INT16_MAX;
    const ShapeRequest request{WordSize::Bits16, machine_.memory.value_or(suggested),
                               machine_.display.value_or(isSmall ? 32 : 16)};
    if (const auto problem = request.problem()) throw ImageError{where, *problem};
    const auto narrow = [](std::int64_t value) {
      return static_cast<Address>(std::clamp<std::int64_t>(value, INT32_MIN, INT32_MAX));
    };
    Image& image =
        transcript_.image = {request.shape(), narrow(registers.pc), narrow(registers.msp), narrow(registers.mlp), {}};
    if (const auto problem = image.registerProblem()) throw ImageError{where, *problem};
    if (std::ssize(code_) > image.shape.memory)
      throw ImageError{where, format("the dump does not fit a memory of {} words", image.shape.memory)};
    if (!code_.empty()) image.segments.push_back({0, std::move(code_)});
  }

  std::string_view text_;
  const ShapeRequest& machine_;
  Transcript transcript_;
  std::vector<Word> code_;
};

/// From a `488-image` line among the chatter to the last of its `@` lines.
std::string_view imageIn(std::string_view text) {
  const std::size_t start = findLine(text, {imageLine});
  if (start == nowhere) return {};
  // An indented one is more likely a program's listing, unless words follow it.
  std::size_t end = findLine(text, {"@"}, start);
  if (end == nowhere) return indentationAt(text, start) == "" ? text.substr(start) : std::string_view();
  while (end < text.size() && trimmed(lineAt(text, end)).starts_with('@')) end += lineAt(text, end).size() + 1;
  return text.substr(start, end - start);
}

std::variant<Transcript, ImageError> readPlainTranscript(std::string_view text, const ShapeRequest& machine) {
  if (const std::string_view image = imageIn(text); !image.empty()) {
    auto result = readImage(image);
    if (const auto* error = std::get_if<ImageError>(&result)) return *error;
    return Transcript{.image = std::get<Image>(std::move(result)), .isWhole = true};
  }
  try {
    return TranscriptReader(text, machine).read();
  } catch (const ImageError& error) {
    return error;
  }
}

bool hasOddBlank(std::string_view text) {
  return PlainText(text).text() != PlainText(text, PlainText::Blanks::Kept).text();
}

std::string withoutIndent(std::string_view text, std::string_view indent) {
  std::string flush;
  while (!text.empty()) {
    if (text.starts_with(indent)) text.remove_prefix(indent.size());
    const std::string_view line = text.substr(0, lineAt(text, 0).size() + 1);
    flush += line;
    text.remove_prefix(line.size());
  }
  return flush;
}

}  // namespace

bool looksLikeTranscript(std::string_view original) {
  const PlainText plain(original);
  const std::string_view text = plain.text();
  const std::size_t start = findLine(text, {startLine});
  return findDump(text) != nowhere || !imageIn(text).empty() ||
         (start != nowhere && registersIn(text.substr(start + startLine.size())));
}

std::variant<Transcript, ImageError> readTranscript(std::string_view text, const ShapeRequest& machine) {
  const PlainText plain(text);
  auto result = readPlainTranscript(plain.text(), machine);
  if (auto* transcript = std::get_if<Transcript>(&result)) {
    for (Transcript::Cell& cell : transcript->cells) cell.text = plain.originalOf(cell.text);
    transcript->laterDump = plain.originalOf(transcript->laterDump);
  }
  if (auto* error = std::get_if<ImageError>(&result)) error->where = plain.originalOf(error->where);
  return result;
}

bool startsRun(std::string_view text) { return findStartLine(text) != nowhere; }

std::string withoutRun(std::string_view text) {
  const std::size_t start = findStartLine(text);
  if (start == nowhere) return std::string(text);
  std::size_t end = findRunEnd(text, start);
  if (end == nowhere) end = findLine(text, {"Exception during", "Exception in thread"}, start);
  return std::string(text.substr(0, start)).append(text.substr(std::min(end, text.size())));
}

std::optional<RecordedRun> recordedRun(std::string_view original) {
  const PlainText plain(original);
  const std::string_view text = plain.text();
  const std::size_t start = findRunStart(text);
  const std::size_t end = start == nowhere ? nowhere : findRunEnd(text, start);
  if (end == nowhere) return std::nullopt;
  RecordedRun run{.endLine = plain.originalOf(lineAt(text, end))};
  if (text.substr(end).starts_with(faultLine)) run.fault = trimmed(lineAt(text, end + faultLine.size()));

  // The machine ends the output with a line end of its own.
  const std::string_view indent = indentationAt(text, end).value();
  const std::string_view printed = text.substr(start, std::max(end - indent.size() - 1, start) - start);
  // A no-break space is the program's own, unless the machine's lines have been given them too.
  const std::string_view machinesLine = lineAt(text, std::min(findStartLine(text), end));
  const bool isRespaced = !indent.empty() || hasOddBlank(plain.originalOf(machinesLine));
  const PlainText output(plain.originalOf(printed),
                         isRespaced ? PlainText::Blanks::MadePlain : PlainText::Blanks::Kept);
  run.output = withoutIndent(output.text(), indent);
  return run;
}

}  // namespace c488
