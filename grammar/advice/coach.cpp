#include "grammar/advice/coach.h"

#include <map>

#include "grammar/advice/draft.h"

namespace c488::advice {
namespace {

using Patience = Diagnostics::Patience;

bool isSyntax(const Diagnostic& diagnostic) { return diagnostic.code == nameOf(ErrorCode::Syntax); }
bool isError(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::Error; }
Span spanOf(const Diagnostic& diagnostic) { return diagnostic.span.value_or(Span{}); }

/// How a text has fared. Less is better.
struct Score {
  static constexpr std::int64_t parses = INT32_MIN;
  /// The negative of where its first syntax error is, in the text before the repair.
  std::int64_t shortfall = parses;
  std::ptrdiff_t errors = 0;

  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

class Coach {
 public:
  Coach(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
        std::vector<Diagnostic> diagnostics)
      : dialect_(dialect), source_(source), options_(options), original_(std::move(diagnostics)), current_(original_) {
    options_.traces = {};
    options_.detail = MapDetail::Symbols;
  }

  Coached run() {
    const bool hitsLimit = std::ranges::any_of(original_, [](const Diagnostic& each) {
      return each.code == nameOf(ErrorCode::Limit) || each.code == nameOf(ErrorCode::Grammar);
    });
    if (!hitsLimit && canAfford(source_.text().size())) draft_.emplace(dialect_, std::string(source_.text()));
    // Assembly has habits of its own.
    if (draft_ && draft_->knows("(")) {
      repairAllSyntax();
      if (std::ranges::none_of(current_, isSyntax)) adviseOnNames();
    }
    if (std::ranges::any_of(current_, isSyntax)) distance_ = Coached::beyondRepair;
    std::vector<Diagnostic> all = merged();
    const bool guessedBadly =
        hasGuessed_ && std::ranges::count_if(all, isError) > std::ranges::count_if(original_, isError);
    if (guessedBadly) return {original_, distance_};
    return {std::move(all), distance_};
  }

 private:
  /// All the trials together compile a few megabytes at most.
  bool canAfford(std::size_t bytes) {
    constexpr std::int64_t bytesForStarting = 1000;
    return (budget_ -= static_cast<std::int64_t>(bytes) + bytesForStarting) > 0;
  }

  std::vector<Diagnostic> compile(const SourceText& text, Patience patience) const {
    Diagnostics diagnostics(text, patience);
    try {
      dialect_.compile({text, options_, diagnostics});
    } catch (const CompilationStopped&) {
      // The reason is among the diagnostics.
    }
    return diagnostics.take();
  }

  static Score scoreOf(const std::vector<Diagnostic>& diagnostics, const std::vector<Edit>& edits) {
    const auto syntax = std::ranges::find_if(diagnostics, isSyntax);
    return {syntax == diagnostics.end() ? Score::parses : -std::int64_t{beforeEdits(spanOf(*syntax).begin, edits)},
            std::ranges::count_if(diagnostics, isError)};
  }

  struct Choice {
    std::optional<Repair> repair;
    Score score;
  };

  void tryEach(std::vector<Repair> repairs, Choice& best) {
    for (Repair& repair : repairs) {
      if (best.score == Score{} || !canAfford(draft_->source.text().size())) return;
      const SourceText text("", edited(draft_->source.text(), repair.edits));
      const Score score = scoreOf(compile(text, Patience::FirstSyntaxError), repair.edits);
      if (score < best.score) best = {std::move(repair), score};
    }
  }

  std::optional<Repair> repairSyntax(std::size_t unexpected) {
    constexpr std::size_t tokensToProveIt = 4;
    constexpr std::size_t nearby = 3;
    constexpr std::size_t farthest = 24;
    const std::vector<Token>& tokens = draft_->tokens;
    std::size_t first = unexpected - std::min(unexpected, nearby);
    while (first > 0 && unexpected - first < farthest && tokens[first - 1].line == tokens[first].line) --first;
    // A known mistake need only let the parser past. A guess must take it well beyond.
    Choice known{std::nullopt, {-std::int64_t{tokens[unexpected].span.end}, 0}};
    // A misspelt keyword reads as a name, which may be some way back.
    std::vector<std::string_view> undeclared;
    for (const Diagnostic& each : current_) {
      if (each.code != nameOf(ErrorCode::Undeclared)) continue;
      const std::size_t name = draft_->tokenAt(spanOf(each).begin);
      if (name < first) tryEach(habitRepairs(*draft_, name, name), known);
      if (undeclared.size() < nearby && std::ranges::count(undeclared, tokens[name].text) == 0)
        undeclared.push_back(tokens[name].text);
    }
    tryEach(habitRepairs(*draft_, first, unexpected), known);
    const Score wellBeyond = beyond(unexpected, tokensToProveIt);
    Choice block{std::nullopt, std::min(known.score, wellBeyond)};
    tryEach(blockRepairs(*draft_, unexpected), block);
    if (block.repair) known = std::move(block);
    // Where both get as far, a guess wins only if it leaves no error at all.
    Choice guess{std::nullopt,
                 std::min(Score{known.score.shortfall, std::min<std::ptrdiff_t>(known.score.errors, 1)}, wellBeyond)};
    if (known.score.shortfall != Score::parses) guess.score.errors = 0;
    tryEach(guessedRepairs(*draft_, unexpected, undeclared), guess);
    // Opening a bracket gets past anything, as far as the end of the file; and in Oz almost any phrases parse.
    const bool onlyPutsItOff = guess.score.shortfall != Score::parses &&
                               (draft_->isOz() || -guess.score.shortfall >= tokens.back().span.begin);
    return guess.repair && !onlyPutsItOff ? guess.repair : known.repair;
  }

  Score beyond(std::size_t token, std::size_t distance) const {
    return {-std::int64_t{draft_->tokens[std::min(token + distance, draft_->tokens.size() - 1)].span.end}, 0};
  }

  void apply(const Diagnostic& error, const Repair& repair) {
    report(error, repair);
    history_.push_back(repair.edits);
    draft_.emplace(dialect_, edited(draft_->source.text(), repair.edits));
    current_ = compile(draft_->source, Patience::AllErrors);
  }

  void repairAllSyntax() {
    constexpr std::size_t mostRepairs = 60;
    while (history_.size() < mostRepairs) {
      // In Oz a missing `end` first shows as a value where a statement is needed. The parser's own error is the better
      // guide.
      auto error = std::ranges::find_if(
          current_, [&](const Diagnostic& each) { return draft_->isOz() && each.message.starts_with("unexpected"); });
      if (error == current_.end()) error = std::ranges::find_if(current_, isSyntax);
      const auto repair = error != current_.end() ? repairSyntax(draft_->tokenAt(spanOf(*error).begin)) : std::nullopt;
      if (!repair) return;
      apply(*error, *repair);
    }
  }

  /// The same change wherever the word is written.
  Repair everywhere(Repair repair, const Token& word) const {
    const Edit only = repair.edits.front();
    if (repair.edits.size() > 1 || only.span != word.span || draft_->knows(word.text)) return repair;
    repair.edits.clear();
    for (const Token& token : draft_->tokens) {
      if (token.text == word.text) repair.edits.push_back({token.span, only.text});
    }
    return repair;
  }

  // `True`, `print x` and `return x` all parse, so their errors are the language's own. The others are dropped only if
  // one repair leaves none at all.
  void adviseOnNames() {
    for (const Diagnostic& error : std::vector(current_)) {
      if (error.code != nameOf(ErrorCode::Undeclared) && error.code != nameOf(ErrorCode::ReturnOutsideProcedure))
        continue;
      const std::size_t word = draft_->tokenAt(spanOf(error).begin);
      std::vector<Repair> repairs = habitRepairs(*draft_, word, word);
      for (Repair& repair : repairs) repair = everywhere(repair, draft_->tokens[word]);
      Choice best{std::nullopt, scoreOf(current_, {})};
      if (error.code == nameOf(ErrorCode::Undeclared)) tryEach(declarationRepairs(*draft_, word), best);
      tryEach(std::move(repairs), best);
      if (best.repair && best.score == Score{}) return apply(error, *best.repair);
      if (best.repair) hints_[spanOf(error).begin] = best.repair->advice;
    }
  }

  Span originalOf(Span span) const {
    for (auto edits = history_.rbegin(); edits != history_.rend(); ++edits)
      span = {beforeEdits(span.begin, *edits), beforeEdits(span.end, *edits)};
    return span;
  }

  int lineOf(Span span) const { return source_.lineOf(span.begin); }

  /// A diagnostic of the current text, in terms of the author's. The first compilation's has more notes.
  Diagnostic restored(Diagnostic diagnostic) const {
    diagnostic.span = originalOf(spanOf(diagnostic));
    for (Note& note : diagnostic.notes) note.span = note.span ? std::optional(originalOf(*note.span)) : std::nullopt;
    const Diagnostic* same = findOriginal(diagnostic);
    return same != nullptr && same->message == diagnostic.message ? *same : diagnostic;
  }

  const Diagnostic* findOriginal(const Diagnostic& wanted) const {
    const auto found = std::ranges::find_if(original_, [&](const Diagnostic& each) {
      return each.code == wanted.code && spanOf(each).begin == spanOf(wanted).begin;
    });
    return found != original_.end() ? &*found : nullptr;
  }

  void report(const Diagnostic& found, const Repair& repair) {
    Diagnostic error = restored(found);
    const Span place = originalOf(repair.place);
    repairedLines_.insert({lineOf(place), lineOf(spanOf(error))});
    hasGuessed_ = hasGuessed_ || !repair.isRecognised;
    distance_ += !isSyntax(error) ? 0 : repair.isRecognised ? Coached::knownMistake : Coached::guess;
    const auto earlier = std::ranges::find(reports_, repair.advice, &Diagnostic::message);
    if (earlier != reports_.end()) {
      constexpr std::size_t mostRepeatsShown = 3;
      if (earlier->notes.size() < mostRepeatsShown) earlier->note("and here", place);
      return;
    }
    const bool isHere = lineOf(place) == lineOf(spanOf(error));
    // In the 488 years a syntax error keeps the line where the course's own parsers stop, since markers compare that.
    if (repair.movesError || (repair.isRecognised && isSyntax(error) && (isHere || draft_->isOz()))) {
      error = {Severity::Error, error.code, place, repair.advice};
    } else {
      if (repair.isRecognised)
        std::erase_if(error.notes, [](const Note& note) { return note.message.starts_with("the nearest name"); });
      error.note(repair.advice, isHere ? std::nullopt : std::optional(place));
    }
    reports_.push_back(std::move(error));
  }

  std::vector<Diagnostic> merged() {
    std::vector<Diagnostic> all = std::move(reports_);
    std::unordered_set<std::string> undeclared;
    for (const Diagnostic& each : current_) {
      Diagnostic diagnostic = restored(each);
      if (const auto hint = hints_.find(spanOf(each).begin); hint != hints_.end()) diagnostic.note(hint->second);
      // What a guess has brought to light may be its own doing.
      const bool isDoubtful = !isSyntax(each) && (repairedLines_.contains(lineOf(spanOf(diagnostic))) ||
                                                  (hasGuessed_ && findOriginal(diagnostic) == nullptr));
      const bool isRepeat = each.code == nameOf(ErrorCode::Undeclared) && !undeclared.insert(each.message).second;
      if (!isDoubtful && !isRepeat && (history_.empty() || isError(each))) all.push_back(diagnostic);
    }
    if (!history_.empty()) std::ranges::stable_sort(all, {}, [](const Diagnostic& each) { return spanOf(each).begin; });
    return all;
  }

  const Dialect& dialect_;
  const SourceText& source_;
  CompileOptions options_;
  const std::vector<Diagnostic> original_;
  std::optional<Draft> draft_;
  /// Of the draft.
  std::vector<Diagnostic> current_;
  std::vector<std::vector<Edit>> history_;
  std::vector<Diagnostic> reports_;
  /// By where their errors are in the draft.
  std::map<SourceOffset, std::string> hints_;
  std::unordered_set<int> repairedLines_;
  std::int64_t budget_ = std::int64_t{6} << 20U;
  int distance_ = 0;
  bool hasGuessed_ = false;
};

}  // namespace

Coached coach(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
              std::vector<Diagnostic> diagnostics) {
  return Coach(dialect, source, options, std::move(diagnostics)).run();
}

}  // namespace c488::advice
