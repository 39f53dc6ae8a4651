#include "driver/testing/compilers/compiler_test.h"

#include <map>
#include <numeric>

#include "driver/testing/compilers/causes.h"

namespace c488 {
namespace {

std::string stageLine(Stage stage, std::string_view text) { return format("{:<14} {}", nameOf(stage), text); }

class CompilerTest {
 public:
  CompilerTest(const TestPlan& plan, const CompilerTestSettings& settings, TrialRunner& runner, const Say& say)
      : plan_(plan), settings_(settings), runner_(runner), say_(say), judge_(settings.judge), jobs_(settings.jobs) {
    judge_.dialect = plan.factory.dialect();
    generation_ = {.seed = settings.seed, .phase = judge_.phase};
  }

  CompilerResult run() {
    if (!calibrateCommand()) return result_;
    for (std::size_t index = 0; index < plan_.stages.size() && !runner_.signal(); ++index) runStage(index);
    reportCauses();
    return result_;
  }

 private:
  bool calibrateCommand() {
    const auto bytes = runner_.runOne("calibrating", [&](const ScratchFolder& scratch) {
      return calibrate(plan_.samples, judge_, scratch).packed();
    });
    if (!bytes) return false;
    const Calibration calibration = Calibration::from(*bytes);
    judge_.habits = calibration.habits;
    result_.setTrouble(calibration.trouble.kind, calibration.trouble.lines);
    for (const std::string& note : calibration.notes) say_("note: " + note);
    if (result_.isUsable() && jobs_ > 1 && result_.totals().skipped > 1 && !plan_.samples.valid.empty())
      trySideBySide(plan_.samples.valid[calibration.accepted], plan_.samples.invalid[calibration.rejected]);
    return result_.isUsable();
  }

  /// A compiler that shares a file between runs may pass on its neighbour's program, and no second run would show that.
  /// So two samples that it has told apart are run side by side a few times.
  void trySideBySide(const TestProgram& valid, const TestProgram& invalid) {
    constexpr std::size_t pairs = 4;
    bool isMixedUp = false;
    runner_.runEach(
        "calibrating", 2 * pairs, jobs_,
        [&](std::size_t index, const ScratchFolder& scratch) {
          const bool isValid = index % 2 == 0;
          const SampleRun run{nullptr, observe(isValid ? valid : invalid, judge_, scratch)};
          return pack(isValid ? run.isAccepted(judge_) : run.isRejected(judge_));
        },
        [&](std::size_t, std::string_view bytes) { isMixedUp |= bytes == pack(false); });
    if (isMixedUp) goOneAtATime("a sample went otherwise beside other runs than alone");
  }

  void goOneAtATime(std::string_view why, std::string_view cause = "seems to share a file between runs") {
    say_(format("note: {}, so the compiler {}. Going on one at a time", why, cause));
    jobs_ = 1;
  }

  // Stages.

  std::optional<TestProgram> programAt(const PlannedStage& stage, std::size_t index) const {
    if (stage.stage != Stage::Generated) return stage.programs[index];
    return plan_.factory.generated(generation_, static_cast<int>(index) + 1);
  }

  /// Those of these programs that were judged. One that cannot be generated is not.
  std::map<std::size_t, Judgement> judgeEach(std::string_view doing, const PlannedStage& stage,
                                             const std::vector<std::size_t>& indices, unsigned jobs) {
    std::map<std::size_t, Judgement> judgements;
    runner_.runEach(
        doing, indices.size(), jobs,
        [&](std::size_t at, const ScratchFolder& scratch) {
          const std::optional<TestProgram> program = programAt(stage, indices[at]);
          return pack(program ? judge(*program, judge_, scratch).packed() : "");
        },
        [&](std::size_t at, std::string_view bytes) {
          std::string judgement;
          unpack(bytes, judgement);
          if (!judgement.empty()) judgements[indices[at]] = Judgement::from(judgement);
        });
    return judgements;
  }

  /// A failure stands only if it comes again when nothing else is running.
  std::map<std::size_t, Judgement> judgeAndConfirm(const PlannedStage& stage) {
    std::vector<std::size_t> all(stage.size);
    std::iota(all.begin(), all.end(), 0);
    std::map<std::size_t, Judgement> judgements = judgeEach(nameOf(stage.stage), stage, all, jobs_);
    std::vector<std::size_t> failed;
    for (const auto& [index, judgement] : judgements) {
      if (!judgement.isPass()) failed.push_back(index);
    }
    const std::map<std::size_t, Judgement> second = judgeEach("confirming", stage, failed, 1);
    for (const std::size_t index : failed) {
      const Judgement first = judgements.extract(index).mapped();
      if (!second.contains(index)) continue;
      judgements[index] = second.at(index);
      if (!judgements[index].isPass()) continue;
      const std::string title = programAt(stage, index).value().title();
      if (jobs_ == 1 || stage.size == 1) {
        say_(format("note: {} failed once ({}) and then passed, so the compiler does not always do the same", title,
                    first.type()));
        continue;
      }
      const std::string why = title + " failed beside other runs but passed alone";
      if (first.kind == Judgement::Kind::Timeout)
        goOneAtATime(why, "is slowed by other runs, or shares a file with them");
      else
        goOneAtATime(why);
      // What passed beside other runs may have been judged on another's code too.
      return judgeAndConfirm(stage);
    }
    return judgements;
  }

  /// False if nothing can be generated.
  bool prepareGeneration() {
    const auto mayCountOn = [&](Stage stage) { return plan_.counts(stage) && !failedStages_.has(stage); };
    Repertoire& repertoire = generation_.repertoire;
    repertoire = {{mayCountOn(Stage::Shadowing), mayCountOn(Stage::ShortCircuit)},
                  suspects(failedConstructs_, passedConstructs_)};
    std::vector<std::string> avoided;
    for (const Construct each : repertoire.avoided) avoided.push_back(describe(each, plan_.factory.printer()));
    const bool canGenerate = plan_.factory.generated(generation_, 1).has_value();
    for (const Stage stage : {Stage::Shadowing, Stage::ShortCircuit}) {
      if (failedStages_.has(stage)) avoided.push_back(format("what {} tries", nameOf(stage)));
    }
    if (!canGenerate)
      say_(stageLine(Stage::Generated, "not tried, since too much has failed: " + listOf(avoided, "and")));
    else if (!avoided.empty())
      say_("note: generated programs avoid what only failing programs had: " + listOf(avoided, "and"));
    return canGenerate;
  }

  /// Only a plain valid program says anything of its constructs.
  void noteConstructs(const TestProgram& program, bool hasPassed) {
    if (!program.tree || program.flaw || !(isPlain(program.stage) || program.stage == Stage::Checks)) return;
    Constructs constructs = constructsOf(*program.tree);
    if (hasPassed)
      passedConstructs_.merge(constructs);
    else
      failedConstructs_.push_back(constructs);
  }

  void runStage(std::size_t index) {
    const PlannedStage& stage = plan_.stages[index];
    if (stage.stage == Stage::Generated && !prepareGeneration()) return;
    const std::map<std::size_t, Judgement> judgements = judgeAndConfirm(stage);
    if (judgements.empty()) return;
    if (stage.isCounted)
      count(stage, judgements, result_.stages[index].verdicts);
    else
      remarkOn(stage, judgements, result_.stages[index].verdicts);
  }

  void count(const PlannedStage& stage, const std::map<std::size_t, Judgement>& judgements,
             std::vector<Verdict>& verdicts) {
    Totals totals{.skipped = stage.size - judgements.size()};
    for (const auto& [index, judgement] : judgements) {
      verdicts[index].isSkipped = false;
      verdicts[index].seconds = judgement.seconds;
      ++(judgement.isPass() ? totals.passed : totals.failed);
      if (stage.stage != Stage::Generated) noteConstructs(stage.programs[index], judgement.isPass());
      if (judgement.isPass()) continue;
      verdicts[index].type = judgement.type();
      failedStages_.add(stage.stage);
      failures_.push_back({programAt(stage, index).value(), judgement});
    }
    say_(stageLine(stage.stage, totals.text()));
  }

  /// What goes otherwise than with our own compiler stays skipped.
  void remarkOn(const PlannedStage& stage, const std::map<std::size_t, Judgement>& judgements,
                std::vector<Verdict>& verdicts) {
    std::vector<std::string> differing;
    for (const auto& [index, judgement] : judgements) {
      verdicts[index].isSkipped = !judgement.isPass();
      if (!judgement.isPass()) differing.push_back(format("{} ({})", stage.programs[index].name, judgement.type()));
    }
    say_(stageLine(stage.stage, format("{} of {}, not counted: the course left this open",
                                       judgements.size() - differing.size(), stage.size)));
    if (!differing.empty())
      say_(format("  remark: it differs from compiler488 on {}. --stage={} shows why", listOf(differing, "and"),
                  nameOf(stage.stage)));
  }

  // The report.

  /// "a, b, c and 7 more".
  static std::string titlesOf(std::span<Failure* const> failures) {
    constexpr std::size_t mostNamed = 12;
    std::vector<std::string> titles;
    for (const Failure* each : failures.first(failures.size() > mostNamed ? mostNamed - 1 : failures.size()))
      titles.push_back(each->program.title());
    if (titles.size() < failures.size()) titles.push_back(format("{} more", failures.size() - titles.size()));
    return listOf(titles, "and");
  }

  void reportCauses() {
    const std::vector<Cause> causes =
        findCauses(failures_, {plan_.factory, judge_, generation_.repertoire.assumed, jobs_, runner_});
    for (const Cause& cause : causes) {
      const Failure& first = *cause.failures.front();
      say_("FAIL " + first.program.title());
      const std::size_t size = cause.failures.size();
      say_(format("  type:     {}{}", first.judgement.type(), size > 1 ? format(", in {} programs", size) : ""));
      for (const std::string& line : first.report()) say_("  " + line);
      if (size > 1)
        say_(format("  {}: {}", cause.bond(plan_.factory.printer()), titlesOf(std::span(cause.failures).subspan(1))));
      if (!settings_.keepFolder.empty() && first.program.stage != Stage::Named)
        say_("  kept as " + first.keepIn(settings_.keepFolder));
    }
    // The failures are in the order of their verdicts, which are worded only now that they have been shrunk.
    auto failure = failures_.begin();
    for (StageResult& stage : result_.stages) {
      for (Verdict& verdict : stage.verdicts) {
        if (!verdict.type.empty()) verdict.differences = failure++->report();
      }
    }
  }

  const TestPlan& plan_;
  const CompilerTestSettings& settings_;
  TrialRunner& runner_;
  const Say& say_;
  JudgeSettings judge_;
  /// It drops to 1 if the compiler cannot run beside itself.
  unsigned jobs_;
  Generation generation_;
  CompilerResult result_ = untested(plan_, settings_);
  /// Of the stages that count.
  std::vector<Failure> failures_;
  StageSet failedStages_;
  Constructs passedConstructs_;
  std::vector<Constructs> failedConstructs_;
};

}  // namespace

CompilerResult testOneCompiler(const TestPlan& plan, const CompilerTestSettings& settings, TrialRunner& runner,
                               const Say& say) {
  return CompilerTest(plan, settings, runner, say).run();
}

CompilerResult untested(const TestPlan& plan, const CompilerTestSettings& settings) {
  CompilerResult result;
  for (const PlannedStage& stage : plan.stages) {
    StageResult& made = result.stages.emplace_back(StageResult{stage.stage, stage.isCounted});
    for (std::size_t index = 0; index < stage.size; ++index) {
      const std::string title = stage.programs.empty()
                                    ? titleOf(stage.stage, generatedName(settings.seed, static_cast<int>(index) + 1))
                                    : stage.programs[index].title();
      made.verdicts.push_back({.file = title, .isSkipped = true});
    }
  }
  return result;
}

}  // namespace c488
