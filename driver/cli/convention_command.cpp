#include "driver/cli/convention_command.h"

#include "driver/cli/settings.h"
#include "driver/cli/terminal_console.h"
#include "driver/testing/conventions/example_view.h"

namespace c488 {
namespace {

void viewExample(const DesignVerdict& verdict, const Options& options, Channels& channels) {
  const std::string page = pageOfExample(verdict, viewSettings(options));
  channels.writeWhole(options.paths.view, [&](Output& file) { file.write(page); });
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
