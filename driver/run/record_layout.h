#pragma once

#include <map>

#include "driver/run/shadow_stack.h"

// A convention's file does not say what its record holds: its code does. So the layout is found by making one call.

namespace c488 {

/// What one sample call did. Offsets are from the callee's display entry.
struct RecordLayout {
  static constexpr Word sampleLocals = 2;

  /// The words that were there when the body began, from the offset `bottom` up.
  std::vector<WordOrigin> words;
  Word bottom = 0;
  /// The offset of `msp` when the caller branched, and when it took over again.
  Word topAtEntry = 0;
  std::optional<Word> topAtReturn;
  /// For a function, the line that pushed the word in which the value was stored, if that had no other use.
  DesignLine resultLine = DesignLine::None;

  /// The lowest with this role.
  std::optional<Word> offsetOf(SlotRole role) const;
};

class RecordLayouts {
 public:
  explicit RecordLayouts(const Convention* convention) : convention_(convention) {}

  /// Null if the design is so faulty that a call never reaches its body with a display entry of its own.
  const RecordLayout* of(bool isFunction, Word parameters) const;
  const RecordLayout* of(const RoutineInfo& routine) const { return of(routine.isFunction, routine.parameters); }
  /// As the word's origin says, except that the word which will take a function's value is the result from the start,
  /// and one whose comment says "padding" is that.
  SlotRole roleOf(const WordOrigin& origin) const;

 private:
  const Convention* convention_;
  mutable std::map<std::pair<bool, Word>, std::optional<RecordLayout>> known_;
};

}  // namespace c488
