#include "driver/inspect/compare/each_convention.h"

namespace c488 {

std::vector<UnderConvention> compileUnderEach(const SourceText& source, std::string_view dialect,
                                              CompileOptions options) {
  std::vector<UnderConvention> results;
  options.detail = MapDetail::Listing;
  const auto builtIn = allConventions();
  std::vector<const Convention*> conventions(builtIn.begin(), builtIn.end());
  if (options.convention != nullptr && !options.convention->isTrusted) conventions.push_back(options.convention);
  for (const Convention* convention : conventions) {
    options.convention = convention;
    results.push_back({convention, compile(source, dialect, options)});
  }
  return results;
}

std::vector<CompileResult> compileInBothOrders(const SourceText& source, std::string_view dialect,
                                               CompileOptions options) {
  std::vector<CompileResult> results;
  for (const std::string_view name : {"saved-display", "split-frame"}) {
    options.convention = builtInConvention(name);
    CompileResult compiled = compile(source, results.empty() ? dialect : results.front().dialect, options);
    const bool isValid = compiled.program.has_value();
    if (isValid || results.empty()) results.push_back(std::move(compiled));
    if (!isValid) break;
  }
  return results;
}

}  // namespace c488
