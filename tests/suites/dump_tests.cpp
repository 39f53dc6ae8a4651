#include "machine/transcript.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(dumps, Shell)

const std::string dumpedCells =
    "memory[ 0 .. 0 ] = not an instruction: 72memory[ 1 .. 2 ] = PUSH -7\nmemory[ 3 .. 3 ] = PRINTI    memory[ 4 .. 4 "
    "] = HALT\n";
const std::string plantedRun = "$ROOT/examples/planted/run.txt";

BOOST_AUTO_TEST_CASE(a_transcript_gives_code_registers_and_a_run) {
  const std::string text = "Warning: memory[ 9 ]\n\tat Main.java\n" + dumpedCells +
                           "\nStart Execution  pc = 1, msp = 5, mlp = 8191\n\t\n-7\n\nEnd Execution.\n  pc = 4, msp = "
                           "6, mlp = 8191\n\tmemory[5 .. 5] = 3\n";
  const Compiled compiled(text);
  BOOST_TEST(compiled.result.dialect == "dump");
  BOOST_TEST((compiled.program().image == Image{{WordSize::Bits16, 8192, 32}, 1, 5, 8191, {{0, {72, 4, -7, 25, 0}}}}));
  BOOST_TEST(recordedRun(text).value().output == "-7\n");
  BOOST_TEST((Compiled(compiled.listing()).program().image == compiled.program().image));
  BOOST_TEST((Compiled(dumpedCells + "Start Execution  pc = 1, msp = 5, mlp = 16383").program().image.shape ==
              MachineShape{WordSize::Bits16, 16384, 16}));
}

BOOST_AUTO_TEST_CASE(what_is_missing_from_a_transcript_is_named) {
  for (const auto& [text, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {dumpedCells, "warning[dump]: there is no `Start Execution` line"},
           {dumpedCells + "memory[ 9 .. 9 ] = HALT", "should go on at address 5, not 9"},
           {dumpedCells + "memory[ 5 .. 6 ] = PUSH", "this cell is damaged"},
           {dumpedCells + "Start Execution  pc = 1, msp = 9, mlp = 8191", "part of it is lost"},
           {"Start Execution  pc = 0, msp = 9, mlp = 8191", "run the compiler with -D x"},
           {dumpedCells + "Start Execution  pc = 8100, msp = 5, mlp = 8100",
            "fault[incomplete-dump]: the run needs word 8100"},
           {"memory[ 0 .. 1 ] = PUSH 8150 memory[ 2 .. 2 ] = LOAD\nStart Execution  pc = 0, msp = 3, mlp = 8100",
            "fault[incomplete-dump]"}}) {
    CHECK_CONTAINS(execute(text).report, cause);
  }
}

BOOST_AUTO_TEST_CASE(an_image_among_the_chatter_is_taken_in_place_of_the_dump) {
  BOOST_TEST(execute("Compiling\n488-image 1\nword 16\nmemory 8192\ndisplay 32\npc 8000\nmsp 5\nmlp 8000\n@8000 4 9 "
                     "25\n@8003 0\nBegin\n" +
                     dumpedCells)
                 .output == "9");
}

BOOST_AUTO_TEST_CASE(the_audit_finds_each_kind_once) {
  const std::string call = "PUSHMT/SETD 0/BR main/p: PUSHMT/SETD 1/";
  for (auto [code, findings] : std::initializer_list<std::pair<std::string, std::string>>{
           {"PUSHMT/SETD 0/a: ADDR 0 0/PUSH 1/STORE/BR a", "above-stack"},
           {"ADDR 1 5/PUSH 1/ADD/LOAD", "unset-display"},
           {"PUSH 2/BF a/a:", "not-boolean"},
           {"PUSHMT/PUSH 1/ADD/PRINTI", "prints-address"},
           {"PUSHMT/PUSHMT/SUB/PRINTI", ""},
           {"PUSH -1/POPN", "negative-count"},
           {call + "main: PUSH back/BR p/back:", "runs-into-caller"},
           {call + "HALT/main: PUSH back/BR p/back:", "runs-into-caller"},
           {call + "BR/main: PUSH back/BR p/back:", ""},
           {"PUSH 3/PUSH 4/ADD/BR/PUSH 0", "mid-instruction"},
           {"PUSH 1/PUSH 2/ADD", "unused-value"}}) {
    std::replace(code.begin(), code.end(), '/', '\n');
    write("code.asm", code);
    BOOST_TEST(run("compiler488 --audit --max-steps=99 code.asm 2>&1 | grep -oP '(?<=warning.)[a-z-]+' | xargs").out ==
                   findings + "\n",
               code);
    BOOST_TEST(!contains(run("compiler488 --max-steps=99 code.asm").err, "warning"));
  }
}

BOOST_AUTO_TEST_CASE(inferred_calls_serve_faults_frames_and_the_debugger) {
  write("fault.asm", "PUSH back\nBR outer\nback: HALT\nouter: PUSH 11\nBR inner\nBR\ninner: PUSH 1\nPUSH 0\nDIV");
  CHECK_CONTAINS(
      run("compiler488 fault.asm").err,
      "fault.asm:5:1: note: in inner, called from address 10\nfault.asm:2:1: note: in outer, called from address 4\n");
  const std::string frames = run("compiler488 --frames=json " + plantedRun).out;
  CHECK_CONTAINS(
      frames,
      R"({"event":"call","routine":"routine@6","level":1,"slots":[{"offset":0,"role":"return-address","name":null,"value":44},)");
  CHECK_CONTAINS(frames, R"({"event":"return","routine":"routine@6")");
  const std::string session = run("printf 'c\\nbt\\nrc\\nbt\\n' | compiler488 --debug " + plantedRun).out;
  CHECK_CONTAINS(session, "warning[above-stack]");
  CHECK_CONTAINS(session, "#0  routine@6 at address 23\n#1  main at address 43\n");
  CHECK_CONTAINS(session, "#0  main at address 0\n");
}

BOOST_AUTO_TEST_CASE(against_shows_the_first_difference_on_both_sides) {
  const ShellResult wrong = run("compiler488 --against=$ROOT/examples/planted/twice.488 " + plantedRun);
  BOOST_TEST(wrong.status == 1);
  for (const char* part :
       {"twice.488:5:5: error[differs]: this should make line 1 of the output \"42\"",
        "in twice(n = 21), called from here", "but PRINTI at address 27 makes line 1 of the output \"48\""})
    CHECK_CONTAINS(wrong.err, part);

  write("order.488",
        "{ function f : integer { var x : integer read x return with x } procedure p(a : integer, b : integer) { write "
        "a } p(f, f) }");
  write("more.asm", "READI\nPRINTI\nPUSH 1\nPUSH 0\nDIV");
  for (const Convention* convention : allConventions()) {
    BOOST_TEST(run("compiler488 --emit=image -o code " + conventionOption(convention) +
                   " order.488; echo 1 2 | compiler488 --against=order.488 code")
                   .status == 0);
  }
  CHECK_CONTAINS(run("echo 1 2 | compiler488 --against=order.488 more.asm").err, "but this code stops with a fault");
  BOOST_TEST(run("compiler488 --against=order.488 order.488").status == 2);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
