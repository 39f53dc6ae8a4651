#include "driver/testing/marking/marks_csv.h"

#include <algorithm>

#include "driver/testing/csv.h"
#include "machine/text/format.h"

namespace c488 {

void writeMarks(const std::vector<Verdict>& verdicts, const std::vector<Case>& cases, Output& output) {
  std::string text = "file,result,passed,of";
  for (const Case& each : cases) text += "," + csvCell("case " + each.name);
  for (const Verdict& verdict : verdicts) {
    text += format("\r\n{},{},{},{}", csvPath(verdict.file),
                   verdict.isSkipped  ? "not checked"
                   : verdict.passed() ? "pass"
                                      : "fail",
                   cases.empty() && verdict.passed() ? 1 : Totals::of(verdict.cases).passed,
                   std::max<std::size_t>(cases.size(), 1));
    for (const Verdict& each : verdict.cases) text += each.isSkipped ? "," : each.passed() ? ",1" : ",0";
  }
  writeCsv(text, output);
}

}  // namespace c488
