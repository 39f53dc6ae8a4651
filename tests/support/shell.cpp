#include "tests/support/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "machine/text/format.h"

namespace c488::testing {

ShellResult Shell::run(const std::string& command) const {
  write(".command", command);
  const std::string line =
      format("cd '{}' && PATH='{}':\"$PATH\" ROOT='{}' setsid -w timeout 120 bash .command </dev/null >.out 2>.err",
             folder_.path().string(), C488_BINARY_DIR, C488_SOURCE_DIR);
  const int status = std::system(line.c_str());  // NOLINT(concurrency-mt-unsafe): the tests run on one thread
  return {WEXITSTATUS(status), read(".out"), read(".err")};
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
