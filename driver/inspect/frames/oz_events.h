#pragma once

#include <map>

#include "driver/inspect/frames/tracing.h"
#include "driver/run/json.h"
#include "driver/run/oz_environments.h"

namespace c488::oz {

/// Writes what `--frames` and `-Tx` ask for on the Oz machine, as it happens.
class EventLog final : public Observer {
 public:
  EventLog(const Program& program, const Machine& machine, const Tracing& tracing, Output& output)
      : program_(program), machine_(machine), tracing_(tracing), output_(output), environments_(program, machine) {}

  void completed(const Thread& thread, const Instruction& instruction) override;
  void suspended(const Thread& thread) override { waiting("suspend", thread); }
  void resumed(const Thread& thread) override { waiting("resume", thread); }
  void raised(const Thread& thread) override;
  void keepValues(const std::function<void(Value&)>& keep) override;

 private:
  /// A call of a procedure that is shown. A last call takes the place of the one that makes it.
  struct OpenCall {
    std::ptrdiff_t frame;
    std::size_t procedure;
    /// No value if the procedure has no result argument.
    Value result;
    /// The latest instruction that it has reached, outside the library.
    std::int32_t place;
  };

  void defined(const Thread& thread, const Instruction& instruction, Value procedure);
  void called(const Thread& thread, const Instruction& instruction, std::size_t procedure);
  void notePlace(const Thread& thread, const Instruction& instruction);
  /// Tells of the end of each call whose frame is above `frame`.
  void leaveAbove(std::ptrdiff_t frame, const Thread& thread, bool byException);
  void waiting(std::string_view event, const Thread& thread);

  /// "thread 1, line 5".
  std::string where(const Thread& thread, std::int32_t place) const;
  void addWhere(Json& event, const Thread& thread, std::int32_t place) const;
  /// "  where x = 1, y is unbound".
  std::string storeOf(const std::vector<Entry>& entries) const;
  Json asJson(Value value) const;
  Json asJson(const std::vector<Entry>& entries) const;

  const Program& program_;
  const Machine& machine_;
  Tracing tracing_;
  Output& output_;
  Environments environments_;
  /// For each thread that has any, innermost last.
  std::map<std::int64_t, std::vector<OpenCall>> calls_;
};

/// The procedure of the program's own that this instruction has just defined, or just entered.
Value justDefined(const Program& program, const Thread& thread, const Instruction& instruction);
std::optional<std::size_t> justEntered(const Program& program, const Machine& machine, const Thread& thread,
                                       const Instruction& instruction);

}  // namespace c488::oz
