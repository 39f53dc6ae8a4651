#pragma once

#include "codegen/kernel/listing.h"
#include "grammar/compiler.h"

// An Oz program's kernel form, as text and as code.

namespace c488::oz {

struct KernelForm {
  KernelListing listing;
  /// Empty unless there is no such form.
  std::vector<Diagnostic> errors;
};

/// Of a text that compiles as this dialect.
KernelForm kernelFormOf(const SourceText& source, std::string_view dialect, CompileOptions options);

/// Compiles the listing as any program is, but with a `step` before each statement. Null after adding to the errors.
OzProgram compileSteps(KernelForm& form, const SourceText& source, std::string_view dialect);

}  // namespace c488::oz
