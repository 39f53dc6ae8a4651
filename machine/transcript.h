#pragma once

#include "machine/image_file.h"

// What a student's compiler prints when it is run with `-D x`:
//
//   End of Compilation                                              any chatter
//   memory[ 0 .. 1 ] = PUSH 7       memory[ 2 .. 2 ] = PRINTI       the dump, in cells
//   memory[ 3 .. 3 ] = HALT
//   Start Execution  pc = 0, msp = 4, mlp = 8191                    the registers
//   (a tab)
//   7                                                               the run
//   End Execution.
//
// It may have been copied from a terminal or a web page, with colours, no-break spaces or an indent.

namespace c488 {

/// The run that the course's own machine made.
struct RecordedRun {
  std::string output;
  /// The machine's words for its fault. Nothing if it halted.
  std::optional<std::string> fault;
  /// The line of the transcript that says how it ended.
  std::string_view endLine;

  bool overflowsStack() const { return fault && fault->find("stack overflow") != std::string::npos; }
};

struct Transcript {
  struct Cell {
    Address address;
    std::string_view text;
  };

  Image image;
  /// Empty if the code came from an image among the chatter, which has all of memory.
  std::vector<Cell> cells;
  bool isWhole = false;
  /// The `Start Execution` line is missing.
  bool hasGuessedRegisters = false;
  /// Where the dump of a later program starts, if one does.
  std::string_view laterDump;
};

bool looksLikeTranscript(std::string_view original);
/// `machine` overrides the size that `mlp` suggests. The views point into `text`.
std::variant<Transcript, ImageError> readTranscript(std::string_view text, const ShapeRequest& machine);
std::optional<RecordedRun> recordedRun(std::string_view original);

/// Whether the course's machine has begun a run here.
bool startsRun(std::string_view text);
/// Without what that run printed. If it has no end, that is all the rest, up to any stack trace.
std::string withoutRun(std::string_view text);

}  // namespace c488
