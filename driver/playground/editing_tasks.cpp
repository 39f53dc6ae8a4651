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

void check(Exchange& exchange, Document which) {
  // An editor that nobody has typed in yet has no error to show.
  const CompileResult compiled = exchange.isBlank(which) ? CompileResult{} : exchange.compile(which);
  exchange.reply["dialect"] = compiled.dialect;
  exchange.reply["colours"] = coloursOf(exchange.document(which), compiled.dialect);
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

void describe(Exchange& exchange) {
  exchange.reply["dialects"] = dialectNames();
  for (const Convention* convention : allConventions())
    exchange.reply["conventions"].push_back({{"name", convention->name()}, {"text", convention->text}});
}

void openFile(Exchange& exchange) {
  const auto bytes = exchange.field("bytes").get<std::vector<unsigned char>>();
  const std::string name = exchange.text("name");
  const SourceText source(name, decodeText({bytes.begin(), bytes.end()}));
  const bool isTranscript = looksLikeTranscript(source.text());
  // A wrong run can print any byte into its transcript.
  if (looksBinary(source.text()) && !isTranscript)
    throw UsageError(format("{} is a binary file, not text", excerpt(name)));
  if (holdsNothing(source.text())) throw UsageError(format("{} is empty", excerpt(name)));
  exchange.reply["text"] = source.text();
  exchange.reply["document"] = isTranscript ? "transcript" : hasSuffix(name, ".conv") ? "design" : "program";
  const std::string_view dialect = compile(source, detectDialect, {}).dialect;
  exchange.reply["dialect"] = dialect;
  exchange.reply["input"] = Expectations::in(source, dialect).input;
}

void checkProgram(Exchange& exchange) { check(exchange, Document::Program); }
void checkTranscript(Exchange& exchange) { check(exchange, Document::Transcript); }
void checkSource(Exchange& exchange) { check(exchange, Document::Source); }

void checkDesign(Exchange& exchange) {
  if (!exchange.isBlank(Document::Design)) exchange.readDesign(WordSize::Bits16);
  // A design is written in the assembler's tokens.
  exchange.reply["dialect"] = "";
  exchange.reply["colours"] = coloursOf(exchange.document(Document::Design), assemblyDialectName);
}

void listCode(Exchange& exchange) {
  const CompileResult compiled = exchange.compile(Document::Program, MapDetail::Listing);
  if (!compiled.program) return;
  std::string text;
  Output output = Output::into(text);
  dumpCode(*compiled.program, exchange.document(Document::Program), output);
  output.flush();
  const SourceText listing("code", text);
  exchange.reply["text"] = text;
  exchange.reply["colours"] = coloursOf(listing, assemblyDialectName);
  exchange.reply["lines"] = sourceLinesOf(listing);
}

void listKernel(Exchange& exchange) {
  const CompileResult compiled = exchange.compile(Document::Program);
  if (!compiled.program || !std::holds_alternative<OzProgram>(*compiled.program)) return;
  const SourceText& source = exchange.document(Document::Program);
  const oz::KernelForm kernel = oz::kernelFormOf(source, compiled.dialect, exchange.options());
  if (!kernel.errors.empty()) return exchange.report({ExitStatus::CompileError, kernel.errors}, source);
  exchange.reply["text"] = kernel.listing.text;
  exchange.reply["colours"] = coloursOf(SourceText("kernel", kernel.listing.text), compiled.dialect);
}

}  // namespace c488::playground
