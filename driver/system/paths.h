#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The files that one command reads and writes besides its programs, and the check that it destroys none of its inputs.

namespace c488 {

/// Each is empty unless an option names a file.
struct Paths {
  std::string input;
  std::string against;
  std::string convention;

  std::string output;
  std::string errors;
  std::string dumps;
  std::string compileTrace;
  std::string runTrace;
  std::string code;
  std::string view;
  std::string junit;
  std::string csv;
  std::string gradescope;
  std::string markus;

  /// The options that write a report for other programs to read, each with its path.
  std::array<std::pair<std::string_view, std::string>, 4> reports() const {
    return {{{"--csv", csv}, {"--junit", junit}, {"--gradescope", gradescope}, {"--markus", markus}}};
  }
};

/// Throws `UsageError` if an output option names one of `sources`, the input file, or any other program.
void protectSources(const Paths& paths, const std::vector<std::string>& sources);

}  // namespace c488
