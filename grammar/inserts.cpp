#include "grammar/inserts.h"

#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

constexpr std::string_view insertDirective = "\\insert";

class Joiner {
 public:
  Joiner(const Dialect& dialect, const SourceText& program, Files& files)
      : dialect_(dialect), program_(program), files_(files) {}

  JoinedText join() {
    if (dialect_.scan == nullptr) return {};
    open_.push_back({files_.identify(program_.name()).text, program_.name()});
    try {
      add(program_);
    } catch (const CompilationStopped&) {
      return {nullptr, std::move(diagnostics_)};
    }
    if (inserted_ == 0) return {};
    return {std::make_shared<SourceText>(program_.name(), std::move(text_), std::move(stretches_)),
            std::move(diagnostics_)};
  }

 private:
  /// Files that insert one another twice over would otherwise make a text without end.
  static constexpr int mostInserted = 10'000;
  static constexpr std::size_t deepest = 100;

  struct OpenFile {
    std::string identity;
    std::string path;
  };

  void report(Severity severity, ErrorCode code, const SourceText& source, Span span, std::string message) {
    diagnostics_.push_back({.severity = severity,
                            .code = nameOf(code),
                            .span = span,
                            .message = std::move(message),
                            .source = source.shared()});
    if (severity == Severity::Error) throw CompilationStopped{};
  }

  /// On lines of its own, and in the columns that it had.
  void copy(const SourceText& source, Span span) {
    if (span.begin == span.end) return;
    const Position start = source.positionOf(span.begin);
    const std::string_view part = source.text(span);
    stretches_.push_back({lines_ + 1, {source.name(), start.line}});
    text_.append(start.column - 1, ' ').append(part).append(part.ends_with('\n') ? "" : "\n");
    lines_ += static_cast<int>(std::ranges::count(part, '\n')) + (part.ends_with('\n') ? 0 : 1);
  }

  void add(const SourceText& source) {
    // Only the scanner can tell a directive from a comment or a string that mentions one.
    std::vector<Span> directives;
    SourceOffset scanned = 0;
    std::optional<Span> unclosed;
    dialect_.scan(source, [&](const Lexeme& lexeme) {
      const std::string_view text = source.text(lexeme.span);
      if (lexeme.alias.empty() && !lexeme.isError && text.starts_with(insertDirective))
        directives.push_back(lexeme.span);
      if (lexeme.isError && !unclosed && (text.starts_with('"') || text.starts_with('\''))) unclosed = lexeme.span;
      if (!text.empty()) scanned = lexeme.span.end;
    });
    // In the joined text it would run on into the next file. The scanner says nothing of a comment that has no end.
    if (scanned < source.text().size()) unclosed = {scanned, scanned + 1};
    if (unclosed && &source != &program_)
      report(Severity::Error, ErrorCode::Syntax, source, *unclosed, "this is not closed before its file ends");
    SourceOffset copied = 0;
    for (const Span directive : directives) {
      copy(source, {copied, directive.end});
      insert(source, directive);
      copied = directive.end + (source.text().substr(directive.end).starts_with('\n') ? 1 : 0);
    }
    copy(source, {copied, static_cast<SourceOffset>(source.text().size())});
  }

  void insert(const SourceText& source, Span directive) {
    const auto refuse = [&](ErrorCode code, std::string message) {
      report(Severity::Error, code, source, directive, std::move(message));
    };
    std::string_view name = source.text(directive).substr(insertDirective.size());
    while (leadingSpace(name) > 0) name.remove_prefix(leadingSpace(name));
    if (name.starts_with('\'') || name.starts_with('"')) name = name.substr(1, name.size() - 2);
    if (name.empty()) refuse(ErrorCode::Syntax, "`\\insert` needs the name of a file after it, on the same line");

    const FoundFile found = findFile(
        files_, {{std::string(name), format("{}.oz", name)}, {folderOf(source.name())}, folderOf(program_.name())});
    FileAnswer content = found.answer.isDone() ? files_.read(found.path) : found.answer;
    if (content.isDone() && looksBinary(content.text)) content = {FileAnswer::Kind::Failed, "it is a binary file"};
    if (!content.isDone()) refuse(ErrorCode::File, format("`{}` cannot be inserted: {}", found.path, content.text));
    if (!found.warning.empty()) report(Severity::Warning, ErrorCode::File, source, directive, found.warning);

    if (const auto again = std::ranges::find(open_, found.answer.text, &OpenFile::identity); again != open_.end()) {
      std::string cycle;
      for (auto each = again; each != open_.end(); ++each) cycle += format("`{}` inserts ", each->path);
      refuse(ErrorCode::Syntax, format("these files insert one another without end: {}`{}`", cycle, found.path));
    }
    if (++inserted_ > mostInserted || open_.size() > deepest ||
        text_.size() + content.text.size() > SourceText::maxBytes) {
      refuse(ErrorCode::Limit, format("a program can insert {} files, {} deep, and {} MiB in all", mostInserted,
                                      deepest, SourceText::maxBytes >> 20U));
    }
    open_.push_back({found.answer.text, found.path});
    add(*std::make_shared<SourceText>(found.path, std::move(content.text)));
    open_.pop_back();
  }

  const Dialect& dialect_;
  const SourceText& program_;
  Files& files_;
  std::vector<OpenFile> open_;
  std::string text_;
  int lines_ = 0;
  int inserted_ = 0;
  std::vector<SourceText::Stretch> stretches_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace

bool mayInsert(const SourceText& source) { return source.text().find(insertDirective) != std::string_view::npos; }

JoinedText joinInserts(const Dialect& dialect, const SourceText& source, Files& files) {
  return Joiner(dialect, source, files).join();
}

}  // namespace c488
