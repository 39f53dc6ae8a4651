#include "tests/support/with_sessions.h"

// What a user of gdb types without thinking: `x`, formats, `bt full`, `clear`, `rwatch` and the like.

namespace c488::testing {

/// A person at a terminal, who types these lines and then presses Tab after `unfinished`.
class Typist final : public Console {
 public:
  explicit Typist(std::vector<std::string> lines, std::string unfinished = {})
      : lines_(std::move(lines)), unfinished_(std::move(unfinished)) {}

  /// All that the debugger says.
  std::string debug(const std::string& text, const DebugSettings& settings = {}) {
    const Compiled compiled(text);
    c488::debug(compiled.program(), *compiled.source, settings, nullptr, *this);
    flush();
    return said_;
  }

  Output& screen() override { return screen_; }
  Output& programOutput() override { return screen_; }
  void flush() override { screen_.flush(); }
  std::optional<std::string> readLine(const std::string& /*prompt*/) override {
    if (next_ < lines_.size()) return lines_[next_++];
    for (const std::string_view word : completer(unfinished_)) offered += format("{} ", word);
    return std::nullopt;
  }
  bool isInteractive() const override { return true; }
  bool takeInterrupt() override { return pressesCtrlC; }

  bool pressesCtrlC = false;
  std::string offered;

 private:
  std::vector<std::string> lines_;
  std::size_t next_ = 0;
  std::string unfinished_;
  std::string said_;
  Output screen_ = Output::into(said_);
};

struct WithHabits : WithSessions {
  WithHabits() {
    write("sums.488", sums);
    write("calls.asm", calls);
    run("mkdir my-if; cp sums.488 my-if; compiler488 --emit=image -o calls.img calls.asm");
  }
};

BOOST_FIXTURE_TEST_SUITE(debugger_habits, WithHabits)

BOOST_AUTO_TEST_CASE(x_shows_words_and_goes_on_from_the_last) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) x
`x` needs an address to start from, as in x/8d $msp - 8.
(488) until 21
=>  21    write total, newline
(488) x/8d $msp-8
     231:    undefined            5    undefined    undefined
     235:            6    undefined            1            1
(488) x/2 &total
     226:           20            4
(488) x
     228:    undefined    undefined
(488)
(488) x/x
     230:    undefined
(488) x row
     234:    undefined
(488) x/3dw &grid[1, -1]
     231:    undefined            5    undefined
(488) x /2t &0:0
     226:            10100              100
(488) x/c&i
     227:     4 '\004'
(488) x/u 0xe2
     226:           20
(488) x/o total
      20:           01
(488) x/4d 32765
   32765:    undefined    undefined
Memory ends at address 32766.
(488) x
Memory ends at address 32766.
(488) x -1
There is no address -1: memory runs from 0 to 32766.
(488) x 32767
There is no address 32767: memory runs from 0 to 32766.
(488) x row[2]
`row[2]` is undefined.
(488) x &1
Only a variable, an element or a word has an address.
(488) x nobody
There is no variable `nobody` in scope here.
(488) x/0d 0
`x` takes a count from 1 to 10000.
(488) x/10001d 0
`x` takes a count from 1 to 10000.
(488) x/4z 0
`/4z` is not a format. The letters are d, u, x, o, t, c and i.
(488) x/dx 0
`/dx` is not a format. The letters are d, u, x, o, t, c and i.
(488) x/-4d 0
A count cannot be negative. Start further down, as in x/8d $msp - 8.
(488) x/ 0
`/` is not a format. The letters are d, u, x, o, t, c and i.
(488) x/4xb 0
Each address holds one word, so the only size is `w`.
(488) x/d 226
     226:           20
)");
}

BOOST_AUTO_TEST_CASE(x_shows_instructions_as_memory_has_them) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) x/3i $pc
=>   120: ADDR 0 0   % address of total
     123: PUSH 0
     125: STORE
(488) x
     126: ADDR 0 11   % address of done
     129: PUSH 0
     131: STORE
(488) x/2i fill
      90: PUSHMT
      91: PUSH 3
(488) x &total
     226: undefined, not an instruction
(488) set var *120 = 99
*120 = 99
(488) x/i 120
=>   120: 99, not an instruction
)");
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) x/2i inner
      32: PUSH 5
      34: POP
(488) display/i $pc
=>     0: PUSHMT
(488) si
=>   2          SETD 0
    pc 1: SETD 0
=>     1: SETD 0
(488) display/i
A format needs an expression, as in display/i $pc.
(488) x/2d 1
       1:            6            0
)");
}

BOOST_AUTO_TEST_CASE(print_and_display_take_formats) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) until 21
=>  21    write total, newline
(488) p/x total
total = 0x14
(488) p /o total
total = 024
(488) p/t total
total = 10100
(488) p/d done
done = 1
(488) p/x row
row = [undefined, 0x6, undefined]
(488) p/t grid
grid = [[undefined, undefined, undefined], [undefined, 101, undefined]]
(488) p/x -1
-1 = 0xffff
(488) p/u -2
-2 = 65534
(488) p/o 0
0 = 0
(488) p/t -32767 - 1
-32767 - 1 = 1000000000000000
(488) p/x -40000
-40000 = 0xffff63c0
(488) p/x 100000
100000 = 0x186a0
(488) p/c 65
65 = 65 'A'
(488) p/c 10
10 = 10 '\n'
(488) p/c 39
39 = 39 '\''
(488) p/c 200
200 = 200 '\310'
(488) p/c 321
321 = 321 'A'
(488) p/x$pc
$pc = 0xd9
(488) p &row[3] - &total
&row[3] - &total = 9
(488) p 0x7FFF
0x7FFF = 32767
(488) p 0x100000000
That is too large for any word.
(488) p 0xg
There is no variable `0xg` in scope here.
(488) p/x
The expression ends too soon.
(488) p/i total
A count and the format `i` are for `x`, as in x/5i $pc.
(488) p/2x total
A count and the format `i` are for `x`, as in x/5i $pc.
(488) p/s total
`/s` is not a format. The letters are d, u, x, o, t, c and i.
(488) display/x total
total = 0x14
(488) back
=>  20      done := i }
total = 0x14
)");
  checkSession("compiler488 --debug --word=32 sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) p/x -1
-1 = 0xffffffff
(488) p/u -2
-2 = 4294967294
(488) p/x total
total = undefined
(488) set var total = -1
total = -1
(488) x/t &total
     226: 11111111111111111111111111111111
)");
}

BOOST_AUTO_TEST_CASE(a_backtrace_takes_a_count_and_shows_variables) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) b 5 if n = 0 and i = 2
Breakpoint 1 at line 5
(488) c
Breakpoint 1
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) bt 2
#0  sum(n = 0, twice = true) at line 5, called from line 6
#1  sum(n = 1, twice = true) at line 6, called from line 6
... 2 more calls ...
(488) bt -1
... 3 more calls ...
#3  main at line 15
(488) where 4
#0  sum(n = 0, twice = true) at line 5, called from line 6
#1  sum(n = 1, twice = true) at line 6, called from line 6
#2  sum(n = 2, twice = true) at line 6, called from line 15
#3  main at line 15
(488) bt -99
#0  sum(n = 0, twice = true) at line 5, called from line 6
#1  sum(n = 1, twice = true) at line 6, called from line 6
#2  sum(n = 2, twice = true) at line 6, called from line 15
#3  main at line 15
(488) bt 0
... 4 more calls ...
(488) bt full 1
#0  sum(n = 0, twice = true) at line 5, called from line 6
        n = 0
        twice = true
        rest = undefined
... 3 more calls ...
(488) bt -2 full
... 2 more calls ...
#2  sum(n = 2, twice = true) at line 6, called from line 15
        n = 2
        twice = true
        rest = undefined
#3  main at line 15
        total = 1
        i = 2
        grid = [[undefined, undefined, undefined], [undefined, undefined, undefined]]
        row = [undefined, undefined, undefined]
        done = false
(488) up
sum(n = 1, twice = true) at line 6, called from line 6
=>   6      rest := sum(n - 1, twice)
(488) where full
#0  sum(n = 0, twice = true) at line 5, called from line 6
        n = 0
        twice = true
        rest = undefined
#1  sum(n = 1, twice = true) at line 6, called from line 6
        n = 1
        twice = true
        rest = undefined
#2  sum(n = 2, twice = true) at line 6, called from line 15
        n = 2
        twice = true
        rest = undefined
#3  main at line 15
        total = 1
        i = 2
        grid = [[undefined, undefined, undefined], [undefined, undefined, undefined]]
        row = [undefined, undefined, undefined]
        done = false
(488) p n
n = 1
(488) bt 1 2
`backtrace` takes `full` and one count, not `2`.
(488) bt all
`backtrace` takes `full` and one count, not `all`.
)");
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) until inner
=>  20  inner:  PUSH 5
(488) bt 1
#0  inner at address 32, line 20
... 2 more calls ...
        display  [0] = 37  [1] = 40
(488) bt -2
... 1 more call ...
#1  outer at address 28, line 16
#2  main at address 12, line 7
        display  [0] = 37  [1] = 40
(488) bt full
This code has no names, so `full` has no variables to show. `display` shows the stack.
)");
}

BOOST_AUTO_TEST_CASE(info_frame_says_where_each_part_is) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) b 5 if n = 0
Breakpoint 1 at line 5
(488) c
Breakpoint 1
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) info frame
#0  sum(n = 0, twice = true) at line 5, called from line 6
    pc = 22, level 1, base 248, words 248 to 253
    called from address 68, by the frame at 241
    result in word 248
    return address in word 249
    saved display[1] in word 250
    n in word 251
    twice in word 252
    rest in word 253
(488) up
sum(n = 1, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
(488) i f
#1  sum(n = 1, twice = true) at line 6, called from line 15
    pc = 68, level 1, base 241, words 241 to 247
    called from address 181, by the frame at 226
    caller of the frame at 248
    result in word 241
    return address in word 242
    saved display[1] in word 243
    n in word 244
    twice in word 245
    rest in word 246
(488) up
main at line 15
=>  15      total := total + sum(i, true)
(488) i f
#2  main at line 15
    pc = 181, level 0, base 226, words 226 to 240
    caller of the frame at 241
    total in word 226
    i in word 227
    grid in words 228 to 233
    row in words 234 to 236
    done in word 237
    i in word 238
)");
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) i f
#0  main at address 0, line 1
    pc = 0, no words
(488) until inner
=>  20  inner:  PUSH 5
(488) i f
#0  inner at address 32, line 20
    pc = 32, word 42
    called from address 28
    return address in word 42
(488) fin
=>  17  again:  POP
(488) i f
#0  outer at address 29, line 17
    pc = 29, level 1, words 39 to 41
    called from address 12
    return address in word 39
)");
}

BOOST_AUTO_TEST_CASE(nexti_goes_over_calls_in_both_directions) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) until 15
=>  15      total := total + sum(i, true)
(488) ni 12
=>  15      total := total + sum(i, true)
    pc 183: STORE
(488) ni
=>  13    while i < 4 do {
    pc 184: PUSH 138
(488) ni
=>  13    while i < 4 do {
    pc 186: BR
(488) rni
=>  13    while i < 4 do {
    pc 184: PUSH 138
(488) rni 2
=>  15      total := total + sum(i, true)
    pc 182: ADD
(488) b sum
Breakpoint 1 at line 5
(488) ni 9
=>  13    while i < 4 do {
    pc 147: BF
(488) ni x
`x` is not a count.
)");
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) ni 7
=>   7          BR outer
    pc 12: BR
(488) ni
=>   8  back:   PUSH 1
    pc 13: PUSH 1
(488) rni
=>   7          BR outer
    pc 12: BR
(488) si
=>  11  outer:  PUSHMT
    pc 18: PUSHMT
(488) nexti 7
=>  17  again:  POP
    pc 29: POP
)");
}

BOOST_AUTO_TEST_CASE(clear_removes_the_breakpoints_at_a_place) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) clear
There is no breakpoint here.
(488) b
Breakpoint 1 at line 10
(488) b *126
Breakpoint 2 at line 10
(488) b 11
Breakpoint 3 at line 12
(488) b sum
Breakpoint 4 at line 5
(488) tb 5
Temporary breakpoint 5 at line 5
(488) b 14
Breakpoint 6 at line 14
(488) wa total
Watchpoint 7: total
(488) clear
Deleted breakpoints 1 and 2.
(488) clear 11
Deleted breakpoint 3.
(488) clear 13
There is no breakpoint at 13.
(488) clear nowhere
There is no routine named `nowhere`.
(488) clear sums.488:sum
Deleted breakpoints 4 and 5.
(488) i b
6  break at line 14
7  watch total
(488) c
Watchpoint 7: total
Old value = undefined
New value = 0
main at line 10
=>  10    total := 0  done := false
(488) c
Breakpoint 6
main at line 14
=>  14      i := i + 1
(488) cl *226
There is no breakpoint at *226.
(488) clear
Deleted breakpoint 6.
(488) i b
7  watch total
)");
  checkSession("compiler488 --debug calls.img", R"(
    pc 0: PUSHMT
(488) b *18
Breakpoint 1 at address 18
(488) b *0
Breakpoint 2 at address 0
(488) clear
Deleted breakpoint 2.
(488) clear *18
Deleted breakpoint 1.
(488) clear *18
There is no breakpoint at *18.
)");
}

BOOST_AUTO_TEST_CASE(a_place_may_name_its_file) {
  checkSession("compiler488 --debug ./my-if/sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) b sums.488:14
Breakpoint 1 at line 14
(488) b my-if/sums.488:sum if n = 2
Breakpoint 2 at line 5
(488) tb ./my-if/sums.488:9
Temporary breakpoint 3 at line 9
(488) b ums.488:14
The program is in ./my-if/sums.488, not in `ums.488`.
(488) b other/sums.488:14
The program is in ./my-if/sums.488, not in `other/sums.488`.
(488) b sums.488:
`sums.488:` needs a line or a name after it.
(488) b sums.488:99
There is no statement on or after line 99.
(488) b *0:1
`0:1` is undefined.
(488) until sums.488:13
=>  13    while i < 4 do {
(488) l sums.488:27
    22  }
(488) l x.488:1
The program is in ./my-if/sums.488, not in `x.488`.
(488) disas x.488:fill
The program is in ./my-if/sums.488, not in `x.488`.
(488) i b
1  break at line 14
2  break at line 5 if n = 2
3  break at line 9 (once)
)");
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) b calls.asm:inner
Breakpoint 1 at line 20
(488) b calls.asm:8
Breakpoint 2 at line 8
)");
  checkSession("compiler488 --debug calls.img", R"(
    pc 0: PUSHMT
(488) b calls.img:3
This code has no source lines. Use *ADDRESS.
)");
}

BOOST_AUTO_TEST_CASE(rwatch_pauses_at_each_load_in_both_directions) {
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) rwatch total if i > 2
Read watchpoint 1: total
(488) rwatch row
Read watchpoint 2: row
(488) i b
1  rwatch total if i > 2
2  rwatch row
(488) c
Read watchpoint 1: total
Value = 4
main at line 15
=>  15      total := total + sum(i, true)
(488) x/i $pc - 1
     165: LOAD
(488) c
Read watchpoint 1: total
Value = 10
main at line 15
=>  15      total := total + sum(i, true)
(488) rc
Read watchpoint 1: total
Value = 10
main at line 15
=>  15      total := total + sum(i, true)
(488) x/i $pc
=>   165: LOAD
(488) rc
Read watchpoint 1: total
Value = 4
main at line 15
=>  15      total := total + sum(i, true)
(488) p i
i = 3
(488) rc
The history goes back no further.
main at line 10
=>  10    total := 0  done := false
(488) d
(488) until 7
sum(n = 1, twice = true) at line 7, called from line 15
=>   7      return with rest + n
(488) rwatch rest
Read watchpoint 3: rest
(488) c
Read watchpoint 3: rest
Value = 0
sum(n = 1, twice = true) at line 7, called from line 15
=>   7      return with rest + n
(488) c
Watchpoint 3 is deleted: `rest` has left the stack.
sum(n = popped, twice = popped) at line 7, called from line 15
=>   7      return with rest + n
(488) rwatch 1 + 1
`1 + 1` is not a variable, an element or a word.
)");
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) awatch total
Access watchpoint 1: total
(488) until 15
Access watchpoint 1: total
Old value = undefined
New value = 0
main at line 10
=>  10    total := 0  done := false
(488) c
Access watchpoint 1: total
Value = 0
main at line 15
=>  15      total := total + sum(i, true)
(488) c
Access watchpoint 1: total
Old value = 0
New value = 1
main at line 13
=>  13    while i < 4 do {
(488) set var total = 3
total = 3
(488) disable
(488) until 15
=>  15      total := total + sum(i, true)
(488) enable
(488) i b
1  awatch total
(488) c
Access watchpoint 1: total
Value = 3
main at line 15
=>  15      total := total + sum(i, true)
)");
}

BOOST_AUTO_TEST_CASE(calls_and_reads_are_followed_under_every_convention) {
  write("twice.488",
        "{ var a[3] : integer\n procedure p(n : integer) { write n + a[2] }\n a[2] := 5  a[2] := 5\n p(1) }");
  for (const Convention* convention : allConventions()) {
    const auto after = [&](const std::string& commands) {
      return run(format("printf '{}' | compiler488 --debug {} twice.488", commands, conventionOption(convention))).out;
    };
    BOOST_TEST(!contains(after(repeated("ni\\n", 60)), "=>   2"));
    CHECK_CONTAINS(after("b p\\nni 60"), "Breakpoint 1\np(n = 1) at line 2");
    CHECK_CONTAINS(after("rwatch a[1]\\nrwatch a[3]\\nc"), "a[3]\n6\nThe program has ended.\n");
    CHECK_CONTAINS(after("rwatch a\\nc\\nbt full"),
                   "Read watchpoint 1: a[2]\nValue = 5\np(n = 1) at line 2, called from line 4\n"
                   "=>   2   procedure p(n : integer) { write n + a[2] }\n"
                   "#0  p(n = 1) at line 2, called from line 4\n        n = 1\n"
                   "#1  main at line 4\n        a = [undefined, 5, undefined]\n");
    CHECK_CONTAINS(after("awatch a\\nc\\nc"), "Access watchpoint 1: a[2]\nValue = 5\nmain at line 4\n");
  }
}

BOOST_AUTO_TEST_CASE(rwatch_takes_a_word_of_assembly) {
  write("loads.asm", "PUSHMT\nSETD 0\nPUSH 7\nADDR 0 0\nLOAD\nPOP\nHALT");
  BOOST_TEST(run("printf 'si 3\\nrwatch 0:0\\nc\\nc' | compiler488 --debug loads.asm | tail -4").out ==
             "Read watchpoint 1: 0:0\nValue = 7\n=>   6  POP\nThe program has ended.\n");
}

BOOST_AUTO_TEST_CASE(at_a_terminal_an_empty_line_goes_on_with_x) {
  BOOST_TEST("\n" + Typist({"x/2d 0", "", "", "p/x 16", ""}).debug("PUSH 7\nPUSH 8\nPUSH 9") == R"(
=>   1  PUSH 7
       0:            4            7
       2:            4            8
       4:            4            9
16 = 0x10
16 = 0x10
)");
}

BOOST_AUTO_TEST_CASE(tab_offers_the_words_that_a_command_takes) {
  const auto offeredAfter = [](const std::string& before) {
    Typist typist({}, before);
    typist.debug("{ var v : integer v := 1 }");
    return typist.offered;
  };
  BOOST_TEST(offeredAfter("info ") == "locals args frame breakpoints registers ");
  BOOST_TEST(offeredAfter("bt ") == "full ");
  BOOST_TEST(offeredAfter("x/4d &") == "main v ");
  CHECK_CONTAINS(offeredAfter(""), " rwatch awatch condition delete clear ");
}

BOOST_AUTO_TEST_CASE(the_way_to_the_opening_step_shows_new_findings_and_heeds_ctrl_c) {
  const std::string spins = "PUSH 2\nBF a\na: PUSH 3\nBF b\nb: BR b";
  const DebugSettings settings{.auditing = Auditing::Always, .startAt = 5000, .remarkAtStart = "Here", .auditedTo = 3};
  const std::string said = Typist({}).debug(spins, settings);
  BOOST_TEST(!contains(said, "tests 2"));
  CHECK_CONTAINS(said, "tests 3");
  BOOST_TEST(said.ends_with("    pc 10: PUSH 10\nHere.\n"), said);

  Typist impatient({});
  impatient.pressesCtrlC = true;
  BOOST_TEST(impatient.debug("b: BR b", settings) ==
             "Paused.\n=>   1  b: BR b\n    pc 0: PUSH 0\nThis is 904 instructions short of where the debugger was to "
             "open.\n");
}

BOOST_AUTO_TEST_CASE(every_abbreviation_that_has_been_released_keeps_its_command) {
  const std::vector<std::pair<std::string, std::string>> released{{"break", "b"},
                                                                  {"tbreak", "tb"},
                                                                  {"watch", "wa"},
                                                                  {"condition", ""},
                                                                  {"delete", "d"},
                                                                  {"disable", ""},
                                                                  {"enable", ""},
                                                                  {"continue", "c"},
                                                                  {"run", "r"},
                                                                  {"start", ""},
                                                                  {"until", "advance"},
                                                                  {"step", "s"},
                                                                  {"next", "n"},
                                                                  {"stepi", "si"},
                                                                  {"finish", "fin"},
                                                                  {"back", "reverse-step"},
                                                                  {"backi", "reverse-stepi"},
                                                                  {"reverse-next", "rn"},
                                                                  {"reverse-continue", "rc"},
                                                                  {"print", "p"},
                                                                  {"set", ""},
                                                                  {"disassemble", "disas"},
                                                                  {"backtrace", "bt"},
                                                                  {"where", ""},
                                                                  {"frame", "f"},
                                                                  {"up", "u"},
                                                                  {"down", "do"},
                                                                  {"display", "disp"},
                                                                  {"undisplay", ""},
                                                                  {"info", "i"},
                                                                  {"list", "l"},
                                                                  {"help", "h"},
                                                                  {"quit", "q"}};
  // A word that only one name starts with, and over those, a name or a short name.
  std::map<std::string, std::string> meanings{{"cl", "clear"}, {"ni", "nexti"}, {"rw", "rwatch"}};
  for (const auto& command : released) {
    for (std::size_t length = 1; length < command.first.size(); ++length) {
      const std::string word = command.first.substr(0, length);
      const auto fits = [&](const auto& each) { return each.first.starts_with(word); };
      if (std::count_if(released.begin(), released.end(), fits) == 1) meanings[word] = command.first;
    }
  }
  for (const auto& [name, shortName] : released) meanings[name] = meanings[shortName.empty() ? name : shortName] = name;
  BOOST_TEST(meanings.at("nex") == "next");
  for (const auto& [word, name] : meanings) {
    const std::string said = Typist({"help " + word}).debug("HALT");
    BOOST_TEST(said.starts_with("=>   1  HALT\n" + name + " "), word << ": " << said);
  }
  CHECK_CONTAINS(Typist({"co"}).debug("HALT"), "`co` could be condition or continue.");
  CHECK_CONTAINS(Typist({"ba"}).debug("HALT"), "`ba` could be back, backi or backtrace.");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
