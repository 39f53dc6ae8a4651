#include "codegen/listing.h"
#include "tests/support/checks.h"
#include "tests/support/random_image.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(assembler)

BOOST_AUTO_TEST_CASE(code_loads_at_zero_and_gets_a_halt) {
  const Compiled compiled("start: BF end\n3: ADDR 1, -2\nPUSH '\\n'\nBR start\nend:", {"--memory=100"});
  BOOST_TEST(compiled.instructions() == "PUSH 11; BF; ADDR 1 -2; PUSH 10; PUSH 0; BR; HALT");
  BOOST_TEST(compiled.codes() == "");
  BOOST_TEST(compiled.program().image.msp == 12);
  BOOST_TEST(compiled.program().image.mlp == 99);
}

BOOST_AUTO_TEST_CASE(a_wrong_address_gets_a_warning_with_the_right_one) {
  const Outcome outcome = execute("0 PUSH 4\n1 PRINTI");
  CHECK_CONTAINS(outcome.report, "test:2:1: warning[address]: this line is at address 2, not 1");
  BOOST_TEST(outcome.output == "4");
}

BOOST_AUTO_TEST_CASE(of_equally_near_labels_the_first_in_the_alphabet_is_suggested) {
  for (const char* labels : {"end0:\nend1:\nend2:\n", "end2:\nend1:\nend0:\n"})
    CHECK_CONTAINS(execute(format("{}BR end7", labels)).report, "the nearest label is `end0`");
}

BOOST_AUTO_TEST_CASE(every_line_gets_its_error) {
  BOOST_TEST(Compiled("PSUH 1\nPUSH\nPOP 1\nPUSH 32768\na: a: HALT\nBR nowhere\nPUSH $\nPUSH 'ab'\n.word 1\nPUSH "
                      "0x10\nPUSH a:\nPUSH 1 b:",
                      {"--dialect=asm"})
                 .codes() ==
             "syntax:1 syntax:2 syntax:3 range:4 duplicate:5 undeclared:6 syntax:7 syntax:8 syntax:9 syntax:10 "
             "syntax:12");
  CHECK_CONTAINS(execute("PSUH 1\nPRINTI").report, "the nearest instruction is `PUSH`");
  CHECK_CONTAINS(execute("% nothing", {"--dialect=asm"}).report, "there are no instructions");
}

BOOST_AUTO_TEST_CASE(a_bad_directive_is_refused) {
  BOOST_TEST(Compiled(".bits 8\n.org -1\ntrue: HALT\n.memory 9", {"--dialect=asm"}).codes() ==
             "range:1 range:2 duplicate:3 syntax:4");
}

BOOST_AUTO_TEST_CASE(students_habits_are_taken) {
  const Compiled habits("PUSH over:\nBR\nover\nPUSH 6\nBR next\nnext PUSH 7\nmult\nPRINTI");
  BOOST_TEST(habits.instructions() == "PUSH 3; BR; PUSH 6; PUSH 8; BR; PUSH 7; MUL; PRINTI; HALT");
  BOOST_TEST(habits.codes() == "spelling:7");
  CHECK_CONTAINS(execute("PUSH 1\nPRINT\nHALT").report, "test:2:1: error[syntax]: `PRINT` is not an instruction");
}

BOOST_AUTO_TEST_CASE(likely_slips_get_a_warning) {
  BOOST_TEST(
      Compiled("PUSH 1; PUSH 2\npush 1; add\nADD ; add\nPUSH 2 ; push result\n; PUSH 3\nPOP ; POP the rest").codes() ==
      "comment:1 comment:2");
  BOOST_TEST(Compiled("ADDR 0 0\nBF 2\nPUSH 1\nBR\nBR 3").codes() == "mid-instruction:2 mid-instruction:3");
}

BOOST_AUTO_TEST_CASE(what_is_not_assembly_gets_one_error_that_says_what_to_write) {
  for (const auto& [text, advice] : std::initializer_list<std::pair<std::string, std::string>>{
           {"{ var x : integer\n  x := 1 + \"\n}\n\nPUSH 1\nPRINTI\nHALT",
            "lines 1 to 3 are source text, not assembly; start each line with `%`"},
           {"begin\n integer x\n x := 1\nend\nstart:\nPUSHMT\nSETD 0\nPUSH 1\nPRINTI\nHALT",
            "lines 1 to 4 are source text"},
           {"PUSH <else part>\nBF\nHALT", "is a placeholder; write a number here, or a label"},
           {"ADDR 0 total\nLOAD\nADDR 0 total", "`total` must be a number"}}) {
    const Compiled compiled(text);
    BOOST_TEST_REQUIRE(compiled.result.diagnostics.size() == 1U, text);
    CHECK_CONTAINS(compiled.result.diagnostics.front().message, advice);
  }
}

BOOST_AUTO_TEST_CASE(a_fault_points_at_its_line) {
  CHECK_CONTAINS(execute("PUSH 1\n\n  PUSH 0\n  DIV % here").report, "test:4:3: fault[zero-divide]");
}

BOOST_AUTO_TEST_CASE(directives_shape_the_machine) {
  const Compiled compiled(
      ".bits 32\n.memory 500\n.display 3\n.pc 10\n.msp 20\n.mlp 400\n.org 10\nPUSH table\nLOAD\nPRINTI\nHALT\n.org "
      "450\ntable: .data 70000 table\n.end");
  BOOST_TEST((compiled.program().image ==
              Image{{WordSize::Bits32, 500, 3}, 10, 20, 400, {{10, {4, 450, 2, 25, 0}}, {450, {70000, 450}}}}));
  BOOST_TEST((Compiled(compiled.listing()).program().image == compiled.program().image));
}

BOOST_AUTO_TEST_CASE(any_image_lists_as_assembly_that_gives_it_back) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    RandomSource random(seed);
    MachineProgram program{randomImage(random), {}};
    mutate(program.image, random);
    std::string text;
    Output output = Output::into(text);
    writeListing(program, nullptr, output);
    output.flush();
    BOOST_TEST((Compiled(text).program().image == program.image), "seed " << seed);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
