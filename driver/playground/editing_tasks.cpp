// The tasks that only read a text.

#include "driver/inspect/program_dump.h"
#include "driver/inspect/states/kernel_program.h"
#include "driver/inspect/token_kinds.h"
#include "driver/playground/tasks.h"
#include "driver/run/usage_error.h"
#include "driver/testing/expectations.h"
#include "machine/text/encoding.h"
#include "machine/transcript.h"

namespace c488::playground {
namespace {

std::string coloursOf(const SourceText& source, std::string_view dialect) {
  return PageOffsets(source.text()).lettersByUnit(tokenKinds(source, dialect));
}

void check(Request& request, Document which) {
  // An editor that nobody has typed in yet has no error to show.
  const CompileResult compiled = request.isBlank(which) ? CompileResult{} : request.compile(which);
  request.reply["dialect"] = compiled.dialect;
  request.reply["colours"] = coloursOf(request.document(which), compiled.dialect);
}

/// A listing quotes a source line above its code, as "% 12: x := 1". That holds as far as the next blank row.
std::vector<int> sourceLinesOf(const SourceText& listing) {
  std::vector<int> lines;
  int line = 0;
  for (int number = 1; number <= listing.lineCount(); ++number) {
    const std::string_view row = listing.line(number);
    if (row.empty() || row.starts_with('.')) line = 0;
    if (row.starts_with("% ")) line = static_cast<int>(parseDecimal(row.substr(2, row.find(':') - 2)).value_or(0));
    lines.push_back(line);
  }
  return lines;
}

}  // namespace

void describe(Request& request) {
  request.reply["dialects"] = dialectNames();
  for (const Convention* convention : allConventions())
    request.reply["conventions"].push_back({{"name", convention->name()}, {"text", convention->text}});
}

void openFile(Request& request) {
  const auto bytes = request.field("bytes").get<std::vector<unsigned char>>();
  const std::string name = request.text("name");
  const SourceText source(name, decodeText({bytes.begin(), bytes.end()}));
  const bool isTranscript = looksLikeTranscript(source.text());
  // A wrong run can print any byte into its transcript.
  if (looksBinary(source.text()) && !isTranscript)
    throw UsageError(format("{} is a binary file, not text", excerpt(name)));
  if (holdsNothing(source)) throw UsageError(format("{} is empty", excerpt(name)));
  request.reply["text"] = source.text();
  request.reply["document"] = isTranscript ? "transcript" : hasSuffix(name, ".conv") ? "design" : "program";
  const std::string_view dialect = compile(source, detectDialect, {}).dialect;
  request.reply["dialect"] = dialect;
  request.reply["input"] = Expectations::in(source, dialect).input;
}

void checkProgram(Request& request) { check(request, Document::Program); }
void checkTranscript(Request& request) { check(request, Document::Transcript); }
void checkSource(Request& request) { check(request, Document::Source); }

void checkDesign(Request& request) {
  if (!request.isBlank(Document::Design)) request.readDesign(WordSize::Bits16);
  // A design is written in the assembler's tokens.
  request.reply["dialect"] = "";
  request.reply["colours"] = coloursOf(request.document(Document::Design), assemblyDialectName);
}

void listCode(Request& request) {
  const CompileResult compiled = request.compile(Document::Program, MapDetail::Listing);
  if (!compiled.program) return;
  std::string text;
  Output output = Output::into(text);
  dumpCode(*compiled.program, request.document(Document::Program), output);
  output.flush();
  const SourceText listing("code", text);
  request.reply["text"] = text;
  request.reply["colours"] = coloursOf(listing, assemblyDialectName);
  request.reply["lines"] = sourceLinesOf(listing);
}

void listKernel(Request& request) {
  const CompileResult compiled = request.compile(Document::Program);
  if (!compiled.program || !std::holds_alternative<OzProgram>(*compiled.program)) return;
  const SourceText& source = request.document(Document::Program);
  const oz::KernelForm kernel = oz::kernelFormOf(source, compiled.dialect, request.options());
  if (!kernel.errors.empty()) return request.report({ExitStatus::CompileError, kernel.errors}, source);
  request.reply["text"] = kernel.listing.text;
  request.reply["colours"] = coloursOf(SourceText("kernel", kernel.listing.text), compiled.dialect);
}

}  // namespace c488::playground
