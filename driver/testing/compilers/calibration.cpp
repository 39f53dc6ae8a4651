#include "driver/testing/compilers/calibration.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "driver/testing/compilers/unusable_command.h"
#include "driver/testing/programs/front_end.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using Runs = std::vector<const SampleRun*>;

/// Three of the five declare something, so that what a compiler says of declarations is said of most.
constexpr std::array validSamples{
    "(scope (print 488))",
    R"((scope (print "a" line)))",
    "(scope (var int n) (set n 6) (print (* n 5)))",
    "(scope (var bool b) (var int n) (set n 1) (set b (< n 2)) (if b (do (print n))))",
    "(scope (var int n) (function twice int (params (param int k)) (result (+ k k))) (set n 2) (print (call twice n)))",
};
/// None has an undeclared name: too many checkers crash on one.
constexpr std::array invalidSamples{
    R"((scope (print (spelt "$1 + * $2" (+ 4 2)))))",
    R"((scope (var int n) (spelt "$0 ]" (set n 6))))",
    "(scope (var int n) (set n true))",
    "(scope (if 1 (do (print 2))))",
    "(scope (var int n) (set n (+ 1 false)))",
};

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

class Calibrator {
 public:
  Calibrator(JudgeSettings settings, const ScratchFolder& scratch)
      : settings_(std::move(settings)), scratch_(scratch) {}

  Calibration run(const Samples& samples) {
    if (samples.valid.empty()) return {};
    valid_ = tryEach(samples.valid);
    if (valid_.front().neverStarted() || isHanging(valid_)) return unusable({valid_, invalid_, settings_});
    if (settings_.phase == Phase::Compiler) choosePiping(samples);
    invalid_ = tryEach(samples.invalid);
    learnFromValid();
    learnFromInvalid();
    for (SampleRun& each : valid_) each.outcome = outcome(each);
    for (SampleRun& each : invalid_) each.outcome = outcome(each);
    if (accepted_.empty() || rejected(allOf(invalid_)).empty()) return unusable({valid_, invalid_, settings_});
    return {.habits = habits(), .notes = notes()};
  }

 private:
  Habits& habits() { return settings_.habits; }
  Outcome outcome(const SampleRun& run) const {
    return outcomeOf(run.seen.compiler, settings_.habits, settings_.rejects);
  }

  Runs withOutcome(const Runs& runs, Outcome::Kind kind) const {
    return those(runs, [&](const SampleRun& run) { return !run.seen.wasStopped() && outcome(run).kind == kind; });
  }
  Runs rejected(const Runs& runs) const { return withOutcome(runs, Outcome::Kind::Rejected); }
  Runs semantic() const {
    return those(allOf(invalid_), [](const SampleRun& run) { return !run.program.mustBeRejected(Phase::Parser); });
  }

  /// Once may be a build that the first run has set off.
  static bool isHanging(const std::vector<SampleRun>& runs) {
    return runs.size() == 2 && runs[0].seen.wasStopped() && runs[1].seen.wasStopped();
  }

  std::vector<SampleRun> tryEach(const std::vector<TestProgram>& programs) const {
    std::vector<SampleRun> runs;
    for (const TestProgram& program : programs) {
      runs.push_back({program, observe(program, settings_, scratch_)});
      if (runs.front().neverStarted() || isHanging(runs)) break;
    }
    return runs;
  }

  /// A transcript needs one pipe, since in one year its lines alternate between the streams. A listing or an image
  /// needs two, or chatter on standard error would land in it.
  void choosePiping(const Samples& samples) {
    const auto countRight = [](const std::vector<SampleRun>& runs) {
      return std::ranges::count_if(runs, [](const SampleRun& run) { return run.seen.isRightFor(run.program); });
    };
    const bool hasRecord =
        std::ranges::any_of(valid_, [](const SampleRun& run) { return run.seen.code.recorded.has_value(); });
    if (hasRecord && countRight(valid_) == std::ssize(valid_)) return;
    habits().piping = Piping::TwoPipes;
    std::vector<SampleRun> apart = tryEach(samples.valid);
    const bool hasCode = std::ranges::any_of(apart, [](const SampleRun& run) { return run.seen.compiler.hasCode; });
    if (hasRecord ? countRight(apart) > countRight(valid_) : hasCode)
      valid_ = std::move(apart);
    else
      habits().piping = Piping::OnePipe;
  }

  void takeAsUsual(const std::string& shape) {
    std::vector<std::string>& shapes = habits().usualShapes;
    const auto place = std::lower_bound(shapes.begin(), shapes.end(), shape);
    if (place == shapes.end() || *place != shape) shapes.insert(place, shape);
  }

  /// A kind of line proves nothing if most valid programs get one, or if some do and no rejection depends on it.
  void learnIfIdle(LineKind kind, const Runs& valid) {
    const std::size_t count = countWithLine(valid, [&](const PrintedLine& line) { return line.kind == kind; });
    if (count == 0) return;
    const std::size_t rejections = rejected(allOf(invalid_)).size();
    habits().idleKinds.push_back(kind);
    if (2 * count <= valid.size() && rejected(allOf(invalid_)).size() < rejections) habits().idleKinds.pop_back();
  }

  void learnFromValid() {
    const Runs ended = those(allOf(valid_), [](const SampleRun& run) { return !run.seen.wasStopped(); });
    if (ended.empty()) return;
    habits().makesCode = !those(ended, [](const SampleRun& run) { return run.seen.compiler.hasCode; }).empty();
    const bool hasZero = !those(ended, [](const SampleRun& run) { return run.process().code == 0; }).empty();
    // A command that ends in `grep` gives 1 for a valid program.
    habits().acceptingStatus = hasZero || ended.front()->process().code != 1 ? 0 : 1;
    for (const LineKind kind : {LineKind::Position, LineKind::Complaint}) learnIfIdle(kind, ended);
    // What it says of every program is chatter, however bad it sounds: a library may grumble at each start.
    for (const PrintedLine& line : ended.back()->lines()) {
      const bool isOfAllValid = countWithShape(ended, line.shape()) == ended.size();
      const bool isOfAll = isOfAllValid && line.kind == LineKind::Report &&
                           !LineWords(line.text).hasAny("syntax|line") &&
                           countWithShape(allOf(invalid_), line.shape()) == invalid_.size();
      if (isOfAll || (isOfAllValid && !isPlainlyBad(line))) takeAsUsual(line.shape());
    }
    accepted_ = those(ended, [&](const SampleRun& run) {
      return run.seen.compiler.hasCode || outcome(run).kind == Outcome::Kind::Accepted;
    });
    for (const SampleRun* run : accepted_) {
      const bool isSound = outcome(*run).kind == Outcome::Kind::Accepted;
      for (const PrintedLine& line : run->lines()) {
        if (isSound || (run->seen.isRightFor(run->program) && countWithShape(ended, line.shape()) == ended.size()))
          takeAsUsual(line.shape());
      }
    }
  }

  void learnFromInvalid() {
    const Runs syntax =
        those(allOf(invalid_), [](const SampleRun& run) { return run.program.mustBeRejected(Phase::Parser); });
    learnExceptions();
    learnIfTerse();
    for (const Runs& runs : {syntax, semantic()}) {
      if (!runs.empty() && withOutcome(runs, Outcome::Kind::Accepted).size() == runs.size()) learnOddReports(runs);
    }
    const Runs refusals = rejected(allOf(invalid_));
    for (const SampleRun* run : refusals) {
      for (const PrintedLine& line : run->lines()) {
        // A plain first word, such as `Type`, could as well begin chatter.
        const bool isReport = line.kind == LineKind::Report || line.kind == LineKind::Complaint;
        if (isReport && !line.opening().ends_with(' ')) learnOpening(line);
      }
    }
    habits().rejectsByStatus =
        !those(refusals, [&](const SampleRun& run) { return run.process().code != habits().acceptingStatus; }).empty();
  }

  /// An exception that every semantic error brings is how it rejects, if that is one which people throw by hand.
  void learnExceptions() {
    std::map<std::string, std::set<std::string>> messages;
    for (const SampleRun* run : semantic()) {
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
      const bool isOfEitherUse = name.starts_with("java.lang.Illegal") || name == "ValueError";
      if (countWithLine(semantic(), throwsIt) == semantic().size() &&
          (isGeneralException(name) || (isOfEitherUse && isAboutProgram)))
        habits().rejectingExceptions.push_back(name);
    }
  }

  void learnIfTerse() {
    const auto isSentence = [](const PrintedLine& line) { return line.isSentence(); };
    const auto isSaidOfSomeOnly = [&](const PrintedLine& line) {
      return isSentence(line) && countWithShape(accepted_, line.shape()) < accepted_.size();
    };
    const auto isFreeText = [&](const PrintedLine& line) {
      return !habits().isUsual(line) && isSentence(line) &&
             (line.kind == LineKind::Chatter || line.kind == LineKind::Complaint);
    };
    const auto isSureSign = [&](const PrintedLine& line) {
      return !habits().isUsual(line) && (isPlainlyBad(line) || line.kind == LineKind::Position);
    };
    const Runs runs = semantic();
    habits().isTerse = !runs.empty() && accepted_.size() == valid_.size() &&
                       countWithLine(accepted_, isSaidOfSomeOnly) == 0 &&
                       countWithLine(runs, isFreeText) == runs.size() && countWithLine(runs, isSureSign) == 0;
  }

  void learnOpening(const PrintedLine& line) {
    const std::string opening = line.opening();
    const auto hasIt = [&](const PrintedLine& other) { return other.opening() == opening; };
    if (countWithLine(accepted_, hasIt) == 0) habits().reportOpenings.push_back(opening);
  }

  /// Nothing in these runs looks like a report. Either it does not check for their errors yet, or it has its own way of
  /// saying so: a line that all of them start alike, or a word of success that all of them lack.
  void learnOddReports(const Runs& runs) {
    for (const PrintedLine& line : runs.front()->lines()) {
      const auto opensAlike = [&](const PrintedLine& other) { return other.opening() == line.opening(); };
      std::string_view text = line.text;
      const std::string_view firstWord = takeWord(text);
      const bool mayBeEcho =
          firstWord.empty() || parseDecimal(firstWord) || hasWord(runs.front()->program.text, firstWord);
      if (line.kind == LineKind::Chatter && !mayBeEcho && countWithLine(runs, opensAlike) == runs.size())
        learnOpening(line);
    }
    if (accepted_.empty()) return;
    for (const PrintedLine& line : accepted_.front()->lines()) {
      const bool isOfSuccess = LineWords(line.text).hasAny(
          "ok|yes|done|end|valid|accept|accepted|pass|passed|success|successful|successfully|complete|completed|"
          "finished");
      if (isOfSuccess && countWithShape(accepted_, line.shape()) == accepted_.size() &&
          countWithShape(runs, line.shape()) == 0)
        habits().successShapes.push_back(line.shape());
    }
  }

  std::vector<std::string> notes() const {
    std::vector<std::string> all;
    if (settings_.phase == Phase::Compiler && !settings_.habits.makesCode) {
      all.emplace_back(
          "it printed no code and no run for any valid sample. Have it dump its code, as -D x does, or try "
          "--phase=parser or --phase=checker");
      if (!dialectNamed(assemblyDialectName))
        all.emplace_back("this build lacks the dialect asm, so it cannot read a listing");
    }
    if (!semantic().empty() && withOutcome(semantic(), Outcome::Kind::Accepted).size() == semantic().size()) {
      all.emplace_back(
          "it seemed to accept each sample that has a semantic error. If it did report them, give a pattern for its "
          "reports with --rejects=REGEX");
    }
    return all;
  }

  JudgeSettings settings_;
  const ScratchFolder& scratch_;
  std::vector<SampleRun> valid_;
  std::vector<SampleRun> invalid_;
  /// Those of `valid_` that it accepted.
  Runs accepted_;
};

}  // namespace

Samples Samples::of(const ProgramFactory& factory, Phase phase, const std::vector<TestProgram>& named) {
  Samples samples;
  for (const char* tree : validSamples) {
    if (const auto program = factory.fair(ProgramTree::of(tree), {})) samples.valid.push_back(*program);
  }
  if (samples.valid.empty()) {
    for (const TestProgram& program : named) {
      if (program.flaw || samples.valid.size() == validSamples.size()) continue;
      samples.valid.push_back(program);
      TestProgram& spoilt = samples.invalid.emplace_back(TestProgram{.text = ") (\n" + program.text});
      spoilt.flaw = flawOf(SourceText("", spoilt.text), factory.dialect());
    }
    return samples;
  }
  for (const char* tree : invalidSamples) {
    const auto program = factory.flawed(ProgramTree::of(tree));
    if (program && program->mustBeRejected(phase)) samples.invalid.push_back(*program);
  }
  return samples;
}

Calibration Calibration::from(std::string_view bytes) {
  Calibration made;
  std::string habits;
  unpack(bytes, habits, made.trouble, made.kind, made.notes);
  made.habits.unpackFrom(habits);
  return made;
}

Calibration calibrate(const Samples& samples, JudgeSettings settings, const ScratchFolder& scratch) {
  return Calibrator(std::move(settings), scratch).run(samples);
}

}  // namespace c488
