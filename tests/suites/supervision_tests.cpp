#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {

struct WithEndlessPrograms : Shell {
  WithEndlessPrograms() {
    const std::string doubled = "declare fun {Twice N X} if N == 0 then X else {Twice N-1 X#X} end end ";
    write("endless/loop.488", "{ write \"started\", newline while true do { } }");
    write("endless/square.oz", "declare proc {P X} {P X*X} end {Browse kept} {Show started} {P 3}");
    write("endless/spin.oz", "declare proc {P} {P} end {Browse kept} {Show started} {P}");
    write("endless/show.oz", doubled + "{Show {Twice 80 a}}");
    write("endless/browse.oz", doubled + "{Show started} {Browse {Twice 80 a}}");
    write("endless/digits.oz", "{Show {Pow 2 400000000}}");
  }

  /// Starts the command, and goes on with `then` once it has printed `started`.
  std::string whenStarted(const std::string& command, const std::string& then) const {
    return run("set -m; : >out; " + command + " >out & until grep -q started out; do sleep 0.02; done; " + then).out;
  }
};

BOOST_FIXTURE_TEST_SUITE(supervision, WithEndlessPrograms)

BOOST_AUTO_TEST_CASE(a_timeout_ends_every_kind_of_run) {
  write("reads.488", "{ var x : integer read x }");
  write("fills.488", "{ procedure p { var a[9000000] : integer return } while true do p }");
  for (const std::string arguments :
       {"endless/loop.488", "--engine=reference endless/loop.488", "--engine=fast endless/loop.488",
        "-Tx endless/loop.488", "--compare-conventions endless/loop.488", "--word=32 fills.488", "endless/square.oz",
        "endless/spin.oz", "endless/show.oz", "endless/browse.oz", "endless/digits.oz", "--frames=json endless/spin.oz",
        "--view=page endless/square.oz", "reads.488 <>pipe", "--view=page reads.488 <>pipe"}) {
    const ShellResult result = run("mkfifo pipe 2>/dev/null; compiler488 --timeout=0.05 " + arguments + " >/dev/null");
    BOOST_TEST(result.status == 4, arguments);
    CHECK_CONTAINS(result.err, "fault[timeout]");
    CHECK_CONTAINS(result.err, "still running after 0.05 seconds; --timeout sets this limit");
  }
  BOOST_TEST(run("compiler488 --timeout=0.2 endless/square.oz endless/loop.488").out == "started\nkept\nstarted\n");
  CHECK_CONTAINS(run("compiler488 --timeout=soon reads.488").err, "a number of seconds");
}

BOOST_AUTO_TEST_CASE(a_timeout_ends_a_run_whose_output_nobody_reads) {
  BOOST_TEST(run("mkfifo pipe; compiler488 --timeout=0.05 endless/show.oz 1<>pipe").status == 4);
}

BOOST_AUTO_TEST_CASE(a_signal_prints_what_was_browsed) {
  for (const std::string program : {"spin", "square"}) {
    BOOST_TEST(whenStarted("compiler488 endless/" + program + ".oz", "kill -INT $!; wait $!; echo $?; cat out") ==
               "130\nstarted\nkept\n");
    BOOST_TEST(whenStarted("compiler488 endless/" + program + ".oz", "kill -TERM $!; wait $!; echo $?; cat out") ==
               "143\nstarted\nkept\n");
  }
  BOOST_TEST(whenStarted("compiler488 endless/loop.488", "kill -TERM $!; wait $!; echo $?") == "143\n");
}

BOOST_AUTO_TEST_CASE(a_second_ctrl_c_ends_the_process) {
  write("stuck.oz",
        "declare fun {Twice N X} if N == 0 then X else {Twice N-1 X#X} end end proc {P} {P} end {Browse {Twice 80 a}} "
        "{Show started} {P}");
  BOOST_TEST(run("set -m; mkfifo pipe; compiler488 stuck.oz >pipe & exec 3<pipe; read -u 3; kill -INT $!; read -u 3 -n "
                 "5; echo $REPLY; "
                 "bash -c 'sleep 0.1; kill -INT '$!; (trap '' INT; while kill -0 $! 2>/dev/null; do sleep 0.02; done); "
                 "echo ended")
                 .out == "(((((\nended\n");
}

BOOST_AUTO_TEST_CASE(an_interrupted_view_leaves_no_file) {
  write("reads.488", "{ var x : integer read x }");
  // The empty lines are more than a pipe holds, so the run has begun by the time that they are written.
  BOOST_TEST(run("mkdir pages; mkfifo pipe; compiler488 --view=pages/page reads.488 <>pipe & "
                 "yes '' | head -n 2000000 >pipe; kill $! $!; wait $!; echo $?; ls -A pages")
                 .out == "143\n");
}

BOOST_AUTO_TEST_CASE(a_folder_of_endless_programs_is_marked_whole) {
  write("endless/z.oz", "{Show a} {Delay 100} % expect: a");
  write("endless/expected.asm", "a: BR a % expect fault: timeout");
  const ShellResult result = run("compiler488 --check --timeout=0.2 --max-steps=99999999999 endless");
  BOOST_TEST(result.out.ends_with("\n2 passed, 6 failed\n"));
  BOOST_TEST(
      run("compiler488 --check --timeout=0.2 --max-steps=99999999999 endless | grep -c 'unexpected fault timeout'")
          .out == "6\n");
}

BOOST_AUTO_TEST_CASE(a_crash_loses_one_program_only) {
  // Both processes have started once their pipes are open. The one that remains is the stuck one.
  const std::string out =
      run("mkfifo stuck.488 fine.488; compiler488 --check --jobs=2 --junit=report stuck.488 fine.488 &\n"
          "exec 3>stuck.488; echo '{ write 1 } % expect: 1' >fine.488\n"
          "while [ $(pgrep -P $! | wc -l) -gt 1 ]; do sleep 0.02; done; kill -SEGV $(pgrep -P $!); wait")
          .out;
  CHECK_CONTAINS(out, "FAIL stuck.488\n  the process that ran it crashed or was killed, with ");
  BOOST_TEST(out.ends_with("\n1 passed, 1 failed\n"));
  CHECK_CONTAINS(read("report"), R"(tests="2" failures="1")");
}

BOOST_AUTO_TEST_CASE(results_come_as_they_are_final_and_outlive_ctrl_c) {
  write("started.488", "{ write 2 } % expect: 1");
  BOOST_TEST(whenStarted("compiler488 --check --timeout=0 --junit=report started.488 endless/square.oz",
                         "kill -INT $!; wait $!; echo $?; tail -1 out") == "130\n0 passed, 1 failed, 1 not checked\n");
  CHECK_CONTAINS(read("report"), R"(tests="2" failures="1" errors="0" skipped="1")");
  CHECK_CONTAINS(read("report"), "<skipped/>");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
