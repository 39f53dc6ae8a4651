#include "machine/input.h"

#include <utility>

#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {

Input Input::ofText(std::string text) {
  return Input([rest = decodeText(std::move(text))](Heartbeat&) mutable { return std::exchange(rest, {}); });
}

bool Input::reaches(std::size_t position, Heartbeat& heartbeat) {
  while (position >= text_.size() && !ended_) {
    const std::string more = source_(heartbeat);
    if (more.empty() && heartbeat.reasonToStop()) return false;
    ended_ = more.empty();
    text_ += more;
    if (!ended_ && !more.ends_with('\n')) text_ += '\n';
  }
  return position < text_.size();
}

void Input::forgetConsumed() {
  if (position_ < text_.size() || position_ <= mostRemembered_) return;
  mostRemembered_ = 0;
  text_.clear();
  position_ = 0;
}

Input::Result Input::readCharacter(Heartbeat& heartbeat) {
  forgetConsumed();
  if (!reaches(position_, heartbeat)) return "the input has ended" + adviceAtEnd_;
  return Word{static_cast<unsigned char>(text_[position_++])};
}

Input::Result Input::readInteger(WordSize size, Heartbeat& heartbeat) {
  forgetConsumed();
  std::size_t start = position_;
  for (;; start += leadingSpace(from(start))) {
    if (!reaches(start, heartbeat)) return "an integer is to be read, but the input has ended" + adviceAtEnd_;
    if (leadingSpace(from(start)) == 0) break;
  }
  // Every line ends in LF, which stops both of these loops.
  std::size_t end = start;
  while (leadingSpace(from(end)) == 0) ++end;
  const std::string_view word = from(start).substr(0, end - start);
  while (text_[end] != '\n' && leadingSpace(from(end)) != 0) end += leadingSpace(from(end));

  const auto value = parseDecimal(word);
  if (!value) {
    const auto advice = pastedCharacterAdvice(word);
    return format("the input's next word, `{}`, is not an integer{}", excerpt(word), advice ? ": " + *advice : "");
  }
  if (!isInteger(*value, size)) {
    return format("the input's next word, {}, is outside {} to {}", excerpt(word), -maxInteger(size), maxInteger(size));
  }
  position_ = text_[end] == '\n' ? end + 1 : end;
  return static_cast<Word>(*value);
}

}  // namespace c488
