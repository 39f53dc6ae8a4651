#include "driver/inspect/debugger/expression.h"

#include <cctype>
#include <charconv>
#include <utility>

namespace c488 {
namespace {

Evaluated truth(bool holds) { return {holds ? 1 : 0, Type::Boolean}; }

/// Decimal, or hexadecimal after "0x". A huge number saturates, so that a range check still refuses it.
std::optional<std::int64_t> numberSpelt(std::string_view word) {
  constexpr std::string_view prefix = "0x";
  constexpr int radix = 16;
  if (!word.starts_with(prefix) || word == prefix) return parseDecimal(word);
  const char* end = word.data() + word.size();
  std::uint32_t number = UINT32_MAX;
  if (std::from_chars(word.data() + prefix.size(), end, number, radix).ptr != end) return std::nullopt;
  return number;
}

/// Recursive descent, with one function for each level. While it is not `isLive_` it only reads.
class Parser {
 public:
  Parser(const PausedProgram& paused, std::string_view text, bool isLive)
      : paused_(paused), rest_(text), isLive_(isLive) {
    constexpr std::size_t longest = 1000;
    if (text.size() > longest) throw CommandError(format("An expression has at most {} characters.", longest));
  }

  Evaluated whole() {
    Evaluated result = either();
    if (!trimmed(rest_).empty()) refuse();
    return result;
  }

  std::int64_t numberOf(const Evaluated& value) const {
    if (!isLive_ || !value.location) return value.number;
    if (value.location->isWholeArray())
      throw CommandError(format("`{}` is an array, so it needs a subscript here.", value.location->name));
    const Word word = paused_.machine().memory[value.location->address];
    if (word == undefinedWord(paused_.machine().shape.word))
      throw CommandError(format("`{}` is undefined.", value.location->name));
    return word;
  }

 private:
  [[noreturn]] void refuse() const {
    throw CommandError(trimmed(rest_).empty()
                           ? "The expression ends too soon."
                           : format("The expression cannot go on with `{}`.", excerpt(trimmed(rest_))));
  }

  bool take(std::initializer_list<std::string_view> spellings) {
    rest_ = trimmed(rest_);
    return std::ranges::any_of(spellings, [&](std::string_view spelling) {
      const bool fits = rest_.starts_with(spelling) && !(isInWord(spelling.back()) && rest_.size() > spelling.size() &&
                                                         isInWord(rest_[spelling.size()]));
      if (fits) rest_.remove_prefix(spelling.size());
      return fits;
    });
  }

  Evaluated shortCircuit(Evaluated (Parser::*operand)(), std::initializer_list<std::string_view> spellings,
                         bool settledBy) {
    Evaluated left = (this->*operand)();
    while (take(spellings)) {
      const bool isSettled = (numberOf(left) != 0) == settledBy;
      const bool wasLive = std::exchange(isLive_, isLive_ && !isSettled);
      const bool right = numberOf((this->*operand)()) != 0;
      isLive_ = wasLive;
      left = truth(isSettled ? settledBy : right);
    }
    return left;
  }

  Evaluated either() { return shortCircuit(&Parser::both, {"||", "|", "or"}, true); }
  Evaluated both() { return shortCircuit(&Parser::negation, {"&&", "&", "and"}, false); }
  Evaluated negation() { return take({"!", "not"}) ? truth(numberOf(negation()) == 0) : comparison(); }

  Evaluated comparison() {
    Evaluated left = sum();
    const auto difference = [&] {
      const std::int64_t first = numberOf(left);
      return first - numberOf(sum());
    };
    if (take({"!=", "not=", "not ="})) return truth(difference() != 0);
    if (take({"==", "="})) return truth(difference() == 0);
    if (take({"<="})) return truth(difference() <= 0);
    if (take({">="})) return truth(difference() >= 0);
    if (take({"<"})) return truth(difference() < 0);
    if (take({">"})) return truth(difference() > 0);
    return left;
  }

  Evaluated integer(std::int64_t number) const {
    if (isLive_ && !isInteger(number, WordSize::Bits32)) throw CommandError("That is too large for any word.");
    return {isLive_ ? number : 1};
  }

  Evaluated sum() {
    for (Evaluated left = term();;) {
      const int sign = take({"+"}) ? 1 : take({"-"}) ? -1 : 0;
      if (sign == 0) return left;
      left = integer(numberOf(left) + sign * numberOf(term()));
    }
  }

  Evaluated term() {
    for (Evaluated left = factor();;) {
      const char op = take({"*"}) ? '*' : take({"/"}) ? '/' : take({"%", "mod"}) ? '%' : '\0';
      if (op == '\0') return left;
      const std::int64_t first = numberOf(left);
      const std::int64_t second = numberOf(factor());
      if (op != '*' && second == 0 && isLive_) throw CommandError("That divides by zero.");
      left = integer(op == '*' || second == 0 ? first * second : op == '/' ? first / second : first % second);
    }
  }

  Evaluated word(std::int64_t address, const char* start) const {
    const std::string_view text = trimmed(std::string_view(start, static_cast<std::size_t>(rest_.data() - start)));
    if (!isLive_) return {};
    if (address < 0 || address >= paused_.machine().shape.memory)
      throw CommandError(format("`{}` is not an address in memory.", excerpt(text)));
    return {0, Type::Integer, Location{std::string(text), static_cast<Address>(address), 1}};
  }

  Evaluated addressOf(const Evaluated& operand) const {
    if (!isLive_) return {};
    if (!operand.location) throw CommandError("Only a variable, an element or a word has an address.");
    return {operand.location->address};
  }

  Evaluated factor() {
    const Machine& machine = paused_.machine();
    const char* start = trimmed(rest_).data();
    if (take({"-"})) return integer(-numberOf(factor()));
    if (take({"*"})) {
      const std::int64_t address = numberOf(factor());
      return word(address, start);
    }
    if (take({"&"})) return addressOf(factor());
    if (take({"$pc"})) return {machine.registers.pc};
    if (take({"$msp"})) return {machine.registers.msp};
    if (take({"true"})) return truth(true);
    if (take({"false"})) return truth(false);
    if (take({"("})) {
      Evaluated inner = either();
      if (!take({")"})) refuse();
      return inner;
    }
    if (rest_.empty() || !isInWord(rest_.front())) refuse();
    const std::string_view name = takeWord(rest_);
    const auto number = numberSpelt(name);
    if (!number) return named(name);
    if (!take({":"})) return integer(*number);
    if (*number >= machine.shape.display) throw CommandError(format("`{}` names no display entry.", excerpt(name)));
    const std::int64_t offset = numberOf(factor());
    return word(machine.display(static_cast<Level>(*number)) + offset, start);
  }

  Evaluated named(std::string_view name) {
    std::vector<std::int64_t> subscripts;
    for (bool more = take({"["}); more; more = take({","}) || (take({"]"}) ? take({"["}) : (refuse(), false)))
      subscripts.push_back(numberOf(either()));
    if (!isLive_) return {};
    if (const ConstantInfo* constant = subscripts.empty() ? paused_.constantNamed(name) : nullptr)
      return {constant->value, constant->type};
    const Location location = paused_.variableNamed(name, subscripts);
    return {0, location.variable->type, location};
  }

  const PausedProgram& paused_;
  std::string_view rest_;
  bool isLive_;
};

}  // namespace

Evaluated evaluate(const PausedProgram& paused, std::string_view text) {
  Parser parser(paused, text, true);
  Evaluated value = parser.whole();
  value.number = parser.numberOf(value);
  return value;
}

Location locate(const PausedProgram& paused, std::string_view text) {
  const std::optional<Location> location = Parser(paused, text, true).whole().location;
  if (!location) throw CommandError(format("`{}` is not a variable, an element or a word.", excerpt(text)));
  return *location;
}

Address addressIn(const PausedProgram& paused, std::string_view text) {
  Parser parser(paused, text, true);
  Evaluated value;
  try {
    value = parser.whole();
  } catch (const CommandError&) {
    if (const auto entry = paused.entryOf(text)) return *entry;
    throw;
  }
  if (value.location && value.location->isWholeArray()) return value.location->address;
  const std::int64_t address = parser.numberOf(value);
  const Address size = paused.machine().memory.size();
  if (address < 0 || address >= size)
    throw CommandError(format("There is no address {}: memory runs from 0 to {}.", address, size - 1));
  return static_cast<Address>(address);
}

std::string describeValue(const PausedProgram& paused, std::string_view text, std::optional<Notation> notation) {
  const Evaluated value = Parser(paused, text, true).whole();
  if (value.location) return paused.describe(*value.location, notation);
  if (notation)
    return format("{} = {}", printable(text), inNotation(value.number, *notation, paused.machine().shape.word));
  return format("{} = {}", printable(text),
                value.type != Type::Boolean ? std::to_string(value.number)
                : value.number != 0         ? "true"
                                            : "false");
}

void checkSyntax(const PausedProgram& paused, std::string_view text) { Parser(paused, text, false).whole(); }

}  // namespace c488
