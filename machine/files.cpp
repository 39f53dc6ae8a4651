#include "machine/files.h"

#include "machine/text/format.h"

namespace c488 {

std::string folderOf(std::string_view path) { return std::string(path.substr(0, path.rfind('/') + 1)); }

bool isAbsolute(std::string_view path) {
  const bool hasDrive = path.size() > 2 && path[1] == ':' && (path[2] == '/' || path[2] == '\\');
  return hasDrive || path.starts_with('/') || path.starts_with("~/");
}

std::string withoutScheme(std::string_view url) {
  constexpr std::string_view scheme = "file:";
  return std::string(url.substr(url.starts_with(scheme) ? scheme.size() : 0));
}

FoundFile findFile(Files& files, const FileSearch& search) {
  FoundFile found{Files::missing(), search.names.front()};
  // A file that is there but out of bounds is the answer only if no other is found.
  const auto isAt = [&](const std::string& path) {
    if (FileAnswer answer = files.identify(path); answer.isDone() || answer.kind > found.answer.kind)
      found = {std::move(answer), path};
    return found.answer.isDone();
  };
  const bool absolute = isAbsolute(search.names.front());
  for (const std::string& folder : absolute ? std::vector<std::string>{""} : search.folders) {
    for (const std::string& name : search.names) {
      if (isAt(folder + name)) return found;
    }
  }
  if (!absolute) return found;
  for (const std::string& name : search.names) {
    if (!isAt(search.programFolder + name.substr(name.find_last_of("/\\") + 1))) continue;
    found.warning = format("`{}` cannot be had here, so `{}` is used", search.names.front(), found.path);
    break;
  }
  return found;
}

}  // namespace c488
