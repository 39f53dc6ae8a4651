#include "driver/system/shell_quoting.h"
#include "tests/support/checks.h"
#include "tests/support/only_on_linux.h"
#include "tests/support/with_compilers.h"

namespace c488::testing {

struct WithOneProgram : WithCompilers {
  WithOneProgram() { write("one.488", "{ write 1 }"); }

  /// Runs a script with job control, in which `tester` tries `sh command` and keeps its folder in `tmp`.
  std::string script(const std::string& text) const {
    return run("set -m; mkdir -p tmp; export TMPDIR=$PWD/tmp; tester() { exec compiler488 --dialect=w2016 "
               "--test-compiler='sh calibrated {}' \"$@\"; }\n"
               "await() { until [ -s $1 ]; do sleep 0.02; done; }\n"
               "state() { ps -o stat= -p $1 | cut -c1; }\n"
               "left() { ls tmp; for id in $(cat ids); do state $id | grep -qv Z && echo running && kill -9 $id; done; "
               "rm ids; }\n" +
               text)
        .out;
  }
};

BOOST_FIXTURE_TEST_SUITE(processes, WithOneProgram)

BOOST_AUTO_TEST_CASE(a_command_leaves_nothing_running) {
  write("command", "sleep 100 & echo $! >>ids; compiler488 --emit=asm $1");
  BOOST_TEST(script("(tester one.488) | tail -1; left") == "1 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(a_command_leaves_nothing_running_even_in_another_session, *onlyOnLinux()) {
  write("command",
        "perl -MPOSIX -e 'setsid; exec @ARGV' sh -c 'sleep 100 & echo $$ $! >ids; wait' & "
        "until [ -s ids ]; do sleep 0.02; done");
  BOOST_TEST(script("(tester one.488) >/dev/null; wc -w <ids | xargs; left") == "2\n");
}

BOOST_AUTO_TEST_CASE(a_signal_leaves_no_folder_and_no_process) {
  write("command", "sleep 100 & echo $$ $! >ids; wait");
  for (const auto& [signal, status] :
       {std::pair{"HUP", 129}, {"INT", 130}, {"QUIT", 131}, {"PIPE", 141}, {"TERM", 143}}) {
    BOOST_TEST(
        script(format(
            "ulimit -c 0; tester --timeout=0 one.488 >/dev/null & await ids; kill -{} -- -$!; wait $!; echo $?; left",
            signal)) == format("{}\n", status));
  }
  BOOST_TEST(
      script(
          "tester --timeout=0 one.488 & await ids; kill -HUP $!; sleep 0.005; kill -HUP $!; wait $!; echo $?; left") ==
      "129\n");
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_leaves_no_folder_and_no_process) {
  write("command", "echo $$ >>ids; until [ -s closed ]; do sleep 0.02; done");
  BOOST_TEST(script("(tester one.488) | { exec <&-; echo >closed; }; echo ${PIPESTATUS[0]}; left") == "141\n");
  // The first program fails, and is reported, while the second is still running.
  write("endless.488", "{ while true do { } }");
  BOOST_TEST(script("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; compiler488 --check --jobs=2 --timeout=0 "
                    "--max-steps=999999999999 one.488 "
                    "endless.488 >&4 & wait $!; echo $?; kill -9 -- -$! 2>/dev/null && echo running") == "141\n");
}

BOOST_AUTO_TEST_CASE(a_hang_up_ends_the_programs_that_are_being_checked) {
  write("endless.488", "{ while true do { } }");
  BOOST_TEST(
      script("compiler488 --check --jobs=2 --timeout=0 --max-steps=999999999999 one.488 endless.488 >out & await out; "
             "kill -HUP $!; wait $!; echo $?; kill -9 -- -$! 2>/dev/null && echo running") == "129\n");
}

BOOST_AUTO_TEST_CASE(an_ignored_sigchld_hides_no_ending) {
  CHECK_CONTAINS(run("trap '' CHLD; compiler488 --dialect=w2016 --test-compiler='./nothing {}' one.488").err,
                 "cannot be run");
}

BOOST_AUTO_TEST_CASE(a_path_comes_whole_through_any_quotes) {
  for (const std::string path : {"/tmp/plain-1.488", "/tmp/it's a \"$HOME\" `x` \\"}) {
    for (const std::string word :
         {"{}", "'{}'", "\"{}\"", "\"$(printf %s {})\"", "\"$(printf %s \"{}\")\"", "\"\"''{}"})
      BOOST_TEST(run(commandWithPath(format(R"(: \' "'" '"\'; printf %s, {0} {0})", word), path)).out ==
                     format("{0},{0},", path),
                 word);
  }
  BOOST_TEST(run(commandWithPath("sh -c \"printf %s '{}'\"", "/tmp/a")).out == "/tmp/a");
  BOOST_TEST(run("mkdir 'a b'; TMPDIR=\"$PWD/a b\" compiler488 --dialect=w2016 --test-compiler='compiler488 --emit=asm "
                 "\"{}\"' one.488")
                 .status == 0);
}

BOOST_AUTO_TEST_CASE(time_spent_suspended_is_not_counted) {
  // Three jobs are suspended side by side for longer than their timeouts, and than the alarm that comes after those.
  // A shell that is stopped just after a `vfork` waits for its stopped child, and shows as D (U on macOS) and not T.
  write("command", "echo $$ >ids; until [ -s woken ]; do sleep 0.02; done; compiler488 --emit=asm $1");
  write("reads.488", "{ var x : integer write 1, newline read x write x }");
  write("waits.488", "{ write 1 } % expect: 1");
  BOOST_TEST(
      script("mkfifo input late.488; exec 3<>input\n"
             "tester --timeout=3 one.488 >tested & await ids; kill -TSTP -- -$!; jobs=-$!\n"
             "compiler488 --timeout=3 reads.488 <input >ran & await ran; kill -TSTP $!; jobs+=\" -$!\"\n"
             "compiler488 --check --timeout=3 late.488 >checked & exec 4>late.488; kill -TSTP -- -$!; jobs+=\" -$!\"\n"
             "sleep 5.7; state $(cat ids) | tr DU TT; kill -CONT -- $jobs; sleep 0.1\n"
             "echo >woken; echo 2 >&3; cat waits.488 >&4; exec 4>&-\n"
             "for job in $jobs; do while kill -0 -- $job 2>/dev/null; do sleep 0.02; done; done\n"
             "for file in tested checked ran; do tail -1 $file; done") ==
      "T\n1 passed, 0 failed\n1 passed, 0 failed\n2");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
