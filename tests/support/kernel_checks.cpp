#include "tests/support/kernel_checks.h"

#include "driver/inspect/states/kernel_program.h"
#include "driver/inspect/states/state_wording.h"
#include "driver/system/regular_expression.h"

namespace c488::testing {
namespace {

oz::KernelForm formOf(const SourceText& source) {
  oz::KernelForm form = oz::kernelFormOf(source, ozDialectName, {});
  if (!form.errors.empty()) throw std::runtime_error(form.errors.front().message);
  return form;
}

using Stack = std::vector<oz::SemanticStatement>;

bool isSame(const oz::SemanticStatement& left, const oz::SemanticStatement& right) {
  return left.first == right.first && left.last == right.last && left.environment == right.environment;
}

/// Whether `after` is `before` with some statements popped, and then so many pushed.
bool replaces(const Stack& before, std::size_t popped, const Stack& after, std::size_t pushed) {
  return before.size() >= popped && after.size() >= pushed &&
         std::ranges::equal(std::span(before).subspan(popped), std::span(after).subspan(pushed), isSame);
}

bool obeys(const oz::KernelListing& listing, oz::Rule rule, const Stack& before, const Stack& after) {
  using enum oz::Rule;
  // The library may call the program's procedures, and so start a thread or push a statement.
  if (before.empty()) return rule == Start || rule == Call || rule == Suspend || rule == Library;
  const oz::SemanticStatement& top = before.front();
  const oz::Rule expected = top.first != top.last ? Sequence : listing.statements[top.first].rule;
  switch (rule) {
    case Suspend: return replaces(before, 0, after, 0);
    case Raise:
      return after.empty() ||
             (after.size() < before.size() && replaces(before, before.size() - after.size(), after, 0)) ||
             (after.size() <= before.size() && replaces(before, before.size() + 1 - after.size(), after, 1));
    case Library: return expected == Call && replaces(before, 1, after, 0);
    case Call: return expected == Call && (replaces(before, 1, after, 1) || replaces(before, 0, after, 1));
    case Sequence:
    case Try:
      return rule == expected && replaces(before, 1, after, 2) && after[0].environment == top.environment &&
             after[1].environment == top.environment;
    case If: return rule == expected && replaces(before, 1, after, 1) && after[0].environment == top.environment;
    case Local: return rule == expected && replaces(before, 1, after, 1) && after[0].environment != top.environment;
    case Case: return rule == expected && replaces(before, 1, after, 1);
    default: return rule == expected && replaces(before, 1, after, 0);
  }
}

}  // namespace

std::string kernelOf(const std::string& program) { return formOf(SourceText("test", program)).listing.text; }

std::string flatKernelOf(const std::string& program) { return formOf(SourceText("test", program)).listing.flatText; }

std::string firstNonKernel(const std::string& program) {
  const std::string x = "([A-Z][A-Za-z0-9_]*|`[^`]*`)";
  const std::string literal = R"(([a-z][A-Za-z0-9_]*|'([^'\]|\\.)*'))";
  const std::string feature = format("({}|~?[0-9]+)", literal);
  const std::string pattern = format(R"({0}(\({1}:{2}( {1}:{2})*\))?)", literal, feature, x);
  const std::string value = format(R"({0}|~?[0-9][0-9a-fA-FxX.~]*|"([^"\]|\\.)*"|proc \{{\$( {1})*\}})", pattern, x);
  const std::string operation =
      format(R"([~@]{0}|{0}([-+*/<>]|==|\\=|=<|>=|:=| div | mod |\.){0}|{0}\.{1})", x, feature);
  const RegularExpression line(format(
      R"(^ *(skip|declare( {0})+ in|declare _ in|local {0} in( local {0} in)*|end( end)*|{0}=({0}|{1}|{2})|{0}:={0}|)"
      R"(\{{{0}( {0})*\}}|(else )?if {0} then|(else )?case {0} of {3} then|else|thread|try|catch {0} then|raise {0} end)?( *%.*)?$)",
      x, value, operation, pattern));
  const std::string listing = kernelOf(program);
  for (const std::string_view each : split(listing, "\n")) {
    if (!line.isFoundIn(std::string(each))) return std::string(each);
  }
  return {};
}

std::string firstBrokenRule(const std::string& program, StepCount maxSteps, bool collectsAlways) {
  const SourceText source("test", program);
  oz::KernelForm form = formOf(source);
  const OzProgram steps = oz::compileSteps(form, source, ozDialectName);
  if (!steps) return form.errors.front().message;
  Output nowhere = Output::discarding();
  oz::Machine machine(steps->code, nowhere, {.steps = maxSteps, .collectsAlways = collectsAlways});
  std::map<std::int64_t, Stack> stacks;
  std::string broken;
  oz::StateReader reader(form.listing, *steps, machine, SIZE_MAX, [&](const oz::ExecutionState& state) {
    const Stack before = std::exchange(stacks[state.thread], state.stack);
    if (!broken.empty() || obeys(form.listing, state.rule, before, state.stack)) return;
    broken = format("{} takes thread {} from {} statements to {}, on line {} of\n{}", namesOf(state.rule).word,
                    state.thread, before.size(), state.stack.size(),
                    before.empty() ? 0 : form.listing.statements[before.front().first].firstLine, form.listing.text);
  });
  machine.run(&reader);
  return broken;
}

}  // namespace c488::testing
