#include "tests/support/shell.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <optional>
#include <sstream>
#include <system_error>
#include <thread>

#include "machine/text/format.h"
#include "tests/support/pseudo_terminal.h"

namespace c488::testing {
namespace {

int succeeded(int result, const char* call) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), call);
  return result;
}

/// Starts `bash arguments` in a session of its own, out of reach of the user's terminal, with two minutes to live.
pid_t startBash(
    const std::filesystem::path& folder, const std::string& arguments, const std::function<void()>& prepare = [] {}) {
  constexpr unsigned mostSeconds = 120;
  const std::string line = format("cd '{}' && export PATH='{}':\"$PATH\" ROOT='{}' && exec bash {}", folder.string(),
                                  C488_BINARY_DIR, C488_SOURCE_DIR, arguments);
  if (const pid_t id = succeeded(::fork(), "fork"); id > 0) return id;
  ::setsid();
  prepare();
  // Tests that are started in the background inherit some of these as ignored.
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGTTIN, SIGTTOU})
    static_cast<void>(std::signal(signal, SIG_DFL));
  ::alarm(mostSeconds);
  ::execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
  ::_exit(127);
}

/// As a shell gives it, or nothing if `options` has WNOHANG and the script is still running.
std::optional<int> statusOfBash(pid_t id, int options = 0) {
  int status = 0;
  pid_t ended = 0;
  do {
    ended = ::waitpid(id, &status, options);
  } while (ended < 0 && errno == EINTR);
  if (succeeded(ended, "waitpid") == 0) return std::nullopt;
  if (WIFEXITED(status)) return WEXITSTATUS(status);
  if (WTERMSIG(status) == SIGALRM) ::kill(-id, SIGTERM);
  return 128 + WTERMSIG(status);
}

}  // namespace

ShellResult Shell::run(const std::string& command) const {
  write(".command", command);
  const int status = statusOfBash(startBash(folder_.path(), ".command </dev/null >.out 2>.err")).value();
  return {status, read(".out"), read(".err")};
}

ShellResult Shell::runOnTerminal(const std::string& command, const std::string& typist) const {
  write(".command", command);
  write(".typist", typist);
  std::ofstream screen(folder_.path() / "screen", std::ios::binary);
  const PseudoTerminal terminal;
  ::fcntl(terminal.outside.number(), F_SETFL, O_NONBLOCK);

  const pid_t typing =
      startBash(folder_.path(), ".typist </dev/null 2>.err", [&] { ::dup2(terminal.outside.number(), STDOUT_FILENO); });
  const pid_t running = startBash(folder_.path(), ".command", [&] {
    ::ioctl(terminal.inside.number(), TIOCSCTTY, 0);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) ::dup2(terminal.inside.number(), stream);
  });
  std::optional<int> status;
  while (!status) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    status = statusOfBash(running, WNOHANG);
    std::array<char, 4096> bytes{};
    for (ssize_t count = 0; (count = ::read(terminal.outside.number(), bytes.data(), bytes.size())) > 0;)
      screen.write(bytes.data(), count).flush();
  }
  ::kill(typing, SIGKILL);
  statusOfBash(typing);
  return {*status, read("screen"), read(".err")};
}

void Shell::write(const std::string& name, const std::string& content) const {
  std::filesystem::create_directories((folder_.path() / name).parent_path());
  std::ofstream(folder_.path() / name, std::ios::binary) << content;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_.path() / name, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace c488::testing
