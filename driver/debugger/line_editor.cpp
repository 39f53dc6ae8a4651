#include "driver/debugger/line_editor.h"

#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <set>
#include <utility>

#include "machine/text/encoding.h"

namespace c488 {

struct LineEditor::Terminal {
  explicit Terminal(Completer completer) : completer(std::move(completer)) {
    constexpr int linesKept = 1000;
    HistEvent event;
    history(past, &event, H_SETSIZE, linesKept);
    el_set(editor, EL_HIST, history, past);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_CLIENTDATA, this);
    el_set(
        editor, EL_PROMPT, +[](EditLine* asking) { return of(asking).prompt.data(); });
    el_set(
        editor, EL_ADDFN, "complete", "Complete the word",
        +[](EditLine* asking, int /*key*/) { return of(asking).complete(); });
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    // At a prompt, Ctrl-C clears the line.
    el_set(editor, EL_SETTY, "-d", "-intr", nullptr);
    el_set(editor, EL_BIND, "^C", "em-kill-line", nullptr);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    el_end(editor);
    history_end(past);
  }

  static Terminal& of(EditLine* editor) {
    void* self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return *static_cast<Terminal*>(self);
  }

  /// Adds what all the candidates share, or lists them if that is nothing.
  unsigned char complete() const {
    const LineInfo* line = el_line(editor);
    const std::string_view typed(line->buffer, line->cursor);
    const std::size_t start = typed.find_last_of(" \t([,+*/<>=") + 1;
    const std::string_view word = typed.substr(start);
    std::set<std::string_view> candidates;
    for (const std::string_view each : completer(typed.substr(0, start))) {
      if (each.starts_with(word)) candidates.insert(each);
    }
    if (candidates.empty()) return CC_ERROR;
    const std::string_view first = *candidates.begin();
    const std::string shared(first.begin() + word.size(), std::ranges::mismatch(first, *candidates.rbegin()).in1);
    if (candidates.size() == 1 || !shared.empty()) {
      el_insertstr(editor, (shared + (candidates.size() == 1 ? " " : "")).c_str());
      return CC_REFRESH;
    }
    std::string list;
    for (const std::string_view each : candidates) list.append(each).append("  ");
    static_cast<void>(std::fputs(("\n" + list + "\n").c_str(), stdout));
    return CC_REDISPLAY;
  }

  Completer completer;
  History* past = history_init();
  EditLine* editor = el_init("compiler488", stdin, stdout, stderr);
  std::string prompt;
};

LineEditor::LineEditor(Output& output, Completer completer) : output_(output) {
  if (::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0)
    terminal_ = std::make_unique<Terminal>(std::move(completer));
}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read(const std::string& prompt) {
  if (waiting_) return std::exchange(waiting_, std::nullopt);
  std::string line;
  if (terminal_) output_.finishLine();
  output_.flush();
  if (terminal_) {
    terminal_->prompt = prompt;
    int length = 0;
    const char* typed = el_gets(terminal_->editor, &length);
    if (typed == nullptr) return std::nullopt;
    line = typed;
    HistEvent event;
    if (line != "\n") history(terminal_->past, &event, H_ENTER, typed);
  } else {
    for (int byte = 0; !line.ends_with('\n') && (byte = std::getchar()) != EOF;) line += static_cast<char>(byte);
    if (line.empty()) return std::nullopt;
  }
  line = decodeText(std::move(line));
  if (line.ends_with('\n')) line.pop_back();
  return line;
}

}  // namespace c488
