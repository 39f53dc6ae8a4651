#include "driver/testing/compilers/test_plan.h"

#include "driver/run/usage_error.h"
#include "driver/system/files.h"
#include "driver/testing/compilers/named_programs.h"
#include "driver/testing/programs/built_in_programs.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

Dialect dialectToTest(std::string_view name, bool needsPhrases) {
  const auto dialect = dialectNamed(name);
  if (dialect && dialect->scan != nullptr && (!dialect->phrases.empty() || !needsPhrases)) return *dialect;
  std::vector<std::string> names;
  for (const Dialect& each : builtDialects()) {
    if (!each.phrases.empty()) names.emplace_back(each.name);
  }
  throw UsageError(format("--test-compiler needs --dialect to name the compiler's language: {}{}", listOf(names, "or"),
                          dialect ? format(", since {} has no phrases.txt", dialect->name) : ""));
}

std::vector<TestProgram> namedPrograms(const std::vector<std::string>& files, const CompilerTestSettings& settings,
                                       TestPlan& plan) {
  std::vector<TestProgram> programs;
  for (const std::string& file : files) {
    if (hasSuffix(file, ".oz") || hasSuffix(file, ".asm") || hasSuffix(file, ".img")) continue;
    try {
      programs.push_back(namedProgram(file, plan.factory.dialect(), settings.judge.runSettings(), plan.notes));
    } catch (const FileError& error) {
      // An empty or binary file in a folder of tests must not keep the others from running.
      if (error.code == ErrorCode::File || files.size() == 1) throw;
      plan.notes.push_back(format("{} is left out: it {}", file, error.what()));
    }
  }
  return programs;
}

}  // namespace

TestPlan TestPlan::of(const CompilerTestSettings& settings, const std::vector<std::string>& files) {
  TestPlan plan{ProgramFactory(dialectToTest(settings.dialect, !settings.stages.isEmpty())), settings.namedStages};
  const auto add = [&](Stage stage, bool isCounted, const std::vector<TestProgram>& programs) {
    if (!programs.empty()) plan.stages.push_back({stage, isCounted, programs, programs.size()});
  };
  for (const auto& [name, stage] : allStages) {
    if (!settings.stages.has(stage)) continue;
    add(stage, plan.counts(stage), builtInPrograms(plan.factory, stage));
    if (stage == Stage::Generated && settings.programs > 0)
      plan.stages.push_back({stage, true, {}, static_cast<std::size_t>(settings.programs)});
  }

  const std::vector<TestProgram> named = namedPrograms(files, settings, plan);
  if (settings.stages.isEmpty() && named.empty()) throw UsageError("there is no 488 program to test the compiler on");
  std::vector<TestProgram> settled;
  std::vector<TestProgram> open;
  for (const TestProgram& each : named)
    (each.flaw && each.flaw->isLeftOpen && !settings.namedStages.has(Stage::Named) ? open : settled).push_back(each);
  add(Stage::Named, true, settled);
  add(Stage::Named, false, open);

  plan.samples = Samples::of(plan.factory, settings.judge.phase, named);
  if (plan.stages.empty() && !settings.namedStages.isEmpty())
    plan.notes.push_back(format("the stages that were named have no program in {}", settings.dialect));
  std::vector<std::string> unused =
      settings.stages.isEmpty() ? std::vector<std::string>{} : unusedKeywords(plan.factory, named);
  for (std::string& keyword : unused) keyword = format("`{}`", keyword);
  if (!unused.empty()) {
    plan.notes.push_back(
        format("no program uses {}. Give each a form in the dialect's phrases.txt, or name files that use it",
               listOf(unused, "or")));
  }
  return plan;
}

}  // namespace c488
