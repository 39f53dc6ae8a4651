#include "driver/testing/compilers/named_programs.h"

#include "driver/inspect/compare/reference_run.h"
#include "driver/system/files.h"
#include "driver/testing/expectations.h"
#include "driver/testing/marking/checker.h"

namespace c488 {

TestProgram namedProgram(const std::string& path, const Options& options) {
  constexpr std::size_t mostOutput = std::size_t{1} << 20U;
  const std::unique_ptr<SourceText> source = readSource(path);
  TestProgram program{Stage::Named, path, std::string(source->text()),
                      Expectations::in(*source, options.dialect).input};
  const Options limited{.maxSteps = options.maxSteps != noStepLimit ? options.maxSteps : defaultCheckSteps,
                        .timeout = options.timeout};
  for (const CompileResult& compiled : compileInBothOrders(*source, options.dialect, {})) {
    Input input = Input::ofText(program.input);
    if (compiled.program)
      program.answers.push_back(runAndKeep(*compiled.program, *source, limited, input, mostOutput).answer());
    for (const Diagnostic& each : compiled.diagnostics) {
      if (each.severity == Severity::Error && program.errorCode.empty())
        program.errorCode = format("{} on line {}", each.code, source->lineOf(each.span->begin));
    }
  }
  return program;
}

}  // namespace c488
