#include "driver/testing/programs/program_factory.h"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "driver/testing/programs/front_end.h"
#include "driver/testing/programs/misspelling.h"
#include "driver/testing/programs/mutation.h"
#include "driver/testing/programs/shrinker.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// The stages before `RepeatList` hold only valid programs that every compiler must get right.
constexpr auto plainStages = std::span(allStages).first(static_cast<std::size_t>(Stage::RepeatList));

/// The pattern of the first form that is not spelt as usual, and that form.
std::string misspellingIn(const ProgramTree& tree) {
  std::string found;
  tree.forEach([&](const ProgramTree& part) {
    if (part.is(Form::Spelt) && found.empty())
      found = format("{} {}", part[0].characters, infoOf(part[1].form).spelling);
  });
  return found;
}

/// Two programs may come to the same text, or to the same name.
void dropTwins(std::vector<TestProgram>& programs) {
  std::set<std::string> texts;
  std::erase_if(programs, [&](const TestProgram& each) { return !texts.insert(each.text).second; });
  std::map<std::string, int> uses;
  for (TestProgram& each : programs) {
    if (const int count = ++uses[each.name]; count > 1) each.name += format("-{}", count);
  }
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

// Built-in programs.

std::optional<TestProgram> ProgramFactory::forStage(Stage stage, const NamedTree& entry) const {
  const auto& [name, tree] = entry;
  const auto flawedIf = [&](const auto& isWanted) {
    const std::optional<TestProgram> program = flawed(tree);
    return program && isWanted(program->flaw.value()) ? program : std::nullopt;
  };
  switch (stage) {
    case Stage::Syntax: return flawedIf([](const Flaw& flaw) { return flaw.isInSyntax; });
    case Stage::Errors: return flawedIf([&](const Flaw& flaw) { return flaw.code == entry.name; });
    case Stage::Limits: return flawedIf([](const Flaw& flaw) { return flaw.isLeftOpen; });
    case Stage::Checks:
      if (auto valid = fair(tree, {})) return valid;
      return flawedIf([](const Flaw& flaw) { return !flaw.isInSyntax; });
    default: break;
  }
  auto program = fair(tree, {.shadowing = stage == Stage::Shadowing, .shortCircuits = stage == Stage::ShortCircuit});
  // A variant may have dropped a corner of the grammar, but its phrases must do for all else.
  if (!program && printer_.canWrite(tree) && stage != Stage::Grammar && stage != Stage::Additions) {
    throw std::runtime_error(
        format("the phrases.txt of {} does not write {}/{} as a fair program", dialect_.name, nameOf(stage), name));
  }
  return program;
}

/// One program, with other things between its tokens.
std::vector<TestProgram> ProgramFactory::layouts() const {
  const std::optional<TestProgram> plain =
      fair(ProgramTree::of("(scope (var int (vector a (range 1 2))) (set (at a 2) 3) (if (and (<= 1 2) (!= 1 2)) (do "
                           "(print (at a 2)))))"),
           {});
  if (!plain) return {};
  const SourceText source("", plain->text);
  std::vector<TestProgram> programs;
  for (const auto& [name, gap] : {std::pair{"blanks-everywhere", " "}, {"tabs", "\t"}, {"no-blanks", ""}}) {
    std::string text;
    for (const Lexeme& token : tokensOf(source, dialect_)) {
      const std::string_view next = source.text(token.span);
      if (!text.empty()) text += *gap == '\0' && isInWord(text.back()) && isInWord(next.front()) ? " " : gap;
      text += next;
    }
    if (!flawOf(SourceText("", text), dialect_))
      programs.push_back({.name = name, .text = text + "\n", .answers = plain->answers, .tree = plain->tree});
  }
  return programs;
}

/// Each misspelling of each of the dialect's patterns, in the least program that has that pattern.
std::vector<NamedTree> ProgramFactory::misspeltTrees() const {
  std::vector<NamedTree> trees;
  std::set<const std::string*> done{nullptr};
  const auto misspell = [&](const ProgramTree& program, const ProgramTree& example) {
    const std::string* pattern = printer_.patternFor(example);
    if (!done.insert(pattern).second) return;
    // A list keeps two items if it has them, for the sake of its commas.
    const std::size_t leastItems = std::min<std::size_t>(example.rest().size(), 2);
    const auto firstUse = [&](ProgramTree& tree) {
      ProgramTree* first = nullptr;
      tree.editEach([&](ProgramTree& part) {
        if (first == nullptr && printer_.patternFor(part) == pattern && part.rest().size() >= leastItems) first = &part;
      });
      return first;
    };
    const ProgramTree least = shrink(program, [&](ProgramTree tree) {
      return tree.isWellFormed() && firstUse(tree) != nullptr && fair(tree, {}) ? Trial::Fails : Trial::Passes;
    });
    for (const Misspelling& misspelling : misspellingsOf(*pattern)) {
      NamedTree& made =
          trees.emplace_back(NamedTree{format("{}-{}", inWords(example.spelling()), misspelling.name), least});
      ProgramTree* use = firstUse(made.tree);
      *use = speltAs(misspelling.pattern, *use);
    }
  };
  std::vector<ProgramTree> valid;
  for (const auto& [name, stage] : plainStages) {
    for (const TestProgram& program : builtIn(stage)) {
      if (program.tree && !program.tree->has(Form::Spelt)) valid.push_back(*program.tree);
    }
  }
  for (const std::size_t items : {2, 0}) {
    for (const ProgramTree& program : valid) {
      program.forEach([&](const ProgramTree& part) {
        if (part.rest().size() >= items) misspell(program, part);
      });
    }
  }
  return trees;
}

std::vector<TestProgram> ProgramFactory::builtIn(Stage stage) const {
  std::vector<NamedTree> entries = builtInTrees(stage);
  if (stage == Stage::Syntax) std::ranges::copy(misspeltTrees(), std::back_inserter(entries));
  std::vector<TestProgram> programs;
  for (const NamedTree& entry : entries) {
    if (auto program = forStage(stage, entry)) programs.emplace_back(std::move(*program)).name = entry.name;
  }
  if (stage == Stage::Grammar) std::ranges::copy(layouts(), std::back_inserter(programs));
  for (TestProgram& program : programs) program.stage = stage;
  dropTwins(programs);
  return programs;
}

std::vector<std::string> ProgramFactory::unusedKeywords(const std::vector<TestProgram>& others) const {
  std::vector<std::string_view> unused = dialect_.keywords();
  const auto strikeOut = [&](const std::vector<TestProgram>& programs) {
    for (const TestProgram& program : programs) {
      for (const Lexeme& token : tokensOf(SourceText("", program.text), dialect_)) std::erase(unused, token.alias);
    }
  };
  strikeOut(others);
  for (const auto& [name, stage] : plainStages) strikeOut(builtIn(stage));
  return {unused.begin(), unused.end()};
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
