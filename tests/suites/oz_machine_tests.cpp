#include "codegen/oz/program.h"
#include "semantics/oz/library.h"
#include "tests/support/checks.h"
#include "tests/support/random_oz.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(oz_machine)

BOOST_AUTO_TEST_CASE(random_programs_do_the_same_whenever_the_collector_runs) {
  unsigned printing = 0;
  unsigned faulting = 0;
  for (unsigned seed = 0; seed < seeds(300); ++seed) {
    RandomSource random(seed);
    const std::string text = randomOzProgram(random);
    const OzComparison comparison = compareOzRuns(text, 5000);
    BOOST_TEST_REQUIRE(comparison.difference == "", "seed " << seed << "\n" << text << comparison.difference);
    printing += comparison.output.empty() ? 0 : 1;
    faulting += comparison.faults > 0 ? 1 : 0;
  }
  BOOST_TEST(printing > seeds(150));
  BOOST_TEST(faulting > seeds(10));
}

BOOST_AUTO_TEST_CASE(browsed_values_and_made_atoms_outlive_collections) {
  const OzComparison run = compareOzRuns(
      "for I in 1..3 do {Browse f({StringToAtom &a|{IntToString I}} [I])} _ = {StringToAtom &b|{IntToString I}} end",
      5000);
  BOOST_TEST(run.difference == "");
  BOOST_TEST(run.output == "f(a1 [1])\nf(a2 [2])\nf(a3 [3])\n");
}

BOOST_AUTO_TEST_CASE(a_thread_may_sleep_in_its_last_call) {
  BOOST_TEST(execute("{Show a} {Delay 100}").output == "a\n");
  BOOST_TEST(
      execute("declare thread {Delay 5} end thread {Delay 9} {Show b} end {Delay 2000} declare {Show {Time.time}}")
          .output == "b\n2\n");
}

BOOST_AUTO_TEST_CASE(garbage_never_trips_the_heap_limit) {
  for (const std::string work :
       {"for I in 1..900 do _ = {MakeTuple t 30000} end", "X = {Pow 2 4000000} for I in 1..400 do _ = X + I end",
        "for I in 1..100000 do _ = {StringToAtom {IntToString I}} end",
        "fun {Deep N} if N == 0 then 0 else 1 + {Deep N-1} end end _ = {Deep 18000} T = {MakeTuple t 65000} {Delay 1} "
        "{Wait T}"}) {
    const Outcome outcome = execute("declare " + work + " {Show done}", {"--max-heap=2M"});
    BOOST_TEST(outcome.output + outcome.report == "done\n", work << "\n" << outcome.report);
  }
}

BOOST_AUTO_TEST_CASE(browsed_values_and_atoms_count_as_heap) {
  BOOST_TEST(execute("for I in 1..200000 do {Browse a} end", {"--max-heap=1M"}).code == "limit");
  const std::string atoms =
      "declare Xs = {Map {List.number 1 2000 1} fun {$ I} {StringToAtom {Append {IntToString I} {Map {MakeList @} fun "
      "{$ _} &a end}}} end} {Wait Xs.1} {Delay 1} {Show {Length Xs}}";
  const auto withLength = [&](const std::string& length) {
    return std::string(atoms).replace(atoms.find('@'), 1, length);
  };
  BOOST_TEST(execute(withLength("1"), {"--max-heap=1M"}).output == "2000\n");
  BOOST_TEST(execute(withLength("1000"), {"--max-heap=1M"}).code == "limit");
}

BOOST_AUTO_TEST_CASE(endless_recursion_is_named) {
  const std::string program = "declare fun {F N} 1 + {F N+1} end {Show {F 0}}";
  CHECK_CONTAINS(execute(program, {"--max-heap=1M"}).report, "test:1:23: fault[limit]: the recursion looks endless");
  CHECK_CONTAINS(execute(program).report, "has used up the limit of 402653184 bytes");
  CHECK_CONTAINS(execute("declare proc {P Xs} {P a|Xs} end {P nil}", {"--max-heap=1M"}).report,
                 "unless its data is endless");
}

BOOST_AUTO_TEST_CASE(a_fault_passes_through_handlers_unchanged) {
  const std::string inner = "try raise a end catch a then skip end";
  for (const std::string& handler : {"finally " + inner, "catch _ andthen (" + inner + " false) then skip",
                                     "finally try skip finally " + inner + " end"}) {
    CHECK_CONTAINS(execute("try {Show 1 div 0} " + handler + " end").report, "test:1:11: fault[zero-divide]: 1 div 0");
  }
  BOOST_TEST(execute("try {Show 1 div 0} finally raise b end end").code == "exception");
}

// Each of these would take many minutes if it went back to its start after every wait.
BOOST_AUTO_TEST_CASE(long_waits_go_on_where_they_stopped) {
  const std::string start = "declare N = 200000 fun lazy {Down N} if N == 0 then nil else N|{Down N-1} end end ";
  BOOST_TEST(
      execute(start + "{Show {Down N} == {List.number N 1 ~1}} {Show {Down N} == {List.number N 2 ~1}}").output ==
      "true\nfalse\n");
  BOOST_TEST(execute(start + "{Show {List.toTuple t {Down N}}.N}").output == "1\n");
  BOOST_TEST(execute(start + "X Z for I in 1..N do X = _ _ = Z end X = Z Z = 1 {Show X}").output == "1\n");
}

BOOST_AUTO_TEST_CASE(only_what_a_program_names_of_the_library_is_compiled) {
  const auto procedures = [](const std::string& text) {
    std::string names;
    const Compiled compiled(text, {"--dialect=oz"});
    for (const oz::ProcedureCode& code : std::get<OzProgram>(compiled.result.program.value())->code.procedures)
      names += code.name.empty() ? "" : code.name + " ";
    return names;
  };
  BOOST_TEST(procedures("{Show 1}") == "");
  BOOST_TEST(procedures("{Show {Reverse nil}}") == "Reverse Onto NotList ");
  BOOST_TEST(execute("{Show {Onto nil nil}}").code == "undeclared");
  BOOST_TEST(execute("declare Onto = 1 For = 2 for I in 1..1 do {Show {Reverse [Onto For]}} end").output == "[2 1]\n");
  for (const std::string_view name : oz::Library().names())
    BOOST_TEST(execute(format("{{Show {{IsDet {}}}}}", name)).output == "true\n", name);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
