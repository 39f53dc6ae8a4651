#include "grammar/advice/coach.h"

#include "grammar/advice/repair.h"

namespace c488::advice {
namespace {

using Errors = std::vector<Diagnostic>;

bool has(const Diagnostic& diagnostic, std::initializer_list<ErrorCode> codes) {
  return std::ranges::any_of(codes, [&](ErrorCode code) { return diagnostic.code == nameOf(code); });
}
bool isSame(const Diagnostic& left, const Diagnostic& right) {
  return left.code == right.code && spanOf(left).begin == spanOf(right).begin;
}

/// How far a text gets. More is better.
struct Progress {
  static constexpr SourceOffset toTheEnd = UINT32_MAX;
  SourceOffset parsed = toTheEnd;
  /// In Oz, text that parses may still have a value where a statement is needed.
  SourceOffset wellFormed = toTheEnd;

  static Progress of(const Errors& errors) {
    const auto stop = std::ranges::find_if(errors, &Diagnostic::stopsParser);
    if (stop != errors.end()) return {spanOf(*stop).begin};
    const auto other = std::ranges::find_if(errors, isSyntax);
    return {toTheEnd, other != errors.end() ? spanOf(*other).begin : toTheEnd};
  }
  auto operator<=>(const Progress&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

/// Whether a cure parses but makes no sense where it stands: `a & 1` is no "and", nor `break` in a switch an `exit`.
bool isOutOfPlace(const Repair& repair, const Errors& errors) {
  using enum ErrorCode;
  const Span edit = repair.edits.front().span;
  return std::ranges::any_of(errors, [&](const Diagnostic& error) {
    const bool touches = spanOf(error).begin <= edit.end + 1 && edit.begin <= spanOf(error).end + 1;
    return touches && has(error, {NeedsBoolean, NeedsInteger, EqualityTypes, NotFunction, NotProcedure, NeedsArguments,
                                  ArgumentCount, ExitOutsideLoop, ResultOutsideFunction, ReturnOutsideProcedure});
  });
}

void append(Repairs& repairs, Repairs more) { std::ranges::move(more, std::back_inserter(repairs)); }

class Coach {
 public:
  Coach(const Dialect& dialect, const SourceText& source, const CompileOptions& options, Errors diagnostics)
      : dialect_(dialect),
        source_(source),
        trials_(dialect, options),
        original_(std::move(diagnostics)),
        current_(original_) {}

  Coached run() {
    const bool hitsLimit = std::ranges::any_of(original_, [](const Diagnostic& each) {
      return has(each, {ErrorCode::Limit, ErrorCode::Grammar});
    });
    if (!hitsLimit && std::ssize(source_.text()) < Trials::budget)
      draft_.emplace(dialect_, std::string(source_.text()));
    // Assembly has habits of its own.
    if (draft_ && draft_->knows("(")) {
      constexpr std::size_t mostRepairs = 60;
      while (history_.size() < mostRepairs && repairFirstSyntaxError()) {
      }
      if (std::ranges::none_of(current_, isSyntax)) adviseOnNames();
    }
    return {merged(), std::ranges::any_of(current_, isSyntax) ? Coached::beyondRepair : distance_};
  }

 private:
  Repairs reasonedRepairs(TokenRange range) const {
    Repairs repairs = spellingRepairs(*draft_, range);
    append(repairs, habitRepairs(*draft_, range));
    return repairs;
  }

  bool proves(SourceOffset reached, const Repair& repair, const Diagnostic& error) const {
    constexpr std::size_t wellBeyond = 4;
    if (reached == Progress::toTheEnd) return true;
    if (repair.proof == Proof::PastTheError) return reached >= repair.edits.front().span.end;
    // An error at the end of the file may be the same one, put off.
    const std::size_t next = draft_->tokenAt(reached);
    return repair.proof == Proof::WellBeyond && next > draft_->tokenAt(spanOf(error).begin) + wellBeyond &&
           next + 1 < draft_->tokens.size();
  }

  /// The repair that gets furthest past the error, and the first of those that get as far.
  std::optional<Repair> best(Repairs repairs, const Diagnostic& error) {
    std::optional<Repair> chosen;
    Progress furthest = Progress::of({error});
    for (Repair& repair : repairs) {
      if (error.stopsParser && repair.edits.front().span.begin > spanOf(error).end) continue;
      const auto errors = furthest < Progress{} ? trials_.run(*draft_, repair.edits) : std::nullopt;
      if (!errors) break;
      const Progress progress = Progress::of(*errors);
      const bool isProved = proves(error.stopsParser ? progress.parsed : progress.wellFormed, repair, error);
      if (progress <= furthest || !isProved || (!repair.advice.empty() && isOutOfPlace(repair, *errors))) continue;
      furthest = progress;
      chosen = std::move(repair);
    }
    return chosen;
  }

  bool repairFirstSyntaxError() {
    // In Oz a missing `end` first shows as a value where a statement is needed. The parser's error is the better guide.
    auto error = std::ranges::find_if(current_, &Diagnostic::stopsParser);
    if (error == current_.end()) error = std::ranges::find_if(current_, isSyntax);
    if (error == current_.end()) return false;
    const std::size_t unexpected = draft_->tokenAt(spanOf(*error).begin);
    // Almost any phrases parse in Oz, so it finds a mistake later.
    const TokenRange nearby = draft_->linesAround(unexpected, draft_->isOz() ? 24 : 3);
    Repairs repairs = reasonedRepairs(nearby);
    // A foreign or misspelt keyword reads as a name or an atom, which may be some way back.
    for (const Diagnostic& each : current_) {
      const std::size_t name = draft_->tokenAt(spanOf(each).begin);
      if (has(each, {ErrorCode::Undeclared, ErrorCode::Syntax}) && name < nearby.first)
        append(repairs, reasonedRepairs({name, name + 1}));
    }
    append(repairs, blockRepairs(*draft_, unexpected));
    std::optional<Repair> repair = best(std::move(repairs), *error);
    if (!repair) repair = best(guesses(*draft_, unexpected), *error);
    if (!repair) return false;
    distance_ += repair->advice.empty() ? Coached::guess : Coached::knownMistake;
    report(*error, *repair);
    apply(repair->edits);
    return true;
  }

  std::optional<Repair> cureForName(const Diagnostic& error) {
    const std::size_t word = draft_->tokenAt(spanOf(error).begin);
    const std::size_t before = word > 0 ? word - 1 : 0;
    Repairs repairs = reasonedRepairs({before, word + 1});
    // The mistake starts with this word, or is something missing before a name that is declared.
    const Span gap = Span::at(draft_->tokens[before].span.end);
    std::erase_if(repairs, [&](const Repair& repair) {
      return repair.place.begin != spanOf(error).begin &&
             !(repair.place == gap && has(error, {ErrorCode::NotProcedure}));
    });
    if (has(error, {ErrorCode::Undeclared})) append(repairs, declarationRepairs(*draft_, word));
    for (Repair& repair : repairs) {
      const auto errors = trials_.run(*draft_, repair.edits);
      if (!errors) break;
      const bool isCured =
          std::ranges::none_of(*errors, [&](const Diagnostic& each) { return isSyntax(each) || isSame(each, error); });
      const bool isProved =
          repair.proof == Proof::PastTheError || std::ssize(*errors) < std::ranges::count_if(current_, isError);
      if (isCured && isProved && !isOutOfPlace(repair, *errors)) return std::move(repair);
    }
    return std::nullopt;
  }

  // `True`, `print x` and `return x` all parse, so their errors are the language's own, which markers compare. Those
  // that follow from them are dropped only if one cure leaves none at all.
  void adviseOnNames() {
    using enum ErrorCode;
    std::vector<std::pair<Diagnostic*, Repair>> cures;
    std::vector<Edit> edits;
    for (Diagnostic& error : current_) {
      const bool isDone = !edits.empty() && spanOf(error).begin < edits.back().span.end;
      if (isDone || !has(error, {Undeclared, NotProcedure, NeedsArguments, ReturnOutsideProcedure})) continue;
      const auto cure = cureForName(error);
      if (!cure || (!edits.empty() && cure->edits.front().span.begin < edits.back().span.end)) continue;
      edits.insert(edits.end(), cure->edits.begin(), cure->edits.end());
      cures.emplace_back(&error, *cure);
    }
    const auto isLikeFirst = [&](const auto& cure) { return cure.second.advice == cures.front().second.advice; };
    const auto left =
        !cures.empty() && std::ranges::all_of(cures, isLikeFirst) ? trials_.run(*draft_, edits) : std::nullopt;
    for (const auto& [error, cure] : cures) report(*error, cure);
    if (left && left->empty()) std::erase_if(current_, isError);
  }

  void apply(const std::vector<Edit>& edits) {
    history_.push_back(edits);
    draft_.emplace(dialect_, edited(draft_->source.text(), edits));
    current_ = trials_.compile(draft_->source, Diagnostics::Patience::AllErrors);
  }

  Span originalOf(Span span) const {
    for (auto edits = history_.rbegin(); edits != history_.rend(); ++edits)
      span = {beforeEdits(span.begin, *edits), beforeEdits(span.end, *edits)};
    return span;
  }

  /// What the first compilation said of an error in the draft, if it found that too.
  const Diagnostic* findOriginal(Diagnostic error) const {
    error.span = originalOf(spanOf(error));
    const auto found = std::ranges::find_if(original_, [&](const Diagnostic& each) { return isSame(each, error); });
    return found != original_.end() ? &*found : nullptr;
  }

  void report(const Diagnostic& found, const Repair& repair) {
    const Span place = originalOf(repair.place);
    const Diagnostic* original = findOriginal(found);
    // A guess may have made this error, and an earlier cure may have written what the advice is about.
    const bool isAuthors = source_.text(place) == draft_->source.text(repair.place);
    const bool isAdvised =
        !repair.advice.empty() && isAuthors && (!guessedAt_ || (original != nullptr && place.begin > *guessedAt_));
    if (repair.advice.empty()) guessedAt_ = std::max(guessedAt_.value_or(0), originalOf(spanOf(found)).begin);
    if (original == nullptr && !isAdvised) return;

    const Span span = originalOf(spanOf(found));
    Diagnostic error = original != nullptr ? *original : Diagnostic{Severity::Error, found.code, span, found.message};
    const bool isHere = source_.lineOf(place.begin) == source_.lineOf(span.begin);
    const auto earlier = std::ranges::find(advice_, repair.advice, &Advised::advice);
    if (isAdvised && earlier != advice_.end()) {
      constexpr std::size_t mostRepeatsShown = 3;
      if (reports_[earlier->report].notes.size() < mostRepeatsShown) reports_[earlier->report].note("and here", place);
      repeats_.push_back(std::move(error));
      return;
    }
    if (isAdvised) advice_.push_back({repair.advice, reports_.size()});
    // In the 488 years a syntax error keeps the line where the course's own parsers stop, since markers compare that.
    if (isAdvised && (repair.movesError || (isSyntax(error) && (isHere || draft_->isOz())))) {
      repeats_.push_back(error);
      error = {Severity::Error, error.code, place, repair.advice};
    } else if (isAdvised) {
      error.notes.insert(error.notes.begin(), {repair.advice, isHere ? std::nullopt : std::optional(place)});
    }
    reports_.push_back(std::move(error));
  }

  /// Any other diagnostic is shown only if the author's text and the repaired one both have it.
  Errors merged() {
    Errors all = std::move(reports_);
    std::unordered_set<std::string_view> undeclared;
    const auto isNew = [&](const Diagnostic& each) {
      return !has(each, {ErrorCode::Undeclared}) || undeclared.insert(source_.text(spanOf(each))).second;
    };
    for (const Diagnostic& each : all) isNew(each);
    for (const Diagnostic& each : current_) {
      const Diagnostic* original = history_.empty() ? &each : findOriginal(each);
      const auto isIt = [&](const Diagnostic& shown) {
        return isSame(shown, *original) && shown.message == original->message;
      };
      if (original != nullptr && std::ranges::none_of(all, isIt) && std::ranges::none_of(repeats_, isIt) &&
          isNew(*original))
        all.push_back(*original);
    }
    if (std::ranges::none_of(all, isError)) return original_;
    if (draft_) std::ranges::stable_sort(all, {}, [](const Diagnostic& each) { return spanOf(each).begin; });
    return all;
  }

  struct Advised {
    std::string advice;
    std::size_t report;
  };

  const Dialect& dialect_;
  const SourceText& source_;
  Trials trials_;
  const Errors original_;
  std::optional<Draft> draft_;
  /// Of the draft.
  Errors current_;
  std::vector<std::vector<Edit>> history_;
  Errors reports_;
  Errors repeats_;
  std::vector<Advised> advice_;
  int distance_ = 0;
  /// The last error that only a guess could repair.
  std::optional<SourceOffset> guessedAt_;
};

}  // namespace

Coached coach(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
              std::vector<Diagnostic> diagnostics) {
  return Coach(dialect, source, options, std::move(diagnostics)).run();
}

}  // namespace c488::advice
