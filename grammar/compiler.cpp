#include "grammar/compiler.h"

#include <algorithm>

#include "machine/text/format.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

using Patience = Diagnostics::Patience;

std::vector<Dialect> allDialects() {
  std::vector<Dialect> dialects = builtDialects();
  dialects.insert(dialects.end(), {imageDialect(), dumpDialect()});
  return dialects;
}

std::vector<std::string_view> othersWithKeyword(const Dialect& dialect, std::string_view word) {
  std::vector<std::string_view> names;
  for (const Dialect& other : builtDialects()) {
    const auto keywords = other.keywords();
    if (std::find(keywords.begin(), keywords.end(), word) == keywords.end()) continue;
    if (other.name == dialect.name) return {};
    names.push_back(other.name);
  }
  return names;
}

CompileResult compileAs(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                        Patience patience = Patience::AllErrors) {
  Diagnostics diagnostics(source, patience);
  diagnostics.dialectsWithKeyword = [&](std::string_view word) { return othersWithKeyword(dialect, word); };
  CompileResult result{dialect.name, std::nullopt, {}};
  try {
    result.program = dialect.compile({source, options, diagnostics});
  } catch (const CompilationStopped&) {
    result.program.reset();
  }
  result.diagnostics = diagnostics.take();
  return result;
}

struct Candidate {
  Dialect dialect;
  int evidence;
  /// Where its first syntax error is.
  SourceOffset parsedTo = 0;

  static constexpr SourceOffset toTheEnd = UINT32_MAX;
  /// Text that parses is the best evidence.
  auto rank() const { return std::tuple(parsedTo == toTheEnd, evidence, parsedTo); }
};

SourceOffset parsedTo(const CompileResult& result) {
  for (const Diagnostic& diagnostic : result.diagnostics) {
    if (diagnostic.code == nameOf(ErrorCode::Syntax)) return diagnostic.span->begin;
  }
  return Candidate::toTheEnd;
}

std::vector<Candidate> likeliestFirst(const SourceText& source) {
  const Sample sample = Sample::of(source.text());
  std::vector<Candidate> candidates;
  for (const Dialect& dialect : builtDialects()) {
    const int evidence = dialect.evidence != nullptr ? dialect.evidence(sample) : sample.count(dialect.keywords());
    const bool isNamedSo = source.name().ends_with(format(".{}", dialect.name));
    candidates.push_back({dialect, isNamedSo ? std::max(evidence, 0) : evidence});
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& left, const Candidate& right) { return left.evidence > right.evidence; });
  while (candidates.size() > 1 && candidates.back().evidence < 0) candidates.pop_back();
  return candidates;
}

// The keywords nearly always put the right dialect first, so a valid program is compiled once.
CompileResult detect(const SourceText& source, const CompileOptions& options) {
  std::vector<Candidate> candidates = likeliestFirst(source);
  if (candidates.empty() || looksLikeImage(source.text())) return compileAs(imageDialect(), source, options);

  CompileOptions quiet = options;
  quiet.traces = {};
  quiet.feedsQueries = false;
  const bool traces = options.traces != quiet.traces;
  for (Candidate& candidate : candidates) {
    CompileResult result = compileAs(candidate.dialect, source, quiet, Patience::FirstSyntaxError);
    if (result.program) return traces ? compileAs(candidate.dialect, source, options) : std::move(result);
    // Asked only now, so that a valid program is not searched for a dump.
    if (&candidate == candidates.data() && looksLikeTranscript(source.text()))
      return compileAs(dumpDialect(), source, options);
    candidate.parsedTo = parsedTo(result);
  }

  const auto best =
      std::max_element(candidates.begin(), candidates.end(),
                       [&](const Candidate& left, const Candidate& right) { return left.rank() < right.rank(); });
  CompileResult result = compileAs(best->dialect, source, options);
  if (!result.program)
    result.diagnostics.back().note(format("this file was read as {}; --dialect=NAME chooses another", result.dialect));
  return result;
}

}  // namespace

std::vector<std::string_view> dialectNames() {
  std::vector<std::string_view> names;
  for (const Dialect& dialect : allDialects()) names.push_back(dialect.name);
  return names;
}

CompileResult compile(const SourceText& source, std::string_view dialect, const CompileOptions& options) {
  const auto named = dialectNamed(dialect);
  return named ? compileAs(*named, source, options) : detect(source, options);
}

std::optional<Dialect> dialectNamed(std::string_view name) {
  for (const Dialect& dialect : allDialects()) {
    if (dialect.name == name) return dialect;
  }
  return std::nullopt;
}

}  // namespace c488
