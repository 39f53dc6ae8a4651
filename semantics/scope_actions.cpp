#include <algorithm>

#include "semantics/actions.h"

// Scopes, and the variables and constants in them.

namespace c488 {

void Actions::openScope(Span span, Level level, bool ownsRecord, Word firstWord) {
  scopeNesting_.enter(span);
  if (level >= shape_.display) {
    diagnostics_.stop(
        ErrorCode::Limit, span,
        format("this is lexical level {}, but the display has levels 0 to {}; a larger --display makes room", level,
               shape_.display - 1));
  }
  const ScopeId parent = scopes_.empty() ? ScopeId::None : scopes_.back().id;
  const ScopeId id = map().scopes.add({openRoutines_.back().id, parent, level, span.begin, code_.here()});
  scopes_.push_back({id, level, ownsRecord, firstWord, firstWord, statementNesting_.depth(), usage_.depth()});
  symbols_.openScope();
  if (traces_.symbols != nullptr) traces_.symbols->line(format("symbol open a scope at level {}", level));
}

void Actions::closeScope() {
  usage_.requireDepth(scopes_.back().valuesOutside);
  usage_.require(loops_.empty() || loops_.back().scopesOutside < scopes_.size(),
                 "a Loop must be ended in the scope that began it");
  for (const Symbol& symbol : symbols_.thisScope()) {
    if (symbol.routine != RoutineId::None && routines_[symbol.routine].awaitsBody) {
      diagnostics_.error(ErrorCode::Forward, symbol.name.span,
                         source_.quote(symbol.name.span) + " is declared ahead, but gets no body in this scope");
    }
  }
  if (traces_.symbols != nullptr) traces_.symbols->line(format("symbol close a scope at level {}", level()));
  const OpenScope& scope = scopes_.back();
  ScopeInfo& info = map().scopes[scope.id];
  info.end = code_.here();
  if (scope.ownsRecord) {
    info.words = scope.highWater;
    templates_.setLocalWords(scope.level, info.words);
  } else {
    Word& outer = scopes_[scopes_.size() - 2].highWater;
    outer = std::max(outer, scope.highWater);
  }
  abandon(Scope{});
}

void Actions::abandon(Scope /*scope*/) {
  if (scopes_.empty()) return;
  symbols_.closeScope();
  scopes_.pop_back();
  scopeNesting_.leave();
}

Scope Actions::beginScope(Span open, Declarations where) {
  enter("beginScope");
  outline(open, "scope");
  code_.line(open.begin);
  if (convention_.scopesHaveLevels()) {
    openScope(open, level() + 1, true, 0);
    templates_.openScope(scopes_.back().id, level());
    return {};
  }
  openScope(open, level(), false, scopes_.back().nextWord);
  if (where == Declarations::Anywhere) {
    scopes_.back().toReset = code_.jump();
    scopes_.back().afterReset = code_.target("scope");
    code_.setReachable(scopes_.back().toReset.live);
  }
  return {};
}

void Actions::endScope(Scope /*scope*/, Span close) {
  enter("endScope");
  Usage::insist(scopes_.size() > openRoutines_.back().scopesOutside + 1,
                "it needs a Scope that `beginScope` has opened in this routine");
  OpenScope& scope = scopes_.back();
  if (scope.ownsRecord) {
    code_.line(close.begin);
    templates_.closeScope(scope.id, scope.level);
  } else if (scope.resets.empty()) {
    code_.landAt(scope.toReset, scope.afterReset);
  } else {
    code_.line(close.begin);
    const Jumps past = code_.jump();
    code_.land(scope.toReset, "reset_scope");
    code_.heading("on entry, undefine what the scope declares inside its statements");
    for (const Extent& extent : scope.resets) expressions_.undefine(scope.level, extent.offset, extent.words);
    code_.jumpTo(scope.afterReset);
    code_.land(past, "end_scope");
  }
  closeScope();
}

void Actions::unwindScopes(std::size_t keep) {
  if (!convention_.scopesHaveLevels()) return;
  for (std::size_t count = scopes_.size(); count > keep; --count) {
    templates_.closeScope(scopes_[count - 1].id, scopes_[count - 1].level);
  }
}

Bounds Actions::bounds(Word low, Word high, Span span) {
  if (low <= high) return {low, high};
  diagnostics_.error(ErrorCode::EmptyBounds, span,
                     format("the lower bound, {}, is above the upper bound, {}", low, high));
  return {low, low};
}

// A variable goes above everything that inner scopes have used, since one of those may run again while it is alive.
Word Actions::allocate(Name name, std::int64_t words) {
  OpenScope& scope = scopes_.back();
  const RoutineCode& routine = currentRoutine().code;
  // The main program, and a scope with a level of its own, have their locals from offset 0.
  const bool followsRule = routine.id != RoutineId::Main && scope.level == routine.level;
  const Word before = scope.highWater;
  const Word beneathLocals = followsRule ? std::max(templates_.localOffset(routine, 0, 1), 0) : 0;
  const std::int64_t recordWords = beneathLocals + before + words;
  if (recordWords >= shape_.memory) {
    diagnostics_.error(
        ErrorCode::Limit, name.span,
        format("with {} this record has {} words, too many for a memory of {}; {}", source_.quote(name.span),
               recordWords, shape_.memory, roomAdvice(shape_, recordWords + 1)));
    return before;
  }
  scope.nextWord = scope.highWater = static_cast<Word>(before + words);
  return followsRule ? templates_.localOffset(routine, before, static_cast<Word>(words)) : before;
}

VariableId Actions::addVariable(Name name, Type type, Dimensions dimensions) {
  const Word offset = allocate(name, dimensions.words());
  return map().variables.add({spelling(name), type, false, dimensions, scopes_.back().id, offset, code_.here()});
}

void Actions::declareVariable(Name name, Dimensions dimensions) {
  enter("declareVariable");
  const VariableId id = addVariable(name, Type::Error, dimensions);
  declare({name, id});
  untyped_.push_back(id);

  // A new record starts UNDEFINED. A shared one may hold what an earlier scope, or this one last time, left there.
  OpenScope& scope = scopes_.back();
  if (scope.ownsRecord || diagnostics_.hasErrors()) return;
  const Extent extent{map().variables[id].offset, static_cast<Word>(dimensions.words())};
  if (statementNesting_.depth() > scope.statementDepth && !scope.toReset.isEmpty())
    return scope.resets.push_back(extent);
  code_.line(name.span.begin);
  code_.heading("undefine", spelling(name));
  expressions_.undefine(scope.level, extent.offset, extent.words);
}

void Actions::setVariableTypes(Type type) {
  enter("setVariableTypes");
  for (const VariableId id : untyped_) {
    VariableInfo& variable = map().variables[id];
    variable.type = type;
    if (outline_.isWanted()) {
      outline(source_.spanOf(variable.name), "variable",
              format("{}, {} at level {}, offset {}", nameOf(type), counted(variable.dimensions.words(), "word"),
                     level(), variable.offset));
    }
  }
  untyped_.clear();
}

Name Actions::declareScalar(Name name, Type type) {
  declareVariable(name);
  setVariableTypes(type);
  return name;
}

Constant Actions::constantOf(const Expr& value) {
  enter("constantOf");
  const Operand operand = takeValue(value);
  if (const std::optional<Word> known = expressions_.constantOnTop(operand)) {
    code_.rewind(operand.constantAt);
    return {value.type, value.span, *known};
  }
  if (value.type != Type::Error)
    diagnostics_.error(ErrorCode::NotConstant, value.span,
                       source_.quote(value.span) + " is not a constant, or its value would fault");
  return {Type::Error, value.span, 1};
}

void Actions::declareConstant(Name name, const Constant& value) {
  enter("declareConstant");
  outline(name.span, "constant", nameOf(value.type));
  declare(
      {.name = name, .constant = map().constants.add({spelling(name), value.type, value.value, scopes_.back().id})});
}

Bounds Actions::bounds(const Constant& low, const Constant& high) {
  const bool hasLow = require(Type::Integer, low.type, ErrorCode::NeedsInteger, low.span);
  const bool hasHigh = require(Type::Integer, high.type, ErrorCode::NeedsInteger, high.span);
  return hasLow && hasHigh ? bounds(low.value, high.value, low.span.to(high.span)) : Bounds{1, 1};
}

Name Actions::keep(const Expr& value) {
  enter("keep");
  Usage::insist(openRoutines_.back().stage == Stage::InBody, "a head has no record yet to keep a value in");
  takeValue(value);
  const Name name{names_.fresh("(kept)"), value.span};
  const VariableId id = addVariable(name, value.type, {});
  symbols_.declare({name, id});
  code_.addr(level(), map().variables[id].offset).as("keep the value").emit(Opcode::Swap).emit(Opcode::Store);
  return name;
}

}  // namespace c488
