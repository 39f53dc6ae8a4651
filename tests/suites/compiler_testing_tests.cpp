#include "driver/testing/programs/program_factory.h"
#include "tests/support/checks.h"
#include "tests/support/random_program.h"
#include "tests/support/with_compilers.h"

namespace c488::testing {

BOOST_FIXTURE_TEST_SUITE(compiler_testing, WithCompilers)

BOOST_AUTO_TEST_CASE(our_own_compiler_passes_in_every_dialect_and_convention) {
  for (const std::string year : years) {
    const ProgramFactory factory(dialectNamed(year).value());
    std::vector<TestProgram> programs = factory.suite();
    BOOST_TEST(std::count_if(programs.begin(), programs.end(),
                             [](const TestProgram& each) { return each.answers.empty(); }) >= 22);
    for (const TestProgram& program : programs)
      BOOST_TEST(std::count(program.text.begin(), program.text.end(), '\n') <= 20, year << "\n" << program.text);
    for (unsigned number = 0; number < seeds(20); ++number)
      programs.push_back(factory.generated(1, static_cast<int>(number), StageSet::all()));
    for (const Convention* convention : allConventions()) {
      for (const TestProgram& program : programs) {
        const Outcome outcome =
            execute(program.text, {"--dialect=" + year, conventionOption(convention), "--memory=8192", "--display=16"},
                    program.input);
        BOOST_TEST_REQUIRE(outcome.code + outcome.output ==
                               (program.answers.empty() ? program.errorCode : program.answers.front().output),
                           year << " " << convention->name() << "\n"
                                << program.text);
      }
    }
  }
  const ShellResult whole = tryBug("none", "--junit=report.xml --programs=5 --stage=output,errors");
  BOOST_TEST(whole.status == 0);
  CHECK_CONTAINS(read("report.xml"), R"(name="errors/S50")");
}

BOOST_AUTO_TEST_CASE(generated_programs_reach_each_years_features_but_only_those_of_trusted_stages) {
  const auto texts = [](const char* year, StageSet stages) {
    const ProgramFactory factory(dialectNamed(year).value());
    std::string all;
    for (int number = 1; number <= 100; ++number) all += factory.generated(1, number, stages).tree.value().text();
    return all;
  };
  const std::string all =
      texts("w2014", StageSet::all()) + texts("w2015", StageSet::all()) + texts("w2016", StageSet::all());
  for (const char* form :
       {"(matrix ", "(range -", "(exit-n-when 2", "(forward-", "(yields ", "(choose ", "(read ", "(repeat "})
    CHECK_CONTAINS(all, form);
  StageSet early;
  for (const Stage stage : {Stage::Output, Stage::Expressions, Stage::Scopes}) early.add(stage);
  for (const char* form : {"(if", "(at ", "(call ", "(read ", "(while", "(choose"})
    BOOST_TEST(!contains(texts("w2016", early), form), form);
}

BOOST_AUTO_TEST_CASE(a_program_that_leans_on_what_is_left_open_is_not_fair) {
  const ProgramFactory factory(dialectNamed("w2016").value());
  const auto isFair = [&](const std::string& contents) {
    return factory
        .fair(ProgramTree::of("(scope (function f int (params (param int n)) (print n) (result n)) " + contents + ")"),
              {})
        .has_value();
  };
  const std::string procedure = "(procedure p (params (param int a) (param int b)) ";
  BOOST_TEST(isFair(procedure + "(print a)) (call p (call f 1) 2)"));
  BOOST_TEST(!isFair(procedure + "(print a)) (call p (call f 1) (call f 2))"));
  BOOST_TEST(!isFair(procedure + "(set a 1)) (call p 1 2)"));
  BOOST_TEST(!isFair("(if (or true (= (call f 1) 1)) (do (print 1)))"));
  BOOST_TEST(!isFair("(function g int (params) (loop (do (result 1)))) (print (call g))"));
  BOOST_TEST(!isFair("(print (/ 1 0))"));
}

BOOST_AUTO_TEST_CASE(kept_failures_are_programs_with_their_expectations) {
  CHECK_CONTAINS(tryBug("subtraction-swapped", "--stage=generated --programs=8").out, "shrunk from");
  BOOST_TEST(tryBug("locals-not-reserved", "--stage=input --stage=arrays --keep=kept").status == 1);
  CHECK_CONTAINS(read("kept/input-number.488"), "% input: 3\n% expect: 3\n");
  BOOST_TEST(run("compiler488 --check kept").status == 0);
  BOOST_TEST(tryBug("locals-not-reserved", "kept").status == 1);
  BOOST_TEST(tryBug("none", "kept/input-number.488").out == "named          1 passed, 0 failed\n1 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(a_transcripts_own_run_is_judged) {
  write("one.488", "{ write 1 }");
  const std::string start =
      R"(echo 'memory[ 0 .. 0 ] = HALT'; echo 'Start Execution  pc = 16360, msp = 1, mlp = 16360' >&2; printf '\t\n)";
  BOOST_TEST(tryCommand(start + R"(1\nEnd Execution.\n')", "one.488").status == 0);
  CHECK_CONTAINS(tryCommand(start + R"(1\nExecution Error -  Oops.\n')", "one.488").out,
                 "the run ends in a fault: Oops.");
}

BOOST_AUTO_TEST_CASE(a_command_that_misbehaves_is_reported) {
  write("one.488", "{ write 1 }");
  CHECK_CONTAINS(tryCommand("echo Exception in thread main", "one.488").out,
                 "rejected this valid program\n  it said: Exception in thread main");
  CHECK_CONTAINS(tryCommand("sleep 100 & sleep 100", "--timeout=0.1 one.488").out, "the command was stopped");
  CHECK_CONTAINS(tryCommand("yes", "one.488").out, "the command was stopped");
  const ShellResult missing = run("compiler488 --dialect=w2016 --test-compiler='./nothing {}'");
  BOOST_TEST(missing.status == 2);
  CHECK_CONTAINS(missing.err, "cannot be run");
  CHECK_CONTAINS(run("compiler488 --test-compiler='cat {}'").err, "needs --dialect");
  CHECK_CONTAINS(run("compiler488 --dialect=w2016 --test-compiler=cat").err, "with {} where");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
