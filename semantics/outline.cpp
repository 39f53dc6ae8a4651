#include "semantics/outline.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {

void Outline::write(int depth, Span span, std::string_view construct, std::string_view findings) const {
  constexpr int deepestIndent = 40;
  const std::string text = format("{:4}  {:{}}{} {}", source_.lineOf(span.begin), "",
                                  2 * std::clamp(depth, 0, deepestIndent), construct, source_.quote(span));
  if (traces_.outline != nullptr) traces_.outline->line("outline " + text);
  if (traces_.outlineDump != nullptr) traces_.outlineDump->line(text);
  if (traces_.checkedOutlineDump != nullptr) {
    traces_.checkedOutlineDump->line(findings.empty() ? text : format("{}: {}", text, findings));
  }
}

}  // namespace c488
