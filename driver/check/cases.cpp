#include "driver/check/cases.h"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "driver/system/files.h"
#include "machine/text/encoding.h"

namespace c488 {
namespace {

std::string cell(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : decodeText(printable(text))) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + "\"";
}

/// A spreadsheet takes `=A1.488` for a formula and `1004.488` for a number. `./` makes either text, and is the same
/// file.
std::string pathAsText(const std::string& path) {
  const bool isSafe = path.starts_with('/') || path.starts_with("./") || path.starts_with("../") ||
                      std::isalpha(static_cast<unsigned char>(path.front())) != 0;
  return isSafe ? path : "./" + path;
}

}  // namespace

std::vector<Case> readCases(const std::string& folder) {
  namespace fs = std::filesystem;
  std::set<fs::path> stems;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    fs::path path = entry.path();
    if (!path.filename().string().starts_with('.') && (path.extension() == ".in" || path.extension() == ".out"))
      stems.insert(path.replace_extension());
  }
  if (error) throw FileError(folder, "cannot be read: " + error.message());
  if (stems.empty()) throw FileError(folder, "holds no case: no NAME.out, with or without a NAME.in");

  std::vector<Case> cases;
  for (const fs::path& stem : stems) {
    const std::string input = stem.string() + ".in";
    const std::string output = stem.string() + ".out";
    if (!fs::exists(output, error)) throw FileError(input, format("has no {}.out beside it", stem.filename().string()));
    Case& added = cases.emplace_back(Case{stem.filename().string(), {}});
    if (fs::exists(input, error)) added.expected.input = readText(input);
    const SourceText text(output, readText(output));
    for (int line = 1; line <= text.lineCount() && !text.text().empty(); ++line)
      added.expected.lines.emplace_back(withoutTrailingBlanks(text.line(line)));
  }
  return cases;
}

void writeMarks(const std::vector<Verdict>& verdicts, const std::vector<Case>& cases, Output& output) {
  std::string text = "file,result,passed,of";
  for (const Case& each : cases) text += "," + cell("case " + each.name);
  for (const Verdict& verdict : verdicts) {
    const std::vector<bool> marks = cases.empty() ? std::vector{verdict.passed()} : verdict.casesPassed;
    text += format("\r\n{},{},{},{}", cell(pathAsText(verdict.file)),
                   verdict.isSkipped  ? "not checked"
                   : verdict.passed() ? "pass"
                                      : "fail",
                   std::count(marks.begin(), marks.end(), true), std::max<std::size_t>(cases.size(), 1));
    for (std::size_t index = 0; index < cases.size(); ++index)
      text += index >= marks.size() ? "," : marks[index] ? ",1" : ",0";
  }
  // Without a byte-order mark, Excel reads anything beyond ASCII as its own code page.
  if (std::any_of(text.begin(), text.end(), continuesCharacter)) output.write("\uFEFF");
  output.write(text + "\r\n");
}

}  // namespace c488
