#include "driver/check/check_command.h"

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
  }

  ExitStatus run() {
    try {
      const auto signal = runBatch({
          .count = verdicts_.size(),
          .jobs = coreCount(),
          .seconds = options_.timeout ? std::optional(*options_.timeout + Supervisor::secondsOverdue) : std::nullopt,
          .work = [&](std::size_t index) { return checkFile(found_.programs[index], options_).packed(); },
          .finished = [&](std::size_t index, const ProcessResult& result) { record(verdicts_[index], result); },
          .progressed = [&](std::size_t done) { progress_.show(format("checked {} of {}", done, verdicts_.size())); },
      });
      if (signal) status_ = statusAfterSignal(*signal);
    } catch (const std::exception&) {
      conclude();
      throw;
    }
    conclude();
    return status_;
  }

 private:
  void record(Verdict& verdict, const ProcessResult& result) {
    verdict = Verdict::from(verdict.file, result, options_.timeout);
    if (verdict.passed()) return;
    status_ = firstTrouble(status_, verdict.isUnreadable ? ExitStatus::Usage : ExitStatus::CompileError);
    progress_.clear();
    Output& output = channels_.summary();
    output.line("FAIL " + printable(verdict.file));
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
    if (!options_.paths.junit.empty()) {
      // The summary is owed even if the report cannot be written.
      try {
        channels_.writeWhole(options_.paths.junit, [&](Output& report) { writeJUnit(verdicts_, report); });
      } catch (const WriteError&) {
        summarise();
        throw;
      }
    }
    summarise();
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
  std::vector<Verdict> verdicts_;
  Progress progress_;
  ExitStatus status_ = ExitStatus::Fine;
};

}  // namespace

ExitStatus checkAll(Workspace& workspace) { return CheckCommand(workspace).run(); }

}  // namespace c488
