// How one compiler did, and that as JUnit's verdicts, as a marking system's scores, and as a row of marks.
#pragma once

#include "driver/testing/compilers/judgement.h"
#include "driver/testing/programs/stage.h"
#include "driver/testing/scores.h"
#include "driver/testing/verdict.h"

namespace c488 {

struct StageResult {
  Stage stage;
  bool isCounted;
  /// One for each of its programs, tried or not, so that every team's marks are out of the same.
  std::vector<Verdict> verdicts = {};
};

struct CompilerResult {
  /// The name of its folder, with `--teams`.
  std::string team = {};
  /// It is only a file that lies among the teams' folders.
  bool isStrayFile = false;
  /// It has differences if the command could not be tested.
  Verdict trouble = {};
  std::vector<StageResult> stages = {};

  void setTrouble(Judgement::Kind kind, const std::vector<std::string>& lines) {
    trouble = {.file = "calibration", .differences = lines, .type = std::string(Judgement::typeOf(kind))};
  }
  bool isUsable() const { return trouble.differences.empty(); }
  /// Of the stages that count.
  Totals totals() const;
  /// What goes wrong in a stage that does not count is only skipped.
  std::vector<Verdict> verdicts() const;
  /// One for each stage that counts, and for each named file.
  std::vector<Score> scores() const;
};

/// `--csv`: a row for each compiler, with how many programs it passed in each stage that counts.
void writeStageMarks(const std::vector<CompilerResult>& results, Output& output);

}  // namespace c488
