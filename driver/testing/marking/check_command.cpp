#include "driver/testing/marking/check_command.h"

#include <filesystem>
#include <set>

#include "driver/run/usage_error.h"
#include "driver/system/process_supervisor.h"
#include "driver/system/processes.h"
#include "driver/system/progress.h"
#include "driver/testing/junit.h"
#include "driver/testing/marking/cases.h"
#include "driver/testing/marking/marks_csv.h"
#include "driver/testing/program_search.h"
#include "driver/testing/scores.h"

namespace c488 {
namespace {

/// The files that are not among the unwanted, however each path is spelt.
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

/// A mark for each program, or for each case of each.
std::vector<Score> scoresOf(const std::vector<Verdict>& submissions) {
  std::vector<Score> scores;
  for (const Verdict& submission : submissions) {
    if (submission.cases.empty()) scores.push_back(Score::of(submission.file, submission));
    for (const Verdict& each : submission.cases)
      scores.push_back(Score::of(format("{}: {}", submission.file, each.file), each));
  }
  return scores;
}

class CheckCommand {
 public:
  CheckCommand(const MarkingSettings& settings, Channels& channels)
      : settings_(settings), channels_(channels), paths_(channels.paths()), found_(findPrograms(settings.submissions)) {
    protectSources(paths_, found_.programs);
    if (!settings_.casesFolder.empty()) takeCases();
    for (const FileError& trouble : found_.troubles) {
      channels.report(trouble.diagnostic(), trouble.path);
      status_ = trouble.status();
    }
    for (const std::string& file : found_.programs) verdicts_.push_back(notChecked(file));
    forgetPassedOver(reportFiles());
  }

  ExitStatus run() {
    try {
      const auto signal = runBatch(batch(), CaughtSignals::ofEnding());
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
  std::vector<std::string> reportFiles() const {
    std::vector<std::string> files{paths_.output};
    for (const auto& [option, path] : paths_.reports()) files.push_back(path);
    return files;
  }

  /// A process for each program and case. The runs of one program are next to each other.
  Batch batch() {
    return {.count = verdicts_.size() * runsEach(),
            .jobs = settings_.jobs,
            .seconds = settings_.timeout ? std::optional(*settings_.timeout + secondsOverdue) : std::nullopt,
            .work = [this](std::size_t index) { return checkOne(index).packed(); },
            .finished = [this](std::size_t index, const ProcessResult& result) { record(index, result); },
            .progressed =
                [this](std::size_t done) {
                  progress_.show(format("checked {} of {}", done / runsEach(), verdicts_.size()));
                }};
  }

  Verdict checkOne(std::size_t index) const {
    return checkFile(found_.programs[index / runsEach()], settings_.check,
                     cases_.empty() ? nullptr : &cases_[index % runsEach()].expected);
  }

  void takeCases() {
    for (const std::string& output : reportFiles()) {
      if (wouldBeCaseFile(output, settings_.casesFolder))
        throw UsageError(format("{} would be written among the cases", output));
    }
    FoundCases found = readCases(settings_.casesFolder);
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
    if (cases_.empty()) return show(verdict = Verdict::from(verdict.file, result, settings_.timeout));
    Verdict& run = verdict.cases[index % runsEach()];
    run = Verdict::from(run.file, result, settings_.timeout);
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
    if (!paths_.junit.empty())
      channels_.writeWhole(paths_.junit,
                           [&](Output& report) { writeJUnit(cases_.empty() ? verdicts_ : submissions, report); });
    if (!paths_.csv.empty())
      channels_.writeWhole(paths_.csv, [&](Output& marks) { writeMarks(submissions, cases_, marks); });
    writeScores(scoresOf(cases_.empty() ? verdicts_ : submissions), channels_);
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

  const MarkingSettings& settings_;
  Channels& channels_;
  const Paths& paths_;
  FoundPrograms found_;
  std::vector<Case> cases_;
  std::vector<std::string> besideCases_;
  std::vector<Verdict> verdicts_;
  std::vector<std::string> lastDifferences_;
  Progress progress_;
  ExitStatus status_ = ExitStatus::Fine;
};

}  // namespace

ExitStatus checkAll(const MarkingSettings& settings, Channels& channels) {
  return CheckCommand(settings, channels).run();
}

}  // namespace c488
