#include "driver/testing/programs/suite.h"

#include <algorithm>
#include <stdexcept>

#include "machine/text/format.h"

namespace c488 {
namespace embedded {
// The build copies these files into the program.
std::string_view suite_txt();
std::string_view checks_txt();
}  // namespace embedded

namespace {

TreeReader afterOpeningRemarks(std::string_view file) { return TreeReader(file.substr(file.find("\n("))); }

/// The rest of `(NAME ITEM...)`, with its items as a scope.
NamedTree namedScope(TreeReader& reader) {
  const std::string name(reader.token());
  const std::vector<ProgramTree> items = reader.restOfList();
  return {name, {items.empty() ? Form::EmptyScope : Form::Scope, items}};
}

/// `(places (NAME ITEM...)...)`, or the same for fillers.
std::vector<NamedTree> namedScopes(TreeReader& reader) {
  std::vector<NamedTree> all;
  reader.accept('(');
  reader.token();
  while (reader.accept('(')) all.push_back(namedScope(reader));
  reader.accept(')');
  return all;
}

/// A given's first item declares it, and the others set it.
void addIfUsed(const NamedTree& given, ProgramTree& program) {
  bool isUsed = false;
  program.forEach([&](const ProgramTree& part) { isUsed |= part.is(Form::Name) && part.name() == given.name; });
  if (!isUsed) return;
  std::vector<ProgramTree>& items = program.parts;
  const auto isDeclaration = [](const ProgramTree& item) { return !item.declaredNames().empty(); };
  items.insert(std::find_if_not(items.begin(), items.end(), isDeclaration), given.tree.parts.begin() + 1,
               given.tree.parts.end());
  items.insert(items.begin(), given.tree[0]);
}

ProgramTree withFiller(ProgramTree place, const ProgramTree& filler, const std::vector<NamedTree>& givens) {
  place.editEach([&](ProgramTree& part) {
    if (part.is(Form::Name) && part.name() == "?") part = filler;
  });
  for (const NamedTree& given : givens) addIfUsed(given, place);
  return place;
}

std::vector<NamedTree> checkTrees() {
  std::vector<NamedTree> givens;
  std::vector<NamedTree> programs;
  for (TreeReader reader = afterOpeningRemarks(embedded::checks_txt()); reader.accept('(');) {
    if (reader.token() == "given") {
      givens.push_back(namedScope(reader));
      continue;
    }
    const std::vector<NamedTree> places = namedScopes(reader);
    const std::vector<NamedTree> fillers = namedScopes(reader);
    reader.accept(')');
    for (const NamedTree& place : places) {
      for (const NamedTree& filler : fillers)
        programs.push_back({format("{}-{}", place.name, filler.name), withFiller(place.tree, filler.tree[0], givens)});
    }
  }
  return programs;
}

}  // namespace

std::vector<NamedTree> builtInTrees(Stage stage) {
  if (stage == Stage::Checks) return checkTrees();
  std::vector<NamedTree> programs;
  for (TreeReader reader = afterOpeningRemarks(embedded::suite_txt()); reader.accept('(');) {
    const std::string_view itsStage = reader.token();
    if (std::none_of(allStages.begin(), allStages.end(), [&](const auto& each) { return each.first == itsStage; }))
      throw std::logic_error(format("suite.txt has the unknown stage {}", itsStage));
    NamedTree program = namedScope(reader);
    if (itsStage == nameOf(stage)) programs.push_back(std::move(program));
  }
  return programs;
}

}  // namespace c488
