// Sets up the signals, and runs the command.

#include <csignal>

#include "driver/cli/command.h"
#include "driver/system/signals.h"

int main(int count, char** arguments) {  // NOLINT(bugprone-exception-escape): only a failure to report can escape
  // A file that passes its size limit is then a failed write, which can be reported.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  // Waiting for a process needs the first, and timeouts need the other two.
  c488::resetSignals({SIGCHLD, SIGALRM, SIGCONT});
  try {
    return static_cast<int>(c488::runCommand({arguments + 1, arguments + count}));
  } catch (const c488::FatalSignal& signal) {
    c488::dieOf(signal.number);
  }
}
