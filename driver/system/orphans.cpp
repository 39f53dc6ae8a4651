#include "driver/system/orphans.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <string>

namespace c488 {

OrphanReaper::OrphanReaper() {
#ifdef __linux__
  // A descendant whose parent ends now becomes a child of this process.
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

OrphanReaper::~OrphanReaper() {
  const std::string children = "/proc/self/task/" + std::to_string(::getpid()) + "/children";
  // Ending one makes orphans of its own children, so the list is read afresh each time.
  for (pid_t orphan = 0; std::ifstream(children) >> orphan && ::kill(orphan, SIGKILL) == 0;)
    ::waitpid(orphan, nullptr, 0);
}

}  // namespace c488
