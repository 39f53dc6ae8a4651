#include "driver/playground/page_run.h"

#include "machine/text/format.h"

namespace c488::playground {
namespace {

constexpr std::string_view printsTooMuch = "the program prints more than the page shows";

Heartbeat::Listener timeLimit(std::chrono::seconds limit) {
  using Clock = std::chrono::steady_clock;
  return [limit, start = Clock::now()]() -> std::optional<std::string> {
    if (limit.count() == 0 || Clock::now() - start < limit) return std::nullopt;
    return format("the program is still running after the page's time limit of {} s", limit.count());
  };
}

/// Stops a run when its listener gives a reason.
class ListeningSupervisor final : public Supervisor {
 public:
  explicit ListeningSupervisor(Heartbeat::Listener listener) : listener_(std::move(listener)) {}

  Heartbeat heartbeat() override { return Heartbeat(listener_); }
  Heartbeat grace() override { return Heartbeat(timeLimit(std::chrono::seconds(1))); }

 private:
  Heartbeat::Listener listener_;
};

}  // namespace

Supervise superviseInPage(std::chrono::seconds limit) {
  return [limit](const Streams&) { return std::make_unique<ListeningSupervisor>(timeLimit(limit)); };
}

PrintingRun::PrintingRun(RunSettings settings, Input input, const Printer& print)
    : settings_(std::move(settings)), input_(std::move(input)), print_(print) {
  settings_.host.writeError = [this](std::string_view text) { output_.write(text); };
  // At each heartbeat it passes on what has been printed, and then asks the supervisor that it was given.
  settings_.supervise = [this, supervise = settings_.supervise](const Streams& streams) {
    return std::make_unique<ListeningSupervisor>([this, clock = supervise(streams)->heartbeat()]() mutable {
      flush();
      if (printed_ > mostBytes) return std::optional<std::string>(printsTooMuch);
      clock.beat();
      return clock.reasonToStop();
    });
  };
}

Output PrintingRun::outputTo(Stream stream) {
  return Output([this, stream](std::string_view text) {
    if (printed_ > mostBytes) return;
    print_(stream, text.substr(0, mostBytes - printed_));
    printed_ += text.size();
  });
}

void PrintingRun::flush() {
  output_.flush();
  states_.flush();
  print_(Stream::Output, {});
}

RunResult PrintingRun::perform(const Run& run) {
  RunResult result = run(settings_, {input_, output_, states_});
  flush();
  // To a machine, any stop from outside is a timeout.
  for (Diagnostic& fault : result.diagnostics) {
    if (fault.message.ends_with(printsTooMuch)) fault.code = nameOf(FaultCode::Limit);
  }
  return result;
}

std::optional<Diagnostic> PrintingRun::cut() const {
  if (printed_ <= mostBytes) return std::nullopt;
  return Diagnostic{Severity::Warning, nameOf(ErrorCode::Limit), std::nullopt,
                    format("the page shows only the first {} MiB that a run prints", mostBytes >> 20U)};
}

}  // namespace c488::playground
