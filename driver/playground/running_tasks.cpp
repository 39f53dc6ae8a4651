// The tasks that run something.

#include "driver/inspect/difference/difference_view.h"
#include "driver/inspect/observed_run.h"
#include "driver/inspect/states/states_run.h"
#include "driver/playground/page_run.h"
#include "driver/playground/tasks.h"
#include "driver/run/usage_error.h"
#include "driver/testing/conventions/example_view.h"

namespace c488::playground {
namespace {

RunResult printing(Exchange& exchange, const SourceText& source, const PrintingRun::Run& run) {
  PrintingRun printingRun(exchange.runSettings(), exchange.input(), exchange.print);
  RunResult result = printingRun.perform(run);
  if (const auto cut = printingRun.cut()) exchange.report(*cut, source);
  return result;
}

RunResult runAndPrint(Exchange& exchange, const Program& program, const SourceText& source, Auditing auditing) {
  return printing(exchange, source, [&](const RunSettings& settings, const Streams& streams) {
    return runObserved(program, source, settings, {auditing}, streams);
  });
}

void addPage(Exchange& exchange, const CompileResult& compiled, const SourceText& source, const ViewSettings& settings,
             Input& input) {
  Output nowhere = Output::discarding();
  exchange.reply["page"] = recordView(compiled, source, settings, input, nowhere).page;
}

void withVerdict(Exchange& exchange, const std::function<void(const DesignVerdict&)>& use) {
  const std::shared_ptr<const Convention> design = exchange.readDesign(WordSize::Bits16);
  if (!design) return;
  const DesignVerdict verdict = ConventionTester(detectDialect, {}).test(*design);
  if (verdict.error) exchange.report({ExitStatus::CompileError, {*verdict.error}}, exchange.document(Document::Design));
  use(verdict);
}

CompileResult loadTranscript(Exchange& exchange, MapDetail detail) {
  CompileResult compiled = exchange.compile(Document::Transcript, detail);
  if (!compiled.program) return compiled;
  const auto* code = std::get_if<MachineProgram>(&*compiled.program);
  if (code == nullptr || code->hasSideTable()) {
    throw UsageError(
        format("this is a program in the {} dialect, not a transcript, assembly or an image", compiled.dialect));
  }
  return compiled;
}

/// A transcript is audited as it always is. Other code is audited as under `--audit`.
Auditing auditingOf(const CompileResult& code) {
  return code.dialect == dumpDialectName ? Auditing::DumpsOnly : Auditing::Always;
}

CodeUnderTest withItsSource(Exchange& exchange, const CompileResult& code) {
  return {*code.program, exchange.document(Document::Transcript), exchange.document(Document::Source)};
}

AgainstResult compareWithSource(Exchange& exchange, const CompileResult& code, Input& input, AgainstSettings settings) {
  settings.run = exchange.runSettings();
  settings.auditing = auditingOf(code);
  AgainstResult result = runAgainstSource(
      withItsSource(exchange, code), settings, input,
      [&](const Diagnostic& diagnostic, const SourceText& text) { exchange.report(diagnostic, text); });
  exchange.setStatus(result.status);
  exchange.reply["verdict"] = result.agreement;
  return result;
}

}  // namespace

void run(Exchange& exchange) {
  const CompileResult compiled = exchange.compile(Document::Program);
  const SourceText& source = exchange.document(Document::Program);
  if (compiled.program) exchange.report(runAndPrint(exchange, *compiled.program, source, Auditing::DumpsOnly), source);
}

void runStates(Exchange& exchange) {
  const CompileResult compiled = exchange.compile(Document::Program);
  if (!compiled.program) return;
  if (!std::holds_alternative<OzProgram>(*compiled.program))
    throw UsageError(format("execution states are for Oz, not the {} dialect", compiled.dialect));
  const SourceText& source = exchange.document(Document::Program);
  oz::KernelForm kernel = oz::kernelFormOf(source, compiled.dialect, exchange.options());
  const OzProgram steps = oz::compileSteps(kernel, source, compiled.dialect);
  if (!steps) return exchange.report({ExitStatus::CompileError, kernel.errors}, source);
  const auto run = [&](const RunSettings& settings, const Streams& streams) {
    return oz::runStates(kernel.listing, *steps, source, settings, TextForm::Text, streams);
  };
  exchange.report(printing(exchange, source, run), source);
}

void view(Exchange& exchange) {
  const CompileResult compiled = exchange.compile(Document::Program, MapDetail::Listing);
  if (!compiled.program) return;
  Input input = exchange.input();
  addPage(exchange, compiled, exchange.document(Document::Program), {exchange.options(), exchange.runSettings()},
          input);
}

void testDesign(Exchange& exchange) {
  withVerdict(exchange, [&](const DesignVerdict& verdict) {
    exchange.reply["verdict"] = verdict.summary;
    if (verdict.example.program() != nullptr) exchange.reply["example"] = verdict.example.source->text();
  });
}

void viewDesign(Exchange& exchange) {
  withVerdict(exchange, [&](const DesignVerdict& verdict) {
    if (verdict.example.program() != nullptr)
      exchange.reply["page"] = pageOfExample(verdict, {.run = exchange.runSettings()});
  });
}

void audit(Exchange& exchange) {
  const CompileResult code = loadTranscript(exchange, MapDetail::Faults);
  if (!code.program) return;
  const SourceText& text = exchange.document(Document::Transcript);
  const RunResult alone = runAndPrint(exchange, *code.program, text, auditingOf(code));
  Input input = exchange.input();
  // A comparison that runs the code reports its findings and its fault too.
  if (exchange.isBlank(Document::Source) ||
      !compareWithSource(exchange, code, input, {.findsDifference = false}).hasRun)
    exchange.report(alone, text);
}

void viewTranscript(Exchange& exchange) {
  const CompileResult code = loadTranscript(exchange, MapDetail::Listing);
  if (!code.program) return;
  ViewSettings settings{exchange.options(), exchange.runSettings(), auditingOf(code)};
  Input input = exchange.input();
  if (!exchange.isBlank(Document::Source)) {
    const AgainstResult result = compareWithSource(exchange, code, input, {.findsDifference = true});
    if (!result.hasRun) return;
    settings = openedAtDifference(settings, result, withItsSource(exchange, code), input);
  }
  addPage(exchange, code, exchange.document(Document::Transcript), settings, input);
}

}  // namespace c488::playground
