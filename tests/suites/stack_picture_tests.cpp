#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The exact pictures of the stack, and the tables of symbols and costs that go with them.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(stack_pictures, Shell)

constexpr const char* scoped = R"({ var g : boolean
  function f(a : integer, b : boolean) : integer {
    var v[0 .. 1] : integer
    { var x, y : integer  x := a }
    { var z[3] : integer
      z[1] := 4
      return with z[1] }
  }
  g := true
  write 1 + f(7, g), newline
})";

BOOST_AUTO_TEST_CASE(each_convention_has_the_record_that_the_manual_gives) {
  write("scoped.488", scoped);
  BOOST_TEST("\n" + run("compiler488 --frames=text scoped.488").out == R"(
call f(a = 7, b = true)
        +- f(a = 7, b = true), level 1 ------------------+
    122 |    9  unused                         undefined |
    121 |    8  y                              undefined |
    120 |    7  x                              undefined |
    119 |    6  v[1]                           undefined |
    118 |    5  v[0]                           undefined |
    117 |    4  b                                   true |
    116 |    3  a                                      7 |
    115 |    2  saved display[1]                   empty |
    114 |    1  return address             105 (line 10) |
    113 |    0  result                         undefined | <- display[1]
        +- main, level 0 --------------------------------+
    112 |       (temporary)                            1 |
    111 |    0  g                                   true | <- display[0]
        +------------------------------------------------+
        display  [0] = 111  [1] = 113
return f(a = 7, b = true)
        +- f(a = 7, b = true), level 1 ------------------+
    122 |    9  z[3]                           undefined |
    121 |    8  z[2]                           undefined |
    120 |    7  z[1]                                   4 |
    119 |    6  v[1]                           undefined |
    118 |    5  v[0]                           undefined |
    117 |    4  b                                   true |
    116 |    3  a                                      7 |
    115 |    2  saved display[1]                   empty |
    114 |    1  return address             105 (line 10) |
    113 |    0  result                                 4 | <- display[1]
        +- main, level 0 --------------------------------+
    112 |       (temporary)                            1 |
    111 |    0  g                                   true | <- display[0]
        +------------------------------------------------+
        display  [0] = 111  [1] = 113
5
)");
  BOOST_TEST("\n" + run("compiler488 --frames=text --convention=static-link scoped.488 | sed -n '/^return/,$p'").out ==
             R"(
return f(a = 7, b = true)
        +- f(a = 7, b = true), level 1 ------------------+
    138 |   10  z[3]                           undefined |
    137 |    9  z[2]                           undefined |
    136 |    8  z[1]                                   4 |
    135 |    7  v[1]                           undefined |
    134 |    6  v[0]                           undefined |
    133 |    5  b                                   true |
    132 |    4  a                                      7 |
    131 |    3  dynamic link                         126 |
    130 |    2  static link                          126 |
    129 |    1  return address             118 (line 10) |
    128 |    0  result                                 4 | <- display[1]
        +- main, level 0 --------------------------------+
    127 |       (temporary)                            1 |
    126 |    0  g                                   true | <- display[0]
        +------------------------------------------------+
        display  [0] = 126  [1] = 128
5
)");
  BOOST_TEST(
      "\n" + run("compiler488 --frames=text --convention=caller-cleanup scoped.488 | sed -n '/^return/,$p'").out == R"(
return f(a = 7, b = true)
        +- f(a = 7, b = true), level 1 ------------------+
    137 |    9  z[3]                           undefined |
    136 |    8  z[2]                           undefined |
    135 |    7  z[1]                                   4 | <- display[2]
    134 |    6  saved display[2]                   empty |
    133 |    5  v[1]                           undefined |
    132 |    4  v[0]                           undefined |
    131 |    3  return address             113 (line 10) |
    130 |    2  b                                   true |
    129 |    1  a                                      7 |
    128 |    0  result                                 4 | <- display[1]
    127 |   -1  saved display[1]                   empty |
        +- main, level 0 --------------------------------+
    126 |       (temporary)                            1 |
    125 |    0  g                                   true | <- display[0]
        +------------------------------------------------+
        display  [0] = 125  [1] = 128  [2] = 135
5
)");
  BOOST_TEST("\n" + run("compiler488 --frames=text --convention=split-frame scoped.488 | sed -n '/^return/,$p'").out ==
             R"(
return f(a = 7, b = true)
        +- f(a = 7, b = true), level 1 ------------------+
    132 |    6  z[3]                           undefined |
    131 |    5  z[2]                           undefined |
    130 |    4  z[1]                                   4 |
    129 |    3  v[1]                           undefined |
    128 |    2  v[0]                           undefined |
    127 |    1  return address             110 (line 10) |
    126 |    0  saved display[1]                   empty | <- display[1]
    125 |   -1  a                                      7 |
    124 |   -2  b                                   true |
    123 |   -3  result                                 4 |
        +- main, level 0 --------------------------------+
    122 |       (temporary)                            1 |
    121 |    0  g                                   true | <- display[0]
        +------------------------------------------------+
        display  [0] = 121  [1] = 126
5
)");
}

BOOST_AUTO_TEST_CASE(json_has_a_slot_for_each_word_of_the_record) {
  write("scoped.488", scoped);
  BOOST_TEST(
      "\n" + run(R"(compiler488 --frames=json --convention=split-frame scoped.488 | tr '{' '\n' | grep .)").out == R"(
"event":"call","routine":"f","level":1,"slots":[
"offset":-3,"role":"result","name":"f","value":null},
"offset":-2,"role":"parameter","name":"b","value":1},
"offset":-1,"role":"parameter","name":"a","value":7},
"offset":0,"role":"saved-display","name":null,"value":-32767},
"offset":1,"role":"return-address","name":null,"value":110},
"offset":2,"role":"local","name":"v[0]","value":null},
"offset":3,"role":"local","name":"v[1]","value":null},
"offset":4,"role":"local","name":"x","value":null},
"offset":5,"role":"local","name":"y","value":null},
"offset":6,"role":"local","name":null,"value":null}]}
"event":"return","routine":"f","level":1,"slots":[
"offset":-3,"role":"result","name":"f","value":4},
"offset":-2,"role":"parameter","name":"b","value":1},
"offset":-1,"role":"parameter","name":"a","value":7},
"offset":0,"role":"saved-display","name":null,"value":-32767},
"offset":1,"role":"return-address","name":null,"value":110},
"offset":2,"role":"local","name":"v[0]","value":null},
"offset":3,"role":"local","name":"v[1]","value":null},
"offset":4,"role":"local","name":"z[1]","value":4},
"offset":5,"role":"local","name":"z[2]","value":null},
"offset":6,"role":"local","name":"z[3]","value":null}]}
5
)");
  BOOST_TEST(run("compiler488 --frames=json --convention=caller-cleanup scoped.488 | sed -n 2p | grep -o "
                 "'role\":\"[a-z-]*' | cut -c8- | xargs")
                 .out == "saved-display result parameter parameter return-address local local\n");
  BOOST_TEST(run("compiler488 --frames=json --max-steps=20 scoped.488 2>/dev/null | grep -c event").out == "0\n");
}

BOOST_AUTO_TEST_CASE(scopes_with_levels_of_their_own_stack_up) {
  write("inner.488", R"({ procedure p { write 1, newline }
  { var a : integer  a := 1
    { var b[2] : integer  b[2] := 2  p } } })");
  BOOST_TEST("\n" + run("compiler488 --frames=text --convention=caller-cleanup inner.488 | sed '/^1$/q'").out == R"(
call p()
        +- p(), level 1 ---------------------------------+
    105 |    1  return address               80 (line 3) |
    104 |    0  result                         undefined | <- display[1]
    103 |   -1  saved display[1]                      99 |
        +- main, level 0 --------------------------------+
    102 |    4  b[2]                                   2 |
    101 |    3  b[1]                           undefined | <- display[2]
    100 |    2  saved display[2]                   empty |
     99 |    1  a                                      1 |
     98 |    0  saved display[1]                   empty | <- display[0]
        +------------------------------------------------+
        display  [0] = 98  [1] = 104  [2] = 101
1
)");
  BOOST_TEST("\n" + run("compiler488 --frames=text inner.488 | sed '/^1$/q'").out == R"(
call p()
        +- p(), level 1 ---------------------------------+
     81 |    2  padding                        undefined |
     80 |    1  saved display[1]                   empty |
     79 |    0  return address               75 (line 3) | <- display[1]
        +- main, level 0 --------------------------------+
     78 |    2  b[2]                                   2 |
     77 |    1  b[1]                           undefined |
     76 |    0  a                                      1 | <- display[0]
        +------------------------------------------------+
        display  [0] = 76  [1] = 79
1
)");
}

BOOST_AUTO_TEST_CASE(a_long_stretch_of_temporaries_shows_its_ends) {
  write("deep.488", format("{{ var x : integer function f : integer {{ return with 1 }} x := 1 write {}f{} }}",
                           repeated("x + (", 50), repeated(")", 50)));
  BOOST_TEST(run("compiler488 --frames=text deep.488 | sed /^return/q | grep -o -e temporary -e '[0-9]* more' | "
                 "uniq -c | xargs")
                 .out == "20 temporary 1 10 more 20 temporary\n");
}

BOOST_AUTO_TEST_CASE(long_arrays_stacks_and_argument_lists_are_folded) {
  write("arrays.488", "{ var a[9], b[10] : integer  procedure p { return }  p }");
  BOOST_TEST(
      run("compiler488 --frames=text arrays.488 | grep -o -e '[ab][[][0-9]*]' -e '[0-9]* more' | head -18 | xargs")
          .out == "b[10] b[9] b[8] b[7] 2 more b[4] b[3] b[2] b[1] a[9] a[8] a[7] a[6] a[5] a[4] a[3] a[2] a[1]\n");
  write("deep.488", "{ procedure p(n : integer) { if n > 0 then p(n - 1) }  p(6) }");
  BOOST_TEST("\n" + run("compiler488 --frames=text --convention=split-frame deep.488 | sed '/^return/q' | grep -e "
                        "'level' -e older | tail -7")
                        .out ==
             R"(
        +- p(n = 0), level 1 ----------------------------+
        +- p(n = 1), level 1 ----------------------------+
        +- p(n = 2), level 1 ----------------------------+
        +- p(n = 3), level 1 ----------------------------+
        +- p(n = 4), level 1 ----------------------------+
        +- p(n = 5), level 1 ----------------------------+
          ... and 3 words of older records
)");
  BOOST_TEST("\n" + run("for n in 12 13; do echo \"{ procedure p($(seq -f 'a%g : integer' $n | paste -sd, -)) { return "
                        "} p($(seq $n | paste -sd, -)) }\" | compiler488 --frames=text | head -1 | cut -d, -f12-; done")
                        .out ==
             R"(
 a12 = 12)
 a12 = 12, ...)
)");
}

BOOST_AUTO_TEST_CASE(a_reference_shows_what_it_points_at) {
  write("refs.txt", R"({ var x, v[2] : int
  proc p(var a : int, var b : int, var w[2] : int) { b := 3 }
  proc q(n : int) { p(n, v[1], v) }
  q(5) })");
  BOOST_TEST("\n" +
                 run(C488_BINARY_DIR
                     "/tests/variant --dialect=pascalish --frames=text refs.txt | grep -e '^[cr].* p' -e '|.*\u2192'")
                     .out ==
             R"(
call p(a → n = 5, b → v[1] = undefined, w → v)
     98 |    5  w                                    → v |
     97 |    4  b                     → v[1] = undefined |
     96 |    3  a                                → n = 5 |
return p(a → n = 5, b → v[1] = 3, w → v)
     98 |    5  w                                    → v |
     97 |    4  b                             → v[1] = 3 |
     96 |    3  a                                → n = 5 |
)");
  BOOST_TEST("\n" + run(C488_BINARY_DIR "/tests/variant --dialect=pascalish --convention=split-frame --frames=json "
                                        "refs.txt | grep -o 'refersTo[^}]*'")
                        .out ==
             R"(
refersTo":{"name":"v","routine":"main","value":null
refersTo":{"name":"v[1]","routine":"main","value":null
refersTo":{"name":"n","routine":"q","value":5
refersTo":{"name":"v","routine":"main","value":null
refersTo":{"name":"v[1]","routine":"main","value":3
refersTo":{"name":"n","routine":"q","value":5
)");
  BOOST_TEST("\n" + run(C488_BINARY_DIR "/tests/variant --dialect=pascalish -X -Dy refs.txt").out == R"(
program main: line 1, level 0, entry 0, 0 parameters, 3 words of locals
  x                variable  integer              ADDR 0 0
  v                variable  integer[1 .. 2]      ADDR 0 1
procedure p: line 2, level 1, entry 11, 3 parameters, 0 words of locals
  a                reference integer              ADDR 1 3
  b                reference integer              ADDR 1 4
  w                reference integer[1 .. 2]      ADDR 1 5
procedure q: line 3, level 1, entry 36, 1 parameter, 0 words of locals
  n                parameter integer              ADDR 1 3
)");
}

BOOST_AUTO_TEST_CASE(code_with_no_side_table_has_inferred_records) {
  BOOST_TEST("\n" + run("compiler488 --frames=text $ROOT/examples/double.asm").out == R"(
call double
        +- double, level 1 ------------------------------+
     44 |                                             21 |
     43 |                                         -32767 |
     42 |       return address                        15 |
     41 |                                      undefined | <- display[0], display[1]
        +------------------------------------------------+
        display  [0] = 41  [1] = 41
return double
        +- double, level 1 ------------------------------+
     44 |                                             21 |
     43 |                                         -32767 |
     42 |       return address                        15 |
     41 |                                             42 | <- display[0], display[1]
        +------------------------------------------------+
        display  [0] = 41  [1] = 41
42
)");
  BOOST_TEST("\n" + run(R"(compiler488 --frames=json $ROOT/examples/double.asm | tr '{' '\n' | grep .)").out == R"(
"event":"call","routine":"double","level":1,"slots":[
"offset":0,"role":"unknown","name":null,"value":null},
"offset":1,"role":"return-address","name":null,"value":15},
"offset":2,"role":"unknown","name":null,"value":-32767},
"offset":3,"role":"unknown","name":null,"value":21}]}
"event":"return","routine":"double","level":1,"slots":[
"offset":0,"role":"unknown","name":null,"value":42},
"offset":1,"role":"return-address","name":null,"value":15},
"offset":2,"role":"unknown","name":null,"value":-32767},
"offset":3,"role":"unknown","name":null,"value":21}]}
42
)");
  write("tall.asm", R"(PUSH 9
PUSH 23
DUPN
PUSH back
BR p
back: HALT
p: PUSH UNDEFINED
PUSH 1
DUPN
POP
BR)");
  BOOST_TEST("\n" + run("compiler488 --frames=text tall.asm | sed '/^return/q' | grep -v ' 9 |'").out == R"(
call p
        +- p --------------------------------------------+
     43 |                                      undefined |
     42 |       return address                        10 |
        +------------------------------------------------+
          ... and 1 word beneath
        display is empty
return p
)");
  BOOST_TEST("\n" + run(R"(compiler488 --frames=json tall.asm | head -1 | tr '{' '\n' | grep .)").out == R"(
"event":"call","routine":"p","level":null,"slots":[
"offset":0,"role":"return-address","name":null,"value":10},
"offset":1,"role":"unknown","name":null,"value":null}]}
)");
}

BOOST_AUTO_TEST_CASE(the_trace_shows_the_top_six_words) {
  write("trace.asm", "PUSH UNDEFINED\nPUSH 6\nDUPN\nTROFF\nPUSH 1\nTRON\nPOP\n.data 99");
  BOOST_TEST("\n" + run("compiler488 -Tx trace.asm 2>/dev/null").out == R"(
run       0  PUSH UNDEFINED   msp 12     stack:
run       2  PUSH 6           msp 13     stack: undefined
run       4  DUPN             msp 14     stack: undefined 6
run       5  TROFF            msp 18     stack: undefined undefined undefined undefined undefined undefined
run       9  POP              msp 19     stack: ... undefined undefined undefined undefined undefined 1
)");
  BOOST_TEST("\n" + run("compiler488 -Tx --max-steps=2 trace.asm 2>/dev/null").out == R"(
run       0  PUSH UNDEFINED   msp 12     stack:
run       2  PUSH 6           msp 13     stack: undefined
)");
}

BOOST_AUTO_TEST_CASE(symbols_are_dumped_with_their_addresses) {
  write("scoped.488", scoped);
  BOOST_TEST("\n" + run("compiler488 -X -Dy scoped.488").out == R"(
program main: line 1, level 0, entry 0, 0 parameters, 1 word of locals
  g                variable  boolean              ADDR 0 0
function f: line 2, level 1, entry 11, 2 parameters, 5 words of locals
  a                parameter integer              ADDR 1 3
  b                parameter boolean              ADDR 1 4
  v                variable  integer[0 .. 1]      ADDR 1 5
scope in f: level 1
  x                variable  integer              ADDR 1 7
  y                variable  integer              ADDR 1 8
scope in f: level 1
  z                variable  integer[1 .. 3]      ADDR 1 7
)");
  BOOST_TEST("\n" + run("compiler488 -X -Dy $ROOT/examples/double.asm").out == R"(
labels
  back             address 15
  double           address 20
)");
  write("forward.488", R"({ var m[2, -1 .. 1] : boolean
  forward proc p(n : integer)
  proc p(n : integer) { { put n } }
  p(1) })");
  BOOST_TEST("\n" + run("compiler488 -X -Dy forward.488").out == R"(
program main: line 1, level 0, entry 0, 0 parameters, 6 words of locals
  m                variable  boolean[1 .. 2][-1 .. 1] ADDR 0 0
procedure p: line 3, level 1, entry 11, 1 parameter, 0 words of locals
  n                parameter integer              ADDR 1 3
)");
}

BOOST_AUTO_TEST_CASE(costs_are_compared_and_each_difference_is_explained) {
  write("order.488", R"({ function f : integer { var x : integer read x return with x }
  procedure p(a : integer, b : integer) { write a } p(f, f) })");
  BOOST_TEST("\n" + run("echo 1 2 | compiler488 --compare-conventions order.488").out == R"(
convention      code words  instructions run  deepest stack      calls  instructions per call
saved-display           96                76             10          3                   18.3
static-link            137               103             12          3                   27.3
caller-cleanup         117                89              9          3                   22.7
split-frame            113                83              7          3                   20.7
The output under split-frame differs from that under saved-display, because of argument order: it evaluates arguments last to first.
)");
  BOOST_TEST("\n" + run("echo 1 | compiler488 --compare-conventions order.488 2>/dev/null; echo $?").out == R"(
convention      code words  instructions run  deepest stack      calls  instructions per call
saved-display           96                47              9          2                   17.0
static-link            137                61             11          2                   24.0
caller-cleanup         117                50              8          2                   18.5
split-frame            113                48              6          2                   17.5
Under saved-display it stops with the fault `input`.
Under static-link it stops with the fault `input`.
Under caller-cleanup it stops with the fault `input`.
Under split-frame it stops with the fault `input`.
3
)");
  BOOST_TEST(
      "\n" +
          run("echo 1 1 | compiler488 --compare-conventions --max-steps=90 order.488 2>/dev/null | tail -n +6").out ==
      R"(
Under static-link it stops with the fault `steps`.
The output under static-link differs from that under saved-display, because a run reached a limit.
)");
  write("early.488",
        "{ function f(n : integer) : integer { write n return with n }\n"
        "  procedure p(a : integer, b : integer) { write \"" +
            repeated("the same ", 20) + "\" } p(f(1), f(2)) }");
  CHECK_CONTAINS(run("compiler488 --compare-conventions early.488").out, "because of argument order");
  write("flat.488", "{ { { write 1 } } }");
  BOOST_TEST("\n" + run("compiler488 --compare-conventions --display=2 flat.488").out == R"(
convention      code words  instructions run  deepest stack      calls  instructions per call
saved-display           12                 8              2          0                      -
static-link             12                 8              2          0                      -
caller-cleanup           -                 -              -          -                      -
split-frame             12                 8              2          0                      -
Under caller-cleanup it does not compile: this is lexical level 2, but the display has levels 0 to 1; a larger --display makes room.
)");
  write("endless.488", "{ procedure p { write 1 p } p }");
  BOOST_TEST("\n" + run("compiler488 --compare-conventions --memory=200 endless.488 2>/dev/null | grep differs").out ==
             R"(
The output under static-link differs from that under saved-display, because a run reached a limit.
The output under caller-cleanup differs from that under saved-display, because a run reached a limit.
The output under split-frame differs from that under saved-display, because a run reached a limit.
)");
}

BOOST_AUTO_TEST_CASE(statistics_count_words_and_steps) {
  BOOST_TEST(
      "\n" + run("compiler488 --stats $ROOT/examples/double.asm 2>&1 | sed 's/[0-9]*[.][0-9][0-9][0-9]/T/'").out == R"(
42
dialect:       asm
code size:     41 words
compile time:  T s
engine:        fast
steps:         25
deepest stack: 7 words
run time:      T s
)");
  BOOST_TEST("\n" + run("compiler488 --stats --audit --diagnostics=json $ROOT/examples/double.asm 2>&1 | sed "
                        "'s/time\":[^,}]*/time\":T/g'")
                        .out ==
             R"(
42
{"stats":{"dialect":"asm","code-size":41,"compile-time":T,"engine":"reference","steps":25,"deepest-stack":7,"run-time":T}}
)");
  BOOST_TEST("\n" + run("compiler488 --stats -X $ROOT/examples/double.asm 2>&1 | cut -d: -f1").out == R"(
dialect
code size
compile time
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
