#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

// The exact reports of `--test-compiler`, on stand-in compilers. `compiler_testing` checks which bugs it finds.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(compiler_reports, WithCompilers)

BOOST_AUTO_TEST_CASE(a_command_that_prints_no_code_has_its_first_six_lines_quoted) {
  write("one.488", "{ write 1 }");
  BOOST_TEST("\n" + tryCommand(R"(printf ' a? \n\nb\nc\nd\n'; printf 'e\nf\ng\n' >&2)", "one.488").out == R"(
named          0 passed, 1 failed
FAIL one.488
  type:     rejected
  it rejected this valid program
  it said: a?
  it said: b
  it said: c
  it said: d
  it said: e
  it said: f
0 passed, 1 failed
)");
  BOOST_TEST("\n" + tryCommand("echo 488-image 1; echo word 7", "one.488").out == R"(
named          0 passed, 1 failed
FAIL one.488
  type:     wrong-output
  its code cannot be loaded: the image has no `memory` line before its code
  it said: 488-image 1
  it said: word 7
0 passed, 1 failed
)");
  BOOST_TEST("\n" + tryCommand("echo 'memory[ 0 .. 1 ] = PUSH'", "one.488").out == R"(
named          0 passed, 1 failed
FAIL one.488
  type:     rejected
  it rejected this valid program
  it said: memory[ 0 .. 1 ] = PUSH
0 passed, 1 failed
)");
  BOOST_TEST("\n" + tryCommand(R"(printf '?%0200d\n?%0199d\n' 1 1)", R"(one.488 | sed "s/00*/0/")").out == R"(
named          0 passed, 1 failed
FAIL one.488
  type:     rejected
  it rejected this valid program
  it said: ?0...
  it said: ?01
0 passed, 1 failed
)");
}

BOOST_AUTO_TEST_CASE(a_wrong_run_shows_its_input_its_output_and_its_fault) {
  write("reads.488", R"({ var n : integer read n write n, newline, 1 / 0 }
% input: 7
% input: 8)");
  write("bad.488", "{\n  write true\n  exit }");
  BOOST_TEST(
      "\n" + tryCommand(R"(printf 'PUSH 7\nPRINTI\nPOP')", "reads.488 bad.488 --keep=kept --junit=report.xml").out ==
      R"(
named          0 passed, 2 failed
FAIL reads.488
  type:     wrong-output
  input:    "7\n8\n"
  expected: "7\n", then the fault zero-divide
  got:      "7"
  the run ends in the fault underflow, at address 3: POP needs 1 word, but the stack has 0
FAIL bad.488
  type:     accepted
  it accepted this program, which has the error S31 on line 2: `true` is boolean, but integer is needed here
0 passed, 2 failed
)");
  BOOST_TEST("\n" + run(R"(ls *.*; grep -c "<failure" report.xml)").out == R"(
bad.488
reads.488
report.xml
2
)");
  BOOST_TEST("\n" + tryCommand(R"(printf 'READI\nPRINTI\nPUSH 10\nPRINTC\nPOP')", "reads.488").out == R"(
named          1 passed, 0 failed
1 passed, 0 failed
)");
  BOOST_TEST("\n" + tryCommand("echo 'a: BR a'", "--max-steps=999 reads.488").out == R"(
named          0 passed, 1 failed
FAIL reads.488
  type:     timeout
  input:    "7\n8\n"
  expected: "7\n", then the fault zero-divide
  got:      nothing
  the run ends in the fault steps, at address 2: the program is still running after 999 steps; --max-steps sets this limit
0 passed, 1 failed
)");
}

BOOST_AUTO_TEST_CASE(the_timeout_stops_the_commands_code_too) {
  write("one.488", "{ write 1 }");
  CHECK_CONTAINS(tryCommand("echo 'a: BR a'", "--max-steps=999999999999999 --timeout=1.5 one.488").out,
                 "the run ends in the fault timeout, at address ");
}

BOOST_AUTO_TEST_CASE(a_late_difference_is_shown_from_forty_bytes_before_it) {
  write("long.488", format(R"({{ write "{}", 1, "{}" }})", repeated("a", 80), repeated("b", 70)));
  BOOST_TEST(
      tryCommand("sed 's/1/2/' $1 | compiler488 --emit=asm", "long.488 | grep got:").out ==
      "  got:      "
      "\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa2bbbbbbbbbbbbbbbbbbb...\"\n");
  write("long.488", format(R"({{ write "{}", 1, "{}" }})", repeated("a", 81), repeated("b", 70)));
  BOOST_TEST(
      tryCommand("sed 's/1/2/' $1 | compiler488 --emit=asm", "long.488 | grep got:").out ==
      "  got:      "
      "\"...aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa2bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb..."
      "\"\n");
}

BOOST_AUTO_TEST_CASE(anything_may_follow_a_fault_that_the_course_does_not_check) {
  write("bounds.488", "{ var a[2] : integer write 1 a[3] := 0 }");
  write("undefined.488", "{ var x : integer write 1, x }");
  write("no-result.488", "{ function f : integer { write 1 } write f }");
  write("overflow.488", "{ write 1, 32767 + 1 }");
  BOOST_TEST("\n" + tryCommand(R"(printf 'PUSH 12\nPRINTI')", R"(. | grep -v "^ ")").out == R"(
named          3 passed, 1 failed
FAIL ./overflow.488
3 passed, 1 failed
)");
  BOOST_TEST(tryCommand(R"(printf 'PUSH 2\nPRINTI')", ". | tail -1").out == "0 passed, 4 failed\n");
}

BOOST_AUTO_TEST_CASE(a_transcript_may_come_on_either_stream_but_an_image_comes_first) {
  write("one.488", "{ write 1 }");
  BOOST_TEST("\n" + tryCommand("printf 'memory[ 0 .. 0 ] = HALT\\nStart Execution  pc = 0, msp = 1, mlp = "
                               "8191\\n\\t\\n2\\nEnd Execution.\\n' >&2",
                               "one.488")
                        .out ==
             R"(
named          0 passed, 1 failed
FAIL one.488
  type:     wrong-output
  expected: "1"
  got:      "2"
0 passed, 1 failed
)");
  BOOST_TEST("\n" + tryCommand("compiler488 --emit=image $1; echo 'memory[ 0 .. 0 ] = HALT' >&2", "one.488").out == R"(
named          1 passed, 0 failed
1 passed, 0 failed
)");
}

BOOST_AUTO_TEST_CASE(failures_are_grouped_and_kept) {
  BOOST_TEST("\n" + tryCommand(R"(compiler488 --emit=asm $1 | awk '/PRINTI/ { print "NEG" } 1')",
                               "--stage=output,input,generated --keep=kept")
                        .out ==
             R"(
output         2 passed, 3 failed
input          0 passed, 2 failed
generated      not tried, since too much has failed: `integer`, `var … : …` and `read …`
FAIL output/number
  type:     wrong-output, in 5 programs
  | {
  |   write 42
  | }
  expected: "42"
  got:      "-42"
  same failure, in programs that have `write …` too: output/list, output/statements, input/number and input/list
  kept as kept/output-number.488
2 passed, 5 failed, 100 not checked
)");
  BOOST_TEST("\n" + run("cat kept/*; echo edited >>kept/output-number.488").out == R"(
{
  write 42
}
% expect: 42
)");
  tryCommand(read("command"), "--stage=output,input --keep=kept");
  BOOST_TEST("\n" + run("ls kept").out == R"(
output-number.2.488
output-number.488
)");
}

BOOST_AUTO_TEST_CASE(a_finding_or_a_rejection_groups_failures_across_stages) {
  BOOST_TEST("\n" + tryCommand(R"(compiler488 --emit=asm $1 | awk '/DUPN/ { print "POP\nPOP"; next } 1')",
                               R"(--stage=input,arrays | grep -v "^  [ |]")")
                        .out ==
             R"(
input          0 passed, 2 failed
arrays         0 passed, 7 failed
FAIL input/number
  type:     wrong-output, in 9 programs
  input:    "3\n"
  expected: "3"
  got:      "20"
  audit[above-stack]: STORE at address 13 uses word 20, but the stack is empty
  audit[prints-address]: PRINTI at address 18 prints 20, which was made as a stack address
  same finding: input/list, arrays/element, arrays/neighbours, arrays/computed-subscript, arrays/lower-bound, arrays/negative-bounds, arrays/two-dimensions and arrays/two-lower-bounds
0 passed, 9 failed
)");
  BOOST_TEST("\n" + tryCommand("echo no?", "--stage=output,input").out == R"(
output         0 passed, 5 failed
input          0 passed, 2 failed
FAIL output/number
  type:     rejected, in 7 programs
  | {
  |   write 42
  | }
  it rejected this valid program
  it said: no?
  same message: output/text, output/line-end, output/list, output/statements, input/number and input/list
0 passed, 7 failed
)");
}

BOOST_AUTO_TEST_CASE(failures_are_one_cause_only_on_evidence_and_the_largest_leads) {
  const std::string command = R"(thrown() { printf 'java.lang.%s: %s\n\tat a.B.c(B.java:%s)\n' "$@"; }
case $(cat $1) in
  *one*) thrown NullPointerException 'of one' 1;;
  *two*) thrown NullPointerException 'of two' 1;;
  *three*) thrown NullPointerException 'of one' 2;;
  *four*) thrown ClassCastException 'of one' 1;;
  *five*) echo "Error in line 5: five can't be 'so'";;
  *six*) echo "Error in line 6: six can't be 'thus'";;
  *seven*) echo "Error in line 7: seven can't be 'else'";;
  *eight*) echo 'Error in line 8: eight is unheard of';;
esac)";
  std::string files;
  for (const char* name : {"four", "one", "two", "three", "eight", "five", "six", "seven"}) {
    write(name, format("{{ var {} : integer write 1 }}", name));
    files += format(" {}", name);
  }
  BOOST_TEST("\n" + tryCommand(command, files + " | grep -v -e said -e ' it '").out == R"(
named          0 passed, 8 failed
FAIL five
  type:     rejected, in 3 programs
  same message: six and seven
FAIL one
  type:     crashed, in 2 programs
  same crash: two
FAIL four
  type:     crashed
FAIL three
  type:     crashed
FAIL eight
  type:     rejected
0 passed, 8 failed
)");
}

BOOST_AUTO_TEST_CASE(wrong_runs_and_syntax_errors_are_told_apart_by_their_shrunk_forms) {
  BOOST_TEST("\n" + tryCommand("sed 's, / , * ,g; s/ + / - /g' $1 | compiler488 --emit=asm",
                               "--stage=expressions | grep -e FAIL -e same")
                        .out ==
             R"(
FAIL expressions/add-subtract
  same failure, in programs that have `… + …` too: expressions/precedence, expressions/variables and expressions/reassign
FAIL expressions/multiply-divide
  same failure, in programs that have `… / …` too: expressions/negate
)");
  BOOST_TEST("\n" + tryCommand("grep -q -e / -e boolean $1 && echo Syntax error; true",
                               "--phase=parser --stage=expressions | grep -e FAIL -e same")
                        .out ==
             R"(
FAIL expressions/multiply-divide
  same failure, in programs that have `… / …` too: expressions/negate
FAIL expressions/boolean-variable
)");
}

BOOST_AUTO_TEST_CASE(a_program_with_an_error_must_be_rejected) {
  BOOST_TEST("\n" + tryCommand("grep -q exit $1 && echo HALT", "--stage=errors --keep=kept").out == R"(
errors         20 passed, 2 failed
FAIL errors/S50
  type:     accepted
  | {
  |   exit
  | }
  it accepted this program, which has the error S50 on line 2: `exit` is not inside a loop
  kept as kept/errors-S50.488
FAIL errors/S53
  type:     accepted
  | {
  |   while true do exit 2
  | }
  it accepted this program, which has the error S53 on line 2: `exit 2` cannot leave 2 loops: it is inside 1
  kept as kept/errors-S53.488
20 passed, 2 failed
)");
  BOOST_TEST("\n" + run("grep -h % kept/*").out == R"(
% expect error: S50
% expect error: S53
)");
}

BOOST_AUTO_TEST_CASE(the_options_choose_what_is_tried) {
  write("one.488", "{ write 1 }");
  write("two.oz", "{Show 2}");
  write("three.asm", "HALT");
  BOOST_TEST("\n" + tryCommand("compiler488 --emit=asm $1", "--programs=2 .").out == R"(
generated      2 passed, 0 failed
named          1 passed, 0 failed
3 passed, 0 failed
)");
  BOOST_TEST("\n" + tryCommand("compiler488 --emit=asm $1", "--stage=named,shadowing one.488").out == R"(
shadowing      6 passed, 0 failed
named          1 passed, 0 failed
7 passed, 0 failed
)");
  BOOST_TEST("\n" + run("compiler488 --dialect=w2016 --test-compiler='cat {}' two.oz 2>&1 | head -1; compiler488 "
                        "--dialect=oz --test-compiler='cat {}' 2>&1 | head -1")
                        .out ==
             R"(
compiler488: error[usage]: there is no 488 program to test the compiler on
compiler488: error[usage]: --test-compiler needs --dialect to name the compiler's language: w2013, w2014, w2015, w2016 or w2017, since oz has no phrases.txt
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
