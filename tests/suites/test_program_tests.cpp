#include <map>
#include <set>

#include "driver/testing/programs/built_in_programs.h"
#include "driver/testing/programs/misspelling.h"
#include "tests/support/checks.h"
#include "tests/support/random_program.h"
#include "tests/support/shell.h"

// The programs of `--test-compiler`: that they are right, and that they reach what they should.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(test_programs, Shell)

ProgramFactory factoryFor(const char* year) { return ProgramFactory(dialectNamed(year).value()); }

/// `syntax` takes far longer to make than the rest.
std::vector<TestProgram> allBuiltIn(const ProgramFactory& factory, bool hasSyntax = false) {
  std::vector<TestProgram> programs;
  for (const auto& [name, stage] : allStages)
    if (hasSyntax || stage != Stage::Syntax)
      std::ranges::copy(builtInPrograms(factory, stage), std::back_inserter(programs));
  return programs;
}

BOOST_AUTO_TEST_CASE(our_own_compiler_gives_each_answer_in_every_dialect_and_convention) {
  for (const char* year : years) {
    const ProgramFactory factory = factoryFor(year);
    std::vector<TestProgram> programs = allBuiltIn(factory, true);
    std::set<std::string> titles;
    for (const TestProgram& program : programs) {
      BOOST_TEST(std::ranges::count(program.text, '\n') <= 20, year << "\n" << program.text);
      BOOST_TEST(titles.insert(program.title()).second, program.title());
      BOOST_TEST(!contains(program.name, "/"), program.name);
    }
    for (unsigned number = 0; number < seeds(20); ++number)
      programs.push_back(factory.generated({.repertoire = {{true, true}}}, static_cast<int>(number)).value());
    std::erase_if(programs, [](const TestProgram& each) { return each.flaw || each.stage == Stage::Checks; });
    for (const Convention* convention : allConventions()) {
      for (const TestProgram& program : programs) {
        const Outcome outcome = execute(
            program.text, {format("--dialect={}", year), conventionOption(convention), "--memory=8192", "--display=16"},
            program.input);
        BOOST_TEST_REQUIRE(outcome.code + outcome.output == program.answers.front().output,
                           year << " " << convention->name() << "\n"
                                << program.text);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_valid_programs_use_every_rule_of_each_grammar) {
  for (const char* year : years) {
    std::string files;
    for (const TestProgram& program : allBuiltIn(factoryFor(year))) {
      if (program.flaw || !isPlain(program.stage)) continue;
      files += format(" {}.488", files.size());
      write(files.substr(files.rfind(' ') + 1), program.text);
    }
    // Bison's report numbers the rules as the parser's trace does. Those for recovery from errors are left out.
    const ShellResult result = run(
        format("{} -v -o rules.cpp {}/generated/{}-*/parser.y 2>/dev/null\n"
               "compiler488 --dialect={} -X -Tp {} | sed -n 's/^Reducing stack by rule \\([0-9]*\\).*/\\1/p' >used\n"
               "awk 'NR == FNR {{ used[$1]; next }} /^Terminals/ {{ exit }} $1 + 0 > 0 && !/error|damaged/ {{ print "
               "($1 in used ? \"used\" : $0) }}' "
               "used rules.output | sort -u",
               C488_BISON, C488_BINARY_DIR, year, year, files));
    BOOST_TEST(result.out == "used\n", year << "\n" << result.out << result.err);
  }
}

BOOST_AUTO_TEST_CASE(every_semantic_check_is_tried_in_many_places) {
  std::map<std::string, int> places;
  std::set<std::string> names;
  for (const char* year : {"w2014", "w2016"}) {
    for (const TestProgram& program : builtInPrograms(factoryFor(year), Stage::Checks)) {
      const std::string code = program.flaw ? program.flaw->code : "valid";
      if (names.insert(format("{}:{}", program.name, code)).second) ++places[code];
    }
  }
  std::string counts;
  for (const auto& [code, count] : places) counts += format("{}:{} ", code, count);
  BOOST_TEST(counts ==
             "S30:13 S31:32 S32:4 S33:1 S34:34 S35:3 S36:5 S37:17 S38:10 S40:7 S41:6 S42:2 S43:8 S46:4 S49:4 S50:16 "
             "S51:14 S52:12 S53:7 S55:3 duplicate:26 forward:1 undeclared:69 valid:95 ");
  for (const char* name :
       {"subscript-of-input-boolean:S31", "until-integer:S30", "in-procedure-in-loop-exit:S50",
        "parameter-then-variable:duplicate", "in-scope-in-loop-exit:valid", "forward-other-result:S49",
        "before-its-declaration-used:undeclared", "loops-around-procedure-exit-2:S53"})
    BOOST_TEST(names.contains(name), name);
  for (const char* year : years) BOOST_TEST(builtInPrograms(factoryFor(year), Stage::Errors).size() >= 20U);
}

BOOST_AUTO_TEST_CASE(each_piece_of_a_pattern_is_spoilt) {
  std::string all;
  for (const auto& [name, pattern] : misspellingsOf("do $1($,)")) all += format("{}: {}\n", name, pattern);
  BOOST_TEST("\n" + all == R"(
without-do: $1($,)
without-part-1: do ($,)
without-left-paren: do $1 $,)
without-list: do $1( )
with-last-comma: do $1( $,, )
with-first-comma: do $1( , $, )
without-commas: do $1( $* )
without-right-paren: do $1($,
with-right-paren-twice: do $1($, ) )
)");
  std::set<std::string> names;
  for (const TestProgram& each : builtInPrograms(factoryFor("w2013"), Stage::Syntax)) names.insert(each.name);
  BOOST_TEST((names.contains("if-without-fi") && names.contains("two-bounds") && !names.contains("exit-with-count")));
}

BOOST_AUTO_TEST_CASE(a_mutant_has_the_kind_of_error_that_its_number_says) {
  for (const char* year : years) {
    const ProgramFactory factory = factoryFor(year);
    const auto kinds = [&](Phase phase) {
      std::string text;
      for (int number = 1; number <= 8; ++number) {
        const TestProgram program = factory.generated({.phase = phase}, number).value();
        const std::string codes = Compiled(program.text, {format("--dialect={}", year)}).codes();
        text += codes.empty() ? 'v' : contains(codes, "syntax") ? 'x' : contains(codes, " ") ? '2' : 's';
        BOOST_TEST(program.mustBeRejected(Phase::Parser) == (text.back() == 'x'));
        BOOST_TEST(program.mustBeRejected(Phase::Checker) == (text.back() != 'v'));
      }
      return text;
    };
    BOOST_TEST(kinds(Phase::Parser) == "xsxvxsxv");
    BOOST_TEST(kinds(Phase::Checker) == "sssvsssv");
  }
}

BOOST_AUTO_TEST_CASE(no_counted_program_rests_on_what_is_left_open) {
  const ProgramFactory factory = factoryFor("w2017");
  BOOST_TEST(!factory.flawed(ProgramTree::of(R"((scope (if (= true (spelt "$0" (not true))) (do (print 1)))))")));
  std::vector<TestProgram> programs = allBuiltIn(factory);
  for (int number = 1; number <= 60; ++number) programs.push_back(factory.generated({}, number).value());
  int bracedRepeats = 0;
  for (const TestProgram& program : programs) {
    if (factory.isLeftOpen(program.stage) || !program.tree) continue;
    BOOST_TEST(!(program.flaw && program.flaw->isLeftOpen), program.title());
    program.tree->forEach([&](const ProgramTree& part) {
      if (!part.is(Form::Repeat) || part.rest().size() < 2) return;
      BOOST_TEST(factory.printer().written(part).starts_with("repeat {"));
      ++bracedRepeats;
    });
  }
  BOOST_TEST(bracedRepeats > 3);
  std::string open;
  for (const char* year : years) open += factoryFor(year).isLeftOpen(Stage::ShortCircuit) ? year : "";
  BOOST_TEST(open == "w2013w2017");
}

Constructs constructsOfMany(const char* year, const Repertoire& repertoire, int count) {
  const ProgramFactory factory = factoryFor(year);
  Constructs all;
  for (int number = 1; number <= count; ++number)
    all.merge(constructsOf(factory.generated({.repertoire = repertoire}, number).value().tree.value()));
  return all;
}

BOOST_AUTO_TEST_CASE(generated_programs_have_each_construct_unless_it_is_avoided) {
  using enum Construct::Use;
  for (const auto& [year, constructs] : std::initializer_list<std::pair<const char*, Constructs>>{
           {"w2014", {{Form::Matrix}, {Form::ForwardFunction}, {Form::Conditional}, {Form::Read}, {Form::Text}}},
           {"w2015", {{Form::Function, InYields}, {Form::Procedure, InInnerScope}, {Form::Range}, {Form::If}}},
           {"w2016",
            {{Form::ExitNWhen},
             {Form::Repeat},
             {Form::EmptyScope},
             {Form::EmptyProcedure},
             {Form::AtMost},
             {Form::Call, InArgument},
             {Form::Procedure, NameUsedTwice},
             {Form::Function, InRoutine}}}}) {
    BOOST_TEST(std::ranges::includes(constructsOfMany(year, {}, 60), constructs), year);
    const Constructs rest = constructsOfMany(year, {.avoided = constructs}, 12);
    BOOST_TEST(!overlap(rest, constructs), year);
    BOOST_TEST(std::ranges::includes(rest, Constructs{{Form::Function}, {Form::Element}, {Form::While}, {Form::Less}}),
               year);
  }
  BOOST_TEST(!factoryFor("w2016").generated({.repertoire = {.avoided = {{Form::Print}}}}, 1));
}

BOOST_AUTO_TEST_CASE(only_what_no_passing_program_has_is_suspected) {
  const auto of = [](const std::string& items) { return constructsOf(ProgramTree::of("(scope " + items + ")")); };
  const ProgramPrinter printer(dialectNamed("w2016").value().phrases);
  const auto named = [&](const std::vector<Constructs>& failed, const Constructs& passed) {
    std::string text;
    for (const Construct each : suspects(failed, passed)) text += describe(each, printer) + ";";
    return text;
  };
  const std::string inner = "(scope (procedure p (params) (print 1)) (print 1))";
  BOOST_TEST(named({of("(print (- 1 (+ 1 2)))"), of("(print (- 1 (* 2 3)))")}, of("(print (+ 1 2))")) == "`… - …`;");
  BOOST_TEST(named({of("(print (+ 1 2))")}, of("(print (+ 1 2))")) == "");
  BOOST_TEST(named({of(inner)}, of("(procedure q (params) (scope (print 1)))")) ==
             "`procedure … { … }` in an inner scope;");
  BOOST_TEST(named({of(inner)}, of("(scope (print 1))")) == "`procedure … { … }`;");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
