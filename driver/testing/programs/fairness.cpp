#include "driver/testing/programs/fairness.h"

#include <algorithm>
#include <string_view>
#include <vector>

namespace c488 {
namespace {

/// One of the course's machines has 16 display entries, and a compiler may give every scope a level.
constexpr int deepestScopes = 12;
/// Values keep well inside 16 bits, runs are short enough to audit whole, and large records still fit on the stack.
constexpr EvaluatorSettings cautious{.greatest = 15000, .mostSteps = 6000, .deepestCalls = 16};

int scopeDepth(const ProgramTree& tree) {
  int deepest = 0;
  for (const ProgramTree& part : tree.parts) deepest = std::max(deepest, scopeDepth(part));
  return deepest + (infoOf(tree.form).opensScope ? 1 : 0);
}

/// Some compilers refuse a function whose last statement is not a return.
bool functionsEndInResults(const ProgramTree& tree) {
  if (tree.is(Form::Function) && !tree.parts.back().is(Form::Result)) return false;
  return std::all_of(tree.parts.begin(), tree.parts.end(), functionsEndInResults);
}

/// Some refuse this too. `parameters` are those of the routines around the tree.
bool assignsParameter(const ProgramTree& tree, std::vector<std::string_view> parameters) {
  if (tree.isRoutine()) {
    for (const ProgramTree& parameter : tree.parameters()) {
      if (parameter.is(Form::Parameter)) parameters.emplace_back(parameter[1].name());
    }
  }
  for (std::size_t index = 0; index < tree.parts.size(); ++index) {
    const ProgramTree& part = tree[index];
    const bool isTarget = tree.is(Form::Read) || ((tree.is(Form::Set) || tree.is(Form::For)) && index == 0);
    if (isTarget && part.is(Form::Name) && std::count(parameters.begin(), parameters.end(), part.name()) > 0)
      return true;
    if (!part.isLeaf() && assignsParameter(part, parameters)) return true;
  }
  return false;
}

/// `outer` are the names of the scopes around the tree. One that is declared further down counts too, since a compiler
/// may collect all of a scope's names first.
bool hidesName(const ProgramTree& tree, std::vector<std::string> outer) {
  std::vector<std::string> own;
  const auto collect = [&](const std::vector<ProgramTree>& items) {
    for (const ProgramTree& item : items) std::ranges::copy(item.declaredNames(), std::back_inserter(own));
  };
  if (infoOf(tree.form).opensScope) {
    collect(tree.parts);
    if (tree.isRoutine()) collect(tree.parameters());
  }
  if (std::find_first_of(own.begin(), own.end(), outer.begin(), outer.end()) != own.end()) return true;
  outer.insert(outer.end(), own.begin(), own.end());
  return std::any_of(tree.parts.begin(), tree.parts.end(),
                     [&](const ProgramTree& part) { return !part.isLeaf() && hidesName(part, outer); });
}

}  // namespace

bool hasFairShape(const ProgramTree& program, Assumptions assumed) {
  return functionsEndInResults(program) && !assignsParameter(program, {}) && scopeDepth(program) <= deepestScopes &&
         (assumed.shadowing || !hidesName(program, {}));
}

std::optional<Evaluation> fairEvaluation(const ProgramTree& program, Assumptions assumed) {
  std::optional<Evaluation> agreed;
  EvaluatorSettings settings = cautious;
  for (const bool shortCircuits : {true, false}) {
    if (!shortCircuits && assumed.shortCircuits) continue;
    settings.shortCircuits = shortCircuits;
    for (const bool valueBeforeTarget : {false, true}) {
      settings.valueBeforeTarget = valueBeforeTarget;
      for (const ArgumentOrder arguments : {ArgumentOrder::FirstToLast, ArgumentOrder::LastToFirst}) {
        settings.arguments = arguments;
        const Evaluation evaluation = evaluate(program, testInput, settings);
        if (evaluation.fault || (agreed && evaluation != *agreed)) return std::nullopt;
        agreed = evaluation;
      }
    }
  }
  return agreed;
}

}  // namespace c488
