#include "semantics/diagnostics.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {

Diagnostic& Diagnostics::error(ErrorCode code, Span span, std::string message) {
  if (patience_ == Patience::Deaf || isOnLineOfSyntaxError(span.begin)) return dropped_ = {};
  if (errors_ == maxErrorsSought) throw CompilationStopped{};
  ++errors_;
  return all_.emplace_back(Diagnostic{Severity::Error, nameOf(code), span, std::move(message)});
}

Diagnostic& Diagnostics::warning(std::string_view code, Span span, std::string message) {
  if (isOnLineOfSyntaxError(span.begin) || ++warnings_ > maxErrors) return dropped_ = {};
  return all_.emplace_back(Diagnostic{Severity::Warning, code, span, std::move(message)});
}

Diagnostic& Diagnostics::syntaxError(Span span, std::string message) {
  Diagnostic& diagnostic = error(ErrorCode::Syntax, span, std::move(message));
  diagnostic.stopsParser = true;
  if (patience_ == Patience::FirstSyntaxError) throw CompilationStopped{};
  if (!isOnLineOfSyntaxError(span.begin)) {
    std::string_view line = source_.line(source_.lineOf(span.begin));
    garbled_ = {source_.spanOf(line).begin, source_.spanOf(line).end + 1};
    while (!line.empty()) garbledWords_.insert(takeWord(line));
  }
  return diagnostic;
}

void Diagnostics::stop(ErrorCode code, Span span, std::string message) {
  ++errors_;
  if (patience_ != Patience::Deaf) all_.push_back({Severity::Error, nameOf(code), span, std::move(message)});
  throw CompilationStopped{};
}

Diagnostic& Diagnostics::firstError() { return *std::ranges::find(all_, Severity::Error, &Diagnostic::severity); }

// The first error of each code is always shown, so that a flood of one mistake does not hide another.
void Diagnostics::dropExcessErrors() {
  std::unordered_set<std::string_view> unseen;
  for (const Diagnostic& each : all_) {
    if (each.severity == Severity::Error) unseen.insert(each.code);
  }
  const Span last = *all_.back().span;
  auto repeatsAllowed = maxErrors - std::ssize(unseen);
  std::erase_if(all_, [&](const Diagnostic& each) {
    return each.severity == Severity::Error && unseen.erase(each.code) == 0 && repeatsAllowed-- <= 0;
  });
  all_.push_back({Severity::Error, nameOf(ErrorCode::Limit), last,
                  format("there are {}{} errors, but the limit on errors shown is {}",
                         errors_ >= maxErrorsSought ? "at least " : "", errors_, maxErrors)});
}

std::vector<Diagnostic> Diagnostics::take() {
  if (errors_ > maxErrors) dropExcessErrors();
  // A limit ends the compilation, so it is the last word wherever it points.
  const auto order = [](const Diagnostic& each) {
    return std::pair(each.code == nameOf(ErrorCode::Limit), each.span->begin);
  };
  std::stable_sort(all_.begin(), all_.end(),
                   [&](const Diagnostic& left, const Diagnostic& right) { return order(left) < order(right); });
  return std::move(all_);
}

void Diagnostics::noteForeignKeyword(Diagnostic& diagnostic, std::string_view word) const {
  if (!dialectsWithKeyword) return;
  const auto dialects = dialectsWithKeyword(word);
  if (dialects.empty()) return;
  diagnostic.note(format("`{}` is a keyword in {}, but not in this dialect", word,
                         listOf({dialects.begin(), dialects.end()}, "and")));
}

}  // namespace c488
