#include "tests/support/with_sessions.h"

// Whole sessions of the debugger, to the letter. `debugger` checks what its commands do.

namespace c488::testing {

BOOST_FIXTURE_TEST_SUITE(debugger_sessions, WithSessions)

BOOST_AUTO_TEST_CASE(steps_go_into_calls_and_over_them_in_both_directions) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) s
=>  10    total := 0  done := false
(488) s 0
=>  10    total := 0  done := false
(488) n 4
=>  15      total := total + sum(i, true)
(488) s
sum(n = 1, twice = true) at line 5, called from line 15
=>   5      if n = 0 then return with 0
(488) s
=>   6      rest := sum(n - 1, twice)
(488) s
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) s
=>   5      if n = 0 then return with 0
(488) s
sum(n = 1, twice = true) at line 7, called from line 15
=>   7      return with rest + n
(488) n
main at line 13
=>  13    while i < 4 do {
(488) n
=>  14      i := i + 1
(488) back
=>  13    while i < 4 do {
(488) back 2
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) rn
=>   5      if n = 0 then return with 0
(488) rn
sum(n = 1, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
(488) rn 2
main at line 15
=>  15      total := total + sum(i, true)
(488) rn 50
The history goes back no further.
main at line 10
=>  10    total := 0  done := false
(488) si
=>  10    total := 0  done := false
    pc 123: PUSH 0
(488) si 2
=>  10    total := 0  done := false
    pc 126: ADDR 0 11   % address of done
(488) backi
=>  10    total := 0  done := false
    pc 125: STORE
(488) s
=>  10    total := 0  done := false
(488) backi 99
The history goes back no further.
main at line 1
=>   1  { var total, i, grid[0 .. 1, -1 .. 1], row[2 .. 4] : integer
    pc 0: PUSHMT
(488) i r
pc = 0, msp = 226, mlp = 32766, steps = 0
(488) rc
The history goes back no further.
main at line 10
=>  10    total := 0  done := false
(488) n 99
20
The program has ended.
(488) s
The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.
(488) si
The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.
(488) c 2
The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.
(488) back
=>  21    write total, newline
(488) start
main at line 10
=>  10    total := 0  done := false
(488) q
(488) p 1
)");
}

BOOST_AUTO_TEST_CASE(until_and_finish_leave_loops_and_calls) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) finish
This is the outermost frame, which has no caller.
(488) until
=>  12    i := 0
(488) until 15
=>  15      total := total + sum(i, true)
(488) until sum
sum(n = 1, twice = true) at line 5, called from line 15
=>   5      if n = 0 then return with 0
(488) until
=>   6      rest := sum(n - 1, twice)
(488) until
=>   7      return with rest + n
(488) until 17
main at line 13
=>  13    while i < 4 do {
(488) until
=>  14      i := i + 1
(488) s
=>  15      total := total + sum(i, true)
(488) fin
This is the outermost frame, which has no caller.
(488) until
=>  17    fill
(488) until
=>  19      i := true
(488) r
20
The program has ended.
(488) start
main at line 10
=>  10    total := 0  done := false
(488) b 5 if n = 0 and i = 3
Breakpoint 1 at line 5
(488) c
Breakpoint 1
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) bt
#0  sum(n = 0, twice = true) at line 5, called from line 6
#1  sum(n = 1, twice = true) at line 6, called from line 6
#2  sum(n = 2, twice = true) at line 6, called from line 6
#3  sum(n = 3, twice = true) at line 6, called from line 15
#4  main at line 15
(488) up
sum(n = 1, twice = true) at line 6, called from line 6
=>   6      rest := sum(n - 1, twice)
(488) up
sum(n = 2, twice = true) at line 6, called from line 6
=>   6      rest := sum(n - 1, twice)
(488) fin
sum(n = 3, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
Value returned: 3
(488) fin
main at line 15
=>  15      total := total + sum(i, true)
Value returned: 6
(488) b 9
Breakpoint 2 at line 9
(488) d 1
(488) c
Breakpoint 2
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) up
main at line 17
=>  17    fill
(488) fin
This is the outermost frame, which has no caller.
(488) down
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) down
There is no frame -1.
(488) frame 2
There is no frame 2.
(488) frame x
`x` is not a count.
(488) tb 20
Temporary breakpoint 3 at line 20
(488) fin
main at line 18
=>  18    { var i : boolean
)");
}

BOOST_AUTO_TEST_CASE(a_count_passes_only_the_breakpoint_that_the_run_is_at) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) b 14
Breakpoint 1 at line 14
(488) c 2
Breakpoint 1
main at line 14
=>  14      i := i + 1
(488) p i
i = 1
(488) c 2
Breakpoint 1
main at line 14
=>  14      i := i + 1
(488) p i
i = 3
(488) rc 2
Breakpoint 1
main at line 14
=>  14      i := i + 1
(488) p i
i = 1
(488) b 15
Breakpoint 2 at line 15
(488) c 3
Breakpoint 2
main at line 15
=>  15      total := total + sum(i, true)
(488) p i
i = 2
(488) disable 2
(488) c 1
Breakpoint 1
main at line 14
=>  14      i := i + 1
(488) p i
i = 2
(488) c 9
20
The program has ended.
(488) rc 2
Breakpoint 1
main at line 14
=>  14      i := i + 1
(488) p i
i = 2
(488) c -1
`-1` is not a count.
)");
}

BOOST_AUTO_TEST_CASE(breakpoints_are_listed_changed_and_removed) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) i b
There are no breakpoints or watchpoints.
(488) b
Breakpoint 1 at line 10
(488) b 11
Breakpoint 2 at line 12
(488) tb sum if n = 2
Temporary breakpoint 3 at line 5
(488) b *0
Breakpoint 4 at line 1
(488) b 21
Breakpoint 5 at line 21
(488) b 22
There is no statement on or after line 22.
(488) b 0
There is no statement on or after line 0.
(488) b nowhere
There is no routine named `nowhere`.
(488) b 14 if
`if` needs a condition.
(488) b 14 if i +
The expression ends too soon.
(488) wa total if total > 3
Watchpoint 6: total
(488) disable 2 5
(488) condition 1 i = 1
(488) condition 1 (
The expression ends too soon.
(488) i b
1  break at line 10 if i = 1
2  break at line 12 (disabled)
3  break at line 5 if n = 2 (once)
4  break at line 1
5  break at line 21 (disabled)
6  watch total if total > 3
(488) enable 2
(488) condition 1
(488) d 4 9
There is no breakpoint 9.
(488) d 4
(488) i watch
1  break at line 10
2  break at line 12
3  break at line 5 if n = 2 (once)
5  break at line 21 (disabled)
6  watch total if total > 3
(488) c
Breakpoint 2
main at line 12
=>  12    i := 0
(488) c
Temporary breakpoint 3
sum(n = 2, twice = true) at line 5, called from line 15
=>   5      if n = 0 then return with 0
(488) c
Watchpoint 6: total
Old value = 1
New value = 4
main at line 13
=>  13    while i < 4 do {
(488) i b
1  break at line 10
2  break at line 12
5  break at line 21 (disabled)
6  watch total if total > 3
(488) disable
(488) enable 5
(488) c
Breakpoint 5
main at line 21
=>  21    write total, newline
(488) d
(488) i b
There are no breakpoints or watchpoints.
(488) b 1
Breakpoint 7 at line 5
(488) b 14 if nothing
Breakpoint 8 at line 14
(488) d 7
(488) r
Breakpoint 8, whose condition cannot be tested: There is no variable `nothing` in scope here.
main at line 14
=>  14      i := i + 1
)");
}

BOOST_AUTO_TEST_CASE(a_watchpoint_follows_one_instance_of_a_variable) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) wa 1 + 1
`1 + 1` is not a variable, an element or a word.
(488) wa grid
Watchpoint 1: grid
(488) wa row[3]
Watchpoint 2: row[3]
(488) b 7
Breakpoint 3 at line 7
(488) c
Breakpoint 3
sum(n = 1, twice = true) at line 7, called from line 15
=>   7      return with rest + n
(488) wa rest
Watchpoint 4: rest
(488) wa n
Watchpoint 5: n
(488) d 3
(488) c
Watchpoint 4 is deleted: `rest` has left the stack.
Watchpoint 5 is deleted: `n` has left the stack.
sum(n = popped, twice = popped) at line 7, called from line 15
=>   7      return with rest + n
(488) i b
1  watch grid
2  watch row[3]
(488) c
Watchpoint 1: grid[1, 0]
Old value = undefined
New value = 5
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) c
Watchpoint 2: row[3]
Old value = undefined
New value = 6
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) wa done
Watchpoint 6: done
(488) wa 0:0
Watchpoint 7: 0:0
(488) set var done = true
done = true
(488) c
20
The program has ended.
(488) rc
Watchpoint 2: row[3]
Old value = 6
New value = undefined
Watchpoint 6: done
Old value = true
New value = false
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) rc
Watchpoint 1: grid[1, 0]
Old value = 5
New value = undefined
fill() at line 9, called from line 17
=>   9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
(488) r
Watchpoint 7: 0:0
Old value = undefined
New value = 226
main at line 1
=>   1  { var total, i, grid[0 .. 1, -1 .. 1], row[2 .. 4] : integer
(488) i b
1  watch grid
2  watch row[3]
6  watch done
7  watch 0:0
)");
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) b 19
Breakpoint 1 at line 19
(488) c
Breakpoint 1
main at line 19
=>  19      i := true
(488) wa i
Watchpoint 2: i
(488) c
Watchpoint 2: i
Old value = undefined
New value = true
main at line 20
=>  20      done := i }
)");
}

BOOST_AUTO_TEST_CASE(expressions_have_the_languages_operators_and_cs) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) until 21
=>  21    write total, newline
(488) p 1 + 2 * 3 - 4
1 + 2 * 3 - 4 = 3
(488) p (1 + 2) * -3
(1 + 2) * -3 = -9
(488) p -7 / 2
-7 / 2 = -3
(488) p -7 % 2
-7 % 2 = -1
(488) p 7 mod 4 * 0
7 mod 4 * 0 = 0
(488) p 1 / 0
That divides by zero.
(488) p 1 % 0
That divides by zero.
(488) p 1 < 1
1 < 1 = false
(488) p 1 <= 1
1 <= 1 = true
(488) p 2 > 1
2 > 1 = true
(488) p 1 >= 2
1 >= 2 = false
(488) p 1 == 1
1 == 1 = true
(488) p 1 not = 1
1 not = 1 = false
(488) p 1 != 2
1 != 2 = true
(488) p not done
not done = false
(488) p !1
!1 = false
(488) p true and false
true and false = false
(488) p true && true
true && true = true
(488) p false or false
false or false = false
(488) p false | true
false | true = true
(488) p false and 1 / 0 = row[9]
false and 1 / 0 = row[9] = false
(488) p true or *-1 + 2147483647 * 2 = 0
true or *-1 + 2147483647 * 2 = 0 = true
(488) p false and true or total = 20
false and true or total = 20 = true
(488) p false and (true or true) or done
false and (true or true) or done = true
(488) p 2147483647
2147483647 = 2147483647
(488) p 2147483647 + 1
That is too large for any word.
(488) p -2147483647 - 1
That is too large for any word.
(488) p notes
There is no variable `notes` in scope here.
(488) p true_
There is no variable `true_` in scope here.
(488) p 1 +
The expression ends too soon.
(488) p (1
The expression ends too soon.
(488) p 1 2
The expression cannot go on with `2`.
(488) p ?
The expression cannot go on with `?`.
(488) p row[3
The expression ends too soon.
(488) p $pc
$pc = 217
(488) p $msp
$msp = 239
(488) p *$msp - *0
*$msp - *0 = 232
(488) p *-1
`*-1` is not an address in memory.
(488) p *32766
*32766 = undefined
(488) p *32767
`*32767` is not an address in memory.
(488) p 0:1
0:1 = 4
(488) p 0:-1
0:-1 = 0
(488) p 255:0
`255:0` is not an address in memory.
(488) p 256:0
`256` names no display entry.
(488) p grid
grid = [[undefined, undefined, undefined], [undefined, 5, undefined]]
(488) p grid[1, 0]
grid[1, 0] = 5
(488) p grid[1][0] + 1
grid[1][0] + 1 = 6
(488) p grid[1]
`grid` takes 2 subscripts.
(488) p grid[2, 0]
2 is outside the bounds 0 .. 1.
(488) p grid[0, -1]
grid[0, -1] = undefined
(488) p grid[1, 1]
grid[1, 1] = undefined
(488) p row
row = [undefined, 6, undefined]
(488) p row[1]
1 is outside the bounds 2 .. 4.
(488) p row[2]
row[2] = undefined
(488) p row[4]
row[4] = undefined
(488) p row[5]
5 is outside the bounds 2 .. 4.
(488) p row + 1
`row` is an array, so it needs a subscript here.
(488) p row[2] + 1
`row[2]` is undefined.
(488) p total[1]
`total` takes 0 subscripts.
(488) p done
done = true
(488) p n
There is no variable `n` in scope here.
)");
  BOOST_TEST(
      "\n" +
          run(R"(printf 'p %01000d\np %01001d\n' 7 7 | compiler488 --debug sums.488 | tail -2 | sed 's/^0*//')").out ==
      R"(
7 = 7
An expression has at most 1000 characters.
)");
}

BOOST_AUTO_TEST_CASE(a_change_by_hand_is_checked_and_can_be_taken_back) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) set var total = 3
total = 3
(488) p total
total = 3
(488) until 15
=>  15      total := total + sum(i, true)
(488) set var total := 100
total = 100
(488) set variable i <= 2
i = 2
(488) set row[2]=i+1
row[2] = 3
(488) set var done = 1 < 2
done = true
(488) set var done = 1
`done` holds true or false.
(488) set var i = true
`i` holds an integer.
(488) set var row = 1
An array is set one element at a time.
(488) set var i = 32767
i = 32767
(488) set var i = 32768
32768 does not fit a word.
(488) set var i
Write: set var VARIABLE = VALUE.
(488) set = 1
Write: set var VARIABLE = VALUE.
(488) set 1 = 1
`1` is not a variable, an element or a word.
(488) set *0 = 9
*0 = 9
(488) set var i = 2
i = 2
(488) back
=>  14      i := i + 1
(488) i locals
total = 0
i = 0
grid = [[undefined, undefined, undefined], [undefined, undefined, undefined]]
row = [undefined, undefined, undefined]
done = false
(488) until sum
sum(n = 1, twice = true) at line 5, called from line 15
=>   5      if n = 0 then return with 0
(488) up
main at line 15
=>  15      total := total + sum(i, true)
(488) set var total = 50
total = 50
(488) i args
There are no parameters.
(488) down
sum(n = 1, twice = true) at line 5, called from line 15
=>   5      if n = 0 then return with 0
(488) i args
n = 1
twice = true
(488) i l
n = 1
twice = true
rest = undefined
(488) d
(488) c
20
The program has ended.
)");
}

BOOST_AUTO_TEST_CASE(displays_listings_and_frames) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) l
     5      if n = 0 then return with 0
     6      rest := sum(n - 1, twice)
     7      return with rest + n
     8    }
     9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
=>  10    total := 0  done := false
    11  
    12    i := 0
    13    while i < 4 do {
    14      i := i + 1
(488) l
    15      total := total + sum(i, true)
    16    }
    17    fill
    18    { var i : boolean
    19      i := true
    20      done := i }
    21    write total, newline
    22  }
(488) l
The file has 22 lines.
(488) l 3
     1  { var total, i, grid[0 .. 1, -1 .. 1], row[2 .. 4] : integer
     2    var done : boolean
     3    function sum(n : integer, twice : boolean) : integer {
     4      var rest : integer
     5      if n = 0 then return with 0
     6      rest := sum(n - 1, twice)
     7      return with rest + n
     8    }
     9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
=>  10    total := 0  done := false
(488) l fill
     4      var rest : integer
     5      if n = 0 then return with 0
     6      rest := sum(n - 1, twice)
     7      return with rest + n
     8    }
     9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
=>  10    total := 0  done := false
    11  
    12    i := 0
    13    while i < 4 do {
(488) l 27
    22  }
(488) l 28
The file has 22 lines.
(488) disp total
total = undefined
(488) disp n
There is no variable `n` in scope here.
(488) n
=>  10    total := 0  done := false
total = 0
(488) disp i
i = undefined
(488) until 6
sum(n = 1, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
total = 0
i = 1
(488) disp n
n = 1
(488) s
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
total = 0
i = 1
n = 0
(488) fin
sum(n = 1, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
total = 0
i = 1
n = 1
Value returned: 0
(488) undisplay
(488) l
     1  { var total, i, grid[0 .. 1, -1 .. 1], row[2 .. 4] : integer
     2    var done : boolean
     3    function sum(n : integer, twice : boolean) : integer {
     4      var rest : integer
     5      if n = 0 then return with 0
=>   6      rest := sum(n - 1, twice)
     7      return with rest + n
     8    }
     9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
    10    total := 0  done := false
(488) n
=>   7      return with rest + n
(488) l
     2    var done : boolean
     3    function sum(n : integer, twice : boolean) : integer {
     4      var rest : integer
     5      if n = 0 then return with 0
     6      rest := sum(n - 1, twice)
=>   7      return with rest + n
     8    }
     9    procedure fill { grid[1, 0] := 5  row[3] := 6 }
    10    total := 0  done := false
    11  
(488) start
main at line 10
=>  10    total := 0  done := false
(488) until 6
sum(n = 1, twice = true) at line 6, called from line 15
=>   6      rest := sum(n - 1, twice)
(488) s
sum(n = 0, twice = true) at line 5, called from line 6
=>   5      if n = 0 then return with 0
(488) f
#0  sum(n = 0, twice = true) at line 5, called from line 6
        +- sum(n = 0, twice = true), level 1 ------------+
    253 |    5  rest                           undefined |
    252 |    4  twice                               true |
    251 |    3  n                                      0 |
    250 |    2  saved display[1]                     241 |
    249 |    1  return address               69 (line 6) |
    248 |    0  result                         undefined | <- display[1]
(488) f 1
#1  sum(n = 1, twice = true) at line 6, called from line 15
        +- sum(n = 1, twice = true), level 1 ------------+
    247 |       (temporary)                          246 |
    246 |    5  rest                           undefined |
    245 |    4  twice                               true |
    244 |    3  n                                      1 |
    243 |    2  saved display[1]                   empty |
    242 |    1  return address             182 (line 15) |
    241 |    0  result                         undefined |
(488) disp
        +- sum(n = 0, twice = true), level 1 ------------+
    253 |    5  rest                           undefined |
    252 |    4  twice                               true |
    251 |    3  n                                      0 |
    250 |    2  saved display[1]                     241 |
    249 |    1  return address               69 (line 6) |
    248 |    0  result                         undefined | <- display[1]
        +- sum(n = 1, twice = true), level 1 ------------+
    247 |       (temporary)                          246 |
    246 |    5  rest                           undefined |
    245 |    4  twice                               true |
    244 |    3  n                                      1 |
    243 |    2  saved display[1]                   empty |
    242 |    1  return address             182 (line 15) |
    241 |    0  result                         undefined |
        +- main, level 0 --------------------------------+
    240 |       (temporary)                            0 |
    239 |       (temporary)                          226 |
    238 |   12  i                              undefined |
    237 |   11  done                               false |
    236 |   10  row[4]                         undefined |
    235 |    9  row[3]                         undefined |
    234 |    8  row[2]                         undefined |
    233 |    7  grid[1, 1]                     undefined |
    232 |    6  grid[1, 0]                     undefined |
    231 |    5  grid[1, -1]                    undefined |
    230 |    4  grid[0, 1]                     undefined |
    229 |    3  grid[0, 0]                     undefined |
    228 |    2  grid[0, -1]                    undefined |
    227 |    1  i                                      1 |
    226 |    0  total                                  0 | <- display[0]
        +------------------------------------------------+
        display  [0] = 226  [1] = 248
(488) disas fill
% 9: procedure fill { grid[1, 0] := 5  row[3] := 6 }
fill:
      90  PUSHMT
      91  PUSH 3
      93  SUB
      94  SETD 1                  % the display points at the new record
      96  PUSH UNDEFINED
      98  PUSH 0
     100  DUPN                    % locals
     101  ADDR 0 6                % address of grid
     104  PUSH 5
     106  STORE
     107  ADDR 0 9                % address of row
     110  PUSH 6
     112  STORE
     113  PUSH 0
     115  POPN                    % drop the parameters and locals
     116  POP                     % drop the padding
     117  SETD 1                  % restore the display entry
     119  BR
(488) i
`info` needs more: info TOPIC.
(488) i x
`info` takes locals, args, frame, break or registers.
)");
}

BOOST_AUTO_TEST_CASE(only_the_words_that_are_on_the_stack_are_shown) {
  write("one.488", R"({ function f(a : integer) : integer {
  var b : integer
  return with a }
  write f(1), newline })");
  checkSession("compiler488 --debug one.488", R"(
main at line 4
=>   4    write f(1), newline }
(488) i locals
There are no variables.
(488) s
f(a = 1) at line 3, called from line 4
=>   3    return with a }
(488) backi 2
=>   1  { function f(a : integer) : integer {
    pc 19: PUSH 1
(488) p b
There is no variable `b` in scope here.
(488) i locals
a = 1
(488) f
#0  f(a = 1) at line 1, called from line 4
        +- f(a = 1), level 1 ----------------------------+
     58 |    4  b                              undefined |
     57 |    3  a                                      1 |
     56 |    2  saved display[1]                   empty |
     55 |    1  return address               49 (line 4) |
     54 |    0  result                         undefined | <- display[0], display[1]
(488) s
=>   3    return with a }
(488) si 8
=>   3    return with a }
    pc 36: BR
(488) bt
#0  f(a = popped) at line 3, called from line 4
#1  main at line 4
(488) p a
`a` is not on the stack at this instruction.
(488) i locals
There are no variables.
(488) si
main at line 4
=>   4    write f(1), newline }
    pc 49: PRINTI
(488) bt
#0  main at line 4
(488) si
1
=>   4    write f(1), newline }
    pc 50: PUSH 10   % line end
(488) bt
#0  main at line 4
(488) up
There is no frame 1.
(488) disas
% 1: { function f(a : integer) : integer {
main:
       0  PUSHMT
       1  SETD 0
       3  PUSH UNDEFINED
       5  PUSH 0
       7  DUPN                    % locals
       8  PUSH after_routine
      10  BR
% 4: write f(1), newline }
after_routine:
      37  PUSH UNDEFINED          % result
      39  PUSH back               % return address
      41  ADDR 1 0                % saved display entry
      44  PUSH 1
      46  PUSH f
      48  BR
back:
      49  PRINTI
=>    50  PUSH 10                 % line end
      52  PRINTC
      53  HALT
)");
}

BOOST_AUTO_TEST_CASE(long_arrays_lines_and_call_chains_are_cut) {
  write("deep.488", R"({ var a[200], b[201] : integer
  procedure p(n : integer) {
    if n > 0 then p(n - 1) }
  p(60) })");
  BOOST_TEST(
      "\n" + run(R"(printf 'p a\np b\n' | compiler488 --debug deep.488 | tail -2 | awk '{ print NF - 2, $NF }')").out ==
      R"(
200 undefined]
201 ...]
)");
  BOOST_TEST(run(R"(printf 'b p if n < 12\nc\nbt\n' | compiler488 --debug deep.488 | grep -c '^#')").out == "51\n");
  BOOST_TEST(
      "\n" + run(R"(printf 'b p if n = 10\nc\nbt\n' | compiler488 --debug deep.488 | grep -C1 'more calls')").out == R"(
#24 p(n = 34) at line 3, called from line 3
... 2 more calls ...
#27 p(n = 37) at line 3, called from line 3
)");
  BOOST_TEST("\n" + run("for n in 400 401; do printf \"%-$((n - 1))s}\" '{ write 1' >wide.488; compiler488 --debug "
                        "wide.488 | tail -1 | tr -s ' '; done")
                        .out ==
             R"(
=> 1 { write 1 }
=> 1 { write 1 ...
)");
}

BOOST_AUTO_TEST_CASE(commands_may_be_shortened_but_not_misused) {
  write("sums.488", sums);
  checkSession("compiler488 --debug sums.488", R"(
main at line 10
=>  10    total := 0  done := false
(488) # a comment
(488) n
=>  10    total := 0  done := false
(488)
(488) dis
`dis` could be disable, disassemble or display.
(488) zap
There is no command `zap`. Try `help`.
(488) p
`print` needs more: print EXPRESSION.
(488) finish 1
`finish` takes nothing after it.
(488) backt
#0  main at line 10
(488) where
#0  main at line 10
(488) help until
until [WHERE]                  advance        to a later line of this call, so past a loop; or to there
(488) help q
quit                           q              leave
(488) h zap
There is no command `zap`. Try `help`.
(488) s x
`x` is not a count.
)");
  BOOST_TEST("\n" + run(R"(echo help | compiler488 --debug sums.488 | tail -n +3 | cut -d" " -f1 | xargs -n 10)").out ==
             R"(
break tbreak watch rwatch awatch condition delete clear disable enable
continue run start until step next stepi nexti finish back
backi reverse-next reverse-nexti reverse-continue print x set disassemble backtrace where
frame up down display undisplay info list help quit
)");
}

BOOST_AUTO_TEST_CASE(input_is_offered_again_after_going_back) {
  write("reads.488", "{ var x, y : integer\n  read x\n  read y\n  write x + y, newline\n}");
  checkSession("compiler488 --debug reads.488", R"(
main at line 2
=>   2    read x
(488) n
(488) 1
=>   3    read y
(488) n
(488) 2
=>   4    write x + y, newline
(488) back 2
=>   2    read x
(488) n
(488)
=>   3    read y
(488) p x
x = 1
(488) n
(488) 5
=>   4    write x + y, newline
(488) c
6
The program has ended.
(488) start
main at line 2
=>   2    read x
(488) n
(488) 7
=>   3    read y
(488) n
(488) p x + y
=>   4    write x + y, newline
x + y = 12
(488) back
=>   3    read y
(488) n
(488) # kept
=>   4    write x + y, newline
(488) p y
y = 5
)");
  checkSession("compiler488 --debug reads.488", R"(
main at line 2
=>   2    read x
(488) n
(488) oops
reads.488:2:8: fault[input]: the input's next word, `oops`, is not an integer
    2 |   read x
      |        ^
Stopped at the fault. `back` goes to the start of its statement.
(488) back
=>   2    read x
(488) n
(488) 3
=>   3    read y
(488) p x
x = 3
)");
  // Going back, but not over a `read`, leaves the rest of its line to the next.
  CHECK_CONTAINS(run(R"(printf 'n\n1 2\nsi\nbacki\nn\n7\np y\n' | compiler488 --debug reads.488)").out, "\ny = 2\n");
  write("input", "4\n5\n");
  checkSession("compiler488 --debug -I input reads.488", R"(
main at line 2
=>   2    read x
(488) c
9
The program has ended.
(488) rc
The history goes back no further.
main at line 2
=>   2    read x
(488) c
9
The program has ended.
(488) r
9
The program has ended.
)");
}

BOOST_AUTO_TEST_CASE(assembly_has_labels_words_and_inferred_calls) {
  write("calls.asm", calls);
  checkSession("compiler488 --debug calls.asm", R"(
=>   1          PUSHMT
(488) disp
        the stack is empty
        display is empty
(488) p x
This code has no names. Use LEVEL:OFFSET, as in ADDR, or *ADDRESS.
(488) i locals
This code has no names. `display` shows the stack.
(488) b zap
There is no label named `zap`.
(488) b inner
Breakpoint 1 at line 20
(488) c
Breakpoint 1
=>  20  inner:  PUSH 5
(488) bt
#0  inner at address 32, line 20
#1  outer at address 28, line 16
#2  main at address 12, line 7
        display  [0] = 37  [1] = 40
(488) f
        +- inner ----------------------------------------+
     42 |       return address                        29 |
        +- outer, level 1 -------------------------------+
     41 |                                              8 |
     40 |                                              8 | <- display[1]
     39 |       return address                        13 |
        +------------------------------------------------+
     38 |                                              7 |
     37 |                                              7 | <- display[0]
        display  [0] = 37  [1] = 40
(488) up
There is no frame 1.
(488) disas
       8  PUSH back
      10  PUSH outer
      12  BR
back:
      13  PUSH 1
      15  PUSH 0
      17  DIV
outer:
      18  PUSHMT
      19  SETD 1
      21  PUSH 8
      23  DUP
      24  PUSH again
      26  PUSH inner
      28  BR
again:
      29  POP
      30  POP
      31  BR
inner:
=>    32  PUSH 5
      34  POP
      35  BR
      36  HALT
(488) backi
=>  16          BR inner
    pc 28: BR
(488) bt
#0  outer at address 28, line 16
#1  main at address 12, line 7
        display  [0] = 37  [1] = 40
(488) backi 5
=>  12          SETD 1
    pc 19: SETD 1
(488) bt
#0  outer at address 19, line 12
#1  main at address 12, line 7
        display  [0] = 37
(488) c
Breakpoint 1
=>  20  inner:  PUSH 5
(488) fin
=>  17  again:  POP
(488) bt
#0  outer at address 29, line 17
#1  main at address 12, line 7
        display  [0] = 37  [1] = 40
(488) fin
=>   8  back:   PUSH 1
(488) rn
Breakpoint 1
=>  20  inner:  PUSH 5
(488) rn
=>  16          BR inner
(488) d
(488) n 2
=>  18          POP
(488) c
calls.asm:10:9: fault[zero-divide]: 1 / 0 divides by zero
   10 |         DIV
      |         ^~~
      = note: pc is 17 and msp is 41
Stopped at the fault. `back` goes to the start of its statement.
(488) bt
#0  main at address 17, line 10
        display  [0] = 37  [1] = 40
(488) back
=>   9          PUSH 0
(488) set var *($msp - 1) = 1
*($msp - 1) = 1
(488) bt
#0  main at address 15, line 9
        display  [0] = 37  [1] = 40
(488) si
=>  10          DIV
    pc 17: DIV
(488) p *($msp - 1)
*($msp - 1) = 0
)");
  BOOST_TEST("\n" + run("compiler488 --emit=image -o calls.img calls.asm; printf 'b *18\\nc\\nbt\\nset var *19 = "
                        "99\\nsi\\n' | compiler488 --debug calls.img")
                        .out ==
             R"(
    pc 0: PUSHMT
Breakpoint 1 at address 18
Breakpoint 1
    pc 18: PUSHMT
#0  routine@18 at address 18
#1  main at address 12
        display  [0] = 37
*19 = 99
    pc 19: not an instruction
)");
}

BOOST_AUTO_TEST_CASE(a_finding_pauses_once_and_a_change_by_hand_starts_the_audit_afresh) {
  write("wrong.asm", "PUSH 1\nPRINTI\nPUSH 10\nPRINTC\nPUSH 1\nPUSH 2\nBF on\non: POP\nPUSH 0\nPOPN");
  checkSession("compiler488 --debug --audit wrong.asm", R"(
=>   1  PUSH 1
(488) c
1
wrong.asm:7:1: warning[not-boolean]: BF at address 12 tests 2, which is neither 0 nor 1
    7 | BF on
      | ^~~~~
      = note: the code here: 5 PRINTC; 6 PUSH 1; 8 PUSH 2; 10 PUSH 13; [12 BF]; 13 POP; 14 PUSH 0
      = note: usually arguments or operands are in the wrong order, or a boolean's LOAD is missing
=>   8  on: POP
(488) c
The program has ended.
(488) rc
The history goes back no further.
=>   1  PUSH 1
(488) si 5
1
=>   6  PUSH 2
    pc 8: PUSH 2
(488) set var *($msp - 1) = 4
*($msp - 1) = 4
(488) si 4
wrong.asm:7:1: warning[not-boolean]: BF at address 12 tests 2, which is neither 0 nor 1
    7 | BF on
      | ^~~~~
      = note: the code here: 5 PRINTC; 6 PUSH 1; 8 PUSH 2; 10 PUSH 13; [12 BF]; 13 POP; 14 PUSH 0
      = note: usually arguments or operands are in the wrong order, or a boolean's LOAD is missing
=>   8  on: POP
    pc 13: POP
(488) wa *($msp - 1)
Watchpoint 1: *($msp - 1)
(488) set var *($msp - 1) = 5
*($msp - 1) = 5
(488) backi 3
Watchpoint 1: *($msp - 1)
Old value = 5
New value = 4
=>   7  BF on
    pc 12: BF
(488) set var *($msp - 2) = 6
*($msp - 2) = 6
(488) i r
pc = 12, msp = 21, mlp = 32766, steps = 7
(488) p *($msp - 2)
*($msp - 2) = 6
(488) d
(488) si 4
wrong.asm:7:1: warning[not-boolean]: BF at address 12 tests 6, which is neither 0 nor 1
    7 | BF on
      | ^~~~~
      = note: the code here: 5 PRINTC; 6 PUSH 1; 8 PUSH 2; 10 PUSH 13; [12 BF]; 13 POP; 14 PUSH 0
      = note: usually arguments or operands are in the wrong order, or a boolean's LOAD is missing
=>   8  on: POP
    pc 13: POP
(488) set var *($msp - 1) = -1
*($msp - 1) = -1
(488) c
The program has ended.
(488) c
The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.
)");
  checkSession("compiler488 --debug wrong.asm", R"(
=>   1  PUSH 1
(488) c
1
The program has ended.
)");
}

BOOST_AUTO_TEST_CASE(a_variant_has_constants_and_references) {
  write("refs.txt", R"({ const size = 2  const yes = 1 < 2
  var v[size] : int
  proc set(var to1 : int, var all[size] : int) {
    let size : int = 9
    to1 := size }
  set(v[2], v) })");
  checkSession(C488_BINARY_DIR "/tests/variant --debug --dialect=pascalish refs.txt", R"(
main at line 6
=>   6    set(v[2], v) }
(488) p size
size = 2
(488) p yes
yes = true
(488) p size[1]
There is no variable `size` in scope here.
(488) until 5
set(to1 → v[2] = undefined, all → v) at line 5, called from line 6
=>   5      to1 := size }
(488) p size
size = 9
(488) p yes
yes = true
(488) i args
to1 → v[2] = undefined
all → v = [undefined, undefined]
(488) wa to1
Watchpoint 1: to1
(488) c
Watchpoint 1: to1
Old value = undefined
New value = 9
set(to1 → v[2] = 9, all → v) at line 5, called from line 6
=>   5      to1 := size }
(488) p all[2]
all[2] = 9
(488) p to1 + 1
to1 + 1 = 10
(488) bt
#0  set(to1 → v[2] = 9, all → v) at line 5, called from line 6
#1  main at line 6
(488) f
#0  set(to1 → v[2] = 9, all → v) at line 5, called from line 6
        +- set(to1 → v[2] = 9, all → v), level 1 --------+
     68 |    5  size                                   9 |
     67 |    4  all                                  → v |
     66 |    3  to1                           → v[2] = 9 |
     65 |    2  padding                        undefined |
     64 |    1  saved display[1]                   empty |
     63 |    0  return address               60 (line 6) | <- display[1]
(488) up
main at line 6
=>   6    set(v[2], v) }
(488) p size
size = 2
(488) down
set(to1 → v[2] = 9, all → v) at line 5, called from line 6
=>   5      to1 := size }
(488) set var 1:3 = -1
1:3 = -1
(488) p to1
`to1` points outside the stack.
(488) bt
#0  set(to1 → -1, all → v) at line 5, called from line 6
#1  main at line 6
(488) set var 1:3 = $msp
1:3 = 69
(488) p to1
`to1` points outside the stack.
)");
}

BOOST_AUTO_TEST_CASE(only_the_changes_that_were_not_gone_back_over_are_made_again) {
  write("pushes.asm", "PUSH 1\nPUSH 2\nPUSH 3\nPUSH 4\nPUSH 5");
  checkSession("compiler488 --debug pushes.asm", R"(
=>   1  PUSH 1
(488) si 3
=>   4  PUSH 4
    pc 6: PUSH 4
(488) set var *($msp - 1) = 30
*($msp - 1) = 30
(488) backi 2
=>   2  PUSH 2
    pc 2: PUSH 2
(488) set var *($msp - 1) = 10
*($msp - 1) = 10
(488) si 3
=>   5  PUSH 5
    pc 8: PUSH 5
(488) backi 2
=>   3  PUSH 3
    pc 4: PUSH 3
(488) set var *($msp - 1) = 20
*($msp - 1) = 20
(488) si
=>   4  PUSH 4
    pc 6: PUSH 4
(488) b
Breakpoint 1 at line 4
(488) d x
There is no breakpoint x.
(488) un
`un` could be until or undisplay.
(488) disp
     13 |                                              3 |
     12 |                                             20 |
     11 |                                             10 |
        display is empty
(488) start
=>   1  PUSH 1
(488) si 2
=>   3  PUSH 3
    pc 4: PUSH 3
(488) backi
=>   2  PUSH 2
    pc 2: PUSH 2
(488) set var *0 = 4
*0 = 4
(488) disp
     11 |                                              1 |
        display is empty
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
