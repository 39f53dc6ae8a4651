#include "machine/oz/integers.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <cstring>
#include <future>
#include <thread>

#include "machine/browser.h"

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

/// One operation on huge numbers can take hours, and the library cannot be interrupted. So such work gets a thread,
/// which is left behind if the run is stopped. `work` must own all that it uses. A browser has no threads to give, but
/// there Stop ends the whole worker.
template <typename Work>
auto patiently(Heartbeat& heartbeat, double words, Work work) {
  constexpr double manyWords = 4096;
  if (words < manyWords || isInBrowser) {
    heartbeat.require(static_cast<StepCount>(words * words));
    return work();
  }
  std::packaged_task<decltype(work())()> task(std::move(work));
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  do {
    if (!heartbeat.beat()) throw RunStopped{};
  } while (result.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready);
  return result.get();
}

double wordsOf(Value integer) { return static_cast<double>(integer.isSmall() ? 1 : integer->size()); }

}  // namespace

Value calculate(Heap& heap, Opcode operation, Value left, Value right) {
  if (operation == Opcode::Add) return store(heap, load(left) + load(right));
  if (operation == Opcode::Subtract) return store(heap, load(left) - load(right));
  if (operation == Opcode::Multiply && 64 * (wordsOf(left) + wordsOf(right)) > maxBits) throw HeapExhausted{};
  return store(heap, patiently(heap.heartbeat, std::sqrt(wordsOf(left) * wordsOf(right)),
                               [operation, first = load(left), second = load(right)] {
                                 return operation == Opcode::Multiply ? first * second
                                        : operation == Opcode::Div    ? first / second
                                                                      : first % second;
                               }));
}

Value power(Heap& heap, Value base, std::int64_t exponent) {
  Big factor = load(base);
  const double bits = abs(factor) > 1 ? static_cast<double>(msb(abs(factor))) * static_cast<double>(exponent) : 0;
  if (bits > std::min(8.0 * static_cast<double>(heap.maxBytes()), maxBits)) throw HeapExhausted{};
  return store(heap, patiently(heap.heartbeat, bits / 64, [factor = std::move(factor), exponent]() mutable {
                 Big result = 1;
                 for (; exponent > 0; exponent /= 2) {
                   if (exponent % 2 == 1) result *= factor;
                   if (exponent > 1) factor *= factor;
                 }
                 return result;
               }));
}

int compare(Value left, Value right) { return load(left).compare(load(right)); }

Value parse(Heap& heap, std::string_view digits) {
  const bool negative = digits.starts_with('-');
  if (negative) digits.remove_prefix(1);
  constexpr double digitsInAWord = 19;
  const Big big =
      patiently(heap.heartbeat, static_cast<double>(digits.size()) / digitsInAWord, [text = std::string(digits)] {
        if (!text.starts_with("0b") && !text.starts_with("0B")) return Big(text);
        Big sum;
        for (const char digit : text.substr(2)) sum = 2 * sum + (digit - '0');
        return sum;
      });
  return store(heap, negative ? -big : big);
}

Value fromFloat(Heap& heap, double whole) { return store(heap, Big(whole)); }

double toFloat(Value integer) {
  return integer.isSmall() ? static_cast<double>(integer.asSmall()) : load(integer).convert_to<double>();
}

std::string toText(Value integer, Heartbeat& heartbeat) {
  std::string text = integer.isSmall()
                         ? std::to_string(integer.asSmall())
                         : patiently(heartbeat, wordsOf(integer), [big = load(integer)] { return big.str(); });
  if (text.front() == '-') text.front() = '~';
  return text;
}

}  // namespace c488::oz::integers
