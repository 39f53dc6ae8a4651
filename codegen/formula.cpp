#include "codegen/formula.h"

#include <algorithm>
#include <functional>

#include "machine/word.h"

namespace c488 {

Formula Formula::of(Quantity quantity) {
  Formula formula;
  formula.add({{quantity}, 1});
  return formula;
}

bool Formula::add(const Term& term) {
  if (term.factors.front() == Quantity::One) return fitsWord(constant_ += term.coefficient, WordSize::Bits32);
  auto place =
      std::find_if(terms_.begin(), terms_.end(), [&](const Term& each) { return each.factors >= term.factors; });
  if (place == terms_.end() || place->factors != term.factors) place = terms_.insert(place, {term.factors, 0});
  const std::int64_t coefficient = place->coefficient += term.coefficient;
  if (coefficient == 0) terms_.erase(place);
  return fitsWord(coefficient, WordSize::Bits32) && terms_.size() <= mostTerms;
}

std::vector<Formula::Term> Formula::allTerms() const {
  std::vector<Term> all = terms_;
  all.push_back({{}, constant_});
  return all;
}

std::optional<Formula> Formula::plus(const Formula& other) const {
  Formula sum = *this;
  for (const Term& term : other.allTerms()) {
    if (!sum.add(term)) return std::nullopt;
  }
  return sum;
}

std::optional<Formula> Formula::times(const Formula& other) const {
  Formula product;
  for (const Term& left : allTerms()) {
    for (const Term& right : other.allTerms()) {
      std::array<Quantity, 2 * mostFactors> factors{};
      std::merge(left.factors.begin(), left.factors.end(), right.factors.begin(), right.factors.end(), factors.begin(),
                 std::greater());
      Term term{{}, left.coefficient * right.coefficient};
      std::copy_n(factors.begin(), mostFactors, term.factors.begin());
      if (factors[mostFactors] != Quantity::One || !product.add(term)) return std::nullopt;
    }
  }
  return product;
}

bool Formula::mentions(Quantity quantity) const {
  return std::any_of(terms_.begin(), terms_.end(), [&](const Term& term) {
    return std::find(term.factors.begin(), term.factors.end(), quantity) != term.factors.end();
  });
}

}  // namespace c488
