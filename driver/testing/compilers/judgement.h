#pragma once

#include <cstdint>

#include "driver/system/packing.h"

namespace c488 {

/// How a student's compiler did on one program.
struct Judgement {
  enum class Kind : std::uint8_t {
    Passed,
    /// The shell could not start the command.
    CannotRun,
    /// It made no code for a valid program.
    Rejected,
    /// It made code for a program with an error.
    Accepted,
    WrongRun,
    /// The command had to be stopped.
    Overdue
  };

  Kind kind = Kind::Passed;
  /// What its code printed.
  std::string output = {};
  /// Lines for a person: how the run ended, and what the audit found.
  std::vector<std::string> remarks = {};
  /// The codes of the audit's findings.
  std::vector<std::string> findings = {};
  double seconds = 0;

  /// For the way back from the process that did the judging.
  std::string packed() const { return pack(kind, output, remarks, findings, seconds); }
  static Judgement from(std::string_view bytes) {
    Judgement made;
    unpack(bytes, made.kind, made.output, made.remarks, made.findings, made.seconds);
    return made;
  }
};

}  // namespace c488
