#include "driver/testing/marking/check_command.h"

#include <filesystem>
#include <set>

#include "driver/system/process_supervisor.h"
#include "driver/system/processes.h"
#include "driver/system/progress.h"
#include "driver/testing/junit.h"
#include "driver/testing/marking/cases.h"
#include "driver/testing/marking/checker.h"
#include "driver/testing/marking/marks_csv.h"
#include "driver/testing/program_search.h"

namespace c488 {
namespace {

/// However each is spelt.
std::vector<std::string> without(std::vector<std::string> files, const std::vector<std::string>& unwanted) {
  const auto placeOf = [](const std::string& file) {
    std::error_code error;
    const std::filesystem::path path = std::filesystem::absolute(file, error);
    return std::filesystem::weakly_canonical(path.parent_path(), error) / path.filename();
  };
  std::set<std::filesystem::path> places;
  for (const std::string& file : unwanted) places.insert(placeOf(file));
  std::erase_if(files, [&](const std::string& file) { return places.contains(placeOf(file)); });
  return files;
}

class CheckCommand {
 public:
  explicit CheckCommand(Workspace& workspace)
      : options_(workspace.options), channels_(workspace.channels), found_(findPrograms(options_.files)) {
    protectSources(options_.paths, found_.programs);
    if (!options_.paths.cases.empty()) takeCases();
    for (const FileError& trouble : found_.troubles) {
      workspace.report(diagnosticOf(trouble), trouble.path);
      status_ = statusOf(trouble);
    }
    for (const std::string& file : found_.programs) verdicts_.push_back(notChecked(file));
    forgetPassedOver({options_.paths.csv, options_.paths.junit, options_.paths.output});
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

  void takeCases() {
    for (const std::string& output : {options_.paths.csv, options_.paths.junit, options_.paths.output}) {
      if (wouldBeCaseFile(output, options_.paths.cases))
        throw UsageError(format("{} would be written among the cases", output));
    }
    FoundCases found = readCases(options_.paths.cases);
    cases_ = std::move(found.cases);
    forgetPassedOver(found.files);
    // The cases may share a folder with the submissions.
    std::vector<std::string> submitted = found_.programs;
    submitted.insert(submitted.end(), found_.passedOver.begin(), found_.passedOver.end());
    besideCases_ = without(std::move(found.passedOver), submitted);
  }

  /// These are the marker's own files, and nobody's submission.
  void forgetPassedOver(const std::vector<std::string>& files) {
    found_.passedOver = without(std::move(found_.passedOver), files);
  }

  Verdict notChecked(const std::string& file) const {
    Verdict verdict{.file = file, .isSkipped = true};
    for (const Case& each : cases_) verdict.cases.push_back({.file = "case " + each.name, .isSkipped = true});
    return verdict;
  }

  void record(std::size_t index, const ProcessResult& result) {
    Verdict& verdict = verdicts_[index / runsEach()];
    if (cases_.empty()) return show(verdict = Verdict::from(verdict.file, result, options_.timeout));
    Verdict& run = verdict.cases[index % runsEach()];
    run = Verdict::from(run.file, result, options_.timeout);
    verdict.isUnreadable = run.isUnreadable;
    // What is wrong whatever the input, such as an error, is said once.
    const bool isNews = index % runsEach() == 0 || run.differences != lastDifferences_;
    lastDifferences_ = run.differences;
    for (std::string& difference : run.differences) {
      difference = format("{}: {}", run.file, difference);
      if (isNews) verdict.differences.push_back(difference);
    }
    verdict.isSkipped = Totals::of(verdict.cases).skipped > 0;
    if (!verdict.isSkipped) show(verdict);
  }

  void show(const Verdict& verdict) {
    if (verdict.passed() && cases_.empty()) return;
    if (!verdict.passed())
      status_ = firstTrouble(status_, verdict.isUnreadable ? ExitStatus::Usage : ExitStatus::CompileError);
    progress_.clear();
    Output& output = channels_.summary();
    const std::size_t passed = Totals::of(verdict.cases).passed;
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
    // What was passed over may be all that a student handed in.
    std::vector<Verdict> submissions = verdicts_;
    for (const std::string& file : found_.passedOver) submissions.push_back(notChecked(file));
    if (!options_.paths.junit.empty())
      channels_.writeWhole(options_.paths.junit,
                           [&](Output& report) { writeJUnit(cases_.empty() ? verdicts_ : submissions, report); });
    if (!options_.paths.csv.empty())
      channels_.writeWhole(options_.paths.csv, [&](Output& marks) { writeMarks(submissions, cases_, marks); });
  }

  void summarise() {
    std::vector<std::string> expectingNothing;
    for (const Verdict& verdict : verdicts_) {
      if (verdict.expectsNothing) expectingNothing.push_back(verdict.file);
    }
    mention(expectingNothing, "program", "has no expectation", "have no expectation");
    mention(found_.passedOver, "file", "was passed over", "were passed over");
    mention(besideCases_, "file", "among the cases is no .in or .out", "among the cases are no .in or .out");
    channels_.summary().line(Totals::of(verdicts_).text());
    channels_.flush();
  }

  const Options& options_;
  Channels& channels_;
  FoundPrograms found_;
  std::vector<Case> cases_;
  std::vector<std::string> besideCases_;
  std::vector<Verdict> verdicts_;
  std::vector<std::string> lastDifferences_;
  Progress progress_;
  ExitStatus status_ = ExitStatus::Fine;
};

}  // namespace

ExitStatus checkAll(Workspace& workspace) { return CheckCommand(workspace).run(); }

}  // namespace c488
