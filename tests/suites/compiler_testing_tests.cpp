#include "driver/testing/compilers/test_plan.h"
#include "driver/testing/programs/built_in_programs.h"
#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

// What `--test-compiler` holds against a compiler, and what it does not.

namespace c488::testing {

struct WithTypes : WithCompilers {
  /// The type of the failure as JUnit has it, or "" for a pass.
  std::string typeOf(const std::string& command, const std::string& program, const std::string& more = "") const {
    write("one.488", program);
    BOOST_TEST(tryCommand(command, "one.488 --junit=report.xml " + more).status < 2);
    return run(R"sh(sed -n 's/.*<failure .* type="\([a-z-]*\)">.*/\1/p' report.xml | tr -d '\n')sh").out;
  }
};

BOOST_FIXTURE_TEST_SUITE(compiler_testing, WithTypes)

const std::string printsOne = R"(printf 'PUSH 1\nPRINTI\n')";

BOOST_AUTO_TEST_CASE(each_failure_has_its_type) {
  const std::string valid = "{ write 1 }";
  const std::string invalid = "{ write true }";
  const std::string crash = "echo java.lang.NullPointerException";
  BOOST_TEST(typeOf(printsOne, valid) == "");
  BOOST_TEST(typeOf("echo HALT", valid) == "wrong-output");
  BOOST_TEST(typeOf("echo Error", valid) == "rejected");
  BOOST_TEST(typeOf("echo Error >&2; " + printsOne, valid) == "rejected");
  BOOST_TEST(typeOf("echo 'line 3: write' >&2; " + printsOne, valid) == "");
  BOOST_TEST(typeOf(crash, valid) == "crashed");
  BOOST_TEST(typeOf("echo 'a: BR a'", valid, "--max-steps=99") == "timeout");
  BOOST_TEST(typeOf("yes", valid) == "timeout");
  BOOST_TEST(typeOf("echo Error", invalid) == "");
  BOOST_TEST(typeOf("true", invalid) == "");
  BOOST_TEST(typeOf("echo HALT", invalid) == "accepted");
  BOOST_TEST(typeOf(crash, invalid) == "crashed");
  BOOST_TEST(typeOf("echo Error >&2; echo HALT", invalid) == "ran-anyway");
}

BOOST_AUTO_TEST_CASE(the_first_two_phases_judge_the_verdict_alone) {
  BOOST_TEST(typeOf("echo HALT", "{ write 1 }", "--phase=checker") == "");
  BOOST_TEST(typeOf("echo Error; echo HALT", "{ write true }", "--phase=checker") == "");
  BOOST_TEST(typeOf("true", "{ write true }", "--phase=checker") == "accepted");
  BOOST_TEST(typeOf("true", "{ write true }", "--phase=parser") == "");
  BOOST_TEST(typeOf("echo Error", "{ write true }", "--phase=parser") == "rejected");
  BOOST_TEST(typeOf("true", "{ write true write }", "--phase=parser") == "accepted");
  // It has accepted the program, and is running it.
  BOOST_TEST(typeOf("echo 'Start Execution  pc = 0, msp = 1, mlp = 9'; yes", "{ write 1 }", "--phase=checker") == "");
}

BOOST_AUTO_TEST_CASE(a_named_files_comments_count) {
  BOOST_TEST(typeOf(printsOne, "{ write 2, \" \", newline } % expect: 1") == "");
  BOOST_TEST(typeOf("compiler488 --emit=asm $1", "{ write 1, \" \", newline } % expect: 1") == "");
  BOOST_TEST(typeOf(printsOne, "{ write 1 } % expect: 2") == "wrong-output");
  CHECK_CONTAINS(read("report.xml"), "that is what its comments expect, though compiler488 does otherwise");
  BOOST_TEST(typeOf(printsOne, "{ write 1 } % expect: 1\n% expect fault: overflow") == "wrong-output");
  BOOST_TEST(typeOf(printsOne, "{ write true } % expect: 1") == "");
  BOOST_TEST(typeOf(printsOne, "{ write 1 } % expect error: S31") == "accepted");
  BOOST_TEST(typeOf("true", "{ write 1 } % expect error: S31", "--phase=parser") == "");
  BOOST_TEST(typeOf("true", "{ write 1 } % expect error: syntax", "--phase=parser") == "accepted");
  write("empty.488", "");
  write("one.488", "{ write 1 } % Expect: 2");
  const ShellResult result = tryCommand(printsOne, "one.488 empty.488");
  BOOST_TEST(result.status == 0);
  CHECK_CONTAINS(result.out, "note: one.488, line 1: `% Expect: 2` is not an expectation");
  CHECK_CONTAINS(result.out, "note: empty.488 is left out");
}

BOOST_AUTO_TEST_CASE(what_the_course_left_open_counts_only_if_its_stage_is_named) {
  for (const char* program : {"{ write 40000 }", "{ write \"abc\n}"}) {
    BOOST_TEST(typeOf("echo HALT", program) == "");
    BOOST_TEST(typeOf("echo HALT", program, "--stage=named") == "accepted");
  }
  BOOST_TEST(typeOf("echo HALT", "{ write 40000 } % expect error: range") == "accepted");
  BOOST_TEST(typeOf("echo HALT", "{ write 40000, true }") == "accepted");

  // It refuses several statements in a `repeat`, and takes any number and text.
  const std::string parser = R"(grep -qx '  repeat' $1 && echo Syntax error
grep -q '"abc' $1 || compiler488 --dialect=w2017 -X $1 2>&1 | grep 'error.syntax'; true)";
  const std::string options = "--dialect=w2017 --phase=parser --programs=0 ";
  const ShellResult named = tryWhole(parser, options + "--stage=repeat-list,limits");
  BOOST_TEST(named.status == 1);
  CHECK_CONTAINS(named.out, "repeat-list    0 passed, 1 failed\nlimits         0 passed, 3 failed\n");
}

BOOST_AUTO_TEST_CASE(an_open_stage_that_is_not_named_is_a_remark) {
  using Stages = std::vector<std::string>;
  const auto uncounted = [](const std::vector<std::string>& arguments) {
    Stages names;
    for (const PlannedStage& each : TestPlan::of(compilerTestSettings(parseOptions(arguments)), {}).stages) {
      if (!each.isCounted) names.emplace_back(nameOf(each.stage));
    }
    return names;
  };
  BOOST_TEST(uncounted({"--test-compiler={}", "--dialect=w2016"}) == Stages({"shadowing", "limits"}));
  BOOST_TEST(uncounted({"--test-compiler={}", "--dialect=w2017"}) ==
             Stages({"repeat-list", "shadowing", "short-circuit", "limits"}));
  write("one.488", "{ write 40000 }");
  const ShellResult result = tryCommand("echo HALT", "one.488");
  BOOST_TEST(result.status == 0);
  BOOST_TEST("\n" + result.out == R"(
named          0 of 1, not counted: the course left this open
  remark: it differs from compiler488 on one.488 (accepted). --stage=named shows why
0 passed, 0 failed
)");
}

BOOST_AUTO_TEST_CASE(generated_programs_hide_a_name_only_if_that_stage_is_named_and_passes) {
  const auto hidesNames = [&](const std::string& stages, const std::string& before = "") {
    run("rm -f hidden");
    tryCommand(before + R"(grep -o 'var v[0-9]*' $1 | sort | uniq -d >>hidden)",
               "--phase=checker --programs=4 --stage=" + stages);
    return !read("hidden").empty();
  };
  BOOST_TEST(!hidesNames("generated"));
  BOOST_TEST(hidesNames("shadowing,generated"));
  BOOST_TEST(!hidesNames("shadowing,generated", "grep -q 'var x' $1 && echo Error\n"));
}

BOOST_AUTO_TEST_CASE(one_failure_costs_generated_programs_only_what_failed) {
  const ShellResult result = tryCommand("sed 's/<=/</; s/^  v[0-9]* := 7$/& + 1/' $1 | compiler488 --emit=asm",
                                        "--stage=control,generated --programs=20");
  CHECK_CONTAINS(result.out, "note: generated programs avoid what only failing programs had: `… <= …`\n");
  CHECK_CONTAINS(result.out, "FAIL control/at-most\n  type:     wrong-output\n");
  CHECK_CONTAINS(result.out, "FAIL generated/");
}

BOOST_AUTO_TEST_CASE(a_compiler_that_shares_a_file_is_not_blamed_for_it) {
  // The first two runs wait for each other, so that both compile one program.
  write("a.488", "{ write 1 }");
  write("b.488", "{ write 2 }");
  const ShellResult result = tryCommand(
      "cp $1 shared.$$; mv shared.$$ shared; echo >>started; until [ $(wc -l <started) -ge 2 ]; do sleep 0.02; done\n"
      "compiler488 --emit=asm shared",
      "--jobs=2 a.488 b.488");
  BOOST_TEST(result.status == 0);
  CHECK_CONTAINS(result.out,
                 "passed alone, so the compiler seems to share a file between runs. Going on one at a time\n"
                 "named          2 passed, 0 failed\n");
  BOOST_TEST(run("wc -l <started | xargs").out == "5\n");
  // This one tells the seven samples apart while they come one at a time, and not once they come side by side.
  const ShellResult early =
      tryWhole("echo >>all; grep -qE '[+] [*]|]' $1 && [ $(wc -l <all) -le 7 ] && echo Error; true",
               "--phase=parser --jobs=2 a.488 b.488");
  CHECK_CONTAINS(early.out,
                 "note: a sample went otherwise beside other runs than alone, so the compiler seems to share a file");
  const ShellResult fickle = tryCommand("[ -f seen ] && compiler488 --emit=asm $1; touch seen", "a.488");
  CHECK_CONTAINS(fickle.out, "a.488 failed once (rejected) and then passed");
  BOOST_TEST(fickle.status == 0);
}

BOOST_AUTO_TEST_CASE(a_variants_own_constructs_are_tried_and_its_untried_keywords_are_listed) {
  const std::string variant = C488_BINARY_DIR "/tests/variant ";
  const auto tryVariant = [&](const std::string& dialect, const std::string& edit, const std::string& more) {
    write("command", format("sed '{}' $1 | {} --dialect={} --emit=image", edit, variant, dialect));
    return run(format("{} --dialect={} --test-compiler='sh command {{}}' {}", variant, dialect, more)).out;
  };
  BOOST_TEST(tryVariant("pascalish", "", "--stage=additions,generated --programs=15") ==
             "additions      14 passed, 0 failed\ngenerated      15 passed, 0 failed\n29 passed, 0 failed\n");
  CHECK_CONTAINS(tryVariant("pascalish", "s/(var r :/(r :/", "--stage=additions"), "FAIL additions/reference");
  CHECK_CONTAINS(tryVariant("walkthrough", "s/ to 4/ to 3/", "--stage=additions"), "FAIL additions/for\n");

  Dialect lacking = dialectNamed("w2016").value();
  const std::string phrases = std::string(lacking.phrases) + "\n%without repeat read\n";
  lacking.phrases = phrases;
  BOOST_TEST(unusedKeywords(ProgramFactory(lacking), {}) == std::vector<std::string>({"repeat", "until", "read"}));
  BOOST_TEST(unusedKeywords(ProgramFactory(lacking), {{.text = "{ read x \"until\" }"}}).size() == 2U);
  CHECK_CONTAINS(tryVariant("walkthrough", "", "--stage=input"), "note: no program uses `let`.");
}

BOOST_AUTO_TEST_CASE(kept_failures_are_programs_with_their_expectations) {
  BOOST_TEST(tryBug("locals-not-reserved", "--stage=input --keep=kept").status == 1);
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
  CHECK_CONTAINS(tryCommand("sleep 100 & sleep 100", "--timeout=1 one.488").out, "the command was stopped");
  CHECK_CONTAINS(run("compiler488 --test-compiler='cat {}'").err, "needs --dialect");
  CHECK_CONTAINS(run("compiler488 --dialect=w2016 --test-compiler=cat").err, "with {} where");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
