#include "driver/testing/programs/program_tree.h"

#include <algorithm>
#include <stdexcept>

namespace c488 {
namespace {

bool standsAs(const ProgramTree& tree, Sort sort) {
  if (tree.is(Form::Spelt)) return tree.parts.size() == 2 && tree[0].is(Form::Text) && standsAs(tree[1], sort);
  const FormInfo& info = infoOf(tree.form);
  const std::size_t fixed = info.parts.size();
  const bool hasRightCount = info.rest ? tree.parts.size() >= fixed + info.rest->least : tree.parts.size() == fixed;
  if (!hasRightCount || !info.standsAs.contains(sort)) return false;
  // A range may end in a negative number, as in (range -2 0). An expression must write (neg 2).
  if (tree.number < 0 && sort != Sort::Number) return false;
  for (std::size_t index = 0; index < tree.parts.size(); ++index) {
    if (!standsAs(tree[index], index < fixed ? info.parts[index] : info.rest->sort)) return false;
  }
  return true;
}

}  // namespace

ProgramTree ProgramTree::of(std::string_view text) { return TreeReader(text).tree(); }

std::string ProgramTree::text() const {
  std::string all = spelling();
  for (const ProgramTree& part : parts) all += " " + part.text();
  return isLeaf() ? all : "(" + all + ")";
}

std::string ProgramTree::spelling() const {
  switch (form) {
    case Form::Number: return std::to_string(number);
    case Form::Name: return characters;
    case Form::Text: return '"' + characters + '"';
    default: return std::string(infoOf(form).spelling);
  }
}

void ProgramTree::forEach(const std::function<void(const ProgramTree&)>& visit) const {
  visit(*this);
  for (const ProgramTree& part : parts) part.forEach(visit);
}

void ProgramTree::editEach(const std::function<void(ProgramTree&)>& visit) {
  visit(*this);
  for (ProgramTree& part : parts) part.editEach(visit);
}

bool ProgramTree::has(Form wanted) const {
  return is(wanted) ||
         std::any_of(parts.begin(), parts.end(), [&](const ProgramTree& part) { return part.has(wanted); });
}

std::vector<std::string> ProgramTree::declaredNames() const {
  if (isRoutine() || is(Form::Const)) return {name()};
  if (is(Form::Let) || is(Form::Parameter) || is(Form::Reference)) return {parts[1].name()};
  std::vector<std::string> names;
  if (is(Form::Var)) {
    for (const ProgramTree& declarator : rest()) names.push_back(declarator.name());
  }
  return names;
}

std::size_t ProgramTree::size() const {
  std::size_t count = 1;
  for (const ProgramTree& part : parts) count += part.size();
  return count;
}

bool ProgramTree::isWellFormed() const {
  if (!standsAs(*this, Sort::Statement)) return false;
  return is(Form::Spelt) ? parts[1].isWellFormed() : is(Form::Scope) || is(Form::EmptyScope);
}

ProgramTree withUsualSpelling(ProgramTree tree) {
  tree.editEach([](ProgramTree& part) {
    while (part.is(Form::Spelt)) part = ProgramTree(part[1]);
  });
  return tree;
}

ProgramTree numberLeaf(Word number) { return {.form = Form::Number, .number = number}; }
ProgramTree nameLeaf(std::string_view name) { return {.form = Form::Name, .characters = std::string(name)}; }
ProgramTree textLeaf(std::string_view text) { return {.form = Form::Text, .characters = std::string(text)}; }

void TreeReader::skipBlanks() { text_.remove_prefix(std::min(text_.find_first_not_of(" \n"), text_.size())); }

bool TreeReader::accept(char bracket) {
  skipBlanks();
  if (!text_.starts_with(bracket)) return false;
  text_.remove_prefix(1);
  return true;
}

std::string_view TreeReader::token() {
  skipBlanks();
  const std::size_t end = text_.starts_with('"') ? text_.find('"', 1) + 1 : text_.find_first_of(" \n()");
  const std::string_view taken = text_.substr(0, end);
  if (taken.empty()) throw std::logic_error("a test program has an unmatched bracket or quote");
  text_.remove_prefix(taken.size());
  return taken;
}

ProgramTree TreeReader::tree() {
  const bool isList = accept('(');
  const std::string_view first = token();
  const std::optional<Form> form = formSpelled(first);
  const bool isKeyword = form && infoOf(*form).isLeaf;
  if (isList) {
    if (!form || isKeyword) throw std::logic_error("a test program has the unknown form " + std::string(first));
    return {*form, restOfList()};
  }
  if (isKeyword) return {*form};
  if (first.starts_with('"')) return textLeaf(first.substr(1, first.size() - 2));
  const auto number = parseDecimal(first);
  return number ? numberLeaf(static_cast<Word>(*number)) : nameLeaf(first);
}

std::vector<ProgramTree> TreeReader::restOfList() {
  std::vector<ProgramTree> trees;
  while (!accept(')')) trees.push_back(tree());
  return trees;
}

}  // namespace c488
