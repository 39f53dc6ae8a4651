#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

// What is said of a wrong run once it has been compiled again with prints.

namespace c488::testing {

struct WithWrongCompilers : WithCompilers {
  /// The remark, when the compiler is ours behind this edit to the source.
  std::string remarkOn(const std::string& program, const std::string& edit, const std::string& options = "") const {
    write("a.488", program);
    const ShellResult result = tryCommand(format("sed '{}' $1 | compiler488 --emit=asm {}", edit, options), "a.488");
    BOOST_TEST(result.status == 1, program);
    const std::string start = "with prints added, ";
    const std::size_t at = result.out.find(start);
    return at == std::string::npos
               ? ""
               : result.out.substr(at + start.size(), result.out.find('\n', at) - at - start.size());
  }
};

BOOST_FIXTURE_TEST_SUITE(variable_traces, WithWrongCompilers)

BOOST_AUTO_TEST_CASE(the_first_wrong_variable_is_named_with_its_line) {
  BOOST_TEST(remarkOn("{ var x, y, unset : integer\nx := 5\ny := x - 2\nx := y * y\nwrite \"~\", x }", "s/- 2/+ 2/") ==
             "line 3 goes wrong first: after `y := x - 2`, `y` reads as 7 but should be 3");
  BOOST_TEST(remarkOn("{ var m[0 .. 1, 2] : integer m[1, 1] := 4\nm[1, 2] := 1 - 2 write m[1, 2] }", "s/- 2/+ 2/") ==
             "line 2 goes wrong first: after `m[1, 2] := 1 - 2`, `m[1, 2]` reads as 3 but should be -1");
  BOOST_TEST(remarkOn("{ var b : boolean\nb := 1 <= 1\nif b then write 1 }", "s/<=/</") ==
             "line 2 goes wrong first: after `b := 1 <= 1`, `b` reads as false but should be true");
  BOOST_TEST(remarkOn("{ var i : integer i := 0 while i < 4 do\nif i = 1 then i := i * 3 else i := i + 1\nwrite i }",
                      "s/* 3/* 5/") == "line 2 goes wrong first: after `i := i * 3`, `i` reads as 5 but should be 3");
  BOOST_TEST(remarkOn("{ var x : integer x := 1\n{ var x : integer\nx := 7 write x } }", "s/:= 7/:= 8/") ==
             "line 3 goes wrong first: after `x := 7`, `x` reads as 8 but should be 7");
  BOOST_TEST(remarkOn("{ var x : integer\nx := 7\nwrite x }", "s/x := 7//") ==
             "line 2 goes wrong first: after `x := 7`, `x` cannot be read but should be 7");
}

BOOST_AUTO_TEST_CASE(so_is_a_wrong_argument_result_or_print) {
  const std::string function = "{ function f(n : integer) : integer {\nreturn with n - 2 }\n";
  BOOST_TEST(remarkOn(function + "write f(7) }", "s/(7)/(8)/") ==
             "line 1 goes wrong first: on entry to `f`, `n` reads as 8 but should be 7");
  BOOST_TEST(remarkOn(function + "write f(7) }", "s/- 2/+ 2/") ==
             "line 3, or a result that it gets from a function, goes wrong first: `write f(7)` prints \"9\" but should "
             "print \"5\"");
}

BOOST_AUTO_TEST_CASE(so_is_a_wrong_turn_or_an_early_end) {
  BOOST_TEST(
      remarkOn("{ write 0\nif 1 <= 1 then\nwrite 1 else\nwrite 2 }", "s/<=/</") ==
      "it takes a wrong turn after line 1: it should reach `write 1` on line 3, but reaches `write 2` on line 4");
  BOOST_TEST(remarkOn("{ write 0\nwrite 6 / 2 }", "s,/ 2,/ 0,") ==
             "the run ends after line 1, before it reaches `write 6 / 2` on line 2");
  BOOST_TEST(remarkOn("{ function f(n : integer) : integer { write n return with n }\nwrite f(7) + f(8) }",
                      "s/f(7)/f(7) + 0 * f(7)/") == "it makes a call too many after line 1: `f`, where `n` is 7");
}

BOOST_AUTO_TEST_CASE(an_order_that_the_course_leaves_open_is_not_blamed) {
  const std::string function = "{ var a[2] : integer function f(n : integer) : integer { return with n }\n";
  BOOST_TEST(remarkOn(function + "procedure p(x : integer, y : integer) { } p(f(1), f(2))\nwrite 5 - 2 }", "s/- 2/+ 2/",
                      "--convention=split-frame") ==
             "line 3 goes wrong first: `write 5 - 2` prints \"7\" but should print \"3\"");
  BOOST_TEST(remarkOn(function + "write f(1) + f(2)\nwrite 5 - 2 }", "s/f(1) + f(2)/f(2) + f(1)/; s/- 2/+ 2/") == "");
  BOOST_TEST(
      remarkOn(function + "if true or f(1) = 1 then write 5 - 2 }", "s/true or f(1) = 1/f(1) = 1/; s/- 2/+ 2/") == "");
}

BOOST_AUTO_TEST_CASE(nothing_is_said_if_the_prints_themselves_go_wrong) {
  BOOST_TEST(remarkOn("{ var x : integer\nx := 7\nwrite \" \", x }", "s/\" \", /&-/g") == "");
}

BOOST_AUTO_TEST_CASE(a_long_program_has_only_the_variables_of_each_statement_printed) {
  const std::string start = "{ var a, b, c, d, e, f, g, h : integer a := 1 b := 1 c := 1 d := 1 e := 1 f := 1 g := 1\n";
  BOOST_TEST(remarkOn(start + repeated("h := 1 ", 50) + "\nh := 5 - 2 write h }", "s/- 2/+ 2/") ==
             "line 3 goes wrong first: after `h := 5 - 2`, `h` reads as 7 but should be 3");
  BOOST_TEST(remarkOn(start + repeated("h := 1 ", 200) + "\nh := 5 - 2 write h }", "s/- 2/+ 2/") == "");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
