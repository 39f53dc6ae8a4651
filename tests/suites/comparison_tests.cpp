#include "driver/inspect/compare/likeness.h"
#include "driver/testing/compilers/answers.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

// `--against`: when two runs agree, and the exact words for each way in which they differ.

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(comparisons, Shell)

BOOST_AUTO_TEST_CASE(answers_agree_if_they_print_the_same_and_end_alike) {
  struct Pair {
    Answer right;
    Answer actual;
    bool agrees;
  };
  for (const auto& [right, actual, agrees] :
       std::initializer_list<Pair>{{{"12"}, {"12"}, true},
                                   {{"12"}, {"13"}, false},
                                   {{"12"}, {"1"}, false},
                                   {{"1"}, {"12"}, false},
                                   // Any fault will do for another, unless it only says that time ran out.
                                   {{"12", "overflow"}, {"12", "address"}, true},
                                   {{"12", "overflow"}, {"1", "overflow"}, false},
                                   {{"12", "overflow"}, {"12"}, false},
                                   {{"12"}, {"12", "overflow"}, false},
                                   {{"12", "overflow"}, {"12", "steps"}, false},
                                   {{"12", "overflow"}, {"12", "timeout"}, false},
                                   // A compiler need not check for these, so anything may follow.
                                   {{"12", "bounds"}, {"123"}, true},
                                   {{"12", "undefined"}, {"12", "steps"}, true},
                                   {{"12", "no-result"}, {"120", "address"}, true},
                                   {{"12", "bounds"}, {"1", "bounds"}, false},
                                   // Two runs that use up the same thing need only agree as far as both got.
                                   {{"12", "stack"}, {"1", "stack"}, true},
                                   {{"1", "stack"}, {"12", "stack"}, true},
                                   {{"12", "stack"}, {"2", "stack"}, false},
                                   {{"12", "stack"}, {"1", "address"}, false},
                                   {{"12", "address"}, {"1", "stack"}, false},
                                   {{"12", "stack"}, {"1", "steps"}, false},
                                   {{"12", "steps"}, {"1", "timeout"}, true},
                                   {{"1", "timeout"}, {"12", "steps"}, true},
                                   {{"12", "steps"}, {"2", "steps"}, false},
                                   {{"12", "steps"}, {"1"}, false},
                                   {{"12"}, {"1", "steps"}, false}}) {
    BOOST_TEST(isAcceptable(right, actual) == agrees,
               right.output << " " << right.fault << " / " << actual.output << " " << actual.fault);
  }
}

BOOST_AUTO_TEST_CASE(code_is_the_same_only_if_both_runs_are_known_to_their_ends) {
  const auto kept = [](const std::string& output, std::string_view ending) {
    KeptRun run{.output = output, .isCutShort = ending == "cut"};
    if (ending == "halt" || ending == "cut") return run;
    run.result.status = ExitStatus::Fault;
    run.result.diagnostics.push_back({Severity::Fault, ending, std::nullopt, ""});
    return run;
  };
  // A row for each way that the source ends, with a letter for each way that the code does: Same, Unknown or Different.
  const auto table = [&](const std::string& sourcePrints, const std::string& codePrints) {
    const std::array endings{"halt", "overflow", "stack", "steps", "cut", "incomplete-dump"};
    std::string rows;
    for (const char* source : endings) {
      rows += rows.empty() ? "" : " ";
      for (const char* code : endings) {
        const Likeness likeness = likenessOf(kept(sourcePrints, source), kept(codePrints, code));
        rows += likeness == Likeness::Same ? 'S' : likeness == Likeness::Unknown ? 'U' : 'D';
      }
    }
    return rows;
  };
  BOOST_TEST(table("12", "12") == "SDDDDU DSSDDU USSUUU UUUUUU UUUUUU UUUUUU");
  BOOST_TEST(table("1", "12") == "DDDDDD DDDDDD UUUUUU UUUUUU UUUUUU UUUUUU");
  BOOST_TEST(table("12", "1") == "DDDDDU DDDDDU DDUDDU DDUUUU DDUUUU DDUUUU");
  BOOST_TEST(table("12", "13") == "DDDDDD DDDDDD DDDDDD DDDDDD DDDDDD DDDDDD");
}

BOOST_AUTO_TEST_CASE(a_difference_is_placed_on_both_sides) {
  write("source.488", "{ procedure p { write 34, newline }\n  write -12, newline, \"a\"\n  p }");
  write("code.asm", R"(PUSH -12
PRINTI
PUSH 10
PRINTC
PUSH 97
PRINTC
PUSH back
BR p
back: HALT
p: PUSH 3
PRINTI
PUSH 10
PRINTC
BR)");
  BOOST_TEST("\n" + run("compiler488 --against=source.488 code.asm").err == R"(
source.488:1:17: error[differs]: this should make line 2 of the output "a34"
    1 | { procedure p { write 34, newline }
      |                 ^~~~~~~~~~~~~~~~~~~
source.488:3:3: note: in p(), called from here
    3 |   p }
      |   ^
code.asm:13:1: error[differs]: but PRINTC at address 20 makes line 2 of the output "a3\n"
   13 | PRINTC
      | ^~~~~~
      = note: the code here: 14 HALT; 15 PUSH 3; 17 PRINTI; 18 PUSH 10; [20 PRINTC]; 21 BR; 22 HALT
code.asm:8:1: note: in p, called from address 13
    8 | BR p
      | ^~~~
)");
  write("source.488", "{ write 1, newline, 2 }");
  write("code.asm", "PUSH 1\nPRINTI\nPUSH 10\nPRINTC");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
source.488:1:3: error[differs]: this should make line 2 of the output "2"
code.asm: error[differs]: but this code halts, and prints no more
1
)");
  write("code.asm", "PUSH 1\nPRINTI\nPOP");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
source.488:1:3: error[differs]: this should make line 1 of the output "1\n"
code.asm: error[differs]: but this code stops with a fault
code.asm:3:1: fault[underflow]: POP needs 1 word, but the stack has 0
      = note: pc is 3 and msp is 5
1
)");
  write("code.asm", "PUSH 1\nPRINTI\na: BR a");
  BOOST_TEST(
      "\n" + run("{ compiler488 --against=source.488 --max-steps=99 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'")
                 .out ==
      R"(
source.488:1:3: error[differs]: this should make line 1 of the output "1\n"
code.asm: error[differs]: but this code is still running, and has printed no more
code.asm:3:4: fault[steps]: the program is still running after 99 steps; --max-steps sets this limit
      = note: pc is 5 and msp is 8
1
)");
  write("source.488", "{ write 1 }");
  write("code.asm", "PUSH 12\nPRINTI");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
source.488: error[differs]: the program should end after 1 byte of output
code.asm:2:1: error[differs]: but PRINTI at address 2 makes line 1 of the output "12"
      = note: the code here: 0 PUSH 12; [2 PRINTI]; 3 HALT
1
)");
  write("source.488", "{ write 1, 1 / 0 }");
  write("code.asm", "PUSH 1\nPRINTI");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
source.488:1:12: fault[zero-divide]: 1 / 0 divides by zero
code.asm: error[differs]: but this code halts, and prints no more
1
)");
}

BOOST_AUTO_TEST_CASE(a_long_line_is_shown_from_forty_bytes_before_the_difference) {
  write("source.488", "{ var i : integer  i := 10  while i < 90 do { write i  i := i + 1 } }");
  BOOST_TEST("\n" + run("sed 's/write i/write (i = 35 ? 0 : i)/' source.488 | compiler488 --emit=asm >code.asm; "
                        "compiler488 --against=source.488 code.asm 2>&1 | grep -o 'output \".*'")
                        .out ==
             R"(
output "15161718192021222324252627282930313233343536373839404142434445464748495051525354..."
output "15161718192021222324252627282930313233340363738394041424344454647484950515253545..."
)");
}

BOOST_AUTO_TEST_CASE(each_verdict_has_its_words_and_its_status) {
  write("source.488", "{ write 1 }");
  write("code.asm", "PUSH 1\nPRINTI");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
code.asm prints the same as source.488, and both run to their end.
0
)");
  write("source.488", "{ write 1, 1 / 0 }");
  write("code.asm", "PUSH 1\nPRINTI\nPOP");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
code.asm prints the same as source.488, and both end in a fault.
0
)");
  write("source.488", "{ write 1 while true do { } }");
  write("code.asm", "PUSH 1\nPRINTI");
  BOOST_TEST(
      "\n" + run("{ compiler488 --against=source.488 --max-steps=99 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'")
                 .out ==
      R"(
source.488:1:11: fault[steps]: the program is still running after 99 steps; --max-steps sets this limit
code.asm: error[limit]: it cannot be told whether this code is right: it halts after 1 byte of output, and the source is still running after 1 byte of output
4
)");
  write("source.488", "{ procedure p { p } p }");
  write("code.asm", "PUSH 1\nPRINTI");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | tail -2").out == R"(
code.asm: error[limit]: it cannot be told whether this code is right: it halts after 1 byte of output, and the source runs out of stack after 0 bytes of output
1
)");
  write("code.asm", "a: BR a");
  BOOST_TEST(
      "\n" + run("{ compiler488 --against=source.488 --max-steps=999999 code.asm; echo $?; } 2>&1 | tail -2").out == R"(
code.asm: error[limit]: it cannot be told whether this code is right: it is still running after 0 bytes of output, and the source runs out of stack after 0 bytes of output
4
)");
  write("source.488", "{ write true }");
  write("code.asm", "HALT");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
source.488:1:9: error[S31]: `true` is boolean, but integer is needed here
      = note: this file was read as w2016; --dialect=NAME or a line `% dialect: w2016` settles that
1
)");
  write("source.488", "{Show 1}");
  write("code.asm", "HALT");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
compiler488: error[usage]: --against takes the 488 source, but source.488 is in the oz dialect
      = note: --help lists the options
2
)");
  write("source.488", "PUSH 1");
  write("code.asm", "HALT");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 code.asm; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
compiler488: error[usage]: --against takes the 488 source, but source.488 is in the asm dialect
      = note: --help lists the options
2
)");
}

BOOST_AUTO_TEST_CASE(the_nearer_order_of_arguments_is_the_one_that_is_shown) {
  write("source.488", R"({ function f(n : integer) : integer { write n return with n }
  procedure p(a : integer, b : integer) { write 0 }
  p(f(1), f(2)) })");
  write("code.asm", "PUSH 219\nPRINTI");
  BOOST_TEST(run("compiler488 --against=source.488 code.asm 2>&1 | grep should").out ==
             "source.488:2:43: error[differs]: this should make line 1 of the output \"210\"\n");
  write("code.asm", "PUSH 129\nPRINTI");
  BOOST_TEST(run("compiler488 --against=source.488 code.asm 2>&1 | grep should").out ==
             "source.488:2:43: error[differs]: this should make line 1 of the output \"120\"\n");
  write("code.asm", "PUSH 999\nPRINTI");
  BOOST_TEST(run("compiler488 --against=source.488 code.asm 2>&1 | grep should").out ==
             "source.488:1:39: error[differs]: this should make line 1 of the output \"120\"\n");
}

BOOST_AUTO_TEST_CASE(a_transcripts_own_run_is_judged_where_its_dump_lacks_a_word) {
  write("source.488", "{ write 1 }");
  const std::string dump =
      "memory[ 0 .. 1 ] = PUSH 8150\nmemory[ 2 .. 2 ] = LOAD\nStart Execution  pc = 0, msp = 3, mlp = 8100\n";
  write("run.txt", dump + "\t\n1\nEnd Execution.\n");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 run.txt; echo $?; } 2>&1 | grep -v '^ *[0-9]* |'").out ==
             R"(
run.txt:2:1: warning[incomplete-dump]: the run needs word 8150, but a dump leaves out everything from mlp, 8100, up
      = note: have the compiler print a 488-image: wrong-runs.md, in the manual, has the Java for it
      = note: pc is 2 and msp is 4
      = note: so the run in the transcript is judged instead
run.txt prints the same as source.488, and both run to their end.
0
)");
  write("run.txt", dump + "\t\n2\nEnd Execution.\n");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 run.txt; echo $?; } 2>&1 | grep -v '^ *[0-9]* |' | grep -v "
                        "-e 'needs word' -e ' = note'")
                        .out ==
             R"(
source.488:1:3: error[differs]: this should make line 1 of the output "1"
run.txt: error[differs]: but the transcript makes line 1 of the output "2"
1
)");
  write("run.txt", dump + "\t\n1\nExecution Error -  Oops.\n");
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 run.txt; echo $?; } 2>&1 | grep -v '^ *[0-9]* |' | grep -v "
                        "-e 'needs word' -e ' = note'")
                        .out ==
             R"(
source.488: error[differs]: the program should end after 1 byte of output
run.txt: error[differs]: but this code stops with a fault
run.txt:6:1: fault[dump]: Oops.
1
)");
  write("run.txt", dump);
  BOOST_TEST("\n" + run("{ compiler488 --against=source.488 run.txt; echo $?; } 2>&1 | grep -v '^ *[0-9]* |' | grep -v "
                        "-e 'needs word' -e ' = note'")
                        .out ==
             R"(
run.txt: error[limit]: it cannot be told whether this code is right: it needs a word that the dump lacks after 0 bytes of output, and the source halts after 1 byte of output
1
)");
}

BOOST_AUTO_TEST_CASE(a_dialect_may_name_the_form_of_the_code) {
  write("source.488", "{ write 1 }");
  write("asm", "PUSH 1\nPRINTI");
  write("dump", "memory[ 0 .. 1 ] = PUSH 1\nmemory[ 2 .. 2 ] = PRINTI\nmemory[ 3 .. 3 ] = HALT");
  run("compiler488 --emit=image -o image asm");
  for (const char* form : {"asm", "dump", "image"}) {
    BOOST_TEST(run(format("compiler488 --against=source.488 --dialect={0} {0}", form)).status == 0, form);
    BOOST_TEST(run(format("COMPILER488_DIALECT={0} compiler488 --against=source.488 {0}", form)).status == 0, form);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
