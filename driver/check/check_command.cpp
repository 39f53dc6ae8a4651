#include "driver/check/check_command.h"

#include <filesystem>

#include "driver/check/cases.h"
#include "driver/check/checker.h"
#include "driver/check/junit.h"
#include "driver/check/program_search.h"
#include "driver/supervisor.h"
#include "driver/system/processes.h"
#include "driver/system/progress.h"

namespace c488 {
namespace {

class CheckCommand {
 public:
  explicit CheckCommand(Workspace& workspace)
      : options_(workspace.options), channels_(workspace.channels), found_(findPrograms(options_.files)) {
    protectSources(options_.paths, found_.programs);
    for (const std::string& file : found_.programs) verdicts_.push_back({.file = file, .isSkipped = true});
    if (options_.paths.cases.empty()) return;
    cases_ = readCases(options_.paths.cases);
    std::erase_if(found_.passedOver,
                  [](const std::string& file) { return file.ends_with(".in") || file.ends_with(".out"); });
    for (const std::string& output : {options_.paths.csv, options_.paths.junit, options_.paths.output}) {
      if ((output.ends_with(".in") || output.ends_with(".out")) &&
          isSameFile(std::filesystem::absolute(output).parent_path(), options_.paths.cases))
        throw UsageError(format("{} would be written among the cases", output));
    }
  }

  ExitStatus run() {
    try {
      const auto signal =
          runBatch({
                       .count = verdicts_.size() * runsEach(),
                       .jobs = options_.jobs.value_or(coreCount()),
                       .seconds = options_.timeout ? std::optional(*options_.timeout + Supervisor::secondsOverdue)
                                                   : std::nullopt,
                       .work =
                           [&](std::size_t index) {
                             return checkFile(found_.programs[index / runsEach()], options_,
                                              cases_.empty() ? nullptr : &cases_[index % runsEach()].expected)
                                 .packed();
                           },
                       .finished = [&](std::size_t index, const ProcessResult& result) { record(index, result); },
                       .progressed =
                           [&](std::size_t done) {
                             progress_.show(format("checked {} of {}", done / runsEach(), verdicts_.size()));
                           },
                   },
                   CaughtSignals::ofEnding());
      if (signal) status_ = statusAfterSignal(*signal);
    } catch (const std::exception&) {
      conclude();
      throw;
    }
    conclude();
    return status_;
  }

 private:
  std::size_t runsEach() const { return std::max<std::size_t>(cases_.size(), 1); }

  void record(std::size_t index, const ProcessResult& result) {
    Verdict& verdict = verdicts_[index / runsEach()];
    const Verdict run = Verdict::from(verdict.file, result, options_.timeout);
    if (cases_.empty()) return show(verdict = run);
    if (index % runsEach() != verdict.casesPassed.size()) return;
    verdict.casesPassed.push_back(run.passed());
    verdict.seconds += run.seconds;
    verdict.isUnreadable = run.isUnreadable;
    // What is wrong whatever the input, such as an error, is said once.
    if (verdict.casesPassed.size() == 1 || run.differences != lastDifferences_) {
      for (const std::string& difference : run.differences)
        verdict.differences.push_back(format("case {}: {}", cases_[index % runsEach()].name, difference));
    }
    lastDifferences_ = run.differences;
    verdict.isSkipped = verdict.casesPassed.size() < cases_.size();
    if (!verdict.isSkipped) show(verdict);
  }

  void show(const Verdict& verdict) {
    if (verdict.passed() && cases_.empty()) return;
    if (!verdict.passed())
      status_ = firstTrouble(status_, verdict.isUnreadable ? ExitStatus::Usage : ExitStatus::CompileError);
    progress_.clear();
    Output& output = channels_.summary();
    const auto passed = std::count(verdict.casesPassed.begin(), verdict.casesPassed.end(), true);
    output.line(format("{} {}{}", verdict.passed() ? "PASS" : "FAIL", printable(verdict.file),
                       cases_.empty() ? "" : format(": {} of {}", passed, counted(std::ssize(cases_), "case"))));
    for (const std::string& difference : verdict.differences) output.line("  " + printable(difference));
    output.flush();
  }

  /// "2 files were passed over: a.txt and b.txt".
  void mention(std::vector<std::string> files, std::string_view noun, std::string_view ofOne, std::string_view ofMany) {
    constexpr std::size_t mostNamed = 5;
    const std::int64_t count = std::ssize(files);
    if (count == 0) return;
    if (files.size() > mostNamed) {
      files.resize(mostNamed);
      files.back() = format("{} more", count - mostNamed + 1);
    }
    channels_.summary().line(
        printable(format("{} {}: {}", counted(count, noun), count == 1 ? ofOne : ofMany, listOf(files, "and"))));
  }

  void conclude() {
    progress_.clear();
    summarise();
    if (!options_.paths.junit.empty())
      channels_.writeWhole(options_.paths.junit, [&](Output& report) { writeJUnit(verdicts_, report); });
    if (!options_.paths.csv.empty())
      channels_.writeWhole(options_.paths.csv, [&](Output& marks) { writeMarks(verdicts_, cases_, marks); });
  }

  void summarise() {
    std::vector<std::string> expectingNothing;
    for (const Verdict& verdict : verdicts_) {
      if (verdict.expectsNothing) expectingNothing.push_back(verdict.file);
    }
    mention(expectingNothing, "program", "has no expectation", "have no expectation");
    mention(found_.passedOver, "file", "was passed over", "were passed over");
    channels_.summary().line(Totals::of(verdicts_).text());
    channels_.flush();
  }

  const Options& options_;
  Channels& channels_;
  FoundPrograms found_;
  std::vector<Case> cases_;
  std::vector<Verdict> verdicts_;
  std::vector<std::string> lastDifferences_;
  Progress progress_;
  ExitStatus status_ = ExitStatus::Fine;
};

}  // namespace

ExitStatus checkAll(Workspace& workspace) { return CheckCommand(workspace).run(); }

}  // namespace c488
