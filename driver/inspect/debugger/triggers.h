#pragma once

#include <functional>

#include "driver/inspect/debugger/paused_program.h"

// The debugger's breakpoints and watchpoints.

namespace c488 {

enum class WatchFor : std::uint8_t { Change, Read, Access };

/// A LOAD or a STORE, and the word that it uses.
struct MemoryAccess {
  Opcode opcode;
  Address address;
};

/// A breakpoint if it has addresses, a watchpoint if it has words.
struct Trigger {
  std::string description;
  std::vector<Address> addresses = {};
  Location watched = {};
  std::vector<Word> words = {};
  WatchFor watchFor = WatchFor::Change;

  int number = 0;
  std::string condition = {};
  bool isEnabled = true;
  bool isTemporary = false;
};

/// Why a movement stopped.
struct Arrival {
  enum class Kind : std::uint8_t { Goal, Trigger, Finding, Interrupted, Ended, StartOfHistory };

  Kind kind;
  /// For a trigger: its number, and what there is to say.
  int number = 0;
  std::string report = {};
};

/// The breakpoints and watchpoints, and the commands that change them. They outlive a restart.
class Triggers {
 public:
  explicit Triggers(Output& output) : output_(output) {}

  /// For each run.
  void attach(const PausedProgram& paused);
  /// After each step, with the access that it made or took back.
  std::optional<Arrival> check(std::optional<MemoryAccess> access) {
    return all_.empty() ? std::nullopt : checkEach(access);
  }
  /// What has been changed by hand is no news.
  void refreshWatches();

  enum class Life : bool { Lasting, Temporary };
  /// "[WHERE] [if CONDITION]".
  void addBreakpoint(std::string_view argument, Life life);
  void addWatchpoint(std::string_view argument, WatchFor watchFor);
  /// "[WHERE]".
  void clear(std::string_view where);
  /// "NUMBER [CONDITION]".
  void setCondition(std::string_view argument);
  /// These take numbers, or nothing for all.
  void remove(std::string_view numbers);
  void enable(std::string_view numbers, bool isEnabled);
  void list() const;

 private:
  std::optional<Arrival> checkEach(std::optional<MemoryAccess> access);
  std::optional<std::string> checkWatch(Trigger& watch, std::optional<MemoryAccess> access) const;
  bool isOnStack(const Trigger& watch) const;
  const Trigger& add(Trigger trigger, std::string_view condition);
  std::vector<int> chosen(std::string_view numbers) const;

  Output& output_;
  const PausedProgram* paused_ = nullptr;
  std::vector<Trigger> all_;
  int made_ = 0;
};

}  // namespace c488
