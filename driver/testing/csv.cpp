#include "driver/testing/csv.h"

#include <algorithm>
#include <cctype>

#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {

std::string csvCell(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : decodeText(printable(text))) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + "\"";
}

std::string csvPath(const std::string& path) {
  const bool isSafe = path == "." || path.starts_with('/') || path.starts_with("./") || path.starts_with("../") ||
                      std::isalpha(static_cast<unsigned char>(path.front())) != 0;
  return csvCell(isSafe ? path : "./" + path);
}

void writeCsv(const std::string& rows, Output& output) {
  // Without a byte-order mark, Excel reads anything beyond ASCII as its own code page.
  if (std::any_of(rows.begin(), rows.end(), continuesCharacter)) output.write("\uFEFF");
  output.write(rows + "\r\n");
}

}  // namespace c488
