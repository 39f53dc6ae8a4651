#include "driver/testing/compilers/failure.h"

#include <algorithm>
#include <set>

#include "driver/inspect/compare/kept_run.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

std::vector<std::string> linesOf(std::string_view text) {
  std::vector<std::string> lines;
  for (; !text.empty(); text.remove_prefix(std::min(lines.back().size() + 1, text.size())))
    lines.emplace_back(text.substr(0, text.find('\n')));
  return lines;
}

/// On one line, from a little before `offset`.
std::string shownFrom(std::string_view output, std::size_t offset) {
  constexpr std::size_t before = 40;
  constexpr std::size_t longest = 100;
  const std::size_t start = offset > 2 * before ? offset - before : 0;
  std::string text = excerpt(output.substr(start), longest);
  for (std::size_t at = 0; (at = text.find("\\x0A")) != std::string::npos;) text.replace(at, 4, "\\n");
  return output.empty() ? "nothing" : format("\"{}{}\"", start > 0 ? "..." : "", text);
}

/// Leaves are left out, since which constants and names a program has says little of the bug that it meets.
std::set<Form> formsOf(const ProgramTree& tree) {
  std::set<Form> forms;
  tree.forEach([&](const ProgramTree& part) {
    if (!part.isLeaf()) forms.insert(part.form);
  });
  return forms;
}

}  // namespace

std::size_t lineCount(std::string_view text) { return linesOf(text).size(); }

std::string Failure::title() const {
  return program.stage == Stage::Named ? program.name : format("{}/{}", nameOf(program.stage), program.name);
}

std::vector<std::string> Failure::report() const {
  std::vector<std::string> lines;
  if (linesBefore > 0) lines.push_back(format("shrunk from {} lines:", linesBefore));
  for (const std::string& line : linesOf(program.stage == Stage::Named ? "" : program.text))
    lines.push_back("| " + line);
  if (!program.input.empty()) lines.push_back("input:    " + shownFrom(program.input, 0));
  if (!program.answers.empty() && judgement.kind != Judgement::Kind::Rejected) {
    const Answer& right = program.answers.front();
    const std::size_t offset = commonLength(right.output, judgement.output);
    lines.push_back(format("expected: {}{}", shownFrom(right.output, offset),
                           right.fault.empty() ? "" : ", then the fault " + right.fault));
    lines.push_back("got:      " + shownFrom(judgement.output, offset));
  }
  lines.insert(lines.end(), judgement.remarks.begin(), judgement.remarks.end());
  return lines;
}

std::string Failure::asFile() const {
  std::string text = program.text;
  for (const std::string& line : linesOf(program.input)) text += format("% input: {}\n", line);
  if (program.answers.empty()) return text + format("% expect error: {}\n", program.errorCode);
  for (const std::string& line : linesOf(program.answers.front().output)) text += format("% expect: {}\n", line);
  return text;
}

bool Failure::repeats(const Failure& other) const {
  if (judgement.kind != other.judgement.kind || !program.tree || !other.program.tree) return false;
  const std::vector<std::string>& findings = judgement.findings;
  const std::vector<std::string>& otherFindings = other.judgement.findings;
  const bool sharesFinding = std::find_first_of(findings.begin(), findings.end(), otherFindings.begin(),
                                                otherFindings.end()) != findings.end();
  if (program.stage == other.program.stage && (sharesFinding || judgement.kind == Judgement::Kind::Rejected))
    return true;
  // Otherwise it must use all that the other does, and so meet the same bug.
  return (sharesFinding || otherFindings.empty()) &&
         std::ranges::includes(formsOf(*program.tree), formsOf(*other.program.tree));
}

}  // namespace c488
