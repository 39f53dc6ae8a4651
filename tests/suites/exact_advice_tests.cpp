#include <map>

#include "tests/support/checks.h"
#include "tests/support/random_program.h"

// The exact words and place of each piece of advice, and the near misses that must get none.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(exact_advice)

struct AdviceRow {
  const char* text;
  /// Each diagnostic on a line of its own, with its place, its code, its message and its notes.
  const char* expected;
};

std::string adviceOn(const std::string& dialect, const std::string& program) {
  const Compiled compiled(program, {"--dialect=" + dialect});
  const auto placeOf = [&](const std::optional<Span>& span) {
    const Position position = compiled.source->positionOf(span.value_or(Span{}).begin);
    return span ? format("{}:{} ", position.line, position.column) : "";
  };
  std::string all;
  for (const Diagnostic& each : compiled.result.diagnostics) {
    all += format("{}{}{}: {}", all.empty() ? "" : "\n", placeOf(each.span), each.code, each.message);
    for (const Note& note : each.notes) all += " / " + placeOf(note.span) + note.message;
  }
  return all;
}

void checkPrograms(const std::string& dialect, std::initializer_list<AdviceRow> rows) {
  for (const auto& [text, expected] : rows)
    BOOST_TEST(adviceOn(dialect, text) == expected, text << "\n" << adviceOn(dialect, text));
}

/// Each text becomes line 6 of a valid program, which has declared the names that it uses.
void checkLines(const std::string& dialect, std::initializer_list<AdviceRow> rows) {
  const std::map<std::string, std::string> programs{
      {"oz", "declare N = 7 K = 2 Ok = true\nC = {NewCell 1}\nXs = [1 2]\nR = r(x:1)\nfun {F X} X end\n@\n{Show K}"},
      {"w2013",
       "begin\n  integer n, k, a[9]\n  boolean ok\n  proc p() begin put 1 end\n  integer f(integer x) begin result x "
       "end\n  @\n  put k\nend"},
      {"w2014",
       "{\n  var n, k, a[9] : integer\n  var ok : boolean\n  proc p() { put 1 }\n  func f(x : integer) : integer { "
       "result x }\n  @\n  put k\n}"},
      {"w2015",
       "begin\n  integer n, k, a[9]\n  boolean ok\n  procedure p begin put 1 end\n  integer function f(integer x) "
       "begin return (x) end\n  @\n  put k\nend"},
      {"w2016",
       "{\n  var n, k, a[9] : integer\n  var ok : boolean\n  procedure p { write 1 }\n  function f(x : integer) : "
       "integer { return with x }\n  @\n  write k\n}"}};
  for (const auto& [text, expected] : rows) {
    std::string program = programs.at(dialect);
    checkPrograms(dialect, {{program.replace(program.find('@'), 1, text).c_str(), expected}});
  }
}

BOOST_AUTO_TEST_CASE(a_cure_takes_the_whole_operand_and_brackets_it_only_if_it_must) {
  checkLines(
      "w2016",
      {
          {"n += a[f(k)]", "6:3 syntax: there is no `+=`: write `n := n + a[f(k)]`"},
          {"n *= -k", "6:3 syntax: there is no `*=`: write `n := n * (-k)`"},
          {"n -= (k + 1)", "6:3 syntax: there is no `-=`: write `n := n - (k + 1)`"},
          {"n /= k * 2", "6:3 syntax: there is no `/=`: write `n := n / (k * 2)`"},
          {"n -= - - k", "6:3 syntax: there is no `-=`: write `n := n - (- - k)`"},
          {"a[a[1]]++", "6:3 syntax: there is no `++`: write `a[a[1]] := a[a[1]] + 1`"},
          {"++n", "6:3 syntax: there is no `++`: write `n := n + 1`"},
          {"--n", "6:3 syntax: there is no `--`: write `n := n - 1`"},
          {"n := k++ + 1", "6:8 syntax: there is no `++`: `k := k + 1` is a statement of its own"},
          {"n := f(k) mod -a[1]",
           "6:13 syntax: there is no `mod`: a remainder is written `(f(k) - f(k) / -a[1] * -a[1])`"},
          {"n := 1 + k / 2 mod 3", "6:18 syntax: there is no `mod`: a remainder is written `(k / 2 - k / 2 / 3 * 3)`"},
          {"n := (n + 1) ^ 2", "6:16 syntax: there is no `^`: a square is written `((n + 1) * (n + 1))`"},
          {"n := n ^ 3", "6:10 syntax: there is no `^`: a power is made by multiplying, in a loop if need be"},
          {"n := n div 2", "6:10 syntax: there is no `div`: `/` divides and drops the fraction"},
          {"n := n // 2",
           "6:10 syntax: there is no `//`: `/` divides and drops the fraction, and `%` starts a comment"},
          {"n := n // (k)",
           "6:10 syntax: there is no `//`: `/` divides and drops the fraction, and `%` starts a comment"},
          {"ok := 1 < n * 2 + 1 < k - 1",
           "6:9 syntax: comparisons do not chain: write `1 < n * 2 + 1 and n * 2 + 1 < k - 1`"},
          {"n := n > 1 and k not = 2 ? 1 : 0",
           "6:8 syntax: a choice of values needs brackets around the whole: `(n > 1 and k not = 2 ? 1 : 0)`"},
          {"n := 1 if not ok or n >= 2 else 0",
           "6:8 syntax: a choice of values is written `(not ok or n >= 2 ? 1 : 0)`"},
          {"n := if ok then 1 else 2", "6:8 syntax: a choice of values is written `(ok ? 1 : 2)`"},
          {"ok := ok = not ok", "6:14 syntax: a negation needs brackets here: `(not ok)`"},
          {"n := a[1][2]", "6:8 syntax: two subscripts share their brackets: `a[1, 2]`"},
          {"n := len(a)",
           "6:8 undeclared: `len` is not declared / an array does not tell its length: use the bounds that it was "
           "declared with"},
          {"n := a.length", "6:8 syntax: an array does not tell its length: use the bounds that it was declared with"},
          {"n := Math.abs(k)", "6:8 syntax: no function is built in, so `Math.abs` has to be written"},
          {"n := k << 1", "6:10 syntax: there are no operators on bits"},
          {"n := k := f(1) + 1", "6:3 syntax: an assignment has no value: write `k := f(1) + 1  n := k`"},
          {"n, k := k, n", "6:3 syntax: an assignment sets one variable; a swap needs a third"},
          {"a := [1, 2]", "6:3 syntax: there are no lists: declare an array, and assign to each element"},
      });
  checkLines("w2013",
             {
                 {"n := a[1][2]", "6:8 syntax: an array has only one dimension in this dialect"},
                 {"n := ok ? 1 : 2", "6:11 syntax: there is no `? :`: choose with an `if` statement"},
                 {"ok := n <> k", "6:11 syntax: a test for inequality is written `!=`, not `<>`"},
                 {"ok := not ok",
                  R"(7:3 syntax: unexpected `put`; expected `(`, `[` or `:` / 6:9 "not" is written `!`, not `not`)"},
                 {"ok := ok || ok", R"(6:12 syntax: "or" is written `|`, not `||`)"},
                 {"ok := n =< k", R"(6:11 syntax: "at most" is written `<=`, not `=<`)"},
                 {"ok := n => k", R"(6:11 syntax: "at least" is written `>=`, not `=>`)"},
                 {"if n := k then p() fi", "6:8 syntax: a test for equality is written `=`, not `:=`"},
             });
  checkLines(
      "oz",
      {
          {"{Show R.x ** 2}", "6:7 syntax: there is no `**`: a power is written `{Pow R.x 2}`"},
          {"{Show Xs.2.1 ^ K}", "6:7 syntax: there is no `^`: a power is written `{Pow Xs.2.1 K}`"},
          {"{Show r(1 2) ++ Xs}", "6:7 syntax: there is no `++`: lists are joined with `{Append r(1 2) Xs}`"},
          {"{Show {F N} ++ [1]}", "6:7 syntax: there is no `++`: lists are joined with `{Append {F N} [1]}`"},
          {"C += N div 2",
           "6:1 syntax: there is no `+=`: a variable is bound once, and a cell is changed with `C := @C + (N div 2)`"},
          {"C -= R.x",
           "6:1 syntax: there is no `-=`: a variable is bound once, and a cell is changed with `C := @C - R.x`"},
          {"C++", "6:1 syntax: there is no `++`: a variable is bound once, and a cell is changed with `C := @C + 1`"},
          {"C--", "6:1 syntax: there is no `--`: a variable is bound once, and a cell is changed with `C := @C - 1`"},
          {"Show(F(F(N + 1), K), r(1 2))", "6:1 syntax: a call is written in braces: `{Show {F {F N + 1} K} r(1 2)}`"},
          {"Show(N+1, K  *  2)", "6:1 syntax: a call is written in braces: `{Show N+1 K  *  2}`"},
          {"{Show(N, K)}", "6:1 syntax: arguments follow the name without brackets: `{Show N K}`"},
          {"print(N)", "6:1 syntax: a value is printed with `Show` or `Browse`, as in `{Show X}`"},
          {"{Show -N}", "6:7 slip: this subtracts from `Show`; a minus sign is written `~`, as in `~N`"},
          {"{Show (N, K)}", "6:7 syntax: a pair is written `N#K`"},
          {"{Show N // K}", "6:9 syntax: there is no `//`: `div` divides integers, and `%` starts a comment"},
          {"if not N + 1 < K then skip end",
           "6:4 syntax: \"not\" is written `{Not N + 1 < K}`; `not … end` is for constraints, which are not supported"},
          {"if !@C then skip end", R"(6:4 syntax: `!` does not negate: "not" is written `{Not @C}`)"},
          {"{Show N <= K}", R"(6:9 syntax: "at most" is written `=<`, not `<=`)"},
      });
}

BOOST_AUTO_TEST_CASE(a_head_or_a_declaration_is_rewritten_in_the_dialects_order) {
  checkLines(
      "w2016",
      {
          {"void q(int x, boolean y) { p }",
           "6:3 syntax: this head is written `procedure q(x : integer, y : boolean)`"},
          {"void q(void) { p }", "6:3 undeclared: `void` is not declared / this head is written `procedure q`"},
          {"int g() { return with 1 }", "6:3 syntax: this head is written `function g : integer`"},
          {"procedure q(x : integer; y : bool) { p }",
           "6:3 syntax: this head is written `procedure q(x : integer, y : boolean)`"},
          {"fn g(x : int) -> bool { return with true }",
           "6:3 syntax: this head is written `function g(x : integer) : boolean`"},
          {"function g(x : integer) { return with x }",
           "6:3 syntax: a function's head gives the type of its result, `integer` or `boolean`, as in `function g(x : "
           "integer) : integer`; a routine with none is a `procedure`"},
          {"function q() : void { p }", "6:3 syntax: a routine with no result is a procedure: `procedure q`"},
          {"procedure g(x : integer) : integer { return with x }",
           "6:3 syntax: a procedure has no result; a function's head is written `function g(x : integer) : integer`"},
          {"procedure q(x, y : integer) { p }", "6:16 syntax: each parameter has a type of its own: `x : integer, …`"},
          {"procedure q(var x : integer) { p }",
           "6:15 syntax: arguments pass by value only: a routine can change an outer variable, or a function return "
           "the value"},
          {"procedure q(x[3] : integer) { p }",
           "6:16 syntax: an array cannot be a parameter: declare it outside the routine, which can then use it"},
          {"void q(int x, y) { p }", "6:14 syntax: unexpected `x`; expected an operator, `(`, `[`, `)` or `,`"},
          {"var b : bool = true",
           "6:3 syntax: a declaration gives no value: write `var b : boolean`, and after the declarations `b := true`"},
          {"int i = 1, j = 2",
           "6:3 syntax: a declaration such as `var i : integer` gives no values: assign them after the declarations"},
          {"let i = 1",
           "6:3 syntax: a declaration gives no value, but a type, `integer` or `boolean`, as in `var i : integer`; "
           "assign after the declarations"},
          {"var i",
           "7:3 syntax: unexpected `write`; expected `[`, `,` or `:` / 6:3 a declaration gives a type, `integer` or "
           "`boolean`, as in `var i : integer`"},
          {"i, j : integer", "6:3 syntax: a declaration is written `var i, j : integer`"},
          {"var b : array [1 .. 3] of boolean",
           "6:3 syntax: an array has its bounds after its name, as in `var b[1 .. 3] : boolean`; `[n]` runs from 1 to "
           "n, and `[0 .. n]` from 0"},
          {"int[3] b",
           "6:3 syntax: an array has its bounds after its name, as in `var b[3] : integer`; `[n]` runs from 1 to n, "
           "and `[0 .. n]` from 0"},
          {"var r : float", "6:11 syntax: the only types are `integer` and `boolean`"},
          {"const top = 3",
           "6:3 syntax: there is no `const`: declare a variable `top`, and assign to it after the declarations"},
          {"static var i : integer", "6:3 syntax: there is no `static`"},
          {"var b[1 . 3] : integer", "6:11 syntax: a range has two dots"},
      });
  checkLines("w2013", {
                          {"var b : bool", "6:3 syntax: a declaration is written `boolean b`"},
                          {"function g(x : integer, y : boolean) : integer begin result x end",
                           "6:3 syntax: this head is written `integer g(integer x, boolean y)`"},
                          {"procedure q begin p() end", "6:3 syntax: this head is written `proc q()`"},
                          {"proc q(x : integer) begin p() end", "6:3 syntax: this head is written `proc q(integer x)`"},
                      });
  checkLines("w2015", {
                          {"func g(b : boolean) : boolean begin return (b) end",
                           "6:3 syntax: this head is written `boolean function g(boolean b)`"},
                          {"proc q() begin p end", "6:3 syntax: this head is written `procedure q`"},
                      });
}

BOOST_AUTO_TEST_CASE(a_habit_counts_only_where_a_statement_starts_and_ends) {
  checkLines(
      "w2016",
      {
          {"n := 1 k++", "6:10 syntax: there is no `++`: write `k := k + 1`"},
          {R"(write "a" k++)", "6:13 syntax: there is no `++`: write `k := k + 1`"},
          {"p k++", "6:5 syntax: there is no `++`: write `k := k + 1`"},
          {"if ok then p else k++", "6:21 syntax: there is no `++`: write `k := k + 1`"},
          {"n := 1 +\n  k++", "7:3 syntax: there is no `++`: `k := k + 1` is a statement of its own"},
          {"n := f(1) print(k)",
           "6:13 undeclared: `print` is not declared / output is written `write k`, without brackets; it adds no blank "
           "or line end, so list `\" \"` and `newline` where you want them"},
          {"n := k - -1 k--", "6:15 syntax: there is no `--`: write `k := k - 1`"},
          {"{ k-- }", "6:5 syntax: there is no `--`: write `k := k - 1`"},
          {"if ok then k-- else p", "6:14 syntax: there is no `--`: write `k := k - 1`"},
          {"f 1", "6:5 syntax: unexpected `1`; expected `(`, `[`, `}`, `:` or a statement"},
          {"call p", "6:3 undeclared: `call` is not declared / a procedure is called by its name, without `call`"},
          {"write endl", "6:9 undeclared: `endl` is not declared / a new line is written `newline`, not `endl`"},
          {"newline", "6:3 syntax: a new line is printed with `write newline`"},
          {R"(write "a" + n)",
           "6:13 syntax: texts are not joined with `+`: what is printed is parted by commas, one for each `+` that "
           "joins"},
          {R"(write n "a")", R"(6:10 syntax: a comma is missing before `"a"`)"},
          {"write n newline", "6:10 syntax: a comma is missing before `newline`"},
          {"read(n, a[1])", "6:3 syntax: input is written `read n, a[1]`, without brackets"},
          {R"(scanf("%d", &n))", "6:3 syntax: input is written `read n`"},
          {"cin >> n", "6:3 syntax: input is written `read n`"},
          {"cout << n << endl;",
           "6:3 syntax: output is `write` and a list of texts, integers and `newline`, parted by commas, with no "
           "brackets or format"},
          {R"(n := "a")", "6:8 syntax: a text can only be printed: the only types are `integer` and `boolean`"},
          {"n := 'a'", "6:8 syntax: there are no characters, and a text can only be printed"},
          {"return 1", "6:3 syntax: only a function has a result, and it is one value: `return with 1`"},
          {"while ok do continue",
           "6:15 undeclared: `continue` is not declared / there is no `continue`: put the rest of the loop's body "
           "under an `if`"},
          {"if ok { p }", "6:9 syntax: `then` is missing before `{`"},
          {"while ok then p", "6:12 syntax: the word after this test is `do`, not `then`"},
          {"if ok: p", "6:8 syntax: the word after this test is `then`, not `:`"},
          {"if ok then p else: p", "6:20 syntax: no `:` follows `else`"},
          {"while ok p", "6:11 syntax: `do` is missing after this test"},
          {"for (k = 0; k < n; k++) p",
           "6:3 syntax: there is no `for`: set the variable, loop with `while`, and step the variable last in the "
           "body"},
          {"for k in range(1, n): p", "6:3 syntax: there is no `for`: write `k := 1  while k < n do { … k := k + 1 }`"},
          {"(* a *) p", "6:3 syntax: a comment starts with `%` and runs to the end of its line; there is no `(* *)`"},
          {"-- a note", "6:3 syntax: a comment starts with `%`, not `--`"},
      });
  checkLines(
      "w2013",
      {
          {"while n < k do p() pool", "6:3 syntax: there is no `while`: write `loop exit when ! (n < k) … pool`"},
          {"repeat p() until ok",
           "6:3 syntax: a loop that tests last is `loop … exit when … pool`, and its test says when to stop / 6:14 and "
           "here"},
          {"if ok then p() end", "6:18 syntax: the end of this block is written `fi`, not `end`"},
          {"if ok { p() fi", "6:9 syntax: the arms of an `if` go between `then` and `fi`, and need no braces"},
          {"loop p() end", "6:12 syntax: the end of this block is written `pool`, not `end`"},
          {"p() else p()", "6:7 syntax: no `if` is open for this `else`, which belongs between a `then` and its `fi`"},
      });
  checkLines(
      "w2014",
      {
          {"loop p() end", "6:3 syntax: there is no `loop`: write `while true do`"},
          {"if ok then p() endif",
           "7:3 syntax: unexpected `put`; expected `(`, `[` or `:` / 6:18 the end of this block is written `fi`, not "
           "`endif`"},
          {"write n", "6:3 syntax: output is written `put`, not `write`; a line ends only where `newline` is listed"},
      });
  checkLines(
      "oz",
      {
          {"let Y = 1", "6:1 syntax: a variable is declared with `declare Y`, or with `local Y in … end`"},
          {"int Y = 1", "6:1 syntax: a variable is declared without a type"},
          {"fun {G(X, Y)} X end", "6:1 syntax: this head is written `fun {G X Y}`"},
          {"def G(X): X end", "6:1 syntax: a function is written `fun {G X} … end`, with a capital to start each name"},
          {"function {G X} X end", "6:1 syntax: a function is written `fun`, not `function`"},
          {"fun {G X} return X end",
           "6:11 syntax: there is no `return`: a function's value is the last expression that it reaches, so what "
           "follows an early one goes under `else`"},
          {"{Show N};", "6:9 syntax: statements need no `;`"},
          {"{Show [ ]}", "6:7 syntax: the empty list is `nil`"},
          {"{F [] N}", "6:4 syntax: the empty list is `nil`; `[]` parts the clauses of a `case`"},
          {"case Xs of [] nil then skip end",
           "6:12 syntax: `[]` parts the clauses of a `case`, so none comes before the first"},
          {"case Xs of H:T then skip end", "6:13 syntax: a list's head and tail are joined by `|`"},
          {"case Xs of nil -> skip end", "6:16 syntax: a clause's body follows `then`, not `->`"},
          {"G = fun {X} X end", "6:10 syntax: a function that is a value has `$` in place of a name"},
          {"while Ok do skip end",
           "6:1 syntax: there is no `while` statement: use recursion, or write `for while:Ok do`"},
          {"for I = 1 to 3 do skip end", "6:1 syntax: this loop is written `for I in 1..3 do`"},
          {"if Ok do skip end", "6:7 syntax: the word after this test is `then`, not `do`"},
          {"if Ok then skip elif Ok then skip end", R"(6:17 syntax: "else if" is written `elseif`, not `elif`)"},
          {"if Ok then skip\nfi", "7:1 syntax: every block is closed by `end`, not `fi`"},
          {"{Show Ok || Ok}", R"(6:10 syntax: "or" is written `orelse`, not `||`)"},
          {"// a note", "6:1 syntax: a comment starts with `%`, not `//`"},
          {"{Show 1 :: Xs}",
           "6:9 syntax: constraints are not supported, so `::` cannot be used; a list's head and tail are joined by "
           "`|`"},
      });
}

BOOST_AUTO_TEST_CASE(a_keyword_is_misspelt_only_if_it_is_near_enough) {
  checkLines(
      "w2016",
      {
          {"prcedur q { p }",
           "6:3 undeclared: `prcedur` is not declared / `prcedur` should be `procedure`, if it is that keyword "
           "misspelt"},
          {"prcedr q { p }", "6:3 undeclared: `prcedr` is not declared\n6:10 undeclared: `q` is not declared"},
          {"procdure q { p }",
           "6:3 undeclared: `procdure` is not declared / `procdure` should be `procedure`, if it is that keyword "
           "misspelt"},
          {"repet p until ok", "6:3 syntax: `repet` should be `repeat`, if it is that keyword misspelt"},
          {"repe p until ok", "6:10 syntax: unexpected `until`; expected `(`, `[`, `}`, `:` or a statement"},
          {"wile ok do p", "6:3 syntax: `wile` should be `while`, if it is that keyword misspelt"},
          {"wle ok do p", "6:10 syntax: unexpected `do`; expected `(`, `[`, `}`, `:` or a statement"},
          {"while ok d p", "6:12 syntax: unexpected `d`; expected an operator, `(`, `[` or `do`"},
          {"while ok to p", "6:12 syntax: unexpected `to`; expected an operator, `(`, `[` or `do`"},
          {"if ok thn p", "6:9 syntax: `thn` should be `then`, if it is that keyword misspelt"},
          {"if ok them p", "6:9 syntax: `them` should be `then`, if it is that keyword misspelt"},
          {"IF ok then p", "6:3 syntax: `IF` should be `if`: capitals matter"},
          {"ok := ok adn ok",
           "6:12 undeclared: `adn` is not declared / `adn` should be `and`, if it is that keyword misspelt"},
          {"ok := ok ant ok",
           "6:12 undeclared: `ant` is not declared\n6:16 S41: `ok` is a scalar variable, not a procedure / 3:7 `ok` is "
           "declared here"},
          {"ok := True", "6:9 undeclared: `True` is not declared / `True` should be `true`: capitals matter"},
          {"ok := flase",
           "6:9 undeclared: `flase` is not declared / `flase` should be `false`, if it is that keyword misspelt"},
          {"write newlien",
           "6:9 undeclared: `newlien` is not declared / `newlien` should be `newline`, if it is that keyword misspelt"},
          {"write nwlin",
           "6:9 undeclared: `nwlin` is not declared / `nwlin` should be `newline`, if it is that keyword misspelt"},
      });
  checkLines(
      "oz",
      {
          {"If Ok then skip end", "6:1 syntax: `If` should be `if`: capitals matter"},
          {"if Ok thne skip end", "6:7 syntax: `thne` should be `then`, if it is that keyword misspelt"},
          {"local y in y = 1 end", "6:7 syntax: a variable starts with a capital letter, as in `Y`; `y` is an atom"},
          {"local Z y in y = 1 end", "6:9 syntax: a variable starts with a capital letter, as in `Y`; `y` is an atom"},
          {"local y in skip end", "6:7 syntax: `y` is a value, but a statement is needed here"},
          {"declare y z = y", "6:9 syntax: a variable starts with a capital letter, as in `Y`; `y` is an atom"},
          {"proc {show X} skip end {show 1}",
           "6:7 syntax: a variable starts with a capital letter, as in `Show`; `show` is an atom"},
          {"{Show True}", "6:7 undeclared: `True` is not declared / `True` should be `true`: capitals matter"},
      });
}

BOOST_AUTO_TEST_CASE(a_name_that_is_used_twice_outvotes_its_declaration) {
  checkPrograms(
      "w2016",
      {
          {"{ var cont : integer  count := 1  write count }",
           "1:7 undeclared: `count` is not declared, but `cont` is, here, and is never used"},
          {"{ var cont : integer  count := 1 }",
           "1:23 undeclared: `count` is not declared / the nearest name is `cont`"},
          {"{ var cot : integer  count := 1  write count }",
           "1:7 undeclared: `count` is not declared, but `cot` is, here, and is never used"},
          {"{ var su : integer  sums := 1  write sums }", "1:21 undeclared: `sums` is not declared"},
          {"{ var sm : integer  sum := 1  write sum }",
           "1:7 undeclared: `sum` is not declared, but `sm` is, here, and is never used"},
          {"{ var x : integer  xy := 1  write xy }", "1:20 undeclared: `xy` is not declared"},
          {"{ var cont : integer  count := cont  write count }",
           "1:23 undeclared: `count` is not declared / the nearest name is `cont`"},
          {"{ count := 1  write count  { var cont : integer  write 1 } }", "1:3 undeclared: `count` is not declared"},
          {"{ var print : integer  print := 1  print print }",
           "1:36 S41: `print` is a scalar variable, not a procedure / 1:7 `print` is declared here\n1:42 S41: `print` "
           "is a scalar variable, not a procedure / 1:7 `print` is declared here"},
          {"{ var x,\n    wile : integer\n  wile true do x := 1 }",
           "3:8 syntax: unexpected `true`; expected `(`, `[`, `}`, `:` or a statement"},
          {"{ procedure wile(b : boolean) { return }\n  wile true do return }",
           "2:3 syntax: arguments go in brackets: `wile(true)`"},
          {"{ var x : integer  wile true do x := 1 }",
           "1:20 syntax: `wile` should be `while`, if it is that keyword misspelt"},
      });
}

BOOST_AUTO_TEST_CASE(a_closer_is_placed_by_the_indentation) {
  checkPrograms(
      "w2016",
      {
          {"{\n  procedure p {\n    write 1\n  p\n}",
           "5:2 syntax: unexpected end of file; expected a declaration or a statement / 2:15 this `{` is not closed: "
           "by its indentation, `}` belongs after line 3"},
          {"{\n\tprocedure p {\n\t\twrite 1\n        p\n}",
           "5:2 syntax: unexpected end of file; expected a declaration or a statement / 2:14 this `{` is not closed: "
           "by its indentation, `}` belongs after line 3"},
          {"{\n  procedure p {\n  \twrite 1\n       write 2\n  p\n}",
           "6:2 syntax: unexpected end of file; expected a declaration or a statement / 2:15 this `{` is not closed: "
           "by its indentation, `}` belongs after line 4"},
          {"{\n  write 1",
           "2:10 syntax: unexpected end of file; expected an operator, `}`, `,` or a statement / 1:1 this `{` is not "
           "closed: by its indentation, `}` belongs after line 2"},
          {"{\n  procedure p\n  {\n    write 1\n  p\n}",
           "6:2 syntax: unexpected end of file; expected a declaration or a statement / 3:3 this `{` is not closed: by "
           "its indentation, `}` belongs after line 4"},
          {"{\n  var a[2] : integer\n  a[1] := a[2\n  write 1\n}",
           "4:3 syntax: unexpected `write`; expected an operator, `]` or `,` / 3:12 this `[` is not closed"},
          {"{\n  write (1 + (2)\n  write 1\n}",
           "3:3 syntax: unexpected `write`; expected an operator, `)` or `?` / 2:9 this `(` is not closed"},
          {"{\n  write 1\n  }\n}", "4:1 syntax: unexpected `}`; expected end of file"},
          {"{\n  write 1\n  var x : integer\n  { x := 1 }\n  write x\n}",
           "3:3 syntax: declarations come before the statements of their scope: move this one up, or start a new scope "
           "with `{`"},
          {"{\n  repeat write 1\n    var x : integer\n    x := 1\n  until true\n}",
           "3:5 syntax: declarations come before the statements of their scope: move this one up, or start a new scope "
           "with `{`"},
          {"{\n  write 1\n  procedure p { write 2 }\n  p\n}",
           "3:3 syntax: declarations come before the statements of their scope: move this one up, or start a new scope "
           "with `{`"},
          {"{\n  write 1 +\n  var x : integer\n  write 1\n}", "3:3 syntax: unexpected `var`; expected an expression"},
      });
  checkPrograms("w2013", {
                             {"begin\n  proc p()\n    begin\n      put 1\n  p()\nend",
                              "6:4 syntax: unexpected end of file; expected a declaration or a statement / 3:5 this "
                              "`begin` is not closed: by its indentation, `end` belongs after line 4"},
                             {"begin\n  loop\n    put 1\n    exit\n  put 2\nend",
                              "6:1 syntax: unexpected `end`; expected an operator, `,`, `pool` or a statement / 2:3 "
                              "this `loop` is not closed: by its indentation, `pool` belongs after line 4"},
                             {"begin\n  if true then\n    put 1\n  else\n    put 2\n  put 3\nend",
                              "7:1 syntax: unexpected `end`; expected an operator, `,`, `fi` or a statement / 2:3 this "
                              "`if` is not closed: by its indentation, `fi` belongs after line 5"},
                             {"begin\n  put 1\n  integer x\n  x := 1\nend",
                              "3:3 syntax: declarations come before the statements of their scope: move this one up, "
                              "or start a new scope with `begin`"},
                         });
  checkPrograms("oz", {
                          {"declare\nfun {F X}\n   if X then 1\n   else 2\nend\n{Show {F true}}",
                           "3:4 syntax: this `if` is not closed: by its indentation, `end` belongs after line 4"},
                          {"declare\nproc {P}\n   {Show 1}\n{P}",
                           "2:1 syntax: this `proc` is not closed: by its indentation, `end` belongs after line 3"},
                          {"{Show {Max 1 2}\n{Show 3}", "1:1 syntax: this `{` is not closed"},
                          {"{Show [1 2}\n{Show 3}",
                           "1:11 syntax: unexpected `}`; expected an operator, `]`, `,` or an expression"},
                          {"local X in\n   thread\n      X = 1\n   {Show X}\nend",
                           "2:4 syntax: this `thread` is not closed: by its indentation, `end` belongs after line 3"},
                      });
}

BOOST_AUTO_TEST_CASE(a_repeated_habit_is_told_once_and_other_errors_remain) {
  checkLines(
      "w2016",
      {
          {"n := 1;\n  n := 2;\n  n := 3;\n  n := 4;\n  n := 5;",
           "6:9 syntax: statements and declarations need no `;` / 7:9 and here / 8:9 and here / 9:9 and here"},
          {"n++\n  k++\n  n++",
           "6:3 syntax: there is no `++`: write `n := n + 1` / 8:3 and here\n7:3 syntax: there is no `++`: write `k := "
           "k + 1`"},
          {"n := 1;\n  ok := 1",
           "6:9 syntax: statements and declarations need no `;`\n7:9 S34: `1` is integer, but `ok` is boolean"},
          {"ok := True\n  ok := True",
           "6:9 undeclared: `True` is not declared / `True` should be `true`: capitals matter / 7:9 and here"},
          {"ok := True\n  ok := False\n  n := ok",
           "6:9 undeclared: `True` is not declared / `True` should be `true`: capitals matter\n7:9 undeclared: `False` "
           "is not declared / `False` should be `false`: capitals matter\n8:8 S34: `ok` is boolean, but `n` is "
           "integer"},
          {"print n\n  print k",
           "6:3 undeclared: `print` is not declared / output is written `write`, not `print`; a line ends only where "
           "`newline` is listed / 7:3 and here"},
          {"n := * 1\n  n := / 2",
           "6:8 syntax: unexpected `*`; expected an expression\n7:8 syntax: unexpected `/`; expected an expression"},
          {"n := n n n\n  n = 1",
           "6:10 S41: `n` is a scalar variable, not a procedure / 2:7 `n` is declared here\n6:12 S41: `n` is a scalar "
           "variable, not a procedure / 2:7 `n` is declared here\n7:5 syntax: an assignment is written `:=`, not `=`"},
          {"if ok\n    p\n  n := gone",
           "7:5 syntax: unexpected `p`; expected an operator, `(`, `[` or `then` / 6:8 `then` is missing after this "
           "test\n8:8 undeclared: `gone` is not declared"},
          {"n := k & 1\n  ok := ok & ok",
           "6:10 syntax: there are no operators on bits\n7:12 syntax: \"and\" is written `and`, not `&`"},
          {"if n = 1 && 2 then p", "6:12 syntax: the character `&` cannot be used here"},
          {"write n k", "6:11 S41: `k` is a scalar variable, not a procedure / 2:10 `k` is declared here"},
          {"write n a", "6:11 S41: `a` is an array of 1 dimension, not a procedure / 2:13 `a` is declared here"},
          {"write f", "6:9 S42: `f` takes 1 argument, but is given 0 / 5:3 it is declared here"},
          {"n", "6:3 S41: `n` is a scalar variable, not a procedure / 2:7 `n` is declared here"},
          {"write a(1), a(2)",
           "6:9 S40: `a` is an array of 1 dimension, not a function / a subscript goes in square brackets: `a[1]` / "
           "2:13 `a` is declared here\n6:15 S40: `a` is an array of 1 dimension, not a function / a subscript goes in "
           "square brackets: `a[2]` / 2:13 `a` is declared here"},
      });
  checkPrograms("w2016",
                {
                    {"program x;\n{ write 1 }",
                     "1:1 syntax: a program is one scope, `{ … }`, with no head and nothing to import"},
                    {"#include <stdio.h>\n{ write 1 }",
                     "1:1 syntax: a program is one scope, `{ … }`, with no head and nothing to import"},
                    {"{ write 1 }.", "1:12 syntax: a program ends without a `.`"},
                    {"begin write 1 end",
                     "1:1 syntax: the start of a scope is written `{`, not `begin`\n1:15 syntax: the end of this block "
                     "is written `}`, not `end`"},
                    {"{\n  while ) ) ) do\n    exit\n}", "2:9 syntax: unexpected `)`; expected an expression"},
                    {"{\n  write ) )\n  exit\n}",
                     "2:9 syntax: unexpected `)`; expected an expression\n3:3 S50: `exit` is not inside a loop"},
                });
}

BOOST_AUTO_TEST_CASE(a_percent_sign_is_a_remainder_only_if_it_is_set_like_one) {
  checkLines("w2016", {
                          {"k := n%2",
                           "6:9 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / 2 * 2)`"},
                          {"k := n %2", ""},
                          {"k := n% 2", ""},
                          {"k := n  % 2", ""},
                          {"k := n %  2", ""},
                          {"k := n\t%\t2",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / 2 * 2)`"},
                          {"k := n % k",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / k * k)`"},
                          {"k := a[1] % (k + 1)",
                           "6:13 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(a[1] - a[1] / (k + 1) * (k + 1))`"},
                          {"k := n % n", ""},
                          {"k := 7 % 5",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(7 - 7 / 5 * 5)`"},
                          {"k := 5 % 7", ""},
                          {"k := 3 % 2",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(3 - 3 / 2 * 2)`"},
                          {"k := n % 0", ""},
                          {"k := n * 7 % 5", ""},
                          {"k := n + k % 5",
                           "6:14 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(k - k / 5 * 5)`"},
                          {"{ k := n } % 2", ""},
                          {"k := n % 2 apples", ""},
                          {"k := n % k's", ""},
                          {"k := n % k: the count", ""},
                          {"k := n % 2 % 3",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / 2 * 2)`"},
                          {"ok := n % 2 = 0 and ok",
                           "6:9 S34: `n` is integer, but `ok` is boolean\n6:11 comment: `%` starts a comment, so the "
                           "rest of this line is ignored; a remainder is written `(n - n / 2 * 2)`"},
                          {"k := n % ok", ""},
                          {"if n % 2 = 0 then p",
                           "7:3 syntax: unexpected `write`; expected an operator, `(`, `[` or `then` / 6:6 `%` starts "
                           "a comment, so the rest of this line is ignored; a remainder is written `(n - n / 2 * 2)`"},
                          {"k := n % 2\n  n := k % 3",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / 2 * 2)`\n7:10 comment: `%` starts a comment, so the rest of this line is "
                           "ignored; a remainder is written `(k - k / 3 * 3)`"},
                          {"k := n % 2\n  ok := 1",
                           "6:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is "
                           "written `(n - n / 2 * 2)`\n7:9 S34: `1` is integer, but `ok` is boolean"},
                      });
  checkLines(
      "oz",
      {
          {"{Show N % 2}",
           "6:7 syntax: `%` starts a comment, so the rest of this line is ignored; a remainder is written `N mod 2`"},
          {"Y = N % 2",
           "6:7 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `N mod 2`"},
          {"Y = N % k", ""},
          {"Y = {F N} % 2", ""},
      });
}

BOOST_AUTO_TEST_CASE(an_escape_is_a_slip_unless_it_is_a_path_a_picture_or_spoken_of) {
  checkLines(
      "w2016",
      {
          {R"(write "a\n")",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"a", newline`)"},
          {R"(write "\na")",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `newline, "a"`)"},
          {R"(write "a\n\nb")",
           "6:9 slip: a text has no escapes, so `\\n` is printed as it stands; write `\"a\", newline, newline, \"b\"`"},
          {R"(write "a\tb\n")",
           "6:9 slip: a text has no escapes, so `\\n` is printed as it stands; write `\"a\\tb\", newline`, with blanks "
           "for `\\t`"},
          {R"(write "a\tb")", ""},
          {R"(write "a\n\x")", ""},
          {R"(write "AB:\n")",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"AB:", newline`)"},
          {R"(write "a \n b")",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"a ", newline, " b"`)"},
          {R"(write "a \n b", n)",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"a ", newline, " b"`)"},
          {R"(write "a\n", newline)",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"a", newline`)"},
          {R"(write "%d", newline)", ""},
          {R"(write "%d\n", n)",
           "6:9 slip: a text has no format, so `%d` is printed as it stands; a value goes between texts, parted by "
           "commas"},
          {R"(write "%d\n")",
           R"(6:9 slip: a text has no escapes, so `\n` is printed as it stands; write `"%d", newline`)"},
      });
}

BOOST_AUTO_TEST_CASE(an_oz_sign_or_bracket_is_a_slip_only_where_it_cannot_be_meant) {
  checkLines("oz",
             {
                 {"{Show [1 -2]}", "6:10 slip: this subtracts from `1`; a minus sign is written `~`, as in `~2`"},
                 {"{Show [1 -(N)]}", "6:10 slip: this subtracts from `1`; a minus sign is written `~`, as in `~X`"},
                 {"{Show [{F 1} N -2]}", "6:16 slip: this subtracts from `N`; a minus sign is written `~`, as in `~2`"},
                 {"{Show [1- 2]}", ""},
                 {"{Show [{F N -2}]}", ""},
                 {"{Show r(1 -2)}", "6:11 slip: this subtracts from `1`; a minus sign is written `~`, as in `~2`"},
                 {"{Show r(N -2)}", ""},
                 {"{Show r(1 -N)}", ""},
                 {"{Show (1 -2)}", ""},
                 {"{Show r (1 -2)}", ""},
                 {"{F N*1 -2}", ""},
                 {"{F Xs.1 -2}", ""},
                 {"{Show [if Ok then 1 -2 else 0 end]}", ""},
                 {"{Show [r(if Ok then 1 else 0 end) N -2]}",
                  "6:37 slip: this subtracts from `N`; a minus sign is written `~`, as in `~2`"},
                 {"{Show !Ok}", R"(6:7 slip: `!` does not negate: "not" is written `{Not Ok}`)"},
                 {"Y = !Ok", R"(6:5 slip: `!` does not negate: "not" is written `{Not Ok}`)"},
                 {"if !Ok then skip end", R"(6:4 slip: `!` does not negate: "not" is written `{Not Ok}`)"},
                 {"{Show !N + 1}", ""},
                 {"{Show r(x:!Ok)}", ""},
                 {"local !N = 7 in skip end", ""},
                 {"if !Ok then Y = 1 in skip end", R"(6:4 slip: `!` does not negate: "not" is written `{Not Ok}`)"},
                 {"{Show F (3)}", ""},
                 {"Y = F(N)", "6:5 slip: a call is written in braces: `{F N}`"},
                 {"{Show r(3)}", ""},
             });
}

// Only a declared name makes `%` a likely remainder, and only an undeclared word can be another language's type.
BOOST_AUTO_TEST_CASE(a_name_counts_as_declared_in_every_kind_of_declaration) {
  checkPrograms(
      "w2016",
      {
          {"{ var i, j,\n    k : integer\n  i := j % k\n}",
           "3:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(j - j / "
           "k * k)`"},
          {"{ var i : integer  var j : integer  i := i % j\n}",
           "1:44 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(i - i / "
           "j * j)`"},
          {"{ procedure p(i : integer, j : integer) { write i % j\n} p(1, 2) }",
           "1:51 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(i - i / "
           "j * j)`"},
          {"{ procedure p(i : integer,\n    j\n    : integer) { write i % j\n} p(1, 2) }",
           "3:26 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(i - i / "
           "j * j)`"},
          {"{ function f : integer { return with 2 }\n  write f * f + f % (f)\n}",
           "2:19 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(f - f / "
           "(f) * (f))`"},
          {"{ var i : integer { var j : integer  write i % j\n} }",
           "1:46 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written `(i - i / "
           "j * j)`"},
          {"{ var i : integer  print i }",
           "1:20 undeclared: `print` is not declared / output is written `write`, not `print`; a line ends only where "
           "`newline` is listed"},
          {"{ var i : integer\n  print i }",
           "2:3 undeclared: `print` is not declared / output is written `write`, not `print`; a line ends only where "
           "`newline` is listed"},
          {"{ var i : integer\n  { print i } }",
           "2:5 undeclared: `print` is not declared / output is written `write`, not `print`; a line ends only where "
           "`newline` is listed"},
          {"{ procedure p { print 1 } }",
           "1:17 syntax: output is written `write`, not `print`; a line ends only where `newline` is listed"},
          {"{ var i : integer  if true then print i }",
           "1:33 undeclared: `print` is not declared / output is written `write`, not `print`; a line ends only where "
           "`newline` is listed"},
          {"{ procedure p(x : float) { write 1 } }", "1:19 syntax: the only types are `integer` and `boolean`"},
      });
  checkPrograms("w2013",
                {
                    {"begin integer i, j\n  i := i % j\nend",
                     "2:10 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written "
                     "`(i - i / j * j)`"},
                    {"begin integer i, j  put i % j\nend",
                     "1:27 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written "
                     "`(i - i / j * j)`"},
                    {"begin proc p(integer i, integer j) begin put i % j\nend p(1, 2) end",
                     "1:48 comment: `%` starts a comment, so the rest of this line is ignored; a remainder is written "
                     "`(i - i / j * j)`"},
                    {"begin integer i  print i end",
                     "1:18 syntax: output is written `put`, not `print`; a line ends only where `skip` is listed"},
                    {"begin integer f() begin result 1 end  put f end",
                     "1:43 S37: `f` is a function, not a scalar variable / a routine with no parameters still needs "
                     "brackets: `f()` / 1:15 `f` is declared here"},
                });
  checkPrograms("oz",
                {
                    {"declare fun lazy {F X} X end {Show F(1)}", "1:36 slip: a call is written in braces: `{F 1}`"},
                    {"declare proc {P X} skip end Y = P(1)", "1:33 slip: a call is written in braces: `{P 1}`"},
                    {"declare fun {g X} X end",
                     "1:14 syntax: a variable starts with a capital letter, as in `G`; `g` is an atom"},
                });
}

BOOST_AUTO_TEST_CASE(a_mistake_is_found_some_way_before_the_error) {
  checkLines("w2016",
             {
                 {"whlie\n    n + 1 + 1 + 1\n    < k\n  do p",
                  "7:7 syntax: unexpected `+`; expected `(`, `[`, `}`, `:` or a statement / 6:3 `whlie` should be "
                  "`while`, if it is that keyword misspelt"},
                 {"if n > 1\n    && k > 1 then p", R"(7:5 syntax: "and" is written `and`, not `&&`)"},
                 {"ok := ok\n    || ok", R"(7:5 syntax: "or" is written `or`, not `||`)"},
                 {"/* a\n  b */ n := 1",
                  "6:3 syntax: a comment starts with `%` and runs to the end of its line; there is no `/* */`"},
                 {"n = 1  k = 2", "6:5 syntax: an assignment is written `:=`, not `=` / 6:12 and here"},
                 {"write n,\n    k;\n  p", "7:6 syntax: statements and declarations need no `;`"},
             });
  checkLines("oz",
             {
                 {"function {G X}\n   {Show [1 2 3 4 5 6 7 8 9]}\n   {Show [1 2 3 4 5 6 7 8 9]}\n   X\nend",
                  "6:1 syntax: a function is written `fun`, not `function`"},
                 {"thraed\n   {Show [1 2 3 4 5 6 7 8 9]}\n   {Show [1 2 3 4 5 6 7 8 9]}\nend",
                  "6:1 syntax: `thraed` should be `thread`, if it is that keyword misspelt"},
                 {"local A B c in c = 1 end",
                  "6:11 syntax: a variable starts with a capital letter, as in `C`; `c` is an atom"},
                 {"local nil in {Show nil} end", "6:7 syntax: `nil` is a value, but a statement is needed here"},
                 {"local 'a b' in {Show 'a b'} end", "6:7 syntax: `'a b'` is a value, but a statement is needed here"},
                 {"{Show [a b]} a a", "6:14 syntax: `a` is a value, but a statement is needed here"},
             });
}

BOOST_AUTO_TEST_CASE(a_cure_that_makes_no_sense_in_its_place_is_not_offered) {
  checkLines("w2016",
             {
                 {"n := n && k", "6:10 syntax: the character `&` cannot be used here"},
                 {"ok := 1 || ok", "6:11 syntax: the character `|` cannot be used here"},
                 {"ok := !n", "6:9 syntax: the character `!` cannot be used here"},
                 {"ok := !ok", R"(6:9 syntax: "not" is written `not`, not `!`)"},
                 {"ok = 1", "6:6 syntax: an assignment is written `:=`, not `=`"},
                 {"n := True", "6:8 undeclared: `True` is not declared"},
                 {"n := ok ** 2", "6:12 syntax: unexpected `*`; expected an expression"},
                 {"ok++", "6:5 syntax: unexpected `+`; expected `(`, `[`, `}`, `:` or a statement"},
                 {"if ok then break", "6:14 undeclared: `break` is not declared"},
                 {"if n == ok then p", "6:9 syntax: unexpected `=`; expected an expression"},
                 {"n := f()", "6:10 syntax: unexpected `)`; expected an expression"},
                 {R"(write gone "a")",
                  R"(6:14 syntax: unexpected `"a"`; expected an operator, `(`, `[`, `}`, `,` or a statement)"},
                 {"n := k(1)", "6:8 S40: `k` is a scalar variable, not a function / 2:10 `k` is declared here"},
                 {"k()", "6:5 syntax: unexpected `)`; expected an expression"},
                 {"n := 1 n == 2", "6:12 syntax: an assignment is written `:=`, not `==`"},
             });
}

// The programs above are short. Among many lines of right code, a mistake must still be one error, with its own cure.
BOOST_AUTO_TEST_CASE(one_mistake_in_a_random_program_gets_its_one_cure) {
  struct Planted {
    std::string year;
    std::string right;
    std::string wrong;
    std::string advice;
  };
  for (const auto& [year, right, wrong, advice] :
       std::initializer_list<Planted>{{"w2016", " := ", " = ", "an assignment is written `:=`"},
                                      {"w2014", " then", " tehn", "should be `then`"},
                                      {"w2017", "true", "True", "should be `true`"},
                                      {"w2016", "newline\n", "newline;\n", "need no `;`"},
                                      {"w2014", " and ", " && ", "is written `and`"},
                                      {"w2015", " <= 0\n", " := 0\n", "is written `<=`"},
                                      {"w2013", "  fi\n", "\n", "is not closed"},
                                      {"w2016", "  }\n", "\n", "is not closed"}}) {
    int planted = 0;
    for (unsigned seed = 0; seed < 100 && planted < 4; ++seed) {
      if (years.at(seed % years.size()) != year) continue;
      std::string text = RandomProgram(seed).text;
      const std::size_t place = text.find(right, text.size() / 2);
      if (place == std::string::npos || text.size() > 4000) continue;
      ++planted;
      const std::string said = adviceOn(year, text.replace(place, right.size(), wrong));
      BOOST_TEST((contains(said, advice) && !contains(said, "\n")), "seed " << seed << ", " << wrong << ": " << said);
    }
    BOOST_TEST(planted == 4, wrong);
  }
}

BOOST_AUTO_TEST_CASE(advice_stops_at_its_limits) {
  const auto count = [](const std::string& text, const std::string& part) {
    int found = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
    return found;
  };
  // Each habit differs from the others, so none becomes a note.
  std::string habits = "{ var n : integer\n";
  for (int line = 1; line <= 61; ++line) habits += format("n += {}\n", line);
  BOOST_TEST(count(adviceOn("w2016", habits + "}"), "there is no `+=`") == 60);
  BOOST_TEST(count(adviceOn("w2016", "{\n" + repeated("write \"\\n\"\n", 101) + "}"), "slip:") == 100);
}

BOOST_AUTO_TEST_CASE(a_large_file_gets_less_advice_and_one_over_six_megabytes_gets_none) {
  const auto padded = [](const std::string& lines, std::size_t size) {
    std::string program = "{ var n : integer\n" + lines + "\n}%";
    program.resize(size, ' ');
    return adviceOn("w2016", program);
  };
  constexpr std::size_t budget = std::size_t{6} << 20U;
  // Each trial costs the text's length and a thousand bytes more, so here there is room for only a few.
  std::string habits;
  for (int number = 1; number <= 8; ++number) habits += format("n += {}\n", number);
  CHECK_CONTAINS(padded(habits, 1000), "`n := n + 8`");
  const std::string less = padded(habits, budget / 8);
  CHECK_CONTAINS(less, "`n := n + 1`");
  BOOST_TEST(!contains(less, "`n := n + 8`"), less);
  CHECK_CONTAINS(padded("n := 1;", budget - 1000), "need no `;`");
  BOOST_TEST(!contains(padded("n := 1;", budget - 999), "need no `;`"));
  CHECK_CONTAINS(padded(R"(write "\n")", budget - 1), "slip:");
  BOOST_TEST(padded(R"(write "\n")", budget).empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
