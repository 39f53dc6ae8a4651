#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace c488 {

/// Text as it looks on a screen. A terminal's codes and invisible characters are gone, and each kind of blank is a
/// plain one. So `ESC[31mStart`, a no-break space and `Execution` read as `Start Execution`.
class PlainText {
 public:
  enum class Blanks : bool { MadePlain, Kept };

  explicit PlainText(std::string_view original, Blanks blanks = Blanks::MadePlain);

  std::string_view text() const { return shifts_.empty() ? original_ : plain_; }
  /// The part of the original that a part of `text` came from.
  std::string_view originalOf(std::string_view part) const;

 private:
  /// From here to the next shift, the two texts run in step.
  struct Shift {
    std::size_t inPlain;
    std::size_t inOriginal;
  };

  std::size_t originalOffset(std::size_t offset) const;

  std::string_view original_;
  /// Both are empty if the original is plain already.
  std::string plain_;
  std::vector<Shift> shifts_;
};

}  // namespace c488
