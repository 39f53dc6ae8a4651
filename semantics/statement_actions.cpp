#include <algorithm>

#include "semantics/actions.h"

// Assignment, input and output, and the flow of control.

namespace c488 {

void Actions::noteStatement(Span whole) {
  map().statements.push_back({whole, scopes_.back().id, map().variables.size()});
}

void Actions::beginClause(Span keyword) {
  enter("beginClause");
  code_.target();
  code_.line(keyword.begin, true);
}

void Actions::assign(const Place& target, const Expr& value) {
  enter("assign");
  outline(target.span.to(value.span), "assign", nameOf(value.type));
  takeValue(value);
  take(target);
  if (target.type != value.type || traces_.checks != nullptr) {
    require(target.type, value.type, ErrorCode::AssignmentTypes, value.span, source_.quote(target.span));
  }
  code_.emit(Opcode::Store);
}

void Actions::printValue(const Expr& value) {
  enter("printValue");
  outline(value.span, "print", nameOf(value.type));
  takeValue(value);
  require(Type::Integer, value);
  code_.emit(Opcode::PrintI);
}

void Actions::printText(Span quoted) {
  enter("printText");
  constexpr std::ptrdiff_t maxCharacters = 255;
  Usage::insist(quoted.end >= quoted.begin + 2, "its Span includes both quotation marks");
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
  enter("printLineEnd");
  outline(keyword, "print");
  code_.push('\n').emit(Opcode::PrintC);
}

void Actions::read(const Place& target) {
  enter("read");
  outline(target.span, "read", nameOf(target.type));
  take(target);
  require(Type::Integer, target.type, ErrorCode::NeedsInteger, target.span, "what is read");
  code_.emit(Opcode::ReadI).site(code_.lastInstruction(), Site::Kind::Operation, target.span);
  code_.emit(Opcode::Store);
}

Test Actions::test(const Expr& condition) {
  enter("test");
  require(Type::Boolean, condition);
  return {expressions_.branchIf(false, take(condition))};
}

Branch Actions::beginIf(Test test, Span keyword) {
  enter("beginIf");
  outline(keyword, "branch");
  statementNesting_.enter(keyword);
  return {test.whenFalse};
}

Branch Actions::beginElse(Branch branch, Span keyword) {
  enter("beginElse");
  outline_.add(scopeNesting_.depth() + statementNesting_.depth() - 1, keyword, "branch");
  const Jumps done = code_.jump();
  code_.land(branch.skip, "else");
  return {done};
}

void Actions::endIf(Branch branch) {
  enter("endIf");
  code_.land(branch.skip, "end_if");
  abandon(branch);
}

Loop Actions::beginLoop(Span keyword) {
  enter("beginLoop");
  outline(keyword, "loop");
  statementNesting_.enter(keyword);
  loops_.push_back({code_.target("loop"), keyword.begin, scopes_.size()});
  return {};
}

Actions::OpenLoop& Actions::innermostLoop() {
  Usage::insist(!loops_.empty(), "it needs a Loop that `beginLoop` has opened");
  usage_.require(loops_.back().scopesOutside == scopes_.size(), "a Loop must be ended in the scope that began it");
  return loops_.back();
}

Loop Actions::loopWhile(Loop loop, Test test) {
  enter("loopWhile");
  OpenLoop& open = innermostLoop();
  open.exits = code_.joined(open.exits, test.whenFalse);
  return loop;
}

void Actions::endLoop(Loop loop) {
  enter("endLoop");
  code_.line(innermostLoop().source);
  endLoopUntil(loop, {code_.jump()});
}

void Actions::endLoopUntil(Loop loop, Test test) {
  enter("endLoopUntil");
  code_.landAt(test.whenFalse, innermostLoop().start);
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
  enter("exitLoops");
  OpenLoop* loop = loopToExit(count, span);
  if (loop == nullptr) return;
  unwindScopes(loop->scopesOutside);
  loop->exits = code_.joined(loop->exits, code_.jump());
}

void Actions::exitLoopsWhen(Word count, const Expr& condition, Span span) {
  enter("exitLoopsWhen");
  require(Type::Boolean, condition);
  take(condition);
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

void Actions::fault(std::string_view code, std::string_view message, Span span) {
  enter("fault");
  Usage::insist(
      !code.empty() && code.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string_view::npos,
      "a fault's code has only lower-case letters, digits and `-`");
  outline(span, "fault", code);
  code_.heading("fault:", code);
  expressions_.trap(Site::Kind::OwnFault, span);
  map().ownFaults.push_back({code_.lastInstruction(), std::string(code), printable(message)});
  code_.endFlow();
}

void Actions::faultUnless(const Expr& condition, std::string_view code, std::string_view message, Span span) {
  enter("faultUnless");
  require(Type::Boolean, condition);
  const Jumps holds = expressions_.branchIf(true, take(condition));
  fault(code, message, span);
  code_.land(holds, "holds");
}

}  // namespace c488
