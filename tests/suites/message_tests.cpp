#include "machine/text/encoding.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

// How a diagnostic, a fault or a listing is laid out, whatever characters it quotes.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(messages, Shell)

BOOST_AUTO_TEST_CASE(an_underline_follows_tabs_and_wide_characters) {
  write("a.488", "{\twrite \"é\",\tmissing\n  write 1 < true + (1\n + 2) }");
  BOOST_TEST(run("compiler488 --dialect=w2016 a.488").err ==
             "a.488:1:14: error[undeclared]: `missing` is not declared\n    1 | {\twrite \"é\",\tmissing\n      |  \t  "
             "        \t^~~~~~~\na.488:2:9: error[S31]: `1 < true + (1 + 2)` is boolean, but integer is needed here\n  "
             "  2 |   write 1 < true + (1\n      |         ^~~~~~~~~~~~~\na.488:2:13: error[S31]: `true` is boolean, "
             "but integer is needed here\n    2 |   write 1 < true + (1\n      |             ^~~~\n");
  write("b.488", "{ write 1 +");
  BOOST_TEST("\n" + run("compiler488 --dialect=w2016 b.488").err == R"(
b.488:1:12: error[syntax]: unexpected end of file; expected an expression
    1 | { write 1 +
      |            ^
)");
  write("c.488", repeated("\n", 99'999) + "{ write x }");
  BOOST_TEST("\n" + run("compiler488 --dialect=w2016 c.488").err == R"(
c.488:100000:9: error[undeclared]: `x` is not declared
100000 | { write x }
       |         ^
)");
}

BOOST_AUTO_TEST_CASE(a_long_line_is_cut_eighty_bytes_from_the_place) {
  BOOST_TEST("\n" + run("for n in 73 74; do printf \"{%${n}swrite x%$((n + 5))s}\" '' '' | compiler488 --dialect=w2016 "
                        "2>&1 | awk 'NR > 1 { n = length; $1 = $1; print n, $0 }'; done")
                        .out ==
             R"(
168 1 | { write x }
89 | ^
174 1 | ... write x ...
92 | ^
)");
}

BOOST_AUTO_TEST_CASE(colour_marks_the_place_the_severity_and_the_notes) {
  write("a.488", "{ var x, x : integer\n  write \"\\n\" }");
  BOOST_TEST("\n" + run(R"(compiler488 --dialect=w2016 --color=always a.488 2>&1 | tr '\033' E)").out == R"(
E[1ma.488:1:10:E[0m E[1;31merror[duplicate]:E[0m `x` is already declared in this scope
    1 | { var x, x : integer
      |          E[1;31m^E[0m
E[1ma.488:1:7:E[0m E[1;36mnote:E[0m the first declaration is here
    1 | { var x, x : integer
      |       E[1;36m^E[0m
E[1ma.488:2:9:E[0m E[1;35mwarning[slip]:E[0m a text has no escapes, so `\n` is printed as it stands; write `newline`
    2 |   write "\n" }
      |         E[1;35m^~~~E[0m
)");
  BOOST_TEST(run("compiler488 --dialect=w2016 --diagnostics=json a.488 2>&1 | head -1").out ==
             "{\"severity\":\"error\",\"code\":\"duplicate\",\"file\":\"a.488\",\"line\":1,\"column\":10,\"message\":"
             "\"`x` is already declared in this scope\",\"notes\":[{\"line\":1,\"column\":7,\"message\":\"the first "
             "declaration is here\"}]}\n");
  BOOST_TEST(
      "\n" + run("compiler488 --diagnostics=json missing 2>&1; compiler488 --diagnostics=json --word=8 2>&1").out == R"(
{"severity":"error","code":"file","file":"missing","line":0,"column":0,"message":"cannot be read: No such file or directory"}
{"severity":"error","code":"usage","file":"compiler488","line":0,"column":0,"message":"--word takes 16 or 32, not `8`","notes":[{"message":"--help lists the options"}]}
)");
}

BOOST_AUTO_TEST_CASE(a_fault_names_the_word_and_the_calls) {
  BOOST_TEST(run("echo '{ var m[2, 3 .. 4] : integer  write m[2, 3] }' | compiler488 2>&1 | grep fault").out ==
             "<stdin>:1:37: fault[undefined]: `m[2, 3]` is read before it is set\n");
  BOOST_TEST(run("echo '{ var m[2, 3 .. 4] : integer  write m[1, 3] }' | compiler488 2>&1 | grep fault").out ==
             "<stdin>:1:37: fault[undefined]: `m[1, 3]` is read before it is set\n");
  BOOST_TEST(run("echo '{ var m[2, 3 .. 4] : integer  m[3, 3] := 1 }' | compiler488 2>&1 | grep fault").out ==
             "<stdin>:1:33: fault[bounds]: the first subscript of `m` is 3, outside its bounds 1 .. 2\n");
  BOOST_TEST(run("echo '{ var m[2, 3 .. 4] : integer  m[1, 5] := 1 }' | compiler488 2>&1 | grep fault").out ==
             "<stdin>:1:36: fault[bounds]: the second subscript of `m` is 5, outside its bounds 3 .. 4\n");
  BOOST_TEST(run("echo '{ var v[2], i : integer  i := 0  v[i] := 1 }' | compiler488 2>&1 | grep fault").out ==
             "<stdin>:1:36: fault[bounds]: the subscript of `v` is 0, outside its bounds 1 .. 2\n");
  write("outside.488", "{ var before, v[2], after, i : integer  read i  write v[i] }");
  BOOST_TEST(
      "\n" + run("for i in 0 3; do echo $i | compiler488 --no-bounds-checks outside.488 2>&1 | head -1; done").out ==
      R"(
outside.488:1:55: fault[undefined]: an undefined word outside `v` is read
outside.488:1:55: fault[undefined]: an undefined word outside `v` is read
)");
  write("deep.488", R"({ var n : integer
  procedure p(n : integer) { write 1 / n p(n - 1) }
  read n p(n) })");
  BOOST_TEST(run("echo 9 | compiler488 deep.488 2>&1 | grep -c 'called from'").out == "10\n");
  BOOST_TEST("\n" + run("echo 10 | compiler488 deep.488 2>&1 >/dev/null").out == R"(
deep.488:2:36: fault[zero-divide]: 1 / 0 divides by zero
    2 |   procedure p(n : integer) { write 1 / n p(n - 1) }
      |                                    ^~~~~
deep.488:2:42: note: in p(n = 0), called from here
deep.488:2:42: note: in p(n = 1), called from here
deep.488:2:42: note: in p(n = 2), called from here
deep.488:2:42: note: in p(n = 3), called from here
deep.488:2:42: note: in p(n = 4), called from here
deep.488:2:42: note: in p(n = 5), called from here
      = note: ... and 2 more calls ...
deep.488:2:42: note: in p(n = 8), called from here
deep.488:2:42: note: in p(n = 9), called from here
deep.488:3:10: note: in p(n = 10), called from here
)");
  write("endless.488", "{ procedure p { p } p }");
  BOOST_TEST(
      "\n" + run("compiler488 endless.488 2>&1 | tail -1; compiler488 --word=32 --memory=1K endless.488 2>&1 | tail -1")
                 .out ==
      R"(
      = note: unless the recursion is endless, --word=32 makes room
      = note: unless the recursion is endless, a larger --memory makes room
)");
  write("steps.488", "{ while true do\n  write 1 }");
  BOOST_TEST("\n" + run("compiler488 --max-steps=6 steps.488 2>&1 >/dev/null").out == R"(
steps.488:2:3: fault[steps]: the program is still running after 6 steps; --max-steps sets this limit
    2 |   write 1 }
      |   ^~~~~~~~~
)");
}

BOOST_AUTO_TEST_CASE(a_dump_is_incomplete_only_from_mlp_up) {
  BOOST_TEST("\n" +
                 run("for word in 8099 8100; do printf 'memory[ 0 .. 1 ] = PUSH %s\\nmemory[ 2 .. 2 ] = LOAD\\nStart "
                     "Execution  pc = 0, msp = 3, mlp = 8100' $word | compiler488 2>&1 | grep -o 'fault[^:]*'; done")
                     .out ==
             R"(
fault[undefined]
fault[incomplete-dump]
)");
  BOOST_TEST("\n" +
                 run("for mlp in 8190 8191; do printf 'memory[ 0 .. 1 ] = PUSH 8191\\nmemory[ 2 .. 2 ] = LOAD\\nStart "
                     "Execution  pc = 0, msp = 3, mlp = %s' $mlp | compiler488 2>&1 | grep -o 'fault[^:]*'; done")
                     .out ==
             R"(
fault[incomplete-dump]
fault[undefined]
)");
}

BOOST_AUTO_TEST_CASE(a_listing_quotes_160_bytes_of_a_line_and_warns_of_ten_addresses) {
  BOOST_TEST("\n" + run("for n in 150 151; do printf \"  { write 1%${n}s}\" '' | compiler488 --emit=asm | grep -m1 "
                        "write | tr -s ' '; done")
                        .out ==
             R"(
% 1: { write 1 }
% 1: { write 1 ...
)");
  BOOST_TEST("\n" + run("for n in 10 11; do for i in $(seq $n); do printf 'PUSH %d\\nPUSH 1\\nADD\\nBR\\n' $((6 * i - "
                        "1)); done | compiler488 --emit=image | compiler488 --emit=asm 2>&1 >/dev/null | grep -e "
                        "'note' -e warning | cut -d' ' -f2- | tail -3; done")
                        .out ==
             R"(
warning[address]: at address 53, this BR takes an address that is computed, which no label can keep right
warning[address]: at address 59, this BR takes an address that is computed, which no label can keep right
     = note: the listing runs as it is, but check this before an edit that moves the code
warning[address]: at address 59, this BR takes an address that is computed, which no label can keep right
     = note: the listing marks 1 more
     = note: the listing runs as it is, but check this before an edit that moves the code
)");
}

BOOST_AUTO_TEST_CASE(bytes_that_are_no_characters_are_replaced) {
  BOOST_TEST(withValidUtf8("a→\xFF\x80z") == "a→\uFFFD\uFFFDz");
  BOOST_TEST(withValidUtf8("\xE2\x86z\xE2é\xE2\x86") == "\uFFFDz\uFFFDé\uFFFD");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
