#pragma once

#include <optional>

#include "driver/run/reporter.h"

namespace c488 {

/// What is written to the trace while a program runs, on either machine.
struct Tracing {
  /// `--frames`: the record or environment of each call.
  std::optional<TextForm> frames = {};
  /// `-Tx`: each instruction.
  bool instructions = false;

  bool isOn() const { return frames || instructions; }
};

}  // namespace c488
