// Reads from one run of a student's compiler whether it accepted its program, rejected it, or crashed.
//
// Neither the exit status nor the word "error" will do: most start scripts force the status to 0, and an accepted
// program may print `Semantic errors:` with none after it. So the lines that a valid program also gives are passed
// over. Among the rest, a report means a rejection, even if a crash follows it. Failing that, a stack trace means a
// crash.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "driver/system/packing.h"
#include "driver/system/processes.h"
#include "driver/testing/compilers/printed_lines.h"

namespace c488 {

/// What calibration has learnt of one compiler. habit_learning.h has an example.
struct Habits {
  Piping piping = Piping::OnePipe;
  /// It makes code of a valid program, so to make none is to reject.
  bool makesCode = false;
  /// The shapes and the openings of the lines that it prints for valid programs.
  std::set<std::string> usualShapes = {};
  std::set<std::string> usualOpenings = {};
  /// Kinds of line that it prints for valid programs too, and that therefore prove nothing.
  std::vector<LineKind> idleKinds = {};
  /// The openings of its reports, for those that have no word or position to know them by.
  std::set<std::string> reportOpenings = {};
  /// Its reports have nothing at all in common, so any new sentence is taken for one.
  bool hasFreeText = false;
  /// Lines such as `OK`, for a compiler that rejects by leaving them out.
  std::set<std::string> successShapes = {};
  /// Exceptions of its language's own by which it rejects.
  std::set<std::string> rejectingExceptions = {};
  int acceptingStatus = 0;
  /// Its rejections end with another status.
  bool rejectsByStatus = true;

  bool isUsual(const PrintedLine& line) const;
  bool isNewSentence(const PrintedLine& line) const {
    return line.isSentence() && !usualOpenings.contains(line.opening());
  }

  /// For the way back from the process that calibrates.
  std::string packed() const {
    return pack(piping, makesCode, usualShapes, usualOpenings, idleKinds, reportOpenings, hasFreeText, successShapes,
                rejectingExceptions, acceptingStatus, rejectsByStatus);
  }
  void unpackFrom(std::string_view bytes) {
    unpack(bytes, piping, makesCode, usualShapes, usualOpenings, idleKinds, reportOpenings, hasFreeText, successShapes,
           rejectingExceptions, acceptingStatus, rejectsByStatus);
  }
};

/// One run of the command.
struct CompilerRun {
  ProcessResult process;
  std::vector<PrintedLine> lines;
  /// It printed code, or a run of code. Only `Phase::Compiler` looks for that.
  bool hasCode = false;
};

struct Outcome {
  enum class Kind : std::uint8_t { Accepted, Rejected, Crashed };

  Kind kind = Kind::Accepted;
  /// The compiler's own lines that show it. The first is the report, or the exception.
  std::vector<std::string> quoted = {};
  /// For a crash, the same for any two that have one cause: the exception and its frame. It may be empty.
  std::string signature = {};
  /// A rejection that rests on less than a plain report.
  bool isDoubtful = false;
};

/// If `rejects` is not empty, it alone decides whether the compiler has rejected the program.
Outcome outcomeOf(const CompilerRun& run, const Habits& habits, const std::string& rejects);

/// The first few lines that are not among the usual ones.
std::vector<std::string> unusualLines(const CompilerRun& run, const Habits& habits);

}  // namespace c488
