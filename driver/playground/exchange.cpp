#include "driver/playground/exchange.h"

#include "driver/playground/page_run.h"
#include "driver/run/reporter.h"
#include "driver/run/usage_error.h"

namespace c488::playground {
namespace {

/// Each is the name of its field in a request, and of its file in a message.
const char* nameOf(Document document) {
  constexpr std::array names{"program", "design", "transcript", "source"};
  return names.at(static_cast<std::size_t>(document));
}

/// Says why there are none, where "there is no such file" would send a student looking for a misspelling.
class NoFiles final : public Files {
 public:
  FileAnswer identify(const std::string& /*path*/) override { return refusal(); }
  FileAnswer identifyNew(const std::string& /*path*/) override { return refusal(); }
  FileAnswer read(const std::string& /*path*/) override { return refusal(); }
  FileAnswer prepareToWrite(const std::string& /*path*/, WriteFlags /*flags*/) override { return refusal(); }

 private:
  static FileAnswer refusal() {
    return {FileAnswer::Kind::Refused, "the playground has no files; the installed compiler488 has"};
  }
};

}  // namespace

const SourceText& Exchange::document(Document which) {
  if (!documents_.contains(which)) documents_.try_emplace(which, nameOf(which), text(nameOf(which)));
  return documents_.at(which).source;
}

WordSize Exchange::word() const { return text("word") == "32" ? WordSize::Bits32 : WordSize::Bits16; }

RunSettings Exchange::runSettings() const {
  // A collection needs over twice this, and a phone's tab may have no more.
  constexpr std::size_t heapBytes = std::size_t{256} << 20U;
  return {.maxHeap = heapBytes,
          .supervise = superviseInPage(std::chrono::seconds(parseDecimal(text("seconds")).value_or(0))),
          .host = {std::make_shared<NoFiles>()}};
}

std::shared_ptr<const Convention> Exchange::readDesign(WordSize size) {
  if (isBlank(Document::Design)) throw UsageError("the Convention tab is empty; Examples has designs to start from");
  const ConventionResult result = readConvention(document(Document::Design), size);
  report({result.convention ? ExitStatus::Fine : ExitStatus::Usage, result.diagnostics}, document(Document::Design));
  return design_ = result.convention;
}

CompileResult Exchange::compile(Document which, MapDetail detail) {
  const SourceText& source = document(which);
  if (isBlank(which)) {
    report({ExitStatus::CompileError, {{Severity::Error, c488::nameOf(ErrorCode::Syntax), std::nullopt, "is empty"}}},
           source);
    return {};
  }
  options_ = {.detail = detail, .oz = {std::make_shared<NoFiles>()}};
  std::string dialect;
  if (which == Document::Program) {
    dialect = text("dialect");
    // Left unsaid, it is the size that assembly or an image gives for itself.
    if (word() == WordSize::Bits32) options_.machine.word = word();
    const std::string convention = text("convention");
    const bool isUsersOwn = convention == "design";
    options_.convention = isUsersOwn ? readDesign(word()).get() : builtInConvention(convention);
    if (isUsersOwn && !design_) return {};
  }
  CompileResult compiled = c488::compile(source, dialect, options_);
  report({compiled.program ? ExitStatus::Fine : ExitStatus::CompileError, compiled.diagnostics}, source);
  return compiled;
}

Json& Exchange::addMessage(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) {
  std::string whole;
  Output output = Output::into(whole);
  Reporter(output, TextForm::Text, false).report(diagnostic, file, source);
  if (diagnostic.message.find("--max-heap") != std::string::npos)
    output.line("      = note: the page's heap is fixed, so --max-heap needs the installed compiler488");
  output.flush();
  return reply["messages"].emplace_back(Json{{"severity", c488::nameOf(diagnostic.severity)},
                                             {"code", diagnostic.code},
                                             {"message", printable(diagnostic.message)},
                                             {"text", whole}});
}

void Exchange::report(const Diagnostic& diagnostic, const SourceText& source) {
  Json& message = addMessage(diagnostic, source.name(), &source);
  const SourceText& holder = diagnostic.source ? *diagnostic.source : source;
  for (const auto& [which, text] : documents_) {
    // A tool may have made its own copy of the text.
    if (!diagnostic.span || holder.name() != text.source.name() || holder.text() != text.source.text()) continue;
    message["place"] = {{"document", nameOf(which)},
                        {"from", text.offsets.at(diagnostic.span->begin)},
                        {"to", text.offsets.at(diagnostic.span->end)}};
  }
}

void Exchange::report(const RunResult& result, const SourceText& source) {
  for (const Diagnostic& diagnostic : result.diagnostics) report(diagnostic, source);
  if (result.status != ExitStatus::Fine) setStatus(result.status);
}

void Exchange::refuse(ErrorCode code, std::string message) {
  addMessage({Severity::Error, c488::nameOf(code), std::nullopt, std::move(message)}, "compiler488", nullptr);
  setStatus(ExitStatus::Usage);
}

}  // namespace c488::playground
