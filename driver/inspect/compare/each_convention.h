#pragma once

#include "driver/cli/options.h"
#include "grammar/compiler.h"

namespace c488 {

/// The program under one calling convention.
struct Variant {
  const Convention* convention;
  /// It may not fit the machine under every convention.
  CompileResult compiled;

  const MachineProgram* program() const {
    return compiled.program ? &std::get<MachineProgram>(*compiled.program) : nullptr;
  }
};

inline std::vector<Variant> compileVariants(const SourceText& source, std::string_view dialect,
                                            const Options& options) {
  std::vector<Variant> variants;
  CompileOptions each = options.compile;
  each.detail = MapDetail::Listing;
  for (const Convention* convention : allConventions()) {
    each.convention = convention;
    variants.push_back({convention, compile(source, dialect, each)});
  }
  return variants;
}

}  // namespace c488
