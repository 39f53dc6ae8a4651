#include "driver/inspect/states/kernel_program.h"

namespace c488::oz {

KernelForm kernelFormOf(const SourceText& source, std::string_view dialect, CompileOptions options) {
  KernelForm form;
  options.traces = {.kernel = &form.listing};
  const CompileResult compiled = compile(source, dialect, options);
  if (!compiled.program) form.errors = {compiled.diagnostics.back()};
  return form;
}

OzProgram compileSteps(KernelForm& form, const SourceText& source, std::string_view dialect) {
  if (!form.errors.empty()) return nullptr;
  const auto text = std::make_shared<SourceText>(source.name() + " (kernel)", form.listing.text);
  CompileOptions options;
  options.oz.marksSteps = true;
  const CompileResult compiled = compileWithoutAdvice(dialectNamed(dialect).value(), *text, options);
  if (compiled.program) return std::get<OzProgram>(*compiled.program);
  form.errors = compiled.diagnostics;
  for (Diagnostic& error : form.errors) error.source = text;
  return nullptr;
}

}  // namespace c488::oz
