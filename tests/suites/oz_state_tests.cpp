#include "driver/run/json.h"
#include "driver/system/files.h"
#include "driver/testing/program_search.h"
#include "tests/support/checks.h"
#include "tests/support/kernel_checks.h"
#include "tests/support/random_oz.h"
#include "tests/support/shell.h"

// `--states`.

namespace c488::testing {

struct WithStates : Shell {
  std::vector<Json> statesOf(const std::string& program) const {
    write("a.oz", program);
    const std::string lines = run("compiler488 --states=json -O /dev/null a.oz").out;
    std::vector<Json> states;
    for (const std::string_view line : split(lines, "\n")) {
      if (!line.empty()) states.push_back(Json::parse(line));
    }
    return states;
  }

  /// Each state's thread, rule and depth, as "1:call:2".
  std::string stepsOf(const std::string& program) const {
    std::string steps;
    for (const Json& state : statesOf(program)) {
      if (state["rule"] != "sequence" && state["rule"] != "local")
        steps +=
            format(" {}:{}:{}", state["thread"].get<int>(), state["rule"].get<std::string>(), state["stack"].size());
    }
    return steps.substr(1);
  }

  std::size_t deepestStackOf(const std::string& program) const {
    std::size_t deepest = 0;
    for (const Json& state : statesOf(program)) deepest = std::max(deepest, state["stack"].size());
    return deepest;
  }
};

BOOST_FIXTURE_TEST_SUITE(oz_states, WithStates)

BOOST_AUTO_TEST_CASE(a_call_has_twelve_states) {
  const std::vector<Json> states = statesOf(std::string(readSource(C488_SOURCE_DIR "/examples/oz/states.oz")->text()));
  BOOST_TEST_REQUIRE(states.size() == 12U);
  BOOST_TEST(toText(states[9]) ==
             R"x({"thread":1,"rule":"call","stack":[{"statement":"R=X+K","environment":{"K":"k","X":"k","R":"u"}},)x"
             R"x({"statement":"{Show U}","environment":{"K":"k","F":"f","U":"u"}}],)x"
             R"x("store":{"k":"1","f":"(proc {$ X R} R=X+K end, {K→k})","u":null}})x");
  BOOST_TEST("\n" + run("compiler488 --states=text a.oz | sed '1,/^$/d'").out == R"x(
   1. start
      ([(<lines 2-11: local K in ...>, {})], {})
   2. variable declaration: new k
      ([(<lines 2-11: local F in ...>, E1)], {k})
      E1 = {K→k}
   3. variable declaration: new f
      ([(<lines 3-10: K=1 F=proc ...>, E2)], {k, f})
      E2 = E1+{F→f}
   4. sequential composition
      ([(K=1, E2), (<lines 4-10: F=proc {$ X ...>, E2)], {k, f})
   5. value creation: k=1
      ([(<lines 4-10: F=proc {$ X ...>, E2)], {k=1, f})
   6. sequential composition
      ([(F=proc {$ X R} R=X+K end, E2), (local U in {F K U} {Show U} end, E2)], {k=1, f})
   7. value creation: f=(proc {$ X R} R=X+K end, {K→k})
      ([(local U in {F K U} {Show U} end, E2)], {k=1, f=(proc {$ X R} R=X+K end, {K→k})})
   8. variable declaration: new u
      ([({F K U} {Show U}, E3)], {k=1, f=(proc {$ X R} R=X+K end, {K→k}), u})
      E3 = E2+{U→u}
   9. sequential composition
      ([({F K U}, E3), ({Show U}, E3)], {k=1, f=(proc {$ X R} R=X+K end, {K→k}), u})
  10. procedure application
      ([(R=X+K, E4), ({Show U}, E3)], {k=1, f=(proc {$ X R} R=X+K end, {K→k}), u})
      E4 = {K→k, X→k, R→u}
  11. operation: u=2
      ([({Show U}, E3)], {k=1, f=(proc {$ X R} R=X+K end, {K→k}), u=2})
2
  12. library call
      ([], {k=1, f=(proc {$ X R} R=X+K end, {K→k}), u=2})
)x");
}

BOOST_AUTO_TEST_CASE(the_stack_stays_flat_under_a_last_call_and_grows_otherwise) {
  const auto depths = [&](const std::string& clause) {
    const std::string function = "declare fun {F Xs} case Xs of nil then 0 [] H|T then " + clause + " end end ";
    return deepestStackOf(function + "{Show {F \"aaaaaaaaa\"}}") - deepestStackOf(function + "{Show {F \"aa\"}}");
  };
  BOOST_TEST(depths("H|{F T}") == 0U);
  BOOST_TEST(depths("1+{F T}") == 7U);
}

BOOST_AUTO_TEST_CASE(a_thread_has_its_own_stack_and_the_whole_environment) {
  const std::string program = "local X Y Unused in thread {Wait X} Y=X end {Delay 1} X=1 end";
  BOOST_TEST(stepsOf("local X in thread X=1 end {Wait X} end") ==
             "1:start:1 1:thread:1 2:start:1 1:suspend:1 2:value:0 1:library:0");
  for (const Json& state : statesOf(program)) {
    if (state["thread"] == 2 && !state["stack"].empty())
      BOOST_TEST(toText(state["stack"][0]["environment"]) == R"({"X":"x","Y":"y","Unused":"unused"})");
    BOOST_TEST(state.value("variable", "") == (state["rule"] == "suspend" ? "x" : ""));
  }
  const std::string text = run("compiler488 --states=text a.oz").out;
  CHECK_CONTAINS(text, "thread 2, suspension: waits for x to be bound");
  CHECK_CONTAINS(text, "thread 2 still has [({Wait X}, E3), ... 1 more]");
  BOOST_TEST(toText(statesOf("declare A B declare A in skip")[2]["stack"][0]["environment"]) ==
             R"({"A":"a_2","B":"b"})");
}

BOOST_AUTO_TEST_CASE(a_turn_never_ends_in_the_middle_of_a_step) {
  // Each `skip` moves the end of the turn by one instruction.
  for (int skips = 0; skips < 10; ++skips) {
    write("a.oz", "declare proc {Set X} X=1 end proc {Busy} {Set _} {Busy} end thread {Busy} end " +
                      repeated("skip ", skips) + "{Busy}");
    BOOST_TEST(run("compiler488 --states=text --max-steps=1500 a.oz | grep -m1 'thread 2, procedure'")
                   .out.ends_with("thread 2, procedure application\n"),
               skips);
  }
}

BOOST_AUTO_TEST_CASE(a_library_call_is_one_step_and_stays_while_it_calls_back) {
  BOOST_TEST(stepsOf("local X=\"abc\" in {Length X _} end") == "1:start:1 1:value:1 1:library:0");
  const std::string program = "local X=\"ab\" proc {P E R} R=E end in {Map X P _} end";
  BOOST_TEST(stepsOf(program) == "1:start:1 1:value:1 1:value:1 1:call:2 1:bind:1 1:call:2 1:bind:1 1:library:0");
  BOOST_TEST(statesOf(program).back()["store"]["e_2"] == "98");
  BOOST_TEST(stepsOf("local X=\"a\" proc {P E R} {Length X R} end in {Map X P _} end") ==
             "1:start:1 1:value:1 1:value:1 1:call:2 1:library:1 1:library:0");
  BOOST_TEST(stepsOf("local proc {P R} raise P end end in {Value.makeNeeded {ByNeedFuture P}} end")
                 .ends_with("2:call:1 2:raise:0"));
  BOOST_TEST(stepsOf("local X in {Length X _} end") == "1:start:1 1:suspend:1");
}

BOOST_AUTO_TEST_CASE(a_catch_lies_on_the_stack) {
  BOOST_TEST(stepsOf("try skip catch E then skip end") == "1:start:1 1:try:2 1:skip:1 1:catch:0");
  BOOST_TEST(stepsOf("local X in try raise X end skip catch E then skip end end") ==
             "1:start:1 1:try:2 1:raise:1 1:skip:0");
  BOOST_TEST(stepsOf("local X in raise X end skip end") == "1:start:1 1:raise:0");
  const ShellResult uncaught = run("compiler488 --states=text a.oz");
  BOOST_TEST(uncaught.status == 3);
  CHECK_CONTAINS(uncaught.out, "raise: nothing catches x\n");
  CHECK_CONTAINS(run("echo 'local X in X=1 X=2 end' | compiler488 --states=text").out,
                 "raise: nothing catches failure(debug:unit)\n");
  CHECK_CONTAINS(uncaught.err, "a.oz (kernel):3:4: fault[exception]");
}

BOOST_AUTO_TEST_CASE(the_store_tells_variables_atoms_and_cells_apart) {
  const Json last = statesOf("local A B C D L X in A=b L=A|B C={NewCell A} D=C C:=L X=B end").back();
  BOOST_TEST(toText(last["store"]) == R"({"a":"'b'","b":null,"c":"<Cell>","d":"c","l":"a|b","x":"b"})");
  BOOST_TEST(toText(last["cells"]) == R"({"c":"l"})");
  const std::string text = run("compiler488 --states=text a.oz").out;
  CHECK_CONTAINS(text, "cell assignment: c:l\n");
  CHECK_CONTAINS(text, "value creation: l=a|b (that is 'b'|b)\n");
  CHECK_CONTAINS(run("echo 'local X Y in Y=1 X=y(x:Y) end' | compiler488 --states=text").out,
                 "x=y(x:y) (that is y(x:1))\n");
  BOOST_TEST(toText(statesOf("local X Y in X=f(k:X Y) Y=X#X end").back()["store"]) ==
             R"x({"x":"f(1:y k:x)","y":"x#x"})x");
  CHECK_CONTAINS(text, "μ={c:l})");
}

BOOST_AUTO_TEST_CASE(text_stops_after_a_thousand_states_and_the_program_goes_on) {
  write("a.oz", "declare fun {Sum N} if N == 0 then 0 else N + {Sum N-1} end end {Show {Sum 100000}}");
  BOOST_TEST(run("compiler488 --states=text a.oz | grep -c '^ *[0-9]*\\. '").out == "1000\n");
  BOOST_TEST(run("compiler488 --states=text a.oz | tail -2").out ==
             "No more than 1000 states are shown. The program runs on, and --states=json has them all.\n5000050000\n");
  BOOST_TEST(run("compiler488 --states=json --timeout=0.2 -S /dev/null a.oz").status == 4);
}

BOOST_AUTO_TEST_CASE(every_state_follows_from_the_last_by_its_rule) {
  for (const std::string& file : findPrograms({C488_SOURCE_DIR "/examples/oz"}).programs)
    BOOST_TEST(firstBrokenRule(std::string(readSource(file)->text()), 3000, true) == "", file);
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    RandomSource random(seed);
    const std::string program = randomOzProgram(random);
    const std::string broken = firstBrokenRule(program, 4000, seed % 4 == 0);
    BOOST_TEST_REQUIRE(broken == "", "seed " << seed << ": " << broken);
  }
}

BOOST_AUTO_TEST_CASE(it_is_refused_where_it_does_not_apply) {
  write("a.oz", "skip");
  CHECK_CONTAINS(run("compiler488 --states=text --frames=text a.oz").err, "cannot be used with --states");
  CHECK_CONTAINS(run("compiler488 --states=text --check a.oz").err, "--states cannot be used with --check");
  CHECK_CONTAINS(run("echo '{ write 1 }' | compiler488 --states=json").err, "--states does not apply");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
