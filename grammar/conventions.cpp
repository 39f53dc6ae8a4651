#include "grammar/conventions.h"

#include <stdexcept>

#include "grammar/convention/convention_parser.h"
#include "machine/text/format.h"

namespace c488 {
namespace embedded {
// The build copies the files of codegen/conventions/ into the program.
std::string_view saved_display_conv();
std::string_view static_link_conv();
std::string_view caller_cleanup_conv();
std::string_view split_frame_conv();
}  // namespace embedded

namespace {

ConventionResult readTables(const SourceText& source, WordSize word, bool isTrusted) {
  const CompileOptions options{.machine = {.word = word}};
  Diagnostics diagnostics(source);
  const Compilation compilation{source, options, diagnostics};
  ConventionResult result;
  try {
    ConventionReader reader(compilation, isTrusted);
    parseConvention(compilation, reader);
    result.convention = reader.finish();
  } catch (const CompilationStopped&) {
    result.convention.reset();
  }
  result.diagnostics = diagnostics.take();
  for (Diagnostic& each : result.diagnostics) {
    if (each.severity == Severity::Error) each.code = nameOf(ErrorCode::Convention);
  }
  return result;
}

template <std::string_view (*text)()>
const Convention* readOnce(std::string_view name) {
  static const std::shared_ptr<const Convention> convention =
      readTables(SourceText(std::string(name), std::string(text())), WordSize::Bits16, true).convention;
  if (!convention) throw std::logic_error(format("codegen/conventions/{}.conv has an error", name));
  return convention.get();
}

}  // namespace

ConventionResult readConvention(const SourceText& source, WordSize word) { return readTables(source, word, false); }

const Convention* builtInConvention(std::string_view name) {
  using namespace embedded;
  constexpr std::array readers{readOnce<saved_display_conv>, readOnce<static_link_conv>, readOnce<caller_cleanup_conv>,
                               readOnce<split_frame_conv>};
  const auto* found = std::find(builtInConventionNames.begin(), builtInConventionNames.end(), name);
  return found == builtInConventionNames.end() ? nullptr : readers.at(found - builtInConventionNames.begin())(name);
}

std::array<const Convention*, builtInConventionNames.size()> allConventions() {
  std::array<const Convention*, builtInConventionNames.size()> all{};
  std::transform(builtInConventionNames.begin(), builtInConventionNames.end(), all.begin(), builtInConvention);
  return all;
}

}  // namespace c488
