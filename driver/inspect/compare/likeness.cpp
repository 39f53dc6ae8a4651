#include "driver/inspect/compare/likeness.h"

namespace c488 {
namespace {

bool overflows(const KeptRun& run) { return run.faultCode() == nameOf(FaultCode::Stack); }

/// Nothing is known of what it prints later, or of how it ends.
bool isUnfinished(const KeptRun& run) {
  return run.isCutShort || isStillRunning(run.faultCode()) || run.faultCode() == nameOf(FaultCode::IncompleteDump);
}

}  // namespace

Likeness likenessOf(const KeptRun& source, const KeptRun& code) {
  const std::size_t common = commonLength(source.output, code.output);
  const bool sourcePrintsMore = common < source.output.size();
  const bool codePrintsMore = common < code.output.size();
  if (sourcePrintsMore && codePrintsMore) return Likeness::Different;
  if (!sourcePrintsMore && !codePrintsMore && !isUnfinished(source) && !isUnfinished(code) &&
      source.faultCode().empty() == code.faultCode().empty())
    return Likeness::Same;

  // How deep a recursion gets depends on the size of its records, which is each compiler's own choice.
  const bool sourceMightGoOn = isUnfinished(source) || overflows(source);
  if (sourceMightGoOn && !sourcePrintsMore) return Likeness::Unknown;
  if (sourceMightGoOn && overflows(code)) return Likeness::Unknown;
  if (isUnfinished(source) && isUnfinished(code)) return Likeness::Unknown;
  // A dump that lacks a word is no fault of the code. Not ending where the source does is one.
  return code.faultCode() == nameOf(FaultCode::IncompleteDump) && !codePrintsMore ? Likeness::Unknown
                                                                                  : Likeness::Different;
}

}  // namespace c488
