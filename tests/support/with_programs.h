#pragma once

#include "tests/support/shell.h"

namespace c488::testing {

/// A scratch folder with a small program of each kind.
struct WithPrograms : Shell {
  WithPrograms() {
    write("hello.488", "{ write \"hello\", newline }");
    write("echo.488", "{ var x : integer\n procedure show(n : integer) { write n }\n read x show(x) }");
    write("broken.488", "{ write true }");
    write("faulty.488", "{ write 1, 1 / 0 }");
    write("endless.488", "{ while true do write 1 }");
    write("show.oz", "declare X = 1 {Show X}");
  }
};

}  // namespace c488::testing
