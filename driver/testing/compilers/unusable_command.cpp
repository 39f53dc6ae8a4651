#include "driver/testing/compilers/unusable_command.h"

#include <algorithm>

#include "machine/text/encoding.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using Kind = Judgement::Kind;

bool printedAlike(const SampleRun& left, const SampleRun& right) {
  return left.process().code == right.process().code && left.process().output == right.process().output &&
         left.process().errors == right.process().errors;
}

std::string programExcerpt(std::string_view program) {
  constexpr std::size_t longest = 80;
  std::string line;
  for (const std::string_view each : split(program, "\n")) line += format("{} ", trimmed(each));
  return excerpt(trimmed(line), longest);
}

std::string endingOf(const ProcessResult& process) {
  if (process.ending == ProcessResult::Ending::Overdue) return "it " + describeStop(process);
  return format("{} {}", process.ending == ProcessResult::Ending::Exited ? "its status was" : "it died of signal",
                process.code);
}

class TroubleFinder {
 public:
  TroubleFinder(const SampleRuns& runs, const JudgeSettings& settings)
      : valid_(runs.valid), invalid_(runs.invalid), settings_(settings) {}

  Trouble find() const {
    const SampleRun& first = valid_.front();
    if (first.neverStarted())
      return trouble(Kind::Crashed, "cannot be run", {&first},
                     "try building it first, and check its path and that it is executable");
    if (std::ranges::all_of(valid_, [](const SampleRun& run) { return run.seen.wasStopped(); }))
      return trouble(Kind::Timeout, "had to be stopped on the simplest programs", {&first},
                     "try a longer --timeout, or see whether it waits for input or prints without end");
    const bool hasAccepted =
        std::ranges::any_of(valid_, [&](const SampleRun& run) { return run.isAccepted(settings_); });
    const bool hasCrashed = first.outcome(settings_).kind == Outcome::Kind::Crashed;
    const auto isSame = [&](const SampleRun& run) { return printedAlike(run, valid_.back()); };
    if (std::ranges::all_of(valid_, isSame) && std::ranges::all_of(invalid_, isSame)) {
      return trouble(
          hasAccepted  ? Kind::Accepted
          : hasCrashed ? Kind::Crashed
                       : Kind::Rejected,
          format("{} for every program, valid or not, so it seems never to read its file",
                 hasCrashed ? "crashes alike" : "does the same"),
          {&first},
          "try it by hand: does it build, and work from this folder? A script that passes on only $1 loses the file "
          "in `-D x {}`, so have it pass on \"$@\"");
    }
    if (hasAccepted) return withInvalid();
    if (hasCrashed)
      return trouble(Kind::Crashed, "crashed on the simplest valid program, and accepted none", {&first},
                     "try the command by hand on that program, from the folder where it works");
    return trouble(
        Kind::Rejected, "rejected every valid program that it was given", {&first},
        format("check that its language is {}. If that line is no rejection, try --rejects=REGEX with a pattern "
               "for the lines that are",
               settings_.dialect.name));
  }

 private:
  Trouble withInvalid() const {
    const SampleRun& first = invalid_.front();
    if (first.seen.wasStopped())
      return trouble(Kind::Timeout, "had to be stopped on an invalid program, and rejected none", {&first},
                     "see whether its recovery from an error loops, or try a longer --timeout");
    if (first.outcome(settings_).kind == Outcome::Kind::Crashed)
      return trouble(
          Kind::Crashed, "crashed on an invalid program, and rejected none", {&first},
          "have it report the error. If this is how it rejects, try --rejects=REGEX with a pattern for that line");
    return trouble(Kind::Accepted, "cannot be seen to reject any invalid program", {&valid_.front(), &first},
                   settings_.rejects.empty()
                       ? "if it did reject that one, try --rejects=REGEX with a pattern for the line that says so"
                       : "no line matched --rejects: try another pattern, or none");
  }

  Trouble trouble(Kind kind, const std::string& why, std::initializer_list<const SampleRun*> shown,
                  const std::string& advice) const {
    Trouble made{kind, {why}};
    for (const SampleRun* run : shown) quote(*run, made.lines);
    made.lines.push_back(advice);
    return made;
  }

  /// The lines that decided its outcome, or else its first lines.
  void quote(const SampleRun& run, std::vector<std::string>& text) const {
    std::vector<std::string> lines = run.outcome(settings_).quoted;
    const ProcessResult& process = run.process();
    if (lines.empty())
      lines = unusualLines({.lines = printedLines(decodeText(process.output + process.errors), {})}, {});
    text.push_back(format("for the {} program `{}`, {}{}", run.program->flaw ? "invalid" : "valid",
                          programExcerpt(run.program->text), endingOf(process),
                          lines.empty() ? ", and it printed nothing" : ":"));
    for (const std::string& line : asQuotations(lines)) text.push_back("  " + line);
  }

  const std::vector<SampleRun>& valid_;
  const std::vector<SampleRun>& invalid_;
  const JudgeSettings& settings_;
};

}  // namespace

Trouble whyUnusable(const SampleRuns& runs, const JudgeSettings& settings) {
  return TroubleFinder(runs, settings).find();
}

}  // namespace c488
