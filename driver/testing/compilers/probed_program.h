// A program with prints of its variables added after each statement, and at the start of each routine:
//
//   x := 2            x := 2      write "~", 0, " ", x, "~"
//   y := x - 1        y := x - 1  write "~", 1, " ", x, " ", y, "~"
//
// Each such print is a probe, and what it prints between its two marks is a record. The work is done on the text, with
// our own compiler's map of it, so it serves a user's file as well as a generated one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/run/run_settings.h"
#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/test_program.h"
#include "grammar/dialect.h"

namespace c488 {

struct Probe {
  /// A variable, or one element of a small array.
  struct Watched {
    std::string name;
    ProgramTree place;
    bool isBoolean;
  };

  /// The statement that it follows. At a routine's start, the statement that it comes before.
  Span statement;
  /// It is the body of an `if` or a loop, and may need brackets to take in a second statement.
  bool isGoverned = false;
  /// It holds other statements.
  bool isCompound = false;
  /// The routine at whose start it is, if it is.
  std::optional<RoutineInfo> entered = {};
  /// Only what is set whenever the probe runs, since to read anything else is a fault.
  std::vector<Watched> watched = {};
};

struct ProbedProgram {
  /// Its answers are our own compiler's, for each order of arguments.
  TestProgram program;
  /// A record starts with its probe's index here.
  std::vector<Probe> probes;
  char mark;
};

/// Nothing if it would be too long or too slow, or if the dialect's phrases cannot write a probe. `source` is the
/// program's text, and must outlive the result.
std::optional<ProbedProgram> withProbes(const TestProgram& program, const SourceText& source, const Dialect& dialect,
                                        const ProgramPrinter& printer, const RunSettings& settings);

}  // namespace c488
