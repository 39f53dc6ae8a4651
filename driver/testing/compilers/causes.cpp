#include "driver/testing/compilers/causes.h"

#include <algorithm>

#include "driver/system/stopwatch.h"
#include "driver/testing/compilers/variable_trace.h"
#include "driver/testing/programs/built_in_programs.h"
#include "driver/testing/programs/shrinker.h"

namespace c488 {
namespace {

using Kind = Judgement::Kind;

/// A try may take a second, so only so many programs are shrunk, each for at most so long.
constexpr std::size_t shortestShrunk = 6;
constexpr int mostShrunkLater = 10;
constexpr double secondsToShrink = 30;
/// While an endless run is shrunk, a try gets only this long, so as to leave time for more.
constexpr double secondsTakenForEndless = 3;
constexpr std::size_t mostTraced = 20;

bool isGenerated(const Failure& failure) { return failure.program.stage == Stage::Generated; }

/// `constructs` are those of the failure's program, or of its shrunk form.
bool explains(const Cause& cause, const Failure& failure, const Constructs& constructs) {
  const Judgement& first = cause.failures.front()->judgement;
  if (first.kind != failure.judgement.kind || first.signature != failure.judgement.signature) return false;
  if (!first.signature.empty()) return true;
  return !cause.shrunkForm.empty() && std::ranges::includes(constructs, cause.shrunkForm);
}

class CauseFinder {
 public:
  explicit CauseFinder(const CauseSearch& search) : search_(search) {}

  std::vector<Cause> find(std::vector<Failure>& failures) {
    std::vector<Failure*> queue;
    std::vector<Failure*> generated;
    for (Failure& each : failures) (isGenerated(each) ? generated : queue).push_back(&each);
    sortByLength(generated);
    shrinkShortest(generated);
    sortByLength(generated);
    // A built-in program leads where it can, since its name says what it tries.
    queue.insert(queue.end(), generated.begin(), generated.end());
    for (Failure* failure : queue) place(*failure);
    std::ranges::stable_sort(
        causes_, [](const Cause& left, const Cause& right) { return left.failures.size() > right.failures.size(); });
    traceVariables();
    return std::move(causes_);
  }

 private:
  static void sortByLength(std::vector<Failure*>& failures) {
    std::ranges::stable_sort(failures, [](const Failure* left, const Failure* right) {
      return left->program.text.size() < right->program.text.size();
    });
  }

  Assumptions assumedBy(const TestProgram& program) const {
    return program.stage == Stage::Generated ? search_.assumed : assumptionsOf(program.stage);
  }

  /// In a process of its own. Gives the smallest tree that fails in the same way.
  std::string smallestTree(const Failure& failure, const ScratchFolder& scratch) const {
    const Stopwatch stopwatch;
    JudgeSettings hasty = search_.judge;
    if (failure.judgement.kind == Kind::Timeout)
      hasty.timeout = std::min(hasty.timeout.value_or(secondsTakenForEndless), secondsTakenForEndless);
    const auto trial = [&](const ProgramTree& tree) {
      if (stopwatch.seconds() > secondsToShrink) return Trial::OutOfTime;
      const auto program =
          search_.factory.inPlaceOf(failure.program, tree, search_.judge.phase, assumedBy(failure.program));
      return program && failsAlike(judge(*program, hasty, scratch), failure.judgement) ? Trial::Fails : Trial::Passes;
    };
    return shrink(failure.program.tree.value(), trial).text();
  }

  static bool failsAlike(const Judgement& left, const Judgement& right) {
    return left.kind == right.kind && (left.kind == Kind::Accepted || left.signature == right.signature);
  }

  /// Puts the smaller program in the failure's place, if it fails again alone.
  void replace(Failure& failure, std::string_view tree) {
    const auto small = search_.factory.inPlaceOf(failure.program, ProgramTree::of(tree), search_.judge.phase,
                                                 assumedBy(failure.program));
    if (!small) return;
    const auto again = search_.runner.runOne(
        "confirming", [&](const ScratchFolder& scratch) { return judge(*small, search_.judge, scratch).packed(); });
    if (again && failsAlike(Judgement::from(*again), failure.judgement))
      failure = {*small, Judgement::from(*again), lineCount(failure.program.text)};
  }

  /// A long program has nearly every construct, and so would fit any shrunk form. A few are shrunk before that is
  /// asked.
  void shrinkShortest(const std::vector<Failure*>& generated) {
    std::vector<Failure*> chosen;
    for (Failure* each : generated) {
      if (each->judgement.signature.empty() && chosen.size() < shortestShrunk) chosen.push_back(each);
    }
    std::vector<std::string> trees(chosen.size());
    search_.runner.runEach(
        "shrinking", chosen.size(), search_.jobs,
        [&](std::size_t index, const ScratchFolder& scratch) { return smallestTree(*chosen[index], scratch); },
        [&](std::size_t index, std::string_view tree) { trees[index] = tree; });
    for (std::size_t index = 0; index < chosen.size(); ++index) {
      if (!trees[index].empty()) replace(*chosen[index], trees[index]);
    }
  }

  Cause* causeOf(const Failure& failure, const Constructs& constructs) {
    const auto cause =
        std::ranges::find_if(causes_, [&](const Cause& each) { return explains(each, failure, constructs); });
    return cause == causes_.end() ? nullptr : &*cause;
  }

  void place(Failure& failure) {
    std::optional<ProgramTree> form = failure.program.tree;
    if (Cause* known = causeOf(failure, form ? constructsOf(*form) : Constructs{}))
      return known->failures.push_back(&failure);
    const bool needsForm = failure.judgement.signature.empty();
    if (form && failure.linesBefore == 0 && (needsForm || isGenerated(failure)) && shrunkLater_++ < mostShrunkLater) {
      const auto tree = search_.runner.runOne(
          "shrinking", [&](const ScratchFolder& scratch) { return smallestTree(failure, scratch); });
      if (tree) form = ProgramTree::of(*tree);
      if (tree && isGenerated(failure)) replace(failure, *tree);
    }
    add({{&failure}, needsForm && form ? essenceOf(*form) : Constructs{}});
  }

  /// It may turn out to be a known cause. Or its form may be smaller than an earlier one's, and explain that too.
  void add(Cause cause) {
    if (Cause* known = causeOf(*cause.failures.front(), cause.shrunkForm))
      return known->failures.push_back(cause.failures.front());
    std::erase_if(causes_, [&](const Cause& earlier) {
      const bool isExplained = explains(cause, *earlier.failures.front(), earlier.shrunkForm);
      if (isExplained) cause.failures.insert(cause.failures.end(), earlier.failures.begin(), earlier.failures.end());
      return isExplained;
    });
    // The program that is shown need not be the one whose form it is.
    const auto isShorter = [](const Failure* left, const Failure* right) {
      return left->program.text.size() < right->program.text.size();
    };
    const auto shortest = std::ranges::min_element(cause.failures, isShorter);
    if (!isGenerated(**shortest) || (*shortest)->linesBefore > 0)
      std::rotate(cause.failures.begin(), shortest, shortest + 1);
    causes_.push_back(std::move(cause));
  }

  void traceVariables() {
    std::size_t traced = 0;
    for (const Cause& cause : causes_) {
      Failure& failure = *cause.failures.front();
      const Judgement& judgement = failure.judgement;
      const bool isUnexplained = judgement.kind == Kind::WrongOutput && judgement.hasRun && !judgement.hasFinding;
      if (!isUnexplained || !failure.program.caveat.empty() || ++traced > mostTraced) continue;
      const auto bytes = search_.runner.runOne("tracing", [&](const ScratchFolder& scratch) {
        return pack(firstWrongStep(failure.program, search_.factory.printer(), search_.judge, scratch));
      });
      std::string remark;
      if (bytes) unpack(*bytes, remark);
      if (!remark.empty()) failure.judgement.remarks.push_back(remark);
    }
  }

  const CauseSearch& search_;
  std::vector<Cause> causes_;
  int shrunkLater_ = 0;
};

}  // namespace

std::string Cause::bond(const ProgramPrinter& printer) const {
  const Judgement& first = failures.front()->judgement;
  std::vector<std::string> constructs;
  for (const Construct each : shrunkForm) {
    if (const std::string words = describe(each, printer); std::ranges::count(constructs, words) == 0)
      constructs.push_back(words);
  }
  if (!constructs.empty()) return format("same failure, in programs that have {} too", listOf(constructs, "and"));
  if (first.hasFinding) return "same finding";
  if (first.signature == Judgement::sameForAll) return "same failure";
  switch (first.kind) {
    case Kind::Accepted: return "same error, accepted too";
    case Kind::Crashed: return "same crash";
    case Kind::Rejected: return "same message";
    default: return "same failure";
  }
}

std::vector<Cause> findCauses(std::vector<Failure>& failures, const CauseSearch& search) {
  return CauseFinder(search).find(failures);
}

}  // namespace c488
