#include "tests/support/checks.h"
#include "tests/support/with_compilers.h"

// Stand-ins that say yes and no in many ways. Each must be read rightly, or else refused with a reason.

namespace c488::testing {

struct WithStyles : WithCompilers {
  WithStyles() {
    write("valid.488", "{ var error : integer  error := 1  while false do write \"Exception\", error }");
    write("syntax.488", "{ write * 1 }");
    write("semantic.488", "{ if 1 then write true }");
  }

  /// A checker that tells the samples and those three files apart, and runs one of three scripts.
  static std::string checker(const std::string& accepts, const std::string& onSyntax, const std::string& onSemantics) {
    return format(
        "if grep -qE '[+e] \\*|]' $1; then {}\nelif grep -qE 'n := true|if 1|[+] false' $1; then {}\nelse {}\nfi\n",
        onSyntax, onSemantics, accepts);
  }

  std::string verdicts(const std::string& command, const std::string& more = "") const {
    const ShellResult result = tryWhole(command, "--phase=checker valid.488 syntax.488 semantic.488 " + more);
    return result.err + result.out;
  }
};

BOOST_FIXTURE_TEST_SUITE(calibrations, WithStyles)

const std::string allPass = "named          3 passed, 0 failed\n3 passed, 0 failed\n";

BOOST_AUTO_TEST_CASE(each_way_of_saying_no_is_learnt) {
  const std::string syntaxError = "echo 'Error in line 1: Syntax error' >&2";
  for (const std::string& command : {
           checker(":", "exit 1", "exit 2"),
           checker("exit 1", syntaxError, "echo Error"),
           checker("echo OK", ":", ":"),
           checker("echo yes", "echo no", "echo no"),
           checker("cat $1", syntaxError, "cat $1; echo; echo \"Oops: $(cksum <$1)\""),
           checker(":", syntaxError, "echo 'TypeError: odd'"),
           checker(":", "exit 200", "exit 200"),
           checker(":", syntaxError,
                   R"(printf 'Traceback (most recent call last):\n  File "a.py", line 3\nException: odd')"),
           checker("echo 'Semantic errors:'", syntaxError, "echo 'Semantic errors:'; echo 'line 1: odd'"),
           "echo 'ERROR no logger is set up' >&2\n" + checker(":", syntaxError, "echo Error: odd"),
           checker("sed 's/^/line 1: /' $1", syntaxError, "echo Error: odd"),
           checker("grep -E 'function|while' $1 | sed 's/^/expected a type for /'", syntaxError, "echo Error: odd"),
           checker(":", syntaxError, "echo 'java.lang.RuntimeException: odd'"),
           checker(":", syntaxError, "echo \"java.lang.IllegalArgumentException: $(cksum <$1)\""),
       }) {
    const std::string report = verdicts(command);
    BOOST_TEST(report == allPass, command << "\n" << report);
  }
}

BOOST_AUTO_TEST_CASE(free_text_is_a_last_resort_and_is_owned_up_to) {
  const std::string command =
      "echo \"Finished in $(grep -c while $1) ms\"; grep -q while $1 && echo Finished the loop too\n" +
      checker(":", "echo Syntax error", "echo \"$(cksum <$1 | tr 0-9 a-j) is odd here\"");
  CHECK_CONTAINS(verdicts(command), "note: its reports have no mark to know them by");
  BOOST_TEST(verdicts(command).ends_with(allPass));
}

BOOST_AUTO_TEST_CASE(a_listing_may_have_chatter_before_and_after_it) {
  for (const char* command : {"echo Compiling $1; compiler488 --emit=asm $1 && echo Done.", "compiler488 -Dx $1"})
    BOOST_TEST(tryWhole(command, "--stage=output | tail -1").out == "5 passed, 0 failed\n", command);
  write("one.488", "{ write 1 }");
  CHECK_CONTAINS(tryCommand(R"(printf 'Go on\nPUSH 1\nPRINTY\nHALT')", "one.488").out, "its code cannot be loaded: ");
  CHECK_CONTAINS(tryCommand("echo '[java] memory[ 0 .. 0 ] = HALT'", "one.488").out, "take away any prefix");
  CHECK_CONTAINS(tryCommand("echo Error: no; echo HALT", "one.488").out, "type:     rejected");
}

BOOST_AUTO_TEST_CASE(a_crash_is_no_way_of_saying_no) {
  for (const char* crash : {"echo java.lang.NullPointerException", "echo java.lang.IllegalStateException: no owner",
                            "kill -SEGV $$", "exit 134"})
    CHECK_CONTAINS(verdicts(checker(":", "echo Syntax error", crash)), "FAIL semantic.488\n  type:     crashed");
  CHECK_CONTAINS(verdicts("grep -q while $1 && exit 3\n" + checker(":", "echo Error", "echo Error")),
                 "FAIL valid.488\n  type:     crashed\n  it crashed, with status 3");
}

BOOST_AUTO_TEST_CASE(a_death_on_every_semantic_error_is_one_cause) {
  CHECK_CONTAINS(tryWhole("compiler488 -X $1 2>&1 | grep error.syntax || compiler488 -X $1 2>/dev/null || exit 139",
                          "--phase=checker --stage=errors")
                     .out,
                 "type:     crashed, in 21 programs");
}

BOOST_AUTO_TEST_CASE(a_half_built_compiler_gets_its_stages) {
  const std::string noChecks = verdicts(checker("cat $1", "echo Syntax error", "cat $1"));
  CHECK_CONTAINS(noChecks, "note: it was not seen to reject any sample that has a semantic error");
  CHECK_CONTAINS(noChecks, "FAIL semantic.488\n  type:     accepted");
  const ShellResult early = tryWhole(
      "grep -qE 'var|\"' $1 && echo java.lang.UnsupportedOperationException && exit; compiler488 --emit=asm $1",
      "--stage=output,input");
  BOOST_TEST(early.status == 1);
  CHECK_CONTAINS(early.out, "output         1 passed, 4 failed\ninput          0 passed, 2 failed\n");
  CHECK_CONTAINS(early.out, "type:     crashed, in 6 programs");
  const ShellResult noCode = tryWhole("compiler488 -X $1", "--stage=input,errors");
  CHECK_CONTAINS(noCode.out, "note: no valid sample gave code or a run");
  CHECK_CONTAINS(noCode.out, "input          0 passed, 2 failed\nerrors         22 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(a_pattern_decides_where_the_guess_cannot) {
  const std::string command =
      checker("echo 'Error level: low'", "echo 'Error level: high'", "echo 'Error level: high'");
  CHECK_CONTAINS(verdicts(command), "rejected every valid program");
  BOOST_TEST(verdicts(command, "--rejects=high") == allPass);
  CHECK_CONTAINS(verdicts(command, "--rejects=middling"), "no line matched --rejects");
  for (const char* pattern : {"(", "a*"})
    CHECK_CONTAINS(verdicts(command, format("--rejects='{}'", pattern)), "--rejects takes a regular expression");
}

BOOST_AUTO_TEST_CASE(a_command_that_cannot_do_both_is_refused_with_its_words_and_advice) {
  for (const auto& [command, why, more] : std::initializer_list<std::array<std::string, 3>>{
           {"false", "seems never to read its file", "its status was 1, and it printed nothing"},
           {"echo HALT", "seems never to read its file", "passes on only $1"},
           {"echo java.io.FileNotFoundException", "crashes alike for every program", "it said: java.io.FileNotFound"},
           {"cksum <$1; kill -SEGV $$", "crashed on the simplest valid program", "try the command by hand"},
           {"compiler488 --dialect=w2013 $1", "rejected every valid program", "check that its language is w2016"},
           {"cat $1", "cannot be seen to reject any invalid program", "try --rejects=REGEX"},
           {checker(":", "exit 139", "exit 139"), "crashed on an invalid program, and rejected none", "4 + * 2"},
           {checker(":", "yes Syntax error", ":"), "it printed without end", "recovery from an error loops"},
           {"./nothing", "cannot be run", "not found"},
           {"exit 126", "cannot be run", "executable"},
           {"echo 'sh: bad' >&2; exit 2", "cannot be run", "it said: sh: bad"},
           {"echo >>runs; sleep 100", "had to be stopped on the simplest programs", "longer --timeout"}}) {
    const bool hangs = contains(command, "sleep");
    const ShellResult result = tryWhole(command, hangs ? "--stage=errors --timeout=0.3" : "--stage=errors");
    BOOST_TEST(result.status == 2, command);
    BOOST_TEST(result.out == "", command);
    CHECK_CONTAINS(result.err, why);
    CHECK_CONTAINS(result.err, more);
  }
  BOOST_TEST(read("runs") == "\n\n");
}

/// As the course's machine does in 2016, with its own lines on standard error.
const std::string transcriptOf2016 = R"(compiler488 -X $1 || exit 0
echo 'memory[ 0 .. 0 ] = HALT'; echo 'Start Execution  pc = 0, msp = 1, mlp = 16383' >&2; printf '\t\n' >&2
compiler488 $1; printf '\nEnd Execution.\n' >&2; echo 'End of Execution')";

BOOST_AUTO_TEST_CASE(a_transcript_keeps_its_order_across_both_streams) {
  BOOST_TEST(tryWhole(transcriptOf2016, "--stage=output,input | tail -1").out == "7 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(chatter_on_standard_error_spoils_no_code) {
  for (const char* form : {"asm", "image"}) {
    const std::string command = format(
        "compiler488 --emit={} $1 >$1.code || exit; head -c 50 $1.code; grep read $1 >&2; tail -c +51 $1.code", form);
    BOOST_TEST(tryWhole(command, "--stage=input | tail -1").out == "2 passed, 0 failed\n", form);
  }
  const std::string traced = R"(compiler488 -X $1 || exit 0
printf 'Start Execution  pc = 0, msp = 1, mlp = 8191\n\t\n'; echo step >&2; compiler488 $1; printf '\nEnd Execution.\n')";
  BOOST_TEST(tryWhole(traced, "--stage=input | tail -1").out == "2 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(a_dialect_without_phrases_is_calibrated_on_the_named_files) {
  write("plain.txt", "{ write 1 }");
  const std::string variant = C488_BINARY_DIR "/tests/variant --dialect=misused ";
  BOOST_TEST(run(variant + "--test-compiler='" + variant + "--emit=image {}' plain.txt").status == 0);
  CHECK_CONTAINS(run(variant + "--test-compiler='true {}' plain.txt").err, "never to read its file");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
