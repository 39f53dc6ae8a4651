#pragma once

#include <functional>
#include <string>
#include <variant>

#include "machine/heartbeat.h"
#include "machine/word.h"

namespace c488 {

/// A program's input, as READC and READI see it.
class Input {
 public:
  /// Gives more decoded text, in whole lines, or an empty string at the end. While it waits it lets the heart beat, and
  /// gives up if that stops the run.
  using Source = std::function<std::string(Heartbeat&)>;
  /// The value read, or why there is none.
  using Result = std::variant<Word, std::string>;

  explicit Input(Source source, std::string adviceAtEnd = {})
      : source_(std::move(source)), adviceAtEnd_(std::move(adviceAtEnd)) {}

  static Input ofText(std::string text);

  Result readCharacter(Heartbeat& heartbeat);
  /// A failed read consumes nothing, so that the debugger can step back from it.
  Result readInteger(WordSize size, Heartbeat& heartbeat);

  /// Keeps everything that is read from now on, so that `seek` can go back to it, unless that is more than `most`
  /// bytes.
  void remember(std::size_t most = SIZE_MAX) { mostRemembered_ = std::max(mostRemembered_, most); }
  bool remembers() const { return mostRemembered_ > 0; }
  /// Whether a character can be read without waiting.
  bool hasArrived() const { return position_ < text_.size(); }
  std::size_t position() const { return position_; }
  void seek(std::size_t position) { position_ = position; }
  /// Takes out what has come from the source but lies past the position, so that the source is asked again.
  std::string takeUnread() {
    std::string unread = text_.substr(position_);
    text_.resize(position_);
    ended_ = false;
    return unread;
  }

 private:
  bool reaches(std::size_t position, Heartbeat& heartbeat);
  void forgetConsumed();
  std::string_view from(std::size_t position) const { return std::string_view(text_).substr(position); }

  Source source_;
  std::string adviceAtEnd_;
  std::string text_;
  std::size_t position_ = 0;
  bool ended_ = false;
  std::size_t mostRemembered_ = 0;
};

}  // namespace c488
