#pragma once

#include <functional>

#include "codegen/program_map.h"
#include "machine/output.h"

namespace c488 {

/// One instruction, or one word of data.
struct ListingLine {
  Address address;
  /// It does not follow on from the line before.
  bool startsSegment;
  std::string text;
  std::string label = {};
  std::vector<std::string> headings = {};
  std::string remark = {};
  /// Under a user's convention, the line of its file that this came from, as "ours.conv:12: SETD L".
  std::string designLine = {};
  /// Why this line may be wrong after an edit that moves the code. Usually empty.
  std::string doubt = {};

  /// What stands beside the instruction.
  std::string comment() const {
    return designLine.empty() || remark.empty() ? designLine + remark : designLine + "  % " + remark;
  }
};

std::vector<ListingLine> list(const MachineProgram& program);

/// Gives a source line as a comment would show it, for any offset in that line.
using SourceQuoter = std::function<std::string(SourceOffset)>;

/// Writes assembly that assembles back to the same image. Gives the lines that have a doubt.
std::vector<ListingLine> writeListing(const MachineProgram& program, const SourceQuoter& sourceAt, Output& output);

}  // namespace c488
