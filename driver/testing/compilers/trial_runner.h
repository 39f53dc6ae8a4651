// Does the work that involves a student's compiler in other processes, so that nothing it does can harm the test.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "driver/system/progress.h"
#include "driver/system/scratch_folder.h"

namespace c488 {

/// The command has killed the process that was running it.
class TrialLost : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class TrialRunner {
 public:
  using Work = std::function<std::string(std::size_t index, const ScratchFolder& scratch)>;
  using Use = std::function<void(std::size_t index, std::string_view bytes)>;

  /// `work` runs in a process for each index, `jobs` at once. `use` is given the bytes that each packed, in order.
  void runEach(std::string_view doing, std::size_t count, unsigned jobs, const Work& work, const Use& use);
  /// Nothing after a signal.
  std::optional<std::string> runOne(std::string_view doing,
                                    const std::function<std::string(const ScratchFolder&)>& work);

  /// Ctrl-C or SIGTERM. Once one has come, no more work is done.
  std::optional<int> signal() const { return signal_; }
  void clearProgress() { progress_.clear(); }

 private:
  Progress progress_;
  std::optional<int> signal_;
};

}  // namespace c488
