#include "driver/testing/programs/program_tree.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace c488 {
namespace {

/// A letter stands for a sort of thing: `a` an atom, `e` an expression, `s` a statement, `i` a statement or a
/// declaration, `o` an output, `v` a variable or element, `d` a declarator, `b` bounds, `k` a block, `h` the first arm
/// of an `if`, `l` a list of parameters and `p` one of them.
struct Form {
  std::string_view name;
  /// The sorts that it can stand as.
  std::string_view sorts;
  /// Its parts. After `*` the last may come any number of times, and after `+` at least once.
  std::string_view parts;
};

constexpr auto forms = std::to_array<Form>({
    {"scope", "si", "i+"},
    {"var", "i", "ad+"},
    {"vector", "d", "ab"},
    {"matrix", "d", "abb"},
    {"range", "b", "aa"},
    {"function", "i", "aali+"},
    {"procedure", "i", "ali+"},
    {"forward-function", "i", "aal"},
    {"forward-procedure", "i", "al"},
    {"params", "l", "p*"},
    {"param", "p", "aa"},
    {"set", "si", "ve"},
    {"print", "si", "o+"},
    {"read", "si", "v+"},
    {"call", "sieo", "ae*"},
    {"result", "si", "e"},
    {"return", "si", ""},
    {"if", "si", "ek"},
    {"if-else", "si", "ehk"},
    {"do", "k", "s+"},
    {"arm", "h", "s+"},
    {"while", "si", "ek"},
    {"loop", "si", "k"},
    {"repeat", "si", "es+"},
    {"exit", "si", ""},
    {"exit-when", "si", "e"},
    {"exit-n", "si", "a"},
    {"exit-n-when", "si", "ae"},
    {"at", "veo", "ae+"},
    {"paren", "eo", "e"},
    {"neg", "eo", "e"},
    {"not", "eo", "e"},
    {"choose", "eo", "eee"},
    {"yields", "eo", "ei+"},
    {"+", "eo", "ee"},
    {"-", "eo", "ee"},
    {"*", "eo", "ee"},
    {"/", "eo", "ee"},
    {"and", "eo", "ee"},
    {"or", "eo", "ee"},
    {"=", "eo", "ee"},
    {"!=", "eo", "ee"},
    {"<", "eo", "ee"},
    {"<=", "eo", "ee"},
    {">", "eo", "ee"},
    {">=", "eo", "ee"},
});

bool fits(const ProgramTree& tree, char sort) {
  if (!tree.isForm) {
    if (tree.head == "line" || tree.head.starts_with('"')) return sort == 'o';
    const bool isName = std::isalpha(static_cast<unsigned char>(tree.head.front())) != 0;
    return std::string_view(isName                       ? "aeovd"
                            : tree.head.starts_with('-') ? "a"
                                                         : "aeob")
               .find(sort) != std::string_view::npos;
  }
  const auto* form = std::find_if(forms.begin(), forms.end(), [&](const Form& each) { return each.name == tree.head; });
  if (form == forms.end() || form->sorts.find(sort) == std::string_view::npos) return false;
  const bool repeats = form->parts.ends_with('*') || form->parts.ends_with('+');
  const std::string_view parts = form->parts.substr(0, form->parts.size() - (repeats ? 1 : 0));
  const std::size_t least = parts.size() - (form->parts.ends_with('*') ? 1 : 0);
  if (tree.parts.size() < least || (!repeats && tree.parts.size() > least)) return false;
  for (std::size_t index = 0; index < tree.parts.size(); ++index) {
    if (!fits(tree[index], parts[std::min(index, parts.size() - 1)])) return false;
  }
  return true;
}

void skipBlanks(std::string_view& text) { text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size())); }

}  // namespace

ProgramTree ProgramTree::take(std::string_view& text) {
  skipBlanks(text);
  const bool isForm = text.starts_with('(');
  if (isForm) text.remove_prefix(1);
  ProgramTree tree{
      std::string(text.substr(0, text.starts_with('"') ? text.find('"', 1) + 1 : text.find_first_of(" \n()"))),
      {},
      isForm};
  text.remove_prefix(tree.head.size());
  if (!isForm) return tree;
  for (skipBlanks(text); text.at(0) != ')'; skipBlanks(text)) tree.parts.push_back(take(text));
  text.remove_prefix(1);
  return tree;
}

std::string ProgramTree::text() const {
  std::string all = head;
  for (const ProgramTree& part : parts) all += " " + part.text();
  return isForm ? "(" + all + ")" : all;
}

void ProgramTree::forEach(const std::function<void(const ProgramTree&)>& visit) const {
  visit(*this);
  for (const ProgramTree& part : parts) part.forEach(visit);
}

std::size_t ProgramTree::size() const {
  std::size_t count = 1;
  for (const ProgramTree& part : parts) count += part.size();
  return count;
}

bool ProgramTree::isWellFormed() const { return is("scope") && fits(*this, 's'); }

}  // namespace c488
