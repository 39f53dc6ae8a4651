#include "driver/inspect/compare/each_convention.h"

namespace c488 {

std::vector<UnderConvention> compileUnderEach(const SourceText& source, std::string_view dialect,
                                              CompileOptions options) {
  std::vector<UnderConvention> results;
  options.detail = MapDetail::Listing;
  for (const Convention* convention : allConventions()) {
    options.convention = convention;
    results.push_back({convention, compile(source, dialect, options)});
  }
  return results;
}

std::vector<CompileResult> compileInBothOrders(const SourceText& source, std::string_view dialect,
                                               CompileOptions options) {
  std::vector<CompileResult> results;
  for (const Convention* convention : {&savedDisplayConvention(), &splitFrameConvention()}) {
    options.convention = convention;
    CompileResult compiled = compile(source, results.empty() ? dialect : results.front().dialect, options);
    const bool isValid = compiled.program.has_value();
    if (isValid || results.empty()) results.push_back(std::move(compiled));
    if (!isValid) break;
  }
  return results;
}

}  // namespace c488
