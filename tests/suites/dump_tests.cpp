#include "driver/inspect/compare/likeness.h"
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
    BOOST_TEST(
        run("echo $(compiler488 --audit --max-steps=99 code.asm 2>&1 | grep -oE 'warning.[a-z-]+' | cut -c9-)").out ==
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

BOOST_AUTO_TEST_CASE(colours_odd_blanks_and_indents_hide_nothing) {
  const std::string text =
      dumpedCells + "Start Execution  pc = 1, msp = 5, mlp = 8191\n\t\n-7 !\nExecution Error -  Oh no\n";
  const auto replaced = [&](char byte, const std::string& with) {
    std::string changed;
    for (const char each : "\n" + text) changed += each == byte ? with : std::string(1, each);
    return changed;
  };
  for (const std::string& copy :
       {replaced(' ', "\u00A0"), replaced(' ', "\u2003"), replaced(' ', "\x1B[1;31m \x1B(B\x1B[m"),
        replaced('\n', "\x1B[0m\n\x1B[31m\x1B[K"), replaced('\n', "\n\u200B"), replaced('\n', "\n\x1B]0;title\a"),
        replaced('\n', "\n    "), std::string(text).insert(dumpedCells.size(), "Running...")}) {
    const Compiled compiled(copy);
    BOOST_TEST(compiled.codes() == "", copy);
    BOOST_TEST((compiled.program().image == Compiled(text).program().image), copy);
    const RecordedRun recorded = recordedRun(copy).value();
    BOOST_TEST(recorded.output + recorded.fault.value() == "-7 !Oh no", copy);
  }
  BOOST_TEST(recordedRun("Start Execution\n\t\na\u00A0b\nEnd Execution.").value().output == "a\u00A0b");
  BOOST_TEST(Compiled("\x1B[31m\x1B[1m\u00A0\n" + dumpedCells + "memory[ 9 .. 9 ] = HALT").codes() == "dump:4");
}

BOOST_AUTO_TEST_CASE(against_says_the_same_only_when_it_is_known) {
  struct Comparison {
    std::string source;
    std::string code;
    int status;
    std::string words;
  };
  const std::string recursion = "{ procedure p { write 1 p } p }";
  const std::string loop = "{ while true do write 1 }";
  const std::string printing = "a: PUSH 1\nPRINTI\n";
  for (const auto& [source, code, status, words] : std::initializer_list<Comparison>{
           {recursion, "a: BR a", 1, "but this code is still running, and has printed no more"},
           {recursion, "a: PUSH 1\nBR a", 1,
            "it runs out of stack after 0 bytes of output, and the source runs out of stack"},
           {loop, "a: BR a", 4, "cannot be told"},
           {loop, printing + "BR a", 4, "cannot be told"},
           {loop, printing, 1, "but this code halts"},
           {loop, "a: PUSH 2\nPRINTI\nBR a", 1, "but PRINTI at address 2"},
           {"{ while true do { } }", "PUSH 1\nPUSH 0\nDIV", 4, "it stops with a fault after 0 bytes"},
           {"{ write 1 }", printing + "b: BR b", 1, "but this code is still running"},
           {"{ write 1 / 0 }", dumpedCells + "Start Execution  pc = 8100, msp = 5, mlp = 8100", 1,
            "needs a word that the dump lacks"},
           {"{ procedure p { p } p }", "a: PUSH 1\nBR a", 0, "both end in a fault"}}) {
    write("source.488", source);
    write("code", code);
    const ShellResult result = run("compiler488 --max-steps=500000 --against=source.488 code");
    BOOST_TEST(result.status == status, source << " against " << code);
    BOOST_TEST(contains(result.out, "the same") == (status == 0), source << " against " << code);
    CHECK_CONTAINS(result.out + result.err, words);
  }
}

BOOST_AUTO_TEST_CASE(a_run_that_prints_more_than_is_kept_is_not_known_to_be_the_same) {
  const Compiled compiled("{ write 123 }");
  const auto keeping = [&](std::size_t bytes) {
    Input input = Input::ofText("");
    return runAndKeep(*compiled.result.program, *compiled.source, {.mostBytes = bytes}, input);
  };
  BOOST_TEST((likenessOf(keeping(3), keeping(3)) == Likeness::Same));
  BOOST_TEST((likenessOf(keeping(2), keeping(2)) == Likeness::Unknown));
}

BOOST_AUTO_TEST_CASE(a_prefix_on_every_line_is_named_as_the_trouble) {
  CHECK_CONTAINS(execute("[java] memory[ 0 .. 0 ] = HALT\n", {"--dialect=dump"}).report, "take away any prefix");
}

BOOST_AUTO_TEST_CASE(against_keeps_its_timeout_while_it_explains) {
  // The clock is read after a fixed amount of work. These 120,000 steps come to that only in the audited run.
  write("source.488", "{ write 1 }");
  write("slow.asm", "PUSH 20000\na: PUSH 1\nSUB\nDUP\nPUSH 0\nEQ\nBF a\nPRINTI");
  const ShellResult result = run("compiler488 --engine=fast --timeout=0.000001 --against=source.488 slow.asm");
  BOOST_TEST(result.status == 1);
  CHECK_CONTAINS(result.err, "but this code makes line 1 of the output \"0\"");
  CHECK_CONTAINS(result.err, "--timeout ended the search");
  BOOST_TEST(!contains(result.err, "but PRINTI"));
}

BOOST_AUTO_TEST_CASE(against_compiles_the_source_in_the_dialect_and_the_word_that_are_given) {
  write("big.488", "{ write 300 * 300 }");
  write("big.asm", ".bits 32\nPUSH 90000\nPRINTI");
  BOOST_TEST(run("compiler488 --against=big.488 big.asm").status == 0);
  write("digits.asm", "PUSH 9000\nPRINTI\nPUSH 0\nPRINTI");
  BOOST_TEST(run("compiler488 --emit=image -o code digits.asm; compiler488 --against=big.488 code").status == 1);
  for (const std::string options : {"--word=32", "--word=32 --dialect=w2016", "--word=32 --dialect=image"}) {
    const ShellResult result = run("compiler488 --against=big.488 code " + options);
    BOOST_TEST(result.status == 0, options);
    BOOST_TEST(result.err == "");
  }
  CHECK_CONTAINS(run("compiler488 --word=32 --dialect=w2015 --against=big.488 code").err, "big.488:1:1: error[syntax]");
  CHECK_CONTAINS(run("COMPILER488_DIALECT=w2015 compiler488 --against=big.488 code").err, "big.488:1:1: error[syntax]");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
