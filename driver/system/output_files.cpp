#include "driver/system/output_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <filesystem>

#include "driver/system/descriptor.h"
#include "driver/system/signals.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

WriteError cannotWrite(const std::string& name) { return {name, "cannot be written: " + systemReason()}; }

std::optional<int> descriptorAt(const fs::path& path) {
  std::error_code error;
  const auto number = parseDecimal(path.filename().string());
  const bool isOne =
      number && *number >= 0 && *number <= INT32_MAX && fs::equivalent(path.parent_path(), "/dev/fd", error);
  return isOne ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

/// Where a chain of links ends, whether or not a file is there. An open descriptor ends it too: opening that afresh
/// would lose its place, and its `>>`.
fs::path endOfLinks(fs::path path) {
  constexpr int mostLinks = 40;
  std::error_code error;
  for (int links = 0; links < mostLinks && !descriptorAt(path) && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

int openForWriting(const std::string& path, const std::string& name, int flags) {
  constexpr mode_t readWriteForAll = 0666;
  const auto open = descriptorNamed(path);
  const int descriptor = open ? ::fcntl(*open, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                              : ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, readWriteForAll);
  if (descriptor < 0) throw cannotWrite(name);
  return descriptor;
}

}  // namespace

void writeAll(int descriptor, const std::string& name, std::string_view text) {
  if (writeFully(descriptor, text)) return;
  // Nobody is listening. Leave as quietly as when the signal is not ignored.
  if (errno == EPIPE) throw FatalSignal{SIGPIPE};
  throw cannotWrite(name);
}

Output standardOutput() {
  return Output([](std::string_view text) { writeAll(STDOUT_FILENO, "<stdout>", text); },
                ::isatty(STDOUT_FILENO) != 0 ? Output::Buffering::Line : Output::Buffering::Full);
}

Output standardError() {
  return Output([](std::string_view text) { writeAll(STDERR_FILENO, "<stderr>", text); });
}

LazyFile::LazyFile(std::string path)
    : path_(std::move(path)), output_([this](std::string_view text) {
        open();
        writeAll(descriptor_, path_, text);
      }) {}

LazyFile::~LazyFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void LazyFile::open() {
  if (descriptor_ < 0) descriptor_ = openForWriting(path_, path_, O_TRUNC);
}

void replaceFile(const std::string& path, const std::function<void(Output&)>& write) {
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (descriptorNamed(path) || (exists && !S_ISREG(existing.st_mode))) {
    LazyFile file(path);
    write(file.output());
    return file.output().flush();
  }
  if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) throw cannotWrite(path);

  const fs::path target = endOfLinks(path);
  const fs::path temporary = target.parent_path() / format("compiler488-{}.part", ::getpid());
  const HeldSignals signals;
  const Descriptor file(openForWriting(temporary.string(), path, O_EXCL));
  try {
    if (exists) ::fchmod(file.number(), existing.st_mode);
    Output output([&](std::string_view text) {
      if (signals.isAnyWaiting()) throw WriteError(path, "is left as it was, since the command is interrupted");
      writeAll(file.number(), path, text);
    });
    write(output);
    output.flush();
    if (::rename(temporary.c_str(), target.c_str()) != 0) throw cannotWrite(path);
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
}

std::optional<int> descriptorNamed(const std::string& path) {
  return path == "-" ? STDOUT_FILENO : descriptorAt(endOfLinks(path));
}

bool isSameFile(const std::string& left, const std::string& right) {
  std::error_code error;
  if (fs::exists(left, error)) return fs::equivalent(left, right, error);
  return fs::weakly_canonical(fs::absolute(endOfLinks(left), error), error) ==
         fs::weakly_canonical(fs::absolute(endOfLinks(right), error), error);
}

}  // namespace c488
