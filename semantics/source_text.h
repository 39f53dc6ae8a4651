#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "codegen/span.h"

namespace c488 {

/// Both count from 1. A column counts characters, not bytes.
struct Position {
  int line;
  int column;
};

/// Where a line was written.
struct LineOrigin {
  std::string file;
  int line;

  /// "line 3", or "line 3 of lib.oz" if its file is not `home`.
  std::string describe(std::string_view home) const;
};

/// A decoded source file. Views into it stay valid for as long as it lives, so it does not move.
class SourceText : public std::enable_shared_from_this<SourceText> {
 public:
  static constexpr std::size_t maxBytes = std::size_t{256} << 20U;

  /// In a text that is joined from several files, the lines from `firstLine` on start at `origin`.
  struct Stretch {
    int firstLine;
    LineOrigin origin;
  };

  SourceText(std::string name, std::string text, std::vector<Stretch> stretches = {})
      : name_(std::move(name)), text_(std::move(text)), stretches_(std::move(stretches)) {}
  SourceText(const SourceText&) = delete;
  SourceText& operator=(const SourceText&) = delete;
  ~SourceText() = default;

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const { return text().substr(span.begin, span.end - span.begin); }
  /// The span of a view into this text.
  Span spanOf(std::string_view part) const;
  /// The text of a span in backquotes, shortened and on one line.
  std::string quote(Span span) const;

  int lineOf(SourceOffset offset) const;
  Position positionOf(SourceOffset offset) const;
  int lineCount() const;
  LineOrigin originOf(int line) const;
  LineOrigin originAt(SourceOffset offset) const { return originOf(lineOf(offset)); }
  /// Shares in owning it, if it is owned that way. Otherwise it must outlive the pointer.
  std::shared_ptr<const SourceText> shared() const;
  /// Without its line end.
  std::string_view line(int number) const;

 private:
  const std::vector<SourceOffset>& lineStarts() const;

  std::string name_;
  std::string text_;
  std::vector<Stretch> stretches_;
  /// Found when first needed: a program without faults never asks.
  mutable std::vector<SourceOffset> lineStarts_;
};

}  // namespace c488
