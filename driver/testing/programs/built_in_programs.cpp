#include "driver/testing/programs/built_in_programs.h"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "driver/testing/programs/front_end.h"
#include "driver/testing/programs/misspelling.h"
#include "driver/testing/programs/shrinker.h"
#include "driver/testing/programs/suite.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// Two programs may come to the same text, or to the same name.
void dropTwins(std::vector<TestProgram>& programs) {
  std::set<std::string> texts;
  std::erase_if(programs, [&](const TestProgram& each) { return !texts.insert(each.text).second; });
  std::map<std::string, int> uses;
  for (TestProgram& each : programs) {
    if (const int count = ++uses[each.name]; count > 1) each.name += format("-{}", count);
  }
}

std::optional<TestProgram> forStage(const ProgramFactory& factory, Stage stage, const NamedTree& entry) {
  const ProgramTree& tree = entry.tree;
  const auto flawedIf = [&](const auto& isWanted) {
    const std::optional<TestProgram> program = factory.flawed(tree);
    return program && isWanted(program->flaw.value()) ? program : std::nullopt;
  };
  switch (stage) {
    case Stage::Syntax: return flawedIf([](const Flaw& flaw) { return flaw.isInSyntax; });
    case Stage::Errors: return flawedIf([&](const Flaw& flaw) { return flaw.code == entry.name; });
    case Stage::Limits: return flawedIf([](const Flaw& flaw) { return flaw.isLeftOpen; });
    case Stage::Checks:
      if (auto valid = factory.fair(tree, {})) return valid;
      return flawedIf([](const Flaw& flaw) { return !flaw.isInSyntax; });
    default: break;
  }
  auto program = factory.fair(tree, assumptionsOf(stage));
  // A variant may have dropped a corner of the grammar, but its phrases must do for all else.
  if (!program && factory.printer().canWrite(tree) && stage != Stage::Grammar && stage != Stage::Additions) {
    throw std::runtime_error(format("the phrases.txt of {} does not write {}/{} as a fair program",
                                    factory.dialect().name, nameOf(stage), entry.name));
  }
  return program;
}

/// One program, with other things between its tokens.
std::vector<TestProgram> layouts(const ProgramFactory& factory) {
  const std::optional<TestProgram> plain = factory.fair(
      ProgramTree::of("(scope (var int (vector a (range 1 2))) (set (at a 2) 3) (if (and (<= 1 2) (!= 1 2)) (do "
                      "(print (at a 2)))))"),
      {});
  if (!plain) return {};
  const SourceText source("", plain->text);
  std::vector<TestProgram> programs;
  for (const auto& [name, gap] : {std::pair{"blanks-everywhere", " "}, {"tabs", "\t"}, {"no-blanks", ""}}) {
    std::string text;
    for (const Lexeme& token : tokensOf(source, factory.dialect())) {
      const std::string_view next = source.text(token.span);
      if (!text.empty()) text += *gap == '\0' && isInWord(text.back()) && isInWord(next.front()) ? " " : gap;
      text += next;
    }
    if (!flawOf(SourceText("", text), factory.dialect()))
      programs.push_back({.name = name, .text = text + "\n", .answers = plain->answers, .tree = plain->tree});
  }
  return programs;
}

/// Each misspelling of each of the dialect's patterns, in the least program that has that pattern.
std::vector<NamedTree> misspeltTrees(const ProgramFactory& factory) {
  std::vector<NamedTree> trees;
  std::set<const std::string*> done;
  const auto misspell = [&](const ProgramTree& program, const ProgramTree& example) {
    const std::string* pattern = factory.printer().patternFor(example);
    if (pattern == nullptr || !done.insert(pattern).second) return;
    // A list keeps two items if it has them, for the sake of its commas.
    const std::size_t leastItems = std::min<std::size_t>(example.rest().size(), 2);
    const auto firstUse = [&](ProgramTree& tree) {
      ProgramTree* first = nullptr;
      tree.editEach([&](ProgramTree& part) {
        if (first == nullptr && factory.printer().patternFor(part) == pattern && part.rest().size() >= leastItems)
          first = &part;
      });
      return first;
    };
    // To the shrinker, a tree "fails" for as long as it is still wanted.
    const ProgramTree least = shrink(program, [&](ProgramTree tree) {
      return tree.isWellFormed() && firstUse(tree) != nullptr && factory.fair(tree, {}) ? Trial::Fails : Trial::Passes;
    });
    for (const Misspelling& misspelling : misspellingsOf(*pattern)) {
      NamedTree& made =
          trees.emplace_back(NamedTree{format("{}-{}", inWords(example.spelling()), misspelling.name), least});
      ProgramTree* use = firstUse(made.tree);
      *use = speltAs(misspelling.pattern, *use);
    }
  };
  std::vector<ProgramTree> valid;
  for (const auto& [name, stage] : allStages) {
    if (!isPlain(stage)) continue;
    for (const TestProgram& program : builtInPrograms(factory, stage)) {
      if (program.tree && !program.tree->has(Form::Spelt)) valid.push_back(*program.tree);
    }
  }
  // A use with two items in its list is sought first, and then any.
  for (const std::size_t items : {2, 0}) {
    for (const ProgramTree& program : valid) {
      program.forEach([&](const ProgramTree& part) {
        if (part.rest().size() >= items) misspell(program, part);
      });
    }
  }
  return trees;
}

}  // namespace

std::vector<TestProgram> builtInPrograms(const ProgramFactory& factory, Stage stage) {
  std::vector<NamedTree> entries = builtInTrees(stage);
  if (stage == Stage::Syntax) std::ranges::copy(misspeltTrees(factory), std::back_inserter(entries));
  std::vector<TestProgram> programs;
  for (const NamedTree& entry : entries) {
    if (auto program = forStage(factory, stage, entry)) programs.emplace_back(std::move(*program)).name = entry.name;
  }
  if (stage == Stage::Grammar) std::ranges::copy(layouts(factory), std::back_inserter(programs));
  for (TestProgram& program : programs) program.stage = stage;
  dropTwins(programs);
  return programs;
}

std::vector<std::string> unusedKeywords(const ProgramFactory& factory, const std::vector<TestProgram>& others) {
  std::vector<std::string_view> unused = factory.dialect().keywords();
  const auto strikeOut = [&](const std::vector<TestProgram>& programs) {
    for (const TestProgram& program : programs) {
      for (const Lexeme& token : tokensOf(SourceText("", program.text), factory.dialect()))
        std::erase(unused, token.alias);
    }
  };
  strikeOut(others);
  for (const auto& [name, stage] : allStages) {
    if (isPlain(stage)) strikeOut(builtInPrograms(factory, stage));
  }
  return {unused.begin(), unused.end()};
}

}  // namespace c488
