#include <regex>

#include "driver/testing/programs/program_factory.h"
#include "driver/testing/programs/shrinker.h"
#include "tests/support/checks.h"
#include "tests/support/random_program.h"
#include "tests/support/with_compilers.h"

// A student's report names a program by its seed and number, so those must give the same program on every computer.
// `generated_programs` checks that the programs are right. A deliberate change to the generator renews these digests.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(seeded_programs)

std::string digestOf(std::string_view text) {
  std::uint32_t digest = 2166136261U;
  for (const char byte : text) digest = (digest ^ static_cast<unsigned char>(byte)) * 16777619U;
  return format("{:08x}", digest);
}

BOOST_AUTO_TEST_CASE(a_seed_gives_the_same_programs_in_each_dialect_and_phase) {
  std::string digests;
  unsigned seed = 0;
  for (const char* year : years) {
    const ProgramFactory factory(dialectNamed(year).value());
    ++seed;
    std::string all;
    for (const auto& [name, phase] : allPhases) {
      for (int number = 1; number <= 16; ++number) {
        const TestProgram program = factory.generated({seed, phase, {{.shadowing = number % 2 == 0}}}, number).value();
        all += program.name + program.text + program.input +
               (program.flaw ? program.flaw->code : program.answers.front().output);
      }
    }
    digests += digestOf(all) + " ";
  }
  BOOST_TEST(digests == "c84c94aa 32ad49ae 81b2d2fb ccba8bfd 4e57729b ");
}

BOOST_AUTO_TEST_CASE(stress_programs_are_the_same_too) {
  std::string all;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const RandomProgram program(seed);
    const Evaluation evaluation = program.evaluate(ArgumentOrder::FirstToLast, WordSize::Bits16);
    all += program.text + evaluation.output;
  }
  BOOST_TEST(digestOf(all) == "4c7b541e");
}

ProgramTree firstWith(const ProgramFactory& factory, unsigned seed, const std::regex& sign) {
  for (int number = 1;; ++number) {
    const TestProgram program = factory.generated({seed}, number).value();
    if (std::regex_search(program.text, sign)) return program.tree.value();
  }
}

BOOST_AUTO_TEST_CASE(the_shrinker_keeps_the_sign_of_a_bug_and_little_else) {
  std::string tried;
  const auto shrunk = [&](const char* year, unsigned seed, const char* sign) {
    const ProgramFactory factory(dialectNamed(year).value());
    const std::regex bug(sign);
    const ProgramTree least = shrink(firstWith(factory, seed, bug), [&](const ProgramTree& tree) {
      tried += tree.text();
      const auto program = factory.fair(tree, {});
      return program && std::regex_search(program->text, bug) ? Trial::Fails : Trial::Passes;
    });
    return least.text();
  };
  BOOST_TEST(shrunk("w2016", 9, "return with.*[-+]") ==
             "(scope (function f8 int (params (param int a10)) (result (+ 0 a10))) (print 0))");
  BOOST_TEST(shrunk("w2014", 7, "  p[0-9]+[(].*,") ==
             "(scope (empty-procedure p5 (params (param int n6) (param int a7))) (call p5 3 4))");
  BOOST_TEST(shrunk("w2015", 4, "\\[.*/") ==
             "(scope (var int (vector v1 1)) (procedure p9 (params) (if (> 1 (at v1 (/ 1 2))) (do (print 0)))))");
  BOOST_TEST(shrunk("w2016", 2, "until") == "(scope (repeat true (print 0)))");
  BOOST_TEST(shrunk("w2017", 1, "else") == R"((scope (if-else true (arm (print "T")) (do (print "F")))))");
  BOOST_TEST(shrunk("w2016", 2, "read") == "(scope (procedure p4 (params) (var int v6) (read v6)) (print 0))");
  BOOST_TEST(shrunk("w2015", 5, "      put.*f[0-9]") ==
             "(scope (function f13 int (params) (procedure p18 (params) (print f13) (print 3)) (result 3)))");
  // Each try may take a student's compiler a second, so their number and their order matter too.
  BOOST_TEST(digestOf(tried) == "1db45e5e");
}

BOOST_AUTO_TEST_CASE(the_shrinker_stops_when_its_time_is_up) {
  int tries = 0;
  const ProgramTree program = ProgramTree::of("(scope (print 1) (print 2) (print 3) (print 4))");
  const auto trial = [&](const ProgramTree&) { return ++tries == 2 ? Trial::OutOfTime : Trial::Passes; };
  BOOST_TEST(shrink(program, trial).text() == program.text());
  BOOST_TEST(tries == 2);
}

BOOST_FIXTURE_TEST_CASE(a_shrunk_program_fails_in_the_same_way, WithCompilers) {
  // Without a loop it prints the wrong thing, and with only an `if` it crashes elsewhere.
  const std::string command =
      "thrown() { printf 'java.lang.NullPointerException\\n\\tat a.%s.b(C.java:1)\\n' $1; exit; }\n"
      "grep -q while $1 && thrown Loop; grep -q if $1 && thrown If; echo HALT";
  BOOST_TEST(
      "\n" + tryCommand(command, "--stage=generated --programs=1 --seed=2 | grep -e '|' -e shrunk -e Loop").out == R"(
  shrunk from 118 lines:
  | {
  |   while true do exit when true
  | }
  it said:   at a.Loop.b(C.java:1)
)");
}

BOOST_FIXTURE_TEST_CASE(a_shrunk_mutant_keeps_its_one_error, WithCompilers) {
  BOOST_TEST("\n" + tryCommand("true", "--phase=parser --stage=generated --programs=1 | grep -e '|' -e error").out ==
             R"(
  | {
  |   procedure p7(: integer) { write 1 }
  |   write 1
  | }
  it accepted this program, which has the error syntax on line 2: unexpected `:`; expected a name
)");
  BOOST_TEST("\n" + tryCommand("true", "--phase=checker --stage=generated --programs=1 | grep -e '|' -e error").out ==
             R"(
  | {
  |   procedure p7 { write 1 }
  |   p7(1)
  | }
  it accepted this program, which has the error S43 on line 3: `p7` takes 0 arguments, but is given 1
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
