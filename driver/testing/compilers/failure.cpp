#include "driver/testing/compilers/failure.h"

#include <algorithm>
#include <filesystem>

#include "driver/inspect/compare/kept_run.h"
#include "driver/system/output_files.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

std::vector<std::string> linesOf(std::string_view text) {
  std::vector<std::string> lines;
  for (; !text.empty(); text.remove_prefix(std::min(lines.back().size() + 1, text.size())))
    lines.emplace_back(text.substr(0, text.find('\n')));
  return lines;
}

std::string asFile(const TestProgram& program) {
  std::string text = program.text;
  for (const std::string& line : linesOf(program.input)) text += format("% input: {}\n", line);
  if (program.flaw) return text + format("% expect error: {}\n", program.flaw->code);
  for (const std::string& line : linesOf(program.answers.front().output)) text += format("% expect: {}\n", line);
  return text;
}

}  // namespace

std::size_t lineCount(std::string_view text) { return linesOf(text).size(); }

std::string shownFrom(std::string_view output, std::size_t offset) {
  constexpr std::size_t before = 40;
  constexpr std::size_t longest = 100;
  const std::size_t start = offset > 2 * before ? offset - before : 0;
  std::string text = excerpt(output.substr(start), longest);
  for (std::size_t at = 0; (at = text.find("\\x0A")) != std::string::npos;) text.replace(at, 4, "\\n");
  return output.empty() ? "nothing" : format("\"{}{}\"", start > 0 ? "..." : "", text);
}

std::vector<std::string> Failure::report() const {
  std::vector<std::string> lines;
  if (linesBefore > 0) lines.push_back(format("shrunk from {} lines:", linesBefore));
  for (const std::string& line : linesOf(program.stage == Stage::Named ? "" : program.text))
    lines.push_back("| " + line);
  if (judgement.hasRun && !program.input.empty()) lines.push_back("input:    " + shownFrom(program.input, 0));
  if (judgement.hasRun && !program.answers.empty()) {
    const Answer& right = program.answers.front();
    const std::size_t offset = commonLength(right.output, judgement.output);
    lines.push_back(format("expected: {}{}", shownFrom(right.output, offset),
                           right.fault.empty() ? "" : ", then the fault " + right.fault));
    lines.push_back("got:      " + shownFrom(judgement.output, offset));
  }
  lines.insert(lines.end(), judgement.remarks.begin(), judgement.remarks.end());
  if (!program.caveat.empty()) lines.push_back(program.caveat);
  for (std::string& line : lines) line = withValidUtf8(line);
  return lines;
}

// A file that is there already may have been edited, so it stays.
std::string Failure::keepIn(const std::string& folder) const {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  const std::string text = asFile(program);
  const std::string stem = format("{}/{}-{}", folder, nameOf(program.stage), program.name);
  std::string path = stem + ".488";
  for (int copy = 2; std::filesystem::exists(path, error) && readText(path) != text; ++copy)
    path = format("{}.{}.488", stem, copy);
  replaceFile(path, [&](Output& file) { file.write(text); });
  return path;
}

}  // namespace c488
