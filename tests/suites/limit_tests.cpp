#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(limits)

/// `text(limit)` must be accepted, and `text(limit + 1)` refused with `code` and a message that holds `hint`.
void checkEdge(int limit, const std::function<std::string(int)>& text, const std::string& code, const std::string& hint,
               const std::vector<std::string>& arguments = {}) {
  BOOST_TEST_CONTEXT(text(2)) {
    BOOST_TEST(execute(text(limit), arguments).report == "");
    const Outcome over = execute(text(limit + 1), arguments);
    BOOST_TEST(over.code == code);
    CHECK_CONTAINS(over.report, hint);
  }
}

std::string wrappedIn(std::string_view open, std::string_view middle, std::string_view close, int count) {
  return repeated(open, count) + std::string(middle) + repeated(close, count);
}

BOOST_AUTO_TEST_CASE(nesting) {
  const std::string hint = "nesting limit of 10000";
  checkEdge(
      10000, [](int count) { return "{ write " + wrappedIn("(", "1", ")", count) + " }"; }, "limit", hint);
  checkEdge(
      10000, [](int count) { return "{ write " + repeated("-", count) + "1 }"; }, "limit", hint);
  checkEdge(
      10000, [](int count) { return wrappedIn("{", "write 1", "}", count); }, "limit", hint);
  checkEdge(
      10000, [](int count) { return "{ " + repeated("if true then ", count) + "write 1 }"; }, "limit", hint);
  checkEdge(10000,
            [](int count) { return "{ var a[1] : integer a[1] := 1 write " + wrappedIn("a[", "1", "]", count) + " }"; },
            "limit", hint, {"--word=32"});
  checkEdge(
      10000, [](int count) { return "declare X = " + wrappedIn("f(", "1", ")", count); }, "limit", hint);
  checkEdge(
      10000, [](int count) { return wrappedIn("thread ", "skip", " end", count); }, "limit", hint);
  checkEdge(
      10000, [](int count) { return "declare X = " + repeated("~ ", count) + "1"; }, "limit", hint);
}

BOOST_AUTO_TEST_CASE(oz_chains_and_captures) {
  checkEdge(
      159997, [](int count) { return "declare X = " + repeated("1|", count) + "nil"; }, "limit", "nesting limit");
  std::string identifiers;
  for (int index = 0; index < 1000; ++index) identifiers += format("X{} ", index);
  checkEdge(
      1000,
      [&](int depth) {
        return "local " + identifiers + "in _ = " + wrappedIn("fun {$} ", "[" + identifiers + "]", " end", depth) +
               " end";
      },
      "limit", "limit of 1000000");
}

BOOST_AUTO_TEST_CASE(literals) {
  checkEdge(
      32767, [](int value) { return format("{{ write {} }}", value); }, "range", "--word=32");
  checkEdge(7, [](int digit) { return format("{{ write 214748364{} }}", digit); }, "range", "2147483647",
            {"--word=32"});
  checkEdge(
      255, [](int count) { return "{ write \"" + repeated("é", count) + "\" }"; }, "text", "255");
}

BOOST_AUTO_TEST_CASE(the_machine) {
  // Nine words of code, and the stack stays below the last word.
  checkEdge(89, [](int words) { return format("{{ var a[{}] : integer {{ }} }}", words); }, "limit", "--memory",
            {"--memory=100"});
  checkEdge(
      10918, [](int count) { return "{ " + repeated("write 1 ", count) + "}"; }, "limit", "--word=32");
  checkEdge(48, [](int count) { return repeated("ILIMIT 0\n", count); }, "limit", "--memory", {"--memory=100"});
  checkEdge(31, [](int count) { return "{ " + wrappedIn("procedure p { ", "write 1", " } p", count) + " }"; }, "limit",
            "--display", {"--display=32"});
  checkEdge(255, [](int count) { return "{ " + wrappedIn("{ ", "write 1", " }", count) + " }"; }, "limit", "--display",
            {"--convention=caller-cleanup"});
  CHECK_CONTAINS(execute("{ procedure p { var a[200, 200] : integer write 1 } p }").report,
                 "error[limit]: with `a` this record has 40003 words");
  CHECK_CONTAINS(
      execute("{ var a[-2147483647 .. 2147483647, -2147483647 .. 2147483647] : integer write 1 }", {"--word=32"})
          .report,
      "not even");
}

BOOST_AUTO_TEST_CASE(the_largest_machines) {
  BOOST_TEST(execute("{ write 1 }", {"--memory=32768", "--display=32767"}).output == "1");
  BOOST_CHECK_NO_THROW(parseOptions({"--word=32", "--memory=1G"}));
  BOOST_CHECK_THROW(parseOptions({"--memory=32769"}), UsageError);
  BOOST_CHECK_THROW(parseOptions({"--display=32768"}), UsageError);
  BOOST_CHECK_THROW(parseOptions({"--word=32", "--memory=1073741825"}), UsageError);
}

BOOST_AUTO_TEST_CASE(errors_shown) {
  const auto codes = [](int count) {
    return Compiled("{\n" + repeated("write true\n", count - 1) + "exit }", {"--dialect=w2016"}).result.diagnostics;
  };
  BOOST_TEST(codes(100).size() == 100U);
  BOOST_TEST(codes(100).back().code == "S50");
  const std::vector<Diagnostic> over = codes(101);
  BOOST_TEST_REQUIRE(over.size() == 101U);
  BOOST_TEST(over[99].code == "S50");
  BOOST_TEST(over[100].code == "limit");
  CHECK_CONTAINS(codes(5000).back().message, "at least 1000 errors");
}

BOOST_AUTO_TEST_CASE(the_oz_heap) {
  const std::string program =
      "declare Xs = {List.number 1 20000 1} {Delay 1} {Show {Length {Reverse {Reverse Xs}}} + {Length Xs}}";
  BOOST_TEST(execute(program, {"--max-heap=2M"}).output == "40000\n");
  CHECK_CONTAINS(execute(program, {"--max-heap=400K"}).report,
                 "fault[limit]: the program needs more than the heap limit of 409600 bytes");
  BOOST_TEST(execute("declare fun {F} 1 + {F} end {Browse kept} _ = {F}", {"--max-heap=1M"}).output == "kept\n");
  BOOST_TEST(execute("_ = {MakeTuple t 1000000000000}").code == "limit");
  BOOST_TEST(execute("_ = {Pow 7 1000000000000}").code == "limit");
}

BOOST_AUTO_TEST_CASE(the_size_of_a_source) {
  const Shell shell;
  const ShellResult atLimit = shell.run(
      "echo '{ write 1 }' >big && head -c $((256 * 1048576 - 12)) /dev/zero | tr '\\0' ' ' >>big && compiler488 "
      "--dialect=w2016 big");
  BOOST_TEST(atLimit.out == "1");
  const ShellResult over = shell.run("echo >>big && compiler488 big");
  BOOST_TEST(over.status == 1);
  CHECK_CONTAINS(over.err, "error[limit]: is larger than the limit of 256 MiB");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
