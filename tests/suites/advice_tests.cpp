#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(advice_for_beginners)

void checkOneError(const std::string& program, const std::string& advice) {
  const Compiled compiled(program);
  BOOST_TEST(compiled.result.diagnostics.size() == 1U, program << "\n" << compiled.codes());
  CHECK_CONTAINS(execute(compiled, "").report, advice);
}

BOOST_AUTO_TEST_CASE(a_habit_gets_its_cure_in_the_dialects_own_spelling) {
  const auto in2016 = [](const std::string& line) {
    return "{ var n : integer\n  procedure p { write n, newline }\n  read n\n  " + line + "\n  p }";
  };
  const auto in2013 = [](const std::string& line) {
    return "begin integer n\n  proc p() begin put n end\n  loop exit pool\n  " + line + "\n  p() end";
  };
  const auto in2015 = [](const std::string& line) {
    return "begin integer n\n  integer function f begin\n    " + line + "\n  end\n  n <= f end";
  };
  for (const auto& [program, advice] : std::initializer_list<std::pair<std::string, std::string>>{
           {in2016("if n == 1 then p"), "is written `=`, not `==`"},
           {in2016("if n != 1 then p"), "is written `not =`, not `!=`"},
           {in2016("if n > 1 && n < 5 then p"), "is written `and`, not `&&`"},
           {in2016("n = 1"), "an assignment is written `:=`"},
           {in2016("n := 1;\n  n := 2;"), "need no `;`"},
           {in2016("/* one\n  two */"), "there is no `/* */`"},
           {in2016("n := 1 // it's one"), "starts with `%`"},
           {in2016("p()"), "without brackets"},
           {in2016("write 'hi'"), "double quotes"},
           {in2016("write \"n is \" n, newline"), "a comma is missing"},
           {in2016("var late : integer"), "declarations come before"},
           {in2016("While n > 0 do p"), "should be `while`: capitals matter"},
           {in2016("if n > 0 tehn p"), "should be `then`"},
           {in2016("while n > 0 do break"), "is written `exit`"},
           {in2016("print n  print n"), "output is written `write`"},
           {in2016("if n > 0 p"), "perhaps `then` is missing after `0`"},
           {in2013("if n > 0 and n < 5 then p() fi"), "is written `&`"},
           {in2013("if n > 0 then p fi"), "needs brackets: `p()`"},
           {in2015("return n + 1"), "`return (…)`"},
           {in2015("n := 1 return (n)"), "is written `<=`, not `:=`"},
           {"{ function f(x : integer) : integer { return x } write f(1) }", "`return with`"},
           {"declare fun {square X} X * X end", "capital letter"},
           {"{ var totl : integer\n read total\n write total }",
            "test:1:7: error[undeclared]: `total` is not declared, but `totl` is"},
           {"{Show {Max 1, 2}}", "spaces, not commas"},
           {"{Show 1 != 2}", "is written `\\=`"},
           {"proc {A} skip end\nproc {B} {A} end\n{Show B}", "needs `declare`"}})
    checkOneError(program, advice);
}

BOOST_AUTO_TEST_CASE(an_unclosed_block_is_found_by_its_indentation) {
  checkOneError("{\n  while true do {\n    if true then {\n      exit\n    write 1\n  }\n}",
                "test:3:18: note: this `{` is not closed");
  checkOneError("begin\n  loop\n    if true then\n      exit\n    put 1\n  pool\nend",
                "test:3:5: note: this `if` is not closed");
  checkOneError("declare\nproc {P X}\n   case X of a then skip\n   [] b then skip\n   {Show X}\nend\n{P a}",
                "test:3:4: error[syntax]: this `case` is not closed");
}

BOOST_AUTO_TEST_CASE(other_mistakes_are_still_reported_after_a_repair) {
  BOOST_TEST(Compiled("{ var n : integer\n  whlie n < 1 do n := 1\n  n := true\n  if n == 1 then write missing, "
                      "missing\n  write gone, gone }")
                 .codes() == "syntax:2 S34:3 syntax:4 undeclared:5");
}

BOOST_AUTO_TEST_CASE(a_sound_oz_program_gets_its_advice_as_it_runs) {
  CHECK_CONTAINS(execute("fun {Max A B} A end", {"--dialect=oz"}).report, "`declare` before the definition");
  CHECK_CONTAINS(execute("declare N = 1 if N = 1 then skip end").report, "`==` compares");
  CHECK_CONTAINS(execute("declare x = 5 {Show x}").report, "starts with a capital letter");
}

BOOST_AUTO_TEST_CASE(one_stray_keyword_does_not_change_the_year) {
  BOOST_TEST(Compiled("begin integer i\n  i <= 0\n  if i = 0 then put i fi\n  i <= 1\nend").result.dialect == "w2015");
  BOOST_TEST(Compiled("{ var i : integer\n  i := 0\n  if i = 0 then write i\n  while i = 0 do { put i + 1 } }")
                 .result.dialect == "w2016");
}

BOOST_FIXTURE_TEST_CASE(a_comment_or_the_environment_settles_the_dialect, Shell) {
  write("plain", "{ write 1 }");
  write("marked", "% dialect: w2016\n{ write 1 }");
  write("wrong", "% dialect: 2016\n{ write 1 }");
  write("show.oz", "{Show 1}");
  const auto dialectOf = [&](const std::string& command) {
    return run(command + " -X --stats 2>&1 | awk '/^dialect/ { print $2 }'").out;
  };
  BOOST_TEST(dialectOf("COMPILER488_DIALECT=w2017 compiler488 plain marked show.oz") == "w2017\nw2016\noz\n");
  BOOST_TEST(dialectOf("compiler488 --dialect=w2017 marked") == "w2017\n");
  CHECK_CONTAINS(run("compiler488 wrong").err, "warning[comment]: there is no dialect `2016`");
  CHECK_CONTAINS(run("COMPILER488_DIALECT=nope compiler488 plain").err, "COMPILER488_DIALECT takes");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
