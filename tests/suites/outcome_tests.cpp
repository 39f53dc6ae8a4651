#include "driver/testing/compilers/outcome.h"
#include "tests/support/checks.h"

// How one run of a student's compiler is read. `calibrations` checks how the habits are learnt.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(outcomes)

BOOST_AUTO_TEST_CASE(a_line_is_known_by_its_words) {
  using enum LineKind;
  for (const auto& [kind, lines] : std::initializer_list<std::pair<LineKind, std::vector<const char*>>>{
           {Report,
            {"Error in line 3, column 12: Syntax error", "[FATAL] bad", "3 errors", "Stopped due to semantic error(s)",
             "line 0 col 0 error", "x is not declared. Line 2", "error: see the warning above",
             "2 errors, 0 warnings"}},
           {Position,
            {"at line:3 col:3 - odd", "test.488:3: odd", "3:12 odd", "odd (3:12)", "odd [3:12]", "Line3 odd"}},
           {Complaint, {"x is not declared", "Type mismatch", "can't do that"}},
           {Summary,
            {"Processing Terminated due to errors", "Exception during Parsing", "[FATAL]: Internal parser error.",
             "Semantic analysis failed"}},
           {Warning, {"Warning: error handling is odd", "test.488:3:5: warning[slip]: must it?", "DEBUG>> error=1"}},
           {Fault,
            {"Execution Error -  Attempt to divide by zero.", "Exception during Machine Execution  Oops",
             "a.runtime.ExecutionException: Oops", "test.488:1:1: fault[bounds]: odd"}},
           {Thrown,
            {"java.lang.NullPointerException", "Exception in thread \"main\" java.lang.StackOverflowError",
             "KeyError: 'x'", "Caused by: a.BadException: no"}},
           {Frame, {"at a.B.c(B.java:1)"}},
           {Death, {"Segmentation fault", "Traceback (most recent call last):", "a.c:3: Assertion `p' failed."}},
           {Chatter,
            {"End parsing", "0 errors", "no semantic errors", "Errors: 0", "0 error(s)", "12:30:01 started",
             "var error_count", "lookup failed, trying outward", "PUSH UNDEFINED", "% 3: write error", "call p(1, 2)"}},
       }) {
    for (const char* line : lines) BOOST_TEST((kindOfLine(line) == kind), line);
  }
}

/// The verdict, and what is quoted for it.
std::string verdictOn(const std::string& printed, int status = 0, const Habits& habits = {},
                      const std::vector<std::string>& echoes = {}, const std::string& rejects = "") {
  const auto outcome = outcomeOf({{.code = status}, printedLines(printed, echoes)}, habits, rejects);
  std::string text = std::array{"accepted", "rejected", "crashed"}.at(static_cast<std::size_t>(outcome.kind));
  for (const std::string& line : outcome.quoted) text += "|" + line;
  return text;
}

const std::string nullPointer =
    "Exception during Semantic Analysis\njava.lang.NullPointerException: no symbol\n"
    "\tat java.base/java.util.Objects.requireNonNull(Objects.java:1)\n\tat team.Scope.find(Scope.java:7)\n"
    "\tat team.Main.main(Main.java:2)\nProcessing Terminated due to errors\n";

BOOST_AUTO_TEST_CASE(a_report_outweighs_a_crash_and_a_crash_outweighs_a_summary) {
  BOOST_TEST(verdictOn(nullPointer) ==
             "crashed|java.lang.NullPointerException: no symbol|  at team.Scope.find(Scope.java:7)");
  BOOST_TEST(verdictOn("Error: no x\n  (line 2)\n" + nullPointer) == "rejected|Error: no x|(line 2)");
  BOOST_TEST(verdictOn("line 2: odd\n" + nullPointer) == "rejected|line 2: odd");
  BOOST_TEST(verdictOn("Error: no symbol\n" + nullPointer).starts_with("crashed"));
  BOOST_TEST(verdictOn(nullPointer + "Error: giving up").starts_with("crashed"));
  BOOST_TEST(verdictOn(nullPointer + "Error in line 2: no x").starts_with("rejected"));
  BOOST_TEST(verdictOn("Exception during Semantic Analysis\nnull").starts_with("crashed"));
  BOOST_TEST(verdictOn("type:\nnull") == "accepted");
  BOOST_TEST(verdictOn("Error: null\njava.util.EmptyStackException\n").starts_with("crashed"));
  BOOST_TEST(verdictOn("Processing Terminated due to errors").starts_with("rejected"));
  BOOST_TEST(verdictOn("Semantic errors:\nError: no x") == "rejected|Error: no x");
  BOOST_TEST(verdictOn("\x1B[31merror\x1B[0m: no x") == "rejected|error: no x");
}

BOOST_AUTO_TEST_CASE(an_exception_is_a_rejection_if_it_was_thrown_on_purpose) {
  for (const char* thrown :
       {"java.lang.RuntimeException: Illegal character <$>", "team.SemanticException",
        "java.lang.Exception: semantic trouble", "team.check.NoSuchName.OopsException: x",
        "Traceback (most recent call last):\n  File \"a.py\", line 3\nScopeError: x", "TypeError: x"})
    BOOST_TEST(verdictOn(thrown).starts_with("rejected"), thrown);
  for (const char* thrown :
       {"java.lang.RuntimeException: to do", "java.lang.IllegalStateException: cannot be", "team.CodeGenException",
        "team.runtime.MemoryAddressException", "java.lang.RuntimeException: java.lang.ClassCastException: cannot",
        "Exception during Code Generation\njava.lang.RuntimeException: unexpected node"})
    BOOST_TEST(verdictOn(thrown).starts_with("crashed"), thrown);
  BOOST_TEST(verdictOn("java.lang.RuntimeException: to do", 0, {.rejectingExceptions = {"java.lang.RuntimeException"}})
                 .starts_with("rejected"));
}

BOOST_AUTO_TEST_CASE(a_wrapped_exception_is_known_by_its_cause) {
  const std::string wrapper =
      "java.lang.reflect.InvocationTargetException\n\tat team.List.visit(List.java:1)\nCaused by: ";
  BOOST_TEST(verdictOn(wrapper + "java.lang.NullPointerException\n\tat team.If.emit(If.java:9)") ==
             "crashed|Caused by: java.lang.NullPointerException|  at team.If.emit(If.java:9)");
  BOOST_TEST(verdictOn(wrapper + "team.SemanticException: no x").starts_with("rejected"));
}

BOOST_AUTO_TEST_CASE(other_languages_crash_in_their_own_ways) {
  BOOST_TEST(verdictOn("Traceback (most recent call last):\n  File \"a.py\", line 9, in main\n    go()\n"
                       "  File \"a.py\", line 3, in go\n    must(x)\nKeyError: 'x'\n",
                       1) == "crashed|KeyError: 'x'|  File \"a.py\", line 3, in go");
  BOOST_TEST(verdictOn("Segmentation fault") == "crashed|Segmentation fault");
  BOOST_TEST(verdictOn("panic: runtime error: index out of range", 2).starts_with("crashed"));
  BOOST_TEST(verdictOn("", 139) == "crashed");
  BOOST_TEST(verdictOn("", 255) == "rejected");
  BOOST_TEST(verdictOn("", 1, {.rejectsByStatus = false}) == "crashed");
  BOOST_TEST((outcomeOf({{.ending = ProcessResult::Ending::Signalled, .code = 11}}, {}, "").kind ==
              c488::Outcome::Kind::Crashed));
}

BOOST_AUTO_TEST_CASE(what_the_program_does_is_no_verdict) {
  BOOST_TEST(verdictOn("Start Execution  pc = 0, msp = 1, mlp = 9\n\t\nSyntax error\nEnd Execution.\n") == "accepted");
  BOOST_TEST(verdictOn("Start Execution  pc = 0, msp = 1, mlp = 9\n\t\nEnd Execution.\nError: late\n") ==
             "rejected|Error: late");
  BOOST_TEST(verdictOn("Unexpected error in the run\nteam.ExecutionException: by zero\n\tat a.B.c(B.java:1)", 1) ==
             "accepted");
  BOOST_TEST(verdictOn("error\nsymbol error: integer\nPUSHSTR \"on line \" 3", 0, {}, {"error", "on line", "r"}) ==
             "accepted");
  BOOST_TEST(verdictOn("Error: no x", 0, {}, {"error", "r"}).starts_with("rejected"));
  BOOST_TEST(
      verdictOn("Semantic error: odd", 0, {.reportOpenings = {"Semantic error:"}}, {"error"}).starts_with("rejected"));
  BOOST_TEST(verdictOn("Warning: p is odd\n\t(line 3)\n") == "accepted");
  BOOST_TEST(verdictOn("Warning: p is odd\n\tError: no x\n").starts_with("rejected"));
}

BOOST_AUTO_TEST_CASE(usual_lines_are_passed_over_whatever_their_numbers) {
  const Habits habits{.usualShapes = {"ERROR log at #", "Semantic errors:"}, .idleKinds = {LineKind::Position}};
  BOOST_TEST(verdictOn("Semantic errors:\nERROR log at 17\nline 3: assignment\n", 0, habits) == "accepted");
  BOOST_TEST(verdictOn("Semantic errors:\nline 3: x is not declared\n", 0, habits).starts_with("rejected"));
}

BOOST_AUTO_TEST_CASE(a_pattern_overrides_the_guess) {
  BOOST_TEST(verdictOn("Error: no x", 1, {}, {}, R"(^E\d+\s[\w.]+$)") == "accepted");
  BOOST_TEST(verdictOn("fine\nE12 a_b.c", 0, {}, {}, R"(^E\d+\s[\w.]+$)") == "rejected|E12 a_b.c");
  BOOST_TEST(verdictOn("line:3", 0, {}, {}, R"(line[ :]\d)") == "rejected|line:3");
  BOOST_TEST(verdictOn("a 3", 0, {}, {}, R"([[:alpha:]\s]{2}\d)") == "rejected|a 3");
  BOOST_TEST(verdictOn("x\n  ^", 0, {}, {}, R"(^\s+\^)") == "rejected|^");
  BOOST_TEST(verdictOn("E12 a", 0, {}, {"E12 a"}, "E12") == "accepted");
  BOOST_TEST(verdictOn(nullPointer, 0, {}, {}, "E12").starts_with("crashed"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
