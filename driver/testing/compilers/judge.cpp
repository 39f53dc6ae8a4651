#include "driver/testing/compilers/judge.h"

#include <algorithm>
#include <set>
#include <utility>

#include "driver/system/process_supervisor.h"
#include "driver/system/shell_quoting.h"
#include "driver/testing/programs/front_end.h"
#include "machine/text/encoding.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

constexpr std::size_t mostPrinted = std::size_t{16} << 20U;

/// All that is known of one try.
struct Evidence {
  const TestProgram& program;
  const JudgeSettings& settings;
  const Observation& seen;
  const Outcome& outcome;
};

// Observing.

/// The scratch folder's name changes from run to run, and means nothing to a student.
void eraseFolder(std::string& text, const std::filesystem::path& folder) {
  std::string rest;
  for (const std::string_view part : split(text, folder.string() + "/")) rest += part;
  text = std::move(rest);
}

ProcessResult runCompiler(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch) {
  const std::filesystem::path folder = scratch.ownFolder();
  const auto saved = [&](const char* name, const std::string& text) {
    LazyFile file((folder / name).string());
    file.open();
    file.output().write(text);
    file.output().flush();
    return file.path();
  };
  ProcessResult result = runShell({.text = commandWithPath(settings.command, saved("test.488", program.text)),
                                   .folder = settings.folder,
                                   .piping = settings.habits.piping,
                                   .inputFile = saved("input", program.input),
                                   .seconds = settings.timeout,
                                   .mostBytes = mostPrinted});
  eraseFolder(result.output, folder);
  eraseFolder(result.errors, folder);
  return result;
}

/// Our own programs are short, so all of a run is audited. A user's file may need far longer.
KeptRunSettings runSettingsFor(const TestProgram& program, const JudgeSettings& settings) {
  const RunSettings run = settings.runSettings();
  if (program.stage != Stage::Named) return {run.limitedTo(Audit::usualSteps), Auditing::Always};
  return {run.limitedTo(unattendedSteps)};
}

std::vector<std::string> spellingsOf(std::string_view alias, const SourceText& source, const Dialect& dialect) {
  std::vector<std::string> spellings;
  for (const Lexeme& token : tokensOf(source, dialect)) {
    if (token.alias == alias) spellings.emplace_back(source.text(token.span));
  }
  return spellings;
}

/// What a compiler may repeat of a program: its names and texts, its lines and its output.
std::vector<std::string> echoesOf(const TestProgram& program, const Dialect& dialect) {
  constexpr std::size_t mostOutput = 10000;
  const SourceText source("", program.text);
  std::vector<std::string> echoes = spellingsOf("a name", source, dialect);
  for (const std::string& text : spellingsOf("a text", source, dialect))
    echoes.push_back(text.substr(1, text.size() - 2));
  const std::string all =
      program.text + "\n" + (program.answers.empty() ? "" : program.answers.front().output.substr(0, mostOutput));
  for (const std::string_view line : split(all, "\n")) echoes.emplace_back(line);
  for (std::string& echo : echoes) echo = std::string(trimmed(echo));
  std::ranges::sort(echoes);
  echoes.erase(std::unique(echoes.begin(), echoes.end()), echoes.end());
  return echoes;
}

// Deciding.

Judgement::Kind classifyRun(const Evidence& evidence) {
  using Kind = Judgement::Kind;
  const Answer& actual = evidence.seen.run.answer;
  const bool isRight = evidence.seen.isRightFor(evidence.program);
  // A command that is still running is right only if the program, too, never comes to its end.
  if (evidence.seen.wasStopped()) return isRight && !actual.fault.empty() ? Kind::Passed : Kind::Timeout;
  if (isRight) return Kind::Passed;
  return isStillRunning(actual.fault) ? Kind::Timeout : Kind::WrongOutput;
}

Judgement::Kind classify(const Evidence& evidence) {
  using Kind = Judgement::Kind;
  const auto& [program, settings, seen, outcome] = evidence;
  const bool hasCode = seen.compiler.hasCode;
  // A checker's command may go on to run the program, which need not end. Its verdict is in by then.
  if (seen.wasStopped() && !hasCode && !startsRun(seen.compiler.process.output)) return Kind::Timeout;
  if (outcome.kind == Outcome::Kind::Crashed) return Kind::Crashed;
  // For a valid program, even damaged code outweighs a line that only might be a report.
  const bool hasRejected = outcome.kind == Outcome::Kind::Rejected &&
                           !((hasCode || seen.code.looksLikeCode) && outcome.isDoubtful && !program.flaw);
  if (program.mustBeRejected(settings.phase)) {
    if (!hasRejected) return Kind::Accepted;
    return hasCode ? Kind::RanAnyway : Kind::Passed;
  }
  if (hasRejected) return Kind::Rejected;
  return settings.phase == Phase::Compiler ? classifyRun(evidence) : Kind::Passed;
}

// Wording.

std::string withoutQuotedParts(std::string line) {
  for (std::size_t at = 0; (at = line.find_first_of("`'\"", at)) != std::string::npos; ++at) {
    const std::size_t end = line.find(line[at], at + 1);
    const bool isApostrophe = at > 0 && isInWord(line[at - 1]);
    if (end != std::string::npos && !isApostrophe) line.replace(at, end + 1 - at, " ");
  }
  return line;
}

/// A report without the numbers, names and quotations that are this program's.
/// Empty for a parser's, which is the same for any gap in its grammar.
std::string gistOfReport(const Evidence& evidence) {
  if (evidence.outcome.quoted.empty()) return "";
  const LineWords report(withoutQuotedParts(evidence.outcome.quoted.front()));
  if (report.hasAny("syntax|parse|parsing")) return "";
  std::string names;
  for (const std::string& name :
       spellingsOf("a name", SourceText("", evidence.program.text), evidence.settings.dialect))
    names += name + " ";
  const LineWords own(names);
  std::string gist;
  for (const std::string& word : report.all()) {
    if (word.size() > 1 && !parseDecimal(word) && !own.hasAny(word)) gist += word + " ";
  }
  return gist;
}

std::string describeFlaw(const Flaw& flaw) {
  return flaw.detail.empty() ? format("the error {}", flaw.code) : format("the error {} {}", flaw.code, flaw.detail);
}

std::string describeEnding(const ProcessResult& process) {
  if (process.ending == ProcessResult::Ending::Signalled) return format("it died of signal {}", process.code);
  return process.code == 0 ? "it crashed" : format("it crashed, with status {}", process.code);
}

/// The first of each kind. The very first is the signature, since the others may only follow from it.
void addFindings(const std::vector<Diagnostic>& diagnostics, Judgement& judgement) {
  std::set<std::string_view> codes;
  for (const Diagnostic& diagnostic : diagnostics) {
    const bool isFinding = diagnostic.severity == Severity::Warning && diagnostic.pc;
    if (!isFinding || !codes.insert(diagnostic.code).second) continue;
    if (!std::exchange(judgement.hasFinding, true)) judgement.signature = diagnostic.code;
    judgement.remarks.push_back(format("audit[{}]: {}", diagnostic.code, diagnostic.message));
    for (const Note& note : diagnostic.notes) judgement.remarks.push_back("  " + note.message);
  }
}

/// Gives the compiler's lines that are worth quoting.
std::vector<std::string> describeRun(const Evidence& evidence, Judgement& judgement) {
  const Observation& seen = evidence.seen;
  if (seen.wasStopped()) {
    judgement.remarks.push_back("the command " + describeStop(seen.compiler.process));
  } else if (!seen.compiler.hasCode) {
    judgement.remarks.push_back(seen.code.looksLikeCode
                                    ? "its code cannot be loaded: " + seen.code.loaded.diagnostics.front().message
                                    : "it reported no error, but printed no code and no run");
    judgement.signature = shapeOf(judgement.remarks.back());
  }
  if (!seen.compiler.hasCode) return unusualLines(seen.compiler, evidence.settings.habits);
  judgement.hasRun = true;
  judgement.output = seen.run.answer.output;
  if (const auto& recorded = seen.code.recorded) {
    if (recorded->fault) judgement.remarks.push_back(format("the run ends in a fault: {}", *recorded->fault));
  } else if (const Diagnostic* fault = seen.run.here.fault()) {
    judgement.remarks.push_back(
        format("the run ends in the fault {}, at address {}: {}", fault->code, fault->pc.value_or(0), fault->message));
  }
  addFindings(seen.run.here.result.diagnostics, judgement);
  return evidence.outcome.quoted;
}

void explain(const Evidence& evidence, Judgement& judgement) {
  using Kind = Judgement::Kind;
  const Outcome& outcome = evidence.outcome;
  const Flaw flaw = evidence.program.flaw.value_or(Flaw{});
  std::vector<std::string>& remarks = judgement.remarks;
  std::vector<std::string> quoted = outcome.quoted;
  switch (judgement.kind) {
    case Kind::Passed: return;
    case Kind::Accepted:
      remarks.push_back("it accepted this program, which has " + describeFlaw(flaw));
      judgement.signature = flaw.code + flaw.place;
      break;
    case Kind::Rejected:
      if (evidence.program.flaw)
        remarks.push_back(format("it rejected this program, whose syntax is right; it is for a checker to find {}",
                                 describeFlaw(flaw)));
      else
        remarks.emplace_back(quoted.empty() ? "it rejected this valid program, without a word"
                                            : "it rejected this valid program");
      judgement.signature = gistOfReport(evidence);
      // A parser that checks too has a message for each check, but one cause.
      if (evidence.program.flaw && !judgement.signature.empty()) judgement.signature = Judgement::sameForAll;
      break;
    case Kind::Crashed:
      remarks.push_back(describeEnding(evidence.seen.compiler.process));
      if (evidence.program.flaw) remarks.back() += "; this program has " + describeFlaw(flaw);
      judgement.signature = outcome.signature;
      // Shrinking keeps the error, so it would make a cause of each code. To die in one way of any error is one cause.
      if (evidence.program.flaw && judgement.signature.empty())
        judgement.signature =
            describeEnding(evidence.seen.compiler.process) + shapeOf(quoted.empty() ? "" : quoted.front());
      break;
    case Kind::RanAnyway:
      remarks.emplace_back("it reported an error, but then made code all the same");
      judgement.signature = Judgement::sameForAll;
      break;
    case Kind::WrongOutput:
    case Kind::Timeout: quoted = describeRun(evidence, judgement); break;
  }
  std::ranges::copy(asQuotations(quoted), std::back_inserter(remarks));
}

}  // namespace

RunSettings JudgeSettings::runSettings() const {
  return {.maxSteps = maxSteps, .supervise = superviseProcess(timeout)};
}

bool Observation::isRightFor(const TestProgram& program) const {
  return compiler.hasCode &&
         std::ranges::any_of(program.answers, [&](const Answer& right) { return isAcceptable(right, run.answer); });
}

Observation observe(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch) {
  Observation seen{{runCompiler(program, settings, scratch)}};
  const ProcessResult& process = seen.compiler.process;
  if (settings.phase == Phase::Compiler) {
    seen.code = loadCode(process);
    seen.compiler.hasCode = seen.code.showsAcceptance();
    if (!program.flaw) seen.run = runCode(seen.code, program.input, runSettingsFor(program, settings));
  }
  const std::string chatter = settings.phase == Phase::Compiler ? seen.code.chatter : decodeText(process.output);
  seen.compiler.lines = printedLines(chatter + "\n" + decodeText(process.errors), echoesOf(program, settings.dialect));
  return seen;
}

Judgement judge(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch) {
  const Observation seen = observe(program, settings, scratch);
  const Outcome outcome = outcomeOf(seen.compiler, settings.habits, settings.rejects);
  const Evidence evidence{program, settings, seen, outcome};
  Judgement judgement{.kind = classify(evidence), .seconds = seen.compiler.process.seconds};
  explain(evidence, judgement);
  return judgement;
}

std::string describeStop(const ProcessResult& process) {
  if (process.output.size() + process.errors.size() > mostPrinted / 2)
    return "was stopped, since it printed without end";
  return format("was stopped after {:.1f} seconds", process.seconds);
}

std::vector<std::string> asQuotations(const std::vector<std::string>& lines) {
  constexpr std::size_t longest = 200;
  std::vector<std::string> quotations(lines.size());
  std::ranges::transform(lines, quotations.begin(),
                         [](const std::string& line) { return "it said: " + excerpt(line, longest); });
  return quotations;
}

}  // namespace c488
