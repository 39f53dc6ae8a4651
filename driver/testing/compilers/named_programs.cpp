#include "driver/testing/compilers/named_programs.h"

#include <algorithm>

#include "driver/inspect/compare/each_convention.h"
#include "driver/system/files.h"
#include "driver/testing/compilers/answers.h"
#include "driver/testing/expectations.h"
#include "driver/testing/programs/front_end.h"

namespace c488 {
namespace {

void expectError(const Expectations::Codes& codes, TestProgram& program) {
  const auto has = [&](ErrorCode code) { return codes.contains(nameOf(code)); };
  if (!program.flaw) program.caveat = "that is what its comments expect, though compiler488 finds no error in it";
  if (!program.flaw || !codes.contains(program.flaw->code)) {
    const bool isInSyntax = program.mustBeRejected(Phase::Parser) || has(ErrorCode::Syntax);
    program.flaw = {.code = has(ErrorCode::Syntax) ? std::string(nameOf(ErrorCode::Syntax)) : *codes.begin(),
                    .isInSyntax = isInSyntax};
  }
  // Whoever wrote the comment has closed the matter.
  program.flaw->isLeftOpen = false;
  program.answers.clear();
}

void expectRun(const Expectations& expected, TestProgram& program) {
  Answer answer{.fault = expected.faults.empty() ? "" : *expected.faults.begin(), .isFromComments = true};
  for (const std::string& line : expected.lines) answer.output += line + "\n";
  if (std::ranges::none_of(program.answers, [&](const Answer& ours) { return isAcceptable(answer, ours); }))
    program.caveat = "that is what its comments expect, though compiler488 does otherwise: see --check";
  program.answers = {answer};
  program.flaw.reset();
}

}  // namespace

TestProgram namedProgram(const std::string& path, const Dialect& dialect, const RunSettings& settings,
                         std::vector<std::string>& notes) {
  const std::unique_ptr<SourceText> source = readSource(path);
  const Expectations expected = Expectations::in(*source, dialect.name);
  TestProgram program{.stage = Stage::Named,
                      .name = path,
                      .text = std::string(source->text()),
                      .input = expected.input,
                      .flaw = flawOf(*source, dialect)};
  if (!program.flaw) {
    for (const CompileResult& compiled : compileInBothOrders(*source, dialect.name, {})) {
      Input input = Input::ofText(program.input);
      if (compiled.program)
        program.answers.push_back(
            answerOf(runAndKeep(*compiled.program, *source, {settings.limitedTo(unattendedSteps)}, input)));
    }
  }
  for (const std::string& mistake : expected.mistakes) notes.push_back(format("{}, {}", path, mistake));
  if (!expected.errors.empty())
    expectError(expected.errors, program);
  else if (!expected.lines.empty() || !expected.faults.empty())
    expectRun(expected, program);
  return program;
}

}  // namespace c488
