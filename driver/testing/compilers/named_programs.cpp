#include "driver/testing/compilers/named_programs.h"

#include "driver/inspect/compare/each_convention.h"
#include "driver/system/files.h"
#include "driver/testing/compilers/answers.h"
#include "driver/testing/expectations.h"

namespace c488 {

TestProgram namedProgram(const std::string& path, std::string_view dialect, const RunSettings& settings) {
  const std::unique_ptr<SourceText> source = readSource(path);
  TestProgram program{Stage::Named, path, std::string(source->text()), Expectations::in(*source, dialect).input};
  for (const CompileResult& compiled : compileInBothOrders(*source, dialect, {})) {
    Input input = Input::ofText(program.input);
    if (compiled.program)
      program.answers.push_back(
          answerOf(runAndKeep(*compiled.program, *source, {settings.limitedTo(unattendedSteps)}, input)));
    for (const Diagnostic& each : compiled.diagnostics) {
      if (each.severity == Severity::Error && program.errorCode.empty())
        program.errorCode = format("{} on line {}", each.code, source->lineOf(each.span->begin));
    }
  }
  return program;
}

}  // namespace c488
