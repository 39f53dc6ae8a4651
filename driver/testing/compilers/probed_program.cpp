#include "driver/testing/compilers/probed_program.h"

#include <algorithm>
#include <set>
#include <utility>

#include "driver/inspect/compare/each_convention.h"
#include "driver/testing/compilers/answers.h"
#include "driver/testing/programs/fairness.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

constexpr std::int64_t mostElementsWatched = 6;
constexpr std::size_t mostStatements = 300;
constexpr StepCount mostSteps = 500'000;
/// Half as much again as a fair program, since the probes are plain code that no compiler makes long.
constexpr Address mostCodeWords = mostFairCodeWords * 3 / 2;

bool holds(Span outer, Span inner) { return outer != inner && outer.begin <= inner.begin && inner.end <= outer.end; }

// Where the probes go.

void watch(const VariableInfo& variable, Probe& probe) {
  const Dimensions& dimensions = variable.dimensions;
  if (dimensions.words() > mostElementsWatched) return;
  for (Word word = 0; word < dimensions.words(); ++word) {
    ProgramTree place = nameLeaf(variable.name);
    if (dimensions.count > 0) place = {Form::Element, {place}};
    const Word inRow = dimensions.count == 2 ? static_cast<Word>(dimensions.bounds[1].count()) : 1;
    if (dimensions.count > 0) place.parts.push_back(numberLeaf(dimensions.bounds[0].low + word / inRow));
    if (dimensions.count > 1) place.parts.push_back(numberLeaf(dimensions.bounds[1].low + word % inRow));
    probe.watched.push_back({variable.nameOfWord(word), place, variable.type == Type::Boolean});
  }
}

/// Innermost first. A name that some routine or constant has too is left alone, since that may hide the variable.
void watchVisible(const StatementInfo& statement, const ProgramMap& map, Probe& probe) {
  std::set<std::string_view> taken;
  for (const RoutineInfo& routine : map.routines) taken.insert(routine.name);
  for (const ConstantInfo& constant : map.constants) taken.insert(constant.name);
  for (ScopeId scope = statement.scope; scope != ScopeId::None; scope = map.scopes[scope].parent) {
    for (const VariableInfo& variable : std::span(map.variables.begin(), statement.variables)) {
      if (variable.scope == scope && isInWord(variable.name.front()) && taken.insert(variable.name).second)
        watch(variable, probe);
    }
  }
}

std::vector<Probe> planProbes(const ProgramMap& map, const SourceText& source, const ProgramPrinter& printer) {
  const auto firstWord = [](std::string_view text) { return std::string(takeWord(text)); };
  const std::array returns{firstWord(printer.written({Form::Return})),
                           firstWord(printer.written({Form::Result, {numberLeaf(0)}}))};
  std::vector<Probe> probes;
  for (const StatementInfo& statement : map.statements) {
    const auto any = [&](const auto& test) {
      return std::ranges::any_of(map.statements, [&](const StatementInfo& other) { return test(other); });
    };
    Probe probe{statement.span};
    probe.isGoverned = any([&](const StatementInfo& other) {
      return other.scope == statement.scope && holds(other.span, statement.span);
    });
    watchVisible(statement, map, probe);
    const RoutineId routine = map.scopes[statement.scope].routine;
    const bool isFirst = !any([&](const StatementInfo& other) {
      return other.scope == statement.scope && other.span.begin < statement.span.begin;
    });
    if (routine != RoutineId::Main && map.routines[routine].scope == statement.scope && isFirst)
      probes.emplace_back(probe).entered = map.routines[routine];
    // Some checkers want a return to come last. And brackets around a compound body would nest the scopes twice as
    // deep.
    const bool isReturn = std::ranges::count(returns, firstWord(source.text(statement.span))) > 0;
    probe.isCompound = any([&](const StatementInfo& other) { return holds(statement.span, other.span); });
    if (!isReturn && !(probe.isGoverned && probe.isCompound)) probes.push_back(probe);
  }
  return probes;
}

// Writing them in.

class ProbeWriter {
 public:
  ProbeWriter(const SourceText& source, const ProgramPrinter& printer, char mark)
      : source_(source), printer_(printer), mark_(1, mark) {}

  std::string write(const std::vector<Probe>& probes) {
    struct Insertion {
      SourceOffset at;
      std::size_t probe;
      bool isBefore;
    };
    std::vector<Insertion> insertions;
    for (std::size_t index = 0; index < probes.size(); ++index) {
      const Probe& probe = probes[index];
      if (probe.entered || probe.isGoverned) insertions.push_back({probe.statement.begin, index, true});
      if (!probe.entered) insertions.push_back({probe.statement.end, index, false});
    }
    std::ranges::stable_sort(insertions, {}, [](const Insertion& each) { return std::pair(each.at, each.isBefore); });

    // A block of two statements, cut where they stand: `{ `, and ` }`.
    const std::string block = printer_.written({Form::Do, {nameLeaf("\1"), nameLeaf("\2")}});
    text_.clear();
    reads_.clear();
    SourceOffset copied = 0;
    for (const auto& [at, index, isBefore] : insertions) {
      text_ += source_.text({std::exchange(copied, at), at});
      const Probe& probe = probes[index];
      if (isBefore && !probe.entered) {
        text_ += block.substr(0, block.find('\1'));
        continue;
      }
      writeProbe(probe, index);
      if (!isBefore && probe.isGoverned) text_ += block.substr(block.find('\2') + 1);
    }
    return text_.append(source_.text().substr(copied));
  }

  /// Stops watching what the latest text reads at this offset. False if that is the program's own read.
  bool unwatch(SourceOffset offset, std::vector<Probe>& probes) const {
    for (const Read& read : reads_) {
      if (!holds(read.span, Span::at(offset))) continue;
      probes[read.probe].watched.erase(probes[read.probe].watched.begin() + read.watched);
      return true;
    }
    return false;
  }

 private:
  struct Read {
    Span span;
    std::size_t probe;
    std::ptrdiff_t watched;
  };

  void add(const ProgramTree& statement) { text_ += " " + printer_.written(statement) + " "; }

  void writeProbe(const Probe& probe, std::size_t index) {
    const auto print = [](const ProgramTree& value) { return ProgramTree{Form::Print, {textLeaf(" "), value}}; };
    add({Form::Print, {textLeaf(mark_), numberLeaf(static_cast<Word>(index))}});
    for (const Probe::Watched& each : probe.watched) {
      const auto begin = static_cast<SourceOffset>(text_.size());
      if (each.isBoolean)
        add({Form::IfElse, {each.place, {Form::Do, {print(numberLeaf(1))}}, {Form::Do, {print(numberLeaf(0))}}}});
      else
        add(print(each.place));
      reads_.push_back({{begin, static_cast<SourceOffset>(text_.size())}, index, &each - probe.watched.data()});
    }
    add({Form::Print, {textLeaf(mark_)}});
  }

  const SourceText& source_;
  const ProgramPrinter& printer_;
  std::string mark_;
  std::string text_;
  std::vector<Read> reads_;
};

/// For a program that is too long to watch everything everywhere.
void watchOnlyWhatIsMentioned(std::vector<Probe>& probes, const SourceText& source) {
  for (Probe& probe : probes) {
    const std::string_view text = source.text(probe.entered ? probe.entered->head : probe.statement);
    std::erase_if(probe.watched, [&](const Probe::Watched& each) { return !hasWord(text, each.place.name()); });
  }
}

/// Nothing is known to be set there, and a student's code may yet get there. False if there was nothing to drop.
bool unwatchWhereNeverRun(ProbedProgram& probed) {
  std::vector<bool> hasRun(probed.probes.size());
  const std::vector<std::string_view> pieces =
      split(probed.program.answers.front().output, std::string(1, probed.mark));
  for (std::size_t at = 1; at < pieces.size(); at += 2)
    hasRun.at(parseDecimal(split(pieces[at], " ").front()).value()) = true;
  bool hasDropped = false;
  for (std::size_t index = 0; index < hasRun.size(); ++index) {
    if (!hasRun[index]) hasDropped |= !std::exchange(probed.probes[index].watched, {}).empty();
  }
  return hasDropped;
}

/// Runs it under our own compiler, and drops each read of an unset variable, until none is left. Gives the size of its
/// code, or nothing if it cannot be had.
std::optional<Address> settle(ProbedProgram& probed, ProbeWriter& writer, const Dialect& dialect,
                              RunSettings settings) {
  constexpr int mostRounds = 1000;
  settings.maxSteps = mostSteps;
  for (int round = 0; round < mostRounds; ++round) {
    const SourceText source("", writer.write(probed.probes));
    probed.program.text = source.text();
    probed.program.answers.clear();
    const std::vector<CompileResult> orders = compileInBothOrders(source, dialect.name, {.checksBounds = false});
    for (const CompileResult& compiled : orders) {
      if (!compiled.program) return std::nullopt;
      Input input = Input::ofText(probed.program.input);
      const KeptRun run = runAndKeep(*compiled.program, source, {settings}, input);
      if (run.isCutShort || isStillRunning(run.faultCode()) || run.faultCode() == nameOf(FaultCode::Stack))
        return std::nullopt;
      const bool isUnset = run.faultCode() == nameOf(FaultCode::Undefined) && run.fault()->span;
      if (isUnset && writer.unwatch(run.fault()->span.value().begin, probed.probes)) break;
      probed.program.answers.push_back(answerOf(run));
    }
    if (probed.program.answers.size() == orders.size() && !unwatchWhereNeverRun(probed))
      return std::get<MachineProgram>(orders.front().program.value()).image.msp;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ProbedProgram> withProbes(const TestProgram& program, const SourceText& source, const Dialect& dialect,
                                        const ProgramPrinter& printer, const RunSettings& settings) {
  constexpr std::string_view marks = "~@#^`";
  const std::size_t unused = marks.find_first_not_of(program.text);
  const CompileResult compiled = compileWithoutAdvice(dialect, source, {.detail = MapDetail::Listing});
  if (!compiled.program || unused == std::string_view::npos || !printer.has(Form::Print) || !printer.has(Form::Do))
    return std::nullopt;
  const ProgramMap& map = std::get<MachineProgram>(*compiled.program).map;
  if (map.statements.size() > mostStatements) return std::nullopt;

  ProbedProgram probed{
      {.stage = Stage::Named, .input = program.input}, planProbes(map, source, printer), marks[unused]};
  ProbeWriter writer(source, printer, probed.mark);
  if (settle(probed, writer, dialect, settings).value_or(mostCodeWords + 1) <= mostCodeWords) return probed;
  watchOnlyWhatIsMentioned(probed.probes, source);
  if (settle(probed, writer, dialect, settings).value_or(mostCodeWords + 1) <= mostCodeWords) return probed;
  return std::nullopt;
}

}  // namespace c488
