#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that a compiler or a running program knows of files. The disk itself is in driver/system/disk_files.cpp.

namespace c488 {

struct FileAnswer {
  /// From the mildest. A program may catch what is `Missing` or has `Failed`, but not what is `Refused`.
  enum class Kind : std::uint8_t { Done, Missing, Failed, Refused };

  Kind kind;
  /// What was asked for, or else why not.
  std::string text = {};

  bool isDone() const { return kind == Kind::Done; }
};

struct WriteFlags {
  bool creates = false;
  bool mustBeNew = false;
  bool empties = false;
};

/// This one has no files at all.
class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  virtual ~Files() = default;

  /// Gives a name that is the same for every path to the file.
  virtual FileAnswer identify(const std::string& /*path*/) { return missing(); }
  /// What `identify` would give once a missing file had been made.
  virtual FileAnswer identifyNew(const std::string& /*path*/) { return missing(); }
  /// Gives the decoded text.
  virtual FileAnswer read(const std::string& /*path*/) { return missing(); }
  virtual FileAnswer prepareToWrite(const std::string& /*path*/, WriteFlags /*flags*/) { return missing(); }
  /// At a count of bytes from the start, or else at the end.
  virtual FileAnswer write(const std::string& /*path*/, std::optional<std::size_t> /*at*/, std::string_view /*text*/) {
    return missing();
  }

  static FileAnswer missing() { return {FileAnswer::Kind::Missing, "there is no such file"}; }
};

/// With its closing `/`, so that a name can follow. Empty for the working folder.
std::string folderOf(std::string_view path);
/// Also by the rules of another computer, as `C:\oz` is.
bool isAbsolute(std::string_view path);
/// A functor may be named `file:X.ozf`.
std::string withoutScheme(std::string_view url);

struct FileSearch {
  /// The spellings of one name, in the order to try them.
  std::vector<std::string> names;
  /// Where a relative name may be.
  std::vector<std::string> folders;
  /// Where a file may be whose absolute path leads nowhere.
  std::string programFolder;
};

struct FoundFile {
  /// From `identify`.
  FileAnswer answer;
  std::string path = {};
  /// Empty unless the file stands in for one whose absolute path leads nowhere.
  std::string warning = {};
};

FoundFile findFile(Files& files, const FileSearch& search);

}  // namespace c488
