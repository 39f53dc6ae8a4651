#include "driver/debugger/line_editor.h"

#include <histedit.h>
#include <unistd.h>

#include <cstdio>

#include "machine/text/encoding.h"

namespace c488 {

struct LineEditor::Terminal {
  Terminal() {
    constexpr int linesKept = 1000;
    HistEvent event;
    history(past, &event, H_SETSIZE, linesKept);
    el_set(editor, EL_HIST, history, past);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_CLIENTDATA, this);
    el_set(
        editor, EL_PROMPT, +[](EditLine* asking) {
          void* self = nullptr;
          el_get(asking, EL_CLIENTDATA, &self);
          return static_cast<Terminal*>(self)->prompt.data();
        });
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

  History* past = history_init();
  EditLine* editor = el_init("compiler488", stdin, stdout, stderr);
  std::string prompt;
};

LineEditor::LineEditor(Output& output) : output_(output) {
  if (::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0) terminal_ = std::make_unique<Terminal>();
}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read(const std::string& prompt) {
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
