#pragma once

#include "tests/support/shell.h"

namespace c488::testing {

/// A scratch folder in which `--test-compiler` tries a stand-in for a student's compiler.
struct WithCompilers : Shell {
  ShellResult tryBug(const std::string& bug, const std::string& more = "") const {
    return run("compiler488 --dialect=w2016 --test-compiler=\"$ROOT/examples/planted/compiler.sh " + bug + " {}\" " +
               more);
  }

  ShellResult tryCommand(const std::string& command, const std::string& more) const {
    write("command", command);
    return run("compiler488 --dialect=w2016 --test-compiler='sh command {}' " + more);
  }
};

}  // namespace c488::testing
