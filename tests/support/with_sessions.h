#pragma once

#include <sstream>

#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {

/// Checks whole sessions of the debugger, and has two programs for them.
struct WithSessions : Shell {
  /// Types the lines that follow a prompt, and expects all the others.
  void checkSession(const std::string& command, const std::string& session) const {
    const std::string prompt = "(488)";
    std::string typed;
    std::string expected;
    std::istringstream lines(session.substr(1));
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with(prompt)) {
        typed += std::string(trimmed(line.substr(prompt.size()))) + "\n";
      } else {
        expected += line + "\n";
      }
    }
    write("commands", typed);
    BOOST_TEST(run(command + " <commands 2>&1").out == expected);
  }

  static constexpr const char* sums = R"({ var total, i, grid[0 .. 1, -1 .. 1], row[2 .. 4] : integer
  var done : boolean
  function sum(n : integer, twice : boolean) : integer {
    var rest : integer
    if n = 0 then return with 0
    rest := sum(n - 1, twice)
    return with rest + n
  }
  procedure fill { grid[1, 0] := 5  row[3] := 6 }
  total := 0  done := false

  i := 0
  while i < 4 do {
    i := i + 1
    total := total + sum(i, true)
  }
  fill
  { var i : boolean
    i := true
    done := i }
  write total, newline
})";

  static constexpr const char* calls = R"(        PUSHMT
        SETD 0
        PUSH 7
        PUSH 2
        DUPN
        PUSH back
        BR outer
back:   PUSH 1
        PUSH 0
        DIV
outer:  PUSHMT
        SETD 1
        PUSH 8
        DUP
        PUSH again
        BR inner
again:  POP
        POP
        BR
inner:  PUSH 5
        POP
        BR)";
};

}  // namespace c488::testing
