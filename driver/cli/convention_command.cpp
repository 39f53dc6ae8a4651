#include "driver/cli/convention_command.h"

#include "driver/cli/settings.h"
#include "driver/cli/terminal_console.h"
#include "driver/testing/conventions/convention_test.h"

namespace c488 {
namespace {

void viewExample(const DesignVerdict& verdict, const Options& options, Channels& channels) {
  const DesignExample& example = verdict.example;
  const MachineShape& shape = example.program()->image.shape;
  ViewSettings settings = viewSettings(options);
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
  const View view = recordView(example.compiled, *example.source, settings, input, printed);
  channels.writeWhole(options.paths.view, [&](Output& file) { file.write(view.page); });
}

void debugExample(const DesignVerdict& verdict, const Options& options, Channels& channels) {
  const DesignExample& example = verdict.example;
  DebugSettings settings = debugSettings(options);
  settings.startAt = verdict.step;
  Input input = Input::ofText(example.test.input);
  channels.flush();
  TerminalConsole console(channels);
  debug(*example.program(), *example.source, settings, &input, console);
}

}  // namespace

ExitStatus runConventionTest(const Options& options, Channels& channels) {
  protectSources(options.paths, {});
  // A built-in convention is put to the same test as any other.
  Convention design = *options.compile.convention;
  design.isTrusted = false;
  const DesignVerdict verdict = ConventionTester(options.dialect, options.compile).test(design);

  const SourceText file(design.origin, design.text);
  channels.errors();
  if (verdict.error) channels.report(*verdict.error, file.name(), &file);
  channels.output().write(verdict.summary);
  if (verdict.example.program() != nullptr && options.views()) viewExample(verdict, options, channels);
  if (verdict.example.program() != nullptr && options.debugs()) debugExample(verdict, options, channels);
  return verdict.error ? ExitStatus::CompileError : ExitStatus::Fine;
}

}  // namespace c488
