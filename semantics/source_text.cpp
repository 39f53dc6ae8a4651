#include "semantics/source_text.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {

const std::vector<SourceOffset>& SourceText::lineStarts() const {
  if (lineStarts_.empty()) {
    lineStarts_.push_back(0);
    for (std::size_t end = text_.find('\n'); end != std::string::npos && end + 1 < text_.size();
         end = text_.find('\n', end + 1)) {
      lineStarts_.push_back(static_cast<SourceOffset>(end + 1));
    }
  }
  return lineStarts_;
}

Span SourceText::spanOf(std::string_view part) const {
  const auto begin = static_cast<SourceOffset>(part.data() - text_.data());
  return {begin, begin + static_cast<SourceOffset>(part.size())};
}

std::string SourceText::quote(Span span) const {
  constexpr std::size_t enough = 200;
  std::string flat;
  for (const char byte : text(span).substr(0, enough)) {
    const bool blank = byte == ' ' || byte == '\n' || byte == '\t';
    if (!blank || !flat.ends_with(' ')) flat += blank ? ' ' : byte;
  }
  return format("`{}`", excerpt(flat));
}

int SourceText::lineOf(SourceOffset offset) const {
  const auto& starts = lineStarts();
  return static_cast<int>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

Position SourceText::positionOf(SourceOffset offset) const {
  const int number = lineOf(offset);
  const std::string_view before = line(number).substr(0, offset - lineStarts()[number - 1]);
  return {number,
          1 + static_cast<int>(std::ssize(before) - std::count_if(before.begin(), before.end(), continuesCharacter))};
}

int SourceText::lineCount() const { return static_cast<int>(lineStarts().size()); }

LineOrigin SourceText::originOf(int line) const {
  if (stretches_.empty()) return {name_, line};
  const Stretch& stretch = *std::prev(std::ranges::upper_bound(stretches_, line, {}, &Stretch::firstLine));
  return {stretch.origin.file, stretch.origin.line + line - stretch.firstLine};
}

std::string LineOrigin::describe(std::string_view home) const {
  return file == home ? format("line {}", line) : format("line {} of {}", line, file);
}

std::shared_ptr<const SourceText> SourceText::shared() const { return {weak_from_this().lock(), this}; }

std::string_view SourceText::line(int number) const {
  const auto& starts = lineStarts();
  const SourceOffset end = number < lineCount() ? starts[number] : static_cast<SourceOffset>(text_.size());
  std::string_view whole = text({starts[number - 1], end});
  if (whole.ends_with('\n')) whole.remove_suffix(1);
  return whole;
}

}  // namespace c488
