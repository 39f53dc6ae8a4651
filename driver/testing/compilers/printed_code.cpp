#include "driver/testing/compilers/printed_code.h"

#include "machine/text/encoding.h"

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
  return looksLikeTranscript(text) ? dumpDialectName : assemblyDialectName;
}

Answer answerOf(const RecordedRun& run) {
  return {run.output, run.overflowsStack() ? std::string(nameOf(FaultCode::Stack)) : run.fault.value_or("")};
}

}  // namespace

PrintedCode loadCode(const ProcessResult& compiler) {
  PrintedCode code{.text = std::make_unique<SourceText>("", textWithCode(compiler))};
  const std::string_view dialect = dialectOfCode(code.text->text());
  code.looksLikeCode = dialect != assemblyDialectName;
  code.loaded = compile(*code.text, dialect, {});
  code.recorded = recordedRun(code.text->text());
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
