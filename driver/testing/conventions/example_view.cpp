#include "driver/testing/conventions/example_view.h"

namespace c488 {

std::string pageOfExample(const DesignVerdict& verdict, ViewSettings settings) {
  const DesignExample& example = verdict.example;
  const MachineShape& shape = example.program()->image.shape;
  settings.compile.convention = example.program()->map.convention;
  settings.compile.machine = {.word = shape.word, .memory = shape.memory};
  settings.startAt = verdict.step;
  if (verdict.error) {
    settings.finding = verdict.error;
    settings.finding->pc = verdict.pc;
    settings.finding->message =
        format("{}: {}", settings.compile.convention->cite(verdict.line), verdict.error->message);
  }
  Input input = Input::ofText(example.test.input);
  Output printed = Output::discarding();
  return recordView(example.compiled, *example.source, settings, input, printed).page;
}

}  // namespace c488
