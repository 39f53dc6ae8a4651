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
  bool isReference = false;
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
  /// Where a routine that was declared here would stand.
  Construct::Use surroundings = Construct::Use::Any;
  /// Counters that this scope has declared and no loop is using.
  std::vector<std::string> idleCounters = {};

  void add(const Variable& variable) {
    std::erase_if(variables, [&](const Variable& hidden) { return hidden.name == variable.name; });
    variables.push_back(variable);
  }
};

class Generator {
 public:
  Generator(RandomSource& random, const ProgramPrinter& printer, const Repertoire& repertoire, GeneratorMode mode)
      : random_(random), printer_(printer), repertoire_(repertoire), isStress_(mode == GeneratorMode::Stress) {}

  ProgramTree program() {
    budget_ = random_.between(6, isStress_ ? 70 : 28);
    // One program in a few spends all that it has on going deep.
    isDeep_ = random_.oneIn(5);
    return node(Form::Scope, scopeItems({}, isDeep_ ? 5 : 3));
  }

 private:
  bool allows(Form form, Construct::Use use = Construct::Use::Any) const {
    const bool isWritten = infoOf(form).isLeaf || printer_.has(form);
    return isWritten && !repertoire_.avoided.contains({form}) && !repertoire_.avoided.contains({form, use});
  }
  bool allowsAll(std::initializer_list<Form> forms) const {
    return std::all_of(forms.begin(), forms.end(), [&](Form form) { return allows(form); });
  }
  bool allowsAllOf(const std::vector<ProgramTree>& trees) const {
    bool isAllowed = true;
    for (const ProgramTree& tree : trees)
      tree.forEach([&](const ProgramTree& part) { isAllowed &= allows(part.form); });
    return isAllowed;
  }
  bool injectsFault(int odds) { return isStress_ && random_.oneIn(odds); }
  ValueType anyType() {
    return random_.oneIn(4) && allows(Form::BooleanType) ? ValueType::Boolean : ValueType::Integer;
  }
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

  static bool takes(const Variable& variable, ValueType type) { return variable.type == type && variable.isAssignable; }

  std::optional<Variable> assignable(ValueType type, const Environment& env) {
    return pickWhere(env.variables, [&](const Variable& each) { return takes(each, type); });
  }

  static bool canCall(const Signature& callee, const Environment& env) {
    const auto hasArgument = [&](const Variable& parameter) {
      return !parameter.isReference || std::any_of(env.variables.begin(), env.variables.end(),
                                                   [&](const Variable& each) { return takes(each, parameter.type); });
    };
    return (!callee.countsDown || !env.routine || !env.countdown.empty()) &&
           std::all_of(callee.parameters.begin(), callee.parameters.end(), hasArgument);
  }

  std::optional<Signature> calleeOf(ValueType type, const Environment& env) {
    return pickWhere(env.callees, [&](const Signature& each) { return each.type == type && canCall(each, env); });
  }

  ProgramTree call(const Signature& callee, const Environment& env, int depth) {
    ProgramTree made = node(Form::Call, {nameLeaf(callee.name)});
    for (const Variable& parameter : callee.parameters) {
      if (parameter.isReference)
        made.parts.push_back(place(assignable(parameter.type, env).value(), env));
      else if (!callee.countsDown || !made.rest().empty())
        made.parts.push_back(oftenACall(parameter.type, env, depth - 1));
      else if (env.routine)
        made.parts.push_back(node(Form::Subtract, {nameLeaf(env.countdown), literal(1)}));
      else
        made.parts.push_back(literal(random_.between(1, 3)));
    }
    return made;
  }

  /// A call prints, and needs a record of its own. So it shows an operand that runs twice, or one that is overwritten.
  ProgramTree oftenACall(ValueType type, const Environment& env, int depth) {
    const auto callee = depth >= 0 && random_.oneIn(4) ? calleeOf(type, env) : std::nullopt;
    return callee ? call(*callee, env, depth) : value(type, env, depth);
  }

  ProgramTree constant(ValueType type) {
    if (type == ValueType::Boolean) return {random_.oneIn(2) ? Form::True : Form::False};
    return literal(random_.between(random_.oneIn(6) && allows(Form::Negate) ? -9 : 0, 9));
  }

  /// Here and in the statements, a choice that is not possible, or not allowed, gives way to a plainer one.
  ProgramTree value(ValueType type, const Environment& env, int depth) {
    const ProgramTree made = anyValue(type, env, depth);
    return allows(made.form) ? made : constant(type);
  }

  ProgramTree anyValue(ValueType type, const Environment& env, int depth) {
    enum class Choice : std::uint8_t { Constant, Variable, Call, ConditionalOrYields, Operator };
    const int nests = depth > 0 ? 1 : 0;
    switch (random_.pickByWeight<Choice>({{Choice::Constant, 1},
                                          {Choice::Variable, 3},
                                          {Choice::Call, 2 * nests},
                                          {Choice::ConditionalOrYields, nests},
                                          {Choice::Operator, 5 * nests}})) {
      case Choice::Constant: return constant(type);
      case Choice::Variable:
        if (const auto variable = variableOf(type, env)) return place(*variable, env);
        return type == ValueType::Boolean ? logic(env, -1) : constant(type);
      case Choice::Call:
        if (const auto callee = calleeOf(type, env)) return call(*callee, env, depth);
        break;
      case Choice::ConditionalOrYields:
        if (allows(Form::Conditional)) {
          return node(Form::Conditional, {value(ValueType::Boolean, env, depth - 1), value(type, env, depth - 1),
                                          value(type, env, depth - 1)});
        }
        if (allows(Form::Yields) && budget_ > 0) return yields(type, env);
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
    const Form op = random_.pickByWeight<Form>({{Form::Add, 2},
                                                {Form::Subtract, 2},
                                                {Form::Multiply, 2},
                                                {Form::Divide, 1},
                                                {Form::Negate, 2},
                                                {Form::Mod, allows(Form::Mod) ? 1 : 0}});
    if (op == Form::Negate) return node(op, {left});
    // Few variables are below -20, and a fair program takes no remainder of a negative number.
    if (op == Form::Mod) return node(op, {node(Form::Add, {left, literal(20)}), literal(random_.between(2, 7))});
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
                           : node(op, {oftenACall(type, env, depth), oftenACall(type, env, depth)});
  }

  ProgramTree yields(ValueType type, Environment env) {
    --budget_;
    env.loops = 0;
    env.idleCounters.clear();
    const Variable own{freshName('y'), anyType()};
    std::vector<ProgramTree> items{node(Form::Var, {typeLeaf(own.type), nameLeaf(own.name)}),
                                   node(Form::Set, {nameLeaf(own.name), value(own.type, env, 1)})};
    env.add(own);
    env.surroundings = Construct::Use::InYields;
    const std::size_t calleesOutside = env.callees.size();
    if (random_.oneIn(3)) declareRoutines(env, 1, items);
    if (random_.oneIn(2)) items.push_back(simpleStatement(env));
    callEach(calleesOutside, env, items);
    items.insert(items.begin(), value(type, env, 1));
    return node(Form::Yields, items);
  }

  // Statements.

  /// A text of one character, or else that character's code.
  ProgramTree mark(std::string_view text) const { return allows(Form::Text) ? textLeaf(text) : literal(text.front()); }

  ProgramTree print(const ProgramTree& shown, ValueType type) {
    if (type == ValueType::Integer)
      return node(Form::Print, {shown, random_.oneIn(4) || !allows(Form::Newline) ? mark(" ") : node(Form::Newline)});
    if (!allows(Form::IfElse)) return node(Form::Print, {mark("-")});
    return node(Form::IfElse, {shown, node(Form::Arm, {node(Form::Print, {mark("T")})}),
                               node(Form::Do, {node(Form::Print, {mark("F")})})});
  }

  ProgramTree simpleStatement(const Environment& env) {
    enum class Choice : std::uint8_t { Call, Assignment, Print };
    const Choice choice =
        random_.pickByWeight<Choice>({{Choice::Call, 3}, {Choice::Assignment, 4}, {Choice::Print, 3}});
    if (const auto callee = choice == Choice::Call ? calleeOf(ValueType::Void, env) : std::nullopt)
      return call(*callee, env, 2);
    const auto isAssignable = [](const Variable& each) { return each.isAssignable; };
    if (const auto target = choice != Choice::Print ? pickWhere(env.variables, isAssignable) : std::nullopt) {
      if (target->type == ValueType::Integer && allows(Form::Read) && random_.oneIn(6))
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
    const int count = allows(Form::ExitN) ? random_.between(0, env.loops) : 0;
    if (random_.oneIn(2))
      return count > 0 ? node(Form::ExitNWhen, {literal(count), test}) : node(Form::ExitWhen, {test});
    return node(Form::If, {test, node(Form::Do, {count > 0 ? node(Form::ExitN, {literal(count)}) : node(Form::Exit)})});
  }

  /// Two statements, unless it is a `for`: one clears a counter, and the other loops on it.
  std::vector<ProgramTree> loop(Environment env, int depth) {
    const ProgramTree counter = nameLeaf(env.idleCounters.back());
    env.idleCounters.pop_back();
    env.add({.name = counter.name(), .type = ValueType::Integer, .isAssignable = false, .isCounter = true});
    ++env.loops;
    const ProgramTree rounds = literal(random_.between(1, 3));
    std::vector<ProgramTree> body = statements(env, depth);
    if (allows(Form::For) && random_.oneIn(3))
      return {node(Form::For, {counter, literal(1), rounds, node(Form::Do, body)})};
    body.insert(body.begin(), node(Form::Set, {counter, node(Form::Add, {counter, literal(1)})}));
    const ProgramTree start = node(Form::Set, {counter, literal(0)});
    const Form shape = random_.pick(std::array{Form::While, Form::Repeat, Form::Loop});
    if (shape == Form::While)
      return {start, node(Form::While, {node(Form::Less, {counter, rounds}), node(Form::Do, body)})};
    const ProgramTree isDone = node(Form::AtLeast, {counter, rounds});
    body.insert(body.begin(), shape == Form::Repeat ? isDone : node(Form::ExitWhen, {isDone}));
    return {start, shape == Form::Repeat ? node(Form::Repeat, body) : node(Form::Loop, {node(Form::Do, body)})};
  }

  /// Its labels rise from 0, with gaps.
  ProgramTree caseStatement(const Environment& env, int depth) {
    ProgramTree made = node(random_.oneIn(2) ? Form::Case : Form::CaseElse, {value(ValueType::Integer, env, 1)});
    if (made.is(Form::CaseElse)) made.parts.push_back(node(Form::Do, statements(env, depth)));
    for (int low = 0; low < 8; low += random_.between(3, 5)) {
      const std::vector<ProgramTree> ends{literal(low), literal(low + 2)};
      ProgramTree arm =
          node(Form::When, {node(Form::Labels, random_.oneIn(2) ? ends : std::vector{node(Form::Range, ends)})});
      append(arm.parts, statements(env, 0));
      made.parts.push_back(arm);
    }
    return made;
  }

  /// Whichever way the test goes, the assertion holds.
  ProgramTree assertion(const Environment& env) {
    return node(Form::Assert, {node(Form::Or, {value(ValueType::Boolean, env, 1), node(Form::True)})});
  }

  std::vector<ProgramTree> innerScope(Environment env, int depth) {
    if (allows(Form::EmptyScope) && random_.oneIn(6)) return {node(Form::EmptyScope)};
    env.surroundings = Construct::Use::InInnerScope;
    return {node(Form::Scope, scopeItems(env, depth))};
  }

  std::vector<ProgramTree> statement(const Environment& env, int depth) {
    const std::vector<ProgramTree> made = anyStatement(env, depth);
    return allowsAllOf(made) ? made : std::vector{simpleStatement(env)};
  }

  std::vector<ProgramTree> anyStatement(const Environment& env, int depth) {
    if (--budget_ <= 0) return {simpleStatement(env)};
    enum class Choice : std::uint8_t { Simple, Return, Exit, If, Loop, Scope, Case, Assert };
    const int nests = depth > 0 ? 1 : 0;
    const Choice choice = random_.pickByWeight<Choice>({{Choice::Simple, 5},
                                                        {Choice::Return, 1},
                                                        {Choice::Exit, 1},
                                                        {Choice::If, 2 * nests},
                                                        {Choice::Loop, 2 * nests},
                                                        {Choice::Scope, nests},
                                                        {Choice::Case, allows(Form::Case) ? nests : 0},
                                                        {Choice::Assert, allows(Form::Assert) ? 1 : 0}});
    if (choice == Choice::Simple) return {simpleStatement(env)};
    if (choice == Choice::Scope) return innerScope(env, depth - 1);
    if (choice == Choice::Case) return {caseStatement(env, depth - 1)};
    if (choice == Choice::Assert) return {assertion(env)};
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
    if (outer && repertoire_.assumed.shadowing && random_.oneIn(3)) made.name = outer->name;
    if (!allowsAll({Form::Vector, Form::Element}) || !random_.oneIn(3)) return made;
    std::vector<int> lengths{3};
    if (allows(Form::Matrix) && random_.oneIn(3)) lengths = random_.oneIn(2) ? std::vector{2, 3} : std::vector{3, 2};
    for (const int length : lengths) {
      const int low = random_.oneIn(3) || !allows(Form::Range) ? 1 : random_.between(-4, 5);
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

  /// A constant, or a variable that is set where it is declared. Neither may use a variable, since none is set yet.
  void declareWithValue(Environment& env, std::vector<ProgramTree>& items) {
    const Form form = random_.oneIn(2) ? Form::Const : Form::Let;
    if (!allows(form)) return;
    const Variable made{.name = freshName('k'), .type = anyType(), .isAssignable = form == Form::Let};
    items.push_back(node(form, {nameLeaf(made.name), constant(made.type)}));
    if (form == Form::Let) items.back().parts.insert(items.back().parts.begin(), typeLeaf(made.type));
    env.add(made);
  }

  /// Now and then it is that of a routine which is out of sight.
  std::string routineName(Form form, const Environment& env) {
    const char letter = form == Form::Procedure ? 'p' : 'f';
    const auto isOutOfSight = [&](const std::string& name) {
      return name.front() == letter && std::none_of(env.callees.begin(), env.callees.end(),
                                                    [&](const Signature& each) { return each.name == name; });
    };
    const bool repeats = allows(form, Construct::Use::NameUsedTwice) && random_.oneIn(2);
    const std::optional<std::string> old = repeats ? pickWhere(formerRoutines_, isOutOfSight) : std::nullopt;
    if (old) std::erase(formerRoutines_, *old);
    return old ? *old : freshName(letter);
  }

  Signature signature(Form form, const Environment& env) {
    Signature made{routineName(form, env), form == Form::Procedure ? ValueType::Void : anyType()};
    if (!allows(Form::Parameter)) return made;
    made.countsDown = allowsAll({Form::If, Form::AtMost, Form::Return}) && random_.oneIn(2);
    if (made.countsDown)
      made.parameters.push_back({.name = freshName('n'), .type = ValueType::Integer, .isAssignable = false});
    for (int count = random_.between(0, 2); count > 0; --count) {
      Variable parameter{.name = freshName('a'), .type = anyType()};
      parameter.isReference = allows(Form::Reference) && random_.oneIn(3);
      parameter.isAssignable = isStress_ || parameter.isReference;
      made.parameters.push_back(parameter);
    }
    return made;
  }

  /// A routine's declaration, up to where its body would begin.
  static ProgramTree heading(const Signature& callee, Form ifFunction, Form ifProcedure) {
    ProgramTree made = node(callee.type == ValueType::Void ? ifProcedure : ifFunction, {nameLeaf(callee.name)});
    if (callee.type != ValueType::Void) made.parts.push_back(typeLeaf(callee.type));
    made.parts.push_back(node(Form::Parameters));
    for (const Variable& parameter : callee.parameters)
      made.parameters().push_back(node(parameter.isReference ? Form::Reference : Form::Parameter,
                                       {typeLeaf(parameter.type), nameLeaf(parameter.name)}));
    return made;
  }

  ProgramTree routine(const Signature& callee, const Environment& env, int depth) {
    if (callee.type == ValueType::Void && allows(Form::EmptyProcedure, env.surroundings) && random_.oneIn(8))
      return heading(callee, Form::Function, Form::EmptyProcedure);
    Environment inside{env.variables, env.callees, callee.type, callee.countsDown ? callee.parameters[0].name : ""};
    inside.surroundings = Construct::Use::InRoutine;
    for (const Variable& parameter : callee.parameters) inside.add(parameter);
    ProgramTree made = heading(callee, Form::Function, Form::Procedure);
    append(made.parts, scopeItems(inside, depth, &callee));
    return made;
  }

  void declareRoutines(Environment& env, int depth, std::vector<ProgramTree>& items) {
    if (depth <= 0 || budget_ <= 0 || !allows(Form::Call)) return;
    std::vector<Signature> declared;
    for (int count = isDeep_ ? 1 : random_.between(0, 2); count > 0; --count) {
      const Form form = random_.oneIn(2) || !allows(Form::Result) ? Form::Procedure : Form::Function;
      if (allows(form, env.surroundings)) declared.push_back(signature(form, env));
    }
    const bool isForward =
        declared.size() == 2 && declared[1].countsDown && allowsAll({Form::ForwardFunction, Form::ForwardProcedure});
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

  /// Each routine that this scope has declared is called, so that none goes untested.
  void callEach(std::size_t calleesOutside, const Environment& env, std::vector<ProgramTree>& body) {
    for (const Signature& each : std::span(env.callees).subspan(calleesOutside)) {
      if (!canCall(each, env)) continue;
      const ProgramTree called = call(each, env, 2);
      body.push_back(each.type == ValueType::Void ? called : print(called, each.type));
    }
    for (const Signature& each : std::span(env.callees).subspan(calleesOutside)) {
      if (std::count(formerRoutines_.begin(), formerRoutines_.end(), each.name) == 0)
        formerRoutines_.push_back(each.name);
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
    if ((allows(Form::Const) || allows(Form::Let)) && random_.oneIn(2)) declareWithValue(env, items);

    const std::size_t calleesOutside = env.callees.size();
    declareRoutines(env, depth, items);
    append(body, statements(env, std::min(depth + 1, 3)));
    callEach(calleesOutside, env, body);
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
  const Repertoire& repertoire_;
  bool isStress_;
  bool isDeep_ = false;
  /// How many more statements there may be.
  int budget_ = 0;
  /// How many names there are so far.
  int names_ = 0;
  /// The names of the routines whose scopes have closed.
  std::vector<std::string> formerRoutines_;
};

}  // namespace

ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& printer, const Repertoire& repertoire,
                          GeneratorMode mode) {
  return Generator(random, printer, repertoire, mode).program();
}

}  // namespace c488
