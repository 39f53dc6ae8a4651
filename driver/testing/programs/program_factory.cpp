#include "driver/testing/programs/program_factory.h"

#include "driver/testing/programs/evaluator.h"
#include "driver/testing/programs/generator.h"
#include "grammar/compiler.h"
#include "machine/text/format.h"

namespace c488 {
namespace embedded {
/// The build copies suite.txt into the program.
std::string_view suite_txt();
}  // namespace embedded

namespace {

constexpr std::array<Word, 24> inputs{3, 7, -2, 5, 1, 4, 9, 6, -8, 0, 12, 2, 8, -5, 3, 1, 10, 7, 4, -1, 6, 2, 9, 5};

// The smaller of the course's machines has 8,192 words, and the other has 16 display entries. These leave room for code
// that is several times as long as ours, and that gives every scope a level.
constexpr Address mostCodeWords = 1600;
constexpr int deepestScopes = 12;
constexpr Latitude cautious{.greatest = 15000, .mostSteps = 6000, .deepestCalls = 16};

int scopeDepth(const ProgramTree& tree) {
  int deepest = 0;
  for (const ProgramTree& part : tree.parts) deepest = std::max(deepest, scopeDepth(part));
  const bool mayOpenScope = tree.is("scope") || tree.is("do") || tree.is("arm") || tree.is("yields") ||
                            tree.is("function") || tree.is("procedure");
  return deepest + (mayOpenScope ? 1 : 0);
}

/// Some teams refuse a function that does not end in a return, or an assignment to a parameter.
bool suitsEveryTeam(const ProgramTree& tree, std::vector<std::string> parameters) {
  if (tree.is("function") && !tree.parts.back().is("result")) return false;
  for (const ProgramTree& target : std::span(tree.parts)
                                       .first(tree.is("set")    ? 1
                                              : tree.is("read") ? tree.parts.size()
                                                                : 0)) {
    if (std::find(parameters.begin(), parameters.end(), target.head) != parameters.end()) return false;
  }
  for (const ProgramTree& part : tree.parts) {
    if (part.is("params")) {
      for (const ProgramTree& parameter : part.parts) parameters.push_back(parameter[1].head);
    }
    if (part.isForm && !suitsEveryTeam(part, parameters)) return false;
  }
  return true;
}

bool doesTheSameAnyway(const ProgramTree& tree, const Evaluation& usual, bool mustSkipRightOperands) {
  for (unsigned ways = 1; ways < (mustSkipRightOperands ? 4U : 8U); ++ways) {
    Latitude other = cautious;
    other.arguments = (ways & 1U) != 0 ? ArgumentOrder::LastToFirst : ArgumentOrder::FirstToLast;
    other.valueBeforeTarget = (ways & 2U) != 0;
    other.skipsRightOperand = (ways & 4U) == 0;
    if (evaluate(tree, inputs, other) != usual) return false;
  }
  return true;
}

CompileResult compileText(const SourceText& source, std::string_view dialect) {
  return compile(source, dialect, {.checksBounds = false, .detail = MapDetail::Symbols});
}

}  // namespace

std::optional<TestProgram> ProgramFactory::fair(const ProgramTree& tree, StageSet stages) const {
  if (!tree.isWellFormed() || !printer_.canWrite(tree) || !suitsEveryTeam(tree, {}) || scopeDepth(tree) > deepestScopes)
    return std::nullopt;
  const SourceText source("", printer_.write(tree));
  const CompileResult compiled = compileText(source, dialect_);
  if (!compiled.diagnostics.empty() || std::get<MachineProgram>(compiled.program.value()).image.msp > mostCodeWords)
    return std::nullopt;
  const Evaluation usual = evaluate(tree, inputs, cautious);
  if (usual.fault || !doesTheSameAnyway(tree, usual, stages.has(Stage::ShortCircuit))) return std::nullopt;
  TestProgram program{
      .stage = Stage::Generated, .text = std::string(source.text()), .answers = {{usual.output}}, .tree = tree};
  for (const Word number : std::span(inputs).first(usual.inputsRead)) program.input += format("{}\n", number);
  return program;
}

TestProgram ProgramFactory::generated(unsigned seed, int number, StageSet stages) const {
  constexpr int mostTries = 10000;
  constexpr unsigned programsInASeed = 1'000'003;
  RandomSource random(seed * programsInASeed + number);
  for (int tries = 0; tries < mostTries; ++tries) {
    auto program = fair(randomProgram(random, printer_, stages, Temper::Tame), stages);
    if (!program || program->answers.front().output.empty()) continue;
    program->name = format("{}-{}", seed, number);
    return *program;
  }
  throw std::runtime_error(format("the phrases.txt of {} does not write programs that it accepts", dialect_));
}

std::vector<TestProgram> ProgramFactory::suite() const {
  std::vector<TestProgram> programs;
  std::string_view text = embedded::suite_txt();
  for (text.remove_prefix(text.find("\n(")); text.find('(') != std::string_view::npos;) {
    const ProgramTree entry = ProgramTree::take(text);
    const Stage stage = std::find_if(allStages.begin(), allStages.end(), [&](const auto& each) {
                          return each.first == entry.head;
                        })->second;
    const std::string& name = entry[0].head;
    const ProgramTree tree{"scope", {entry.parts.begin() + 1, entry.parts.end()}, true};
    if (!printer_.canWrite(tree)) continue;
    if (stage == Stage::Errors) {
      const SourceText source("", printer_.write(tree));
      const std::vector<Diagnostic> errors = compileText(source, dialect_).diagnostics;
      if (!errors.empty() && errors.front().code == name)
        programs.push_back({.stage = stage, .name = name, .text = std::string(source.text()), .errorCode = name});
      continue;
    }
    StageSet stages;
    stages.add(stage);
    auto program = fair(tree, stages);
    if (!program)
      throw std::runtime_error(
          format("the phrases.txt of {} does not write {}/{} as a fair program", dialect_, entry.head, name));
    program->stage = stage;
    program->name = name;
    programs.push_back(std::move(*program));
  }
  return programs;
}

}  // namespace c488
