#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

namespace c488::oz {

struct Object;
enum class AtomId : std::uint32_t {};

/// Names that every program has. `NewName` makes the ones after them.
enum class OzName : std::uint64_t { False, True, Unit, NoException, FirstNew };

/// One tagged word: a small integer, an atom, a name, or a pointer into the heap. It has 64 bits even in a browser,
/// where a pointer has 32.
class Value {
 public:
  static constexpr std::int64_t maxSmall = INT64_MAX >> 1;
  static constexpr std::int64_t minSmall = INT64_MIN >> 1;

  /// No value at all.
  constexpr Value() = default;
  explicit Value(const void* pointer) : bits_(std::bit_cast<std::uintptr_t>(pointer)) {}

  static constexpr bool fitsSmall(std::int64_t number) { return number >= minSmall && number <= maxSmall; }
  static constexpr Value small(std::int64_t number) { return ofBits(static_cast<std::uint64_t>(number) << 1U | 1U); }
  static constexpr Value atom(AtomId id) { return ofBits(static_cast<std::uint64_t>(id) << tagBits | atomTag); }
  static constexpr Value name(OzName id) { return ofBits(static_cast<std::uint64_t>(id) << tagBits | nameTag); }
  static constexpr Value boolean(bool truth) { return name(truth ? OzName::True : OzName::False); }
  static constexpr Value ofBits(std::uint64_t bits) {
    Value value;
    value.bits_ = bits;
    return value;
  }

  constexpr explicit operator bool() const { return bits_ != 0; }
  constexpr bool isSmall() const { return (bits_ & 1U) != 0; }
  constexpr bool isAtom() const { return (bits_ & tagMask) == atomTag; }
  constexpr bool isName() const { return (bits_ & tagMask) == nameTag; }
  constexpr bool isLiteral() const { return isAtom() || isName(); }
  /// Ask only of a value that is there.
  constexpr bool isObject() const { return (bits_ & tagMask) == 0; }

  constexpr std::int64_t asSmall() const { return static_cast<std::int64_t>(bits_) >> 1; }
  constexpr AtomId asAtom() const { return static_cast<AtomId>(bits_ >> tagBits); }
  constexpr OzName asName() const { return static_cast<OzName>(bits_ >> tagBits); }
  template <typename Pointee = Object>
  Pointee* pointer() const {
    return std::bit_cast<Pointee*>(static_cast<std::uintptr_t>(bits_));
  }
  Object* operator->() const { return pointer(); }
  constexpr std::uint64_t bits() const { return bits_; }

  constexpr bool operator==(const Value&) const = default;

 private:
  static constexpr unsigned tagBits = 3;
  static constexpr std::uint64_t tagMask = 7;
  static constexpr std::uint64_t atomTag = 2;
  static constexpr std::uint64_t nameTag = 4;

  std::uint64_t bits_ = 0;
};

/// Each is odd, so that a header is never mistaken for the pointer that replaces it when an object is forwarded.
enum class Kind : std::uint8_t {
  Unbound = 1,      ///< the threads that wait for it
  Bound = 3,        ///< its value
  Cons = 5,         ///< head, tail
  Record = 7,       ///< label, arity (none for a tuple), fields
  Arity = 9,        ///< features, in order
  Procedure = 11,   ///< its code's number, or `~index` if it is built in; then its contextual environment
  Cell = 13,        ///< its content
  Port = 15,        ///< the unbound end of its stream
  Float = 17,       ///< raw bits
  BigInteger = 19,  ///< sign, then raw limbs
  Bytes = 21,       ///< a count, then raw bytes. No program sees one
  Chunk = 23        ///< see chunks.h
};

/// A header word, followed by the object's slots.
struct Object {
  std::uint64_t header;

  // After the kind come two flags. A variable keeps its identifier, rank and serial number where others keep their
  // size.
  static constexpr std::uint64_t neededFlag = 1U << 8U;
  static constexpr std::uint64_t printingFlag = 1U << 9U;
  static constexpr std::uint64_t readOnlyFlag = printingFlag;
  static constexpr unsigned sizeShift = 10;
  static constexpr unsigned rankShift = 34;
  static constexpr unsigned serialShift = 39;
  static constexpr std::uint32_t maxIdentifier = (1U << (rankShift - sizeShift)) - 1;
  static constexpr unsigned maxRank = (1U << (serialShift - rankShift)) - 1;

  static constexpr std::uint64_t headerOf(Kind kind, std::uint64_t size) {
    return size << sizeShift | static_cast<std::uint64_t>(kind);
  }

  Kind kind() const { return static_cast<Kind>(header); }
  void setKind(Kind kind) { header = (header & ~std::uint64_t{0xFF}) | static_cast<std::uint64_t>(kind); }
  bool isVariable() const { return kind() == Kind::Unbound || kind() == Kind::Bound; }
  std::size_t size() const { return isVariable() ? 1 : header >> sizeShift; }
  bool isRaw() const { return kind() == Kind::Float || kind() == Kind::BigInteger || kind() == Kind::Bytes; }
  bool isNeeded() const { return (header & neededFlag) != 0; }
  /// Of a variable that `!!` has made.
  bool isReadOnly() const { return (header & readOnlyFlag) != 0; }
  /// One more than the number of the identifier that a variable was made for, or 0.
  std::uint32_t identifier() const { return (header >> sizeShift) & maxIdentifier; }
  /// No chain of variables that leads to this one is longer than its rank.
  unsigned rank() const { return (header >> rankShift) & maxRank; }
  std::uint64_t serial() const { return header >> serialShift; }
  void setSerial(std::uint64_t serial) { header = header % (std::uint64_t{1} << serialShift) | serial << serialShift; }

  bool isForwarded() const { return (header & 1U) == 0; }
  Value forwardedTo() const { return Value::ofBits(header); }

  Value* slots() { return reinterpret_cast<Value*>(this + 1); }
  Value& slot(std::size_t index) { return slots()[index]; }
  std::span<Value> slotsFrom(std::size_t first) { return {slots() + first, size() - first}; }

  Value& content() { return slot(0); }
  Value& head() { return slot(0); }
  Value& tail() { return slot(1); }
  Value& label() { return slot(0); }
  Value& arity() { return slot(1); }
  /// Of a record or a list cell.
  std::span<Value> fields() { return slotsFrom(kind() == Kind::Cons ? 0 : 2); }
  std::span<Value> captures() { return slotsFrom(1); }
  double asFloat() { return std::bit_cast<double>(slot(0).bits()); }
};

inline bool is(Value value, Kind kind) { return value.isObject() && value->kind() == kind; }
inline bool isStructure(Value value) { return is(value, Kind::Cons) || is(value, Kind::Record); }
inline bool isRecord(Value value) { return value.isLiteral() || isStructure(value); }
inline bool isInteger(Value value) { return value.isSmall() || is(value, Kind::BigInteger); }
inline bool isFeature(Value value) { return isInteger(value) || value.isLiteral(); }
inline bool isSameFeature(Value left, Value right) {
  return left == right ||
         (left.isObject() && right.isObject() && std::ranges::equal(left->slotsFrom(0), right->slotsFrom(0)));
}
/// Its high bits are the well mixed ones.
constexpr std::uint64_t hashOfWord(std::uint64_t word) {
  constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
  return word * goldenRatio;
}
inline std::uint64_t hashOfFeature(Value feature) {
  return hashOfWord(feature.isObject() ? feature->slot(1).bits() : feature.bits());
}
inline bool isBoolean(Value value) { return value == Value::boolean(true) || value == Value::boolean(false); }

/// Follows bindings to a value or an unbound variable.
inline Value resolved(Value value) {
  while (is(value, Kind::Bound)) value = value->content();
  return value;
}

}  // namespace c488::oz
