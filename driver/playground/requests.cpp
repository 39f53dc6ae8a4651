#include "driver/playground/requests.h"

#include "driver/playground/tasks.h"
#include "driver/run/usage_error.h"

namespace c488::playground {
namespace {

struct Task {
  std::string_view name;
  void (*perform)(Request&);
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

std::string answer(std::string_view text, const Printer& print) {
  Request request(print);
  try {
    request.read(text);
    const std::string name = request.text("task");
    const auto* task = std::ranges::find(tasks, name, &Task::name);
    if (task == tasks.end()) throw UsageError(format("there is no task `{}`", excerpt(name)));
    task->perform(request);
  } catch (const UsageError& error) {
    request.refuse(ErrorCode::Usage, error.what());
  } catch (const std::bad_alloc&) {
    request.refuse(ErrorCode::Limit, "the browser has run out of memory");
  } catch (const std::exception& error) {
    request.refuse(ErrorCode::Limit, error.what());
  }
  return toText(request.reply);
}

}  // namespace c488::playground
