#include <regex>
#include <set>

#include "driver/testing/programs/program_factory.h"
#include "driver/testing/programs/shrinker.h"
#include "tests/support/checks.h"
#include "tests/support/random_program.h"
#include "tests/support/shell.h"

// A student's report names a program by its seed and number, so those must give the same program on every computer.
// `generated_programs` checks that the programs are right. A deliberate change to the generator renews these digests.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(seeded_programs)

std::string digestOf(std::string_view text) {
  std::uint32_t digest = 2166136261U;
  for (const char byte : text) digest = (digest ^ static_cast<unsigned char>(byte)) * 16777619U;
  return format("{:08x}", digest);
}

/// Each with its name, its input and its output.
std::string programsOf(const char* year, unsigned seed, int count, StageSet stages) {
  const ProgramFactory factory(dialectNamed(year).value());
  std::string all;
  for (int number = 1; number <= count; ++number) {
    const TestProgram program = factory.generated(seed, number, stages);
    all += program.name + program.text + program.input + program.answers.front().output;
  }
  return all;
}

BOOST_AUTO_TEST_CASE(a_seed_gives_the_same_programs_in_each_dialect) {
  std::string digests;
  unsigned seed = 0;
  for (const char* year : years) digests += digestOf(programsOf(year, ++seed, 40, StageSet::all())) + " ";
  BOOST_TEST(digests == "699fd6d0 2bdfd318 d59c44e7 0f3c13a2 6a05860f ");
}

BOOST_AUTO_TEST_CASE(stress_programs_are_the_same_too) {
  std::string all;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const RandomProgram program(seed);
    const Evaluation evaluation = program.evaluate(ArgumentOrder::FirstToLast, WordSize::Bits16);
    all += program.text + evaluation.output;
  }
  BOOST_TEST(digestOf(all) == "cb0bee85");
}

BOOST_AUTO_TEST_CASE(a_stage_that_has_failed_is_left_out) {
  std::string digests;
  for (const auto& [stage, year, sign] :
       std::initializer_list<std::tuple<Stage, const char*, const char*>>{{Stage::Control, "w2016", "if "},
                                                                          {Stage::Control, "w2014", " ? "},
                                                                          {Stage::Input, "w2016", "read "},
                                                                          {Stage::Arrays, "w2014", "["},
                                                                          {Stage::Routines, "w2015", "yields"},
                                                                          {Stage::Routines, "w2013", "proc"},
                                                                          {Stage::Nesting, "w2016", "\n    function"},
                                                                          {Stage::Scopes, "w2014", nullptr},
                                                                          {Stage::Shadowing, "w2013", nullptr},
                                                                          {Stage::ShortCircuit, "w2016", nullptr}}) {
    StageSet stages = StageSet::all();
    stages.remove(stage);
    const std::string programs = programsOf(year, 1, 12, stages);
    if (sign != nullptr) BOOST_TEST(!contains(programs, sign), sign);
    digests += digestOf(programs).substr(0, 4) + " ";
  }
  BOOST_TEST(digests == "122e d7b7 085e 748c c9ef ad63 c4da 08a9 1407 2db1 ");
}

// Few programs count on a short circuit, so the digests above meet none. This is the first of its seed that does.
BOOST_AUTO_TEST_CASE(a_program_that_needs_short_circuits_is_replaced_once_they_have_failed) {
  const ProgramFactory factory(dialectNamed("w2016").value());
  StageSet stages = StageSet::all();
  const std::string needing = factory.generated(1, 337, stages).text;
  stages.remove(Stage::ShortCircuit);
  BOOST_TEST(factory.generated(1, 337, stages).text != needing);
}

/// How many of forty programs have the property.
int countWith(StageSet stages, const std::function<bool(const ProgramTree&)>& property) {
  const ProgramFactory factory(dialectNamed("w2016").value());
  int count = 0;
  for (int number = 1; number <= 40; ++number)
    count += property(factory.generated(1, number, stages).tree.value()) ? 1 : 0;
  return count;
}

BOOST_AUTO_TEST_CASE(so_is_a_stage_that_has_no_keyword_of_its_own) {
  const auto check = [](Stage stage, const auto& usesIt) {
    StageSet others = StageSet::all();
    others.remove(stage);
    BOOST_TEST_CONTEXT(nameOf(stage)) {
      BOOST_TEST(countWith(StageSet::all(), usesIt) > 0);
      BOOST_TEST(countWith(others, usesIt) == 0);
    }
  };
  check(Stage::Scopes, [](const ProgramTree& tree) { return contains(tree.text(), " (scope"); });
  check(Stage::Shadowing, [](const ProgramTree& tree) {
    std::set<std::string> names;
    bool isRepeated = false;
    tree.forEach([&](const ProgramTree& part) {
      if (part.is(Form::Var)) isRepeated |= !names.insert(part[1].name()).second;
    });
    return isRepeated;
  });
}

BOOST_AUTO_TEST_CASE(the_shrinker_keeps_the_sign_of_a_bug_and_little_else) {
  std::string tried;
  const auto shrunk = [&](const char* year, unsigned seed, const char* sign) {
    const ProgramFactory factory(dialectNamed(year).value());
    const std::regex bug(sign);
    const ProgramTree least =
        shrink(factory.generated(seed, 1, StageSet::all()).tree.value(), [&](const ProgramTree& tree) {
          tried += tree.text();
          const auto program = factory.fair(tree, StageSet::all());
          return program && std::regex_search(program->text, bug) ? Trial::Fails : Trial::Passes;
        });
    return least.text();
  };
  BOOST_TEST(shrunk("w2016", 9, "return with.*[-+]") ==
             "(scope (function f19 int (params) (result (neg 7))) (print 1))");
  BOOST_TEST(shrunk("w2014", 7, "  p[0-9]+[(].*,") ==
             "(scope (procedure p5 (params (param bool a6) (param int a7)) (var int v1) (set v1 2)) (call p5 true 1))");
  BOOST_TEST(shrunk("w2015", 4, "\\[.*/") ==
             "(scope (var int (vector v2 (range -2 0))) (set (at v2 0) 7) (print (at v2 (- (- 1 (/ 1 2)) 1))))");
  BOOST_TEST(shrunk("w2016", 2, "until") == "(scope (repeat true (exit-n 1)))");
  BOOST_TEST(shrunk("w2017", 1, "else") ==
             "(scope (loop (do (if-else true (arm (exit-n-when 1 true)) (do (print 1))))))");
  BOOST_TEST(shrunk("w2016", 2, "read") == "(scope (var int v5) (read v5))");
  BOOST_TEST(
      shrunk("w2015", 5, "      put.*f[0-9]") ==
      "(scope (procedure p10 (params) (procedure p31 (params) (function f35 int (params) (result 1)) (print f35))))");
  // Each try may take a student's compiler a second, so their number and their order matter too.
  BOOST_TEST(digestOf(tried) == "ce9a85c6");
}

BOOST_AUTO_TEST_CASE(the_shrinker_stops_when_its_time_is_up) {
  int tries = 0;
  const ProgramTree program = ProgramTree::of("(scope (print 1) (print 2) (print 3) (print 4))");
  const auto trial = [&](const ProgramTree&) { return ++tries == 2 ? Trial::OutOfTime : Trial::Passes; };
  BOOST_TEST(shrink(program, trial).text() == program.text());
  BOOST_TEST(tries == 2);
}

BOOST_FIXTURE_TEST_CASE(a_shrunk_program_fails_in_the_same_way, Shell) {
  // Without an `exit` it prints the wrong thing, which is another kind of failure than a rejection.
  write("command", "tee -a all <$1 | grep -E 'exit' >/dev/null || echo HALT");
  BOOST_TEST("\n" + run("rm -f all; compiler488 --dialect=w2013 --test-compiler='sh command {}' --stage=generated "
                        "--programs=1 --seed=1 | grep -e '|' -e shrunk -e said -e got; cksum <all")
                        .out ==
             R"(
  shrunk from 36 lines:
  | begin
  |   loop exit when true pool
  | end
2840120962 3895
)");
}

BOOST_FIXTURE_TEST_CASE(the_six_shortest_failures_are_shrunk, Shell) {
  write("command", "true");
  BOOST_TEST("\n" + run("compiler488 --dialect=w2016 --test-compiler='sh command {}' --stage=generated --programs=7 | "
                        "grep -v '|'")
                        .out ==
             R"(
generated      0 passed, 7 failed
FAIL generated/1-1
  shrunk from 27 lines:
  it printed no code, so it has rejected this valid program
  like generated/1-1: 1-4, 1-6, 1-2, 1-3 and 1-5
0 passed, 7 failed
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
