#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The exact events, faults and notes of an Oz run.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(oz_reports, Shell)

BOOST_AUTO_TEST_CASE(events_show_environments_and_who_waits) {
  write("a.oz", R"(declare X Y
fun {Add A B} local S = A + B in S + Y end end
thread X = 1 Y = 2 end
{Show {Add X 10}}
local X = r(_ X) in {ForAll [X] proc {$ E} {Wait E} end} end)");
  BOOST_TEST("\n" + run("compiler488 --frames=text a.oz").out == R"(
thread 1, line 2: define Add with contextual environment {Y→y}  where y is unbound
thread 1, line 4: call Add in {B→10, A→x, Y→y}, result→_1, depth 1  where x is unbound, y is unbound, _1 is unbound
thread 1, line 2: suspend on A→x
thread 1, line 2: resume after waiting on A→x
thread 1, line 2: return from Add with 13, depth 1
13
thread 1, line 5: define $ with contextual environment {}
thread 1, line 5: call $ in {E→x_2}, depth 1  where x_2 = r(_2 ...)
thread 1, line 5: return from $, depth 1
)");
  BOOST_TEST("\n" + run("compiler488 --frames=json a.oz").out == R"x(
{"event":"define","routine":"Add","thread":1,"line":2,"captured":["Y"],"environment":{"Y":{"variable":"y","value":null}}}
{"event":"call","routine":"Add","thread":1,"line":4,"environment":{"B":{"variable":null,"value":10},"A":{"variable":"x","value":null},"Y":{"variable":"y","value":null}},"result":{"variable":"_1","value":null},"depth":1,"last":false}
{"event":"suspend","thread":1,"line":2,"identifier":"A","variable":"x"}
{"event":"resume","thread":1,"line":2,"identifier":"A","variable":"x"}
{"event":"return","routine":"Add","thread":1,"line":2,"result":{"variable":null,"value":13},"depth":1}
13
{"event":"define","routine":"$","thread":1,"line":5,"captured":[],"environment":{}}
{"event":"call","routine":"$","thread":1,"line":5,"environment":{"E":{"variable":"x_2","value":"r(_ ...)"}},"depth":1,"last":false}
{"event":"return","routine":"$","thread":1,"line":5,"depth":1}
)x");
  write("b.oz", R"(declare R = r(_)
thread R.1 = 1 end
{Show R.1 + 1}
L = thread [1] end
{Show {Length L}})");
  BOOST_TEST(
      "\n" + run("compiler488 --frames=text b.oz | grep suspend; compiler488 --frames=json b.oz | head -1").out == R"(
thread 1, line 3: suspend on _1
thread 1, line 5: suspend on L→l
{"event":"suspend","thread":1,"line":3,"identifier":null,"variable":"_1"}
)");
  write("long.oz", "declare proc {P X} skip end\n{P {List.number 1 30 1}}");
  BOOST_TEST(run("compiler488 --frames=text long.oz | grep call").out ==
             "thread 1, line 2: call P in {X→[1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19...}, depth 1\n");
  write("trace.oz", "{Show {Length [1]}}");
  BOOST_TEST("\n" + run("compiler488 -Tx trace.oz | awk '/^run/ { print $3, $4, $5 }'").out == R"(
thread 0 procedure
thread 0 query
thread 1 list
thread 1 variable
thread 1 call
thread 1 last-call
thread 0 return
)");
}

BOOST_AUTO_TEST_CASE(events_show_depth_last_calls_and_exceptions) {
  write("a.oz", R"(declare
fun {Down N} if N == 0 then {Length [a]} else {Down N - 1} end end
fun {Outer} 1 + {Down 1} end
proc {Throw} raise oops end end
proc {Through} {Throw} skip {Show no} end
{Show {Outer}}
try {Through} catch _ then skip end
{Throw})");
  BOOST_TEST("\n" + run("compiler488 --frames=text a.oz | grep -v define | sed 's/  where.*//; s/^thread 1, //'").out ==
             R"(
line 6: call Outer in {Down→down}, result→_1, depth 1
line 3: call Down in {N→1, Down→down}, result→_2, depth 2
line 2: call Down in {N→0, Down→down}, result→_2, depth 2, last call
line 2: return from Down with 1, depth 2
line 3: return from Outer with 2, depth 1
2
line 7: call Through in {Throw→throw}, depth 1
line 5: call Throw in {}, depth 2
line 4: an exception leaves Throw, depth 2
line 5: an exception leaves Through, depth 1
line 8: call Throw in {}, depth 1
line 4: an exception leaves Throw, depth 1
)");
  BOOST_TEST(run("compiler488 --frames=json a.oz | grep -c '\"last\":true'").out == "1\n");
  BOOST_TEST(run("compiler488 --frames=json a.oz | tail -1").out ==
             R"({"event":"unwind","routine":"Throw","thread":1,"line":4,"depth":1})"
             "\n");
  write("b.oz", "declare proc {Inner X} {Show X}\nraise X end end\nproc {Outer}\n{Inner a} {Show b} end\n{Outer}");
  BOOST_TEST(
      run("compiler488 --frames=text b.oz | grep leaves").out ==
      "thread 1, line 2: an exception leaves Inner, depth 2\nthread 1, line 4: an exception leaves Outer, depth 1\n");
}

BOOST_AUTO_TEST_CASE(a_thread_resumes_on_the_variable_that_it_suspended_on) {
  write("a.oz", "declare fun lazy {F} 1 end {Show {F} + 1}");
  BOOST_TEST(run("compiler488 --frames=text a.oz | grep '^thread 1.* on '").out ==
             "thread 1, line 1: suspend on _1\nthread 1, line 1: resume after waiting on _1\n");
}

BOOST_AUTO_TEST_CASE(a_fault_has_the_authors_calls_and_not_the_librarys) {
  write("a.oz", R"(declare
fun {Down N} if N == 0 then 1 div N else {Down N - 1} end end
fun {Outer} 1 + {Down 3} end
for I in 1..1 do {Show {Map [1] fun {$ X} {Outer} + X end}} end)");
  BOOST_TEST("\n" + run("compiler488 a.oz 2>&1 | grep -v '^ *[0-9]* |'").out == R"(
a.oz:2:29: fault[zero-divide]: 1 div 0 divides by zero
a.oz:2:42: note: in Down, reached by a last call here
a.oz:3:17: note: in Down, called from here
a.oz:4:43: note: in Outer, called from here
a.oz:4:24: note: in $, called from here
a.oz:4:1: note: in the body of this loop
)");
  BOOST_TEST(run("echo '{Show {Nth [1] 5}}' | compiler488 --dialect=oz 2>&1 | grep -v '^ *[0-9]* |'").out ==
             "<stdin>:1:7: fault[type]: `Nth` needs a position in its list, but is given 5\n");
  BOOST_TEST(run("echo '{Show {Length 5}}' | compiler488 --dialect=oz 2>&1 | grep -v '^ *[0-9]* |'").out ==
             "<stdin>:1:7: fault[type]: `Length` needs a list, but is given 5\n");
  BOOST_TEST(run("echo '{Show {FoldL [1] Show 0}}' | compiler488 --dialect=oz 2>&1 | grep -v '^ *[0-9]* |'").out ==
             "<stdin>:1:7: fault[arity]: <P/1 Show> takes 1 argument, but is given 3: [0 1 _] (a result counts as "
             "one), inside the library's FoldL\n");
}

BOOST_AUTO_TEST_CASE(a_beginners_note_comes_only_with_its_mistake) {
  BOOST_TEST("\n" + run("echo 'declare proc {P} skip end proc {P} {P} end' | compiler488 --dialect=oz 2>&1 | grep -o "
                        "-e 'fault[^:]*' -e '= note.*'")
                        .out ==
             R"(
fault[failure]
= note: this name has a value already: `declare` before the definition makes a new variable for it
)");
  BOOST_TEST("\n" + run("echo 'declare class C end class C end' | compiler488 --dialect=oz 2>&1 | grep -o -e "
                        "'fault[^:]*' -e '= note.*'")
                        .out ==
             R"(
fault[failure]
= note: this name has a value already: `declare` before the definition makes a new variable for it
)");
  BOOST_TEST("\n" + run("echo 'declare N = 1 in if N = 2 then skip end' | compiler488 --dialect=oz 2>&1 | grep -o -e "
                        "'fault[^:]*' -e '= note.*'")
                        .out ==
             R"(
fault[failure]
= note: `=` binds, and `==` compares
)");
  BOOST_TEST("\n" + run("echo 'declare N = 1 in if false then skip elseif N = 1 then skip end' | compiler488 "
                        "--dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'")
                        .out ==
             R"(
fault[type]
= note: `=` binds, and `==` compares
)");
  BOOST_TEST(run("echo 'declare N = 1 in if N + 1 then skip end' | compiler488 --dialect=oz 2>&1 | grep -o -e "
                 "'fault[^:]*' -e '= note.*'")
                 .out == "fault[type]\n");
  BOOST_TEST(
      run("echo 'declare N = 1 in N = 2' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'")
          .out == "fault[failure]\n");
  BOOST_TEST("\n" + run("echo 'declare N = 1 in N = N * 2' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' "
                        "-e '= note.*'")
                        .out ==
             R"(
fault[failure]
= note: a variable is bound once: use a new one, or a cell, as in `C = {NewCell 0}  C := @C + 1`
)");
  BOOST_TEST(
      run("echo 'declare N = 1 in N + 1 = N' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'")
          .out == "fault[failure]\n");
  BOOST_TEST("\n" + run("echo 'a = 1' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'").out ==
             R"(
fault[failure]
= note: `a` is an atom: a variable starts with a capital letter
)");
  BOOST_TEST("\n" + run("echo 'z = z2' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'").out ==
             R"(
fault[failure]
= note: `z` is an atom: a variable starts with a capital letter
)");
  BOOST_TEST(
      run("echo 'declare class A meth m(X) skip end end {New A m(1 2) _}' | compiler488 2>&1 | grep -o '= note.*'")
          .out == "= note: the message must have the fields that this method's head has\n");
  BOOST_TEST(run("echo 'r(1) = 1' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'").out ==
             "fault[failure]\n");
  BOOST_TEST(
      "\n" + run("echo '{show 1}' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'").out == R"(
fault[not-procedure]
= note: `show` is an atom: a variable starts with a capital letter
)");
  BOOST_TEST(run("echo 'declare fun {F nil} 1 end {Show {F 1}}' | compiler488 --dialect=oz 2>&1 | grep -o -e "
                 "'fault[^:]*' -e '= note.*'")
                 .out == "fault[no-match]\n");
  BOOST_TEST(
      run("echo 'case a of b then skip end' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'")
          .out == "fault[no-match]\n");
  BOOST_TEST(
      run("echo 'declare N = 1 in {N}' | compiler488 --dialect=oz 2>&1 | grep -o -e 'fault[^:]*' -e '= note.*'").out ==
      "fault[not-procedure]\n");
}

BOOST_AUTO_TEST_CASE(a_query_that_still_waits_is_named_with_its_variable) {
  write("a.oz", R"(declare X R = r(_) {Show X + 1}
declare {Show R.1 + 1}
declare Y {WaitNeeded Y}
declare {Show {Length X}}
declare thread {Wait X} end)");
  BOOST_TEST("\n" + run("{ compiler488 a.oz; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out == R"(
a.oz:1:26: warning[suspended]: this query is still suspended, waiting for `X` to be bound
a.oz:2:15: warning[suspended]: this query is still suspended, waiting for a variable in `R.1 + 1` to be bound
a.oz:3:11: warning[suspended]: this query is still suspended, waiting for `Y` to be needed
a.oz:4:15: warning[suspended]: this query is still suspended, waiting for `X` to be bound
0
)");
  write("many.oz", repeated("declare X {Wait X}\n", 101));
  BOOST_TEST(run("compiler488 many.oz 2>&1 | grep -c 'warning'").out == "100\n");
}

BOOST_AUTO_TEST_CASE(an_interruption_is_no_fault_and_hides_none) {
  write("a.oz", "declare {Browse kept} raise oops end\ndeclare proc {P} {P} end {Show started} {P}");
  BOOST_TEST(run("set -m; : >out; compiler488 a.oz >out 2>err & until [ -s out ]; do sleep 0.02; done; "
                 "kill -TERM $!; wait $!; echo $?; grep -o 'fault[^:]*' err")
                 .out == "143\nfault[exception]\n");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
