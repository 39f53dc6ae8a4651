#include <algorithm>

#include "semantics/actions.h"

// Assignment, input and output, and the flow of control.

namespace c488 {

void Actions::beginClause(Span keyword) {
  code_.target();
  code_.line(keyword.begin, true);
}

void Actions::assign(const Place& target, const Expr& value) {
  outline(target.span.to(value.span), "assign", nameOf(value.type));
  expressions_.toValue(value.operand);
  if (target.type != value.type || traces_.checks != nullptr) {
    require(target.type, value.type, ErrorCode::AssignmentTypes, value.span, source_.quote(target.span));
  }
  code_.emit(Opcode::Store);
}

void Actions::printValue(const Expr& value) {
  outline(value.span, "print", nameOf(value.type));
  expressions_.toValue(value.operand);
  require(Type::Integer, value);
  code_.emit(Opcode::PrintI);
}

void Actions::printText(Span quoted) {
  constexpr std::ptrdiff_t maxCharacters = 255;
  outline(quoted, "print");
  const std::string_view text = source_.text({quoted.begin + 1, quoted.end - 1});
  const std::ptrdiff_t characters = std::ssize(text) - std::count_if(text.begin(), text.end(), continuesCharacter);
  if (characters > maxCharacters) {
    diagnostics_.error(ErrorCode::Text, quoted,
                       format("this text has {} characters; the most is {}", characters, maxCharacters));
    return;
  }
  for (const char byte : text) code_.push(static_cast<unsigned char>(byte)).emit(Opcode::PrintC);
}

void Actions::printLineEnd(Span keyword) {
  outline(keyword, "print");
  code_.push('\n').emit(Opcode::PrintC);
}

void Actions::read(const Place& target) {
  outline(target.span, "read", nameOf(target.type));
  require(Type::Integer, target.type, ErrorCode::NeedsInteger, target.span, "what is read");
  code_.emit(Opcode::ReadI).site(code_.lastInstruction(), Site::Kind::Operation, target.span);
  code_.emit(Opcode::Store);
}

Test Actions::test(const Expr& condition) {
  require(Type::Boolean, condition);
  return {expressions_.branchIf(false, condition.operand)};
}

Branch Actions::beginIf(Test test, Span keyword) {
  outline(keyword, "branch");
  statementNesting_.enter(keyword);
  return {test.whenFalse};
}

Branch Actions::beginElse(Branch branch, Span keyword) {
  outline_.add(scopeNesting_.depth() + statementNesting_.depth() - 1, keyword, "branch");
  const Jumps done = code_.jump();
  code_.land(branch.skip, "else");
  return {done};
}

void Actions::endIf(Branch branch) {
  code_.land(branch.skip, "end_if");
  abandon(branch);
}

Loop Actions::beginLoop(Span keyword) {
  outline(keyword, "loop");
  statementNesting_.enter(keyword);
  loops_.push_back({code_.target("loop"), keyword.begin, scopes_.size()});
  return {};
}

Loop Actions::loopWhile(Loop loop, Test test) {
  loops_.back().exits = code_.joined(loops_.back().exits, test.whenFalse);
  return loop;
}

void Actions::endLoop(Loop loop) {
  code_.line(loops_.back().source);
  endLoopUntil(loop, {code_.jump()});
}

void Actions::endLoopUntil(Loop loop, Test test) {
  code_.landAt(test.whenFalse, loops_.back().start);
  code_.land(loops_.back().exits, "end_loop");
  abandon(loop);
}

void Actions::abandon(Loop /*loop*/) {
  if (!loops_.empty()) loops_.pop_back();
  statementNesting_.leave();
}

Actions::OpenLoop* Actions::loopToExit(Word count, Span span) {
  outline(span, "leave a loop");
  const auto available = static_cast<Word>(loops_.size() - openRoutines_.back().loopsOutside);
  if (available == 0) {
    Diagnostic& error =
        diagnostics_.error(ErrorCode::ExitOutsideLoop, span, source_.quote(span) + " is not inside a loop");
    if (!loops_.empty()) error.note("a loop outside the routine or block cannot be left from inside it");
    return nullptr;
  }
  if (count < 1 || count > available) {
    diagnostics_.error(
        ErrorCode::ExitCount, span,
        format("{} cannot leave {}: it is inside {}", source_.quote(span), counted(count, "loop"), available));
    return nullptr;
  }
  return &loops_[loops_.size() - count];
}

void Actions::exitLoops(Word count, Span span) {
  OpenLoop* loop = loopToExit(count, span);
  if (loop == nullptr) return;
  unwindScopes(loop->scopesOutside);
  loop->exits = code_.joined(loop->exits, code_.jump());
}

void Actions::exitLoopsWhen(Word count, const Expr& condition, Span span) {
  require(Type::Boolean, condition);
  OpenLoop* loop = loopToExit(count, span);
  if (loop == nullptr) return;
  if (!convention_.scopesHaveLevels() || loop->scopesOutside == scopes_.size()) {
    loop->exits = code_.joined(loop->exits, expressions_.branchIf(true, condition.operand));
    return;
  }
  const Jumps stay = expressions_.branchIf(false, condition.operand);
  unwindScopes(loop->scopesOutside);
  loop->exits = code_.joined(loop->exits, code_.jump());
  code_.land(stay, "stay");
}

}  // namespace c488
