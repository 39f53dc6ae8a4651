// Tables for a spreadsheet, in which users' text stays text.
#pragma once

#include <string>
#include <string_view>

#include "machine/output.h"

namespace c488 {

std::string csvCell(std::string_view text);

/// A spreadsheet takes `=A1.488` for a formula and `1004.488` for a number. `./` makes either text, and is the same
/// file.
std::string csvPath(const std::string& path);

/// `rows` has CR LF between its rows.
void writeCsv(const std::string& rows, Output& output);

}  // namespace c488
