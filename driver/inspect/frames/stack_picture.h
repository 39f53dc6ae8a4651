#pragma once

#include <functional>

#include "driver/inspect/audit/call_tracker.h"
#include "driver/run/inspector.h"
#include "semantics/source_text.h"

namespace c488 {

/// Draws the words of any stack as text, with the top at the top.
class WordPicture {
 public:
  WordPicture(const Machine& machine, Output& output) : machine(machine), output(output) {}

  /// The top words, in the records of these calls, and the display.
  void drawCalls(std::span<const InferredCall> calls, const CodeSurvey& survey) const;
  void drawDisplay() const;
  void drawRule(std::string_view title) const;

 protected:
  void drawWord(Address address, std::string_view offset, std::string_view label, std::string_view value) const;
  /// Draws the words from `first` up to `end`, top first, with one line for the middle of a long stretch.
  void drawEnds(Address first, Address end, Word shownAtEachEnd, const std::function<void(Address)>& draw) const;

  const Machine& machine;
  Output& output;
};

/// Draws the records of compiled code, with the name of each word.
class StackPicture : public WordPicture {
 public:
  /// Whether the words above the records say what a user's template pushed them for.
  enum class Temporaries : bool { Plain, Named };

  StackPicture(const Inspector& inspector, const Machine& machine, const SourceText& source, Output& output,
               Temporaries temporaries = Temporaries::Named)
      : WordPicture(machine, output), inspector_(inspector), source_(source), temporaries_(temporaries) {}

  /// The innermost records, and the display.
  void drawStack() const;
  void drawFrame(const Frame& frame) const;

 private:
  void drawWords(const Frame& frame, const Field& field) const;
  std::string valueOf(const Field& field, Word word) const;

  const Inspector& inspector_;
  const SourceText& source_;
  Temporaries temporaries_;
};

}  // namespace c488
