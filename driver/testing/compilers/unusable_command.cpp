#include "driver/testing/compilers/unusable_command.h"

#include <algorithm>

#include "machine/text/encoding.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

using Kind = Judgement::Kind;

constexpr std::string_view tryByHand = "try the command by hand on that program, from the folder where it works";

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
  if (process.ending == ProcessResult::Ending::Overdue)
    return format("it was stopped after {:.1f} seconds", process.seconds);
  return format("{} {}", process.ending == ProcessResult::Ending::Exited ? "its status was" : "it died of signal",
                process.code);
}

/// The lines that decided its outcome, or else its first lines.
void quote(const SampleRun& run, std::vector<std::string>& trouble) {
  std::vector<std::string> lines = run.outcome.quoted;
  if (lines.empty()) {
    const ProcessResult& process = run.process();
    lines = unusualLines({.lines = printedLines(decodeText(process.output + process.errors), {})}, {});
  }
  trouble.push_back(format("for the {} program `{}`, {}{}", run.program.flaw ? "invalid" : "valid",
                           programExcerpt(run.program.text), endingOf(run.process()),
                           lines.empty() ? ", and it printed nothing" : ":"));
  for (const std::string& line : asQuotations(lines)) trouble.push_back("  " + line);
}

Calibration troubleWith(Kind kind, std::string why, std::initializer_list<const SampleRun*> shown, std::string advice) {
  Calibration calibration{.trouble = {std::move(why)}, .kind = kind};
  for (const SampleRun* run : shown) quote(*run, calibration.trouble);
  calibration.trouble.push_back(std::move(advice));
  return calibration;
}

}  // namespace

bool SampleRun::neverStarted() const {
  constexpr int badSyntax = 2;
  constexpr int notExecutable = 126;
  constexpr int notFound = 127;
  const int status = process().code;
  const bool isShellsRefusal = status == notExecutable || status == notFound ||
                               (status == badSyntax && (process().errors + process().output).starts_with("sh: "));
  return process().ending == ProcessResult::Ending::Exited && isShellsRefusal && !seen.compiler.hasCode;
}

Calibration unusable(const FailedCalibration& failed) {
  const auto& [valid, invalid, settings] = failed;
  const SampleRun& first = valid.front();
  if (first.neverStarted()) {
    return troubleWith(Kind::Crashed, "cannot be run", {&first},
                       "try building it first, and check its path and that it is executable");
  }
  if (std::ranges::all_of(valid, [](const SampleRun& run) { return run.seen.wasStopped(); })) {
    return troubleWith(Kind::Timeout, "had to be stopped on the simplest programs", {&first},
                       "try a longer --timeout, or see whether it waits for input or prints without end");
  }
  const auto isSame = [&](const SampleRun& run) { return printedAlike(run, valid.back()); };
  const bool isAlwaysSame = std::ranges::all_of(valid, isSame) && std::ranges::all_of(invalid, isSame);
  const bool hasAccepted = std::ranges::any_of(valid, [](const SampleRun& run) {
    return run.seen.compiler.hasCode || run.outcome.kind == Outcome::Kind::Accepted;
  });
  const Kind kind = hasAccepted                                    ? Kind::Accepted
                    : first.outcome.kind == Outcome::Kind::Crashed ? Kind::Crashed
                                                                   : Kind::Rejected;
  if (isAlwaysSame) {
    return troubleWith(
        kind,
        format("{} for every program, valid or not, so it seems never to read its file",
               kind == Kind::Crashed ? "crashes alike" : "does the same"),
        {&first},
        format("{}. A script that passes on only $1 loses the file in `-D x {{}}`: have it pass on \"$@\"", tryByHand));
  }
  if (kind == Kind::Crashed)
    return troubleWith(kind, "crashed on the simplest valid program, and accepted none", {&first},
                       std::string(tryByHand));
  if (!hasAccepted) {
    return troubleWith(
        kind, "rejected every valid program that it was given", {&first},
        format("check that its language is {}. If that line is no rejection, try --rejects=REGEX with a pattern "
               "for the lines that are",
               settings.dialect.name));
  }
  const SampleRun& refused = invalid.front();
  if (refused.outcome.kind == Outcome::Kind::Crashed || refused.seen.wasStopped()) {
    return troubleWith(
        refused.seen.wasStopped() ? Kind::Timeout : Kind::Crashed,
        format("{} on an invalid program, and rejected none",
               refused.seen.wasStopped() ? "had to be stopped" : "crashed"),
        {&refused},
        "have it report the error. If this is how it rejects, try --rejects=REGEX with a pattern for that line");
  }
  return troubleWith(Kind::Accepted, "cannot be seen to reject any invalid program", {&first, &refused},
                     settings.rejects.empty()
                         ? "if it did reject that one, try --rejects=REGEX with a pattern for the line that says so"
                         : "no line matched --rejects: try another pattern, or none");
}

}  // namespace c488
