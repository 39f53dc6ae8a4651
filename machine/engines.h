#pragma once

#include <algorithm>
#include <optional>

#include "machine/fast/engine.h"
#include "machine/native/policy.h"
#include "machine/native/report.h"
#include "machine/replay.h"

namespace c488 {

enum class EngineKind : std::uint8_t {
  Auto,    ///< `Fast`, with native code for what is hot
  Native,  ///< native code for all that is reached
  Fast,
  Reference,
};

inline constexpr std::array<std::pair<std::string_view, EngineKind>, 4> engineNames{
    {{"auto", EngineKind::Auto},
     {"native", EngineKind::Native},
     {"fast", EngineKind::Fast},
     {"reference", EngineKind::Reference}}};

constexpr std::string_view nameOf(EngineKind engine) {
  return std::find_if(engineNames.begin(), engineNames.end(), [&](const auto& each) { return each.second == engine; })
      ->first;
}

struct EngineReport {
  native::Report native;
  /// The address of the first read above the stack that may have gone wrong.
  std::optional<Address> doubtfulRead;
};

/// Runs the machine to its end.
///
/// Only the reference engine writes the words that would just be popped again, but some code reads them. They are then
/// fetched by `replay`, unless that is null or cannot.
EngineReport runOn(EngineKind engine, Machine& machine, Replay* replay, PeakDepth peak = PeakDepth::Ignore);
/// The same, on the fast engine, with native code if there is a policy for it.
EngineReport runTiered(const std::optional<native::Policy>& policy, Machine& machine, Replay* replay, PeakDepth peak);

}  // namespace c488
