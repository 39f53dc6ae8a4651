#include "machine/output.h"

#include <array>
#include <charconv>

namespace c488 {

Output Output::into(std::string& text) {
  return Output([&text](std::string_view more) { text += more; });
}

Output Output::discarding() {
  return Output([](std::string_view) {});
}

void Output::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= capacity || (buffering_ == Buffering::Line && text.ends_with('\n'))) flush();
}

void Output::writeInteger(std::int64_t value) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value).ptr;
  write(std::string_view(digits.data(), end - digits.data()));
}

void Output::line(std::string_view text) {
  finishLine();
  buffer_ += text;
  put('\n');
}

void Output::finishLine() {
  if ((buffer_.empty() ? lastDrained_ : buffer_.back()) != '\n') put('\n');
}

void Output::flush() {
  if (buffer_.empty()) return;
  lastDrained_ = buffer_.back();
  try {
    drain_(buffer_);
  } catch (...) {
    buffer_.clear();  // One failure is reported once.
    throw;
  }
  buffer_.clear();
}

}  // namespace c488
