#pragma once

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "driver/run/reporter.h"
#include "driver/run/usage_error.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {

template <typename Meaning>
using Choices = std::vector<std::pair<std::string_view, Meaning>>;

/// An option as it was written, such as `--memory` and `2G`. Each way of reading the value throws a `UsageError` that
/// says what would have done.
struct OptionValue {
  std::string name;
  std::string value;

  template <typename Meaning>
  Meaning oneOf(const Choices<Meaning>& choices) const {
    std::vector<std::string> words;
    for (const auto& [word, meaning] : choices) {
      if (word == value) return meaning;
      words.emplace_back(word);
    }
    throw UsageError(format("{} takes {}, not `{}`", name, listOf(words, "or"), excerpt(value)));
  }

  TextForm textForm() const { return oneOf<TextForm>({{"text", TextForm::Text}, {"json", TextForm::Json}}); }

  std::int64_t number() const {
    const auto parsed = parseDecimal(value);
    if (!parsed || *parsed < 0) throw UsageError(format("{} takes a whole number, not `{}`", name, excerpt(value)));
    return *parsed;
  }

  std::int64_t number(std::int64_t least, std::int64_t most) const {
    if (number() < least || number() > most)
      throw UsageError(format("{} takes a number from {} to {}, not {}", name, least, most, excerpt(value)));
    return number();
  }

  /// K, M and G are powers of 1024.
  std::int64_t size() const {
    std::string_view unit =
        std::string_view(value).substr(std::min(value.find_first_not_of("0123456789"), value.size()));
    const auto count = parseDecimal(value.substr(0, value.size() - unit.size()));
    if (unit.ends_with('B')) unit.remove_suffix(unit.ends_with("iB") ? 2 : 1);
    const std::size_t power = unit.empty() ? 0 : std::string_view("KMGkmg").find(unit) % 3 + 1;
    const bool unitKnown =
        unit.empty() || (unit.size() == 1 && std::string_view("KMGkmg").find(unit) != std::string_view::npos);
    if (!count || *count == 0 || !unitKnown || *count > INT64_MAX >> (10 * power + 2)) {
      throw UsageError(format("{} takes a size such as 8192, 500M or 2G, not `{}`", name, excerpt(value)));
    }
    return *count << (10 * power);
  }

  /// Nothing for 0, which stands for no limit.
  std::optional<double> seconds() const {
    constexpr double longest = 1e8;
    const std::size_t point = std::min(value.find('.'), value.size());
    const std::string digits = value.substr(0, point) + value.substr(std::min(point + 1, value.size()));
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
      throw UsageError(format("{} takes a number of seconds, such as 10 or 0.5, not `{}`", name, excerpt(value)));
    }
    const double parsed = std::strtod(value.c_str(), nullptr);
    return parsed > 0 ? std::optional(std::min(parsed, longest)) : std::nullopt;
  }

  std::string letters(std::string_view allowed) const {
    if (!value.empty() && value.find_first_not_of(allowed) == std::string::npos) return value;
    throw UsageError(format("{} takes letters from `{}`, not `{}`", name, allowed, excerpt(value)));
  }

  std::string path() const {
    if (value.empty()) throw UsageError(name + " needs a file name");
    return value;
  }
};

}  // namespace c488
