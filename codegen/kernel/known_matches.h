#pragma once

#include <algorithm>
#include <vector>

#include "codegen/oz/builder.h"

namespace c488::oz {

/// What the earlier clauses of one `case` have shown, on the way to a later one. Nobody matches the same pattern twice
/// by hand: `of t(X) andthen X>0 then … [] t(X) then …` is one `case` with an `if` in it.
class KnownMatches {
 public:
  enum class Outcome : std::uint8_t { Unknown, Fails, Succeeds };

  explicit KnownMatches(const Builder& builder) : builder_(&builder) {}

  void add(const Draft& test, bool succeeded) {
    if (isMatch(test)) known_.push_back({&test, succeeded});
  }
  std::size_t size() const { return known_.size(); }
  void forgetAfter(std::size_t size) { known_.resize(size); }

  /// A match is known to succeed only if the earlier one can stand in for it, with the same identifiers.
  Outcome outcomeOf(const Draft& test) const;
  /// The earlier match that has succeeded on the same subject, or null.
  const Draft* successOn(const Draft& test) const;
  /// The slots that a match sets.
  static std::vector<Ref> fieldsOf(const Draft& match) {
    return match.opcode == Opcode::MatchCons ? std::vector{match.a, match.c} : match.list;
  }

 private:
  struct Known {
    const Draft* test;
    bool succeeded;
  };

  bool isMatch(const Draft& test) const;
  bool hasSameSubject(const Draft& left, const Draft& right) const {
    return builder_->meaningOf(left.b) == builder_->meaningOf(right.b);
  }
  static bool hasSamePattern(const Draft& left, const Draft& right) {
    return left.opcode == right.opcode && (left.opcode == Opcode::MatchCons || left.c == right.c);
  }

  const Builder* builder_;
  std::vector<Known> known_;
};

}  // namespace c488::oz
