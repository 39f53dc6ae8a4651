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

RunResult runAndPrint(Request& request, const Program& program, const SourceText& source, RunSettings settings,
                      Auditing auditing) {
  return PrintingRun(std::move(settings), request.input(), request.print)
      .perform([&](const RunSettings& limited, const Streams& streams) {
        return runObserved(program, source, limited, {auditing}, streams);
      });
}

void addPage(Request& request, const CompileResult& compiled, const SourceText& source, const ViewSettings& settings,
             Input& input) {
  Output shownInPage = Output::discarding();
  request.reply["page"] = recordView(compiled, source, settings, input, shownInPage).page;
}

void withVerdict(Request& request, const std::function<void(const DesignVerdict&)>& use) {
  if (request.isBlank(Document::Design)) throw UsageError("the design is empty; the examples have some to start from");
  const std::shared_ptr<const Convention> design = request.readDesign(WordSize::Bits16);
  if (!design) return;
  const DesignVerdict verdict = ConventionTester(detectDialect, {}).test(*design);
  if (verdict.error) request.report({ExitStatus::CompileError, {*verdict.error}}, request.document(Document::Design));
  use(verdict);
}

CompileResult loadTranscript(Request& request, MapDetail detail) {
  CompileResult compiled = request.compile(Document::Transcript, detail);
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

CodeUnderTest withItsSource(Request& request, const CompileResult& code) {
  return {*code.program, request.document(Document::Transcript), request.document(Document::Source)};
}

AgainstResult compareWithSource(Request& request, const CompileResult& code, Input& input, bool findsDifference) {
  AgainstResult result = runAgainstSource(
      withItsSource(request, code),
      {.run = request.runSettings(), .auditing = auditingOf(code), .findsDifference = findsDifference}, input,
      [&](const Diagnostic& diagnostic, const SourceText& text) { request.report(diagnostic, text); });
  request.setStatus(result.status);
  request.reply["verdict"] = result.agreement;
  return result;
}

}  // namespace

void run(Request& request) {
  const CompileResult compiled = request.compile(Document::Program);
  const SourceText& source = request.document(Document::Program);
  if (compiled.program)
    request.report(runAndPrint(request, *compiled.program, source, request.runSettings(), Auditing::DumpsOnly), source);
}

void runStates(Request& request) {
  const CompileResult compiled = request.compile(Document::Program);
  if (!compiled.program) return;
  if (!std::holds_alternative<OzProgram>(*compiled.program))
    throw UsageError(format("execution states are for Oz, not the {} dialect", compiled.dialect));
  const SourceText& source = request.document(Document::Program);
  oz::KernelForm kernel = oz::kernelFormOf(source, compiled.dialect, request.options());
  const OzProgram steps = oz::compileSteps(kernel, source, compiled.dialect);
  if (!steps) return request.report({ExitStatus::CompileError, kernel.errors}, source);
  PrintingRun run(request.runSettings(), request.input(), request.print);
  request.report(run.perform([&](const RunSettings& settings, const Streams& streams) {
    return oz::runStates(kernel.listing, *steps, source, settings, TextForm::Text, streams);
  }),
                 source);
}

void view(Request& request) {
  const CompileResult compiled = request.compile(Document::Program, MapDetail::Listing);
  if (!compiled.program) return;
  Input input = request.input();
  addPage(request, compiled, request.document(Document::Program), {request.options(), request.runSettings()}, input);
}

void testDesign(Request& request) {
  withVerdict(request, [&](const DesignVerdict& verdict) {
    request.reply["verdict"] = verdict.summary;
    if (verdict.example.program() != nullptr) request.reply["example"] = verdict.example.source->text();
  });
}

void viewDesign(Request& request) {
  withVerdict(request, [&](const DesignVerdict& verdict) {
    if (verdict.example.program() != nullptr)
      request.reply["page"] = pageOfExample(verdict, {.run = request.runSettings()});
  });
}

void audit(Request& request) {
  const CompileResult code = loadTranscript(request, MapDetail::Faults);
  if (!code.program) return;
  const SourceText& text = request.document(Document::Transcript);
  const RunResult alone = runAndPrint(request, *code.program, text, request.runSettings(), auditingOf(code));
  // The comparison reports the findings and the fault of its own run.
  if (request.isBlank(Document::Source)) return request.report(alone, text);
  Input input = request.input();
  compareWithSource(request, code, input, false);
}

void viewTranscript(Request& request) {
  const CompileResult code = loadTranscript(request, MapDetail::Listing);
  if (!code.program) return;
  ViewSettings settings{request.options(), request.runSettings(), auditingOf(code)};
  Input input = request.input();
  if (!request.isBlank(Document::Source)) {
    const AgainstResult result = compareWithSource(request, code, input, true);
    if (!result.hasRun) return;
    settings = openedAtDifference(settings, result, withItsSource(request, code), input);
  }
  addPage(request, code, request.document(Document::Transcript), settings, input);
}

}  // namespace c488::playground
