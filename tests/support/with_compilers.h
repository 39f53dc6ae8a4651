#pragma once

#include "driver/system/shell_quoting.h"
#include "driver/testing/compilers/samples.h"
#include "tests/support/shell.h"

namespace c488::testing {

/// A scratch folder in which `--test-compiler` tries a stand-in for a student's compiler.
struct WithCompilers : Shell {
  /// `sh calibrated FILE` answers the samples of calibration itself, and leaves any other program to `sh command FILE`.
  WithCompilers() {
    const Samples samples = Samples::of(ProgramFactory(dialectNamed("w2016").value()), Phase::Compiler, {});
    std::string script = "case $(cat \"$1\") in\n";
    const auto answer = [&](const TestProgram& sample, const char* how) {
      script += format("{}) {};;\n", commandWithPath("{}", sample.text.substr(0, sample.text.size() - 1)), how);
    };
    for (const TestProgram& sample : samples.valid) answer(sample, "echo HALT");
    for (const TestProgram& sample : samples.invalid) answer(sample, "echo Error; exit 1");
    write("calibrated", script + "*) exec sh command \"$1\";;\nesac\n");
  }

  ShellResult tryBug(const std::string& bug, const std::string& more = "") const {
    return run("compiler488 --dialect=w2016 --test-compiler=\"$ROOT/examples/planted/compiler.sh " + bug + " {}\" " +
               more);
  }

  ShellResult tryCommand(const std::string& command, const std::string& more) const {
    write("command", command);
    return run("compiler488 --dialect=w2016 --test-compiler='sh calibrated {}' " + more);
  }

  /// The same, but the command gets the samples too.
  ShellResult tryWhole(const std::string& command, const std::string& more) const {
    write("command", command);
    return run("compiler488 --dialect=w2016 --test-compiler='sh command {}' " + more);
  }
};

}  // namespace c488::testing
