#include "grammar/advice/error_report.h"

#include <unordered_set>

#include "machine/text/words.h"

namespace c488::advice {
namespace {

bool isListed(const Diagnostic& error, const Errors& errors) {
  return std::ranges::any_of(errors, [&](const Diagnostic& each) { return isSame(each, error); });
}

/// The head of a routine or a loop. In one year a function's head has no keyword but its type.
bool mayHoldHead(std::string_view line) {
  while (!line.empty()) {
    const std::string_view word = takeWord(line);
    if (isRoutineKeyword(word) || isAmong(word, "integer boolean while loop repeat")) return true;
  }
  return false;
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
  // An earlier repair may have written what the advice is about, and an earlier guess may have made the error.
  const bool isAuthors = isAsWritten(repair.place) && isAsWritten(repair.edits.front().span);
  const bool isClearOfGuesses = !guessedAt_ || (original != nullptr && place.begin > *guessedAt_);
  if (repair.isGuess()) guessedAt_ = std::max(guessedAt_.value_or(0), span.begin);
  if (original != nullptr) handled_.push_back(*original);
  if (repair.isGuess() || !isAuthors || !isClearOfGuesses) {
    if (original != nullptr && !isListed(*original, shown_)) shown_.push_back(*original);
    return;
  }

  if (const auto [first, isNew] = firstGiven_.emplace(repair.advice, shown_.size()); !isNew) {
    // A habit may be on every line, and a few places show that it is.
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
    hasLostHead = hasLostHead || (each.stopsParser && mayHoldHead(line));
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
  // The same thing is not said twice of one name.
  std::unordered_set<std::string> undeclared;
  std::erase_if(shown_, [&](const Diagnostic& each) {
    return has(each, {ErrorCode::Undeclared}) && !undeclared.insert(each.message).second;
  });
  return std::move(shown_);
}

}  // namespace c488::advice
