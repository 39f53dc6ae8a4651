#include "machine/oz/integers.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <cstring>

namespace c488::oz::integers {
namespace {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
using Limb = boost::multiprecision::limb_type;

/// The library counts an integer's bits in 32.
constexpr double maxBits = INT32_MAX;

Big load(Value integer) {
  if (integer.isSmall()) return integer.asSmall();
  const std::size_t bytes = (integer->size() - 1) * sizeof(Value);
  const auto limbs = static_cast<unsigned>(bytes / sizeof(Limb));
  Big big;
  big.backend().resize(limbs, limbs);
  std::memcpy(big.backend().limbs(), integer->slots() + 1, bytes);
  big.backend().normalize();
  if (integer->slot(0) == Value::boolean(true)) big.backend().negate();
  return big;
}

Value store(Heap& heap, const Big& big) {
  if (big >= Value::minSmall && big <= Value::maxSmall) return Value::small(big.convert_to<std::int64_t>());
  const std::size_t bytes = big.backend().size() * sizeof(Limb);
  const std::size_t words = (bytes + sizeof(Value) - 1) / sizeof(Value);
  Object* object = heap.allocate(Kind::BigInteger, words + 1);
  object->slot(0) = Value::boolean(big.sign() < 0);
  object->slot(words) = {};
  std::memcpy(static_cast<void*>(object->slots() + 1), big.backend().limbs(), bytes);
  return Value(object);
}

}  // namespace

Value calculate(Heap& heap, Opcode operation, Value left, Value right) {
  const auto bits = [](Value integer) { return 64.0 * static_cast<double>(integer.isSmall() ? 1 : integer->size()); };
  if (operation == Opcode::Multiply && bits(left) + bits(right) > maxBits) throw HeapExhausted{};
  const Big first = load(left);
  const Big second = load(right);
  switch (operation) {
    case Opcode::Add: return store(heap, first + second);
    case Opcode::Subtract: return store(heap, first - second);
    case Opcode::Multiply: return store(heap, first * second);
    case Opcode::Div: return store(heap, first / second);
    default: return store(heap, first % second);
  }
}

Value power(Heap& heap, Value base, std::int64_t exponent) {
  Big factor = load(base);
  const double bits = abs(factor) > 1 ? static_cast<double>(msb(abs(factor))) * static_cast<double>(exponent) : 0;
  if (bits > std::min(8.0 * static_cast<double>(heap.maxBytes()), maxBits)) throw HeapExhausted{};
  Big result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= factor;
    if (exponent > 1) factor *= factor;
  }
  return store(heap, result);
}

int compare(Value left, Value right) { return load(left).compare(load(right)); }

Value parse(Heap& heap, std::string_view digits) {
  const bool negative = digits.starts_with('-');
  if (negative) digits.remove_prefix(1);
  Big big;
  if (digits.starts_with("0b") || digits.starts_with("0B")) {
    for (const char digit : digits.substr(2)) big = 2 * big + (digit - '0');
  } else {
    big = Big(std::string(digits));
  }
  return store(heap, negative ? -big : big);
}

Value fromFloat(Heap& heap, double whole) { return store(heap, Big(whole)); }

double toFloat(Value integer) {
  return integer.isSmall() ? static_cast<double>(integer.asSmall()) : load(integer).convert_to<double>();
}

std::string toText(Value integer) {
  std::string text = integer.isSmall() ? std::to_string(integer.asSmall()) : load(integer).str();
  if (text.front() == '-') text.front() = '~';
  return text;
}

}  // namespace c488::oz::integers
