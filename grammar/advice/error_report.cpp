#include "grammar/advice/error_report.h"

namespace c488::advice {
namespace {

bool isListed(const Diagnostic& error, const Errors& errors) {
  return std::ranges::any_of(errors, [&](const Diagnostic& each) { return isSame(each, error); });
}

}  // namespace

Span ErrorReport::originalOf(Span span) const {
  for (auto edits = history_.rbegin(); edits != history_.rend(); ++edits) span = beforeEdits(span, *edits);
  return span;
}

const Diagnostic* ErrorReport::findOriginal(Diagnostic error) const {
  error.span = originalOf(spanOf(error));
  const auto found = std::ranges::find_if(original_, [&](const Diagnostic& each) { return isSame(each, error); });
  return found != original_.end() ? &*found : nullptr;
}

void ErrorReport::add(const TokenisedProgram& program, const Diagnostic& found, const Repair& repair) {
  const Span place = originalOf(repair.place);
  const Span span = originalOf(spanOf(found));
  const Diagnostic* original = findOriginal(found);
  const auto isAsWritten = [&](Span part) { return source_.text(originalOf(part)) == program.source.text(part); };
  // An earlier cure may have written what the advice is about, and an earlier guess may have made the error.
  const bool isAuthors = isAsWritten(repair.place) && isAsWritten(repair.edits.front().span);
  const bool isClearOfGuesses = !guessedAt_ || (original != nullptr && place.begin > *guessedAt_);
  if (repair.isGuess()) guessedAt_ = std::max(guessedAt_.value_or(0), span.begin);
  if (original != nullptr) handled_.push_back(*original);
  if (repair.isGuess() || !isAuthors || !isClearOfGuesses) {
    if (original != nullptr && !isListed(*original, shown_)) shown_.push_back(*original);
    return;
  }

  if (const auto [first, isNew] = firstGiven_.emplace(repair.advice, shown_.size()); !isNew) {
    constexpr std::size_t mostNotes = 3;
    if (shown_[first->second].notes.size() < mostNotes) shown_[first->second].note("and here", place);
    return;
  }
  // In the 488 years a syntax error keeps the line where the course's own parsers stop, since markers compare that.
  const bool isHere = source_.lineOf(place.begin) == source_.lineOf(span.begin);
  if (repair.movesError || (isSyntax(found) && (isHere || program.isOz()))) {
    shown_.push_back({Severity::Error, found.code, place, repair.advice});
    return;
  }
  Diagnostic error = original != nullptr ? *original : Diagnostic{Severity::Error, found.code, span, found.message};
  error.notes.insert(error.notes.begin(), {repair.advice, isHere ? std::nullopt : std::optional(place)});
  shown_.push_back(std::move(error));
}

// Where the parser loses a head, it finds `exit` and `return` to be in no loop or routine.
void ErrorReport::dropErrorsUnderLostHeads() {
  using enum ErrorCode;
  bool hasLostHead = false;
  Errors kept;
  for (Diagnostic& each : shown_) {
    const std::string_view line = source_.line(source_.lineOf(spanOf(each).begin));
    const auto isOnLine = [&](std::string_view word) { return hasWord(line, word); };
    hasLostHead =
        hasLostHead ||
        (each.stopsParser &&
         std::ranges::any_of(split("function func procedure proc integer boolean while loop repeat", " "), isOnLine));
    if (!hasLostHead || !has(each, {ExitOutsideLoop, ExitCount, ResultOutsideFunction, ReturnOutsideProcedure}))
      kept.push_back(std::move(each));
  }
  shown_ = std::move(kept);
}

Errors ErrorReport::finish(const Errors& remaining) {
  for (const Diagnostic& each : remaining) {
    const Diagnostic* original = history_.empty() ? &each : findOriginal(each);
    if (original != nullptr && !isListed(*original, handled_)) shown_.push_back(*original);
  }
  if (std::ranges::none_of(shown_, isError)) return original_;
  // A limit is the last word, wherever it points.
  std::ranges::stable_sort(
      shown_, {}, [](const Diagnostic& each) { return std::pair(has(each, {ErrorCode::Limit}), spanOf(each).begin); });
  dropErrorsUnderLostHeads();
  std::unordered_set<std::string> undeclared;
  std::erase_if(shown_, [&](const Diagnostic& each) {
    return has(each, {ErrorCode::Undeclared}) && !undeclared.insert(each.message).second;
  });
  return std::move(shown_);
}

}  // namespace c488::advice
