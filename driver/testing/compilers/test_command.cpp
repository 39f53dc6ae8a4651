#include "driver/testing/compilers/test_command.h"

#include "driver/system/progress.h"
#include "driver/system/scratch_folder.h"
#include "driver/system/stopwatch.h"
#include "driver/testing/compilers/failure.h"
#include "driver/testing/compilers/named_programs.h"
#include "driver/testing/junit.h"
#include "driver/testing/program_search.h"
#include "driver/testing/programs/shrinker.h"
#include "grammar/compiler.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// Of the generated programs that fail, the shortest few are shrunk, each for at most so long.
constexpr std::size_t mostShrunk = 6;
constexpr double secondsToShrink = 30;

Dialect dialectToTest(const Options& options, bool needsPhrases) {
  const auto dialect = dialectNamed(options.dialect);
  if (dialect && (!dialect->phrases.empty() || !needsPhrases)) return *dialect;
  std::vector<std::string> names;
  for (const Dialect& each : builtDialects()) {
    if (!each.phrases.empty()) names.emplace_back(each.name);
  }
  throw UsageError(format("--test-compiler needs --dialect to name the compiler's language: {}{}", listOf(names, "or"),
                          dialect ? format(", since {} has no phrases.txt", dialect->name) : ""));
}

/// Named files stand alone, unless more is asked for.
StageSet stagesToRun(const Options& options) {
  StageSet stages = options.testing.stages;
  if (stages.isEmpty() && options.files.empty()) stages = StageSet::all();
  if (options.given.contains("--programs")) stages.add(Stage::Generated);
  stages.remove(Stage::Named);
  return stages;
}

std::string packed(const nlohmann::json& json) {
  const std::vector<std::uint8_t> bytes = nlohmann::json::to_cbor(json);
  return {bytes.begin(), bytes.end()};
}

class TestCommand {
 public:
  explicit TestCommand(Workspace& workspace)
      : options_(workspace.options),
        channels_(workspace.channels),
        chosen_(stagesToRun(options_)),
        factory_(dialectToTest(options_, !chosen_.isEmpty())) {
    const FoundPrograms found = findPrograms(options_.files);
    if (!found.troubles.empty()) throw FileError(found.troubles.front());
    files_ = found.programs;
    protectSources(options_.paths, files_);
    std::erase_if(files_, [](const std::string& file) {
      return hasSuffix(file, ".oz") || hasSuffix(file, ".asm") || hasSuffix(file, ".img");
    });
    if (chosen_.isEmpty() && files_.empty()) throw UsageError("there is no 488 program to test the compiler on");
  }

  ExitStatus run() {
    std::vector<TestProgram> named;
    for (const std::string& file : files_) named.push_back(namedProgram(file, options_));
    const std::vector<TestProgram> suite = chosen_.isEmpty() ? std::vector<TestProgram>{} : factory_.suite();
    for (const auto& [name, stage] : allStages) {
      std::vector<TestProgram> programs;
      std::copy_if(suite.begin(), suite.end(), std::back_inserter(programs),
                   [&, stage = stage](const TestProgram& each) { return each.stage == stage; });
      if (stage == Stage::Generated && chosen_.has(stage)) runGenerated();
      if (chosen_.has(stage) && !programs.empty())
        runStage(stage, programs.size(), [&](std::size_t index) { return programs[index]; });
      if (stage == Stage::Named && !named.empty())
        runStage(stage, named.size(), [&](std::size_t index) { return named[index]; });
    }
    const Totals totals = Totals::of(verdicts_);
    say(totals.text());
    if (!options_.paths.junit.empty())
      channels_.writeWhole(options_.paths.junit, [&](Output& report) { writeJUnit(verdicts_, report); });
    return signal_ ? statusAfterSignal(*signal_) : totals.failed > 0 ? ExitStatus::CompileError : ExitStatus::Fine;
  }

 private:
  using ProgramAt = std::function<TestProgram(std::size_t)>;
  using Folder = std::filesystem::path;

  void say(std::string_view line) {
    progress_.clear();
    channels_.summary().line(printable(line));
    channels_.flush();
  }

  void inProcesses(std::string_view doing, std::size_t count,
                   const std::function<nlohmann::json(std::size_t, const Folder& scratch)>& work,
                   const std::function<void(std::size_t, const nlohmann::json&)>& use) {
    if (signal_) return;
    progress_.show(doing);
    // The folder is there only while the signals that would leave it behind are caught.
    const CaughtSignals signals = CaughtSignals::ofEnding();
    const ScratchFolder scratch;
    signal_ =
        runBatch({.count = count,
                  .jobs = options_.jobs.value_or(coreCount()),
                  .work = [&](std::size_t index) { return packed(work(index, scratch.path())); },
                  .finished =
                      [&](std::size_t index, const ProcessResult& result) {
                        if (result.output.empty())
                          throw std::runtime_error(
                              format("a process that was testing the compiler ended early, with code {}", result.code));
                        use(index, nlohmann::json::from_cbor(result.output));
                      },
                  .progressed = [&](std::size_t done) { progress_.show(format("{}: {} of {}", doing, done, count)); }},
                 signals);
  }

  void runGenerated() {
    if (!trusted_.has(Stage::Output) || !trusted_.has(Stage::Expressions))
      return say(format("{:<14} not tried until output and expressions pass", nameOf(Stage::Generated)));
    const StageSet stages = trusted_;
    runStage(Stage::Generated, options_.testing.programs, [&](std::size_t index) {
      return factory_.generated(options_.testing.seed, static_cast<int>(index) + 1, stages);
    });
  }

  void runStage(Stage stage, std::size_t count, const ProgramAt& programAt) {
    std::vector<Failure> failures;
    std::size_t tried = 0;
    inProcesses(
        nameOf(stage), count,
        [&](std::size_t index, const Folder& scratch) {
          const TestProgram program = programAt(index);
          return nlohmann::json{{"name", program.name}, {"judgement", judge(program, options_, scratch)}};
        },
        [&](std::size_t index, const nlohmann::json& json) {
          const auto judgement = json["judgement"].get<Judgement>();
          if (judgement.kind == Judgement::Kind::CannotRun)
            throw FileError(options_.testing.command, format("cannot be run; {}", listOf(judgement.remarks, "and")));
          const bool passed = judgement.kind == Judgement::Kind::Passed;
          const Failure failure{passed ? TestProgram{stage, json["name"].get<std::string>()} : programAt(index),
                                judgement};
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
    report(failures);
  }

  void shrinkShortest(std::vector<Failure>& failures) {
    const auto byLength = [](const Failure& left, const Failure& right) {
      return left.program.text.size() < right.program.text.size();
    };
    std::stable_sort(failures.begin(), failures.end(), byLength);
    failures.resize(std::min(failures.size(), mostShrunk));
    inProcesses(
        "shrinking", failures.size(),
        [&](std::size_t index, const Folder& scratch) {
          const Failure small = shrunk(failures[index], scratch);
          return nlohmann::json{{"tree", small.program.tree->text()}, {"judgement", small.judgement}};
        },
        [&](std::size_t index, const nlohmann::json& json) {
          Failure& failure = failures[index];
          TestProgram small = factory_.fair(ProgramTree::of(json["tree"].get<std::string>()), trusted_).value();
          small.name = failure.program.name;
          failure = {small, json["judgement"].get<Judgement>(), lineCount(failure.program.text)};
        });
    std::stable_sort(failures.begin(), failures.end(), byLength);
  }

  Failure shrunk(Failure failure, const Folder& scratch) const {
    const Stopwatch stopwatch;
    Options hasty = options_;
    // What has not ended in three seconds is taken for the same endless run, so as to leave time for more tries.
    if (failure.judgement.kind == Judgement::Kind::Overdue) hasty.timeout = std::min(options_.timeout.value_or(3), 3.0);
    shrink(failure.program.tree.value(), [&](const ProgramTree& tree) {
      if (stopwatch.seconds() > secondsToShrink) return Trial::OutOfTime;
      const auto program = factory_.fair(tree, trusted_);
      const Judgement judgement = program ? judge(*program, hasty, scratch) : Judgement{};
      if (judgement.kind != failure.judgement.kind) return Trial::DoesNot;
      failure = {*program, judgement};
      return Trial::Fails;
    });
    return failure;
  }

  void report(const std::vector<Failure>& failures) {
    std::map<std::size_t, std::vector<std::string>> repeats;
    const std::size_t firstNew = distinct_.size();
    for (const Failure& failure : failures) {
      const auto same =
          std::find_if(distinct_.begin(), distinct_.end(), [&](const Failure& each) { return failure.repeats(each); });
      if (same == distinct_.end())
        distinct_.push_back(failure);
      else
        repeats[same - distinct_.begin()].push_back(failure.program.name);
    }
    for (std::size_t index = 0; index < distinct_.size(); ++index) {
      const Failure& failure = distinct_[index];
      if (index >= firstNew) {
        say("FAIL " + failure.title());
        for (const std::string& line : failure.report()) say("  " + line);
        if (!options_.paths.keep.empty() && failure.program.stage != Stage::Named) keep(failure);
      }
      if (repeats.contains(index)) say(format("  like {}: {}", failure.title(), listOf(repeats[index], "and")));
    }
  }

  /// A file that is there already may have been edited, so it stays.
  void keep(const Failure& failure) {
    std::error_code error;
    std::filesystem::create_directories(options_.paths.keep, error);
    const std::string text = failure.asFile();
    const std::string stem =
        format("{}/{}-{}", options_.paths.keep, nameOf(failure.program.stage), failure.program.name);
    std::string path = stem + ".488";
    for (int copy = 2; std::filesystem::exists(path, error) && readText(path) != text; ++copy)
      path = format("{}.{}.488", stem, copy);
    replaceFile(path, [&](Output& file) { file.write(text); });
    say("  kept as " + path);
  }

  const Options& options_;
  Channels& channels_;
  StageSet chosen_;
  /// The stages in which nothing has failed.
  StageSet trusted_ = StageSet::all();
  ProgramFactory factory_;
  std::vector<std::string> files_;
  Progress progress_;
  std::vector<Verdict> verdicts_;
  std::vector<Failure> distinct_;
  std::optional<int> signal_;
};

}  // namespace

ExitStatus testCompiler(Workspace& workspace) { return TestCommand(workspace).run(); }

}  // namespace c488
