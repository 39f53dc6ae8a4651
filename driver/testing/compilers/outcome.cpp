#include "driver/testing/compilers/outcome.h"

#include <algorithm>
#include <functional>

#include "driver/system/regular_expression.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using LineTest = std::function<bool(const PrintedLine&)>;

template <typename Item>
bool isAmong(const std::vector<Item>& items, const Item& wanted) {
  return std::find(items.begin(), items.end(), wanted) != items.end();
}

bool hasAnyPart(std::string_view text, std::string_view parts) {
  return std::ranges::any_of(split(parts, "|"),
                             [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

class OutcomeReader {
 public:
  OutcomeReader(const CompilerRun& run, const Habits& habits) : run_(run), habits_(habits) {
    std::copy_if(run.lines.begin(), run.lines.end(), std::back_inserter(lines_),
                 [&](const PrintedLine& line) { return !habits.isUsual(line); });
    hasReachedCodeGeneration_ = has([](const PrintedLine& line) {
      return line.kind == LineKind::Summary ? LineWords(line.text).hasAny("code generation")
                                            : line.kind == LineKind::Frame && hasAnyPart(line.text, ".codegen.");
    });
  }

  Outcome guess() const {
    const LineTest isAccident = [&](const PrintedLine& line) { return isThrown(line) && !isDeliberate(line); };
    if (auto report = rejection([&](const PrintedLine& line) { return isReport(line, isAccident); })) return *report;
    if (auto hint = rejection([&](const PrintedLine& line) { return isHint(line); })) {
      hint->isDoubtful = true;
      return *hint;
    }
    if (auto death = crash(isAccident)) return *death;
    // After a fault, a failing status or a last word about errors is only the fault's.
    if (has([](const PrintedLine& line) { return line.kind == LineKind::Fault; })) return {};
    return guessFromSilence();
  }

  Outcome obey(const RegularExpression& rejects) const {
    std::vector<std::string> matches;
    for (const PrintedLine& line : run_.lines) {
      if (!line.isEcho && rejects.isFoundIn(line.text) && matches.size() < mostQuoted) matches.push_back(line.text);
    }
    if (!matches.empty()) return {Outcome::Kind::Rejected, matches};
    return crash([&](const PrintedLine& line) { return isThrown(line) && !isDeliberate(line); }).value_or(Outcome{});
  }

 private:
  static constexpr std::size_t mostQuoted = 3;

  static bool isThrown(const PrintedLine& line) { return line.kind == LineKind::Thrown; }
  bool has(const LineTest& test) const { return std::any_of(lines_.begin(), lines_.end(), test); }

  /// Whether the compiler threw it on purpose, to reject the program.
  bool isDeliberate(const PrintedLine& line) const {
    const ThrownException thrown = ThrownException::in(line.text);
    if (hasAnyPart(thrown.simpleName(), "Syntax|Semantic|Pars|Lex|Scan|TypeCheck|Mismatch|Undeclared")) return true;
    if (hasReachedCodeGeneration_ || !ThrownException::in(thrown.message).name.empty()) return false;
    if (isAmong(habits_.rejectingExceptions, std::string(thrown.name))) return true;
    // The starter's scanner throws one of these at an illegal character.
    if (isGeneralException(thrown.name)) {
      const LineKind said = kindOfLine(thrown.message);
      return said == LineKind::Report || said == LineKind::Position || said == LineKind::Complaint ||
             LineWords(thrown.message).hasAny("semantic|syntax");
    }
    const bool isTeamsOwn =
        thrown.name != thrown.simpleName() && !thrown.name.starts_with("java") && !thrown.name.starts_with("sun.");
    return isTeamsOwn && !hasAnyPart(thrown.name, ".runtime.|CodeGen|Internal|Implemented");
  }

  bool isReport(const PrintedLine& line, const LineTest& isAccident) const {
    if (isThrown(line)) return isDeliberate(line);
    return line.kind == LineKind::Report && !passesOn(line, isAccident);
  }

  /// `catch (Exception e) { println("Error: " + e.getMessage()); }` makes an accident look like a report.
  bool passesOn(const PrintedLine& line, const LineTest& isAccident) const {
    return has([&](const PrintedLine& other) {
      if (!isAccident(other)) return false;
      const std::string_view message = ThrownException::in(other.text).message;
      return line.text.ends_with(message.empty() ? "null" : message);
    });
  }

  bool isHint(const PrintedLine& line) const {
    if (line.kind == LineKind::Position || line.kind == LineKind::Complaint)
      return !isAmong(habits_.idleKinds, line.kind) && !passesOn(line, isThrown);
    return line.kind == LineKind::Chatter && !line.isEcho && isAmong(habits_.reportOpenings, line.opening());
  }

  /// The first few lines that pass the test, each with a position that stands under it.
  std::optional<Outcome> rejection(const LineTest& test) const {
    std::vector<std::string> quoted;
    bool wasQuoted = false;
    for (const PrintedLine& line : lines_) {
      // A heading, such as `Semantic errors:`, tells less than what is under it.
      if (quoted.size() == 1 && quoted.front().ends_with(':') && test(line)) quoted.clear();
      wasQuoted = test(line) || (wasQuoted && (line.kind == LineKind::Position || line.kind == LineKind::Complaint));
      if (wasQuoted && !isAmong(quoted, line.text)) quoted.push_back(line.text);
      if (quoted.size() == mostQuoted) break;
    }
    if (quoted.empty()) return std::nullopt;
    return Outcome{Outcome::Kind::Rejected, quoted};
  }

  /// The innermost frame in the compiler's own code. Java's trace follows its exception, and Python's comes before.
  std::string frameOf(std::vector<PrintedLine>::const_iterator thrown) const {
    const auto isJavasOwn = [](const PrintedLine& line) {
      return hasAnyPart(line.text.substr(0, 8), "at java|at jdk.|at sun.");
    };
    const auto java = std::find_if(thrown, lines_.end(), [&](const PrintedLine& line) {
      return line.kind == LineKind::Frame && line.text.starts_with("at ") && !isJavasOwn(line);
    });
    if (java != lines_.end()) return java->text;
    const auto python = std::find_if(std::make_reverse_iterator(thrown), lines_.rend(), [](const PrintedLine& line) {
      return line.kind == LineKind::Frame && line.text.starts_with("File ");
    });
    return python == lines_.rend() ? "" : python->text;
  }

  std::optional<Outcome> crash(const LineTest& isAccident) const {
    if (const auto thrown = std::find_if(lines_.begin(), lines_.end(), isAccident); thrown != lines_.end()) {
      const std::string frame = frameOf(thrown);
      Outcome outcome{Outcome::Kind::Crashed, {thrown->text}};
      if (frame.empty()) {
        outcome.signature = thrown->shape();
      } else {
        outcome.signature = format("{} {}", ThrownException::in(thrown->text).name, frame);
        outcome.quoted.push_back("  " + frame);
      }
      return outcome;
    }
    const auto death = std::find_if(lines_.begin(), lines_.end(),
                                    [](const PrintedLine& line) { return line.kind == LineKind::Death; });
    // A shell gives 126 or 127 for a command that it cannot run, and more for one that died of a signal.
    constexpr int leastFatalStatus = 126;
    const ProcessResult& process = run_.process;
    const bool hasDied =
        process.ending == ProcessResult::Ending::Signalled ||
        (process.code >= leastFatalStatus && process.code != habits_.acceptingStatus && process.code != UINT8_MAX);
    if (hasDied || (death != lines_.end() && !has(isThrown)))
      return Outcome{Outcome::Kind::Crashed, unusualLines(run_, habits_)};
    return std::nullopt;
  }

  /// It has neither reported an error nor died.
  Outcome guessFromSilence() const {
    const Outcome quiet{.kind = Outcome::Kind::Rejected, .quoted = unusualLines(run_, habits_), .isDoubtful = true};
    if (has([](const PrintedLine& line) { return line.kind == LineKind::Summary; })) return quiet;
    if (habits_.isTerse &&
        has([](const PrintedLine& line) { return line.kind == LineKind::Chatter && line.isSentence(); }))
      return quiet;
    if (run_.hasCode || run_.process.ending == ProcessResult::Ending::Overdue) return {};
    if (run_.process.code != habits_.acceptingStatus)
      return habits_.rejectsByStatus ? quiet : Outcome{Outcome::Kind::Crashed, quiet.quoted};
    const auto isMissing = [&](const std::string& shape) {
      return std::none_of(run_.lines.begin(), run_.lines.end(),
                          [&](const PrintedLine& line) { return line.shape() == shape; });
    };
    return habits_.makesCode || std::ranges::any_of(habits_.successShapes, isMissing) ? quiet : Outcome{};
  }

  const CompilerRun& run_;
  const Habits& habits_;
  /// Those that are not usual.
  std::vector<PrintedLine> lines_;
  bool hasReachedCodeGeneration_ = false;
};

}  // namespace

bool Habits::isUsual(const PrintedLine& line) const {
  // An exception's frames are kept, since the machine's fault at every run shares some with any crash.
  return line.kind != LineKind::Frame && std::binary_search(usualShapes.begin(), usualShapes.end(), line.shape());
}

Outcome outcomeOf(const CompilerRun& run, const Habits& habits, const std::string& rejects) {
  const OutcomeReader reader(run, habits);
  return rejects.empty() ? reader.guess() : reader.obey(RegularExpression(rejects));
}

std::vector<std::string> unusualLines(const CompilerRun& run, const Habits& habits) {
  constexpr std::size_t mostLines = 6;
  std::vector<std::string> lines;
  for (const PrintedLine& line : run.lines) {
    if (lines.size() < mostLines && !habits.isUsual(line)) lines.push_back(line.text);
  }
  return lines;
}

}  // namespace c488
