#include "driver/testing/compilers/outcome.h"

#include <algorithm>
#include <functional>

#include "driver/system/regular_expression.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using LineTest = std::function<bool(const PrintedLine&)>;

bool hasAnyPart(std::string_view text, std::string_view parts) {
  return std::ranges::any_of(split(parts, "|"),
                             [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

/// A class that the team has declared, and that no library throws.
bool isTeamsOwn(const ThrownException& thrown) {
  constexpr std::string_view ofPythonOrJavaScript =
      "KeyError|IndexError|AttributeError|TypeError|ValueError|NameError|RecursionError|AssertionError|"
      "ZeroDivisionError|"
      "UnboundLocalError|FileNotFoundError|ImportError|ModuleNotFoundError|OverflowError|MemoryError|OSError|"
      "UnicodeDecodeError|ReferenceError|RangeError|StackOverflowError|OutOfMemoryError";
  if (thrown.name == thrown.simpleName())
    return thrown.name.ends_with("Error") && !isOneOf(thrown.name, ofPythonOrJavaScript);
  return !thrown.name.starts_with("java") && !thrown.name.starts_with("sun.");
}

bool hasDied(const ProcessResult& process) {
  // A shell gives 126 or 127 for a command that it cannot run, and 128 + N for one that died of signal N.
  constexpr int leastFatalStatus = 126;
  constexpr int greatestFatalStatus = 128 + 31;
  return process.ending == ProcessResult::Ending::Signalled ||
         (process.code >= leastFatalStatus && process.code <= greatestFatalStatus);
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
    // Java names a wrapper first, and what it wraps last.
    const auto root = std::find_if(lines_.rbegin(), lines_.rend(),
                                   [](const PrintedLine& line) { return line.text.starts_with("Caused by:"); });
    accident_ = std::find_if(root == lines_.rend() ? lines_.begin() : root.base() - 1, lines_.end(),
                             [&](const PrintedLine& line) { return isThrown(line) && !isDeliberate(line); });
    // Python announces its deliberate exceptions with a traceback too.
    if (!has(isThrown))
      accident_ = std::find_if(lines_.begin(), lines_.end(),
                               [](const PrintedLine& line) { return line.kind == LineKind::Death; });
  }

  Outcome guess() const {
    if (auto report = rejection([&](const PrintedLine& line) { return isReport(line) && !comesOfAccident(line); }))
      return *report;
    if (auto hint = rejection([&](const PrintedLine& line) { return isHint(line) && !comesOfAccident(line); })) {
      hint->isDoubtful = true;
      return *hint;
    }
    if (auto death = crash()) return *death;
    // After a fault, a failing status or a last word about errors is only the fault's.
    if (has([](const PrintedLine& line) { return line.kind == LineKind::Fault; })) return {};
    return guessFromSilence();
  }

  Outcome obey(const RegularExpression& rejects) const {
    std::vector<std::string> matches;
    for (const PrintedLine& line : run_.lines) {
      if (matches.size() == mostQuoted) break;
      const bool isFound =
          rejects.isFoundIn(line.text) || (!line.indent.empty() && rejects.isFoundIn(line.indent + line.text));
      if (isFound && !line.isEcho) matches.push_back(line.text);
    }
    return matches.empty() ? crash().value_or(Outcome{}) : Outcome{Outcome::Kind::Rejected, matches};
  }

 private:
  using LineIterator = std::vector<PrintedLine>::const_iterator;
  static constexpr std::size_t mostQuoted = 3;

  static bool isThrown(const PrintedLine& line) { return line.kind == LineKind::Thrown; }
  bool has(const LineTest& test) const { return std::any_of(lines_.begin(), lines_.end(), test); }

  /// Whether the compiler threw it on purpose, to reject the program.
  bool isDeliberate(const PrintedLine& line) const {
    const ThrownException thrown = ThrownException::in(line.text);
    if (hasAnyPart(thrown.simpleName(), "Syntax|Semantic|Pars|Lex|Scan|TypeCheck|Mismatch|Undeclared")) return true;
    // By then the program has passed its checks.
    if (hasReachedCodeGeneration_) return false;
    // `RuntimeException: java.lang.NullPointerException` only wraps an accident.
    if (!ThrownException::in(thrown.message).name.empty()) return false;
    if (habits_.rejectingExceptions.contains(std::string(thrown.name))) return true;
    // The starter's scanner throws one of these at an illegal character.
    if (isGeneralException(thrown.name)) {
      const LineKind said = kindOfLine(thrown.message);
      return said == LineKind::Report || said == LineKind::Position || said == LineKind::Complaint ||
             LineWords(thrown.message).hasAny("semantic|syntax");
    }
    return isTeamsOwn(thrown) && !hasAnyPart(thrown.name, ".runtime.|CodeGen|Internal|Implemented");
  }

  bool isReport(const PrintedLine& line) const {
    return isThrown(line) ? isDeliberate(line) : line.kind == LineKind::Report;
  }

  bool isHint(const PrintedLine& line) const {
    if (line.kind == LineKind::Position || line.kind == LineKind::Complaint)
      return std::ranges::count(habits_.idleKinds, line.kind) == 0;
    return line.kind == LineKind::Chatter && !line.isEcho && habits_.reportOpenings.contains(line.opening());
  }

  /// A `catch` makes an accident look like a report: it prints `Error: ` and the exception's message, or after the
  /// trace, `Error: giving up`. A report that was saved up until then has a position.
  bool comesOfAccident(const PrintedLine& line) const {
    if (accident_ == lines_.end()) return false;
    if (&line > &*accident_) return !hasPosition(line.text);
    const std::string_view message = ThrownException::in(accident_->text).message;
    return isThrown(*accident_) && line.text.ends_with(message.empty() ? "null" : message);
  }

  /// The first few lines that pass the test, each with a position that stands under it.
  std::optional<Outcome> rejection(const LineTest& test) const {
    std::vector<std::string> quoted;
    bool wasQuoted = false;
    for (const PrintedLine& line : lines_) {
      // A heading, such as `Semantic errors:`, tells less than what is under it.
      if (quoted.size() == 1 && quoted.front().ends_with(':') && test(line)) quoted.clear();
      wasQuoted = test(line) || (wasQuoted && (line.kind == LineKind::Position || line.kind == LineKind::Complaint));
      if (wasQuoted && std::ranges::count(quoted, line.text) == 0) quoted.push_back(line.text);
      if (quoted.size() == mostQuoted) break;
    }
    if (quoted.empty()) return std::nullopt;
    return Outcome{Outcome::Kind::Rejected, quoted};
  }

  /// The innermost frame in the compiler's own code. Java's trace follows its exception, and Python's comes before.
  std::string frameOf(LineIterator thrown) const {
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

  std::optional<Outcome> crash() const {
    if (accident_ == lines_.end() || !isThrown(*accident_)) {
      if (accident_ == lines_.end() && !hasDied(run_.process)) return std::nullopt;
      // A failed assertion or a panic says where it was, but `Segmentation fault` is the same for every cause.
      const bool saysWhere = accident_ != lines_.end() && accident_->shape().find(":#") != std::string::npos;
      return Outcome{Outcome::Kind::Crashed, unusualLines(run_, habits_), saysWhere ? accident_->text : ""};
    }
    const std::string frame = frameOf(accident_);
    if (frame.empty()) return Outcome{Outcome::Kind::Crashed, {accident_->text}, accident_->shape()};
    return Outcome{Outcome::Kind::Crashed,
                   {accident_->text, "  " + frame},
                   format("{} {}", ThrownException::in(accident_->text).name, frame)};
  }

  /// It has neither reported an error nor died.
  Outcome guessFromSilence() const {
    Outcome quiet{.kind = Outcome::Kind::Rejected, .quoted = unusualLines(run_, habits_), .isDoubtful = true};
    if (has([](const PrintedLine& line) { return line.kind == LineKind::Summary; })) return quiet;
    const auto isFreeText = [&](const PrintedLine& line) {
      return line.kind == LineKind::Chatter && habits_.isNewSentence(line);
    };
    if (habits_.hasFreeText && has(isFreeText)) return quiet;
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
  /// The first of them that tells of a crash, or their end.
  LineIterator accident_;
};

}  // namespace

bool Habits::isUsual(const PrintedLine& line) const {
  // An exception's frames are kept, since the machine's fault at every run shares some with any crash.
  return line.kind != LineKind::Frame && usualShapes.contains(line.shape());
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
