#include "machine/image_file.h"

#include <algorithm>
#include <array>

#include "machine/output.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

constexpr std::string_view magic = "488-image";
constexpr std::int64_t formatVersion = 1;

enum Field : std::uint8_t { WordField, MemoryField, DisplayField, PcField, MspField, MlpField };
constexpr std::array<std::string_view, 6> fieldNames{"word", "memory", "display", "pc", "msp", "mlp"};

/// Splits a text into lines of blank-separated words, without the comments.
class Words {
 public:
  explicit Words(std::string_view text) : rest_(text) {}

  /// The next word of this line, or an empty view at its end.
  std::string_view inLine() {
    skip(rest_.find_first_not_of(blanks));
    if (rest_.starts_with('#')) skip(rest_.find('\n'));
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\r\f\n#"));
    skip(word.size());
    return word;
  }

  /// The first word of the next line that has one, or an empty view at the end of the text.
  std::string_view startOfLine() {
    for (;; skip(1)) {
      const std::string_view word = inLine();
      if (!word.empty() || rest_.empty()) return word;
    }
  }

 private:
  static constexpr std::string_view blanks = " \t\r\f";
  void skip(std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); }

  std::string_view rest_;
};

class ImageReader {
 public:
  explicit ImageReader(std::string_view text) : words_(text) {}

  Image read() {
    readVersion();
    std::string_view word = words_.startOfLine();
    for (; !word.empty() && !word.starts_with('@'); word = words_.startOfLine()) readField(word);
    applyFields(word);
    for (; !word.empty(); word = words_.startOfLine()) readSegment(word);
    return std::move(image_);
  }

 private:
  struct Number {
    std::string_view text;
    std::int64_t value = 0;
  };

  static Number number(std::string_view word) {
    const auto value = parseDecimal(word);
    if (!value) throw ImageError{word, format("expected a number, found `{}`", excerpt(word))};
    return {word, *value};
  }

  Number onlyNumber(std::string_view after) {
    const std::string_view word = words_.inLine();
    if (word.empty()) throw ImageError{after, format("`{}` needs a number", after)};
    const std::string_view extra = words_.inLine();
    if (!extra.empty()) throw ImageError{extra, format("`{}` takes one number", after)};
    return number(word);
  }

  void readVersion() {
    const std::string_view word = words_.startOfLine();
    if (word != magic) throw ImageError{word, format("an image starts with `{} {}`", magic, formatVersion)};
    const Number version = onlyNumber(word);
    if (version.value != formatVersion) {
      throw ImageError{version.text, format("this is an image of format {}; this release reads format {}",
                                            excerpt(version.text), formatVersion)};
    }
  }

  void readField(std::string_view name) {
    const auto* found = std::find(fieldNames.begin(), fieldNames.end(), name);
    if (found == fieldNames.end()) throw ImageError{name, format("an image has no `{}` line", excerpt(name))};
    Number& field = fields_.at(found - fieldNames.begin());
    if (!field.text.empty()) throw ImageError{name, format("`{}` is given twice", name)};
    field = onlyNumber(name);
    if (!fitsWord(field.value, WordSize::Bits32)) throw ImageError{field.text, format("`{}` is too large", name)};
  }

  void applyFields(std::string_view where) {
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      if (fields_.at(index).text.empty()) {
        throw ImageError{where, format("the image has no `{}` line before its code", fieldNames.at(index))};
      }
    }
    const Number& bits = fields_[WordField];
    if (bits.value != 16 && bits.value != 32) throw ImageError{bits.text, "a word has 16 or 32 bits"};
    ShapeRequest request{static_cast<WordSize>(bits.value), fields_[MemoryField].value, std::nullopt};
    if (auto problem = request.problem()) throw ImageError{fields_[MemoryField].text, *problem};
    request.display = fields_[DisplayField].value;
    if (auto problem = request.problem()) throw ImageError{fields_[DisplayField].text, *problem};
    const auto address = [&](Field field) { return static_cast<Address>(fields_.at(field).value); };
    image_ = {request.shape(), address(PcField), address(MspField), address(MlpField), {}};
    if (auto problem = image_.registerProblem()) throw ImageError{fields_[PcField].text, *problem};
  }

  void readSegment(std::string_view head) {
    if (!head.starts_with('@')) {
      throw ImageError{head, format("expected `@` and an address, found `{}`", excerpt(head))};
    }
    const MachineShape& shape = image_.shape;
    std::int64_t address = number(head.substr(1)).value;
    const auto outside = [&](std::string_view where) {
      return ImageError{where, format("address {} is outside a memory of {} words", address, shape.memory)};
    };
    if (address < 0 || address >= shape.memory) throw outside(head);
    auto& segments = image_.segments;
    if (segments.empty() || segments.back().start + std::ssize(segments.back().words) != address) {
      segments.push_back({static_cast<Address>(address), {}});
    }
    for (std::string_view word = words_.inLine(); !word.empty(); word = words_.inLine(), ++address) {
      const std::int64_t value = number(word).value;
      if (address >= shape.memory) throw outside(word);
      if (!fitsWord(value, shape.word)) {
        throw ImageError{word, format("{} does not fit a {}-bit word", excerpt(word), bitsOf(shape.word))};
      }
      segments.back().words.push_back(static_cast<Word>(value));
    }
    if (segments.back().words.empty()) segments.pop_back();
  }

  Words words_;
  std::array<Number, fieldNames.size()> fields_{};
  Image image_;
};

}  // namespace

bool looksLikeImage(std::string_view text) { return Words(text).startOfLine() == magic; }

std::variant<Image, ImageError> readImage(std::string_view text) {
  try {
    return ImageReader(text).read();
  } catch (const ImageError& error) {
    return error;
  }
}

void writeImage(const Image& image, Output& output) {
  constexpr std::size_t wordsPerLine = 16;
  const std::array<Word, fieldNames.size()> values{
      bitsOf(image.shape.word), image.shape.memory, image.shape.display, image.pc, image.msp, image.mlp};
  output.write(format("{} {}", magic, formatVersion));
  for (std::size_t index = 0; index < values.size(); ++index) {
    output.write(format("\n{} {}", fieldNames.at(index), values.at(index)));
  }
  for (const Segment& segment : image.segments) {
    for (std::size_t index = 0; index < segment.words.size(); ++index) {
      if (index % wordsPerLine == 0) output.write(format("\n@{}", segment.start + index));
      output.put(' ');
      output.writeInteger(segment.words[index]);
    }
  }
  output.put('\n');
}

}  // namespace c488
