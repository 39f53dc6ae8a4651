#pragma once

#include "driver/system/scratch_folder.h"

namespace c488::testing {

struct ShellResult {
  int status;
  std::string out;
  std::string err;
};

/// A scratch folder in which commands run as a user's would, with `compiler488` on the path.
class Shell {
 public:
  /// Standard input is empty, and there is no terminal.
  ShellResult run(const std::string& command) const;
  /// `out` is what the terminal showed. The script `typist` runs alongside: what it prints is typed, and it can follow
  /// the terminal in the file `screen`.
  ShellResult runOnTerminal(const std::string& command, const std::string& typist = "") const;
  void write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;

 private:
  ScratchFolder folder_;
};

}  // namespace c488::testing
