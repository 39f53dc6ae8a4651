#include "grammar/compiler.h"

#include <algorithm>
#include <compare>
#include <utility>

#include "grammar/advice/repair_search.h"
#include "grammar/advice/slips.h"
#include "grammar/inserts.h"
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
    result.program = dialect.compile({source, options, diagnostics, dialect.name});
  } catch (const CompilationStopped&) {
    result.program.reset();
  }
  result.diagnostics = diagnostics.take();
  return result;
}

CompileResult compileWithAdvice(const Dialect& dialect, const SourceText& source, const CompileOptions& options) {
  CompileResult result = compileAs(dialect, source, options);
  if (!result.program && dialect.spellings != nullptr)
    result.diagnostics = advice::searchForRepairs(dialect, source, options, std::move(result.diagnostics)).diagnostics;
  return result;
}

/// How likely a dialect is, before any repairs. More is likelier, and a field counts only if those above it are equal.
struct Likelihood {
  bool isNamed;
  /// Text that parses is good evidence, unless it has none of the keywords: `{Show F(1)}` is a scope with two calls.
  bool parsesWithKeywords;
  int evidence;
  SourceOffset parsedTo;

  auto operator<=>(const Likelihood&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

/// How far a text is from a dialect, once it has been repaired. Less is nearer, field by field in the same way.
struct Distance {
  int repairCost;
  std::size_t diagnostics;
  /// Greater the earlier the first syntax error is.
  SourceOffset unparsed;

  auto operator<=>(const Distance&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

struct Candidate {
  Dialect dialect;
  int evidence;
  /// The file's name ends with the dialect's, as in `.oz`.
  bool isNamed;
  /// Where its first syntax error is.
  SourceOffset parsedTo = 0;
  /// Its errors with their advice, once its repairs have been searched for.
  std::vector<Diagnostic> advised = {};

  static constexpr SourceOffset toTheEnd = UINT32_MAX;
  Likelihood likelihood() const { return {isNamed, parsedTo == toTheEnd && evidence > 0, evidence, parsedTo}; }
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
    const bool isNamedSo = hasSuffix(source.name(), format(".{}", dialect.name));
    candidates.push_back({dialect, isNamedSo ? std::max(evidence, 0) : evidence, isNamedSo});
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Candidate& left, const Candidate& right) { return left.evidence > right.evidence; });
  while (candidates.size() > 1 && candidates.back().evidence < 0) candidates.pop_back();
  return candidates;
}

// One stray keyword can make the wrong year the likeliest, so its neighbours are tried too: the right one needs the
// fewest repairs.
Candidate nearestDialect(std::vector<Candidate> candidates, const SourceText& source, const CompileOptions& options) {
  // One such keyword can count twice: for the wrong year, and as missing from the right one.
  constexpr int keywordsInDoubt = 2;
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::likelihood);
  Candidate likeliest = candidates.front();
  if (likeliest.isNamed || likeliest.parsedTo == Candidate::toTheEnd || likeliest.dialect.evidence != nullptr)
    return likeliest;
  const auto distance = [&](Candidate& candidate) -> Distance {
    using advice::SearchResult;
    constexpr Distance farFetched{SearchResult::beyondRepair, 0, 0};
    if (candidate.dialect.evidence != nullptr || candidate.evidence < likeliest.evidence - keywordsInDoubt)
      return farFetched;
    const auto [diagnostics, cost] = advice::searchForRepairs(
        candidate.dialect, source, options, compileAs(candidate.dialect, source, options).diagnostics);
    candidate.advised = diagnostics;
    // Enough repairs would turn any year into any other, so a year that stops sooner is allowed one repair.
    if (cost == SearchResult::beyondRepair ||
        (candidate.parsedTo < likeliest.parsedTo && cost > SearchResult::guessCost))
      return farFetched;
    return {cost, diagnostics.size(), Candidate::toTheEnd - candidate.parsedTo};
  };
  std::vector<Distance> distances;
  distances.reserve(candidates.size());
  for (Candidate& candidate : candidates) distances.push_back(distance(candidate));
  return candidates[std::ranges::min_element(distances) - distances.begin()];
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

  const Candidate nearest = nearestDialect(candidates, source, quiet);
  // The search is most of the time that an error takes, so it is made again only if the options could change it.
  CompileResult result = nearest.advised.empty() || traces || options.feedsQueries
                             ? compileWithAdvice(nearest.dialect, source, options)
                             : CompileResult{nearest.dialect.name, std::nullopt, nearest.advised};
  if (!result.program)
    result.diagnostics.back().note(
        format("this file was read as {0}; --dialect=NAME or a line `% dialect: {0}` settles that", result.dialect));
  return result;
}

/// The name in a line `% dialect: NAME`, near the top.
std::optional<Span> declaredDialect(const SourceText& source) {
  // Room for a heading of comments, without a search through every long program.
  constexpr std::size_t reach = 4096;
  constexpr std::string_view key = "dialect:";
  const std::string_view top = source.text().substr(0, reach);
  for (std::size_t at = top.find(key); at != std::string_view::npos; at = top.find(key, at + 1)) {
    const std::string_view line = source.line(source.lineOf(static_cast<SourceOffset>(at)));
    const std::size_t column = top.data() + at - line.data();
    if (trimmed(line.substr(0, column)) == "%") return source.spanOf(trimmed(line.substr(column + key.size())));
  }
  return std::nullopt;
}

/// Whether something says that the file is no program in a year's language.
bool isOfAnotherKind(const SourceText& source) {
  return looksLikeImage(source.text()) || looksLikeTranscript(source.text()) || hasSuffix(source.name(), ".oz") ||
         hasSuffix(source.name(), ".asm");
}

CompileResult compileAndWarn(const std::optional<Dialect>& named, const SourceText& source,
                             const CompileOptions& options) {
  CompileResult result = named ? compileWithAdvice(*named, source, options) : detect(source, options);
  if (const auto used = dialectNamed(result.dialect); used && used->spellings != nullptr)
    advice::warnOfSlips(*used, source, options, result.diagnostics);
  return result;
}

// A text that inserts a file needs no detecting.
CompileResult compileWithInserts(const std::optional<Dialect>& named, const SourceText& source,
                                 const CompileOptions& options) {
  const std::optional<Dialect> dialect = !mayInsert(source) ? std::nullopt
                                         : named            ? named
                                                            : dialectNamed(ozDialectName);
  const JoinedText joined = dialect ? joinInserts(*dialect, source, *options.oz.files) : JoinedText{};
  if (!dialect || (!joined.source && joined.diagnostics.empty())) return compileAndWarn(named, source, options);
  CompileResult result =
      joined.source ? compileAndWarn(dialect, *joined.source, options) : CompileResult{dialect->name, {}, {}};
  for (Diagnostic& diagnostic : result.diagnostics) diagnostic.source = joined.source;
  result.diagnostics.insert(result.diagnostics.begin(), joined.diagnostics.begin(), joined.diagnostics.end());
  return result;
}

CompileOptions withConvention(CompileOptions options) {
  if (options.convention == nullptr) options.convention = defaultConvention();
  return options;
}

}  // namespace

std::vector<std::string_view> dialectNames() {
  std::vector<std::string_view> names;
  for (const Dialect& dialect : allDialects()) names.push_back(dialect.name);
  return names;
}

CompileResult compile(const SourceText& source, std::string_view dialect, const CompileOptions& given) {
  const CompileOptions options = withConvention(given);
  std::optional<Dialect> named = dialectNamed(dialect);
  const std::optional<Span> declared = named ? std::nullopt : declaredDialect(source);
  if (declared && !looksLikeTranscript(source.text())) named = dialectNamed(source.text(*declared));
  const bool isUnknown = declared && !dialectNamed(source.text(*declared));
  if (!named && !options.usualDialect.empty() && !isOfAnotherKind(source)) named = dialectNamed(options.usualDialect);
  CompileResult result = compileWithInserts(named, source, options);
  if (isUnknown) {
    result.diagnostics.insert(result.diagnostics.begin(), {Severity::Warning, nameOf(ErrorCode::Comment), declared,
                                                           format("there is no dialect {}, so this file is read as {}",
                                                                  source.quote(*declared), result.dialect)});
  }
  return result;
}

CompileResult compileWithoutAdvice(const Dialect& dialect, const SourceText& source, const CompileOptions& options) {
  return compileAs(dialect, source, withConvention(options), Patience::FirstSyntaxError);
}

std::optional<Dialect> dialectNamed(std::string_view name) {
  for (const Dialect& dialect : allDialects()) {
    if (dialect.name == name) return dialect;
  }
  return std::nullopt;
}

}  // namespace c488
