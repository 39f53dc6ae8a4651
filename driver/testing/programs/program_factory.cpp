#include "driver/testing/programs/program_factory.h"

#include <stdexcept>

#include "driver/testing/programs/fairness.h"
#include "driver/testing/programs/generator.h"
#include "grammar/compiler.h"
#include "machine/text/format.h"

namespace c488 {
namespace embedded {
/// The build copies suite.txt into the program.
std::string_view suite_txt();
}  // namespace embedded

namespace {

CompileResult compileText(const SourceText& source, std::string_view dialect) {
  return compile(source, dialect, {.checksBounds = false, .detail = MapDetail::Symbols});
}

Stage stageNamed(std::string_view wanted) {
  for (const auto& [name, stage] : allStages) {
    if (name == wanted) return stage;
  }
  throw std::logic_error(format("suite.txt has the unknown stage {}", wanted));
}

}  // namespace

std::optional<TestProgram> ProgramFactory::fair(const ProgramTree& tree, StageSet stages) const {
  if (!tree.isWellFormed() || !printer_.canWrite(tree) || !hasFairShape(tree)) return std::nullopt;
  const SourceText source("", printer_.write(tree));
  const CompileResult compiled = compileText(source, dialect_);
  if (!compiled.diagnostics.empty() || std::get<MachineProgram>(compiled.program.value()).image.msp > mostFairCodeWords)
    return std::nullopt;
  const std::optional<Evaluation> run = fairEvaluation(tree, stages);
  if (!run) return std::nullopt;
  TestProgram program{
      .stage = Stage::Generated, .text = std::string(source.text()), .answers = {{run->output}}, .tree = tree};
  for (const Word number : std::span(testInput).first(run->inputsRead)) program.input += format("{}\n", number);
  return program;
}

std::optional<TestProgram> ProgramFactory::withError(const ProgramTree& tree, const std::string& code) const {
  const SourceText source("", printer_.write(tree));
  const std::vector<Diagnostic> errors = compileText(source, dialect_).diagnostics;
  if (errors.empty() || errors.front().code != code) return std::nullopt;
  return TestProgram{.stage = Stage::Errors, .name = code, .text = std::string(source.text()), .errorCode = code};
}

TestProgram ProgramFactory::generated(unsigned seed, int number, StageSet stages) const {
  constexpr int mostTries = 10000;
  constexpr unsigned programsInASeed = 1'000'003;
  RandomSource random(seed * programsInASeed + number);
  for (int tries = 0; tries < mostTries; ++tries) {
    auto program = fair(randomProgram(random, printer_, stages, GeneratorMode::Conservative), stages);
    if (!program || program->answers.front().output.empty()) continue;
    program->name = format("{}-{}", seed, number);
    return *program;
  }
  throw std::runtime_error(format("the phrases.txt of {} does not write programs that it accepts", dialect_));
}

std::vector<TestProgram> ProgramFactory::suite() const {
  std::vector<TestProgram> programs;
  const std::string_view text = embedded::suite_txt();
  // After the file's opening remarks, each entry is `(STAGE NAME ITEM...)`.
  for (TreeReader reader(text.substr(text.find("\n("))); reader.accept('(');) {
    const Stage stage = stageNamed(reader.token());
    const std::string name(reader.token());
    const ProgramTree tree{Form::Scope, reader.restOfList()};
    if (!printer_.canWrite(tree)) continue;
    if (stage == Stage::Errors) {
      if (auto program = withError(tree, name)) programs.push_back(std::move(*program));
      continue;
    }
    StageSet stages;
    stages.add(stage);
    auto program = fair(tree, stages);
    if (!program)
      throw std::runtime_error(
          format("the phrases.txt of {} does not write {}/{} as a fair program", dialect_, nameOf(stage), name));
    program->stage = stage;
    program->name = name;
    programs.push_back(std::move(*program));
  }
  return programs;
}

}  // namespace c488
