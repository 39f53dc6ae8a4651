#include "driver/run/reporter.h"

#include "driver/run/json.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

std::string place(std::string_view file, const SourceText* source, std::optional<Span> span) {
  if (!span) return printable(file) + ":";
  const LineOrigin origin = source->originAt(span->begin);
  return format("{}:{}:{}:", printable(origin.file), origin.line, source->positionOf(span->begin).column);
}

void addPosition(Json& json, std::string_view file, const SourceText* source, std::optional<Span> span) {
  if (!span) return;
  const LineOrigin origin = source->originAt(span->begin);
  if (origin.file != file) json["file"] = origin.file;
  json["line"] = origin.line;
  json["column"] = source->positionOf(span->begin).column;
}

const SourceText* sourceOf(const Note& note, const SourceText* usual) {
  return note.source ? note.source.get() : usual;
}

Json toJson(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) {
  Json json{
      {"severity", nameOf(diagnostic.severity)}, {"code", diagnostic.code}, {"file", file}, {"line", 0}, {"column", 0}};
  addPosition(json, file, source, diagnostic.span);
  json["message"] = diagnostic.message;
  if (diagnostic.pc) json["pc"] = *diagnostic.pc;
  const std::string itsFile = json["file"];
  for (const Note& note : diagnostic.notes) {
    Json& added = json["notes"].emplace_back();
    addPosition(added, itsFile, sourceOf(note, source), note.span);
    added["message"] = note.message;
    if (!note.block.empty()) added["text"] = note.block;
  }
  return json;
}

}  // namespace

std::string Reporter::painted(std::string_view text, std::string_view colour) const {
  return coloured_ ? format("\x1B[{}m{}\x1B[0m", colour, text) : std::string(text);
}

void Reporter::underline(const SourceText& source, Span span, std::string_view colour) const {
  constexpr std::size_t context = 80;
  const int number = source.lineOf(span.begin);
  const std::string_view line = source.line(number);
  const std::size_t begin = std::min<std::size_t>(span.begin - source.spanOf(line).begin, line.size());
  const auto characterAt = [&](std::size_t offset) {
    while (offset < line.size() && continuesCharacter(line[offset])) ++offset;
    return std::min(offset, line.size());
  };
  // A very long line is cut down to the part around the span.
  const std::size_t from = characterAt(begin - std::min(begin, context));
  const std::size_t to = characterAt(begin + context);
  const std::string_view cut = from > 0 ? "..." : "";

  std::string indent(cut.size(), ' ');
  std::string marks;
  for (std::size_t at = from; at < std::min<std::size_t>(to, begin + (span.end - span.begin));
       at = characterAt(at + 1)) {
    if (at < begin) {
      indent += line[at] == '\t' ? '\t' : ' ';
    } else {
      marks += marks.empty() ? '^' : '~';
    }
  }
  const int shown = source.originOf(number).line;
  output_.line(
      format("{:5} | {}{}{}", shown, cut, printable(line.substr(from, to - from)), to < line.size() ? "..." : ""));
  output_.line(format("{:{}} | {}{}", "", std::max<std::size_t>(5, std::to_string(shown).size()), indent,
                      painted(marks.empty() ? "^" : marks, colour)));
}

void Reporter::report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) const {
  if (diagnostic.source) source = diagnostic.source.get();
  if (form_ == TextForm::Json) return output_.line(toText(toJson(diagnostic, file, source)));
  const std::string_view colour = diagnostic.severity == Severity::Warning ? magenta : red;
  output_.line(format("{} {} {}", painted(place(file, source, diagnostic.span), bold),
                      painted(format("{}[{}]:", nameOf(diagnostic.severity), diagnostic.code), colour),
                      printable(diagnostic.message)));
  if (diagnostic.span) underline(*source, *diagnostic.span, colour);
  for (const Note& note : diagnostic.notes) {
    output_.line(format("{} {} {}",
                        note.span ? painted(place(file, sourceOf(note, source), note.span), bold) : "      =",
                        painted("note:", cyan), printable(note.message)));
    // A call chain reads best a line to a call.
    if (note.span && diagnostic.severity == Severity::Error) underline(*sourceOf(note, source), *note.span, cyan);
    for (const std::string_view line : split(note.block, "\n")) {
      if (!line.empty()) output_.line(printable(line));
    }
  }
}

void Reporter::report(const std::vector<Statistic>& statistics) const {
  Json json;
  for (const Statistic& statistic : statistics) {
    std::string key(statistic.name);
    std::replace(key.begin(), key.end(), ' ', '-');
    std::visit([&](const auto& value) { json["stats"][key] = value; }, statistic.value);
    if (form_ == TextForm::Json) continue;
    const auto* seconds = std::get_if<double>(&statistic.value);
    const std::string value = seconds != nullptr
                                  ? format("{:.3f}", *seconds)
                                  : std::visit([](const auto& plain) { return format("{}", plain); }, statistic.value);
    output_.line(format("{:<15}{}{}{}", format("{}:", statistic.name), value, statistic.unit.empty() ? "" : " ",
                        statistic.unit));
  }
  if (form_ == TextForm::Json) output_.line(toText(json));
}

}  // namespace c488
