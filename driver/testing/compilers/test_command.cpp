#include "driver/testing/compilers/test_command.h"

#include <filesystem>
#include <set>

#include "driver/testing/compilers/compiler_test.h"
#include "driver/testing/junit.h"
#include "driver/testing/program_search.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

struct FoundTeams {
  /// Both are sorted, and without what is hidden.
  std::vector<fs::path> folders;
  std::vector<fs::path> files;
};

FoundTeams findTeams(const std::string& folder, const std::string& keepFolder, const Paths& paths) {
  FoundTeams found;
  std::error_code error;
  const fs::directory_iterator entries(folder, error);
  if (error) throw FileError(folder, "cannot be read as a folder of teams: " + error.message());
  for (const fs::path& path : std::set<fs::path>(entries, {})) {
    // What this command writes may lie among the teams.
    const auto isPath = [&](const std::string& other) { return !other.empty() && isSameFile(other, path.string()); };
    bool isOurs = isPath(keepFolder) || isPath(paths.output);
    for (const auto& [option, report] : paths.reports()) isOurs |= isPath(report);
    if (isOurs || path.filename().string().starts_with('.') || path.filename() == "__MACOSX") continue;
    (fs::is_directory(path, error) ? found.folders : found.files).push_back(path);
  }
  if (found.folders.empty()) throw FileError(folder, "holds no team's folder");
  return found;
}

TestPlan planFor(const CompilerTestSettings& settings, const Paths& paths) {
  const FoundPrograms found = findPrograms(settings.files);
  if (!found.troubles.empty()) throw FileError(found.troubles.front());
  protectSources(paths, found.programs);
  return TestPlan::of(settings, found.programs);
}

class TestCommand {
 public:
  TestCommand(const CompilerTestSettings& settings, Channels& channels)
      : settings_(settings), channels_(channels), plan_(planFor(settings, channels.paths())) {}

  ExitStatus run() {
    const ExitStatus status = settings_.teamsFolder.empty() ? testAlone() : testTeams();
    writeReports();
    const std::optional<int> signal = runner_.signal();
    return signal ? statusAfterSignal(*signal) : status;
  }

 private:
  void say(std::string_view line) {
    runner_.clearProgress();
    channels_.summary().line(printable(line));
    channels_.flush();
  }

  void sayNotes() {
    for (const std::string& note : plan_.notes) say("note: " + note);
  }

  CompilerResult test(const CompilerTestSettings& settings) {
    try {
      return testOneCompiler(plan_, settings, runner_, [this](std::string_view line) { say(line); });
    } catch (const TrialLost& lost) {
      CompilerResult result = untested(plan_, settings);
      result.setTrouble(Judgement::Kind::Crashed, {lost.what()});
      return result;
    }
  }

  ExitStatus testAlone() {
    const CompilerResult& result = results_.emplace_back(test(settings_));
    if (!result.isUsable()) {
      const std::vector<std::string>& lines = result.trouble.differences;
      Diagnostic trouble = FileError(settings_.judge.command, lines.front()).diagnostic();
      for (const std::string& line : std::span(lines).subspan(1)) trouble.note(line);
      runner_.clearProgress();
      channels_.report(trouble, settings_.judge.command);
      return ExitStatus::Usage;
    }
    sayNotes();
    say(result.totals().text());
    return result.totals().failed > 0 ? ExitStatus::CompileError : ExitStatus::Fine;
  }

  CompilerResult testTeam(const fs::path& folder) {
    CompilerTestSettings settings = settings_;
    settings.judge.folder = folder.string();
    if (!settings.keepFolder.empty()) settings.keepFolder += "/" + folder.filename().string();
    if (runner_.signal()) return untested(plan_, settings);
    say("== " + folder.filename().string());
    CompilerResult result = test(settings);
    const std::vector<std::string>& trouble = result.trouble.differences;
    for (const std::string& line : trouble) say((&line == trouble.data() ? "UNUSABLE: the command " : "  ") + line);
    if (result.isUsable()) say(result.totals().text());
    return result;
  }

  ExitStatus testTeams() {
    const FoundTeams found = findTeams(settings_.teamsFolder, settings_.keepFolder, channels_.paths());
    Totals teams;
    for (const fs::path& folder : found.folders) {
      CompilerResult& result = results_.emplace_back(testTeam(folder));
      result.team = folder.filename().string();
      const bool hasFailed = !result.isUsable() || result.totals().failed > 0;
      ++(hasFailed ? teams.failed : result.totals().skipped > 0 ? teams.skipped : teams.passed);
    }
    say("== all teams");
    sayNotes();
    // An archive that nobody has unpacked may be all that a team handed in.
    for (const fs::path& file : found.files) {
      CompilerResult& result = results_.emplace_back(untested(plan_, settings_));
      result.team = file.filename().string();
      result.isStrayFile = true;
      say(format("note: {} is no folder, and was not checked", file.string()));
    }
    say(format("{}: {}", counted(std::ssize(found.folders), "team"), teams.text()));
    return teams.failed > 0 ? ExitStatus::CompileError : ExitStatus::Fine;
  }

  void writeReports() {
    std::vector<Verdict> verdicts;
    std::vector<Score> scores;
    for (const CompilerResult& result : results_) {
      if (result.team.empty())
        verdicts = result.verdicts();
      else
        verdicts.push_back({.file = result.team, .cases = result.verdicts()});
      if (!result.isStrayFile) std::ranges::copy(result.scores(), std::back_inserter(scores));
    }
    const Paths& paths = channels_.paths();
    if (!paths.junit.empty()) channels_.writeWhole(paths.junit, [&](Output& report) { writeJUnit(verdicts, report); });
    if (!paths.csv.empty()) channels_.writeWhole(paths.csv, [&](Output& marks) { writeStageMarks(results_, marks); });
    writeScores(scores, channels_);
  }

  const CompilerTestSettings& settings_;
  Channels& channels_;
  TestPlan plan_;
  TrialRunner runner_;
  std::vector<CompilerResult> results_;
};

}  // namespace

ExitStatus testCompiler(const CompilerTestSettings& settings, Channels& channels) {
  return TestCommand(settings, channels).run();
}

}  // namespace c488
