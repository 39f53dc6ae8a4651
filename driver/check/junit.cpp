#include "driver/check/junit.h"

#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

/// XML cannot hold control characters or broken UTF-8 at all, even escaped.
std::string escaped(std::string_view text) {
  const std::string clean = decodeText(printable(text));
  std::string xml;
  for (std::string_view rest = clean; !rest.empty(); rest.remove_prefix(firstCharacter(rest).size())) {
    const std::string_view character = firstCharacter(rest);
    xml += character == "<"                                 ? "&lt;"
           : character == ">"                               ? "&gt;"
           : character == "&"                               ? "&amp;"
           : character == "\""                              ? "&quot;"
           : character == "\uFFFE" || character == "\uFFFF" ? "?"
                                                            : character;
  }
  return xml;
}

}  // namespace

void writeJUnit(const std::vector<Verdict>& verdicts, Output& output) {
  const Totals totals = Totals::of(verdicts);
  const std::string counts = format(R"(tests="{}" failures="{}" errors="0"{})", verdicts.size(), totals.failed,
                                    totals.skipped > 0 ? format(R"( skipped="{}")", totals.skipped) : "");
  output.line(R"(<?xml version="1.0" encoding="UTF-8"?>)");
  output.line(format("<testsuites {0}>\n  <testsuite name=\"compiler488\" {0}>", counts));
  for (const Verdict& verdict : verdicts) {
    output.line(format(R"(    <testcase classname="compiler488" name="{}" time="{:.3f}"{}>)", escaped(verdict.file),
                       verdict.seconds, verdict.passed() ? "/" : ""));
    if (verdict.isSkipped) output.line("      <skipped/>\n    </testcase>");
    if (verdict.passed() || verdict.isSkipped) continue;
    output.write(format(R"(      <failure message="{}">)", escaped(verdict.differences.front())));
    for (const std::string& difference : verdict.differences) output.write(escaped(difference) + "\n");
    output.write("</failure>\n    </testcase>\n");
  }
  output.line("  </testsuite>\n</testsuites>");
}

}  // namespace c488
