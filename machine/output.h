#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace c488 {

/// Buffered text on its way to a file, a terminal or a string. The owner flushes it: the drain may throw.
class Output {
 public:
  using Drain = std::function<void(std::string_view)>;
  enum class Buffering : std::uint8_t { Full, Line };

  explicit Output(Drain drain, Buffering buffering = Buffering::Full)
      : drain_(std::move(drain)), buffering_(buffering) {}

  static Output into(std::string& text);
  static Output discarding();

  void put(char byte) {
    buffer_.push_back(byte);
    if (buffer_.size() >= capacity || (byte == '\n' && buffering_ == Buffering::Line)) flush();
  }

  void write(std::string_view text);
  void writeInteger(std::int64_t value);

  /// Writes a whole line, after ending one that a program left unfinished.
  void line(std::string_view text);
  void finishLine();
  void flush();

 private:
  static constexpr std::size_t capacity = std::size_t{1} << 16U;

  Drain drain_;
  Buffering buffering_;
  std::string buffer_;
  char lastDrained_ = '\n';
};

}  // namespace c488
