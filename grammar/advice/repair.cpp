#include "grammar/advice/repair.h"

#include "machine/text/format.h"

namespace c488::advice {
namespace {

SourceOffset offsetBefore(SourceOffset offset, const std::vector<Edit>& edits) {
  for (const Edit& edit : edits) {
    if (offset <= edit.span.begin) break;
    const auto end = static_cast<SourceOffset>(edit.span.begin + edit.text.size());
    if (offset < end) return edit.span.begin;
    offset = offset - end + edit.span.end;
  }
  return offset;
}

}  // namespace

std::string edited(std::string_view text, const std::vector<Edit>& edits) {
  std::string result;
  SourceOffset copied = 0;
  for (const Edit& edit : edits) {
    result.append(text.substr(copied, edit.span.begin - copied)).append(edit.text);
    copied = edit.span.end;
  }
  return result.append(text.substr(copied));
}

Span beforeEdits(Span span, const std::vector<Edit>& edits) {
  return {offsetBefore(span.begin, edits), offsetBefore(span.end, edits)};
}

Repairs guesses(const TokenisedProgram& program, std::size_t unexpected, const Errors& errors) {
  // Each token further back costs two trials for every spelling, and each name two for every token.
  constexpr std::size_t lookBack = 4;
  constexpr std::size_t mostNames = 3;
  std::vector<std::string_view> spellings = program.spellings;
  spellings.insert(spellings.end(), {"", "1", program.isOz() ? "_" : "x", ":="});
  const std::size_t mostSpellings = spellings.size() + mostNames;
  for (const Diagnostic& each : errors) {
    const std::string_view name = program.source.text(spanOf(each));
    if (has(each, {ErrorCode::Undeclared}) && spellings.size() < mostSpellings &&
        std::ranges::count(spellings, name) == 0)
      spellings.push_back(name);
  }
  const Span line = program.source.spanOf(program.source.line(program.tokens[unexpected].line));
  Repairs repairs{{{{line, ""}}}};
  for (std::size_t back = 0; back <= std::min(lookBack, unexpected); ++back) {
    const Span token = program.tokens[unexpected - back].span;
    for (const Span span : {Span::at(token.begin), token}) {
      for (const std::string_view spelling : spellings) repairs.push_back({{{span, format(" {} ", spelling)}}});
    }
  }
  return repairs;
}

Trials::Trials(const Dialect& dialect, CompileOptions options) : dialect_(dialect), options_(std::move(options)) {
  options_.traces = {};
  options_.detail = MapDetail::Symbols;
}

std::optional<Errors> Trials::run(const TokenisedProgram& program, const std::vector<Edit>& edits) {
  // Starting a compilation takes time too, or a tiny text would get a vast number of trials.
  constexpr std::int64_t bytesForStarting = 1000;
  if ((left_ -= std::ssize(program.source.text()) + bytesForStarting) < 0) return std::nullopt;
  std::vector<Diagnostic> errors =
      compile(SourceText("", edited(program.source.text(), edits)), Diagnostics::Patience::FirstSyntaxError);
  std::erase_if(errors, std::not_fn(isError));
  for (Diagnostic& each : errors) each.span = beforeEdits(spanOf(each), edits);
  return errors;
}

std::vector<Diagnostic> Trials::compile(const SourceText& text, Diagnostics::Patience patience) const {
  Diagnostics diagnostics(text, patience);
  try {
    dialect_.compile({text, options_, diagnostics});
  } catch (const CompilationStopped&) {
    // The reason is among the diagnostics.
  }
  return diagnostics.take();
}

}  // namespace c488::advice
