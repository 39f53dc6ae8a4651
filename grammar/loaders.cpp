#include "grammar/loaders.h"

#include "machine/text/format.h"
#include "machine/text/plain_text.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

std::optional<Program> loadImage(const Compilation& compilation) {
  const PlainText plain(compilation.source.text());
  auto result = readImage(plain.text());
  if (auto* error = std::get_if<ImageError>(&result)) {
    compilation.diagnostics.stop(ErrorCode::Image, compilation.source.spanOf(plain.originalOf(error->where)),
                                 error->message);
  }
  return MachineProgram{std::get<Image>(std::move(result)), {}};
}

void scanImage(const SourceText& source, const LexemeVisitor& visit) {
  for (int number = 1; number <= source.lineCount(); ++number) {
    const std::string_view line = source.line(number);
    if (const std::size_t comment = line.find('#'); comment != std::string_view::npos)
      visit({source.spanOf(line.substr(comment)), {}});
  }
}

std::optional<Program> loadDump(const Compilation& compilation) {
  const SourceText& source = compilation.source;
  auto result = readTranscript(source.text(), compilation.options.machine);
  if (auto* error = std::get_if<ImageError>(&result))
    compilation.diagnostics.stop(ErrorCode::Dump, source.spanOf(error->where), error->message);
  auto& transcript = std::get<Transcript>(result);
  if (transcript.hasGuessedRegisters) {
    compilation.diagnostics
        .warning(
            nameOf(ErrorCode::Dump), source.spanOf(transcript.cells.front().text),
            format("there is no `Start Execution` line, so this starts at pc 0, with msp {}", transcript.image.msp))
        .note("that line may have gone to standard error: add 2>&1 to the command");
  }
  if (!transcript.laterDump.empty()) {
    compilation.diagnostics.warning(nameOf(ErrorCode::Dump), source.spanOf(transcript.laterDump),
                                    "another program's dump starts here, and only the first is used");
  }
  MachineProgram program{std::move(transcript.image), {}, true, !transcript.isWhole};
  for (const auto& [address, text] : transcript.cells)
    program.map.sites.push_back({address, source.spanOf(text), Site::Kind::Operation, VariableId::None});
  return program;
}

/// A person may have added lines of comment to a transcript.
void scanDump(const SourceText& source, const LexemeVisitor& visit) {
  for (int number = 1; number <= source.lineCount(); ++number) {
    if (source.line(number).starts_with('%')) visit({source.spanOf(source.line(number)), {}});
  }
}

std::vector<std::string_view> noKeywords() { return {}; }

}  // namespace

Dialect imageDialect() { return {imageDialectName, loadImage, noKeywords, nullptr, scanImage}; }
Dialect dumpDialect() { return {dumpDialectName, loadDump, noKeywords, nullptr, scanDump}; }

}  // namespace c488
