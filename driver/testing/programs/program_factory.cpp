#include "driver/testing/programs/program_factory.h"

#include <stdexcept>

#include "driver/testing/programs/front_end.h"
#include "driver/testing/programs/mutation.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// The pattern of the first form that is not spelt as usual, and that form.
std::string misspellingIn(const ProgramTree& tree) {
  std::string found;
  tree.forEach([&](const ProgramTree& part) {
    if (part.is(Form::Spelt) && found.empty())
      found = format("{} {}", part[0].characters, infoOf(part[1].form).spelling);
  });
  return found;
}

}  // namespace

bool ProgramFactory::isLeftOpen(Stage stage) const {
  return stage == Stage::Shadowing || stage == Stage::Limits || stage == Stage::RepeatList ||
         printer_.leavesOpen(nameOf(stage));
}

// One tree.

std::optional<TestProgram> ProgramFactory::fair(const ProgramTree& tree, Assumptions assumed) const {
  if (!tree.isWellFormed() || !printer_.canWrite(tree)) return std::nullopt;
  const ProgramTree meaning = withUsualSpelling(tree);
  if (!hasFairShape(meaning, assumed)) return std::nullopt;
  const SourceText source("", printer_.write(tree));
  const CompileResult compiled =
      compileWithoutAdvice(dialect_, source, {.checksBounds = false, .detail = MapDetail::Symbols});
  if (!compiled.diagnostics.empty() || std::get<MachineProgram>(compiled.program.value()).image.msp > mostFairCodeWords)
    return std::nullopt;
  const std::optional<Evaluation> run = fairEvaluation(meaning, assumed);
  if (!run) return std::nullopt;
  TestProgram program{
      .stage = Stage::Generated, .text = std::string(source.text()), .answers = {{run->output}}, .tree = tree};
  for (const Word number : std::span(testInput).first(run->inputsRead)) program.input += format("{}\n", number);
  return program;
}

std::optional<TestProgram> ProgramFactory::flawed(const ProgramTree& tree) const {
  if (!printer_.canWrite(tree)) return std::nullopt;
  const SourceText source("", printer_.write(tree));
  const std::optional<Flaw> flaw = flawOf(source, dialect_);
  if (!flaw) return std::nullopt;
  // We need brackets in `a = not b`, but a grammar that gets its levels from precedence declarations does not.
  if (printer_.has(Form::Not)) {
    const std::string negation = printer_.written({Form::Not, {nameLeaf("")}});
    if (flaw->place.ends_with(format(" {}", trimmed(negation)))) return std::nullopt;
  }
  TestProgram program{.stage = Stage::Generated, .text = std::string(source.text()), .flaw = flaw};
  if (tree.isWellFormed()) program.tree = tree;
  return program;
}

std::optional<TestProgram> ProgramFactory::inPlaceOf(const TestProgram& original, const ProgramTree& tree, Phase phase,
                                                     Assumptions assumed) const {
  if (!tree.isWellFormed() || misspellingIn(tree) != misspellingIn(original.tree.value())) return std::nullopt;
  std::optional<TestProgram> program = original.mustBeRejected(phase) ? std::nullopt : fair(tree, assumed);
  if (!program && original.flaw) program = flawed(tree);
  if (!program) return std::nullopt;
  if (program->flaw && original.flaw && (program->flaw->code != original.flaw->code || !program->flaw->isAlone))
    return std::nullopt;
  // A misspelling must stay the program's only error.
  if (original.flaw && tree.has(Form::Spelt) && flawed(withUsualSpelling(tree))) return std::nullopt;
  program->stage = original.stage;
  program->name = original.name;
  return program;
}

// Random programs.

/// Of every four, a parser gets two syntax errors, and a checker three semantic ones. The last stays valid.
std::optional<TestProgram> ProgramFactory::mutant(const ProgramTree& tree, const Generation& generation, int number,
                                                  RandomSource& random) const {
  const bool isMisspelt = generation.phase == Phase::Parser && number % 2 == 1;
  const ProgramTree changed =
      isMisspelt ? withSpellingChanged(tree, printer_, dialect_.spellings(), random) : withMeaningChanged(tree, random);
  if (!changed.isWellFormed() || changed.text() == tree.text()) return std::nullopt;
  if (number % 4 == 0) return fair(changed, generation.repertoire.assumed);
  const std::optional<TestProgram> program = flawed(changed);
  const Flaw flaw = program ? program->flaw.value() : Flaw{};
  return flaw.isAlone && flaw.isInSyntax == isMisspelt && !flaw.isLeftOpen ? program : std::nullopt;
}

std::optional<TestProgram> ProgramFactory::generated(const Generation& generation, int number) const {
  constexpr int mostTries = 2000;
  constexpr int mutationsOfOneProgram = 20;
  constexpr unsigned programsInASeed = 1'000'003;
  const Repertoire& repertoire = generation.repertoire;
  const auto isAvoided = [&](const ProgramTree& tree) { return overlap(constructsOf(tree), repertoire.avoided); };
  RandomSource random(generation.seed * programsInASeed + number);
  for (int tries = 0; tries < mostTries; ++tries) {
    const ProgramTree tree = randomProgram(random, printer_, repertoire, GeneratorMode::Conservative);
    std::optional<TestProgram> program = isAvoided(tree) ? std::nullopt : fair(tree, repertoire.assumed);
    if (!program || program->answers.front().output.empty()) continue;
    if (generation.phase != Phase::Compiler) {
      program.reset();
      for (int count = 0; count < mutationsOfOneProgram && !program; ++count)
        program = mutant(tree, generation, number, random);
      if (!program || isAvoided(program->tree.value())) continue;
    }
    program->name = generatedName(generation.seed, number);
    return program;
  }
  if (!repertoire.avoided.empty()) return std::nullopt;
  throw std::runtime_error(format("the phrases.txt of {} does not write programs that it accepts", dialect_.name));
}

}  // namespace c488
