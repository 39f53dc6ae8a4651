#include "driver/testing/compilers/test_command.h"

#include "driver/run/usage_error.h"
#include "driver/system/progress.h"
#include "driver/system/scratch_folder.h"
#include "driver/system/stopwatch.h"
#include "driver/testing/compilers/failure_log.h"
#include "driver/testing/compilers/named_programs.h"
#include "driver/testing/junit.h"
#include "driver/testing/program_search.h"
#include "driver/testing/programs/program_factory.h"
#include "driver/testing/programs/shrinker.h"
#include "grammar/compiler.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// Of the generated programs that fail, the shortest few are shrunk, each for at most so long.
constexpr std::size_t mostShrunk = 6;
constexpr double secondsToShrink = 30;
/// While an endless run is shrunk, a try gets only this long, so as to leave time for more.
constexpr double secondsTakenForEndless = 3;

Dialect dialectToTest(std::string_view name, bool needsPhrases) {
  const auto dialect = dialectNamed(name);
  if (dialect && (!dialect->phrases.empty() || !needsPhrases)) return *dialect;
  std::vector<std::string> names;
  for (const Dialect& each : builtDialects()) {
    if (!each.phrases.empty()) names.emplace_back(each.name);
  }
  throw UsageError(format("--test-compiler needs --dialect to name the compiler's language: {}{}", listOf(names, "or"),
                          dialect ? format(", since {} has no phrases.txt", dialect->name) : ""));
}

std::pair<std::string, Judgement> textAndJudgement(std::string_view bytes) {
  std::string text;
  std::string judgement;
  unpack(bytes, text, judgement);
  return {text, Judgement::from(judgement)};
}

class TestCommand {
 public:
  TestCommand(const CompilerTestSettings& settings, Channels& channels)
      : settings_(settings),
        channels_(channels),
        factory_(dialectToTest(settings.dialect, !settings.stages.isEmpty())) {
    const FoundPrograms found = findPrograms(settings_.files);
    if (!found.troubles.empty()) throw FileError(found.troubles.front());
    files_ = found.programs;
    protectSources(channels_.paths(), files_);
    std::erase_if(files_, [](const std::string& file) {
      return hasSuffix(file, ".oz") || hasSuffix(file, ".asm") || hasSuffix(file, ".img");
    });
    if (settings_.stages.isEmpty() && files_.empty())
      throw UsageError("there is no 488 program to test the compiler on");
  }

  ExitStatus run() {
    std::vector<TestProgram> named;
    for (const std::string& file : files_)
      named.push_back(namedProgram(file, settings_.dialect, settings_.judge.runSettings()));
    const std::vector<TestProgram> suite = settings_.stages.isEmpty() ? std::vector<TestProgram>{} : factory_.suite();
    for (const auto& [name, stage] : allStages) {
      std::vector<TestProgram> programs;
      std::copy_if(suite.begin(), suite.end(), std::back_inserter(programs),
                   [&, stage = stage](const TestProgram& each) { return each.stage == stage; });
      if (stage == Stage::Generated && settings_.stages.has(stage)) runGenerated();
      if (settings_.stages.has(stage) && !programs.empty())
        runStage(stage, programs.size(), [&](std::size_t index) { return programs[index]; });
      if (stage == Stage::Named && !named.empty())
        runStage(stage, named.size(), [&](std::size_t index) { return named[index]; });
    }
    const Totals totals = Totals::of(verdicts_);
    say(totals.text());
    if (!channels_.paths().junit.empty())
      channels_.writeWhole(channels_.paths().junit, [&](Output& report) { writeJUnit(verdicts_, report); });
    if (signal_) return statusAfterSignal(*signal_);
    return totals.failed > 0 ? ExitStatus::CompileError : ExitStatus::Fine;
  }

 private:
  using ProgramAt = std::function<TestProgram(std::size_t)>;

  void say(std::string_view line) {
    progress_.clear();
    channels_.summary().line(printable(line));
    channels_.flush();
  }

  /// `work` runs in a process for each index, and `use` is given the bytes that it packed.
  void inProcesses(std::string_view doing, std::size_t count,
                   const std::function<std::string(std::size_t, const ScratchFolder& scratch)>& work,
                   const std::function<void(std::size_t, std::string_view)>& use) {
    if (signal_) return;
    progress_.show(doing);
    // The folder is there only while the signals that would leave it behind are caught.
    const CaughtSignals signals = CaughtSignals::ofEnding();
    const ScratchFolder scratch;
    signal_ =
        runBatch({.count = count,
                  .jobs = settings_.jobs,
                  .work = [&](std::size_t index) { return work(index, scratch); },
                  .finished =
                      [&](std::size_t index, const ProcessResult& result) {
                        if (result.output.empty())
                          throw std::runtime_error(
                              format("a process that was testing the compiler ended early, with code {}", result.code));
                        use(index, result.output);
                      },
                  .progressed = [&](std::size_t done) { progress_.show(format("{}: {} of {}", doing, done, count)); }},
                 signals);
  }

  void runGenerated() {
    if (!trusted_.has(Stage::Output) || !trusted_.has(Stage::Expressions))
      return say(format("{:<14} not tried until output and expressions pass", nameOf(Stage::Generated)));
    const StageSet stages = trusted_;
    runStage(Stage::Generated, settings_.programs, [&](std::size_t index) {
      return factory_.generated(settings_.seed, static_cast<int>(index) + 1, stages);
    });
  }

  void runStage(Stage stage, std::size_t count, const ProgramAt& programAt) {
    std::vector<Failure> failures;
    std::size_t tried = 0;
    inProcesses(
        nameOf(stage), count,
        [&](std::size_t index, const ScratchFolder& scratch) {
          const TestProgram program = programAt(index);
          return pack(program.name, judge(program, settings_.judge, scratch).packed());
        },
        [&](std::size_t index, std::string_view bytes) {
          const auto [name, judgement] = textAndJudgement(bytes);
          if (judgement.kind == Judgement::Kind::CannotRun)
            throw FileError(settings_.judge.command, format("cannot be run; {}", listOf(judgement.remarks, "and")));
          const bool passed = judgement.kind == Judgement::Kind::Passed;
          const Failure failure{passed ? TestProgram{stage, name} : programAt(index), judgement};
          verdicts_.push_back({.file = failure.title(),
                               .differences = passed ? std::vector<std::string>{} : failure.report(),
                               .seconds = judgement.seconds});
          if (!passed) failures.push_back(failure);
          ++tried;
        });
    if (tried == 0) return;
    say(format("{:<14} {}", nameOf(stage), Totals{tried - failures.size(), failures.size(), count - tried}.text()));
    if (stage == Stage::Generated) shrinkShortest(failures);
    if (!failures.empty()) trusted_.remove(stage);
    log_.add(failures, [this](std::string_view line) { say(line); });
  }

  void shrinkShortest(std::vector<Failure>& failures) {
    const auto byLength = [](const Failure& left, const Failure& right) {
      return left.program.text.size() < right.program.text.size();
    };
    std::stable_sort(failures.begin(), failures.end(), byLength);
    failures.resize(std::min(failures.size(), mostShrunk));
    inProcesses(
        "shrinking", failures.size(),
        [&](std::size_t index, const ScratchFolder& scratch) {
          const Failure small = shrunk(failures[index], scratch);
          return pack(small.program.tree->text(), small.judgement.packed());
        },
        [&](std::size_t index, std::string_view bytes) {
          const auto [tree, judgement] = textAndJudgement(bytes);
          Failure& failure = failures[index];
          TestProgram small = factory_.fair(ProgramTree::of(tree), trusted_).value();
          small.name = failure.program.name;
          failure = {small, judgement, lineCount(failure.program.text)};
        });
    std::stable_sort(failures.begin(), failures.end(), byLength);
  }

  Failure shrunk(Failure failure, const ScratchFolder& scratch) const {
    const Stopwatch stopwatch;
    JudgeSettings hasty = settings_.judge;
    if (failure.judgement.kind == Judgement::Kind::Overdue)
      hasty.timeout = std::min(hasty.timeout.value_or(secondsTakenForEndless), secondsTakenForEndless);
    // The last tree to fail is the smallest. It is noted as it fails, along with its judgement.
    shrink(failure.program.tree.value(), [&](const ProgramTree& tree) {
      if (stopwatch.seconds() > secondsToShrink) return Trial::OutOfTime;
      const auto program = factory_.fair(tree, trusted_);
      const Judgement judgement = program ? judge(*program, hasty, scratch) : Judgement{};
      if (judgement.kind != failure.judgement.kind) return Trial::Passes;
      failure = {*program, judgement};
      return Trial::Fails;
    });
    return failure;
  }

  const CompilerTestSettings& settings_;
  Channels& channels_;
  /// The stages in which nothing has failed.
  StageSet trusted_ = StageSet::all();
  ProgramFactory factory_;
  std::vector<std::string> files_;
  Progress progress_;
  std::vector<Verdict> verdicts_;
  FailureLog log_{settings_.keepFolder};
  std::optional<int> signal_;
};

}  // namespace

ExitStatus testCompiler(const CompilerTestSettings& settings, Channels& channels) {
  return TestCommand(settings, channels).run();
}

}  // namespace c488
