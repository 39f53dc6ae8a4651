#pragma once

#include <filesystem>

#include "driver/cli/options.h"
#include "driver/run/json.h"
#include "driver/testing/programs/program_factory.h"

namespace c488 {

/// How a compiler did on one program.
struct Judgement {
  enum class Kind : std::uint8_t { Passed, CannotRun, Rejected, Accepted, WrongRun, Overdue };

  Kind kind = Kind::Passed;
  /// What its code printed.
  std::string output = {};
  /// Lines for a person: how the run ended, and what the audit found.
  std::vector<std::string> remarks = {};
  /// The codes of the audit's findings.
  std::vector<std::string> findings = {};
  double seconds = 0;

  NLOHMANN_DEFINE_TYPE_INTRUSIVE(Judgement, kind, output, remarks, findings, seconds)
};

/// Gives the program to the command under test, in a folder of its own under `scratch`, and judges what that prints.
Judgement judge(const TestProgram& program, const Options& options, const std::filesystem::path& scratch);

}  // namespace c488
