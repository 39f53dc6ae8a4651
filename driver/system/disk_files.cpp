#include "driver/system/disk_files.h"

#include <fcntl.h>

#include <filesystem>

#include "driver/system/descriptor.h"
#include "driver/system/files.h"

namespace c488 {
namespace {

/// With every link followed. Empty if nothing is there.
std::filesystem::path realPath(const std::string& path) {
  std::error_code error;
  return path.find('\0') == std::string::npos ? std::filesystem::canonical(path, error) : std::filesystem::path();
}

bool isAtOrBelow(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return !folder.empty() && std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

class DiskFiles : public Files {
 public:
  // A pipe or a device could keep the run waiting for ever.
  FileAnswer identify(const std::string& path) override {
    const std::filesystem::path real = realPath(path);
    if (real.empty()) return missing();
    if (std::error_code error; !std::filesystem::is_regular_file(real, error)) return notOrdinary();
    return {FileAnswer::Kind::Done, real.string()};
  }

  FileAnswer identifyNew(const std::string& path) override {
    const std::string folder = folderOf(path);
    const std::filesystem::path real = realPath(folder + ".");
    return real.empty() ? missing() : FileAnswer{FileAnswer::Kind::Done, (real / path.substr(folder.size())).string()};
  }

  FileAnswer read(const std::string& path) override {
    FileAnswer real = identify(path);
    try {
      return real.isDone() ? FileAnswer{FileAnswer::Kind::Done, readText(real.text)} : real;
    } catch (const FileError& error) {
      return {FileAnswer::Kind::Failed, std::string("it ") + error.what()};
    }
  }

  FileAnswer prepareToWrite(const std::string& path, WriteFlags flags) override {
    const int how =
        (flags.creates ? O_CREAT : 0) | (flags.creates && flags.mustBeNew ? O_EXCL : 0) | (flags.empties ? O_TRUNC : 0);
    return change(path, how, std::nullopt, {});
  }

  FileAnswer write(const std::string& path, std::optional<std::size_t> at, std::string_view text) override {
    return change(path, at ? 0 : O_APPEND, at, text);
  }

 private:
  static FileAnswer notOrdinary() { return {FileAnswer::Kind::Failed, "it is not an ordinary file"}; }
  static FileAnswer failure() {
    return {errno == ENOENT ? FileAnswer::Kind::Missing : FileAnswer::Kind::Failed, systemReason()};
  }

  FileAnswer change(const std::string& path, int how, std::optional<std::size_t> at, std::string_view text) {
    constexpr mode_t readAndWrite = 0666;
    if (path.find('\0') != std::string::npos) return missing();
    if (identify(path).kind == FileAnswer::Kind::Failed) return notOrdinary();
    const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC | how, readAndWrite));
    if (file.number() < 0 || (at && ::lseek(file.number(), static_cast<off_t>(*at), SEEK_SET) < 0)) return failure();
    return writeFully(file.number(), text) ? FileAnswer{FileAnswer::Kind::Done} : failure();
  }
};

class ConfinedFiles final : public DiskFiles {
 public:
  ConfinedFiles(const std::string& program, const std::string& casesFolder)
      : folder_(realPath(folderOf(program) + ".")),
        cases_(casesFolder.empty() ? std::filesystem::path() : realPath(casesFolder)) {}

  FileAnswer identify(const std::string& path) override {
    const std::filesystem::path real = realPath(path);
    if (real.empty()) return missing();
    if (isAtOrBelow(real, cases_)) return refusal("cannot read the folder of --cases");
    return isAtOrBelow(real, folder_) ? DiskFiles::identify(path) : refusal("reads only at or below its own folder");
  }

  FileAnswer prepareToWrite(const std::string& /*path*/, WriteFlags /*flags*/) override {
    return refusal("writes no file");
  }
  FileAnswer write(const std::string& path, std::optional<std::size_t> /*at*/, std::string_view /*text*/) override {
    return prepareToWrite(path, {});
  }

 private:
  static FileAnswer refusal(const std::string& rule) {
    return {FileAnswer::Kind::Refused, "under --check, a program " + rule};
  }

  std::filesystem::path folder_;
  std::filesystem::path cases_;
};

}  // namespace

std::shared_ptr<Files> diskFiles() { return std::make_shared<DiskFiles>(); }

std::shared_ptr<Files> confinedFiles(const std::string& program, const std::string& casesFolder) {
  return std::make_shared<ConfinedFiles>(program, casesFolder);
}

}  // namespace c488
