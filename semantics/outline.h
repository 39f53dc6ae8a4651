#pragma once

#include "semantics/compilation.h"

namespace c488 {

/// Writes the program's outline, a line for each construct, as the actions fire.
class Outline {
 public:
  explicit Outline(const Compilation& compilation)
      : source_(compilation.source),
        traces_(compilation.options.traces),
        wanted_(traces_.outline != nullptr || traces_.outlineDump != nullptr || traces_.checkedOutlineDump != nullptr) {
  }

  bool isWanted() const { return wanted_; }
  /// `findings` are what the checks learnt, for the checked outline.
  void add(int depth, Span span, std::string_view construct, std::string_view findings = {}) const {
    if (wanted_) [[unlikely]] {
      write(depth, span, construct, findings);
    }
  }

 private:
  void write(int depth, Span span, std::string_view construct, std::string_view findings) const;

  const SourceText& source_;
  const Traces& traces_;
  bool wanted_;
};

}  // namespace c488
