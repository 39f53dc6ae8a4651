#include <csignal>

#include "driver/inspect/debugger/timeline.h"
#include "tests/support/checks.h"
#include "tests/support/random_image.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(debugger, Shell)

struct Snapshot {
  explicit Snapshot(const Machine& machine)
      : registers(machine.registers),
        cells(machine.memory.cells(), machine.memory.cells() + machine.memory.size()),
        input(machine.input.position()) {
    for (Level level = 0; level < machine.shape.display; ++level) display.push_back(machine.display(level));
  }
  bool operator==(const Snapshot&) const = default;

  Registers registers;
  std::vector<Cell> cells;
  std::vector<Word> display;
  std::size_t input;
};

BOOST_AUTO_TEST_CASE(steps_back_restore_every_earlier_state) {
  const Compiled reading(
      "{ function f(n : integer) : integer { var x : integer read x if n = 0 then return with x return with x + f(n - "
      "1) } write f(5) }",
      {"--memory=300", "--display=4"});
  for (unsigned seed = 0; seed < seeds(300); ++seed) {
    RandomSource random(seed);
    Input input = Input::ofText("1 2\n3\n4 x");
    Output output = Output::discarding();
    Machine machine(seed % 10 == 0 ? reading.program().image : randomImage(random), input, output);
    Timeline timeline(machine);
    std::vector<Snapshot> past;
    for (int round = 0; round < 3; ++round) {
      for (int count = random.between(1, 200); count > 0 && machine.running(); --count) {
        past.emplace_back(machine);
        timeline.forward();
        if (machine.fault) past.pop_back();
      }
      for (auto count = round == 2 ? std::ssize(past) : std::ssize(past) / 2; count > 0; --count, past.pop_back()) {
        BOOST_TEST_REQUIRE(timeline.backward());
        BOOST_TEST_REQUIRE((Snapshot(machine) == past.back()), "seed " << seed);
      }
    }
    BOOST_TEST(!timeline.backward());
  }
}

BOOST_AUTO_TEST_CASE(the_history_is_bounded) {
  const Compiled endless("a: PUSH 1\nPUSH 100\nDUPN\nPUSH 100\nPOPN\nBR a");
  Input input = Input::ofText("");
  Output output = Output::discarding();
  Machine machine(endless.program().image, input, output);
  Timeline timeline(machine, 20000);
  for (int step = 0; step < 5000; ++step) timeline.forward();
  BOOST_TEST(timeline.bytes() <= 20000U);
  while (timeline.backward()) {
  }
  BOOST_TEST(machine.registers.steps > 4000);
  BOOST_TEST(machine.registers.steps < 4950);
}

BOOST_AUTO_TEST_CASE(a_history_that_just_fits_is_kept_whole) {
  const Compiled endless("a: BR a");
  const auto historyOfTwoSteps = [&](std::size_t maxBytes) {
    Input input = Input::ofText("");
    Output output = Output::discarding();
    Machine machine(endless.program().image, input, output);
    Timeline timeline(machine, maxBytes);
    timeline.forward();
    timeline.forward();
    return timeline.bytes();
  };
  const std::size_t whole = historyOfTwoSteps(SIZE_MAX);
  BOOST_TEST(historyOfTwoSteps(whole) == whole);
  BOOST_TEST(historyOfTwoSteps(whole - 1) < whole);
}

constexpr const char* sumProgram = R"({
  var total, a[2, 2] : integer
  function sum(n : integer) : integer {
    if n = 0 then return with 0
    { var total : integer
      total := sum(n - 1)
      return with total + n }
  }
  read total
  a[1, 2] := sum(total)
  total := a[2, 2]
}
)";

std::string session(const Shell& shell, std::string commands, const std::string& options = "") {
  std::replace(commands.begin(), commands.end(), ';', '\n');
  shell.write("commands", commands);
  shell.write("sum.488", sumProgram);
  shell.write("input", "2");
  const ShellResult result = shell.run("compiler488 --debug sum.488 <commands " + options);
  BOOST_TEST(result.status == 0);
  return result.out;
}

BOOST_AUTO_TEST_CASE(breaks_prints_and_traces_under_every_convention) {
  for (const Convention* convention : allConventions()) {
    const std::string out = session(
        *this, "b sum;c;c;bt;p n;p total;up;p n;p total;down;delete 1;fin;next;p total;b 11;c;p a;p a[1, total]",
        "-I input " + conventionOption(convention));
    BOOST_TEST(out.starts_with("main at line 9\n=>   9    read total\n"));
    CHECK_CONTAINS(out,
                   "#0  sum(n = 1) at line 4, called from line 6\n#1  sum(n = 2) at line 6, called from line 10\n#2  "
                   "main at line 10\nn = 1\ntotal = 2\n");
    CHECK_CONTAINS(out, "n = 2\ntotal = undefined\n");
    CHECK_CONTAINS(out, "Value returned: 1\n=>   7        return with total + n }\ntotal = 1\n");
    CHECK_CONTAINS(out, "a = [[undefined, 3], [undefined, undefined]]\na[1, 2] = 3\n");
  }
}

BOOST_AUTO_TEST_CASE(goes_back_from_a_fault_and_across_input) {
  const std::string out = session(*this, "c;2;back;p a[1,2];back;rc;p total;n;p total;watch a;c;rc;p a[1,2]");
  CHECK_CONTAINS(out, "fault[undefined]: `a[2, 2]` is read before it is set");
  CHECK_CONTAINS(out, "=>  11    total := a[2, 2]\na[1, 2] = 3\n");
  CHECK_CONTAINS(out,
                 "The history goes back no further.\nmain at line 9\n=>   9    read total\ntotal = undefined\n=>  10   "
                 " a[1, 2] := sum(total)\ntotal = 2\n");
  CHECK_CONTAINS(out, "Watchpoint 1: a[1, 2]\nOld value = undefined\nNew value = 3\n");
  BOOST_TEST(out.ends_with("a[1, 2] = undefined\n"));
}

BOOST_AUTO_TEST_CASE(explains_a_command_that_it_cannot_obey) {
  const std::string out = session(
      *this, "p nobody;p a[3, 1];p a[1];b 99;b nowhere;d 7;frame 4;finish;re;wat;s x;frobnicate;help;quit;p total");
  for (const char* part :
       {"no variable `nobody`", "3 is outside the bounds 1 .. 2", "takes 2 subscripts", "on or after line 99",
        "no routine named `nowhere`", "no breakpoint 7", "no frame 4", "outermost frame", "`re` could be",
        "`watch` needs more", "`x` is not a count", "no command `frobnicate`", "reverse-continue"}) {
    CHECK_CONTAINS(out, part);
  }
  BOOST_TEST(!contains(out, "total ="));
}

BOOST_AUTO_TEST_CASE(works_on_assembly_through_the_display) {
  const std::string out = run("printf 'b double\\nc\\nsi 4\\np 1:3\\ndisplay\\nfinish\\nbacki\\nlist' | compiler488 "
                              "--debug $ROOT/examples/double.asm")
                              .out;
  for (const char* part : {"double: PUSHMT", "1:3 = 21", "<- display[0], display[1]", "back:   PRINTI", ": BR"})
    CHECK_CONTAINS(out, part);
}

BOOST_AUTO_TEST_CASE(on_a_terminal_it_has_history_and_pauses_at_ctrl_c) {
  write("spin.488", "{ var x : integer\n x := 7\n while true do x := x }");
  // Each key waits for the text that shows that the debugger is ready for it.
  const std::string keys = R"sh(
    await() { until [ "$(grep -c -- "$1" screen)" -ge "$2" ]; do sleep 0.05; done; }
    await '(488)' 1; printf 'n\r'; await 'while true' 1; printf 'p x\r'; await 'x = 7' 1; printf '\033[A\r'; await 'x = 7' 2
    printf 'pri\tx + 1\r'; await 'x + 1 = 8' 1; printf 'dis\t'; await 'disable  disassemble  display' 1; printf '\025'
    printf 'c\r'; until grep -q Paused screen; do sleep 0.3; printf '\003'; sleep 0.1; done; printf 'q\r')sh";
  const ShellResult result = runOnTerminal("TERM=xterm compiler488 --debug spin.488", keys);
  BOOST_TEST(result.status == 0);
  CHECK_CONTAINS(result.out, "Paused.");
}

BOOST_AUTO_TEST_CASE(on_a_terminal_it_takes_any_character_in_any_locale) {
  write("halt.asm", "HALT");
  const std::string keys = R"sh(
    await() { until grep -q -- "$1" screen; do sleep 0.05; done; }
    await '(488)'; printf 'caf\303\251\303\251\177\r'; await 'command'; printf 'q\r')sh";
  for (const std::string locale : {"C.UTF-8", "C", "not_installed.UTF-8"}) {
    CHECK_CONTAINS(runOnTerminal("LC_ALL=" + locale + " TERM=xterm compiler488 --debug halt.asm", keys).out, "`café`");
  }
}

BOOST_AUTO_TEST_CASE(a_signal_at_the_prompt_leaves_the_terminal_as_it_was) {
  write("halt.asm", "HALT");
  write("session", R"sh(
    stty -echoctl; before=$(stty -g)
    isEditing() { stty -a | grep -q -- -icanon; }
    for signal in TERM HUP USR1; do
      compiler488 --debug halt.asm </dev/tty &
      until isEditing; do sleep 0.02; done
      kill -$signal $!; wait $!; echo "$signal $? $([ "$(stty -g)" = "$before" ] && echo restored)" >>results; stty "$before"
    done
    # After a suspension a shell resets the terminal, and the editor must take it again.
    compiler488 --debug halt.asm </dev/tty &
    until isEditing; do sleep 0.02; done
    kill -STOP $!; stty "$before"; kill -CONT $!
    until isEditing; do sleep 0.02; done
    kill $!; wait; echo resumed >>results)sh");
  runOnTerminal("TERM=xterm bash session");
  BOOST_TEST(read("results") ==
             format("TERM 143 restored\nHUP 129 restored\nUSR1 {} restored\nresumed\n", 128 + SIGUSR1));
}

struct WithALoop : Shell {
  WithALoop() {
    write("loop.488",
          "{ var i, sum, a[3] : integer  var odd : boolean\n"
          "  procedure add(n : integer, times : integer) { var t : integer\n"
          "    t := n * times  sum := sum + t }\n"
          "  i := 0  sum := 0  a[2] := 5  odd := false\n"
          "  while i < 9 do {\n"
          "    add(i, 1)\n"
          "    i := i + 1 }\n"
          "  write sum, newline }\n");
    write("reads.488", "{ var x : integer\n  read x\n  write 2 * x, newline }\n");
  }

  /// The commands are parted by `;`.
  std::string after(std::string commands, const std::string& arguments = "loop.488") const {
    std::replace(commands.begin(), commands.end(), ';', '\n');
    write("commands", commands + "\n");
    return run("compiler488 --debug " + arguments + " <commands").out;
  }
};

BOOST_FIXTURE_TEST_CASE(breakpoints_take_gdbs_habits, WithALoop) {
  for (const auto& [commands, expected] : std::initializer_list<std::pair<std::string, std::string>>{
           {"b 6 if i == 4 && !odd;c;p i;c", "i = 4\n36\n"},
           {"b add if n * 2 > 9 and a[n - 3] = 5;c;p n", "n = 5\n"},
           {"b 6 if a[1] = 0;c", "Breakpoint 1, whose condition cannot be tested: `a[1]` is undefined."},
           {"b 6 if i +;i b", "ends too soon.\nThere are no breakpoints"},
           {"tbreak 6;c;c", "add(i, 1)\n36\n"},
           {"b 6;c;c 3;p i", "i = 3\n"},
           {"b 6;b 7;disable 1;c;i b;enable;c", "1  break at line 6 (disabled)\n2  break at line 7\nBreakpoint 1\n"},
           {"b 6;condition 1 i > 7;c;p i", "i = 8\n"},
           {"tb 7;c;until;p i", "write sum, newline }\ni = 9\n"},
           {"until 7;p i", "i := i + 1 }\ni = 0\n"},
           {"watch sum if sum > 20;c", "Old value = 15\nNew value = 21\n"},
           {"watch sum;n 2;rc;rc;c",
            "no further.\nmain at line 4\n=>   4    i := 0  sum := 0  a[2] := 5  odd := false\nWatchpoint 1: sum\n"},
           {"c;run", "36\nThe program has ended.\n36\n"},
           {"b 6;c 5;run;p i", "i = 0\n"}})
    CHECK_CONTAINS(after(commands), expected);
}

BOOST_FIXTURE_TEST_CASE(values_are_read_and_changed, WithALoop) {
  for (const auto& [commands, expected] : std::initializer_list<std::pair<std::string, std::string>>{
           {"until 5;p -a[i + 2] * (1 + 2) % 4;p i = 0 or a[9] = 0", "% 4 = -3\ni = 0 or a[9] = 0 = true\n"},
           {"until 5;p 1 / i;p a + 1;p 99999 * 99999",
            "divides by zero.\n`a` is an array, so it needs a subscript here.\nThat is too large"},
           {"until 5;display i + 1;until 7;n", "i + 1 = 2\n"},
           {"until 5;set var i = 8;set var odd = 1;set i := 40000;c",
            "i = 8\n`odd` holds true or false.\n40000 does not fit a word.\n8\n"},
           {"until 5;set var i = 8;back;c", "36\n"},
           {"b add;c;info args;up;info args", "n = 0\ntimes = 1\nmain at line 6"},
           {"b add;c;disassemble", "% 3: t := n * times  sum := sum + t }\n=>"}}) {
    for (const std::string options : {"", "--audit --convention=split-frame "})
      CHECK_CONTAINS(after(commands, options + "loop.488"), expected);
  }
  CHECK_CONTAINS(after("until 8;rc;until 5;set var i = 8;c", "--audit loop.488"), "i = 8\n8\n");
}

BOOST_FIXTURE_TEST_CASE(input_can_be_typed_again_after_going_back, WithALoop) {
  CHECK_CONTAINS(after("n;4;back;c;21", "reads.488"), "\n42\n");
  CHECK_CONTAINS(after("n;4;back;c;21", "--audit reads.488"), "\n42\n");
  CHECK_CONTAINS(after("c;oops;back;c;21", "reads.488"), "\n42\n");
  CHECK_CONTAINS(after("n;4;back;n;p x", "reads.488"), "x = 4\n");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
