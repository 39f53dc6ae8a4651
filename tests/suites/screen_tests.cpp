#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <future>

#include "tests/support/checks.h"
#include "tests/support/pseudo_terminal.h"
#include "tests/support/shell.h"

// What appears only on a terminal: progress, completion and history.

namespace c488::testing {

/// A scratch folder, and a terminal for its commands.
class WithScreen : public Shell {
 public:
  /// What the command shows, with `~` where it rubs out the line. Each of `lines` is typed at a new prompt.
  std::string shownBy(const std::string& command, const std::vector<std::string>& lines = {}) const {
    const auto running = std::async(std::launch::async, [&] {
      run(format("{{ TERM=dumb {0} <{1}; printf @; }} >{1} 2>&1", command, terminal_.path));
    });
    std::string shown;
    auto line = lines.begin();
    char byte = 0;
    for (pollfd wanted{terminal_.outside.number(), POLLIN, 0};
         ::poll(&wanted, 1, 60'000) == 1 && ::read(terminal_.outside.number(), &byte, 1) == 1 && byte != '@';) {
      if (byte != '\r') shown += byte;
      if (shown.ends_with("\x1B[K")) shown.replace(shown.size() - 3, 3, "~");
      // After a list of completions the prompt is only drawn again.
      if (shown.ends_with("\n(488) ") && !shown.ends_with("  \n(488) ") && line != lines.end()) type(*line++);
    }
    return shown;
  }

 private:
  void type(const std::string& keys) const {
    // The prompt comes a moment before the editor takes over, and until then the terminal would eat control keys.
    for (termios modes{}; ::tcgetattr(terminal_.inside.number(), &modes) == 0 && (modes.c_lflag & ICANON) != 0;)
      ::poll(nullptr, 0, 1);
    writeAll(terminal_.outside.number(), terminal_.path, keys);
  }

  PseudoTerminal terminal_;
};

BOOST_FIXTURE_TEST_SUITE(terminal_screen, WithScreen)

BOOST_AUTO_TEST_CASE(marking_counts_programs_and_makes_room_for_each_report) {
  write("a.488", "{ write 1 } % expect: 2");
  write("b.488", "{ write 1 } % expect: 1");
  BOOST_TEST(
      shownBy("compiler488 --check --jobs=1 a.488 b.488") ==
      "~checked 1 of 2~FAIL a.488\n  output line 1: expected \"2\", got \"1\"\n~checked 2 of 2~1 passed, 1 failed\n");
  write("cases/x.out", "1");
  write("cases/y.out", "1");
  BOOST_TEST(shownBy("compiler488 --check --jobs=1 --cases=cases b.488") ==
             "~checked 0 of 1~checked 1 of 1~PASS b.488: 2 of 2 cases\n~1 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(testing_a_compiler_counts_the_programs_of_a_stage) {
  BOOST_TEST(
      shownBy("compiler488 --dialect=w2016 --test-compiler='compiler488 --emit=asm {}' --jobs=1 --stage=input") ==
      "~calibrating~input~input: 1 of 2~input: 2 of 2~input          2 passed, 0 failed\n~2 passed, 0 failed\n");
}

BOOST_AUTO_TEST_CASE(no_progress_goes_to_a_file) {
  write("a.488", "{ write 1 } % expect: 1");
  BOOST_TEST(run("compiler488 --check a.488").err.empty());
}

BOOST_AUTO_TEST_CASE(the_debugger_completes_commands_topics_and_names) {
  write("a.488",
        "{ var total, totem : integer\n  procedure show { write total }\n  total := 7\n  totem := 8\n  show }");
  const std::string shown =
      shownBy("compiler488 --debug a.488", {"ne\t\r", "\r", "p 1+t\ta\t\r", "p tot\te\t\r", "info reg\t\r", "i ar\t\r",
                                            "help unt\t\r", "b sh\t\r", "p zz\t\r", "c\r", "c\r", "q\r"});
  for (const char* part : {"=>   4 ", "=>   5 ", "\n1+total = 8\n", "\ntotal  totem  \n", "\ntotem = 8\n",
                           "\npc = ", "\nThere are no parameters.\n", "\nuntil [WHERE]", "\nBreakpoint 1 at line 2\n",
                           "no variable `zz`", "The program has ended.\n"})
    CHECK_CONTAINS(shown, part);
  write("a.asm", "PUSH 1\nsecond: POP");
  CHECK_CONTAINS(shownBy("compiler488 --debug a.asm", {"b se\t\r", "q\r"}), "Breakpoint 1 at line 2");
}

BOOST_AUTO_TEST_CASE(ctrl_c_clears_a_line_and_the_history_skips_empty_ones) {
  write("a.488", "{ write 1 }");
  const std::string shown =
      shownBy("compiler488 --debug a.488", {"p 1\003p 20\r", "p 30\r", "\r", "\020\020 + 1\r", "\004"});
  CHECK_CONTAINS(shown, "\n20 = 20\n");
  CHECK_CONTAINS(shown, "\n30 = 30\n(488) \n30 = 30\n");
  CHECK_CONTAINS(shown, "\n20 + 1 = 21\n");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
