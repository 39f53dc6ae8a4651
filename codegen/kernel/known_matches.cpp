#include "codegen/kernel/known_matches.h"

namespace c488::oz {

bool KnownMatches::isMatch(const Draft& test) const {
  return test.opcode == Opcode::MatchCons || test.opcode == Opcode::MatchRecord ||
         (test.opcode == Opcode::TestEqual && builder_->immediateOf(test.c));
}

const Draft* KnownMatches::successOn(const Draft& test) const {
  const auto found = std::find_if(known_.rbegin(), known_.rend(), [&](const Known& each) {
    return each.succeeded && hasSameSubject(*each.test, test);
  });
  return found != known_.rend() ? found->test : nullptr;
}

KnownMatches::Outcome KnownMatches::outcomeOf(const Draft& test) const {
  if (!isMatch(test)) return Outcome::Unknown;
  const Draft* success = successOn(test);
  if (success == nullptr) {
    const auto isSame = [&](const Known& each) {
      return hasSameSubject(*each.test, test) && hasSamePattern(*each.test, test);
    };
    return std::ranges::any_of(known_, isSame) ? Outcome::Fails : Outcome::Unknown;
  }
  if (!hasSamePattern(*success, test)) return Outcome::Fails;
  const auto standsIn = [&](Ref earlier, Ref later) {
    return builder_->refs[later].identifier.empty() ||
           builder_->refs[later].identifier == builder_->refs[earlier].identifier;
  };
  return std::ranges::equal(fieldsOf(*success), fieldsOf(test), standsIn) ? Outcome::Succeeds : Outcome::Unknown;
}

}  // namespace c488::oz
