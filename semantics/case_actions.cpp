#include <utility>

#include "semantics/actions.h"

// `case E of 1, 5 .. 7: A  2: B  else C end` keeps E in a hidden variable, and is then a chain of tests:
//
//   if E = 1 or (E >= 5 and E <= 7) then A else if E = 2 then B else C

namespace c488 {

Actions::OpenCase& Actions::innermostCase(bool isInArm) {
  constexpr std::string_view order =
      "a case goes: `beginCase`; for each arm `caseLabel`, `beginCaseArm` and `endCaseArm`; `endCase`";
  Usage::insist(!cases_.empty(), order);
  usage_.require(cases_.back().isInArm == isInArm, order);
  return cases_.back();
}

Case Actions::beginCase(const Expr& subject, Span keyword) {
  outline(keyword, "case");
  cases_.push_back({keep(subject), subject.type});
  statementNesting_.enter(keyword);
  return {};
}

Case Actions::caseLabel(Case open, const Constant& low, const Constant& high) {
  enter("caseLabel");
  OpenCase& current = innermostCase(false);
  const Span span = low.span.to(high.span);
  const auto suits = [&](const Constant& end) {
    return require(current.type, end.type, ErrorCode::EqualityTypes, end.span, "what it is compared with");
  };
  if (!suits(low) || (high.span != low.span && !suits(high)) || bounds(low.value, high.value, span).high != high.value)
    return open;
  const auto after = current.labels.upper_bound(high.value);
  if (after != current.labels.begin() && std::prev(after)->second.value >= low.value) {
    diagnostics_.error(ErrorCode::Duplicate, span, source_.quote(span) + " has an arm already")
        .note("the earlier label is here", std::prev(after)->second.span);
    return open;
  }
  current.labels[low.value] = {low.type, span, high.value};

  const auto branchIf = [&](Operator op, Word bound) {
    const Operand subject = takeValue(valueOf(current.subject));
    return expressions_.branchIf(true, expressions_.binary(op, subject, expressions_.constant(bound), span));
  };
  const bool isRange = low.value < high.value;
  const Jumps below = isRange ? branchIf(Operator::Less, low.value) : Jumps::none();
  current.toArm = code_.joined(current.toArm, branchIf(isRange ? Operator::AtMost : Operator::Equal, high.value));
  code_.land(below, "next_label");
  return open;
}

Case Actions::beginCaseArm(Case open) {
  enter("beginCaseArm");
  OpenCase& current = innermostCase(false);
  current.isInArm = true;
  current.toNextArm = code_.jump();
  code_.land(std::exchange(current.toArm, Jumps::none()), "arm");
  return open;
}

Case Actions::endCaseArm(Case open) {
  enter("endCaseArm");
  OpenCase& current = innermostCase(true);
  current.isInArm = false;
  current.done = code_.joined(current.done, code_.jump());
  code_.land(std::exchange(current.toNextArm, Jumps::none()), "next_arm");
  return open;
}

void Actions::endCase(Case open) {
  enter("endCase");
  code_.land(innermostCase(false).done, "end_case");
  abandon(open);
}

void Actions::abandon(Case /*open*/) {
  if (!cases_.empty()) cases_.pop_back();
  statementNesting_.leave();
}

}  // namespace c488
