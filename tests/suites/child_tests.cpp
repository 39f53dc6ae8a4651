#include <unistd.h>

#include "driver/system/child.h"
#include "driver/system/output_files.h"
#include "driver/system/packing.h"
#include "driver/system/processes.h"
#include "driver/system/shell_quoting.h"
#include "tests/support/checks.h"

// A child process: the command that starts it, its life and death, and the bytes that it sends back.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(child_processes)

ProcessResult resultOf(Child& child) {
  while (!child.read()) {
    std::vector<pollfd> requests;
    child.addRequests(requests);
    ::poll(requests.data(), requests.size(), 10);
  }
  return child.finish();
}

void awaitOutput(Child& child) {
  while (!child.read() && child.bytes() == 0) ::poll(nullptr, 0, 1);
}

/// Longer than any test waits, but not for ever, in case one fails.
int linger() { return ::poll(nullptr, 0, 60'000); }

/// A pipe that every new process holds open, so its end shows that they have all gone.
class Lifeline {
 public:
  Lifeline() { BOOST_TEST_REQUIRE(::pipe(ends_.data()) == 0); }

  bool allHaveGone() const {
    ::close(ends_[1]);
    const Descriptor reader(ends_[0]);
    pollfd end{reader.number(), POLLIN, 0};
    return ::poll(&end, 1, 10'000) == 1;
  }

 private:
  std::array<int, 2> ends_{};
};

BOOST_AUTO_TEST_CASE(gives_its_status_and_all_that_it_wrote) {
  TimeoutClock clock;
  const std::string muchOutput(200'000, 'x');
  Child child(clock, [&](Child::Pipes pipes) {
    writeAll(pipes.output, "output", muchOutput);
    writeAll(pipes.errors, "errors", "!");
    return 7;
  });
  const ProcessResult result = resultOf(child);
  BOOST_TEST((result.ending == ProcessResult::Ending::Exited));
  BOOST_TEST(result.code == 7);
  BOOST_TEST((result.output == muchOutput));
  BOOST_TEST(result.errors == "!");
}

BOOST_AUTO_TEST_CASE(gives_the_signal_that_ended_it) {
  TimeoutClock clock;
  Child child(clock, [](Child::Pipes) { return std::raise(SIGTERM); });
  const ProcessResult result = resultOf(child);
  BOOST_TEST((result.ending == ProcessResult::Ending::Signalled));
  BOOST_TEST(result.code == SIGTERM);
}

BOOST_AUTO_TEST_CASE(takes_its_group_with_it_when_it_ends) {
  const Lifeline lifeline;
  TimeoutClock clock;
  Child child(clock, [](Child::Pipes) {
    ::setpgid(0, 0);
    return ::fork() == 0 ? linger() : 0;
  });
  BOOST_TEST(resultOf(child).code == 0);
  BOOST_TEST(lifeline.allHaveGone());
}

BOOST_AUTO_TEST_CASE(takes_its_group_with_it_when_it_is_stopped) {
  const Lifeline lifeline;
  TimeoutClock clock;
  Child child(clock, [](Child::Pipes pipes) {
    ::setpgid(0, 0);
    if (::fork() == 0) writeAll(pipes.errors, "errors", "started");
    return linger();
  });
  awaitOutput(child);
  const ProcessResult result = child.stop();
  BOOST_TEST((result.ending == ProcessResult::Ending::Overdue));
  BOOST_TEST(result.output + "|" + result.errors == "|started");
  BOOST_TEST(lifeline.allHaveGone());
}

BOOST_AUTO_TEST_CASE(is_woken_and_asked_to_end) {
  TimeoutClock clock;
  Child child(clock, [](Child::Pipes pipes) {
    writeAll(pipes.output, "output", "started");
    return std::raise(SIGSTOP) + linger();
  });
  awaitOutput(child);
  child.askToEnd();
  BOOST_TEST(resultOf(child).code == SIGTERM);
}

BOOST_AUTO_TEST_CASE(does_not_outlive_its_object_even_if_it_will_not_end) {
  const Lifeline lifeline;
  {
    TimeoutClock clock;
    Child child(clock, [](Child::Pipes pipes) {
      static_cast<void>(std::signal(SIGTERM, SIG_IGN));
      writeAll(pipes.output, "output", "started");
      for (;;) linger();
      return 0;
    });
    awaitOutput(child);
  }
  BOOST_TEST(lifeline.allHaveGone());
}

BOOST_AUTO_TEST_CASE(a_command_leads_a_group_of_its_own) {
  BOOST_TEST(runShell({.text = "kill -s 0 -- -$$", .inputFile = "/dev/null", .mostBytes = 100}).code == 0);
}

BOOST_AUTO_TEST_CASE(a_shell_that_cannot_start_gives_the_status_of_a_missing_command) {
  const std::string tooLong(std::size_t{8} << 20U, ':');
  BOOST_TEST(runShell({.text = tooLong, .inputFile = "/dev/null", .mostBytes = 100}).code == 127);
}

BOOST_AUTO_TEST_CASE(a_held_signal_waits_again_after_it_is_delivered) {
  const auto before = std::signal(SIGUSR1, [](int) {});
  const HeldSignals held{SIGUSR1};
  for (int round = 0; round < 2; ++round) {
    BOOST_TEST(!held.isAnyWaiting());
    BOOST_TEST(std::raise(SIGUSR1) == 0);
    BOOST_TEST(held.isAnyWaiting());
    held.deliver();
  }
  static_cast<void>(std::signal(SIGUSR1, before));
}

BOOST_AUTO_TEST_CASE(a_path_is_quoted_for_the_shell_unless_it_is_plain) {
  BOOST_TEST(commandWithPath("cat {} '{}'", "/a/B_1-2+3.488") == "cat /a/B_1-2+3.488 '/a/B_1-2+3.488'");
  for (const char sign : std::string(" \t\n\"$`\\;&|<>()*?[]#~!{}"))
    BOOST_TEST(commandWithPath("cat {}", format("a{}b", sign)) == format("cat 'a{}b'", sign));
  BOOST_TEST(commandWithPath("cat {}", "it's") == R"(cat 'it'\''s')");
}

BOOST_AUTO_TEST_CASE(the_commands_own_quotes_are_closed_around_a_path) {
  const std::string bare = "'a b'";
  const std::string inSingle = "''a b''";
  const std::string inDouble = R"("'a b'")";
  for (const auto& [before, path] : std::initializer_list<std::pair<std::string, std::string>>{{"'", inSingle},
                                                                                               {"\"", inDouble},
                                                                                               {"'x' ", bare},
                                                                                               {R"("x" )", bare},
                                                                                               {R"('")", inSingle},
                                                                                               {R"("')", inDouble},
                                                                                               {R"(\")", bare},
                                                                                               {R"(\\")", inDouble},
                                                                                               {R"("\")", inDouble},
                                                                                               {R"('\')", bare},
                                                                                               {R"("$()", bare},
                                                                                               {R"x("$(x))x", inDouble},
                                                                                               {R"("()", inDouble},
                                                                                               {R"("\$()", inDouble},
                                                                                               {R"x("$( (x) )x", bare},
                                                                                               {"'$(", inSingle},
                                                                                               {"\"`", bare},
                                                                                               {"\"`x`", inDouble},
                                                                                               {"'`", inSingle}})
    BOOST_TEST(commandWithPath(before + "{}", "a b") == before + path);
}

BOOST_AUTO_TEST_CASE(packed_values_come_back_whole_or_not_at_all) {
  const std::vector<std::string> lines{"", std::string("a\0\xFF", 3)};
  const std::string bytes = pack(lines, 2.5, true);
  std::vector<std::string> linesBack{"stale"};
  double number = 0;
  bool flag = false;
  unpack(bytes, linesBack, number, flag);
  BOOST_TEST(linesBack == lines);
  BOOST_TEST(number == 2.5);
  BOOST_TEST(flag);
  for (std::size_t length = 0; length < bytes.size(); ++length)
    BOOST_CHECK_THROW(unpack(bytes.substr(0, length), linesBack, number, flag), std::runtime_error);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
