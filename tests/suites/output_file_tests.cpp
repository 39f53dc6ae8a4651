#include "tests/support/checks.h"
#include "tests/support/only_on_linux.h"
#include "tests/support/with_programs.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(output_files, WithPrograms)

BOOST_AUTO_TEST_CASE(a_full_disk_is_reported, *onlyOnLinux()) {
  for (const std::string command : {"hello.488 >/dev/full", "endless.488 -O /dev/full",
                                    "--emit=asm -o /dev/full hello.488", "--view=/dev/full show.oz"}) {
    const ShellResult result = run("compiler488 " + command);
    BOOST_TEST(result.status == 2);
    CHECK_CONTAINS(result.err, "No space left on device");
  }
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_not_reported) {
  for (const std::string start : {"", "trap '' PIPE; "}) {
    const ShellResult result = run(start + "compiler488 endless.488 | head -c 3");
    BOOST_TEST(result.out + result.err == "111");
  }
}

BOOST_AUTO_TEST_CASE(no_output_option_overwrites_a_source) {
  for (const std::string option : {"-O ", "-E ", "-U ", "-R ", "-S ", "--view=", "--emit=asm -o "}) {
    const ShellResult result =
        run(format("cp hello.488 prog; ln -sf prog link; compiler488 {0}link prog; compiler488 {0}prog <prog; "
                   "compiler488 {0}hello.488 prog; cmp prog hello.488 && compiler488 prog",
                   option));
    BOOST_TEST(result.out == "hello\n", option);
    CHECK_CONTAINS(result.err, "would overwrite the source file link");
  }
}

BOOST_AUTO_TEST_CASE(a_failure_leaves_an_existing_output_file_as_it_was) {
  for (const std::string option : {"-O ", "-Dax -U ", "--view=", "--emit=image -o "}) {
    BOOST_TEST(run("echo old >kept; compiler488 " + option + "kept broken.488; cat kept").out == "old\n", option);
  }
  BOOST_TEST(
      run("(ulimit -f 1; compiler488 --view=kept hello.488); cat kept; ls kept* *.part").out.ends_with("old\nkept\n"));
}

BOOST_AUTO_TEST_CASE(a_name_for_an_open_file_is_written_where_that_stands) {
  for (const std::string option : {"--emit=image -o ", "-O ", "--view="}) {
    for (const std::string target : {"/dev/stdout >>log", "/dev/fd/3 3>>log", "/dev/stderr 2>>log", "out >>log"}) {
      BOOST_TEST(run(format("ln -sf /dev/stdout out; echo first >log; compiler488 hello.488 {}{}"
                            "; grep -c . log >count; head -1 log; [ $(cat count) -gt 1 ] && echo more",
                            option, target))
                     .out.ends_with("first\nmore\n"),
                 option << target);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_replaced_file_keeps_its_mode_and_its_links_but_not_its_tail) {
  const std::string emit = "compiler488 --emit=image hello.488 -o ";
  BOOST_TEST(run("echo old >private; chmod 640 private; " + emit + "private; ls -l private | cut -c1-10").out ==
             "-rw-r-----\n");
  BOOST_TEST(run("mkdir in; ln -s ../made in/link; " + emit + "in/link; readlink in/link; compiler488 made").out ==
             "../made\nhello\n");
  BOOST_TEST(run("seq 9999 >long; " + emit + "long; compiler488 long").out == "hello\n");
  CHECK_CONTAINS(run("ln -s loop loop; " + emit + "loop").err, "loop: error[file]: cannot be written");
  BOOST_TEST(run(emit + std::string(255, 'n')).status == 0);
}

BOOST_AUTO_TEST_CASE(a_file_on_another_file_system_is_replaced_too, *onlyOnLinux()) {
  BOOST_TEST(
      run("f=$(mktemp /dev/shm/XXXXXX); seq 9999 >$f; compiler488 --emit=image hello.488 -o $f; compiler488 $f; rm $f")
          .out == "hello\n");
}

BOOST_AUTO_TEST_CASE(a_dash_or_an_option_is_never_a_file_name) {
  const ShellResult junit = run("compiler488 --check --junit=- show.oz");
  BOOST_TEST((junit.out.starts_with("<?xml") && junit.out.ends_with("</testsuites>\n")));
  CHECK_CONTAINS(junit.err, "0 passed, 1 failed");
  CHECK_CONTAINS(run("compiler488 -O --stats hello.488").err, "-O needs a value, but `--stats` follows it");
  BOOST_TEST(run("compiler488 --view -X hello.488").status == 2);
  BOOST_TEST(run("echo 5 | compiler488 -I - echo.488").out == "5");
  BOOST_TEST(run("ls -d -- -*").out == "");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
