#include "driver/inspect/debugger/inspection_commands.h"

#include "driver/inspect/debugger/call_report.h"
#include "driver/inspect/debugger/expression.h"
#include "driver/inspect/frames/stack_picture.h"

namespace c488 {

void InspectionCommands::print(Argument what) {
  const ValueFormat wanted = takeFormat(what);
  if (wanted.count || wanted.notation == Notation::Instruction)
    throw CommandError("A count and the format `i` are for `x`, as in x/5i $pc.");
  output_.line(describeValue(paused(), what, wanted.notation));
}

void InspectionCommands::set(Argument assignment) {
  for (const std::string_view word : {"var ", "variable "}) {
    if (assignment.starts_with(word)) assignment.remove_prefix(word.size());
  }
  const std::size_t sign = assignment.find('=');
  if (sign == std::string_view::npos || sign == 0) throw CommandError("Write: set var VARIABLE = VALUE.");
  const bool hasTwoSigns = assignment[sign - 1] == ':' || assignment[sign - 1] == '<';
  const Location target = locate(paused(), trimmed(assignment.substr(0, hasTwoSigns ? sign - 1 : sign)));
  const Evaluated value = evaluate(paused(), assignment.substr(sign + 1));
  if (target.isWholeArray()) throw CommandError("An array is set one element at a time.");
  if (target.variable != nullptr && target.variable->type != value.type)
    throw CommandError(
        format("`{}` holds {}.", target.name, value.type == Type::Boolean ? "an integer" : "true or false"));
  if (!isInteger(value.number, machine().shape.word))
    throw CommandError(format("{} does not fit a word.", value.number));
  const std::size_t selected = paused().selected;
  session_.set(target.address, static_cast<Word>(value.number));
  paused().selected = selected;
  output_.line(paused().describe(target));
}

void InspectionCommands::disassemble(Argument where) {
  paused().showCode(where.empty() ? paused().selectedPc() : paused().addressesOf(where).front());
}

void InspectionCommands::backtrace(Argument which) { CallReport(paused(), navigator(), output_).showBacktrace(which); }

void InspectionCommands::select(std::int64_t number) {
  if (number < 0 || (number > 0 && number >= std::ssize(paused().frames())))
    throw CommandError(format("There is no frame {}.", number));
  paused().selected = number;
}

void InspectionCommands::showStack() {
  if (paused().hasFrames()) return paused().showStack();
  WordPicture(machine(), output_).drawCalls(navigator().inferredCalls(), navigator().audit().survey());
}

void InspectionCommands::frame(Argument number) {
  select(countIn(number, static_cast<std::int64_t>(paused().selected)));
  paused().hasFrames() ? paused().showFrame() : showStack();
}

void InspectionCommands::moveFrame(Argument /*none*/, int distance) {
  select(static_cast<std::int64_t>(paused().selected) + distance);
  paused().showPlace(true);
}

void InspectionCommands::display(Argument what) {
  if (what.empty()) return showStack();
  showDisplay(what);
  displayed_.emplace_back(what);
}

// As in gdb, a format that only `x` takes makes this an `x`.
void InspectionCommands::showDisplay(Argument what) {
  Argument expression = what;
  const ValueFormat wanted = takeFormat(expression);
  if (expression.empty()) throw CommandError("A format needs an expression, as in display/i $pc.");
  wanted.count || wanted.notation == Notation::Instruction ? MemoryExaminer(output_).examine(paused(), what)
                                                           : print(what);
}

void InspectionCommands::showDisplays() {
  for (const std::string& what : displayed_) {
    try {
      showDisplay(what);
    } catch (const CommandError&) {
      // It has no value here, which mostly means that it is out of scope.
    }
  }
}

void InspectionCommands::info(Argument topic) {
  const auto means = [&](std::string_view whole) { return !topic.empty() && whole.starts_with(topic); };
  if (means("locals")) return paused().showVariables(PausedProgram::Variables::All);
  if (means("args")) return paused().showVariables(PausedProgram::Variables::Parameters);
  if (means("frame")) return CallReport(paused(), navigator(), output_).showSelectedFrame();
  if (means("registers")) {
    const Registers& registers = machine().registers;
    return output_.line(
        format("pc = {}, msp = {}, mlp = {}, steps = {}", registers.pc, registers.msp, machine().mlp, registers.steps));
  }
  if (!means("breakpoints") && !means("watchpoints"))
    throw CommandError("`info` takes locals, args, frame, break or registers.");
  session_.triggers.list();
}

void InspectionCommands::list(Argument where) {
  constexpr int linesShown = 10;
  where = paused().withoutFileName(where);
  std::int64_t first = listedTo_ + 1;
  if (!where.empty() || listedTo_ == 0) {
    const auto number = parseDecimal(where);
    const auto line =
        where.empty() || number ? paused().selectedLine() : paused().lineOf(paused().addressesOf(where).front());
    first = std::max<std::int64_t>(1, number.value_or(line.value_or(1)) - linesShown / 2);
  }
  if (first > source_.lineCount()) throw CommandError(format("The file has {}.", counted(source_.lineCount(), "line")));
  listedTo_ = static_cast<int>(first) + linesShown - 1;
  paused().showSource(static_cast<int>(first), listedTo_);
}

}  // namespace c488
