#include "driver/testing/conventions/call_programs.h"

#include "driver/run/usage_error.h"
#include "driver/testing/programs/built_in_programs.h"

namespace c488 {
namespace {

std::optional<TestProgram> scopeOf(const ProgramFactory& factory, std::string_view items) {
  return factory.fair(ProgramTree::of(format("(scope {})", items)), {});
}

TestProgram required(const ProgramFactory& factory, std::string_view items) {
  if (std::optional<TestProgram> program = scopeOf(factory, items)) return *std::move(program);
  throw UsageError(
      format("--test-convention needs functions and procedures, which the phrases.txt of {} does not write",
             factory.dialect().name));
}

struct CallShape {
  bool isFunction;
  Level level;
  Level callerLevel;
  int parameters;
};

/// Procedures q1, q2 and so on, each inside the last, from level `first` to `last`. Each has a variable, which it
/// prints after it has called the next. The one at level `hostLevel` also declares `guest`.
std::string nest(std::string_view letter, Level first, Level last, const std::string& innermost, Level hostLevel = -1,
                 const std::string& guest = {}) {
  const std::string declared = hostLevel == first - 1 ? guest : "";
  const std::string variable = format("{}v{}", letter, first - 1);
  const std::string name = format("{}{}", letter, first);
  const std::string routine = first > last ? ""
                                           : format("(procedure {} (params) {})", name,
                                                    nest(letter, first + 1, last, innermost, hostLevel, guest));
  return format("(var int {0}) {1} {2} (set {0} {3}) {4} (print {0})", variable, declared, routine, 10 + first,
                first > last ? innermost : format("(call {})", name));
}

/// One call from level C to level L. The callee calls down to level C + 1, so that it disturbs every display entry that
/// its caller needs.
std::string programWith(const CallShape& call) {
  std::string parameters;
  std::string names;
  std::string arguments;
  for (int number = 1; number <= call.parameters; ++number) {
    parameters += format(" (param int a{})", number);
    names += format(" a{}", number);
    arguments += format(" (+ qv{} {})", call.callerLevel, 20 * number);
  }
  const std::string body =
      format("{} (print qv{}{})", nest("r", call.level + 1, call.callerLevel + 1, ""), call.level - 1, names);
  const std::string callee =
      call.isFunction ? format("(function f int (params{}) {} (result (+ rv{} 500)))", parameters, body, call.level)
                      : format("(procedure f (params{}) {})", parameters, body);
  const std::string use =
      call.isFunction ? format("(print (+ 1 (call f{})))", arguments) : format("(call f{})", arguments);
  return nest("q", 1, call.callerLevel, use, call.level - 1, callee);
}

constexpr std::array<std::string_view, 9> firstPrograms{
    "(var int x) (function f int (params (param int a) (param int b)) (var int v w) (set v 3) (set w 4) "
    "(result (+ (* a v) (* b w)))) (set x 5) (print (+ x (call f 11 22)) x)",
    "(var int x) (procedure p (params (param int a) (param int b)) (var int v w) (set v 3) (set w 4) (print a b v w)) "
    "(set x 5) (call p 11 22) (print x)",
    "(function f int (params (param int n)) (var int v) (set v n) (if (= n 0) (do (result 7))) "
    "(result (+ (call f (- n 1)) v))) (print (call f 2))",
    "(procedure p (params (param int n)) (var int v) (set v n) (if (> n 0) (do (call p (- n 1)))) (print v)) "
    "(call p 2)",
    "(var int x) (set x 1) (scope (var int y z) (set y 2) (set z 3) (scope (var int w) (set w 4) (print w)) "
    "(print x y z))",
    // A scope and a routine that have one level, and every way out of a scope.
    "(procedure p (params) (scope (var int y) (set y 2) (print y))) "
    "(scope (var int a) (set a 3) (scope (var int b) (set b 4) (call p) (print a b)))",
    "(function f int (params (param int n)) (var int v) (set v 1) (scope (var int y) (set y 2) (scope (var int z) "
    "(set z 3) (if (> n 0) (do (result (+ v (+ y z))))))) (result 9)) (print (call f 1) (call f 0))",
    "(procedure p (params (param int n)) (var int v) (set v 1) (loop (do (scope (var int y) (set y 2) "
    "(scope (var int z) (set z 3) (if (> n 0) (do (return))) (exit))))) (print v)) (call p 1) (call p 0) (print 4)",
    "(function f int (params (param int n)) (var int u (vector a 9) v) (set u 1) (set v 2) (set (at a 1) 3) "
    "(set (at a 9) n) (result (+ (+ u v) (+ (at a 1) (at a 9))))) (print (call f 40))"};

}  // namespace

TestProgram recordsProgram(const ProgramFactory& factory, bool hasScope) {
  return required(factory,
                  format("(var int g) (function f int (params (param int a) (param int b)) (var int v) (set v a) "
                         "(result (+ v b))) (procedure p (params (param int a) (param int b)) (var int v) "
                         "(set v a) {}) (set g (call f 11 22)) (call p g 44)",
                         hasScope ? "(scope (var int w) (set w b) (print (+ v w)))" : "(print (+ v b))"));
}

TestProgram costsProgram(const ProgramFactory& factory) {
  return required(factory,
                  "(var int total) (procedure outer (params (param int a)) (procedure middle (params (param int b)) "
                  "(function inner int (params (param int c) (param int d)) (if (= c 0) (do (result (+ a b)))) "
                  "(result (+ d (call inner (- c 1) d)))) (set total (+ total (call inner 2 b)))) "
                  "(call middle 1) (call middle 2)) (set total 0) (call outer 3) (print total)");
}

std::vector<TestProgram> callPrograms(const ProgramFactory& factory) {
  std::vector<TestProgram> programs;
  const auto add = [&](std::optional<TestProgram> program) {
    if (program) programs.push_back(*std::move(program));
  };
  for (const std::string_view items : firstPrograms) add(scopeOf(factory, items));
  for (const bool hasScope : {false, true}) add(recordsProgram(factory, hasScope));
  add(costsProgram(factory));
  for (const Stage stage : {Stage::Routines, Stage::Nesting, Stage::Scopes, Stage::Additions})
    std::ranges::move(builtInPrograms(factory, stage), std::back_inserter(programs));

  // An operand that is right for some levels or counts is often wrong for the rest.
  constexpr Level deepest = 5;
  for (Level callerLevel = 0; callerLevel <= deepest; ++callerLevel) {
    for (Level level = 1; level <= callerLevel + 1; ++level) {
      for (const int parameters : {0, 1, 2, 3, 7}) {
        for (const bool isFunction : {true, false})
          add(scopeOf(factory, programWith({isFunction, level, callerLevel, parameters})));
      }
    }
  }
  // A design that has a fixed size, or a display entry that it takes for spare, lasts until one of these.
  for (const bool isFunction : {true, false}) {
    for (const Level level : {1, 6, TestedSizes::level})
      add(scopeOf(factory, programWith({isFunction, level, TestedSizes::level - 1, 2})));
    add(scopeOf(factory, programWith({isFunction, 1, 1, TestedSizes::parameters})));
  }
  add(scopeOf(
      factory,
      format("(procedure p (params) (var int (vector a {0})) (set (at a {0}) 1) (scope (var int (vector b {0})) "
             "(set (at b {0}) 2) (print (at a {0}) (at b {0})))) (function f int (params) (var int (vector a {0})) "
             "(set (at a {0}) 3) (call p) (result (at a {0}))) (print (call f))",
             TestedSizes::localWords)));
  constexpr int randomPrograms = 40;
  for (int number = 1; number <= randomPrograms; ++number) add(factory.generated({}, number));
  return programs;
}

}  // namespace c488
