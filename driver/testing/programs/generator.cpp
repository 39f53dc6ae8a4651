#include "driver/testing/programs/generator.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "machine/subscript_check.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

// Each random choice is a statement of its own, or stands in braces. C++ does not order a call's arguments, and one
// seed must give one program everywhere.

/// A procedure's is `Void`.
enum class ValueType : std::uint8_t { Integer, Boolean, Void };

ProgramTree node(Form form, std::vector<ProgramTree> parts = {}) { return {form, std::move(parts)}; }
/// An expression has no negative numbers, only negated ones.
ProgramTree literal(int value) { return value < 0 ? node(Form::Negate, {numberLeaf(-value)}) : numberLeaf(value); }
ProgramTree typeLeaf(ValueType type) { return {type == ValueType::Integer ? Form::IntegerType : Form::BooleanType}; }

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

struct Variable {
  std::string name;
  ValueType type;
  std::vector<Bounds> bounds = {};
  bool isAssignable = true;
  /// A loop's counter runs from 1 to at most 3.
  bool isCounter = false;
};

struct Signature {
  std::string name;
  ValueType type;
  std::vector<Variable> parameters = {};
  /// Its first parameter says how much deeper calls may go. Only such a routine may recurse, or call another such.
  bool countsDown = false;
};

/// What the code at one point of the program may use.
struct Environment {
  std::vector<Variable> variables = {};
  std::vector<Signature> callees = {};
  /// The type of the innermost routine, if it is in one.
  std::optional<ValueType> routine = {};
  /// The innermost parameter that counts down.
  std::string countdown = {};
  /// How many loops an exit could leave.
  int loops = 0;
  /// Counters that this scope has declared and no loop is using.
  std::vector<std::string> idleCounters = {};

  void add(const Variable& variable) {
    std::erase_if(variables, [&](const Variable& hidden) { return hidden.name == variable.name; });
    variables.push_back(variable);
  }
};

class Generator {
 public:
  Generator(RandomSource& random, const ProgramPrinter& printer, StageSet stages, GeneratorMode mode)
      : random_(random), printer_(printer), stages_(stages), isStress_(mode == GeneratorMode::Stress) {}

  ProgramTree program() {
    budget_ = random_.between(6, isStress_ ? 70 : 28);
    // One program in a few spends all that it has on going deep.
    isDeep_ = random_.oneIn(5);
    return node(Form::Scope, scopeItems({}, isDeep_ ? 5 : 3));
  }

 private:
  bool allows(Stage stage) const { return stages_.has(stage); }
  bool injectsFault(int odds) { return isStress_ && random_.oneIn(odds); }
  ValueType anyType() { return random_.oneIn(4) ? ValueType::Boolean : ValueType::Integer; }
  std::string freshName(char letter) { return format("{}{}", letter, ++names_); }

  template <typename Item, typename Suits>
  std::optional<Item> pickWhere(const std::vector<Item>& items, Suits suits) {
    std::vector<Item> fitting;
    std::copy_if(items.begin(), items.end(), std::back_inserter(fitting), suits);
    if (fitting.empty()) return std::nullopt;
    // What was declared last is the likeliest to go unused otherwise.
    return random_.oneIn(3) ? fitting.back() : random_.pick(fitting);
  }

  // Expressions.

  ProgramTree subscript(Bounds bounds, const Environment& env) {
    const auto shifted = [](const ProgramTree& value, int by) {
      return by == 0 ? value : node(by < 0 ? Form::Subtract : Form::Add, {value, literal(std::abs(by))});
    };
    const auto scalar = pickWhere(
        env.variables, [](const Variable& each) { return each.type == ValueType::Integer && each.bounds.empty(); });
    if (scalar && injectsFault(60)) return nameLeaf(scalar->name);
    if (!scalar || bounds.count() < 3 || random_.oneIn(3)) return literal(random_.between(bounds.low, bounds.high));
    const ProgramTree name = nameLeaf(scalar->name);
    if (scalar->isCounter) return shifted(name, bounds.low - 1);
    // A remainder by 2 is -1, 0 or 1.
    return shifted(
        node(Form::Subtract, {name, node(Form::Multiply, {node(Form::Divide, {name, literal(2)}), literal(2)})}),
        bounds.low + 1);
  }

  ProgramTree place(const Variable& variable, const Environment& env) {
    if (variable.bounds.empty()) return nameLeaf(variable.name);
    ProgramTree element = node(Form::Element, {nameLeaf(variable.name)});
    for (const Bounds& bounds : variable.bounds) element.parts.push_back(subscript(bounds, env));
    return element;
  }

  std::optional<Variable> variableOf(ValueType type, const Environment& env) {
    return pickWhere(env.variables, [&](const Variable& each) { return each.type == type; });
  }

  std::optional<Signature> calleeOf(ValueType type, const Environment& env) {
    return pickWhere(env.callees, [&](const Signature& each) {
      return each.type == type && (!each.countsDown || !env.routine || !env.countdown.empty());
    });
  }

  ProgramTree call(const Signature& callee, const Environment& env, int depth) {
    ProgramTree made = node(Form::Call, {nameLeaf(callee.name)});
    for (const Variable& parameter : callee.parameters) {
      if (!callee.countsDown || !made.rest().empty())
        made.parts.push_back(value(parameter.type, env, depth - 1));
      else if (env.routine)
        made.parts.push_back(node(Form::Subtract, {nameLeaf(env.countdown), literal(1)}));
      else
        made.parts.push_back(literal(random_.between(1, 3)));
    }
    return made;
  }

  ProgramTree constant(ValueType type) {
    if (type == ValueType::Boolean) return {random_.oneIn(2) ? Form::True : Form::False};
    return literal(random_.between(random_.oneIn(6) ? -9 : 0, 9));
  }

  /// Here and in the statements, a choice that is not possible gives way to another.
  ProgramTree value(ValueType type, const Environment& env, int depth) {
    enum class Choice : std::uint8_t { Constant, Variable, Call, ConditionalOrYields, Operator };
    const int nests = depth > 0 ? 1 : 0;
    switch (random_.pickByWeight<Choice>({{Choice::Constant, 1},
                                          {Choice::Variable, 3},
                                          {Choice::Call, 2 * nests},
                                          {Choice::ConditionalOrYields, nests},
                                          {Choice::Operator, 5 * nests}})) {
      case Choice::Constant:
        // Only its random draw matters: a report names a program by its seed, so a seed must keep its program.
        variableOf(type, env);
        return constant(type);
      case Choice::Variable:
        if (const auto variable = variableOf(type, env)) return place(*variable, env);
        return type == ValueType::Boolean ? logic(env, -1) : constant(type);
      case Choice::Call:
        if (const auto callee = calleeOf(type, env)) return call(*callee, env, depth);
        break;
      case Choice::ConditionalOrYields:
        if (allows(Stage::Control) && printer_.has(Form::Conditional)) {
          return node(Form::Conditional, {value(ValueType::Boolean, env, depth - 1), value(type, env, depth - 1),
                                          value(type, env, depth - 1)});
        }
        if (allows(Stage::Routines) && printer_.has(Form::Yields) && budget_ > 0) return yields(type, env);
        break;
      case Choice::Operator: break;
    }
    return type == ValueType::Integer ? arithmetic(env, depth - 1) : logic(env, depth - 1);
  }

  /// Long and thin, as `a - (b + (c - d))` is. Every operand on the left waits for all that is on its right.
  ProgramTree operatorChain(const Environment& env) {
    const bool zigzags = random_.oneIn(3);
    ProgramTree whole = value(ValueType::Integer, env, 0);
    for (int count = random_.between(5, 30); count > 0; --count) {
      const Form op = random_.oneIn(12) ? Form::Multiply : random_.pick(std::array{Form::Add, Form::Subtract});
      const ProgramTree operand = value(ValueType::Integer, env, random_.oneIn(10) ? 1 : 0);
      whole = zigzags && random_.oneIn(2) ? node(op, {whole, operand}) : node(op, {operand, whole});
    }
    return whole;
  }

  ProgramTree arithmetic(const Environment& env, int depth) {
    if (isStress_ && depth > 0 && random_.oneIn(12)) return operatorChain(env);
    const ProgramTree left = value(ValueType::Integer, env, depth);
    const Form op = random_.pickByWeight<Form>(
        {{Form::Add, 2}, {Form::Subtract, 2}, {Form::Multiply, 1}, {Form::Divide, 1}, {Form::Negate, 1}});
    if (op == Form::Negate) return node(op, {left});
    const bool wantsSmall = (op == Form::Multiply || op == Form::Divide) && !random_.oneIn(isStress_ ? 12 : 4);
    return node(op, {left, wantsSmall ? literal(random_.between(2, 4)) : value(ValueType::Integer, env, depth)});
  }

  /// Below depth 0 it has no Boolean operands, so that the recursion ends.
  ProgramTree logic(const Environment& env, int depth) {
    const Form op = random_.pick(std::array{Form::Equal, Form::NotEqual, Form::Less, Form::AtMost, Form::Greater,
                                            Form::AtLeast, Form::And, Form::Or, Form::And, Form::Or, Form::Not});
    const bool isEquality = op == Form::Equal || op == Form::NotEqual;
    const bool takesBooleans = infoOf(op).precedence != Precedence::Comparison || (isEquality && random_.oneIn(4));
    if (takesBooleans && depth < 0) return constant(ValueType::Boolean);
    const ValueType type = takesBooleans ? ValueType::Boolean : ValueType::Integer;
    return op == Form::Not ? node(op, {value(type, env, depth)})
                           : node(op, {value(type, env, depth), value(type, env, depth)});
  }

  ProgramTree yields(ValueType type, Environment env) {
    --budget_;
    env.loops = 0;
    env.idleCounters.clear();
    const Variable own{freshName('y'), anyType()};
    std::vector<ProgramTree> items{node(Form::Var, {typeLeaf(own.type), nameLeaf(own.name)}),
                                   node(Form::Set, {nameLeaf(own.name), value(own.type, env, 1)})};
    env.add(own);
    if (random_.oneIn(2)) items.push_back(simpleStatement(env));
    items.insert(items.begin(), value(type, env, 1));
    return node(Form::Yields, items);
  }

  // Statements.

  ProgramTree print(const ProgramTree& shown, ValueType type) {
    if (type == ValueType::Integer)
      return node(Form::Print, {shown, random_.oneIn(4) ? textLeaf(" ") : node(Form::Newline)});
    if (!allows(Stage::Control)) return node(Form::Print, {textLeaf("-")});
    return node(Form::IfElse, {shown, node(Form::Arm, {node(Form::Print, {textLeaf("T")})}),
                               node(Form::Do, {node(Form::Print, {textLeaf("F")})})});
  }

  ProgramTree simpleStatement(const Environment& env) {
    enum class Choice : std::uint8_t { Call, Assignment, Print };
    const Choice choice =
        random_.pickByWeight<Choice>({{Choice::Call, 3}, {Choice::Assignment, 4}, {Choice::Print, 3}});
    if (const auto callee = choice == Choice::Call ? calleeOf(ValueType::Void, env) : std::nullopt)
      return call(*callee, env, 2);
    const auto isAssignable = [](const Variable& each) { return each.isAssignable; };
    if (const auto target = choice != Choice::Print ? pickWhere(env.variables, isAssignable) : std::nullopt) {
      if (target->type == ValueType::Integer && allows(Stage::Input) && random_.oneIn(6))
        return node(Form::Read, {place(*target, env)});
      return node(Form::Set, {place(*target, env), value(target->type, env, 2)});
    }
    const ValueType type = anyType();
    return print(value(type, env, 2), type);
  }

  ProgramTree returnStatement(ValueType routine, const Environment& env) {
    return routine == ValueType::Void ? node(Form::Return) : node(Form::Result, {value(routine, env, 2)});
  }

  ProgramTree exitStatement(const Environment& env) {
    const ProgramTree test = value(ValueType::Boolean, env, 1);
    const int count = printer_.has(Form::ExitN) ? random_.between(0, env.loops) : 0;
    if (random_.oneIn(2))
      return count > 0 ? node(Form::ExitNWhen, {literal(count), test}) : node(Form::ExitWhen, {test});
    return node(Form::If, {test, node(Form::Do, {count > 0 ? node(Form::ExitN, {literal(count)}) : node(Form::Exit)})});
  }

  /// Two statements: one clears a counter, and the other loops on it.
  std::vector<ProgramTree> loop(Environment env, int depth) {
    const ProgramTree counter = nameLeaf(env.idleCounters.back());
    env.idleCounters.pop_back();
    env.add({.name = counter.name(), .type = ValueType::Integer, .isAssignable = false, .isCounter = true});
    ++env.loops;
    const ProgramTree rounds = literal(random_.between(1, 3));
    std::vector<ProgramTree> body{node(Form::Set, {counter, node(Form::Add, {counter, literal(1)})})};
    append(body, statements(env, depth));
    const ProgramTree start = node(Form::Set, {counter, literal(0)});
    const Form shape = random_.pick(std::array{Form::While, Form::Repeat, Form::Loop});
    if (shape == Form::While)
      return {start, node(Form::While, {node(Form::Less, {counter, rounds}), node(Form::Do, body)})};
    const ProgramTree isDone = node(Form::AtLeast, {counter, rounds});
    body.insert(body.begin(), shape == Form::Repeat ? isDone : node(Form::ExitWhen, {isDone}));
    return {start, shape == Form::Repeat ? node(Form::Repeat, body) : node(Form::Loop, {node(Form::Do, body)})};
  }

  std::vector<ProgramTree> statement(const Environment& env, int depth) {
    if (--budget_ <= 0) return {simpleStatement(env)};
    enum class Choice : std::uint8_t { Simple, Return, Exit, If, Loop, Scope };
    const int nests = depth > 0 ? 1 : 0;
    const Choice choice = random_.pickByWeight<Choice>({{Choice::Simple, 5},
                                                        {Choice::Return, 1},
                                                        {Choice::Exit, 1},
                                                        {Choice::If, 2 * nests},
                                                        {Choice::Loop, 2 * nests},
                                                        {Choice::Scope, nests}});
    if (choice == Choice::Scope && allows(Stage::Scopes)) return {node(Form::Scope, scopeItems(env, depth - 1))};
    if (choice == Choice::Simple || !allows(Stage::Control)) return {simpleStatement(env)};
    if (choice == Choice::Return && env.routine)
      return {
          node(Form::If, {value(ValueType::Boolean, env, 1), node(Form::Do, {returnStatement(*env.routine, env)})})};
    if (choice == Choice::Return || choice == Choice::Exit)
      return {env.loops > 0 ? exitStatement(env) : simpleStatement(env)};
    if (choice != Choice::If && !env.idleCounters.empty()) return loop(env, depth - 1);
    const ProgramTree test = value(ValueType::Boolean, env, 2);
    if (random_.oneIn(2)) return {node(Form::If, {test, node(Form::Do, statements(env, depth - 1))})};
    return {node(Form::IfElse,
                 {test, node(Form::Arm, statements(env, depth - 1)), node(Form::Do, statements(env, depth - 1))})};
  }

  std::vector<ProgramTree> statements(const Environment& env, int depth) {
    std::vector<ProgramTree> all = statement(env, depth);
    for (int count = random_.between(0, 2); count > 0 && budget_ > 0; --count) append(all, statement(env, depth));
    return all;
  }

  // Declarations.

  Variable variable(const Environment& env, const std::vector<Variable>& neighbours) {
    Variable made{freshName('v'), anyType()};
    const auto outer = pickWhere(env.variables, [&](const Variable& each) {
      return each.isAssignable && std::none_of(neighbours.begin(), neighbours.end(),
                                               [&](const Variable& near) { return near.name == each.name; });
    });
    if (outer && allows(Stage::Shadowing) && random_.oneIn(3)) made.name = outer->name;
    if (!allows(Stage::Arrays) || !random_.oneIn(3)) return made;
    std::vector<int> lengths{3};
    if (printer_.has(Form::Matrix) && random_.oneIn(3))
      lengths = random_.oneIn(2) ? std::vector{2, 3} : std::vector{3, 2};
    for (const int length : lengths) {
      const int low = random_.oneIn(3) ? 1 : random_.between(-4, 5);
      made.bounds.push_back({low, low + length - 1});
    }
    return made;
  }

  static ProgramTree declaration(const Variable& variable) {
    ProgramTree declarator = node(variable.bounds.size() == 1 ? Form::Vector : Form::Matrix, {nameLeaf(variable.name)});
    for (const auto& [low, high] : variable.bounds)
      declarator.parts.push_back(low == 1 ? literal(high) : node(Form::Range, {numberLeaf(low), numberLeaf(high)}));
    return node(Form::Var, {typeLeaf(variable.type), variable.bounds.empty() ? declarator[0] : declarator});
  }

  /// Sets every element whose subscripts begin with these.
  void initialise(const Variable& variable, std::vector<ProgramTree> subscripts, std::vector<ProgramTree>& items) {
    if (subscripts.size() == variable.bounds.size()) {
      subscripts.insert(subscripts.begin(), nameLeaf(variable.name));
      if (!injectsFault(150))
        items.push_back(node(Form::Set, {variable.bounds.empty() ? subscripts[0] : node(Form::Element, subscripts),
                                         constant(variable.type)}));
      return;
    }
    const Bounds bounds = variable.bounds[subscripts.size()];
    subscripts.push_back(literal(bounds.low));
    for (int index = bounds.low; index <= bounds.high; ++index) {
      subscripts.back() = literal(index);
      initialise(variable, subscripts, items);
    }
  }

  Signature signature() {
    Signature made{"", random_.oneIn(2) ? ValueType::Void : anyType()};
    made.name = freshName(made.type == ValueType::Void ? 'p' : 'f');
    made.countsDown = allows(Stage::Control) && random_.oneIn(2);
    if (made.countsDown)
      made.parameters.push_back({.name = freshName('n'), .type = ValueType::Integer, .isAssignable = false});
    for (int count = random_.between(0, 2); count > 0; --count)
      made.parameters.push_back({.name = freshName('a'), .type = anyType(), .isAssignable = isStress_});
    return made;
  }

  /// A routine's declaration, up to where its body would begin.
  static ProgramTree heading(const Signature& callee, Form ifFunction, Form ifProcedure) {
    ProgramTree made = node(callee.type == ValueType::Void ? ifProcedure : ifFunction, {nameLeaf(callee.name)});
    if (callee.type != ValueType::Void) made.parts.push_back(typeLeaf(callee.type));
    made.parts.push_back(node(Form::Parameters));
    for (const Variable& parameter : callee.parameters)
      made.parameters().push_back(node(Form::Parameter, {typeLeaf(parameter.type), nameLeaf(parameter.name)}));
    return made;
  }

  ProgramTree routine(const Signature& callee, const Environment& env, int depth) {
    Environment inside{env.variables, env.callees, callee.type, callee.countsDown ? callee.parameters[0].name : ""};
    for (const Variable& parameter : callee.parameters) inside.add(parameter);
    ProgramTree made = heading(callee, Form::Function, Form::Procedure);
    append(made.parts, scopeItems(inside, depth, &callee));
    return made;
  }

  void declareRoutines(Environment& env, int depth, std::vector<ProgramTree>& items) {
    const bool isAllowed =
        allows(Stage::Routines) && depth > 0 && budget_ > 0 && (allows(Stage::Nesting) || names_ == outermostNames_);
    if (!isAllowed) return;
    std::vector<Signature> declared(isDeep_ ? 1 : random_.between(0, 2));
    for (Signature& each : declared) each = signature();
    const bool isForward = declared.size() == 2 && declared[1].countsDown && printer_.has(Form::ForwardFunction);
    if (isForward) {
      items.push_back(heading(declared[1], Form::ForwardFunction, Form::ForwardProcedure));
      env.callees.push_back(declared[1]);
    }
    for (const Signature& each : declared) {
      if (each.countsDown) env.callees.push_back(each);
      items.push_back(routine(each, env, depth - 1));
      if (!each.countsDown) env.callees.push_back(each);
    }
  }

  /// Of the program, of an inner scope, or of `owner`'s body.
  std::vector<ProgramTree> scopeItems(Environment env, int depth, const Signature* owner = nullptr) {
    const bool isOutermost = names_ == 0;
    std::vector<ProgramTree> items;
    std::vector<ProgramTree> body;
    if (owner != nullptr && owner->countsDown) {
      const ProgramTree baseCase =
          owner->type == ValueType::Void ? node(Form::Return) : node(Form::Result, {constant(owner->type)});
      body.push_back(
          node(Form::If, {node(Form::AtMost, {nameLeaf(env.countdown), literal(0)}), node(Form::Do, {baseCase})}));
    }
    std::vector<Variable> own = owner != nullptr ? owner->parameters : std::vector<Variable>{};
    for (int count = random_.between(isOutermost ? 1 : 0, isDeep_ ? 1 : 2); count > 0; --count) {
      own.push_back(variable(env, own));
      env.add(own.back());
      items.push_back(declaration(own.back()));
      initialise(own.back(), {}, body);
    }
    std::vector<std::string> counters{freshName('i'), freshName('i')};
    append(env.idleCounters, counters);
    if (isOutermost) outermostNames_ = names_;

    const std::size_t calleesOutside = env.callees.size();
    declareRoutines(env, depth, items);
    append(body, statements(env, std::min(depth + 1, 3)));
    // Each routine is called, so that none goes untested.
    for (std::size_t index = calleesOutside; index < env.callees.size(); ++index) {
      const Signature& each = env.callees[index];
      if (each.countsDown && env.routine && env.countdown.empty()) continue;
      const ProgramTree called = call(each, env, 2);
      body.push_back(each.type == ValueType::Void ? called : print(called, each.type));
    }
    // What a scope's variables hold at its end shows whether anything else has written over them.
    for (const Variable& each : own) {
      if (isOutermost || random_.oneIn(2)) body.push_back(print(place(each, env), each.type));
    }
    if (owner != nullptr && owner->type != ValueType::Void) body.push_back(returnStatement(owner->type, env));

    for (const std::string& counter : counters) {
      bool isUsed = false;
      node(Form::Do, body).forEach([&](const ProgramTree& part) { isUsed = isUsed || part.characters == counter; });
      if (isUsed) items.insert(items.begin(), declaration({counter, ValueType::Integer}));
    }
    append(items, body);
    return items;
  }

  RandomSource& random_;
  const ProgramPrinter& printer_;
  StageSet stages_;
  bool isStress_;
  bool isDeep_ = false;
  /// How many more statements there may be.
  int budget_ = 0;
  /// How many names there are so far, and how many the outermost scope's variables took.
  int names_ = 0;
  int outermostNames_ = 0;
};

}  // namespace

ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& printer, StageSet stages, GeneratorMode mode) {
  return Generator(random, printer, stages, mode).program();
}

}  // namespace c488
