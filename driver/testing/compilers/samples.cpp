#include "driver/testing/compilers/samples.h"

#include "driver/testing/programs/front_end.h"

namespace c488 {
namespace {

/// Three of the five declare something, so that what a compiler says of declarations is said of most.
constexpr std::array validSamples{
    "(scope (print 488))",
    R"((scope (print "a" line)))",
    "(scope (var int n) (set n 6) (print (* n 5)))",
    "(scope (var bool b) (var int n) (set n 1) (set b (< n 2)) (if b (do (print n))))",
    "(scope (var int n) (function twice int (params (param int k)) (result (+ k k))) (set n 2) (print (call twice n)))",
};
/// None has an undeclared name: too many checkers crash on one.
constexpr std::array invalidSamples{
    R"((scope (print (spelt "$1 + * $2" (+ 4 2)))))",
    R"((scope (var int n) (spelt "$0 ]" (set n 6))))",
    "(scope (var int n) (set n true))",
    "(scope (if 1 (do (print 2))))",
    "(scope (var int n) (set n (+ 1 false)))",
};

}  // namespace

Samples Samples::of(const ProgramFactory& factory, Phase phase, const std::vector<TestProgram>& named) {
  Samples samples;
  for (const char* tree : validSamples) {
    if (const auto program = factory.fair(ProgramTree::of(tree), {})) samples.valid.push_back(*program);
  }
  for (const char* tree : invalidSamples) {
    const auto program = factory.flawed(ProgramTree::of(tree));
    if (program && program->mustBeRejected(phase)) samples.invalid.push_back(*program);
  }
  if (!samples.valid.empty() && !samples.invalid.empty()) return samples;
  samples = {};
  for (const TestProgram& program : named) {
    if (program.flaw || samples.valid.size() == validSamples.size()) continue;
    samples.valid.push_back(program);
    TestProgram& spoilt = samples.invalid.emplace_back(TestProgram{.text = ") (\n" + program.text});
    spoilt.flaw = flawOf(SourceText("", spoilt.text), factory.dialect());
  }
  return samples;
}

bool SampleRun::neverStarted() const {
  constexpr int badSyntax = 2;
  constexpr int notExecutable = 126;
  constexpr int notFound = 127;
  const int status = process().code;
  const bool isShellsRefusal = status == notExecutable || status == notFound ||
                               (status == badSyntax && (process().errors + process().output).starts_with("sh: "));
  return process().ending == ProcessResult::Ending::Exited && isShellsRefusal && !seen.compiler.hasCode;
}

}  // namespace c488
