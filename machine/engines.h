#pragma once

#include "machine/fast/engine.h"
#include "machine/replay.h"

namespace c488 {

enum class EngineKind : std::uint8_t { Fast, Reference };

constexpr std::string_view nameOf(EngineKind engine) { return engine == EngineKind::Fast ? "fast" : "reference"; }

/// Runs the machine to its end.
///
/// The fast engine does not write the words that it would only pop again, but some code reads them. They are then
/// fetched by `replay`. If that is null or cannot, the result is the address of the first read that may have gone
/// wrong.
std::optional<Address> runOn(EngineKind engine, Machine& machine, Replay* replay, PeakDepth peak = PeakDepth::Ignore);

}  // namespace c488
