#include "driver/cli/line_editor.h"

#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cwchar>
#include <set>
#include <utility>

#include "driver/system/signals.h"
#include "machine/text/encoding.h"

namespace c488 {
namespace {

/// The editor drops any key that its locale has no character for. So where that knows only ASCII, it gets UTF-8.
void chooseLocale() {
  // NOLINTBEGIN(concurrency-mt-unsafe): the debugger has one thread
  for (const char* name : {"", "C.UTF-8", "UTF-8"}) {
    if (std::setlocale(LC_CTYPE, name) == nullptr) continue;
    const std::string_view encoding = ::nl_langinfo(CODESET);
    if (encoding != "ANSI_X3.4-1968" && encoding != "US-ASCII") return;
  }
  // NOLINTEND(concurrency-mt-unsafe)
}

termios terminalModes() {
  termios modes{};
  ::tcgetattr(STDIN_FILENO, &modes);
  return modes;
}

}  // namespace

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
    // `el_set` would leak its copies of these two texts.
    el_wset(
        editor, EL_ADDFN, L"complete", L"Complete the word",
        +[](EditLine* asking, wint_t /*key*/) { return of(asking).complete(); });
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    // At a prompt, Ctrl-C clears the line.
    el_set(editor, EL_SETTY, "-d", "-intr", nullptr);
    el_set(editor, EL_BIND, "^C", "em-kill-line", nullptr);
    el_wset(
        editor, EL_GETCFN, +[](EditLine* asking, wchar_t* key) { return of(asking).readKey(*key); });
    restoreModes();
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    el_end(editor);
    history_end(past);
    restoreModes();
  }

  void restoreModes() const { ::tcsetattr(STDIN_FILENO, TCSADRAIN, &usersModes); }

  /// Null at the end of the input.
  const char* readLine() {
    // While a line is edited the terminal does not echo, so whatever would leave it like that has to wait.
    const HeldSignals held{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGPIPE, SIGUSR1, SIGUSR2, SIGTSTP, SIGCONT};
    signals = &held;
    int length = 0;
    const char* line = el_gets(editor, &length);
    signals = nullptr;
    restoreModes();
    return line;
  }

  void awaitByte() const {
    constexpr int milliseconds = 50;
    for (pollfd keyboard{STDIN_FILENO, POLLIN, 0};
         signals->isAnyWaiting() || ::poll(&keyboard, 1, milliseconds) <= 0;) {
      if (!signals->isAnyWaiting()) continue;
      el_set(editor, EL_PREP_TERM, 0);
      restoreModes();
      signals->deliver();
      el_set(editor, EL_PREP_TERM, 1);
      static_cast<void>(std::fputc('\r', stdout));
      el_set(editor, EL_REFRESH);
    }
  }

  /// Gives the number of keys read: 0 at the end of the input.
  int readKey(wchar_t& key) const {
    constexpr auto invalid = static_cast<std::size_t>(-1);
    constexpr auto incomplete = static_cast<std::size_t>(-2);
    for (std::mbstate_t state{};;) {
      awaitByte();
      char byte = 0;
      if (::read(STDIN_FILENO, &byte, 1) != 1) return 0;
      const std::size_t result = std::mbrtowc(&key, &byte, 1, &state);  // NOLINT(concurrency-mt-unsafe): has its state
      if (result == invalid) state = {};
      if (result != invalid && result != incomplete) return 1;
    }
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
  termios usersModes = terminalModes();
  /// Those that `readLine` holds.
  const HeldSignals* signals = nullptr;
  History* past = history_init();
  EditLine* editor = el_init("compiler488", stdin, stdout, stderr);
  std::string prompt;
};

LineEditor::LineEditor(Output& output, Completer completer) : output_(output) {
  if (::isatty(STDIN_FILENO) == 0 || ::isatty(STDOUT_FILENO) == 0) return;
  chooseLocale();
  terminal_ = std::make_unique<Terminal>(std::move(completer));
}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read(const std::string& prompt) {
  std::string line;
  if (terminal_) output_.finishLine();
  output_.flush();
  if (terminal_) {
    terminal_->prompt = prompt;
    const char* typed = terminal_->readLine();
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
