#include "grammar/advice/repair_search.h"

#include "grammar/advice/error_report.h"

namespace c488::advice {
namespace {

/// Each repair compiles the whole text again, and few people read further than this many errors.
constexpr int mostRepairs = 60;
/// How many tokens before the unexpected one the mistake is sought. The 488 parsers stop almost at once, but almost any
/// phrases parse in Oz, so it finds a mistake later.
constexpr std::size_t lookBackIn488 = 3;
constexpr std::size_t lookBackInOz = 24;
/// For `Proof::WellBeyond`. A wrong repair often lets the next few tokens parse too.
constexpr std::size_t tokensWellBeyond = 4;

/// How good a repaired text is. More is better, and a field counts only if those above it are equal.
struct Score {
  static constexpr SourceOffset toTheEnd = UINT32_MAX;
  /// Where the parser stops.
  SourceOffset parsed = toTheEnd;
  /// Where the first other syntax error is. In Oz, text that parses may still have a value where a statement is needed.
  SourceOffset wellFormed = toTheEnd;
  /// Less one for each error that a guess leaves. A guess has no reason behind it, so only this tells a good one.
  std::ptrdiff_t soundness = 0;

  static Score of(const Errors& errors) {
    const auto stop = std::ranges::find_if(errors, &Diagnostic::stopsParser);
    if (stop != errors.end()) return {spanOf(*stop).begin};
    const auto other = std::ranges::find_if(errors, isSyntax);
    return {toTheEnd, other != errors.end() ? spanOf(*other).begin : toTheEnd};
  }
  bool isPerfect() const { return wellFormed == toTheEnd && parsed == toTheEnd && soundness == 0; }
  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

/// Whether a repair parses but makes no sense where it stands: `a & 1` is no "and", nor `break` in a switch an `exit`.
/// Nor is anything missing beside an undeclared name.
bool isOutOfPlace(const Repair& repair, const Errors& errors) {
  using enum ErrorCode;
  const Span edit = repair.edits.front().span;
  return std::ranges::any_of(errors, [&](const Diagnostic& error) {
    const bool touches = spanOf(error).begin <= edit.end + 1 && edit.begin <= spanOf(error).end + 1;
    if (touches && spanOf(error).begin < edit.end && has(error, {AssignmentTypes})) return true;
    if (touches && edit.begin == edit.end && has(error, {Undeclared})) return true;
    return touches &&
           has(error, {NeedsBoolean, NeedsInteger, EqualityTypes, NotVector, NotFunction, NotProcedure, NeedsArguments,
                       ArgumentCount, ExitOutsideLoop, ResultOutsideFunction, ReturnOutsideProcedure});
  });
}

void append(Repairs& repairs, Repairs more) { std::ranges::move(more, std::back_inserter(repairs)); }

class RepairSearch {
 public:
  RepairSearch(const Dialect& dialect, const SourceText& source, const CompileOptions& options, Errors diagnostics)
      : dialect_(dialect),
        source_(source),
        trials_(dialect, options),
        report_(source, diagnostics),
        current_(std::move(diagnostics)) {}

  SearchResult run() {
    const bool hitsLimit = std::ranges::any_of(current_, [](const Diagnostic& each) {
      return has(each, {ErrorCode::Limit, ErrorCode::Grammar});
    });
    if (!hitsLimit && getsAdvice(dialect_, source_)) {
      program_.emplace(dialect_, std::string(source_.text()), &source_);
      for (int repairs = 0; repairs < mostRepairs; ++repairs) {
        if (!repairFirstSyntaxError()) break;
      }
      if (std::ranges::none_of(current_, isSyntax)) adviseOnNames();
    }
    return {report_.finish(current_), std::ranges::any_of(current_, isSyntax) ? SearchResult::beyondRepair : cost_};
  }

 private:
  /// Those that are no guesses.
  Repairs reasonedRepairs(TokenRange range) const {
    Repairs repairs = spellingRepairs(*program_, range);
    append(repairs, habitRepairs(*program_, range));
    return repairs;
  }

  /// Whether a text that is sound as far as `reached` gives the proof that the repair needs.
  bool proves(SourceOffset reached, const Repair& repair, const Diagnostic& error) const {
    if (reached == Score::toTheEnd) return true;
    if (repair.proof == Proof::PastTheError) return reached >= repair.edits.front().span.end;
    // An error at the end of the file may be the same one, put off.
    const std::size_t next = program_->tokenAt(reached);
    return repair.proof == Proof::WellBeyond && next > program_->tokenAt(spanOf(error).begin) + tokensWellBeyond &&
           next + 1 < program_->tokens.size();
  }

  /// Of the repairs that are proved and score better than the error does, the best. The first wins a tie.
  std::optional<Repair> best(Repairs repairs, const Diagnostic& error) {
    std::optional<Repair> chosen;
    Score bestScore = Score::of({error});
    for (Repair& repair : repairs) {
      if (error.stopsParser && repair.edits.front().span.begin > spanOf(error).end) continue;
      if (bestScore.isPerfect()) break;
      const auto errors = trials_.run(*program_, repair.edits);
      if (!errors) break;
      Score score = Score::of(*errors);
      if (repair.isGuess()) score.soundness = -std::ssize(*errors);
      const bool isProved = proves(error.stopsParser ? score.parsed : score.wellFormed, repair, error);
      if (score <= bestScore || !isProved || (!repair.isGuess() && isOutOfPlace(repair, *errors))) continue;
      bestScore = score;
      chosen = std::move(repair);
    }
    return chosen;
  }

  bool repairFirstSyntaxError() {
    // In Oz a missing `end` first shows as a value where a statement is needed. The parser's error is the better guide.
    auto error = std::ranges::find_if(current_, &Diagnostic::stopsParser);
    const auto innermostFirst = [](const Diagnostic& each) { return std::pair(!isSyntax(each), spanOf(each).end); };
    if (error == current_.end()) error = std::ranges::min_element(current_, {}, innermostFirst);
    if (error == current_.end() || !isSyntax(*error)) return false;
    const std::size_t unexpected = program_->tokenAt(spanOf(*error).begin);
    const TokenRange nearby = program_->linesAround(unexpected, program_->isOz() ? lookBackInOz : lookBackIn488);
    Repairs repairs = reasonedRepairs(nearby);
    // A foreign or misspelt keyword reads as a name or an atom, which may be some way back.
    for (const Diagnostic& each : current_) {
      const std::size_t name = program_->tokenAt(spanOf(each).begin);
      if (has(each, {ErrorCode::Undeclared, ErrorCode::Syntax}) && name < nearby.first)
        append(repairs, reasonedRepairs({name, name + 1}));
    }
    append(repairs, blockRepairs(*program_, unexpected));
    std::optional<Repair> repair = best(std::move(repairs), *error);
    if (!repair) repair = best(guesses(*program_, unexpected, current_), *error);
    if (!repair) return false;
    cost_ += repair->isGuess() ? SearchResult::guessCost : SearchResult::knownMistakeCost;
    report_.add(*program_, *error, *repair);
    report_.follow(repair->edits);
    program_.emplace(dialect_, edited(program_->source.text(), repair->edits), &source_);
    current_ = trials_.compile(program_->source, Diagnostics::Patience::AllErrors);
    return true;
  }

  std::optional<Repair> repairForName(const Diagnostic& error) {
    const std::size_t word = program_->tokenAt(spanOf(error).begin);
    const bool isForeign = isHabitualWord(program_->tokens[word].text);
    const std::size_t before = word > 0 ? word - 1 : 0;
    Repairs repairs = reasonedRepairs({isForeign ? program_->linesAround(word, 0).first : before, word + 1});
    // The mistake starts with this word. Or the word is declared, and something is missing beside it.
    const Span gap =
        Span::at(has(error, {ErrorCode::NotScalar}) ? spanOf(error).end : program_->tokens[before].span.end);
    std::erase_if(repairs, [&](const Repair& repair) {
      if (has(error, {ErrorCode::NotScalar, ErrorCode::NotProcedure}) && repair.place == gap) return false;
      return repair.place.begin != spanOf(error).begin || has(error, {ErrorCode::NotScalar});
    });
    if (has(error, {ErrorCode::Undeclared})) append(repairs, declarationRepairs(*program_, word));
    for (Repair& repair : repairs) {
      const auto errors = trials_.run(*program_, repair.edits);
      if (!errors) break;
      const bool isGone =
          std::ranges::none_of(*errors, [&](const Diagnostic& each) { return isSyntax(each) || isSame(each, error); });
      const bool isProved =
          repair.proof == Proof::PastTheError || std::ssize(*errors) < std::ranges::count_if(current_, isError);
      if (isGone && isProved && !isOutOfPlace(repair, *errors)) return std::move(repair);
    }
    return std::nullopt;
  }

  // `True`, `print x` and `return x` all parse, so they get ordinary semantic errors, whose codes tests expect. Those
  // that follow from them are dropped only if one piece of advice, taken wherever it is given, leaves none at all.
  void adviseOnNames() {
    using enum ErrorCode;
    std::vector<std::pair<Diagnostic*, Repair>> repairs;
    std::vector<Edit> edits;
    for (Diagnostic& error : current_) {
      const bool isDone = !edits.empty() && spanOf(error).begin < edits.back().span.end;
      if (isDone ||
          !has(error, {Undeclared, NotScalar, NotFunction, NotProcedure, NeedsArguments, ReturnOutsideProcedure}))
        continue;
      const auto repair = repairForName(error);
      if (!repair || (!edits.empty() && repair->edits.front().span.begin < edits.back().span.end)) continue;
      edits.insert(edits.end(), repair->edits.begin(), repair->edits.end());
      repairs.emplace_back(&error, *repair);
    }
    const auto isLikeFirst = [&](const auto& each) { return each.second.advice == repairs.front().second.advice; };
    const auto left =
        !repairs.empty() && std::ranges::all_of(repairs, isLikeFirst) ? trials_.run(*program_, edits) : std::nullopt;
    for (const auto& [error, repair] : repairs) report_.add(*program_, *error, repair);
    if (left && left->empty()) std::erase_if(current_, isError);
  }

  const Dialect& dialect_;
  const SourceText& source_;
  Trials trials_;
  ErrorReport report_;
  std::optional<TokenisedProgram> program_;
  /// Of the program as repaired so far.
  Errors current_;
  int cost_ = 0;
};

}  // namespace

SearchResult searchForRepairs(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                              std::vector<Diagnostic> diagnostics) {
  return RepairSearch(dialect, source, options, std::move(diagnostics)).run();
}

}  // namespace c488::advice
