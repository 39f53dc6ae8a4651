#include "driver/system/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>
#include <utility>

#include "machine/huge_pages.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t chunkSize = std::size_t{1} << 16U;
constexpr mode_t readWriteForAll = 0666;

std::string systemReason() { return std::generic_category().message(errno); }

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ > STDERR_FILENO) ::close(number_);
  }

  int number() const { return number_; }

 private:
  int number_;
};

/// A file that is being read, with the name that messages give it.
class Reader {
 public:
  Reader(int descriptor, std::string name) : file_(descriptor), name_(std::move(name)) {
    if (descriptor < 0 || ::fstat(descriptor, &status_) != 0)
      throw FileError(name_, "cannot be read: " + systemReason());
    if (S_ISDIR(status_.st_mode)) throw FileError(name_, "is a folder; name the files in it, or use --check");
  }

  bool isRegular() const { return S_ISREG(status_.st_mode); }

  /// Adds what one read gives. False at the end.
  bool readSome(std::string& bytes) {
    const std::size_t before = bytes.size();
    bytes.resize(before + chunkSize);
    ssize_t count = 0;
    do {
      count = ::read(file_.number(), bytes.data() + before, chunkSize);
    } while (count < 0 && errno == EINTR);
    if (count < 0) throw FileError(name_, "cannot be read: " + systemReason());
    bytes.resize(before + count);
    if (bytes.size() > SourceText::maxBytes) throw tooLarge();
    return count > 0;
  }

  void readRest(std::string& bytes) {
    if (isRegular()) {
      if (static_cast<std::size_t>(status_.st_size) > SourceText::maxBytes) throw tooLarge();
      reserveLarge(bytes, status_.st_size + 2 * chunkSize);
    }
    while (readSome(bytes)) {
    }
  }

 private:
  FileError tooLarge() const {
    return {name_, format("is larger than the limit of {} MiB", SourceText::maxBytes >> 20U), ErrorCode::Limit};
  }

  Descriptor file_;
  std::string name_;
  struct stat status_ {};
};

/// Gives lines as they arrive, so that a program can talk with a person or a pipe.
Input::Source linesFrom(std::shared_ptr<Reader> reader) {
  return [reader = std::move(reader), held = std::string(), started = false]() mutable {
    std::size_t lineEnd = std::string::npos;
    for (std::size_t searched = held.size(); lineEnd == std::string::npos && reader->readSome(held);
         searched = held.size()) {
      if (!std::exchange(started, true) && startsAsUtf16(held)) {
        reader->readRest(held);
      } else if (const std::size_t found = std::string_view(held).substr(searched).rfind('\n');
                 found != std::string::npos) {
        lineEnd = searched + found + 1;
      }
    }
    std::string lines = held.substr(0, lineEnd);
    held.erase(0, lineEnd);
    return decodeText(std::move(lines));
  };
}

void writeAll(int descriptor, const std::string& name, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0 && errno == EPIPE) {
      // Nobody is listening. Leave as quietly as when the signal is not ignored.
      static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
      static_cast<void>(std::raise(SIGPIPE));
    }
    if (count < 0) throw WriteError(name, "cannot be written: " + systemReason());
    text.remove_prefix(count);
  }
}

int openForWriting(const std::string& path, const std::string& name, int flags) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, readWriteForAll);
  if (descriptor < 0) throw WriteError(name, "cannot be written: " + systemReason());
  return descriptor;
}

void writeThrough(int descriptor, const std::string& name, const std::function<void(Output&)>& write) {
  const Descriptor file(descriptor);
  Output output([&](std::string_view text) { writeAll(descriptor, name, text); });
  write(output);
  output.flush();
}

}  // namespace

std::unique_ptr<SourceText> readSource(const std::string& path) {
  const std::string name = path == "-" ? std::string(standardInputName) : path;
  std::string bytes;
  Reader(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC), name).readRest(bytes);
  std::string text = decodeText(std::move(bytes));
  if (looksBinary(text)) throw FileError(name, "is a binary file, not a program's text", ErrorCode::Syntax);
  if (text.find_first_not_of(" \t\n\f") == std::string::npos) throw FileError(name, "is empty", ErrorCode::Syntax);
  return std::make_unique<SourceText>(name, std::move(text));
}

Input inputFromFile(const std::string& path) {
  return Input(linesFrom(std::make_shared<Reader>(::open(path.c_str(), O_RDONLY | O_CLOEXEC), path)));
}

Input inputFromStandardInput() {
  return Input([source = Input::Source()]() mutable {
    if (!source) source = linesFrom(std::make_shared<Reader>(STDIN_FILENO, std::string(standardInputName)));
    return source();
  });
}

Input inputFromTerminal() {
  static constexpr const char* terminal = "/dev/tty";
  return Input(
      [source = Input::Source()]() mutable {
        if (!source) {
          const int descriptor = ::open(terminal, O_RDONLY | O_CLOEXEC);
          if (descriptor < 0) return std::string();
          source = linesFrom(std::make_shared<Reader>(descriptor, terminal));
        }
        return source();
      },
      "; standard input held the program, so give its input with -I FILE");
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
  if (exists && (!S_ISREG(existing.st_mode) || path.starts_with("/dev/"))) {
    return writeThrough(openForWriting(path, path, 0), path, write);
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) throw WriteError(path, "cannot be written: " + systemReason());

  std::error_code ignored;
  const std::string target = exists ? fs::canonical(path, ignored).string() : path;
  const std::string temporary = format("{}.{}.part", target, ::getpid());
  const int descriptor = openForWriting(temporary, path, O_EXCL);
  try {
    if (exists) ::fchmod(descriptor, existing.st_mode);
    writeThrough(descriptor, path, write);
    if (::rename(temporary.c_str(), target.c_str()) != 0)
      throw WriteError(path, "cannot be written: " + systemReason());
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
}

bool isSameFile(const std::string& left, const std::string& right) {
  std::error_code error;
  if (fs::exists(left, error)) return fs::equivalent(left, right, error);
  return fs::weakly_canonical(fs::absolute(left, error), error) ==
         fs::weakly_canonical(fs::absolute(right, error), error);
}

}  // namespace c488
