#include "driver/testing/programs/generator.h"

#include <algorithm>

#include "machine/subscript_check.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

// Each draw of the random is a statement of its own, or stands in braces. C++ does not order a call's arguments, and
// one seed must give one program everywhere.

enum class Kind : std::uint8_t { Integer, Boolean, Procedure };

ProgramTree atom(std::string text) { return {std::move(text)}; }
ProgramTree form(std::string head, std::vector<ProgramTree> parts = {}) {
  return {std::move(head), std::move(parts), true};
}
ProgramTree number(int value) { return value < 0 ? form("neg", {number(-value)}) : atom(std::to_string(value)); }
ProgramTree typeOf(Kind kind) { return atom(kind == Kind::Integer ? "int" : "bool"); }

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

struct Variable {
  std::string name;
  Kind kind;
  std::vector<Bounds> bounds = {};
  bool isAssignable = true;
  /// It runs from 1 to at most 3.
  bool isCounter = false;
};

struct Callee {
  std::string name;
  Kind kind;
  std::vector<Variable> parameters = {};
  /// Its first parameter says how much deeper calls may go. Only such a routine may recurse, or call another such.
  bool countsDown = false;
};

struct Surroundings {
  std::vector<Variable> variables = {};
  std::vector<Callee> callees = {};
  std::optional<Kind> routine = {};
  /// The innermost parameter that counts down.
  std::string countdown = {};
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
  Generator(RandomSource& random, const ProgramPrinter& phrases, StageSet stages, Temper temper)
      : random_(random), printer_(phrases), stages_(stages), isWild_(temper == Temper::Wild) {}

  ProgramTree program() {
    budget_ = random_.between(6, isWild_ ? 70 : 28);
    // One program in a few spends all that it has on going deep.
    isDeep_ = random_.oneIn(5);
    return form("scope", contents({}, isDeep_ ? 5 : 3));
  }

 private:
  bool may(Stage stage) const { return stages_.has(stage); }
  bool slips(int odds) { return isWild_ && random_.oneIn(odds); }
  Kind anyKind() { return random_.oneIn(4) ? Kind::Boolean : Kind::Integer; }
  std::string fresh(char letter) { return format("{}{}", letter, ++names_); }

  template <typename Item, typename Suits>
  std::optional<Item> choose(const std::vector<Item>& items, Suits suits) {
    std::vector<Item> fitting;
    std::copy_if(items.begin(), items.end(), std::back_inserter(fitting), suits);
    if (fitting.empty()) return std::nullopt;
    // What was declared last is the likeliest to go unused otherwise.
    return random_.oneIn(3) ? fitting.back() : random_.pick(fitting);
  }

  // Expressions.

  ProgramTree subscript(Bounds bounds, const Surroundings& around) {
    const auto shifted = [](const ProgramTree& value, int by) {
      return by == 0 ? value : form(by < 0 ? "-" : "+", {value, number(std::abs(by))});
    };
    const auto scalar = choose(around.variables,
                               [](const Variable& each) { return each.kind == Kind::Integer && each.bounds.empty(); });
    if (scalar && slips(60)) return atom(scalar->name);
    if (!scalar || bounds.count() < 3 || random_.oneIn(3)) return number(random_.between(bounds.low, bounds.high));
    const ProgramTree name = atom(scalar->name);
    if (scalar->isCounter) return shifted(name, bounds.low - 1);
    // A remainder by 2 is -1, 0 or 1.
    return shifted(form("-", {name, form("*", {form("/", {name, number(2)}), number(2)})}), bounds.low + 1);
  }

  ProgramTree place(const Variable& variable, const Surroundings& around) {
    if (variable.bounds.empty()) return atom(variable.name);
    ProgramTree element = form("at", {atom(variable.name)});
    for (const Bounds& bounds : variable.bounds) element.parts.push_back(subscript(bounds, around));
    return element;
  }

  std::optional<Callee> calleeOf(Kind kind, const Surroundings& around) {
    return choose(around.callees, [&](const Callee& each) {
      return each.kind == kind && (!each.countsDown || !around.routine || !around.countdown.empty());
    });
  }

  ProgramTree call(const Callee& callee, const Surroundings& around, int depth) {
    ProgramTree made = form("call", {atom(callee.name)});
    for (const Variable& parameter : callee.parameters) {
      const bool counts = callee.countsDown && made.parts.size() == 1;
      made.parts.push_back(!counts          ? value(parameter.kind, around, depth - 1)
                           : around.routine ? form("-", {atom(around.countdown), number(1)})
                                            : number(random_.between(1, 3)));
    }
    return made;
  }

  ProgramTree constant(Kind kind) {
    return kind == Kind::Boolean ? atom(random_.oneIn(2) ? "true" : "false")
                                 : number(random_.between(random_.oneIn(6) ? -9 : 0, 9));
  }

  ProgramTree value(Kind kind, const Surroundings& around, int depth) {
    const int choice = random_.between(0, depth > 0 ? 11 : 3);
    if (const auto callee = choice == 4 || choice == 5 ? calleeOf(kind, around) : std::nullopt)
      return call(*callee, around, depth);
    if (choice == 6 && may(Stage::Control) && printer_.has("choose")) {
      return form("choose", {value(Kind::Boolean, around, depth - 1), value(kind, around, depth - 1),
                             value(kind, around, depth - 1)});
    }
    if (choice == 6 && may(Stage::Routines) && printer_.has("yields") && budget_ > 0) return yields(kind, around);
    if (choice > 3) return kind == Kind::Integer ? arithmetic(around, depth - 1) : logic(around, depth - 1);
    const auto variable = choose(around.variables, [&](const Variable& each) { return each.kind == kind; });
    if (variable && choice > 0) return place(*variable, around);
    return kind == Kind::Boolean && choice > 0 ? logic(around, -1) : constant(kind);
  }

  /// Long and thin, as `a - (b + (c - d))` is. Every operand on the left waits for all that is on its right.
  ProgramTree lopsided(const Surroundings& around) {
    const bool zigzags = random_.oneIn(3);
    ProgramTree whole = value(Kind::Integer, around, 0);
    for (int count = random_.between(5, 30); count > 0; --count) {
      const std::string op = random_.oneIn(12) ? "*" : random_.pick(std::array{"+", "-"});
      const ProgramTree operand = value(Kind::Integer, around, random_.oneIn(10) ? 1 : 0);
      whole = zigzags && random_.oneIn(2) ? form(op, {whole, operand}) : form(op, {operand, whole});
    }
    return whole;
  }

  ProgramTree arithmetic(const Surroundings& around, int depth) {
    if (isWild_ && depth > 0 && random_.oneIn(12)) return lopsided(around);
    const ProgramTree left = value(Kind::Integer, around, depth);
    const std::string op = random_.pick(std::array{"+", "+", "-", "-", "*", "/", "neg"});
    if (op == "neg") return form(op, {left});
    const bool wantsSmall = (op == "*" || op == "/") && !random_.oneIn(isWild_ ? 12 : 4);
    return form(op, {left, wantsSmall ? number(random_.between(2, 4)) : value(Kind::Integer, around, depth)});
  }

  ProgramTree logic(const Surroundings& around, int depth) {
    const std::string op = random_.pick(std::array{"=", "!=", "<", "<=", ">", ">=", "and", "or", "and", "or", "not"});
    const bool takesBooleans = op.front() >= 'a' || ((op == "=" || op == "!=") && random_.oneIn(4));
    if (takesBooleans && depth < 0) return constant(Kind::Boolean);
    const Kind kind = takesBooleans ? Kind::Boolean : Kind::Integer;
    return op == "not" ? form(op, {value(kind, around, depth)})
                       : form(op, {value(kind, around, depth), value(kind, around, depth)});
  }

  ProgramTree yields(Kind kind, Surroundings around) {
    --budget_;
    around.loops = 0;
    around.idleCounters.clear();
    const Variable own{fresh('y'), anyKind()};
    std::vector<ProgramTree> items{form("var", {typeOf(own.kind), atom(own.name)}),
                                   form("set", {atom(own.name), value(own.kind, around, 1)})};
    around.add(own);
    if (random_.oneIn(2)) items.push_back(simpleStatement(around));
    items.insert(items.begin(), value(kind, around, 1));
    return form("yields", items);
  }

  // Statements.

  ProgramTree print(const ProgramTree& shown, Kind kind) {
    if (kind == Kind::Integer) return form("print", {shown, atom(random_.oneIn(4) ? "\" \"" : "line")});
    if (!may(Stage::Control)) return form("print", {atom("\"-\"")});
    return form("if-else",
                {shown, form("arm", {form("print", {atom("\"T\"")})}), form("do", {form("print", {atom("\"F\"")})})});
  }

  ProgramTree simpleStatement(const Surroundings& around) {
    const int choice = random_.between(0, 9);
    if (const auto callee = choice < 3 ? calleeOf(Kind::Procedure, around) : std::nullopt)
      return call(*callee, around, 2);
    if (const auto target = choice < 7
                                ? choose(around.variables, [](const Variable& each) { return each.isAssignable; })
                                : std::nullopt) {
      if (target->kind == Kind::Integer && may(Stage::Input) && random_.oneIn(6))
        return form("read", {place(*target, around)});
      return form("set", {place(*target, around), value(target->kind, around, 2)});
    }
    const Kind kind = anyKind();
    return print(value(kind, around, 2), kind);
  }

  ProgramTree leave(Kind routine, const Surroundings& around) {
    return routine == Kind::Procedure ? form("return") : form("result", {value(routine, around, 2)});
  }

  ProgramTree exit(const Surroundings& around) {
    const ProgramTree test = value(Kind::Boolean, around, 1);
    const int count = printer_.has("exit-n") ? random_.between(0, around.loops) : 0;
    if (random_.oneIn(2)) return count > 0 ? form("exit-n-when", {number(count), test}) : form("exit-when", {test});
    return form("if", {test, form("do", {count > 0 ? form("exit-n", {number(count)}) : form("exit")})});
  }

  std::vector<ProgramTree> loop(Surroundings around, int depth) {
    const ProgramTree counter = atom(around.idleCounters.back());
    around.idleCounters.pop_back();
    around.add({counter.head, Kind::Integer, {}, false, true});
    ++around.loops;
    const ProgramTree rounds = number(random_.between(1, 3));
    std::vector<ProgramTree> body{form("set", {counter, form("+", {counter, number(1)})})};
    append(body, statements(around, depth));
    const ProgramTree start = form("set", {counter, number(0)});
    const int choice = random_.between(0, 2);
    if (choice == 0) return {start, form("while", {form("<", {counter, rounds}), form("do", body)})};
    const ProgramTree isDone = form(">=", {counter, rounds});
    body.insert(body.begin(), choice == 1 ? isDone : form("exit-when", {isDone}));
    return {start, choice == 1 ? form("repeat", body) : form("loop", {form("do", body)})};
  }

  std::vector<ProgramTree> statement(const Surroundings& around, int depth) {
    const int choice = --budget_ > 0 ? random_.between(0, depth > 0 ? 11 : 6) : 0;
    if (choice == 11 && may(Stage::Scopes)) return {form("scope", contents(around, depth - 1))};
    if (choice < 5 || !may(Stage::Control)) return {simpleStatement(around)};
    if (choice == 5 && around.routine)
      return {form("if", {value(Kind::Boolean, around, 1), form("do", {leave(*around.routine, around)})})};
    if (choice <= 6) return {around.loops > 0 ? exit(around) : simpleStatement(around)};
    if (choice >= 9 && !around.idleCounters.empty()) return loop(around, depth - 1);
    const ProgramTree test = value(Kind::Boolean, around, 2);
    if (random_.oneIn(2)) return {form("if", {test, form("do", statements(around, depth - 1))})};
    return {
        form("if-else", {test, form("arm", statements(around, depth - 1)), form("do", statements(around, depth - 1))})};
  }

  std::vector<ProgramTree> statements(const Surroundings& around, int depth) {
    std::vector<ProgramTree> all = statement(around, depth);
    for (int count = random_.between(0, 2); count > 0 && budget_ > 0; --count) append(all, statement(around, depth));
    return all;
  }

  // Declarations.

  Variable variable(const Surroundings& around, const std::vector<Variable>& neighbours) {
    Variable made{fresh('v'), anyKind()};
    const auto outer = choose(around.variables, [&](const Variable& each) {
      return each.isAssignable && std::none_of(neighbours.begin(), neighbours.end(),
                                               [&](const Variable& near) { return near.name == each.name; });
    });
    if (outer && may(Stage::Shadowing) && random_.oneIn(3)) made.name = outer->name;
    if (!may(Stage::Arrays) || !random_.oneIn(3)) return made;
    const bool isMatrix = printer_.has("matrix") && random_.oneIn(3);
    for (const int count : isMatrix ? random_.oneIn(2) ? std::vector{2, 3} : std::vector{3, 2} : std::vector{3}) {
      const int low = random_.oneIn(3) ? 1 : random_.between(-4, 5);
      made.bounds.push_back({low, low + count - 1});
    }
    return made;
  }

  static ProgramTree declaration(const Variable& variable) {
    ProgramTree declarator = form(variable.bounds.size() == 1 ? "vector" : "matrix", {atom(variable.name)});
    for (const auto& [low, high] : variable.bounds)
      declarator.parts.push_back(low == 1 ? number(high)
                                          : form("range", {atom(std::to_string(low)), atom(std::to_string(high))}));
    return form("var", {typeOf(variable.kind), variable.bounds.empty() ? declarator[0] : declarator});
  }

  void initialise(const Variable& variable, std::vector<ProgramTree> subscripts, std::vector<ProgramTree>& items) {
    if (subscripts.size() == variable.bounds.size()) {
      subscripts.insert(subscripts.begin(), atom(variable.name));
      if (!slips(150))
        items.push_back(
            form("set", {variable.bounds.empty() ? subscripts[0] : form("at", subscripts), constant(variable.kind)}));
      return;
    }
    const Bounds bounds = variable.bounds[subscripts.size()];
    subscripts.emplace_back();
    for (int index = bounds.low; index <= bounds.high; ++index) {
      subscripts.back() = number(index);
      initialise(variable, subscripts, items);
    }
  }

  Callee callee() {
    Callee made{"", random_.oneIn(2) ? Kind::Procedure : anyKind()};
    made.name = fresh(made.kind == Kind::Procedure ? 'p' : 'f');
    made.countsDown = may(Stage::Control) && random_.oneIn(2);
    if (made.countsDown) made.parameters.push_back({fresh('n'), Kind::Integer, {}, false});
    for (int count = random_.between(0, 2); count > 0; --count)
      made.parameters.push_back({fresh('a'), anyKind(), {}, isWild_});
    return made;
  }

  static ProgramTree head(const Callee& callee, std::string_view prefix) {
    ProgramTree made =
        form(format("{}{}", prefix, callee.kind == Kind::Procedure ? "procedure" : "function"), {atom(callee.name)});
    if (callee.kind != Kind::Procedure) made.parts.push_back(typeOf(callee.kind));
    made.parts.push_back(form("params"));
    for (const Variable& parameter : callee.parameters)
      made.parts.back().parts.push_back(form("param", {typeOf(parameter.kind), atom(parameter.name)}));
    return made;
  }

  ProgramTree routine(const Callee& callee, const Surroundings& around, int depth) {
    Surroundings inside{around.variables, around.callees, callee.kind,
                        callee.countsDown ? callee.parameters[0].name : ""};
    for (const Variable& parameter : callee.parameters) inside.add(parameter);
    ProgramTree made = head(callee, "");
    append(made.parts, contents(inside, depth, &callee));
    return made;
  }

  void declareRoutines(Surroundings& around, int depth, std::vector<ProgramTree>& items) {
    const bool isAllowed =
        may(Stage::Routines) && depth > 0 && budget_ > 0 && (may(Stage::Nesting) || names_ == outermostNames_);
    std::vector<Callee> declared(!isAllowed ? 0 : isDeep_ ? 1 : random_.between(0, 2));
    for (Callee& each : declared) each = callee();
    const bool goesAhead = declared.size() == 2 && declared[1].countsDown && printer_.has("forward-function");
    if (goesAhead) {
      items.push_back(head(declared[1], "forward-"));
      around.callees.push_back(declared[1]);
    }
    for (const Callee& each : declared) {
      if (each.countsDown) around.callees.push_back(each);
      items.push_back(routine(each, around, depth - 1));
      if (!each.countsDown) around.callees.push_back(each);
    }
  }

  /// Of the program, of an inner scope, or of `owner`'s body.
  std::vector<ProgramTree> contents(Surroundings around, int depth, const Callee* owner = nullptr) {
    const bool isOutermost = names_ == 0;
    std::vector<ProgramTree> items;
    std::vector<ProgramTree> body;
    if (owner != nullptr && owner->countsDown) {
      const ProgramTree way = owner->kind == Kind::Procedure ? form("return") : form("result", {constant(owner->kind)});
      body.push_back(form("if", {form("<=", {atom(around.countdown), number(0)}), form("do", {way})}));
    }
    std::vector<Variable> own = owner != nullptr ? owner->parameters : std::vector<Variable>{};
    for (int count = random_.between(isOutermost ? 1 : 0, isDeep_ ? 1 : 2); count > 0; --count) {
      own.push_back(variable(around, own));
      around.add(own.back());
      items.push_back(declaration(own.back()));
      initialise(own.back(), {}, body);
    }
    std::vector<std::string> counters{fresh('i'), fresh('i')};
    append(around.idleCounters, counters);
    if (isOutermost) outermostNames_ = names_;

    const std::size_t calleesOutside = around.callees.size();
    declareRoutines(around, depth, items);
    append(body, statements(around, std::min(depth + 1, 3)));
    for (std::size_t index = calleesOutside; index < around.callees.size(); ++index) {
      const Callee& each = around.callees[index];
      if (each.countsDown && around.routine && around.countdown.empty()) continue;
      const ProgramTree called = call(each, around, 2);
      body.push_back(each.kind == Kind::Procedure ? called : print(called, each.kind));
    }
    // What a scope's variables hold at its end shows whether anything else has written over them.
    for (const Variable& each : own) {
      if (isOutermost || random_.oneIn(2)) body.push_back(print(place(each, around), each.kind));
    }
    if (owner != nullptr && owner->kind != Kind::Procedure) body.push_back(leave(owner->kind, around));

    for (const std::string& counter : counters) {
      bool isUsed = false;
      form("do", body).forEach([&](const ProgramTree& part) { isUsed = isUsed || part.head == counter; });
      if (isUsed) items.insert(items.begin(), declaration({counter, Kind::Integer}));
    }
    append(items, body);
    return items;
  }

  RandomSource& random_;
  const ProgramPrinter& printer_;
  StageSet stages_;
  bool isWild_;
  bool isDeep_ = false;
  /// How many more statements there may be.
  int budget_ = 0;
  int names_ = 0;
  int outermostNames_ = 0;
};

}  // namespace

ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& phrases, StageSet stages, Temper temper) {
  return Generator(random, phrases, stages, temper).program();
}

}  // namespace c488
