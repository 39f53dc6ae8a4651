#include "driver/system/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "driver/system/descriptor.h"
#include "machine/huge_pages.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

constexpr std::size_t chunkSize = std::size_t{1} << 16U;

/// A file that is being read, with the name that messages give it.
class Reader {
 public:
  Reader(int descriptor, std::string name) : file_(descriptor), name_(std::move(name)) {
    if (descriptor < 0 || ::fstat(descriptor, &status_) != 0)
      throw FileError(name_, "cannot be read: " + systemReason());
    if (S_ISDIR(status_.st_mode)) throw FileError(name_, "is a folder; name the files in it, or use --check");
  }

  bool isRegular() const { return S_ISREG(status_.st_mode); }

  /// False if the heartbeat stops the run before there is something to read.
  bool awaitBytes(Heartbeat& heartbeat) const {
    constexpr int milliseconds = 50;
    for (pollfd wanted{file_.number(), POLLIN, 0}; ::poll(&wanted, 1, milliseconds) <= 0;) {
      if (!heartbeat.beat()) return false;
    }
    return true;
  }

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

std::string nameOfFile(const std::string& path) { return path == "-" ? std::string(standardInputName) : path; }

/// Gives lines as they arrive, so that a program can talk with a person or a pipe.
Input::Source linesFrom(std::shared_ptr<Reader> reader) {
  return [reader = std::move(reader), held = std::string(), started = false](Heartbeat& heartbeat) mutable {
    std::size_t lineEnd = std::string::npos;
    for (std::size_t searched = held.size(); lineEnd == std::string::npos; searched = held.size()) {
      if (!reader->awaitBytes(heartbeat)) return std::string();
      if (!reader->readSome(held)) break;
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

}  // namespace

std::string readText(const std::string& path) {
  std::string bytes;
  Reader(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC), nameOfFile(path)).readRest(bytes);
  return decodeText(std::move(bytes));
}

std::unique_ptr<SourceText> readSource(const std::string& path) {
  const std::string name = nameOfFile(path);
  std::string text = readText(path);
  // A wrong run can print any byte into its transcript.
  if (looksBinary(text) && !looksLikeTranscript(text))
    throw FileError(name, "is a binary file, not a program's text", ErrorCode::Syntax);
  if (holdsNothing(text)) throw FileError(name, "is empty", ErrorCode::Syntax);
  return std::make_unique<SourceText>(name, std::move(text));
}

std::unique_ptr<SourceText> readConventionSource(const std::string& path) {
  std::string text = readText(path);
  if (looksBinary(text))
    throw FileError(path, "is a binary file; save the design as plain text", ErrorCode::Convention);
  if (holdsNothing(text))
    throw FileError(path, "is empty; --emit=convention prints a file to start from", ErrorCode::Convention);
  return std::make_unique<SourceText>(path, std::move(text));
}

Input inputFromFile(const std::string& path) {
  return Input(linesFrom(std::make_shared<Reader>(::open(path.c_str(), O_RDONLY | O_CLOEXEC), path)));
}

Input inputFromStandardInput() {
  return Input([source = Input::Source()](Heartbeat& heartbeat) mutable {
    if (!source) source = linesFrom(std::make_shared<Reader>(STDIN_FILENO, std::string(standardInputName)));
    return source(heartbeat);
  });
}

Input inputFromTerminal() {
  static constexpr const char* terminal = "/dev/tty";
  return Input(
      [source = Input::Source()](Heartbeat& heartbeat) mutable {
        if (!source) {
          const int descriptor = ::open(terminal, O_RDONLY | O_CLOEXEC);
          if (descriptor < 0) return std::string();
          source = linesFrom(std::make_shared<Reader>(descriptor, terminal));
        }
        return source(heartbeat);
      },
      "; standard input held the program, so give its input with -I FILE");
}

}  // namespace c488
