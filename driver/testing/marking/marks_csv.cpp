#include "driver/testing/marking/marks_csv.h"

#include <algorithm>
#include <cctype>

#include "machine/text/encoding.h"
#include "machine/text/format.h"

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

void writeMarks(const std::vector<Verdict>& verdicts, const std::vector<Case>& cases, Output& output) {
  std::string text = "file,result,passed,of";
  for (const Case& each : cases) text += "," + cell("case " + each.name);
  for (const Verdict& verdict : verdicts) {
    text += format("\r\n{},{},{},{}", cell(pathAsText(verdict.file)),
                   verdict.isSkipped  ? "not checked"
                   : verdict.passed() ? "pass"
                                      : "fail",
                   cases.empty() && verdict.passed() ? 1 : Totals::of(verdict.cases).passed,
                   std::max<std::size_t>(cases.size(), 1));
    for (const Verdict& each : verdict.cases) text += each.isSkipped ? "," : each.passed() ? ",1" : ",0";
  }
  // Without a byte-order mark, Excel reads anything beyond ASCII as its own code page.
  if (std::any_of(text.begin(), text.end(), continuesCharacter)) output.write("\uFEFF");
  output.write(text + "\r\n");
}

}  // namespace c488
