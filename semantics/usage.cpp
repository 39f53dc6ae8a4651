#include "semantics/usage.h"

#include <algorithm>

namespace c488 {

bool Usage::check(Ticket ticket, bool isFinished) {
  const auto found = std::find_if(stack_.rbegin(), stack_.rend(),
                                  [&](const Entry& entry) { return ticket == Ticket::None || entry.ticket == ticket; });
  require(found != stack_.rend(),
          "an Expr, a Place or a Call goes to exactly one action; to use a value twice, `keep` it");
  if (found == stack_.rend()) return false;
  require(found == stack_.rbegin(),
          "values are used in the reverse of the order that they were made in, since they are on a stack");
  stack_.erase(found.base(), stack_.end());
  require(isFinished || stack_.back().end == code_.here(),
          "a condition is used before any other code is emitted, unless it has been through `leftOperand`");
  return true;
}

}  // namespace c488
