#include "driver/check/check_command.h"

#include <unistd.h>

#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "driver/check/junit.h"

namespace c488 {
namespace {

/// One line on a terminal, rewritten as programs finish.
class Progress {
 public:
  Progress(Output& terminal, std::size_t total) : terminal_(terminal), total_(total) {}

  void advance() {
    if (!shown_) return;
    const std::lock_guard lock(mutex_);
    terminal_.write(++done_ < total_ ? format("\rchecked {} of {}", done_, total_) : "\r\x1B[K");
    terminal_.flush();
  }

 private:
  Output& terminal_;
  std::size_t total_;
  std::size_t done_ = 0;
  bool shown_ = ::isatty(STDERR_FILENO) != 0;
  std::mutex mutex_;
};

std::vector<Verdict> checkInParallel(const std::vector<std::string>& files, const Options& options) {
  std::vector<Verdict> verdicts(files.size());
  Output terminal = standardError();
  Progress progress(terminal, files.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t index = next++; index < files.size(); index = next++) {
      verdicts[index] = checkFile(files[index], options);
      progress.advance();
    }
  };
  std::vector<std::future<void>> workers(std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, files.size()));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
  return verdicts;
}

}  // namespace

ExitStatus checkAll(Workspace& workspace) {
  const Options& options = workspace.options;
  const std::vector<std::string> files = findPrograms(options.files);
  protectSources(options.paths, files);
  const std::vector<Verdict> verdicts = checkInParallel(files, options);

  Output& output = workspace.channels.output();
  ExitStatus status = ExitStatus::Fine;
  std::size_t failed = 0;
  for (const Verdict& verdict : verdicts) {
    if (verdict.passed()) continue;
    ++failed;
    status = firstTrouble(status, verdict.unreadable ? ExitStatus::Usage : ExitStatus::CompileError);
    output.line("FAIL " + printable(verdict.file));
    for (const std::string& difference : verdict.differences) output.line("  " + printable(difference));
  }
  output.line(format("{} passed, {} failed", verdicts.size() - failed, failed));
  output.flush();
  if (!options.paths.junit.empty())
    replaceFile(options.paths.junit, [&](Output& report) { writeJUnit(verdicts, report); });
  return status;
}

}  // namespace c488
