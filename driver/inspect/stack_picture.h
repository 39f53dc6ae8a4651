#pragma once

#include "driver/inspect/inspector.h"
#include "semantics/source_text.h"

namespace c488 {

/// Draws records as text, with the top of the stack at the top.
class StackPicture {
 public:
  StackPicture(const Inspector& inspector, const Machine& machine, const SourceText& source, Output& output)
      : inspector_(inspector), machine_(machine), source_(source), output_(output) {}

  /// The innermost records, and the display.
  void drawStack() const;
  void drawFrame(const Frame& frame) const;
  void drawDisplay() const;
  /// For code without a map: the top words, with the display entries that point at them.
  void drawWords() const;

 private:
  void drawWord(Address address, std::string_view offset, std::string_view label, std::string_view value) const;
  void drawWords(const Frame& frame, const Field& field) const;
  std::string valueOf(const Field& field, Word word) const;

  const Inspector& inspector_;
  const Machine& machine_;
  const SourceText& source_;
  Output& output_;
};

}  // namespace c488
