#include "driver/testing/programs/evaluator.h"

#include <deque>

#include "machine/subscript_check.h"

namespace c488 {
namespace {

/// One name in force. Each leads to those declared before it, so a routine need only remember where it stood.
struct Binding {
  std::string_view name;
  Binding* earlier;
  std::vector<Bounds> bounds = {};
  std::vector<std::optional<Word>> words = {};
  /// For a routine, its declaration and the names that its body sees.
  const ProgramTree* routine = nullptr;
  Binding* home = nullptr;
  bool awaitsBody = false;
};

/// How many loops a statement leaves.
using Leaving = int;
constexpr Leaving goesOn = 0;
constexpr Leaving returns = INT32_MAX;

struct Stop {
  FaultCode code;
};

Word numberOf(const ProgramTree& atom) { return static_cast<Word>(parseDecimal(atom.head).value_or(0)); }

class Evaluator {
 public:
  Evaluator(std::span<const Word> input, const Latitude& latitude) : input_(input), latitude_(latitude) {}

  Evaluation run(const ProgramTree& program) {
    try {
      Binding* names = nullptr;
      perform(program, names);
    } catch (const Stop& stop) {
      evaluation_.fault = stop.code;
    }
    return evaluation_;
  }

 private:
  static Binding* find(std::string_view name, Binding* names) {
    while (names != nullptr && names->name != name) names = names->earlier;
    return names;
  }

  void declareVariable(const ProgramTree& declarator, Binding*& names) {
    names = &bindings_.emplace_back(Binding{declarator.isForm ? declarator[0].head : declarator.head, names});
    std::int64_t words = 1;
    for (std::size_t index = 1; index < declarator.parts.size(); ++index) {
      const ProgramTree& range = declarator[index];
      words *=
          names->bounds
              .emplace_back(range.isForm ? Bounds{numberOf(range[0]), numberOf(range[1])} : Bounds{1, numberOf(range)})
              .count();
    }
    names->words.resize(words);
  }

  void declareRoutine(const ProgramTree& routine, Binding*& names) {
    Binding* binding = find(routine[0].head, names);
    if (binding == nullptr || !binding->awaitsBody)
      binding = names = &bindings_.emplace_back(Binding{routine[0].head, names});
    binding->routine = &routine;
    binding->home = names;
    binding->awaitsBody = routine.head.starts_with("forward");
  }

  std::optional<Word>& place(const ProgramTree& variable, Binding* names) {
    Binding& binding = *find(variable.isForm ? variable[0].head : variable.head, names);
    std::int64_t index = 0;
    for (std::size_t dimension = 0; dimension < binding.bounds.size(); ++dimension) {
      const Word subscript = value(variable[dimension + 1], names);
      const Bounds bounds = binding.bounds[dimension];
      if (subscript < bounds.low || subscript > bounds.high) throw Stop{FaultCode::Bounds};
      index = index * bounds.count() + (subscript - bounds.low);
    }
    return binding.words.at(index);
  }

  Word call(const ProgramTree& call, Binding* names) {
    // Where a call has no brackets, a call of a variable compiles, as that variable.
    const Binding* found = find(call[0].head, names);
    if (found == nullptr || found->routine == nullptr) throw Stop{FaultCode::NotProcedure};
    const Binding& callee = *found;
    const std::size_t count = call.parts.size() - 1;
    std::vector<Word> arguments(count);
    for (std::size_t turn = 0; turn < count; ++turn) {
      const std::size_t index = latitude_.arguments == ArgumentOrder::FirstToLast ? turn : count - 1 - turn;
      arguments[index] = value(call[index + 1], names);
    }
    const bool isFunction = callee.routine->is("function");
    const auto rest = std::span(callee.routine->parts).subspan(isFunction ? 2 : 1);
    Binding* inside = callee.home;
    for (std::size_t index = 0; index < count; ++index)
      inside = &bindings_.emplace_back(Binding{rest[0][index][1].head, inside, {}, {arguments[index]}});
    if (++depth_ > latitude_.deepestCalls) throw Stop{FaultCode::Stack};
    if (perform(rest.subspan(1), inside) != returns && isFunction) throw Stop{FaultCode::NoResult};
    --depth_;
    return result_;
  }

  Word calculate(std::string_view op, std::int64_t left, std::int64_t right) const {
    if (op == "/" && right == 0) throw Stop{FaultCode::ZeroDivide};
    if (op == "+" || op == "-" || op == "*" || op == "/") {
      const std::int64_t result = op == "+"   ? left + right
                                  : op == "-" ? left - right
                                  : op == "*" ? left * right
                                              : left / right;
      if (std::abs(result) > latitude_.greatest) throw Stop{FaultCode::Overflow};
      return static_cast<Word>(result);
    }
    if (op == "!=") return left != right ? 1 : 0;
    return op.find(left < right ? '<' : left > right ? '>' : '=') != std::string_view::npos ? 1 : 0;
  }

  Word value(const ProgramTree& expression, Binding* names) {
    if (++steps_ > latitude_.mostSteps) throw Stop{FaultCode::Steps};
    const std::string& head = expression.head;
    if (head == "true" || head == "false") return head == "true" ? 1 : 0;
    if (!expression.isForm && parseDecimal(head)) return numberOf(expression);
    if (!expression.isForm || head == "at") {
      if (const Binding* named = expression.isForm ? nullptr : find(head, names);
          named != nullptr && named->routine != nullptr)
        return call({"call", {expression}, true}, names);
      const std::optional<Word> word = place(expression, names);
      if (!word) throw Stop{FaultCode::Undefined};
      return *word;
    }
    if (head == "call") return call(expression, names);
    if (head == "yields") perform(std::span(expression.parts).subspan(1), names);
    const Word first = value(expression[0], names);
    if (head == "paren" || head == "yields") return first;
    if (head == "neg") return -first;
    if (head == "not") return 1 - first;
    if (head == "choose") return value(expression[first != 0 ? 1 : 2], names);
    if (head != "and" && head != "or") return calculate(head, first, value(expression[1], names));
    const bool isSettled = (first != 0) == (head == "or");
    if (isSettled && latitude_.skipsRightOperand) return first;
    const Word second = value(expression[1], names);
    return isSettled ? first : second;
  }

  void assign(const ProgramTree& statement, Binding* names) {
    const Word early = latitude_.valueBeforeTarget ? value(statement[1], names) : 0;
    std::optional<Word>& target = place(statement[0], names);
    target = latitude_.valueBeforeTarget ? early : value(statement[1], names);
  }

  void print(const ProgramTree& output, Binding* names) {
    const std::string text = output.head == "line"          ? "\n"
                             : output.head.starts_with('"') ? output.head.substr(1, output.head.size() - 2)
                                                            : std::to_string(value(output, names));
    evaluation_.output += text;
  }

  void read(const ProgramTree& variable, Binding* names) {
    std::optional<Word>& target = place(variable, names);
    if (evaluation_.inputsRead == input_.size()) throw Stop{FaultCode::Input};
    target = input_[evaluation_.inputsRead++];
  }

  Leaving loop(const ProgramTree& statement, Binding* names) {
    const auto body = std::span(statement.parts).subspan(statement.is("loop") ? 0 : 1);
    while (!statement.is("while") || value(statement[0], names) != 0) {
      if (const Leaving leaving = perform(body, names); leaving != goesOn)
        return leaving == returns ? returns : leaving - 1;
      if (statement.is("repeat") && value(statement[0], names) != 0) break;
    }
    return goesOn;
  }

  Leaving perform(std::span<const ProgramTree> items, Binding*& names) {
    for (const ProgramTree& item : items) {
      if (const Leaving leaving = perform(item, names); leaving != goesOn) return leaving;
    }
    return goesOn;
  }

  Leaving perform(const ProgramTree& item, Binding*& names) {
    if (++steps_ > latitude_.mostSteps) throw Stop{FaultCode::Steps};
    const std::string& head = item.head;
    if (Binding* inside = names; head == "scope" || head == "do" || head == "arm") return perform(item.parts, inside);
    if (head == "while" || head == "loop" || head == "repeat") return loop(item, names);
    if (head.starts_with("if"))
      return value(item[0], names) != 0 ? perform(item[1], names) : head == "if" ? goesOn : perform(item[2], names);
    if (head.starts_with("exit"))
      return head.ends_with("when") && value(item.parts.back(), names) == 0 ? goesOn
             : head.starts_with("exit-n")                                   ? numberOf(item[0])
                                                                            : 1;
    if (head == "result") result_ = value(item[0], names);
    if (head == "result" || head == "return") return returns;
    if (head.ends_with("function") || head.ends_with("procedure")) declareRoutine(item, names);
    if (head == "set") assign(item, names);
    if (head == "call") call(item, names);
    for (std::size_t index = 0; index < item.parts.size(); ++index) {
      if (head == "var" && index > 0) declareVariable(item[index], names);
      if (head == "print") print(item[index], names);
      if (head == "read") read(item[index], names);
    }
    return goesOn;
  }

  std::span<const Word> input_;
  const Latitude& latitude_;
  std::deque<Binding> bindings_;
  Evaluation evaluation_;
  Word result_ = 0;
  std::int64_t steps_ = 0;
  int depth_ = 0;
};

}  // namespace

Evaluation evaluate(const ProgramTree& program, std::span<const Word> input, const Latitude& latitude) {
  return Evaluator(input, latitude).run(program);
}

}  // namespace c488
