#include "driver/playground/answer.h"

#include "driver/playground/tasks.h"
#include "driver/run/usage_error.h"

namespace c488::playground {
namespace {

struct Task {
  std::string_view name;
  void (*perform)(Exchange&);
};

constexpr auto tasks = std::to_array<Task>({
    {"describe", describe},
    {"open", openFile},
    {"check-program", checkProgram},
    {"check-design", checkDesign},
    {"check-transcript", checkTranscript},
    {"check-source", checkSource},
    {"list-code", listCode},
    {"list-kernel", listKernel},
    {"run", run},
    {"run-states", runStates},
    {"view", view},
    {"test-design", testDesign},
    {"view-design", viewDesign},
    {"audit", audit},
    {"view-transcript", viewTranscript},
});

}  // namespace

std::string answer(std::string_view request, const Printer& print) {
  Exchange exchange(print);
  try {
    exchange.read(request);
    const std::string name = exchange.text("task");
    const auto* task = std::ranges::find(tasks, name, &Task::name);
    if (task == tasks.end()) throw UsageError(format("there is no task `{}`", excerpt(name)));
    task->perform(exchange);
  } catch (const UsageError& error) {
    exchange.refuse(ErrorCode::Usage, error.what());
  } catch (const std::bad_alloc&) {
    exchange.refuse(ErrorCode::Limit, "the browser has run out of memory");
  } catch (const std::exception& error) {
    exchange.refuse(ErrorCode::Limit, error.what());
  }
  return toText(exchange.reply);
}

}  // namespace c488::playground
