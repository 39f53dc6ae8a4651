#include "driver/testing/compilers/habit_learning.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "machine/text/words.h"

namespace c488 {
namespace {

using Runs = std::vector<const SampleRun*>;

Runs those(const Runs& runs, const std::function<bool(const SampleRun&)>& test) {
  Runs passing;
  std::copy_if(runs.begin(), runs.end(), std::back_inserter(passing), [&](const SampleRun* run) { return test(*run); });
  return passing;
}

Runs allOf(const std::vector<SampleRun>& runs) {
  Runs all;
  for (const SampleRun& run : runs) all.push_back(&run);
  return all;
}

/// Of the runs that have a line which passes the test.
std::size_t countWithLine(const Runs& runs, const std::function<bool(const PrintedLine&)>& test) {
  return those(runs, [&](const SampleRun& run) { return std::ranges::any_of(run.lines(), test); }).size();
}

std::size_t countWithShape(const Runs& runs, const std::string& shape) {
  return countWithLine(runs, [&](const PrintedLine& line) { return line.shape() == shape; });
}

/// No compiler says this of a program that it accepts.
bool isPlainlyBad(const PrintedLine& line) {
  if (line.kind != LineKind::Report)
    return line.kind == LineKind::Thrown || line.kind == LineKind::Death || line.kind == LineKind::Summary;
  // `Semantic errors:` is only a heading.
  return !LineWords(line.text).hasAny("errors");
}

class HabitLearner {
 public:
  HabitLearner(const SampleRuns& runs, JudgeSettings settings)
      : settings_(std::move(settings)),
        valid_(those(allOf(runs.valid), [](const SampleRun& run) { return !run.seen.wasStopped(); })),
        invalid_(allOf(runs.invalid)),
        syntax_(those(invalid_, [](const SampleRun& run) { return run.program->mustBeRejected(Phase::Parser); })),
        semantic_(those(invalid_, [](const SampleRun& run) { return !run.program->mustBeRejected(Phase::Parser); })) {}

  /// The order matters: each step reads the runs with the habits that the steps before it have found.
  Habits learn() {
    if (valid_.empty()) return habits_;
    learnEndings();
    learnIfIdle(LineKind::Position);
    learnIfIdle(LineKind::Complaint);
    learnLinesOfEveryRun();
    accepted_ = those(valid_, [&](const SampleRun& run) { return run.isAccepted(settings_); });
    learnLinesOfAcceptedRuns();
    learnExceptions();
    learnUnmarkedReports(syntax_);
    learnUnmarkedReports(semantic_);
    learnFromRejections();
    return habits_;
  }

 private:
  Runs rejected(const Runs& runs) const {
    return those(runs, [&](const SampleRun& run) { return run.isRejected(settings_); });
  }

  // From the valid samples.

  void learnEndings() {
    habits_.makesCode = !those(valid_, [](const SampleRun& run) { return run.seen.compiler.hasCode; }).empty();
    // A command that ends in `grep` gives 1 for every valid program.
    const Runs withOne = those(valid_, [](const SampleRun& run) { return run.process().code == 1; });
    habits_.acceptingStatus = withOne.size() == valid_.size() ? 1 : 0;
  }

  /// A kind of line proves nothing if most valid programs get one, or if some do and no rejection depends on it.
  void learnIfIdle(LineKind kind) {
    const std::size_t count = countWithLine(valid_, [&](const PrintedLine& line) { return line.kind == kind; });
    if (count == 0) return;
    const std::size_t rejections = rejected(invalid_).size();
    habits_.idleKinds.push_back(kind);
    if (2 * count <= valid_.size() && rejected(invalid_).size() < rejections) habits_.idleKinds.pop_back();
  }

  void takeAsUsual(const PrintedLine& line) {
    habits_.usualShapes.insert(line.shape());
    habits_.usualOpenings.insert(line.opening());
  }

  bool isInEach(const Runs& runs, const PrintedLine& line) const {
    return countWithShape(runs, line.shape()) == runs.size();
  }

  /// `Semantic errors:` is usual if every valid sample gets it. `ERROR: no logger` is only if the invalid ones do too.
  /// `Error in line 1: Syntax error` never is: then the compiler is for another language.
  void learnLinesOfEveryRun() {
    for (const PrintedLine& line : valid_.back()->lines()) {
      const bool isGrumble =
          line.kind == LineKind::Report && !LineWords(line.text).hasAny("syntax|line") && isInEach(invalid_, line);
      if (isInEach(valid_, line) && (isGrumble || !isPlainlyBad(line))) takeAsUsual(line);
    }
  }

  /// Right code excuses even a stack trace, if that comes every time.
  void learnLinesOfAcceptedRuns() {
    for (const SampleRun* run : accepted_) {
      const bool isClean = run->outcome(settings_).kind == Outcome::Kind::Accepted;
      for (const PrintedLine& line : run->lines()) {
        if (isClean || (run->seen.isRightFor(*run->program) && isInEach(valid_, line))) takeAsUsual(line);
      }
    }
  }

  // From the invalid ones.

  /// An exception that every semantic error brings is how it rejects, if that is one which people throw by hand.
  void learnExceptions() {
    std::map<std::string, std::set<std::string>> messages;
    for (const SampleRun* run : semantic_) {
      for (const PrintedLine& line : run->lines()) {
        const ThrownException thrown = ThrownException::in(line.text);
        if (line.kind == LineKind::Thrown) messages[std::string(thrown.name)].emplace(thrown.message);
      }
    }
    for (const auto& each : messages) {
      const std::string& name = each.first;
      const auto throwsIt = [&](const PrintedLine& line) { return ThrownException::in(line.text).name == name; };
      // These are thrown at a compiler's own mistakes too, so their messages must be about the program.
      const bool isAboutProgram = each.second.size() > 1 || kindOfLine(*each.second.begin()) != LineKind::Chatter;
      const bool isOfEitherUse = name.starts_with("java.lang.Illegal") || isOneOf(name, "ValueError|TypeError");
      if (countWithLine(semantic_, throwsIt) == semantic_.size() &&
          (isGeneralException(name) || (isOfEitherUse && isAboutProgram)))
        habits_.rejectingExceptions.insert(name);
    }
  }

  void learnOpening(const PrintedLine& line) {
    if (!habits_.usualOpenings.contains(line.opening())) habits_.reportOpenings.insert(line.opening());
  }

  /// If nothing in these runs marks a report, either it does not check for their errors yet, or it says no in its own
  /// way.
  void learnUnmarkedReports(const Runs& runs) {
    const auto isMarked = [&](const PrintedLine& line) {
      const bool isTelling = line.kind == LineKind::Position && std::ranges::count(habits_.idleKinds, line.kind) == 0;
      return !habits_.isUsual(line) && (isPlainlyBad(line) || isTelling);
    };
    const auto endsAsUsual = [&](const SampleRun& run) {
      return run.process().ending == ProcessResult::Ending::Exited && run.process().code == habits_.acceptingStatus;
    };
    if (runs.empty() || accepted_.empty() || countWithLine(runs, isMarked) > 0 ||
        those(runs, endsAsUsual).size() < runs.size())
      return;
    const std::size_t known = habits_.reportOpenings.size() + habits_.successShapes.size();
    learnCommonOpening(runs);
    learnMissingSuccess(runs);
    const auto isNewSentence = [&](const PrintedLine& line) { return habits_.isNewSentence(line); };
    // As a last resort. Any sentence that is said of some valid programs only would be taken for a report.
    const auto varies = [&](const PrintedLine& line) { return line.isSentence() && !isInEach(accepted_, line); };
    habits_.hasFreeText |= habits_.reportOpenings.size() + habits_.successShapes.size() == known &&
                           countWithLine(runs, isNewSentence) == runs.size() && countWithLine(accepted_, varies) == 0;
  }

  /// `Oops:`, but not a word of the program, which may only be echoed.
  void learnCommonOpening(const Runs& runs) {
    for (const PrintedLine& line : runs.front()->lines()) {
      const auto opensAlike = [&](const PrintedLine& other) { return other.opening() == line.opening(); };
      std::string_view text = line.text;
      const std::string_view firstWord = takeWord(text);
      const bool mayBeEcho =
          firstWord.empty() || parseDecimal(firstWord) || hasWord(runs.front()->program->text, firstWord);
      if (line.kind == LineKind::Chatter && !mayBeEcho && countWithLine(runs, opensAlike) == runs.size())
        learnOpening(line);
    }
  }

  /// `OK`, which every accepted sample has and none of these.
  void learnMissingSuccess(const Runs& runs) {
    for (const PrintedLine& line : accepted_.front()->lines()) {
      const bool isOfSuccess = LineWords(line.text).hasAny(
          "ok|yes|done|end|valid|accept|accepted|pass|passed|success|successful|successfully|complete|completed|"
          "finished");
      if (isOfSuccess && isInEach(accepted_, line) && countWithShape(runs, line.shape()) == 0)
        habits_.successShapes.insert(line.shape());
    }
  }

  void learnFromRejections() {
    const Runs rejections = rejected(invalid_);
    for (const SampleRun* run : rejections) {
      for (const PrintedLine& line : run->lines()) {
        // A plain first word, such as `Type`, could as well begin chatter.
        const bool isReport = line.kind == LineKind::Report || line.kind == LineKind::Complaint;
        if (isReport && !line.opening().ends_with(' ')) learnOpening(line);
      }
    }
    habits_.rejectsByStatus =
        !those(rejections, [&](const SampleRun& run) { return run.process().code != habits_.acceptingStatus; }).empty();
  }

  JudgeSettings settings_;
  Habits& habits_ = settings_.habits;
  /// Without those that had to be stopped.
  Runs valid_;
  Runs accepted_;
  Runs invalid_;
  Runs syntax_;
  Runs semantic_;
};

}  // namespace

Habits learnHabits(const SampleRuns& runs, JudgeSettings settings) {
  return HabitLearner(runs, std::move(settings)).learn();
}

}  // namespace c488
