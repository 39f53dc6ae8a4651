#include "driver/testing/compilers/printed_code.h"

#include "machine/text/encoding.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// With two pipes, a dump may be in one and its `Start Execution` line in the other.
std::string textWithCode(const ProcessResult& compiler) {
  const std::string output = decodeText(compiler.output);
  const std::string errors = decodeText(compiler.errors);
  const bool isTranscript = !looksLikeImage(output) && (looksLikeTranscript(output) || looksLikeTranscript(errors));
  return isTranscript ? output + "\n" + errors : output;
}

std::string_view dialectOfCode(std::string_view text) {
  if (looksLikeImage(text)) return imageDialectName;
  // Cells behind a prefix are no transcript, but its reader can say what to do about them.
  const std::size_t cell = text.find("memory[ ");
  return looksLikeTranscript(text) || (cell != std::string_view::npos && !indentationAt(text, cell))
             ? dumpDialectName
             : assemblyDialectName;
}

/// From the first line that has an instruction, a lone label or a directive, to the last, or to `.end`. Empty if there
/// is no HALT, since a word such as `ADD` may be only chatter.
std::string_view listingIn(std::string_view text) {
  if (!hasWord(text, "HALT")) return "";
  const char* begin = nullptr;
  const char* end = nullptr;
  for (const std::string_view whole : split(text, "\n")) {
    std::string_view line = trimmed(whole);
    const bool isDirective = line.size() > 1 && line.front() == '.' && isInWord(line[1]);
    const std::string_view first = takeWord(line);
    const bool hasLabel = !first.empty() && line.starts_with(':');
    const bool isLoneLabel = hasLabel && line.size() == 1;
    // Any word in capitals counts, so that a misspelt instruction is an error and is not dropped.
    const std::string_view word = hasLabel ? takeWord(line) : first;
    const bool isInstruction =
        word.size() > 1 && std::ranges::all_of(word, [](char each) { return each >= 'A' && each <= 'Z'; });
    if (!isDirective && !isLoneLabel && !isInstruction) continue;
    if (begin == nullptr) begin = whole.data();
    end = whole.data() + whole.size();
    if (isDirective && first == "end") break;
  }
  const std::string_view listing(begin, end - begin);
  return hasWord(listing, "HALT") ? listing : "";
}

Answer answerOf(const RecordedRun& run) {
  return {run.output, run.overflowsStack() ? std::string(nameOf(FaultCode::Stack)) : run.fault.value_or("")};
}

}  // namespace

PrintedCode loadCode(const ProcessResult& compiler) {
  const std::string text = textWithCode(compiler);
  const std::string_view dialect = dialectOfCode(text);
  PrintedCode code{.text = std::make_unique<SourceText>("", text), .looksLikeCode = dialect != assemblyDialectName};
  code.loaded = compile(*code.text, dialect, {});
  code.recorded = recordedRun(code.text->text());
  if (code.isLoaded() && dialect != dumpDialectName) return code;
  code.chatter = decodeText(compiler.output);
  const std::string_view listing = code.looksLikeCode ? "" : listingIn(text);
  if (listing.empty()) return code;
  code.chatter = std::string(text.data(), listing.data()) + text.substr(listing.data() + listing.size() - text.data());
  code.text = std::make_unique<SourceText>("", std::string(listing));
  code.loaded = compile(*code.text, assemblyDialectName, {});
  code.looksLikeCode = true;
  return code;
}

CodeRun runCode(const PrintedCode& code, const std::string& input, const KeptRunSettings& settings) {
  CodeRun run;
  if (code.isLoaded()) {
    Input lines = Input::ofText(input);
    run.here = runAndKeep(*code.loaded.program, *code.text, settings, lines);
  }
  run.answer = code.recorded ? answerOf(*code.recorded) : answerOf(run.here);
  return run;
}

}  // namespace c488
