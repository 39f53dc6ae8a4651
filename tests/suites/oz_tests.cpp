#include "codegen/oz/oz_listing.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(oz_dialect)

constexpr const char* textbookExample =
    "local P in\n local Z Unused in Z=1 proc {P X Y} Y=X+Z end end\n local B A in A=10 {P A B} {Browse B} end\nend";

BOOST_AUTO_TEST_CASE(frames_show_the_two_environments) {
  BOOST_TEST(execute(textbookExample, {"--frames=text"}).output ==
             "thread 1, line 2: define P with contextual environment {Z→z}  where z = 1\n"
             "thread 1, line 3: call P in {Y→b, X→a, Z→z}, depth 1  where b is unbound, a = 10, z = 1\nthread 1, line "
             "2: return from P, depth 1\n11\n");
  const std::string json = execute(textbookExample, {"--frames=json"}).output;
  CHECK_CONTAINS(json, R"({"event":"define","routine":"P","thread":1,"line":2,"captured":["Z"])");
  CHECK_CONTAINS(
      json,
      R"("environment":{"Y":{"variable":"b","value":null},"X":{"variable":"a","value":10},"Z":{"variable":"z","value":1}})");
}

BOOST_AUTO_TEST_CASE(frames_show_an_object_as_a_closure) {
  const std::string frames =
      execute("declare class Jar attr n:0\nmeth drop(K) n := @n + K end end\nJ = {New Jar drop(2)}\n{J drop(3)}",
              {"--frames=text"})
          .output;
  CHECK_CONTAINS(
      frames, "line 3: define AnObject with contextual environment {Class→jar, Self→j, State→attributes(n:<Cell 0>)}");
  CHECK_CONTAINS(frames, "line 4: call AnObject in {Message→drop(3), Class→jar, Self→j, State→attributes(n:<Cell 2>)}");
  CHECK_CONTAINS(frames, "line 2: call drop in {message→drop(3), state→attributes(n:<Cell 2>), self→j}");
}

BOOST_AUTO_TEST_CASE(feeding_runs_the_queries_that_have_no_error) {
  const std::string program =
      "declare A = 1 {Show first}\n"
      "declare A = 2 B = 3 {Show Missing}\n"
      "declare class C meth m for I in [1 2 do\n"
      "declare {Show B}\n"
      "declare X X :: 1#2\n"
      "declare {Show f($)} declare {Show A#from}";
  const Compiled fed(program, {"--feed"});
  BOOST_TEST(fed.codes() == "undeclared:2 syntax:3 undeclared:4 syntax:5 syntax:6");
  BOOST_TEST(execute(fed, "").output == "first\n1#'from'\n");
  const Outcome whole = execute("declare {Show 1} declare {Show Missing}");
  BOOST_TEST(whole.output == "");
  CHECK_CONTAINS(whole.report, "--feed runs the queries that have no error");
  BOOST_TEST(!contains(execute("{Show Missing}").report, "--feed"));
}

BOOST_AUTO_TEST_CASE(an_endless_thread_holds_later_queries_up_only_for_a_while) {
  for (const std::string pass : {"skip", "{Delay 1000}"}) {
    BOOST_TEST(execute("declare Go = {NewCell true} thread for while:@Go do " + pass +
                       " end {Show stopped} end declare {Show next} Go := false")
                   .output == "next\nstopped\n");
  }
  BOOST_TEST(execute("thread {Delay 100000000} {Show slow} end declare {Show next}").output == "slow\nnext\n");
}

BOOST_AUTO_TEST_CASE(only_comments_are_a_program_if_they_are_known_to_be_oz) {
  BOOST_TEST(execute("% notes\n", {"--dialect=oz"}).report == "");
  CHECK_CONTAINS(execute("% notes\n").report, "error[syntax]");
}

BOOST_AUTO_TEST_CASE(a_call_waits_for_its_procedure) {
  const std::string frames =
      execute("declare P thread\n{P}\nend {Delay 1} proc {P} skip end", {"--frames=text"}).output;
  CHECK_CONTAINS(frames, "thread 2, line 2: suspend on P→p\n");
  CHECK_CONTAINS(frames, "thread 2, line 2: resume after waiting on P→p\nthread 2, line 2: call P in {}");
  const Outcome stuck = execute("declare P\n{P 1}");
  BOOST_TEST(stuck.code == "");
  CHECK_CONTAINS(stuck.report,
                 "test:2:1: warning[suspended]: this query is still suspended, waiting for `P` to be bound");
}

BOOST_AUTO_TEST_CASE(each_error_has_its_code_and_its_values) {
  for (const auto& [program, message] : std::initializer_list<std::pair<std::string, std::string>>{
           {"declare X = 5 {X 1}", "fault[not-procedure]: 5 is called"},
           {"declare fun {F X} X end {F 1 2 3}", "fault[arity]: <P/2 F> takes 2 arguments, but is given 3: [1 2 3]"},
           {"declare X = f(1 2) X = f(1 3)", "fault[failure]: f(1 2) and f(1 3) cannot be unified: 2 is not 3"},
           {"case [1] of nil then skip end", "fault[no-match]: no pattern matches [1]"},
           {"{Show if 1 > 2 then a end}", "fault[no-match]: the condition is false"},
           {"declare fun {F _|_} 1 end {Show {F nil}}", "fault[no-match]: no pattern matches nil"},
           {"{Show 1 + 2.0}", "fault[type]: `+` needs two integers or two floats, but is given 1 and 2.0"},
           {"{Show r(a:1).b}", "fault[type]: r(a:1) has no feature b"},
           {"if 0 then skip end", "fault[type]: `if` needs true or false, but is given 0"},
           {"{Show {Nth [1] 2}}", "test:1:7: fault[type]: `Nth` needs a position in its list, but is given 2"},
           {"{System.showInfo a#f(b)}", "needs a virtual string, but is given f(b)"},
           {"{Show {VirtualString.toString true}}", "needs a virtual string, but is given true"},
           {"{Show 7 mod 0}", "fault[zero-divide]: 7 mod 0 divides by zero"},
           {"try raise oops(1) end catch other then skip end",
            "test:1:5: fault[exception]: uncaught exception oops(1)"},
           {"declare proc {Loop} {Loop} end {Loop}", "fault[steps]"},
           {"{Show 1} 2", "error[syntax]: `2` is a value, but a statement is needed"},
           {"declare fun {F} skip end", "error[syntax]: `skip` is a statement, but a value is needed"},
           {"declare X = $", "error[syntax]: `$` can stand only"},
           {"declare proc {P X X} skip end {P 1 2}", "fault[no-match]: no pattern matches 2"},
           {"{Show f(a:1 a:2)}", "error[duplicate]"},
           {"declare Count {Show Cuont}", "the nearest name is `Count`"},
           {"declare class C meth m skip end end {{New C m} n(1)}",
            "test:1:37: fault[type]: <Object C> has no method for n(1)"},
           {"declare class C meth m {Show @n} end end {New C m _}", "attributes has no feature n"},
           {"declare class C meth m lock skip end end end {New C m _}", "needs `prop locking`"},
           {"declare class C meth m($ $) 1 end end", "has a result already"},
           {"{{New BaseObject noop} 3}", "needs a record as its message"},
           {"{New 3 init _}", "`New` needs a class, but is given 3"},
           {"{Show self}", "`self` can be used only in a method"},
           {"declare C in C,noop", "is for a method that calls one of a class"},
           {"{Show {NewArray 1 2 0}.3}", "the array has no index 3: it has 2 items, from 1"},
           {"declare R = r(c:{NewCell 0}) R.c := 1", "write `(X.F) := …`"},
           {"{List.mapp nil nil}", "there is no `List.mapp` in this subset of Oz; the nearest is `map`"},
           {"functor import QTk define {QTk.build} end", "there is no `QTk.build`: Tk windows are not in this subset"},
           {"functor import M at 'M.ozf' define {M.f} end", "`M.oz` cannot be linked"},
           {"{Space.new}", "computation spaces are not in this subset"},
           {"{`Seal` a b c d}", "is not declared"},
           {"for I in 1..2 give:Y do skip end", "`for` has no feature `give`"},
           {"for collect:1 do skip end", "`collect:` needs an identifier"},
           {"{Show 1 <= 2}", "is written `=<`"},
           {"fail", "fault[failure]: `fail` is reached"},
           {"declare X X :: 1#5", "constraints are not supported"},
           {"{Show 09}", "is octal"},
           {"{Show '\\q'}", "has an escape that Oz does not know"},
           {"{Show f($ $)}", "only one `$`"},
           {"declare fun {F $} 1 end", "has a result already"},
           {"{Show a < 1}", "two integers, two floats or two atoms"},
           {"{Show {Pow 2.0 1}}", "two integers or two floats"},
           {"{Show {MakeTuple t ~1}}", "a width that is not negative"},
           {"{Show {MakeRecord r [a a]}}", "a feature is given twice"},
           {"{Show 1} /* open", "this comment is not closed"}}) {
    CHECK_CONTAINS(execute(program, {"--max-steps=10000"}).report, message);
  }
}

BOOST_AUTO_TEST_CASE(an_error_gives_the_call_chain) {
  const std::string report =
      execute("declare\nfun {Inner X} 1 div X end\nfun {Outer X} 1 + {Inner X} end\n{Show {Outer 0}}").report;
  CHECK_CONTAINS(report, "test:2:15: fault[zero-divide]");
  CHECK_CONTAINS(report, "test:3:19: note: in Inner, called from here\ntest:4:7: note: in Outer, called from here\n");
}

BOOST_AUTO_TEST_CASE(escapes_stand_for_their_characters) {
  BOOST_TEST(execute("{Show \"\\x41\\101\\n\"} {Show '\\t\\001\\''}").output == "[65 65 10]\n'\\t\\001\\''\n");
}

BOOST_AUTO_TEST_CASE(syntax_errors_in_several_queries_are_all_reported) {
  BOOST_TEST(Compiled("declare X = )\ndeclare Y = 1\ndeclare fun {F} end", {"--dialect=oz"}).codes() ==
             "syntax:1 syntax:3");
}

BOOST_AUTO_TEST_CASE(these_run_in_a_small_heap) {
  for (const std::string program :
       {"declare fun {Loop N} if N == 0 then done else {Loop N-1} end end {Show {Loop 500000}}",
        "declare fun lazy {From N} N|{From N+1} end Xs = {From 1} {Wait {Nth Xs 200000}} {Show done}",
        // A closure keeps its free identifiers and nothing else.
        R"(declare fun {Make N} Big = {List.number 1 1000 1} Small = {Length Big} in fun {$} Small end end
           Kept = {Map {List.number 1 300 1} Make} {Wait {Kept.1}} {Show done})",
        // Threads that nothing can wake are garbage.
        "for I in 1..50000 do thread {Wait _} end end {Show done}",
        "for I in 1..50000 do try raise I end catch _ then skip end end {Show done}"}) {
    const Outcome outcome = execute(program, {"--max-heap=1M"});
    BOOST_TEST(outcome.output + outcome.report == "done\n", program << "\n" << outcome.report);
  }
}

BOOST_AUTO_TEST_CASE(the_call_inside_a_record_is_a_last_call) {
  const Compiled compiled("declare fun {Copy Xs} case Xs of X|Xr then X|{Copy Xr} else nil end end");
  std::string listing;
  Output output = Output::into(listing);
  oz::writeListing(
      *std::get<OzProgram>(compiled.result.program.value()), [](SourceOffset) { return ""; }, output);
  output.flush();
  BOOST_TEST(listing.find("cons X") < listing.find("last-call Copy Xr"));
  CHECK_CONTAINS(listing, "last-call Copy Xr");
  CHECK_CONTAINS(listing, "contextual environment {Copy}");
}

BOOST_AUTO_TEST_CASE(a_million_elements_need_no_deep_stack) {
  const Outcome outcome = execute(
      "declare N = 1000000 fun {Nest N X} if N == 0 then X else {Nest N-1 f(X)} end end\n"
      "Xs = {List.number 1 N 1} Ys = {MakeList N} Xs = Ys {Show Xs == {List.number 1 N 1}}\n"
      "{Show {Nest N a} == {Nest N b}} {Show {FoldR Xs Max 0}} {Show Ys} {Show {Nest N a}}");
  BOOST_TEST(outcome.report == "");
  BOOST_TEST(outcome.output.starts_with("true\nfalse\n1000000\n[1 2 3 "));
  BOOST_TEST(
      contains(outcome.output, " 999999 1000000]\n" + repeated("f(", 1000000) + "a" + repeated(")", 1000000) + "\n"));
}

BOOST_AUTO_TEST_CASE(collection_keeps_what_handlers_and_threads_need) {
  const std::string program =
      "declare proc {Churn N} if N > 0 then _ = {MakeTuple t 50} {Churn N-1} end end\n"
      "local Saved = [1.5 {Pow 2 70}] Go Out in\n"
      "  thread {Wait Go} Out = Saved.1 end\n"
      "  {Show try try {Churn 5000} raise up end finally {Churn 5000} end catch up then Saved end}\n"
      "  Go = unit {Wait Out} {Show Out} end";
  for (const std::string watching : {"--stats", "-Tx"}) {
    const std::string output = execute(program, {"--max-heap=300K", watching}).output;
    BOOST_TEST(contains(output, "[1.5 1180591620717411303424]\n"));
    BOOST_TEST(contains(output, "\n1.5\n"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
