#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "machine/memory.h"

// All that native code needs of a processor: its registers, and one function for each instruction to write. x86_64.cpp
// is the one back end, and everything else in this folder is the same for any. tier.h defines unit, cell and budget.

namespace c488::native {

/// The numbers below `Frame` are free for any use. Each holds 64 bits, so no sum or product of two words overflows.
enum class Register : std::uint8_t {
  /// The address that stack positions are counted from.
  Frame = 10,
  /// Where a routine has returned to.
  Returned,
  None,
};
inline constexpr std::size_t freeRegisters = static_cast<std::size_t>(Register::Frame);

/// `first + second + constant`: a number, or the address of a cell.
struct Sum {
  Register first = Register::None;
  Register second = Register::None;
  std::int64_t constant = 0;

  bool operator==(const Sum&) const = default;
};

struct Store {
  Sum address;
  Sum cell;

  bool operator==(const Store&) const = default;
};

enum class Relation : std::uint8_t { Less, NotLess, Greater, NotGreater, Equal, NotEqual };

/// `left` against `right`, or against `constant` if that is `None`.
struct Comparison {
  Relation relation;
  Register left;
  Register right = Register::None;
  std::int64_t constant = 0;
};

enum class Label : std::int32_t { None = -1 };
/// Indices into the tables of the `JitState`.
enum class ExitId : std::int32_t { Returned = -1 };
enum class RequestId : std::int32_t {};

/// What native code calls for whatever it cannot do by itself. A negative answer is a refusal.
class Host {
 public:
  virtual ~Host() = default;
  virtual std::int64_t serve(RequestId request, std::int64_t argument) noexcept = 0;
};

/// How native code came out.
struct Departure {
  std::int64_t exit;
  std::int64_t frame;
  std::int64_t budget;
  std::int64_t returned;
};

/// Native code keeps these in the memory's scratch cells, at addresses beneath 0.
inline constexpr Level mostLevels = 256;
inline constexpr Address displayCells = -Memory::margin - Memory::scratchSize;
inline constexpr Address peakCell = displayCells + mostLevels;
inline constexpr Address processorsOwnCells = peakCell + 2;

/// So many calls deep need no `checkCallDepth`.
inline constexpr Address callsThatAlwaysFit = 1 << 15;

/// Writes instructions. This base class writes none, which serves for the passes that only gather facts.
class Processor {
 public:
  virtual ~Processor() = default;

  virtual void sum(Register /*to*/, Sum /*value*/) {}
  /// `from` is not needed again.
  virtual void handOver(Register /*to*/, Register /*from*/) {}
  virtual void subtract(Register /*to*/, Register /*left*/, Register /*right*/) {}
  virtual void multiply(Register /*to*/, Register /*left*/, Register /*right*/) {}
  virtual void multiply(Register /*to*/, Register /*left*/, std::int64_t /*factor*/) {}
  virtual void shiftRight(Register /*to*/, Register /*value*/, int /*bits*/) {}
  virtual void bitwiseOr(Register /*to*/, Register /*left*/, Register /*right*/) {}
  enum class Wanted : bool { Quotient, Remainder };
  /// Both fit 32 bits, and so does the quotient.
  virtual void divide(Register /*to*/, Register /*left*/, Register /*right*/, Wanted /*wanted*/) {}
  /// 1 or 0.
  virtual void setIf(Register /*to*/, Comparison /*comparison*/) {}
  /// With no branch. If it moves, it also pays the steps.
  virtual void moveIf(Register /*to*/, Register /*value*/, Comparison /*comparison*/, std::int64_t /*steps*/) {}

  virtual void load(Register /*to*/, Sum /*address*/) {}
  virtual void store(Store /*store*/) {}
  virtual void fill(Sum /*address*/, Cell /*cell*/, Word /*count*/) {}

  virtual Label label() { return Label::None; }
  enum class Alignment : bool { Any, LoopHead };
  virtual void place(Label /*label*/, Alignment /*alignment*/) {}
  virtual void jump(Label /*to*/) {}
  virtual void jumpIf(Comparison /*comparison*/, Label /*to*/) {}
  virtual void jumpIfOutside(Register /*value*/, std::int64_t /*low*/, std::int64_t /*high*/, Label /*to*/) {}

  /// Takes steps off the budget.
  virtual void pay(std::int64_t /*steps*/) {}
  /// Pays, and then goes on at `then`, or here if that is `None`. If the budget is used up, it first asks the host
  /// for a new one.
  virtual void payAndPoll(std::int64_t /*steps*/, Label /*then*/, Label /*ifRefused*/) {}
  /// Keeps every register.
  virtual void ask(RequestId /*request*/, Sum /*argument*/, Label /*ifRefused*/) {}
  /// A place that makes the stores and leaves native code, however many calls deep.
  virtual Label exit(ExitId /*exit*/, const std::vector<Store>& /*stores*/) { return Label::None; }

  /// Calls the code that `*code` points at, with the frame so much higher. While that is null, `compile` is asked
  /// first. Afterwards only `Frame` and `Returned` mean anything.
  virtual void call(const void* const* /*code*/, Word /*frameShift*/, RequestId /*compile*/, Label /*ifRefused*/) {}
  virtual void returnTo(Sum /*address*/) {}
  virtual void checkCallDepth(Label /*ifTooDeep*/) {}
};

/// A processor that can also run what has been written. No page is ever both writable and executable. It throws when
/// it has no more room.
class RealProcessor : public Processor {
 public:
  /// Sets `*self` to where the unit starts. What is left of a unit that was never ended is dropped.
  virtual void beginUnit(const void** self) = 0;
  virtual void endUnit() = 0;
  /// The code's calls take nothing from the C++ stack.
  virtual Departure run(const void* code, std::int64_t frame, std::int64_t budget) = 0;
};

/// Throws where there is no generator for this processor, or executable memory is refused.
std::unique_ptr<RealProcessor> openProcessor(Cell* cells, Host& host, RequestId poll, std::size_t codeBytes);

}  // namespace c488::native
