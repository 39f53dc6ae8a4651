#include "driver/testing/conventions/convention_test.h"

#include "driver/inspect/compare/convention_costs.h"
#include "driver/inspect/frames/stack_picture.h"
#include "driver/run/usage_error.h"
#include "driver/testing/conventions/call_programs.h"
#include "driver/testing/programs/shrinker.h"

namespace c488 {
namespace {

Dialect dialectForTests(std::string_view name) {
  const std::vector<Dialect> dialects = builtDialects();
  const auto found = std::find_if(dialects.rbegin(), dialects.rend(), [&](const Dialect& each) {
    return !each.phrases.empty() && (name == detectDialect || name == each.name);
  });
  if (found != dialects.rend()) return *found;
  throw UsageError(format("--test-convention needs a 488 dialect with a phrases.txt{}",
                          name == detectDialect ? "" : format(", unlike {}", name)));
}

/// Joins lines from the end, first those that only close something.
std::string withinLines(std::string text, int mostLines) {
  for (const bool joinsAny : {false, true}) {
    for (std::size_t end = text.size() - 1; std::ranges::count(text, '\n') > mostLines;) {
      const std::size_t lineBreak = end == 0 ? std::string::npos : text.rfind('\n', end - 1);
      if (lineBreak == std::string::npos) break;
      const std::string_view line = trimmed(std::string_view(text).substr(lineBreak + 1, end - lineBreak - 1));
      if (joinsAny || line.find(' ') == std::string_view::npos)
        text.replace(lineBreak, line.data() - text.data() - lineBreak, " ");
      end = lineBreak;
    }
  }
  return text;
}

std::string numbered(const SourceText& source) {
  std::string text;
  for (int number = 1; number <= source.lineCount(); ++number)
    text += format("{:10} | {}\n", number, source.line(number));
  return text;
}

/// A runaway template can fill the whole stack, and the message must not scroll away.
std::string withoutMiddle(const std::string& picture) {
  constexpr std::size_t linesAtEachEnd = 30;
  const std::vector<std::string_view> lines = split(picture, "\n");
  std::string kept;
  for (std::size_t index = 0; index + 1 < lines.size(); ++index) {
    const bool isInMiddle = index >= linesAtEachEnd && index + linesAtEachEnd < lines.size();
    if (!isInMiddle) kept += format("{}\n", lines[index]);
    if (isInMiddle && index == linesAtEachEnd)
      kept += format("{:10}... {} more lines ...\n", "", lines.size() - 2 * linesAtEachEnd);
  }
  return kept;
}

/// A run of a design, for drawing.
class PicturedRun {
 public:
  explicit PicturedRun(const DesignExample& example)
      : input_(Input::ofText(example.test.input)),
        machine(example.program()->image, input_, printed_),
        shadow(*example.program(), machine),
        inspector(*example.program(), &shadow),
        picture(inspector, machine, *example.source, drawn_) {}

  void runTo(StepCount step) {
    while (machine.running() && machine.registers.steps < step) shadow.follow([&] { machine.step(); });
  }
  std::string takeDrawing() {
    drawn_.flush();
    return std::exchange(drawing_, {});
  }

 private:
  Input input_;
  Output printed_ = Output::discarding();
  std::string drawing_;
  Output drawn_ = Output::into(drawing_);

 public:
  Machine machine;
  ShadowStack shadow;
  const Inspector inspector;
  const StackPicture picture;
};

}  // namespace

ConventionTester::ConventionTester(std::string_view dialect, const CompileOptions& options)
    : factory_(dialectForTests(dialect)), options_(options), programs_(callPrograms(factory_)) {}

std::optional<TemplateTrouble> ConventionTester::findTestedTrouble(const Convention& design) const {
  for (Word size = 0; size <= TestedSizes::parameters; ++size) {
    const RoutineSizes sizes{std::min(size + 1, TestedSizes::level), size, 2 * TestedSizes::localWords};
    if (auto trouble = findTrouble(design, sizes, options_.machine.shape().word)) return trouble;
  }
  return std::nullopt;
}

DesignExample ConventionTester::compiled(TestProgram test, const Convention& design, MapDetail detail) const {
  CompileOptions options = options_;
  options.convention = &design;
  options.detail = detail;
  auto source = std::make_unique<SourceText>("example.488", test.text);
  CompileResult result = compileWithoutAdvice(factory_.dialect(), *source, options);
  // Long templates, such as one that saves all 256 display entries, are no fault, but they need a larger machine.
  if (constexpr Address ampleMemory = 1 << 20; !result.program && !findTestedTrouble(design)) {
    options.machine = {.word = WordSize::Bits32, .memory = ampleMemory};
    result = compileWithoutAdvice(factory_.dialect(), *source, options);
  }
  return {std::move(test), std::move(source), std::move(result)};
}

WatchResult ConventionTester::watch(const DesignExample& example, const Convention& design,
                                    const RecordLayouts& layouts) const {
  if (example.program() != nullptr) return watchRules(*example.program(), *example.source, example.test, layouts);
  const std::optional<TemplateTrouble> trouble = findTestedTrouble(design);
  const DesignLine line = trouble ? trouble->line : design.section(Section::Call).heading;
  return {
      Breach{nameOf(ErrorCode::Limit), line,
             "a small program cannot be compiled under this design: " + example.compiled.diagnostics.back().message}};
}

ConventionTester::Round ConventionTester::watchAll(const Convention& design, const RecordLayouts& layouts) const {
  Round round;
  for (; round.programsPassed < programs_.size(); ++round.programsPassed) {
    WatchResult result = watch(compiled(programs_[round.programsPassed], design), design, layouts);
    round.total.breach = std::move(result.breach);
    if (round.total.breach) break;
    round.total.calls += result.calls;
    round.total.presetsLocals |= result.presetsLocals;
  }
  return round;
}

std::optional<Breach> ConventionTester::firstBreach(const Convention& design) const {
  return watchAll(design, RecordLayouts(&design)).total.breach;
}

DesignVerdict ConventionTester::test(const Convention& design) const {
  const RecordLayouts layouts(&design);
  const Round round = watchAll(design, layouts);
  if (!round.total.breach) return sound(round.total, design);
  return faulty(shortestLike(*round.total.breach, round.programsPassed, design, layouts), design, layouts);
}

// The first program to fail settles the blame. A shorter one is taken only if it breaks that rule on that line.
TestProgram ConventionTester::shortestLike(const Breach& breach, std::size_t first, const Convention& design,
                                           const RecordLayouts& layouts) const {
  const auto failsAlike = [&](const TestProgram& program) {
    const std::optional<Breach> other = watch(compiled(program, design), design, layouts).breach;
    return other && other->code == breach.code && other->line == breach.line;
  };
  const TestProgram* shortest = &programs_[first];
  for (const TestProgram& program : std::span(programs_).subspan(first + 1)) {
    if (program.text.size() < shortest->text.size() && failsAlike(program)) shortest = &program;
  }
  TestProgram best = *shortest;
  shrink(best.tree.value(), [&](const ProgramTree& tree) {
    const std::optional<TestProgram> candidate = factory_.fair(tree, {});
    if (!candidate || !failsAlike(*candidate)) return Trial::Passes;
    best = *candidate;
    return Trial::Fails;
  });
  // An empty record starts where the next one does, so in the picture display[0] would seem to point at that.
  ProgramTree withVariable = best.tree.value();
  if (std::ranges::count(withVariable.parts, Form::Var, &ProgramTree::form) == 0) {
    withVariable.parts.insert(withVariable.parts.begin(), ProgramTree::of("(var int g)"));
    const std::optional<TestProgram> clearer = factory_.fair(withVariable, {});
    if (clearer && failsAlike(*clearer)) best = *clearer;
  }
  TestProgram compact = best;
  compact.text = withinLines(best.text, mostLinesShown);
  return failsAlike(compact) ? compact : best;
}

DesignVerdict ConventionTester::faulty(TestProgram test, const Convention& design, const RecordLayouts& layouts) const {
  DesignVerdict verdict{.example = compiled(std::move(test), design, MapDetail::Listing)};
  const DesignExample& example = verdict.example;
  const Breach breach = watch(example, design, layouts).breach.value();
  verdict.step = breach.step;
  verdict.line = breach.line;
  verdict.error = {Severity::Error, breach.code, design.at(breach.line).code, breach.message, breach.notes};
  std::vector<Note>& notes = verdict.error->notes;
  notes.push_back(
      {format("this {} program shows it:", factory_.dialect().name), std::nullopt, numbered(*example.source)});
  if (example.program() == nullptr) return verdict;

  PicturedRun run(example);
  run.runTo(breach.step);
  run.picture.drawStack();
  verdict.pc = run.machine.registers.pc;
  const LineMark* mark = example.program()->map.lineAt(run.machine.registers.pc);
  notes.push_back(
      {format("the stack at that moment{}, with its top first:",
              mark != nullptr ? format(", on the program's line {}", example.source->lineOf(mark->offset)) : ""),
       std::nullopt, withoutMiddle(run.takeDrawing())});
  return verdict;
}

DesignVerdict ConventionTester::sound(const WatchResult& total, const Convention& design) const {
  DesignVerdict verdict{.example =
                            compiled(recordsProgram(factory_, design.scopesHaveLevels()), design, MapDetail::Listing)};
  Output summary = Output::into(verdict.summary);
  summary.line(format("{} is sound: {} calls in {} programs kept all six rules.", printable(design.origin), total.calls,
                      programs_.size()));
  summary.line(format("They go down to level {}, and have up to {} parameters and arrays of {} words.",
                      TestedSizes::level, TestedSizes::parameters, TestedSizes::localWords));
  if (total.presetsLocals)
    summary.line("Its locals do not start UNDEFINED, so a program that reads one before setting it is not stopped.");

  PicturedRun run(verdict.example);
  run.shadow.listener = [&](ShadowStack::Edge edge, const Passage& passage) {
    if (edge == ShadowStack::Edge::Begins || (passage.part != Part::Entry && passage.part != Part::BeforeBody)) return;
    const Frame frame = run.inspector.callStack(run.machine, 1).front();
    if (verdict.step == 0) verdict.step = run.machine.registers.steps;
    summary.line(passage.part == Part::BeforeBody ? "\nThe same, in an inner scope with a local w:"
                 : run.inspector.routineOf(frame).isFunction
                     ? "\nA function's record as its body starts, with a local v:"
                     : "\nA procedure's:");
    run.picture.drawFrame(frame);
    run.picture.drawRule("");
    summary.write(run.takeDrawing());
  };
  run.runTo(noStepLimit);

  summary.line("\nIts costs, on a recursive function that is three levels deep:");
  CompileOptions options = options_;
  // A built-in convention has its row already.
  options.convention = builtInConvention(design.origin) != nullptr ? nullptr : &design;
  Input input = Input::ofText("");
  compareConventions(SourceText("", costsProgram(factory_).text), {factory_.dialect().name, options}, input, summary);
  summary.flush();
  return verdict;
}

}  // namespace c488
