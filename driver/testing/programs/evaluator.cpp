#include "driver/testing/programs/evaluator.h"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <stdexcept>
#include <vector>

#include "machine/subscript_check.h"

namespace c488 {
namespace {

/// A word is empty until it is set.
using Words = std::span<std::optional<Word>>;

/// One name in force. Each leads to those declared before it, so a pointer to one is a whole environment.
struct Binding {
  std::string_view name;
  Binding* earlier;
  /// For a variable or a constant. A reference shares the words of its argument.
  std::vector<Bounds> bounds = {};
  Words words = {};
  /// For a routine, its declaration and the names that its body sees.
  const ProgramTree* routine = nullptr;
  Binding* closure = nullptr;
  bool awaitsBody = false;
};

/// How a statement ends: normally, by leaving some loops, or by returning.
struct Completion {
  int loopsToLeave = 0;
  bool returns = false;

  bool isNormal() const { return loopsToLeave == 0 && !returns; }
};

/// Thrown to end the run.
struct EvaluationFault {
  FaultCode code;
};

class Evaluator {
 public:
  Evaluator(std::span<const Word> input, const EvaluatorSettings& settings) : input_(input), settings_(settings) {}

  Evaluation run(const ProgramTree& program) {
    try {
      Binding* names = nullptr;
      execute(program, names);
    } catch (const EvaluationFault& fault) {
      evaluation_.fault = fault.code;
    }
    return evaluation_;
  }

 private:
  void countStep() {
    if (++steps_ > settings_.mostSteps) throw EvaluationFault{FaultCode::Steps};
  }

  // Names.

  static Binding* find(std::string_view name, Binding* names) {
    while (names != nullptr && names->name != name) names = names->earlier;
    return names;
  }

  static const Binding* findRoutine(std::string_view name, Binding* names) {
    const Binding* found = find(name, names);
    return found != nullptr && found->routine != nullptr ? found : nullptr;
  }

  Binding* bind(std::string_view name, Binding* earlier) { return &bindings_.emplace_back(Binding{name, earlier}); }

  Words newWords(std::size_t count, std::optional<Word> content = {}) { return store_.emplace_back(count, content); }

  void declareValue(std::string_view name, const ProgramTree& expression, Binding*& names) {
    // The name is in force in its own expression, but has no value there.
    names = bind(name, names);
    names->words = newWords(1);
    const Word content = value(expression, names);
    names->words.front() = content;
  }

  void declareVariable(const ProgramTree& declarator, Binding*& names) {
    names = bind(declarator.name(), names);
    std::int64_t words = 1;
    for (std::size_t index = 1; index < declarator.parts.size(); ++index) {
      const ProgramTree& range = declarator[index];
      const Bounds bounds =
          range.is(Form::Range) ? Bounds{range[0].number, range[1].number} : Bounds{1, value(range, names)};
      names->bounds.push_back(bounds);
      words *= bounds.count();
    }
    names->words = newWords(words);
  }

  void declareRoutine(const ProgramTree& routine, Binding*& names) {
    Binding* binding = find(routine.name(), names);
    if (binding == nullptr || !binding->awaitsBody) binding = names = bind(routine.name(), names);
    binding->routine = &routine;
    binding->closure = names;
    binding->awaitsBody = routine.isForward();
  }

  // Expressions.

  std::optional<Word>& place(const ProgramTree& variable, Binding* names) {
    Binding& binding = *find(variable.name(), names);
    std::int64_t index = 0;
    for (std::size_t dimension = 0; dimension < binding.bounds.size(); ++dimension) {
      const Word subscript = value(variable.rest()[dimension], names);
      const Bounds bounds = binding.bounds[dimension];
      if (subscript < bounds.low || subscript > bounds.high) throw EvaluationFault{FaultCode::Bounds};
      index = index * bounds.count() + (subscript - bounds.low);
    }
    return binding.words[index];
  }

  Word load(const ProgramTree& variable, Binding* names) {
    const std::optional<Word> word = place(variable, names);
    if (!word) throw EvaluationFault{FaultCode::Undefined};
    return *word;
  }

  /// What a parameter stands for. It has no name yet.
  Binding passed(const ProgramTree& argument, const ProgramTree& parameter, Binding* names) {
    if (!parameter.is(Form::Reference)) return {.words = newWords(1, value(argument, names))};
    if (argument.is(Form::Parentheses)) return passed(argument[0], parameter, names);
    return argument.is(Form::Element) ? Binding{.words = Words(&place(argument, names), 1)}
                                      : *find(argument.name(), names);
  }

  Word call(std::string_view name, std::span<const ProgramTree> arguments, Binding* names) {
    // Where a call has no brackets, a call of a variable compiles, as that variable.
    const Binding* callee = findRoutine(name, names);
    if (callee == nullptr) throw EvaluationFault{FaultCode::NotProcedure};
    const std::size_t count = arguments.size();
    const ProgramTree& routine = *callee->routine;
    std::vector<Binding> values(count);
    for (std::size_t turn = 0; turn < count; ++turn) {
      const std::size_t index = settings_.arguments == ArgumentOrder::FirstToLast ? turn : count - 1 - turn;
      values[index] = passed(arguments[index], routine.parameters()[index], names);
    }
    Binding* inside = callee->closure;
    for (std::size_t index = 0; index < count; ++index) {
      inside = bind(routine.parameters()[index][1].name(), inside);
      inside->bounds = values[index].bounds;
      inside->words = values[index].words;
    }
    if (++depth_ > settings_.deepestCalls) throw EvaluationFault{FaultCode::Stack};
    if (!execute(routine.rest(), inside).returns && routine.is(Form::Function))
      throw EvaluationFault{FaultCode::NoResult};
    --depth_;
    return result_;
  }

  Word checked(std::int64_t result) const {
    if (std::abs(result) > settings_.greatest) throw EvaluationFault{FaultCode::Overflow};
    return static_cast<Word>(result);
  }

  Word binary(const ProgramTree& expression, Binding* names) {
    const std::int64_t left = value(expression[0], names);
    const std::int64_t right = value(expression[1], names);
    switch (expression.form) {
      case Form::Add: return checked(left + right);
      case Form::Subtract: return checked(left - right);
      case Form::Multiply: return checked(left * right);
      case Form::Divide: return right != 0 ? checked(left / right) : throw EvaluationFault{FaultCode::ZeroDivide};
      // Languages differ on the remainder of a negative number.
      case Form::Mod:
        return left >= 0 && right > 0 ? checked(left % right) : throw EvaluationFault{FaultCode::Undefined};
      case Form::Equal: return left == right ? 1 : 0;
      case Form::NotEqual: return left != right ? 1 : 0;
      case Form::Less: return left < right ? 1 : 0;
      case Form::AtMost: return left <= right ? 1 : 0;
      case Form::Greater: return left > right ? 1 : 0;
      case Form::AtLeast: return left >= right ? 1 : 0;
      default: throw std::logic_error("the evaluator has no rule for " + expression.spelling());
    }
  }

  Word andOr(const ProgramTree& expression, Binding* names) {
    const Word left = value(expression[0], names);
    const bool isSettled = (left != 0) == expression.is(Form::Or);
    if (isSettled && settings_.shortCircuits) return left;
    const Word right = value(expression[1], names);
    return isSettled ? left : right;
  }

  bool holds(const ProgramTree& condition, Binding* names) { return value(condition, names) != 0; }

  Word value(const ProgramTree& expression, Binding* names) {
    countStep();
    switch (expression.form) {
      case Form::Number: return expression.number;
      case Form::True: return 1;
      case Form::False: return 0;
      case Form::Name:
        // Where a call has no brackets, a function's name is a call.
        if (findRoutine(expression.name(), names) != nullptr) return call(expression.name(), {}, names);
        return load(expression, names);
      case Form::Element: return load(expression, names);
      case Form::Call: return call(expression.name(), expression.rest(), names);
      case Form::Parentheses: return value(expression[0], names);
      case Form::Conditional: return value(expression[holds(expression[0], names) ? 1 : 2], names);
      case Form::Yields: execute(expression.rest(), names); return value(expression[0], names);
      case Form::Negate: return -value(expression[0], names);
      case Form::Not: return 1 - value(expression[0], names);
      case Form::And:
      case Form::Or: return andOr(expression, names);
      default: return binary(expression, names);
    }
  }

  // Statements.

  void assign(const ProgramTree& statement, Binding* names) {
    const Word early = settings_.valueBeforeTarget ? value(statement[1], names) : 0;
    std::optional<Word>& target = place(statement[0], names);
    target = settings_.valueBeforeTarget ? early : value(statement[1], names);
  }

  void print(const ProgramTree& output, Binding* names) {
    switch (output.form) {
      case Form::Newline: evaluation_.output += '\n'; break;
      case Form::Text: evaluation_.output += output.characters; break;
      default: evaluation_.output += std::to_string(value(output, names));
    }
  }

  void read(const ProgramTree& variable, Binding* names) {
    std::optional<Word>& target = place(variable, names);
    if (evaluation_.inputsRead == input_.size()) throw EvaluationFault{FaultCode::Input};
    target = input_[evaluation_.inputsRead++];
  }

  Completion loop(const ProgramTree& statement, Binding* names) {
    const auto body = std::span(statement.parts).subspan(statement.is(Form::Loop) ? 0 : 1);
    const bool testsLast = statement.is(Form::Repeat) || statement.is(Form::RepeatList);
    while (!statement.is(Form::While) || holds(statement[0], names)) {
      const Completion completion = execute(body, names);
      if (completion.returns) return completion;
      if (completion.loopsToLeave > 0) return {.loopsToLeave = completion.loopsToLeave - 1};
      if (testsLast && holds(statement[0], names)) break;
    }
    return {};
  }

  Completion forLoop(const ProgramTree& statement, Binding* names) {
    const Word first = value(statement[1], names);
    const Word last = value(statement[2], names);
    std::optional<Word>& counter = place(statement[0], names);
    Completion completion;
    for (Word round = first; round <= last && completion.isNormal(); ++round) {
      counter = round;
      completion = execute(statement[3], names);
      // Languages differ on what follows if the body changes the counter, and on what it holds afterwards.
      if (counter != round) throw EvaluationFault{FaultCode::Undefined};
    }
    counter.reset();
    return {std::max(completion.loopsToLeave - 1, 0), completion.returns};
  }

  Completion caseOf(const ProgramTree& statement, Binding* names) {
    const Word subject = value(statement[0], names);
    const auto fits = [&](const ProgramTree& label) {
      return label.is(Form::Range) ? label[0].number <= subject && subject <= label[1].number : label.number == subject;
    };
    for (const ProgramTree& arm : statement.rest()) {
      if (std::any_of(arm[0].parts.begin(), arm[0].parts.end(), fits)) return execute(arm.rest(), names);
    }
    return statement.is(Form::CaseElse) ? execute(statement[1], names) : Completion{};
  }

  Completion execute(std::span<const ProgramTree> items, Binding*& names) {
    for (const ProgramTree& item : items) {
      if (const Completion completion = execute(item, names); !completion.isNormal()) return completion;
    }
    return {};
  }

  /// A declaration adds to `names`.
  Completion execute(const ProgramTree& item, Binding*& names) {
    countStep();
    switch (item.form) {
      case Form::Var:
        for (const ProgramTree& declarator : item.rest()) declareVariable(declarator, names);
        return {};
      case Form::Const: declareValue(item.name(), item[1], names); return {};
      case Form::Let: declareValue(item[1].name(), item[2], names); return {};
      case Form::Function:
      case Form::EmptyProcedure:
      case Form::Procedure:
      case Form::ForwardFunction:
      case Form::ForwardProcedure: declareRoutine(item, names); return {};
      case Form::Scope:
      case Form::EmptyScope:
      case Form::Do:
      case Form::Arm: {
        Binding* inside = names;
        return execute(item.parts, inside);
      }
      case Form::Set: assign(item, names); return {};
      case Form::Print:
        for (const ProgramTree& output : item.parts) print(output, names);
        return {};
      case Form::Read:
        for (const ProgramTree& variable : item.parts) read(variable, names);
        return {};
      case Form::Call: call(item.name(), item.rest(), names); return {};
      case Form::Result: result_ = value(item[0], names); return {.returns = true};
      case Form::Return: return {.returns = true};
      case Form::If: return holds(item[0], names) ? execute(item[1], names) : Completion{};
      case Form::IfElse: return execute(item[holds(item[0], names) ? 1 : 2], names);
      case Form::While:
      case Form::Loop:
      case Form::Repeat:
      case Form::RepeatList: return loop(item, names);
      case Form::For: return forLoop(item, names);
      case Form::Case:
      case Form::CaseElse: return caseOf(item, names);
      // What a false assertion does is the variant's own affair.
      case Form::Assert: return holds(item[0], names) ? Completion{} : throw EvaluationFault{FaultCode::Undefined};
      case Form::Exit: return {.loopsToLeave = 1};
      case Form::ExitWhen: return {.loopsToLeave = holds(item[0], names) ? 1 : 0};
      case Form::ExitN: return {.loopsToLeave = item[0].number};
      case Form::ExitNWhen: return {.loopsToLeave = holds(item[1], names) ? item[0].number : 0};
      default: throw std::logic_error("the evaluator has no rule for " + item.spelling());
    }
  }

  std::span<const Word> input_;
  const EvaluatorSettings& settings_;
  std::deque<Binding> bindings_;
  std::deque<std::vector<std::optional<Word>>> store_;
  Evaluation evaluation_;
  /// Of the function that returned last.
  Word result_ = 0;
  std::int64_t steps_ = 0;
  int depth_ = 0;
};

}  // namespace

Evaluation evaluate(const ProgramTree& program, std::span<const Word> input, const EvaluatorSettings& settings) {
  return Evaluator(input, settings).run(program);
}

}  // namespace c488
