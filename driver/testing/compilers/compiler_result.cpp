#include "driver/testing/compilers/compiler_result.h"

#include "driver/testing/csv.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

/// The first few failures are given in full, and the rest by name.
Score scoreOfStage(const StageResult& stage) {
  constexpr std::size_t mostInFull = 5;
  const Totals totals = Totals::of(stage.verdicts);
  Score score{.name = std::string(nameOf(stage.stage)),
              .lines = {totals.text()},
              .earned = totals.passed,
              .total = stage.verdicts.size(),
              .isIncomplete = totals.skipped > 0};
  std::size_t failures = 0;
  for (const Verdict& verdict : stage.verdicts) {
    score.seconds += verdict.seconds;
    if (verdict.differences.empty()) continue;
    score.lines.push_back(format("FAIL {}: {}", verdict.file, verdict.type));
    if (++failures > mostInFull) continue;
    for (const std::string& line : verdict.differences) score.lines.push_back("  " + line);
  }
  return score;
}

std::string_view wordFor(const CompilerResult& result) {
  if (!result.isUsable()) return "unusable";
  if (result.totals().failed > 0) return "fail";
  return result.totals().skipped > 0 || result.totals().passed == 0 ? "not checked" : "pass";
}

}  // namespace

Totals CompilerResult::totals() const {
  Totals all;
  for (const StageResult& stage : stages) {
    if (!stage.isCounted) continue;
    for (const Verdict& verdict : stage.verdicts) all.add(verdict);
  }
  return all;
}

std::vector<Verdict> CompilerResult::verdicts() const {
  std::vector<Verdict> all;
  if (!isUsable()) all.push_back(trouble);
  for (const StageResult& stage : stages) all.insert(all.end(), stage.verdicts.begin(), stage.verdicts.end());
  return all;
}

std::vector<Score> CompilerResult::scores() const {
  std::vector<Score> all;
  for (const StageResult& stage : stages) {
    if (!stage.isCounted) continue;
    if (stage.stage != Stage::Named) {
      all.push_back(scoreOfStage(stage));
      continue;
    }
    for (const Verdict& verdict : stage.verdicts) all.push_back(Score::of(verdict.file, verdict));
  }
  for (Score& score : all) {
    if (!team.empty()) score.name = format("{}: {}", team, score.name);
    if (isUsable()) continue;
    score.lines = trouble.differences;
    score.lines.front() = "the command " + score.lines.front();
  }
  return all;
}

void writeStageMarks(const std::vector<CompilerResult>& results, Output& output) {
  std::string text = "team,result,passed,of";
  for (const StageResult& stage : results.front().stages) {
    if (stage.isCounted) text += format(",{}", nameOf(stage.stage));
  }
  for (const CompilerResult& result : results) {
    const Totals totals = result.totals();
    text += format("\r\n{},{},{},{}", csvPath(result.team.empty() ? "." : result.team), wordFor(result), totals.passed,
                   totals.passed + totals.failed + totals.skipped);
    for (const StageResult& stage : result.stages) {
      if (stage.isCounted) text += format(",{}", Totals::of(stage.verdicts).passed);
    }
  }
  writeCsv(text, output);
}

}  // namespace c488
