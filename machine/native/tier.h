#pragma once

#include <memory>

#include "machine/fast/engine.h"
#include "machine/native/policy.h"
#include "machine/native/report.h"

namespace c488::native {

/// Native code for the fast engine's loops and calls. Where there can be none, it leaves that engine as it is, and the
/// report says why.
std::unique_ptr<fast::Tier> makeTier(fast::CodeCache& cache, const Policy& policy, Report& report);

}  // namespace c488::native
