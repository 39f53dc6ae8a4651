#pragma once

#include <ostream>
#include <span>
#include <string>

#include "semantics/compilation.h"
#include "semantics/names.h"
#include "semantics/nesting.h"

namespace c488 {

/// What every Flex scanner's rules need: the text, locations, names, numbers, and errors.
class Scanner {
 public:
  Scanner(const Compilation& compilation, Names& names);

  /// Flex scans this copy in place, and wants two zero bytes after it.
  std::span<char> buffer() { return text_; }
  Span spanOf(const char* token, int length) const {
    const auto begin = static_cast<SourceOffset>(token - text_.data());
    return {begin, begin + static_cast<SourceOffset>(length)};
  }
  /// Just after the last thing written, which is where a missing token belongs.
  Span endOfText() const;

  Name name(Span span) { return {names_.intern(compilation.source.text(span)), span}; }
  Word integer(Span span);
  void illegalCharacter(Span span);
  /// Ends the compilation, unless it is feeding queries.
  void unsupported(Span span, std::string_view features);
  void unclosed(Span span, std::string_view what);

  /// The grammar has broken this rule of the actions.
  [[noreturn]] void reportMisuse(std::string_view action, std::string_view broken) const;

  /// Refuses a parser's stack that has outgrown anything which the nesting limit allows.
  void checkParserDepth(std::size_t depth) const {
    constexpr std::size_t entriesPerLevel = 32;
    if (depth > entriesPerLevel * NestingCounter::limit) [[unlikely]] {
      refuseDepth();
    }
  }
  bool tracesTokens() const { return tracesTokens_; }
  void traceToken(std::string_view kind, Span span);

  const Compilation& compilation;
  NestingCounter brackets;
  /// The token that was scanned last.
  Span latest{};
  Span latestIllegal{};
  /// If set, hears of blanks and comments.
  std::function<void(Span)> onSkip;
  struct Rule {
    std::string_view symbol;
    int line;
  };
  /// The number of the grammar's rule whose action ran last.
  int rule = 0;
  Rule (*describeRule)(int rule) = nullptr;
  /// Flex's own state.
  void* flex = nullptr;

 private:
  [[noreturn]] void refuseDepth() const;

  std::string text_;
  Names& names_;
  WordSize word_;
  bool tracesTokens_;
  int linesTraced_ = 0;
};

/// Lets Bison's trace write to an `Output`.
class TraceBuffer : public std::streambuf {
 public:
  explicit TraceBuffer(Output* output) : output_(output) {}

 protected:
  int_type overflow(int_type character) override {
    output_->put(static_cast<char>(character));
    return character;
  }

 private:
  Output* output_;
};

inline std::ostream& operator<<(std::ostream& stream, Span span) { return stream << span.begin << '-' << span.end; }

}  // namespace c488
