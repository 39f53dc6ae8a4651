// Sorts the lines that a student's compiler has printed by what each looks like. No rule here knows a team: they know
// English, the course's starter code, and how programs die.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace c488 {

enum class LineKind : std::uint8_t {
  Chatter,
  Warning,    ///< `Warning: p may not return`, or a note
  Fault,      ///< `Execution Error - …`: the program ran, so it was accepted
  Report,     ///< `Error in line 3, column 12: Syntax error`
  Position,   ///< `at line 3 - indexed non-array reference`. Some compilers' chatter looks the same
  Complaint,  ///< `x is not declared`. So does this
  Summary,    ///< `Processing Terminated due to errors`, which follows rejections and crashes alike
  Thrown,     ///< `java.lang.NullPointerException: …`
  Frame,      ///< `at compiler488.Main.main(Main.java:5)`
  Death,      ///< `Segmentation fault`
};

/// The line with `#` for each number, so that lines which differ only in an address or a time are equal. `0 errors`
/// keeps its 0.
std::string shapeOf(std::string_view line);

struct PrintedLine {
  /// Without the blanks at its ends.
  std::string text;
  LineKind kind = LineKind::Chatter;
  /// It is nothing but a part of the program, or of that program's output.
  bool isEcho = false;
  std::string indent = {};

  /// Three words or more of the compiler's own.
  bool isSentence() const;
  std::string shape() const { return shapeOf(text); }
  /// The shape up to the character after the word "error", or else after its first word: `Oops:` of `Oops: no x`.
  std::string opening() const;
};

/// `echoes` are what the program has or prints: a compiler that repeats the text "error" is not reporting one.
/// The run on the course's machine is left out, and so is the middle of a flood.
std::vector<PrintedLine> printedLines(std::string_view printed, std::vector<std::string> echoes);

/// `words` has `|` between them.
bool isOneOf(std::string_view word, std::string_view words);
/// `line 3`, `test.488:3`, or `3:12` at the start or in brackets.
bool hasPosition(std::string_view line);

/// A line's words and numbers in lower case, so that phrases can be sought whatever the punctuation.
class LineWords {
 public:
  explicit LineWords(std::string_view line);

  /// `phrases` has `|` between them, and each is of whole words: "not declared|undeclared".
  bool hasAny(std::string_view phrases) const;
  const std::vector<std::string>& all() const { return words_; }

 private:
  std::vector<std::string> words_;
  /// With one blank before each word, and after the last.
  std::string spaced_ = " ";
};

struct ThrownException {
  /// With its package, if it has one. Empty if the line names no exception.
  std::string_view name;
  std::string_view message;

  static ThrownException in(std::string_view line);
  std::string_view simpleName() const { return name.substr(name.rfind('.') + 1); }
};

/// Such as `RuntimeException`. The language never throws one itself, and it means whatever its message does.
bool isGeneralException(std::string_view name);

/// What a line would be, if nothing stood before it.
LineKind kindOfLine(std::string_view line);

}  // namespace c488
