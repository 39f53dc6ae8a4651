#include <map>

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
           {in2016("if n > 0 p"), "`then` is missing after this test"},
           {in2013("if n > 0 and n < 5 then p() fi"), "is written `&`"},
           {in2013("if n > 0 then p fi"), "needs brackets: `p()`"},
           {"begin integer f() begin result 1 end put f end", "needs brackets: `f()`"},
           {in2015("return n + 1"), "`return (n + 1)`"},
           {in2015("n := 1 return (n)"), "is written `<=`, not `:=`"},
           {"{ function f(x : integer) : integer { return x } write f(1) }", "`return with x`"},
           {"declare fun {square X} X * X end", "capital letter"},
           {"{ var totl : integer\n read total\n write total }",
            "test:1:7: error[undeclared]: `total` is not declared, but `totl` is"},
           {"{Show {Max 1, 2}}", "spaces, not commas"},
           {"{Show 1 != 2}", "is written `\\=`"},
           {"proc {A} skip end\nproc {B} {A} end\n{Show B}", "needs `declare`"}})
    checkOneError(program, advice);
}

/// One line among the statements of a valid program. Its names are n, k, a[9], ok, p and f(x).
Compiled among(const std::string& dialect, const std::string& line) {
  const std::map<std::string, std::string> programs{
      {"w2013",
       "begin\n  integer n, k, a[9]\n  boolean ok\n  proc p() begin put 1 end\n  integer f(integer x) begin result x "
       "end\n  get n, k\n  @\n  put k\nend"},
      {"w2014",
       "{\n  var n, k, a[9] : integer\n  var ok : boolean\n  proc p() { put 1 }\n  func f(x : integer) : integer { "
       "result x }\n  get n, k\n  @\n  put k\n}"},
      {"w2015",
       "begin\n  integer n, k, a[9]\n  boolean ok\n  procedure p begin put 1 end\n  integer function f(integer x) "
       "begin return (x) end\n  get n, k\n  @\n  put k\nend"},
      {"w2016",
       "{\n  var n, k, a[9] : integer\n  var ok : boolean\n  procedure p { write 1 }\n  function f(x : integer) : "
       "integer { return with x }\n  read n, k\n  @\n  write k\n}"},
      {"oz", "declare N = 7 K = 2 Ok = true C = {NewCell 1} Xs = [1 2]\nfun {F X} X end\n@\n{Show K}"}};
  std::string program = programs.at(dialect);
  return Compiled(program.replace(program.rfind('@'), 1, line), {"--dialect=" + dialect});
}

/// Each diagnostic's message and notes, one diagnostic a line.
std::string said(const Compiled& compiled) {
  std::string all;
  for (const Diagnostic& each : compiled.result.diagnostics) {
    all += (all.empty() ? "" : "\n") + each.message;
    for (const Note& note : each.notes) all += " / " + note.message;
  }
  return all;
}

struct Mistake {
  std::string dialect;
  std::string line;
  std::string expected;
};

BOOST_AUTO_TEST_CASE(a_cure_in_the_authors_names_compiles_in_place_of_the_mistake) {
  struct Cured {
    std::string dialect;
    /// The line, with `@` for the mistake or its cure.
    std::string line;
    std::string mistake;
    std::string cure;
  };
  for (const auto& [dialect, line, mistake, cure] : std::initializer_list<Cured>{
           {"w2016", "@", "a[k + 1] += 2", "a[k + 1] := a[k + 1] + 2"},
           {"w2016", "@", "n -= k + 1", "n := n - (k + 1)"},
           {"w2015", "@", "n *= f(k)", "n <= n * f(k)"},
           {"w2013", "@", "n++", "n := n + 1"},
           {"w2016", "if ok then @", "k--", "k := k - 1"},
           {"w2016", "n := 1 - @", "n * 3 mod k", "(n * 3 - n * 3 / k * k)"},
           {"w2014", "if @ = 0 then p() fi", "n % 2", "(n - n / 2 * 2)"},
           {"w2016", "n := -@", "k ** 2", "(k * k)"},
           {"w2013", "ok := @", "0 < n + 1 <= k", "0 < n + 1 & n + 1 <= k"},
           {"w2015", "ok <= @", "0 < n < k", "0 < n & n < k"},
           {"w2016", "n := @", "n > k ? n : k", "(n > k ? n : k)"},
           {"w2016", "@", "n = k = 0", "k := 0  n := k"},
           {"w2016", "@", "write(n, k)", "write n, k"},
           {"w2013", "@", "System.out.println(\"hi\")", "put \"hi\", skip"},
           {"w2015", "@  p", "print()", "put skip"},
           {"w2016", "@", "writeln(n)", "write n, newline"},
           {"w2014", "@", "n = int(input())", "get n"},
           {"w2016", "n := @", "a(k)", "a[k]"},
           {"w2016", "{ @  write 1 }", "int i, b[3]", "var i, b[3] : integer"},
           {"w2015", "@", "var b : boolean", "boolean b"},
           {"w2016", "{ @ { return with y }  p }", "bool g(int x, bool y)",
            "function g(x : integer, y : boolean) : boolean"},
           {"w2015", "@ begin return (x) end", "integer g(integer x)", "integer function g(integer x)"},
           {"w2014", "{ @ { p() }  p() }", "void q()", "proc q()"},
           {"oz", "if @ then skip end", "not N == K", "{Not N == K}"},
           {"oz", "@", "Show(F(N), K)", "{Show {F N} K}"},
           {"oz", "@", "C *= N + 1", "C := @C * (N + 1)"},
           {"oz", "{Show 1 + @}", "Xs.1 ** K", "{Pow Xs.1 K}"},
           {"oz", "{Show @}", "Xs ++ [3]", "{Append Xs [3]}"},
           {"oz", "{Show @}", "0 < N < K", "0 < N andthen N < K"}}) {
    const std::size_t hole = line.find('@');
    const Compiled wrong = among(dialect, std::string(line).replace(hole, 1, mistake));
    BOOST_TEST(wrong.result.diagnostics.size() == 1U, mistake << ": " << said(wrong));
    CHECK_CONTAINS(said(wrong), "`" + cure + "`");
    BOOST_TEST(said(among(dialect, std::string(line).replace(hole, 1, cure))).empty(), cure);
  }
}

BOOST_AUTO_TEST_CASE(a_habit_with_no_cure_of_one_line_is_explained) {
  for (const auto& [dialect, line, expected] : std::initializer_list<Mistake>{
           {"w2016", "n := n // k", "`/` divides"},
           {"w2016", "n := 1 // start at one", "a comment starts with `%`, not `//`"},
           {"w2016", "n := 1  # start", "a comment starts with `%`, not `#`"},
           {"w2016", "for k := 1 to n do p", "`k := 1  while k <= n do { … k := k + 1 }`"},
           {"w2015", "for k in range(n): p end", "`k <= 0  while k < n do … k <= k + 1 end`"},
           {"w2016", "print(\"n is\", n)", "adds no blank or line end"},
           {"oz", "{Show [1, -2]}", "`~2`"},
           {"w2016", "n := 1 // n starts at one", "a comment starts with `%`, not `//`"},
           {"w2016", "n := k--", "`k := k - 1` is a statement of its own"},
           {"w2016", "n += k % 2", "`n := n + (…)`"},
           {"w2016", "ok = n = k", "an assignment is written `:=`"},
           {"w2016", "if ok then\n    p\n    p\n  else p", "several go in `{ … }`"},
           {"w2015", "procedure q(integer v[]) begin return end", "an array cannot be a parameter"},
           {"w2013", "if ok then p()\n  elif ok then p()\n  else p()\n  fi", "with its own `fi`"},
           {"w2016", "n := n * 1.5", "only whole numbers"},
           {"w2016", "n := n & 1", "no operators on bits"},
           {"w2016", "printf(\"%d\", n)", "no brackets or format"},
           {"w2016", "do {\n    p\n  } while ok", "`repeat … until`"},
           {"w2013", "for k := 1 to n do p() pool", "use `loop` with `exit when`"},
           {"w2016", "int late", "`var late : integer`; and declarations come before"},
           {"w2015", "integer i = 0", "write `integer i`, and after the declarations `i <= 0`"},
           {"w2015", "procedure q(integer &x) begin p end", "by value only"},
           {"w2016", "while ok do begin p p end", "grouped with `{ … }`"},
           {"w2016", "n := (n + k * 2", "this `(` is not closed"},
           {"oz", "{Show Xs == []}", "the empty list is `nil`"},
           {"oz", "if Ok and Ok then skip end", "`andthen`"},
           {"oz", "{Show [1, 2, 3]}", "spaces, not commas"}}) {
    const Compiled compiled = among(dialect, line);
    BOOST_TEST(compiled.result.diagnostics.size() == 1U, line << ": " << said(compiled));
    CHECK_CONTAINS(said(compiled), expected);
  }
}

BOOST_AUTO_TEST_CASE(a_repair_that_merely_parses_is_never_shown) {
  for (const auto& [dialect, line, expected] : std::initializer_list<Mistake>{
           {"w2016", "n := n 2", "unexpected `2`; expected an operator, `(`, `[`, `}` or a statement"},
           {"w2016", "n := * k", "unexpected `*`; expected an expression"},
           {"w2016", "if n k > 3 then p", "unexpected `k`; expected an operator, `(`, `[` or `then`"},
           {"w2016", "while ok exit ok do p", "unexpected `exit`; expected an operator, `(`, `[` or `do`"},
           {"w2016", "n := n @ k", "the character `@` cannot be used here"},
           // The next line's `:=` is right as it is.
           {"w2016", "n := n +\n  k := 2", "unexpected `:`; expected an operator, `(`, `[`, `}` or a statement"},
           // None of these words is a keyword misspelt, or a habit.
           {"w2016", "it ok then p", "unexpected `then`; expected `(`, `[`, `}`, `:` or a statement"},
           {"w2016", "write \"a\" b, 1", "unexpected `,`; expected `(`, `[`, `}`, `:` or a statement"},
           {"w2016", "uses := 1", "`uses` is not declared"},
           {"w2016", "break", "`break` is not declared"},
           {"w2015", "ok <= missing < k", "`missing` is not declared"},
           {"w2013", "if ok then p() fi pool", "unexpected `pool`; expected `end` or a statement"},
           {"oz", "{Show Init}", "`Init` is not declared / the nearest name is `Int`"}}) {
    BOOST_TEST(said(among(dialect, line)) == expected);
  }
}

BOOST_AUTO_TEST_CASE(advice_is_only_about_what_the_author_wrote) {
  // The declaration is late, but needs no rewriting.
  BOOST_TEST(said(among("w2016", "var late:integer")).starts_with("declarations come before"));
  // The cure's own `while` is not closed.
  BOOST_TEST(among("w2014", "for k := 1 to n do\n    p()").codes() == "syntax:7");
  BOOST_TEST(!contains(said(among("w2016", "n := 2 * n mod k mod 3")), "remainder"));
  BOOST_TEST(!contains(said(among("w2016", "n *= k mod 3")), "n * k"));
  // The `return` is in a function, though the parser has lost its head.
  BOOST_TEST(
      !contains(Compiled("{\n  function g(? ?) : integer {\n    return with 1\n  }\n  write 1\n}").codes(), "S51"));
  // Only a guess gets the parser to the second line.
  BOOST_TEST(among("oz", "{Show 1 + * 1}\nC += 1").codes() == "syntax:3");
  BOOST_TEST(among("w2016", "n := * k\n  n += 1").codes() == "syntax:7 syntax:8");
  BOOST_TEST(among("w2016", "read n % 5\n  missing := 1").codes() == "undeclared:8");
}

BOOST_AUTO_TEST_CASE(legal_text_that_is_surely_a_slip_gets_a_warning) {
  for (const auto& [dialect, line, expected] : std::initializer_list<Mistake>{
           {"w2016", "k := n % 2", "`(n - n / 2 * 2)`"},
           {"w2013", "put (n + 1)%k, skip", "`((n + 1) - (n + 1) / k * k)`"},
           {"w2016", "write \"a\\nb\\n\"", "write `\"a\", newline, \"b\", newline`"},
           {"w2015", "put \"\\n\"", "write `skip`"},
           {"w2016", "write \"n is %d\", n", "no format"},
           {"w2016", "while n < 3 do\n    n := n + 1 % next one\n\n    write n", "that body is one statement"},
           {"w2016", "if ok then p else\n  \tp\n  \tp", "that body is one statement"},
           {"oz", "R = N % K", "`N mod K`"},
           {"oz", "if Ok andthen !Ok then skip end", "`{Not Ok}`"},
           {"oz", "{Show [N -1]}", "`~1`"},
           {"oz", "{Show {Abs -N}}", "`~N`"},
           {"oz", "{Show {Max 3 -1}}", "`~1`"},
           {"oz", "{Show F(3)}", "`{F 3}`"}}) {
    const Compiled compiled = among(dialect, line);
    BOOST_TEST((compiled.result.program && compiled.result.diagnostics.size() == 1U), line << ": " << said(compiled));
    CHECK_CONTAINS(said(compiled), expected);
  }
  BOOST_TEST(among("w2016", "while n < 3 do\n    p\n    p\n  k := n % 2").codes() == "slip:9 comment:10");
}

BOOST_AUTO_TEST_CASE(text_that_only_resembles_a_slip_gets_none) {
  for (const std::string line :
       {"k := n % the count", "k := n % counter", "k := n   % 2", "k := 2 + 30 % 5", "k := 5 % 5", "k := 80 % n",
        "write \"C has \\n too\", newline", "k := n % 1", "read n % 5", "write \"7 % 2\"", "% k := n % 2",
        "write \"C:\\new\"", "write \"\\_/\\n\"", "write \"100%d\"", "while n < 3 do\n    p\n  p",
        "while n < 3 do\n  p\n  p", "if ok then\n    p\n    else p", "repeat if ok then\n    p\n    until ok",
        "while n < 3 do\n    { p }\n    p"})
    BOOST_TEST(said(among("w2016", line)).empty(), line);
  for (const std::string line : {"R = N % seven", "R = {F 7} % 7", "case 7 of !N then skip end",
                                 "local R#!K = 1#2 in skip end", "{Show [N - 1]}", "{Show [N-1]}", "{Show {F N -1}}",
                                 "{Show [(N -1)]}", "R = 3 -1", "local L = a in {Show L(1)} end"})
    BOOST_TEST(said(among("oz", line)).empty(), line);
}

// The trials' budget must leave room for this. `make bench` shows how the time grows.
BOOST_AUTO_TEST_CASE(a_misspelt_name_is_placed_in_a_long_program) {
  const Compiled compiled("{ var total : integer\n" + repeated("total := 1\n", 100'000) + "totl := totl }",
                          {"--word=32"});
  BOOST_TEST(said(compiled).starts_with("`totl` is not declared / the nearest name is `total`"), said(compiled));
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
  CHECK_CONTAINS(execute("declare fun {Twice n} 2 end {Show {Twice 1}}").report, "`n` is an atom");
  CHECK_CONTAINS(execute("declare Sum = 0 in Sum = Sum + 1").report, "bound once");
  CHECK_CONTAINS(execute("{Show 7 / 2}").report, "`div` divides integers");
  CHECK_CONTAINS(execute("declare C = {NewCell 1} in C := C + 1").report, "`@` reads a cell");
  CHECK_CONTAINS(execute("declare x = 5 {Show x}").report, "starts with a capital letter");
}

BOOST_AUTO_TEST_CASE(one_stray_keyword_does_not_change_the_year) {
  BOOST_TEST(Compiled("begin integer i\n  i <= 0\n  if i = 0 then put i fi\n  i <= 1\nend").result.dialect == "w2015");
  BOOST_TEST(Compiled("{ var i : integer\n  i := 0\n  if i = 0 then write i\n  while i = 0 do { put i + 1 } }")
                 .result.dialect == "w2016");
}

BOOST_AUTO_TEST_CASE(errors_come_from_the_dialect_that_was_meant) {
  BOOST_TEST(Compiled("{Show Max(1, 2)}").result.dialect == "oz");
  BOOST_TEST(Compiled("begin\n  proc hello(1) begin put 1 end\n  hello()\nend").result.dialect == "w2013");
  BOOST_TEST(compile(SourceText("A.OZ", "{ write missing }"), detectDialect, {}).dialect == "oz");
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
