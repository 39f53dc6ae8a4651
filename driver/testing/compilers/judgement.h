#pragma once

#include <array>
#include <cstdint>

#include "driver/system/packing.h"

namespace c488 {

/// How a student's compiler did on one program.
struct Judgement {
  enum class Kind : std::uint8_t {
    Passed,
    /// It took a program that has an error.
    Accepted,
    /// It refused a program that it should take.
    Rejected,
    Crashed,
    /// It reported the error, and then made code all the same.
    RanAnyway,
    WrongOutput,
    /// The command, or its code, had to be stopped.
    Timeout
  };

  /// A signature for failures that have one cause whatever the compiler has said.
  static constexpr std::string_view sameForAll = "*";

  Kind kind = Kind::Passed;
  /// What its code printed.
  std::string output = {};
  /// Lines for a person: what is wrong, the compiler's own words, and what the audit found.
  std::vector<std::string> remarks = {};
  /// The audit has found something.
  bool hasFinding = false;
  /// Two failures of one kind with the same signature have one cause. It is empty if only shrinking can tell.
  std::string signature = {};
  /// Its code was run, or it ran that code itself.
  bool hasRun = false;
  double seconds = 0;

  bool isPass() const { return kind == Kind::Passed; }
  std::string_view type() const { return typeOf(kind); }
  /// As the report and JUnit give it.
  static std::string_view typeOf(Kind kind) {
    constexpr std::array types{"", "accepted", "rejected", "crashed", "ran-anyway", "wrong-output", "timeout"};
    return types.at(static_cast<std::size_t>(kind));
  }

  /// For the way back from the process that did the judging.
  std::string packed() const { return pack(kind, output, remarks, hasFinding, signature, hasRun, seconds); }
  static Judgement from(std::string_view bytes) {
    Judgement made;
    unpack(bytes, made.kind, made.output, made.remarks, made.hasFinding, made.signature, made.hasRun, made.seconds);
    return made;
  }
};

}  // namespace c488
