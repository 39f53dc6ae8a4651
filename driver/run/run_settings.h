#pragma once

#include "driver/run/supervisor.h"
#include "machine/engines.h"
#include "machine/oz/host.h"

// How a program is run, and how far.

namespace c488 {

/// The step limit of a run that nobody is watching, when `--max-steps` gives none.
inline constexpr StepCount unattendedSteps = 100'000'000;

struct RunSettings {
  EngineKind engine = EngineKind::Auto;
  StepCount maxSteps = noStepLimit;
  /// In bytes, for Oz.
  std::optional<std::size_t> maxHeap = {};
  PeakDepth peakDepth = PeakDepth::Ignore;
  Supervise supervise = [](const Streams&) { return std::make_unique<Supervisor>(); };
  /// For Oz. The run itself adds the input, the program's path and the linker.
  oz::Host host = {};

  /// The same, with this limit if there is none yet.
  RunSettings limitedTo(StepCount steps) const {
    RunSettings limited = *this;
    if (maxSteps == noStepLimit) limited.maxSteps = steps;
    return limited;
  }
};

}  // namespace c488
