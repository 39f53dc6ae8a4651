#include "driver/testing/compilers/variable_trace.h"

#include <algorithm>

#include "driver/testing/compilers/failure.h"
#include "driver/testing/compilers/probed_program.h"
#include "driver/testing/programs/front_end.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// One probe's record, and what the program itself printed just before it.
struct Step {
  std::string_view printed;
  std::size_t probe;
  std::vector<std::string_view> values;

  bool operator==(const Step&) const = default;
};

struct Trace {
  /// The last may lack some of its values, if the run ended there.
  std::vector<Step> steps;
  /// It goes on with a record that no probe could have printed. Then printing itself is at fault.
  bool isGarbled = false;
};

Trace traceIn(std::string_view output, const ProbedProgram& probed) {
  Trace trace;
  const std::vector<std::string_view> pieces = split(output, std::string(1, probed.mark));
  for (std::size_t at = 1; at < pieces.size() && !trace.isGarbled; at += 2) {
    const std::vector<std::string_view> fields = split(trimmed(pieces[at]), " ");
    const auto probe = static_cast<std::size_t>(parseDecimal(fields.front()).value_or(-1));
    const std::size_t values = fields.size() - 1;
    const bool isCutShort = at + 1 == pieces.size();
    trace.isGarbled = probe >= probed.probes.size() || (isCutShort ? values >= probed.probes[probe].watched.size()
                                                                   : values != probed.probes[probe].watched.size());
    if (!trace.isGarbled) trace.steps.push_back({pieces[at - 1], probe, {fields.begin() + 1, fields.end()}});
  }
  return trace;
}

class TraceComparison {
 public:
  TraceComparison(const ProbedProgram& probed, const SourceText& source, const Trace& right, const Trace& actual)
      : probed_(probed), source_(source), right_(right.steps), actual_(actual.steps), isGarbled_(actual.isGarbled) {}

  /// How many steps the two have in common.
  std::size_t agreed() const {
    return std::mismatch(right_.begin(), right_.end(), actual_.begin(), actual_.end()).first - right_.begin();
  }

  /// `hasLogic` is whether the program has an `and` or an `or`.
  std::string difference(bool hasLogic) const {
    const std::size_t at = agreed();
    if (at == right_.size() || (at == actual_.size() && isGarbled_)) return "";
    const Step& right = right_[at];
    if (at == actual_.size()) return format("the run ends{}, before it reaches {}", after(at), place(right));
    const Step& actual = actual_[at];
    // Compilers may differ in which function of an expression they call first, and some never skip an operand.
    // In `f(1) + f(2)`, one that calls f(2) here still makes our call of f(1) later. That is no wrong argument.
    const bool comesLater = timesFrom(at, actual_, right) >= timesFrom(at, right_, right);
    if (entersFunction(actual) && comesLater) {
      const bool isExtra = timesFrom(at, actual_, actual) > timesFrom(at, right_, actual);
      return isExtra && !hasLogic ? format("it makes a call too many{}: {}", after(at), callOf(actual)) : "";
    }
    if (actual.probe == right.probe) return wrongState(right, actual);
    if ((entersFunction(right) && comesLater) || (entersFunction(actual) && hasLogic)) return "";
    return format("it takes a wrong turn{}: it should reach {}, but reaches {}", after(at), place(right),
                  place(actual));
  }

 private:
  const Probe& probeOf(const Step& step) const { return probed_.probes[step.probe]; }
  int lineOf(const Probe& probe) const {
    return source_.lineOf(probe.entered ? probe.entered->head.begin : probe.statement.begin);
  }

  static std::ptrdiff_t timesFrom(std::size_t at, std::span<const Step> steps, const Step& wanted) {
    return std::ranges::count_if(steps.subspan(at), [&](const Step& each) {
      return each.probe == wanted.probe && each.values == wanted.values;
    });
  }

  bool entersFunction(const Step& step) const {
    const std::optional<RoutineInfo>& routine = probeOf(step).entered;
    return routine && routine->isFunction;
  }

  bool callsFunction(const Probe& probe) const {
    return std::ranges::any_of(probed_.probes, [&](const Probe& other) {
      return other.entered && other.entered->isFunction && hasWord(source_.text(probe.statement), other.entered->name);
    });
  }

  static std::string shown(const Probe::Watched& variable, std::string_view value) {
    if (!variable.isBoolean) return excerpt(value);
    return value == "0" ? "false" : "true";
  }

  /// "`f`, where `n` is 2".
  std::string callOf(const Step& step) const {
    const Probe& probe = probeOf(step);
    const RoutineInfo& routine = probe.entered.value();
    std::vector<std::string> arguments;
    for (std::size_t index = 0; index < step.values.size(); ++index) {
      const Probe::Watched& each = probe.watched[index];
      if (hasWord(source_.text(routine.head), each.name))
        arguments.push_back(format("`{}` is {}", each.name, shown(each, step.values[index])));
    }
    return format("`{}`{}{}", routine.name, arguments.empty() ? "" : ", where ", listOf(arguments, "and"));
  }

  /// "`x := 1` on line 3".
  std::string place(const Step& step) const {
    const Probe& probe = probeOf(step);
    if (probe.entered) return format("the start of `{}` on line {}", probe.entered->name, lineOf(probe));
    return format("{}{} on line {}", probe.isCompound ? "the end of " : "", source_.quote(probe.statement),
                  lineOf(probe));
  }

  std::string after(std::size_t at) const {
    return at == 0 ? "" : format(" after line {}", lineOf(probeOf(right_[at - 1])));
  }

  std::string wrongState(const Step& right, const Step& actual) const {
    const Probe& probe = probeOf(right);
    const std::string start =
        format("line {}{} goes wrong first", lineOf(probe),
               !probe.entered && callsFunction(probe) ? ", or a result that it gets from a function," : "");
    const std::size_t wrong = std::ranges::mismatch(actual.values, right.values).in1 - actual.values.begin();
    if (wrong == right.values.size()) {
      if (probe.entered) return "";
      const std::size_t offset = commonLength(right.printed, actual.printed);
      return format("{}: {} prints {} but should print {}", start, source_.quote(probe.statement),
                    shownFrom(actual.printed, offset), shownFrom(right.printed, offset));
    }
    const Probe::Watched& variable = probe.watched[wrong];
    return format(
        "{}: {}, `{}` {} but should be {}", start,
        probe.entered ? format("on entry to `{}`", probe.entered->name) : "after " + source_.quote(probe.statement),
        variable.name,
        wrong < actual.values.size() ? "reads as " + shown(variable, actual.values[wrong]) : "cannot be read",
        shown(variable, right.values[wrong]));
  }

  const ProbedProgram& probed_;
  const SourceText& source_;
  const std::vector<Step>& right_;
  const std::vector<Step>& actual_;
  bool isGarbled_;
};

/// If it cannot, every variable would look wrong from the start.
bool canPrintVariables(const ProgramPrinter& printer, const JudgeSettings& settings, const ScratchFolder& scratch) {
  const ProgramTree tree = ProgramTree::of(R"((scope (var int control) (set control 37) (print " " control)))");
  const TestProgram control{.text = printer.write(tree), .answers = {{" 37"}}};
  return observe(control, settings, scratch).isRightFor(control);
}

bool hasAndOr(const SourceText& source, const ProgramPrinter& printer, const Dialect& dialect) {
  const auto spellingOf = [&](Form form) {
    return std::string(trimmed(printer.written({form, {nameLeaf(""), nameLeaf("")}})));
  };
  return std::ranges::any_of(tokensOf(source, dialect), [&](const Lexeme& token) {
    return token.alias == spellingOf(Form::And) || token.alias == spellingOf(Form::Or);
  });
}

}  // namespace

std::string firstWrongStep(const TestProgram& program, const ProgramPrinter& printer, const JudgeSettings& settings,
                           const ScratchFolder& scratch) {
  const SourceText source("", program.text);
  const std::optional<ProbedProgram> probed =
      withProbes(program, source, settings.dialect, printer, settings.runSettings());
  if (!probed) return "";
  if (!canPrintVariables(printer, settings, scratch)) return "";
  const Observation seen = observe(probed->program, settings, scratch);
  // The probes may be what has filled its memory.
  if (!seen.compiler.hasCode || seen.wasStopped() || seen.run.answer.fault == nameOf(FaultCode::Stack)) return "";
  const Trace actual = traceIn(seen.run.answer.output, *probed);
  // Its order of arguments is the one that it follows for longer.
  std::string sentence;
  std::optional<std::size_t> longest;
  for (const Answer& answer : probed->program.answers) {
    const Trace right = traceIn(answer.output, *probed);
    const TraceComparison comparison(*probed, source, right, actual);
    if (longest && comparison.agreed() <= *longest) continue;
    longest = comparison.agreed();
    sentence = comparison.difference(hasAndOr(source, printer, settings.dialect));
  }
  return sentence.empty() ? "" : "with prints added, " + sentence;
}

}  // namespace c488
