// Sorts a compiler's failures by cause. A hundred failures usually have a handful.
//
// Two have one cause if they are of one type, and have the same signature: the same exception and frame, the same
// message, the same error missed, the same finding of the audit. A failure with no signature is shrunk. What is left is
// its shrunk form, and any other such failure that has every construct of that form is put with it.
#pragma once

#include "driver/testing/compilers/failure.h"
#include "driver/testing/compilers/judge.h"
#include "driver/testing/compilers/trial_runner.h"
#include "driver/testing/programs/program_factory.h"

namespace c488 {

struct Cause {
  /// The first is the one to show. They point into the failures that were given.
  std::vector<Failure*> failures;
  /// The constructs that are left after shrinking, if it has no signature.
  Constructs shrunkForm = {};

  /// What the others have in common with the first, as in "same crash".
  std::string bond(const ProgramPrinter& printer) const;
};

struct CauseSearch {
  const ProgramFactory& factory;
  const JudgeSettings& judge;
  /// What the generated programs were allowed to count on.
  Assumptions assumed;
  unsigned jobs;
  TrialRunner& runner;
};

/// The cause that explains most comes first. A generated program that is to be shown is shrunk in place, and a wrong
/// run that the audit cannot explain gets a remark on where it first goes wrong.
std::vector<Cause> findCauses(std::vector<Failure>& failures, const CauseSearch& search);

}  // namespace c488
