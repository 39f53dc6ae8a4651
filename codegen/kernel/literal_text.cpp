#include "codegen/kernel/literal_text.h"

#include <algorithm>
#include <cmath>

#include "machine/oz/printer.h"
#include "machine/text/format.h"

namespace c488::oz {
namespace {

std::string exactFloat(double number) {
  if (std::isinf(number)) return number > 0 ? "1.0e999" : "-1.0e999";
  std::string text = format("{}", number);
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('e'), text.size()), ".0");
  std::erase(text, '+');
  return text;
}

}  // namespace

std::string literalText(const Constant& literal, const Code& code) {
  if (const auto* value = std::get_if<Value>(&literal))
    return Printer(code.atoms, code.procedures).leaf(*value == Value::name(OzName::NoException) ? unitName : *value);
  if (const auto* string = std::get_if<constant::String>(&literal)) return quotedText(string->bytes, '"');
  const auto* number = std::get_if<double>(&literal);
  std::string text = number != nullptr ? exactFloat(*number) : std::get<constant::BigInteger>(literal).digits;
  std::ranges::replace(text, '-', '~');
  return text;
}

}  // namespace c488::oz
