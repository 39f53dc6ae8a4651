#include "driver/testing/scores.h"

#include <cmath>
#include <map>

#include "driver/run/json.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

std::string outputOf(const Score& score) {
  std::string text;
  for (const std::string& line : score.lines) text += printable(line) + "\n";
  return text;
}

void writeGradescope(const std::vector<Score>& scores, Output& file) {
  Json tests = Json::array();
  std::size_t earned = 0;
  for (const Score& score : scores) {
    earned += score.earned;
    tests.push_back({{"name", score.name},
                     {"score", score.earned},
                     {"max_score", score.total},
                     {"output", outputOf(score)},
                     {"visibility", "visible"}});
  }
  // Both formats are "text", so that nothing a student's program prints is taken for HTML.
  file.line(
      toText({{"score", earned}, {"test_name_format", "text"}, {"test_output_format", "text"}, {"tests", tests}}));
}

std::string_view markUsStatusOf(const Score& score) {
  if (score.isIncomplete) return "error";
  if (score.earned == score.total) return "pass";
  return score.earned == 0 ? "fail" : "partial";
}

void writeMarkUs(const std::vector<Score>& scores, Output& file) {
  for (const Score& score : scores) {
    file.line(toText({{"name", score.name},
                      {"output", outputOf(score)},
                      {"marks_earned", score.earned},
                      {"marks_total", score.total},
                      {"status", markUsStatusOf(score)},
                      {"time", std::llround(score.seconds * 1000)}}));
  }
}

/// MarkUs needs each name to be unique, but a file may be named twice.
std::vector<Score> withUniqueNames(std::vector<Score> scores) {
  std::map<std::string, int> uses;
  for (Score& score : scores) {
    score.name = decodeText(printable(score.name));
    if (const int count = ++uses[score.name]; count > 1) score.name += format(" ({})", count);
  }
  return scores;
}

}  // namespace

Score Score::of(std::string name, const Verdict& verdict) {
  return {.name = std::move(name),
          .lines = verdict.isSkipped && verdict.differences.empty() ? std::vector<std::string>{"not checked"}
                                                                    : verdict.differences,
          .earned = verdict.passed() ? 1U : 0U,
          .isIncomplete = verdict.isSkipped || verdict.isUnreadable,
          .seconds = verdict.seconds};
}

void writeScores(const std::vector<Score>& scores, Channels& channels) {
  const auto write = [&](const std::string& path, void (*inFormat)(const std::vector<Score>&, Output&)) {
    if (!path.empty()) channels.writeWhole(path, [&](Output& file) { inFormat(withUniqueNames(scores), file); });
  };
  write(channels.paths().gradescope, writeGradescope);
  write(channels.paths().markus, writeMarkUs);
}

}  // namespace c488
