#pragma once

#include "grammar/compiler.h"

// One source, compiled under several calling conventions.

namespace c488 {

struct UnderConvention {
  const Convention* convention;
  /// A program may not fit the machine under every convention.
  CompileResult compiled;

  const MachineProgram* program() const {
    return compiled.program ? &std::get<MachineProgram>(*compiled.program) : nullptr;
  }
};

/// The built-in ones, and then the chosen one if it is a user's.
std::vector<UnderConvention> compileUnderEach(const SourceText& source, std::string_view dialect,
                                              CompileOptions options);

/// Under one convention for each order of arguments, since another compiler may take either. If the source has errors,
/// there is only the first.
std::vector<CompileResult> compileInBothOrders(const SourceText& source, std::string_view dialect,
                                               CompileOptions options);

}  // namespace c488
