#pragma once

#include <deque>
#include <map>

#include "machine/native/branch_targets.h"
#include "machine/native/report.h"
#include "machine/native/value_ranges.h"

// What the just-in-time compiler keeps for a whole run: the code that it has written, and the tables of routines, exits
// and requests that the code refers to. tier.h defines cell and poll.

namespace c488::native {

/// A routine as its callers find it. Its frame starts at `msp`, so its arguments have negative positions.
struct RoutineKey {
  Address entry;
  /// What display[0] holds, if the caller knows. The routine leaves it so.
  std::optional<Address> globals;
  /// The display entry that the caller has pointed at the routine's record, if it has.
  std::optional<std::pair<Level, Word>> record;

  auto operator<=>(const RoutineKey&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

struct Routine {
  RoutineKey key;
  /// Null until it is first called.
  const void* code = nullptr;
  RequestId compile{};
  /// The position of `msp` when it returns. A return from any other depth bails.
  std::optional<Word> returnDepth = {};
  /// From a first look, for deciding whether to copy it into its callers.
  int size = 0;
  Word room = 0;
  bool calls = false;
  /// It could not be compiled, and is not tried again.
  bool hasFailed = false;
};

/// How to bring the machine up to date when native code leaves by one exit.
struct Exit {
  Address pc;
  Word depth;
  /// Steps that have been run but not paid for, and the deepest that they took the stack.
  StepCount steps;
  Word peak;
  std::vector<KnownWord> unwritten = {};
  /// If this routine has just returned somewhere unexpected, the pc is that of its return, and its depth is added.
  const Routine* returned = nullptr;
  /// It leads to the head of an enclosing loop, which is then compiled without waiting for visits.
  bool entersOuterLoop = false;

  bool operator==(const Exit&) const = default;
};

/// Something that native code asks its host for.
struct Request {
  enum class Kind : std::uint8_t { Poll, Print, Text, Interpret, Fill, Compile };

  Kind kind;
  Opcode opcode = Opcode::Halt;
  Word count = 0;
  Cell cell = 0;
  Routine* routine = nullptr;
  std::string text = {};
};

struct JitState {
  JitState(fast::CodeCache& cache, Host& host, std::size_t codeBytes, Report& report)
      : cache(cache),
        report(report),
        poll(add({Request::Kind::Poll})),
        processor(openProcessor(cache.machine.memory.cells(), host, poll, codeBytes)),
        branchTargets(cache) {}

  RequestId add(const Request& request) {
    requests.push_back(request);
    return static_cast<RequestId>(requests.size() - 1);
  }

  /// Null if the entry has too many versions already.
  Routine* routineFor(const RoutineKey& key) {
    // Each key is compiled apart, so a routine that is called in ever new ways must not get code for each.
    constexpr int mostVersions = 8;
    if (const auto found = routines.find(key); found != routines.end()) return &found->second;
    if (std::distance(routines.lower_bound({key.entry}), routines.lower_bound({key.entry + 1})) == mostVersions)
      return nullptr;
    const RequestId compile = add({Request::Kind::Compile});
    return requests.back().routine = &routines.emplace(key, Routine{key, nullptr, compile}).first->second;
  }

  fast::CodeCache& cache;
  Report& report;
  std::deque<Request> requests;
  const RequestId poll;
  const std::unique_ptr<RealProcessor> processor;
  const BranchTargets branchTargets;
  std::vector<Exit> exits;
  std::map<RoutineKey, Routine> routines;
  /// No code runs more steps than this between two polls.
  StepCount longestRun = 0;
  /// Native code uses the display entries beneath this level.
  Level levels = 0;
  /// Blocks translated, in all passes.
  std::int64_t effort = 0;
};

}  // namespace c488::native
