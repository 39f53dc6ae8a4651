#include "driver/testing/junit.h"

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

struct TestCase {
  std::string_view className;
  const Verdict& verdict;
};

/// With `--cases` or `--teams`, a submission is a class, and has a test for each case or program.
std::vector<TestCase> testCasesOf(const std::vector<Verdict>& verdicts) {
  std::vector<TestCase> tests;
  for (const Verdict& verdict : verdicts) {
    if (verdict.cases.empty()) tests.push_back({"compiler488", verdict});
    for (const Verdict& each : verdict.cases) tests.push_back({verdict.file, each});
  }
  return tests;
}

}  // namespace

void writeJUnit(const std::vector<Verdict>& verdicts, Output& output) {
  const std::vector<TestCase> tests = testCasesOf(verdicts);
  Totals totals;
  for (const TestCase& test : tests) totals.add(test.verdict);
  const std::string counts = format(R"(tests="{}" failures="{}" errors="0"{})", tests.size(), totals.failed,
                                    totals.skipped > 0 ? format(R"( skipped="{}")", totals.skipped) : "");
  output.line(R"(<?xml version="1.0" encoding="UTF-8"?>)");
  output.line(format("<testsuites {0}>\n  <testsuite name=\"compiler488\" {0}>", counts));
  for (const auto& [className, verdict] : tests) {
    output.line(format(R"(    <testcase classname="{}" name="{}" time="{:.3f}"{}>)", escaped(className),
                       escaped(verdict.file), verdict.seconds, verdict.passed() ? "/" : ""));
    if (verdict.isSkipped) output.line("      <skipped/>\n    </testcase>");
    if (verdict.passed() || verdict.isSkipped) continue;
    const std::string type = verdict.type.empty() ? "" : format(R"( type="{}")", verdict.type);
    output.write(format(R"(      <failure message="{}"{}>)", escaped(verdict.differences.front()), type));
    for (const std::string& difference : verdict.differences) output.write(escaped(difference) + "\n");
    output.write("</failure>\n    </testcase>\n");
  }
  output.line("  </testsuite>\n</testsuites>");
}

}  // namespace c488
