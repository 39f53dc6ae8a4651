#include "tests/support/random_program.h"

#include <deque>
#include <map>

namespace c488::testing {
namespace {

using Texts = std::array<std::string, years.size()>;

/// Fills each `@` of each dialect's pattern with that dialect's text of the next part.
Texts render(const Texts& patterns, const std::vector<Texts>& parts = {}) {
  Texts texts;
  for (std::size_t year = 0; year < years.size(); ++year) {
    std::size_t next = 0;
    for (const char byte : patterns.at(year))
      texts.at(year) += byte == '@' ? parts.at(next++).at(year) : std::string(1, byte);
  }
  return texts;
}

Texts same(const std::string& text) { return {text, text, text, text, text}; }
/// For the years of `begin` and `!`, and for those of braces and `not`.
Texts either(const std::string& signs, const std::string& words) { return {signs, words, signs, words, words}; }

struct World {
  ArgumentOrder order;
  WordSize word;
  std::string output;
  /// Each variable has a stack of instances. Routines are not values, so the latest is the one in scope.
  std::map<int, std::vector<std::vector<std::optional<std::int64_t>>>> variables;
  std::int64_t result = 0;
};

enum class Jump : std::uint8_t { None, Exit, Return };

struct Expression {
  Texts text;
  std::function<std::int64_t(World&)> value;
};

struct Statement {
  Texts text;
  std::function<Jump(World&)> run;
};

struct Variable {
  std::string name;
  int id;
  /// 0 for a scalar. An array runs from -1.
  int length;
  bool isCounter = false;
};

struct Callable {
  std::string name;
  bool isFunction;
  std::vector<Variable> parameters;
  Statement body;
};

struct Surroundings {
  std::map<std::string, Variable> variables;
  std::vector<const Callable*> routines;
  const Callable* routine = nullptr;
  bool inLoop = false;
};

struct Stop {
  std::string code;
};

std::int64_t checked(const World& world, std::int64_t value) {
  if (!isInteger(value, world.word)) throw Stop{"overflow"};
  return value;
}

class Generator {
 public:
  explicit Generator(unsigned seed) : dice_(seed) {}

  Statement program() { return scope({}, 3, {fuel_}, assign(fuel_, number(40))); }

  /// The routines must outlive the statements that call them.
  std::shared_ptr<std::deque<Callable>> callables = std::make_shared<std::deque<Callable>>();

 private:
  static Expression number(int value) {
    return {same(std::to_string(value)), [value](World&) { return value; }};
  }

  static Expression read(const Variable& variable, const std::optional<Expression>& index = std::nullopt) {
    return {placeText(variable, index), [=](World& world) {
              const auto value = world.variables[variable.id].back()[position(world, variable, index)];
              if (!value) throw Stop{"undefined"};
              return *value;
            }};
  }

  static Texts placeText(const Variable& variable, const std::optional<Expression>& index) {
    return index ? render(same(variable.name + "[@]"), {index->text}) : same(variable.name);
  }

  static std::size_t position(World& world, const Variable& variable, const std::optional<Expression>& index) {
    const std::int64_t at = index ? index->value(world) + 1 : 0;
    if (at < 0 || at >= std::max(variable.length, 1)) throw Stop{"bounds"};
    return at;
  }

  static Statement assign(const Variable& variable, const Expression& value,
                          const std::optional<Expression>& index = std::nullopt) {
    return {
        render({"@ := @\n", "@ := @\n", "@ <= @\n", "@ := @\n", "@ := @\n"}, {placeText(variable, index), value.text}),
        [=](World& world) {
          const std::size_t at = position(world, variable, index);
          const std::int64_t computed = value.value(world);
          world.variables[variable.id].back()[at] = computed;
          return Jump::None;
        }};
  }

  static Expression operation(const Expression& left, const std::string& op, const Expression& right) {
    const Texts pattern = op == "!=" ? either("(@ != @)", "(@ not = @)") : same("(@ " + op + " @)");
    return {render(pattern, {left.text, right.text}), [=](World& world) -> std::int64_t {
              const std::int64_t a = left.value(world);
              const std::int64_t b = right.value(world);
              if (op == "/" && b == 0) throw Stop{"zero-divide"};
              if (op == "/") return a / b;
              if (op == "+" || op == "-" || op == "*")
                return checked(world, op == "+" ? a + b : op == "-" ? a - b : a * b);
              const std::map<std::string, bool> answers{{"=", a == b},  {"!=", a != b}, {"<", a < b},
                                                        {"<=", a <= b}, {">", a > b},   {">=", a >= b}};
              return answers.at(op) ? 1 : 0;
            }};
  }

  static Statement sequence(const Statement& first, const Statement& second) {
    return {render(same("@@"), {first.text, second.text}), [=](World& world) {
              const Jump jump = first.run(world);
              return jump != Jump::None ? jump : second.run(world);
            }};
  }

  static Statement when(const Expression& test, const Statement& yes,
                        const std::optional<Statement>& no = std::nullopt) {
    const Texts otherwise =
        no ? render({"else @", "else @", "else @", "else {\n@}\n", "else {\n@}\n"}, {no->text}) : Texts{};
    return {render({"if @ then\n@@fi\n", "if @ then\n@@fi\n", "if @ then\n@@end\n", "if @ then {\n@} @\n",
                    "if @ then {\n@} @\n"},
                   {test.text, yes.text, otherwise}),
            [=](World& world) { return test.value(world) != 0 ? yes.run(world)
                                       : no                   ? no->run(world)
                                                              : Jump::None; }};
  }

  static Statement leave(const Callable& routine, const Expression& value) {
    const Texts text =
        routine.isFunction
            ? render({"result @\n", "result @\n", "return (@)\n", "return with @\n", "return with @\n"}, {value.text})
            : same("return\n");
    return {text, [=, isFunction = routine.isFunction](World& world) {
              if (isFunction) world.result = value.value(world);
              return Jump::Return;
            }};
  }

  static Statement exitWhen(const Expression& test) {
    return {render(same("exit when @\n"), {test.text}),
            [=](World& world) { return test.value(world) != 0 ? Jump::Exit : Jump::None; }};
  }

  Variable anyVariable(const Surroundings& around) {
    return std::next(around.variables.begin(), dice_.between(0, static_cast<int>(around.variables.size()) - 1))->second;
  }

  std::optional<Expression> indexFor(const Variable& variable, const Surroundings& around) {
    if (variable.length == 0) return std::nullopt;
    const Variable other = anyVariable(around);
    if (other.isCounter) return dice_.oneIn(2) ? read(other) : operation(read(other), "-", number(1));
    const Expression any = other.length == 0 ? read(other) : number(2);
    return dice_.oneIn(60)  ? any
           : dice_.oneIn(2) ? number(dice_.between(0, 3))
                            : operation(any, "-", operation(operation(any, "/", number(2)), "*", number(2)));
  }

  Expression call(const Callable& routine, const Surroundings& around, int depth) {
    std::vector<Expression> arguments;
    Texts list;
    for (std::size_t index = 0; index < routine.parameters.size(); ++index) {
      const Callable* inner = depth > 1 && dice_.oneIn(2) ? anyRoutine(around, true) : nullptr;
      arguments.push_back(inner != nullptr ? call(*inner, around, depth - 1) : integer(around, depth - 1));
      list = render(same(index > 0 ? "@, @" : "@@"), {list, arguments.back().text});
    }
    return {render(same(routine.name + "@"), {bracketed(list, arguments.empty())}),
            [&routine, arguments](World& world) {
              std::vector<std::int64_t> values(arguments.size());
              for (std::size_t count = 0; count < values.size(); ++count) {
                const std::size_t index = world.order == ArgumentOrder::FirstToLast ? count : values.size() - 1 - count;
                values[index] = arguments[index].value(world);
              }
              for (std::size_t index = 0; index < values.size(); ++index)
                world.variables[routine.parameters[index].id].push_back({values[index]});
              routine.body.run(world);
              for (const Variable& parameter : routine.parameters) world.variables[parameter.id].pop_back();
              return world.result;
            }};
  }

  static Texts bracketed(const Texts& list, bool isEmpty) {
    return isEmpty ? Texts{"()", "()", "", "", ""} : render(same("(@)"), {list});
  }

  const Callable* anyRoutine(const Surroundings& around, bool isFunction) {
    std::vector<const Callable*> fitting;
    std::copy_if(around.routines.begin(), around.routines.end(), std::back_inserter(fitting),
                 [&](const Callable* each) { return each->isFunction == isFunction; });
    return fitting.empty() ? nullptr : dice_.pick(fitting);
  }

  Expression integer(const Surroundings& around, int depth) {
    const int kind = dice_.between(0, depth > 0 ? 9 : 2);
    if (kind == 0) return number(dice_.between(0, 9));
    if (const Callable* function = kind == 3 || kind == 4 ? anyRoutine(around, true) : nullptr)
      return call(*function, around, depth);
    if (kind <= 4) {
      const Variable variable = anyVariable(around);
      return read(variable, indexFor(variable, around));
    }
    const Expression left = integer(around, depth - 1);
    if (kind == 5)
      return {render({"(@)", "(true ? @ : 0)", "{ integer spare spare <= 1 yields @ }", "(1 < 0 ? 0 : @)", "(-(-@))"},
                     {left.text}),
              left.value};
    if (kind == 6)
      return operation(left, dice_.oneIn(2) ? "*" : "/",
                       dice_.oneIn(20) ? integer(around, 0) : number(dice_.between(1, 4)));
    return operation(left, dice_.oneIn(2) ? "+" : "-", integer(around, depth - 1));
  }

  Expression boolean(const Surroundings& around, int depth) {
    const int kind = dice_.between(0, depth > 0 ? 9 : 4);
    if (kind == 0) {
      const bool truth = dice_.oneIn(2);
      return {same(truth ? "true" : "false"), [truth](World&) { return truth ? 1 : 0; }};
    }
    const Expression left = kind <= 4 ? integer(around, depth) : boolean(around, depth - 1);
    if (kind <= 4)
      return operation(left, dice_.pick(std::array{"=", "!=", "<", "<=", ">", ">="}), integer(around, depth - 1));
    if (kind == 5)
      return {render(either("(! @)", "(not @)"), {left.text}), [=](World& world) { return 1 - left.value(world); }};
    const Expression right = boolean(around, depth - 1);
    if (kind == 6) return operation(left, dice_.oneIn(2) ? "=" : "!=", right);
    const bool isAnd = dice_.oneIn(2);
    return {render(isAnd ? either("(@ & @)", "(@ and @)") : either("(@ | @)", "(@ or @)"), {left.text, right.text}),
            [=](World& world) { return (left.value(world) != 0) == isAnd ? right.value(world)
                                       : isAnd                           ? 0
                                                                         : 1; }};
  }

  Statement loop(Surroundings around, int depth) {
    const Variable counter{format("i{}", ++ids_), ids_, 0, true};
    around.variables[counter.name] = counter;
    around.inLoop = true;
    const Statement step = sequence(exitWhen(operation(read(counter), ">=", number(dice_.between(1, 3)))),
                                    assign(counter, operation(read(counter), "+", number(1))));
    const Statement body = sequence(step, statements(around, depth - 1));
    const Statement repeat{render({"loop\n@pool\n", "while true do\n@end\n", "loop\n@end\n", "while true do {\n@}\n",
                                   "repeat\n@until false\n"},
                                  {body.text}),
                           [=](World& world) {
                             Jump jump = Jump::None;
                             while (jump == Jump::None) jump = body.run(world);
                             return jump == Jump::Exit ? Jump::None : jump;
                           }};
    return enclosed({counter}, {}, sequence(assign(counter, number(0)), repeat));
  }

  Statement statement(const Surroundings& around, int depth) {
    const int kind = dice_.between(0, depth > 0 ? 11 : 6);
    const Variable target = anyVariable(around);
    if (kind <= 1 && !target.isCounter && target.id != fuel_.id) {
      const auto index = indexFor(target, around);
      return assign(target, integer(around, 2), index);
    }
    if (const Callable* procedure = kind == 2 || kind == 3 ? anyRoutine(around, false) : nullptr) {
      const Expression called = call(*procedure, around, 2);
      return {render(same("@\n"), {called.text}), [=](World& world) { return called.value(world), Jump::None; }};
    }
    if (kind == 4 && around.inLoop) return exitWhen(boolean(around, 1));
    if (kind == 5 && around.routine != nullptr) {
      const Expression test = boolean(around, 1);
      return when(test, leave(*around.routine, integer(around, 1)));
    }
    if (kind == 7 || kind == 8) {
      const Expression test = boolean(around, 2);
      const Statement yes = statements(around, depth - 1);
      return when(test, yes, kind == 7 ? std::optional(statements(around, depth - 1)) : std::nullopt);
    }
    if (kind == 9) return loop(around, depth);
    if (kind >= 10) return scope(around, depth - 1, {}, std::nullopt);
    const Expression value = integer(around, 2);
    return {render({"put @, skip\n", "put @, newline\n", "put @, skip\n", "write @, newline\n", "write @, newline\n"},
                   {value.text}),
            [=](World& world) {
              const std::int64_t computed = value.value(world);
              world.output += std::to_string(computed) + "\n";
              return Jump::None;
            }};
  }

  Statement statements(const Surroundings& around, int depth) {
    Statement all = statement(around, depth);
    for (int count = dice_.between(0, 3); count > 0; --count) all = sequence(all, statement(around, depth));
    return all;
  }

  static Statement enclosed(const std::vector<Variable>& variables, const Texts& routines, const Statement& body) {
    Texts declarations;
    for (const Variable& variable : variables) {
      const Texts name = same(variable.name + (variable.length > 0 ? format("[-1 .. {}]", variable.length - 2) : ""));
      declarations =
          render({"@integer @\n", "@var @ : integer\n", "@integer @\n", "@var @ : integer\n", "@var @ : Integer\n"},
                 {declarations, name});
    }
    return {render(either("begin\n@@@end\n", "{\n@@@}\n"), {declarations, routines, body.text}), [=](World& world) {
              for (const Variable& variable : variables)
                world.variables[variable.id].emplace_back(std::max(variable.length, 1));
              const Jump jump = body.run(world);
              for (const Variable& variable : variables) world.variables[variable.id].pop_back();
              return jump;
            }};
  }

  Texts routine(Surroundings& around, int depth) {
    Callable& made = callables->emplace_back(Callable{format("r{}", ++ids_), dice_.oneIn(2), {}, {}});
    around.routines.push_back(&made);
    Surroundings inside{around.variables, around.routines, &made};
    Texts list;
    for (int index = dice_.between(0, 3); index > 0; --index) {
      const Variable& parameter = made.parameters.emplace_back(Variable{format("p{}", index), ++ids_, 0});
      inside.variables[parameter.name] = parameter;
      const Texts typed =
          render({"integer @", "@ : integer", "integer @", "@ : integer", "@ : Integer"}, {same(parameter.name)});
      list = render(same(made.parameters.size() > 1 ? "@, @" : "@@"), {list, typed});
    }
    // Each call burns fuel, so that recursion ends.
    const Statement guard = sequence(assign(fuel_, operation(read(fuel_), "-", number(1))),
                                     when(operation(read(fuel_), "<", number(0)), leave(made, number(1))));
    made.body = scope(inside, depth, {}, guard);
    const Texts head = made.isFunction
                           ? Texts{"integer @@ @", "func @@ : integer @", "integer function @@ @",
                                   "function @@ : integer @", "function @@ : Integer @"}
                           : Texts{"proc @@ @", "proc @@ @", "procedure @@ @", "procedure @@ @", "procedure @@ @"};
    return render(head, {same(made.name), bracketed(list, made.parameters.empty()), made.body.text});
  }

  /// A routine's scope, and the program's, has an `opening`.
  Statement scope(Surroundings around, int depth, std::vector<Variable> variables,
                  const std::optional<Statement>& opening) {
    Statement body = opening.value_or(Statement{{}, [](World&) { return Jump::None; }});
    for (const char* name : {"a", "b", "c"}) {
      if (dice_.oneIn(2)) continue;
      const Variable& variable = variables.emplace_back(Variable{name, ++ids_, dice_.oneIn(3) ? 5 : 0});
      for (int index = 0; index < std::max(variable.length, 1) && !dice_.oneIn(150); ++index) {
        body = sequence(body, assign(variable, number(dice_.between(0, 9)),
                                     variable.length > 0 ? std::optional(number(index - 1)) : std::nullopt));
      }
    }
    for (const Variable& variable : variables) around.variables[variable.name] = variable;
    Texts routines;
    for (int count = depth > 0 ? dice_.between(0, 2) : 0; count > 0; --count)
      routines = render(same("@@"), {routines, routine(around, depth - 1)});
    body = sequence(body, statements(around, std::min(depth, 2)));
    if (opening && around.routine != nullptr && around.routine->isFunction)
      body = sequence(body, leave(*around.routine, integer(around, 2)));
    return enclosed(variables, routines, body);
  }

  Dice dice_;
  int ids_ = 0;
  Variable fuel_{"fuel", 0, 0};
};

}  // namespace

RandomProgram randomProgram(unsigned seed) {
  Generator generator(seed);
  const Statement program = generator.program();
  return {program.text, [run = program.run, keepAlive = generator.callables](ArgumentOrder order, WordSize word) {
            World world{order, word, "", {}};
            try {
              run(world);
            } catch (const Stop& stop) {
              return Outcome{world.output, stop.code, ""};
            }
            return Outcome{world.output, "", ""};
          }};
}

}  // namespace c488::testing
