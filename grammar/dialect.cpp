#include "grammar/dialect.h"

#include <algorithm>

namespace c488 {
namespace {

void addWords(std::string_view text, std::vector<std::string_view>& words) {
  while (!text.empty()) {
    const std::size_t stop = std::min(text.find_first_of("%\""), text.size());
    for (std::string_view code = text.substr(0, stop); !code.empty();) words.push_back(takeWord(code));
    if (stop == text.size()) return;
    const std::size_t resume = text.find_first_of(text[stop] == '%' ? "\n" : "\n\"", stop + 1);
    text.remove_prefix(std::min(resume, text.size() - 1) + 1);
  }
}

}  // namespace

Sample Sample::of(std::string_view text) {
  // This much at each end shows a dialect's keywords, and costs the same however long the program is.
  constexpr std::size_t reach = 8192;
  // A long opening comment says nothing.
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n\f"), text.size()));
    if (!text.starts_with('%')) break;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
  Sample sample{text.substr(0, reach), {}};
  addWords(sample.start, sample.words);
  if (text.size() > reach) {
    const std::string_view end = text.substr(text.size() - reach);
    addWords(end.substr(std::min(end.find('\n'), end.size())), sample.words);
  }
  std::sort(sample.words.begin(), sample.words.end());
  sample.words.erase(std::unique(sample.words.begin(), sample.words.end()), sample.words.end());
  return sample;
}

int Sample::count(std::span<const std::string_view> wanted) const {
  return static_cast<int>(std::count_if(wanted.begin(), wanted.end(), [&](std::string_view word) {
    return std::binary_search(words.begin(), words.end(), word);
  }));
}

}  // namespace c488
