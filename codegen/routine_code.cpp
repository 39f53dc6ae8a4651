#include "codegen/routine_code.h"

#include <algorithm>

namespace c488 {

TemplateUse RoutineTemplates::useFor(const RoutineCode& routine, std::uint32_t labels) const {
  return {
      .isFunction = routine.isFunction, .level = routine.level, .parameters = routine.parameters, .ownLabels = labels};
}

PassageId RoutineTemplates::emit(Part part, const TemplateUse& use, RoutineId routine, PassageId firstPart) {
  const Address begin = code_.here();
  parts_.emit(part, use);
  const Address back = use.back != nullptr ? use.back->address.value_or(0) : 0;
  return code_.passage({.part = part, .begin = begin, .routine = routine, .firstPart = firstPart, .back = back});
}

OpenCall RoutineTemplates::beginCall(RoutineCode& callee, Level callerLevel) {
  Label back;
  TemplateUse use = useFor(callee, parts_.newLabels(Section::Call));
  use.callerLevel = callerLevel;
  use.entry = &callee.entry;
  use.back = &back;
  code_.heading("begin the record for", callee.name);
  const OpenSection section{use.ownLabels, emit(Part::BeforeArguments, use, callee.id)};
  const bool isReversed =
      callee.parameters > 1 && convention_.of(callee.isFunction).order == ArgumentOrder::LastToFirst;
  return {callee.id, callerLevel, 0, back.uses, section, isReversed ? beginReversal() : ReversalId::None};
}

void RoutineTemplates::endArgument(OpenCall& call, const RoutineCode& callee) {
  if (++call.argumentsSeen > callee.parameters || call.reversal == ReversalId::None) return;
  const Address begin = code_.here();
  branchOnFromArgument(reversals_[call.reversal], call.argumentsSeen, callee.parameters);
  code_.passage({.part = Part::BetweenArguments, .begin = begin});
  if (call.argumentsSeen == callee.parameters - 1) startAtLastArgument(call);
}

// Arguments are compiled in the order that they are written. To run them last to first, the call starts with a branch
// to the last, each one ends with a branch to the one before it, and the first ends with a branch to the call.
ReversalId RoutineTemplates::beginReversal() {
  const Address begin = code_.here();
  Reversal reversal{.toLastArgument = code_.jump()};
  reversal.thisArgument = code_.target("argument");
  code_.setReachable(reversal.toLastArgument.live);
  code_.passage({.part = Part::BetweenArguments, .begin = begin});
  return reversals_.add(reversal);
}

void RoutineTemplates::branchOnFromArgument(Reversal& reversal, Word number, Word parameters) {
  if (number == 1) {
    reversal.toCall = code_.jump();
  } else {
    code_.jumpTo(reversal.previousArgument);
  }
  reversal.previousArgument = reversal.thisArgument;
  if (number == parameters) return code_.land(reversal.toCall, "arguments_done");
  reversal.thisArgument = code_.target("argument");
  code_.setReachable(reversal.toLastArgument.live);
  if (number == parameters - 1) code_.landAt(reversal.toLastArgument, reversal.thisArgument);
}

// With nothing before its arguments, `p(a, b, c)` is
//
//       BR C     A: a  BR done     B: b  BR A     C: c  BR B     done:
//
// and a jump to that `BR C` is led straight to C. So the empty passage that begins the call must stand at C.
void RoutineTemplates::startAtLastArgument(OpenCall& call) {
  if (call.section.firstPart == PassageId::None) return;
  Passage& first = code_.map().passages[call.section.firstPart];
  if (first.begin != first.end) return;
  first.part = Part::BetweenArguments;
  call.section.firstPart =
      code_.passage({.part = Part::BeforeArguments, .begin = code_.here(), .routine = call.callee});
}

void RoutineTemplates::endCall(const OpenCall& call, RoutineCode& callee, Span span) {
  Label back{std::nullopt, call.back};
  TemplateUse use = useFor(callee, call.section.labels);
  use.callerLevel = call.callerLevel;
  use.entry = &callee.entry;
  use.back = &back;
  use.span = span;
  code_.heading("call", callee.name);
  const PassageId passage = emit(Part::AfterArguments, use, callee.id, call.section.firstPart);
  if (passage != PassageId::None) code_.map().passages[passage].span = span;
  if (back.address && code_.here() > *back.address)
    code_.annotate(*back.address, Annotation::Kind::Heading, "tidy up after", callee.name);
}

void RoutineTemplates::enterMain(RoutineCode& main) {
  code_.define(main.entry, main.name);
  code_.heading("make the main program's record").emit(Opcode::PushMt).setd(main.level);
  code_.push(code_.undefined()).pushLater(parts_.localWordsAt(main.level)).emit(Opcode::DupN).as("locals");
}

void RoutineTemplates::enter(RoutineCode& routine) {
  code_.define(routine.entry, routine.name);
  code_.setReachable(true);
  code_.heading("enter", routine.name);
  emit(Part::Entry, useFor(routine, parts_.newLabels(Section::Entry)), routine.id);
}

OpenSection RoutineTemplates::beginResult(const RoutineCode& routine) {
  const std::uint32_t labels = parts_.newLabels(Section::Result);
  return {labels, emit(Part::BeforeValue, useFor(routine, labels), routine.id)};
}

void RoutineTemplates::endResult(const RoutineCode& routine, OpenSection section) {
  emit(Part::AfterValue, useFor(routine, section.labels), routine.id, section.firstPart);
}

void RoutineTemplates::leave(const RoutineCode& routine) {
  code_.heading("leave", routine.name);
  emit(Part::Exit, useFor(routine, parts_.newLabels(Section::Exit)), routine.id);
  code_.endFlow();
}

void RoutineTemplates::emitForScope(Part part, ScopeId scope, Level level) {
  // Even if the part is empty, no jump may be led past it.
  const Address begin = code_.target();
  parts_.emit(part, {.level = level, .ownLabels = parts_.newLabels(Section::Scope)});
  code_.passage({.part = part, .begin = begin, .scope = scope});
}

void RoutineTemplates::openScope(ScopeId scope, Level level) {
  code_.heading("open a scope");
  emitForScope(Part::BeforeBody, scope, level);
}

void RoutineTemplates::closeScope(ScopeId scope, Level level) {
  code_.heading("close a scope");
  emitForScope(Part::AfterBody, scope, level);
}

Word RoutineTemplates::parameterOffset(const RoutineCode& routine, Word number) {
  return parts_.offset(convention_.of(routine.isFunction).parameter, routine.parameters, number);
}

// An array's words always rise, even in a design whose locals fall.
Word RoutineTemplates::localOffset(const RoutineCode& routine, Word wordsBefore, Word words) {
  const OffsetRule& rule = convention_.of(routine.isFunction).local;
  const Word first = parts_.offset(rule, routine.parameters, wordsBefore + 1);
  return words == 1 ? first : std::min(first, parts_.offset(rule, routine.parameters, wordsBefore + words));
}

}  // namespace c488
