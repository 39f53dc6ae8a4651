#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

// The operands of a convention file, such as `-(n+1)`.

namespace c488 {

/// What a formula can name.
enum class Quantity : std::uint8_t {
  One,
  Level,        ///< L, or B in a scope
  CallerLevel,  ///< C
  Parameters,   ///< n
  LocalWords,   ///< m
  Index,        ///< i or j
  Undefined,
  /// The variable of the outermost `for`. Those of the loops inside it come next.
  FirstCounter
};

inline constexpr std::size_t deepestRepeats = 8;

constexpr Quantity counterAtDepth(std::size_t depth) {
  return static_cast<Quantity>(static_cast<std::size_t>(Quantity::FirstCounter) + depth);
}

/// A value for each quantity.
class Bindings {
 public:
  std::int64_t& operator[](Quantity quantity) { return values_[static_cast<std::size_t>(quantity)]; }
  std::int64_t operator[](Quantity quantity) const { return values_[static_cast<std::size_t>(quantity)]; }

 private:
  std::array<std::int64_t, static_cast<std::size_t>(counterAtDepth(deepestRepeats))> values_{1};
};

/// A sum of products. Brackets are multiplied out as it is read, so `2*(n+1)` is kept as 2 + 2*n.
class Formula {
 public:
  static constexpr std::size_t mostFactors = 4;
  static constexpr std::size_t mostTerms = 16;

  /// Not explicit, since a number is a formula.
  Formula(std::int64_t number = 0) : constant_(number) {}
  static Formula of(Quantity quantity);

  /// Each gives nothing if the answer would pass the limits above, or have a number that no word holds.
  std::optional<Formula> plus(const Formula& other) const;
  std::optional<Formula> times(const Formula& other) const;

  bool isNumber() const { return terms_.empty(); }
  /// All of it, if it is a number.
  std::int64_t constant() const { return constant_; }
  bool mentions(Quantity quantity) const;
  bool operator==(const Formula&) const = default;

  /// On overflow, a value that no word holds.
  std::int64_t valueAt(const Bindings& bindings) const {
    std::int64_t sum = constant_;
    for (const Term& term : terms_) {
      std::int64_t product = term.coefficient;
      for (const Quantity factor : term.factors) {
        if (factor == Quantity::One) break;
        if (__builtin_mul_overflow(product, bindings[factor], &product)) return INT64_MAX;
      }
      if (__builtin_add_overflow(sum, product, &sum)) return INT64_MAX;
    }
    return sum;
  }

 private:
  struct Term {
    /// In falling order, so that the unused places, which hold `One`, come last.
    std::array<Quantity, mostFactors> factors;
    std::int64_t coefficient;

    bool operator==(const Term&) const = default;
  };

  bool add(const Term& term);
  std::vector<Term> allTerms() const;

  std::int64_t constant_;
  /// In the order of their factors, so that equal formulas have equal terms.
  std::vector<Term> terms_;
};

}  // namespace c488
