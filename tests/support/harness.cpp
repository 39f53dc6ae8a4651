#include "tests/support/harness.h"

#include "codegen/emitter.h"
#include "codegen/listing.h"

namespace c488::testing {

Compiled::Compiled(const Convention* design, std::string text, const std::vector<std::string>& arguments,
                   MapDetail detail)
    : options(parseOptions(arguments)), source(std::make_unique<SourceText>("test", std::move(text))) {
  options.compile.detail = detail;
  if (design != nullptr) options.compile.convention = design;
  result = compile(*source, options.dialect, options.compile);
}

const MachineProgram& Compiled::program() const {
  if (!result.program)
    throw std::runtime_error(result.diagnostics.front().message + " in\n" + excerpt(source->text(), 4000));
  return std::get<MachineProgram>(*result.program);
}

std::string Compiled::listing() const {
  std::string text;
  Output output = Output::into(text);
  writeListing(
      program(), [&](SourceOffset offset) { return excerpt(source->line(source->lineOf(offset))); }, output);
  output.flush();
  return text;
}

std::string Compiled::instructions() const {
  const std::vector<Word>& words = program().image.segments.front().words;
  std::string text;
  for (Address address = 0; address < std::ssize(words);) {
    const Instruction instruction = decode(words, address).value();
    text += (address > 0 ? "; " : "") + spell(instruction, program().image.shape.word);
    address += instruction.length();
  }
  return text;
}

std::string Compiled::codes() const {
  std::string text;
  for (const Diagnostic& each : result.diagnostics)
    text += format("{}{}:{}", text.empty() ? "" : " ", each.code, source->lineOf(each.span->begin));
  return text;
}

Outcome execute(std::string text, const std::vector<std::string>& arguments, std::string input) {
  return execute(Compiled(std::move(text), arguments, MapDetail::Faults), std::move(input));
}

Outcome execute(const Compiled& compiled, std::string input) {
  Outcome outcome;
  std::vector<Diagnostic> diagnostics = compiled.result.diagnostics;
  if (compiled.result.program) {
    Input in = Input::ofText(std::move(input));
    Output out = Output::into(outcome.output);
    const RunResult result = runObserved(*compiled.result.program, *compiled.source, runSettings(compiled.options),
                                         observers(compiled.options), {in, out, out});
    out.flush();
    diagnostics.insert(diagnostics.end(), result.diagnostics.begin(), result.diagnostics.end());
  }
  Output report = Output::into(outcome.report);
  for (const Diagnostic& diagnostic : diagnostics) {
    if (outcome.code.empty() && diagnostic.severity != Severity::Warning) outcome.code = diagnostic.code;
    Reporter(report, compiled.options.diagnostics, false).report(diagnostic, *compiled.source);
  }
  report.flush();
  return outcome;
}

std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int index = 0; index < count; ++index) all += text;
  return all;
}

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace c488::testing
