#include "driver/testing/compilers/calibration.h"

#include <algorithm>

#include "driver/testing/compilers/habit_learning.h"

namespace c488 {
namespace {

/// To be stopped once may be the fault of a build that the first run has set off.
bool isHopeless(const std::vector<SampleRun>& runs) {
  return runs.front().neverStarted() || (runs.size() == 2 && runs[0].seen.wasStopped() && runs[1].seen.wasStopped());
}

std::vector<SampleRun> runSamples(const std::vector<TestProgram>& programs, const JudgeSettings& settings,
                                  const ScratchFolder& scratch) {
  std::vector<SampleRun> runs;
  for (const TestProgram& program : programs) {
    runs.push_back({&program, observe(program, settings, scratch)});
    if (isHopeless(runs)) break;
  }
  return runs;
}

/// A transcript needs one pipe, since in one year its lines alternate between the streams. A listing or an image needs
/// two, or chatter on standard error would land in it. `runs` were made with one, and are replaced if two do better.
Piping choosePiping(std::vector<SampleRun>& runs, const Samples& samples, JudgeSettings settings,
                    const ScratchFolder& scratch) {
  const auto countRight = [](const std::vector<SampleRun>& some) {
    return std::ranges::count_if(some, [](const SampleRun& run) { return run.seen.isRightFor(*run.program); });
  };
  const bool hasRecord =
      std::ranges::any_of(runs, [](const SampleRun& run) { return run.seen.code.recorded.has_value(); });
  if (hasRecord && countRight(runs) == std::ssize(runs)) return Piping::OnePipe;
  settings.habits.piping = Piping::TwoPipes;
  std::vector<SampleRun> apart = runSamples(samples.valid, settings, scratch);
  const bool hasCode = std::ranges::any_of(apart, [](const SampleRun& run) { return run.seen.compiler.hasCode; });
  if (hasRecord ? countRight(apart) <= countRight(runs) : !hasCode) return Piping::OnePipe;
  runs = std::move(apart);
  return Piping::TwoPipes;
}

std::vector<std::string> notesOn(const SampleRuns& runs, const JudgeSettings& settings) {
  std::vector<std::string> notes;
  if (settings.phase == Phase::Compiler && !settings.habits.makesCode) {
    notes.emplace_back(
        "no valid sample gave code or a run that could be read. Have it dump its code, as -D x does, or try "
        "--phase=parser or --phase=checker");
    if (!dialectNamed(assemblyDialectName))
      notes.emplace_back("this build lacks the dialect asm, so it cannot read a listing");
  }
  const auto isMissed = [&](const SampleRun& run) {
    return run.program->mustBeRejected(Phase::Parser) || !run.isRejected(settings);
  };
  const bool hasSemanticSample = !runs.invalid.back().program->mustBeRejected(Phase::Parser);
  if (hasSemanticSample && std::ranges::all_of(runs.invalid, isMissed)) {
    notes.emplace_back(
        settings.rejects.empty()
            ? "it was not seen to reject any sample that has a semantic error. If it did, give a pattern "
              "for its reports with --rejects=REGEX"
            : "--rejects matched no line of any sample that has a semantic error");
  }
  if (settings.habits.hasFreeText && settings.rejects.empty()) {
    notes.emplace_back(
        "its reports have no mark to know them by, so any new sentence is taken for one. Start each with `Error`, or "
        "give "
        "a pattern with --rejects=REGEX");
  }
  return notes;
}

}  // namespace

Calibration Calibration::from(std::string_view bytes) {
  Calibration made;
  std::string habits;
  unpack(bytes, habits, made.trouble.kind, made.trouble.lines, made.notes, made.accepted, made.rejected);
  made.habits.unpackFrom(habits);
  return made;
}

Calibration calibrate(const Samples& samples, JudgeSettings settings, const ScratchFolder& scratch) {
  if (samples.valid.empty()) return {};
  SampleRuns runs{runSamples(samples.valid, settings, scratch)};
  if (isHopeless(runs.valid)) return {.trouble = whyUnusable(runs, settings)};
  if (settings.phase == Phase::Compiler) settings.habits.piping = choosePiping(runs.valid, samples, settings, scratch);
  runs.invalid = runSamples(samples.invalid, settings, scratch);
  settings.habits = learnHabits(runs, settings);

  const auto accepted =
      std::ranges::find_if(runs.valid, [&](const SampleRun& run) { return run.isAccepted(settings); });
  const auto rejected =
      std::ranges::find_if(runs.invalid, [&](const SampleRun& run) { return run.isRejected(settings); });
  if (accepted == runs.valid.end() || rejected == runs.invalid.end()) return {.trouble = whyUnusable(runs, settings)};
  return {.habits = settings.habits,
          .notes = notesOn(runs, settings),
          .accepted = static_cast<std::size_t>(accepted - runs.valid.begin()),
          .rejected = static_cast<std::size_t>(rejected - runs.invalid.begin())};
}

}  // namespace c488
