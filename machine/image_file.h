#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "machine/image.h"

namespace c488 {

class Output;

/// A mistake in an image file. `where` is a view into the text that was read.
struct ImageError {
  std::string_view where;
  std::string message;
};

/// Whether the first word that is not in a comment says that this is an image file.
bool looksLikeImage(std::string_view text);

std::variant<Image, ImageError> readImage(std::string_view text);
void writeImage(const Image& image, Output& output);

}  // namespace c488
