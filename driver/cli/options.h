#pragma once

#include <set>
#include <string>
#include <vector>

#include "driver/run/usage_error.h"
#include "driver/system/channels.h"
#include "driver/testing/programs/phase.h"
#include "machine/engines.h"
#include "semantics/compilation.h"

// The command line, parsed and checked. Only cli/ sees it: settings.h cuts out the part that each tool needs.

namespace c488 {

/// What to do with each program.
enum class Mode : std::uint8_t {
  Run,
  CompileOnly,
  Emit,
  Debug,
  View,
  Compare,
  Against,
  Check,
  TestCompiler,
  TestConvention,
  Help,
  Version,
  ListDialects
};

constexpr bool onlyCompiles(Mode mode) { return mode == Mode::CompileOnly || mode == Mode::Emit; }
/// Many programs run, with nobody watching.
constexpr bool isUnattended(Mode mode) { return mode == Mode::Check || mode == Mode::TestCompiler; }
/// The program runs, but something other than the plain run is in charge of it.
constexpr bool runsUnderATool(Mode mode) { return mode != Mode::Run && !onlyCompiles(mode); }
/// `--view` or `--debug` may go with it, to open the run that its report is about.
constexpr bool reportsOnARun(Mode mode) { return mode == Mode::TestConvention || mode == Mode::Against; }

enum class CodeForm : std::uint8_t { Assembly, Image, Convention, Kernel };

/// For `--test-compiler`.
struct TestingOptions {
  std::string command;
  Phase phase = Phase::Compiler;
  std::string rejects;
  std::string teamsFolder;
  StageSet stages;
  int programs = 100;
  unsigned seed = 1;
  std::string keepFolder;
};

struct Options {
  Mode mode = Mode::Run;
  std::vector<std::string> files;
  std::string dialect = "auto";
  /// A user's convention is put in here once `paths.convention` has been read.
  CompileOptions compile;
  EngineKind engine = EngineKind::Auto;
  StepCount maxSteps = noStepLimit;
  /// In seconds.
  std::optional<double> timeout;
  std::optional<std::size_t> maxHeap;
  CodeForm codeForm = CodeForm::Assembly;
  TextForm diagnostics = TextForm::Text;
  std::optional<TextForm> frames;
  std::optional<TextForm> states;
  /// For an Oz program's `Application.getArgs`.
  std::vector<std::string> programArguments;
  Colour colour = Colour::Auto;
  bool stats = false;
  bool audit = false;
  std::string dumpLetters;
  std::string traceLetters;
  Paths paths;
  std::string casesFolder;
  TestingOptions testing;
  /// How many processes may run at once, if not one for each core.
  std::optional<unsigned> jobs;
  /// The options that were written, as "--name", to tell a user about those that do not apply.
  std::set<std::string, std::less<>> given;

  /// These two hold in their own modes, and beside one that `reportsOnARun`.
  bool views() const { return given.contains("--view"); }
  bool debugs() const { return given.contains("--debug"); }
  bool dumps(char letter) const { return dumpLetters.find(letter) != std::string::npos; }
  bool traces(char letter) const { return traceLetters.find(letter) != std::string::npos; }
};

/// Throws `UsageError`.
Options parseOptions(const std::vector<std::string>& arguments);

}  // namespace c488
