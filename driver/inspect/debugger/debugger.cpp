#include "driver/inspect/debugger/debugger.h"

#include <algorithm>

#include "driver/inspect/debugger/expression.h"
#include "driver/inspect/debugger/session.h"
#include "driver/inspect/frames/stack_picture.h"
#include "driver/run/fault_report.h"

namespace c488 {
namespace {

class Debugger {
 public:
  Debugger(const MachineProgram& program, const SourceText& source, const DebugSettings& settings, Input* input,
           Console& console)
      : program_(program),
        source_(source),
        console_(console),
        output_(console.screen()),
        reporter_(output_, settings.diagnostics, false),
        session_(program, source, {settings.maxSteps, settings.auditing}, input, console) {
    console.completer = [this](std::string_view before) { return completions(before); };
  }
  Debugger(const Debugger&) = delete;
  Debugger& operator=(const Debugger&) = delete;
  ~Debugger() { console_.completer = nullptr; }

  void run(const DebugSettings& settings) {
    if (settings.startAt) {
      openAt(*settings.startAt, settings);
    } else {
      announce(toFirstStatement(), true);
    }
    std::string previous;
    while (!quitting_) {
      console_.flush();
      const auto line = session_.readLine("(488) ");
      if (!line) break;
      // As in gdb, an empty line at a terminal does the last command again.
      if (!trimmed(*line).empty() || !console_.isInteractive()) previous = trimmed(*line);
      console_.takeInterrupt();
      try {
        if (!previous.empty() && !previous.starts_with('#')) obey(previous);
      } catch (const CommandError& error) {
        output_.line(error.what());
      }
    }
  }

 private:
  using Argument = std::string_view;

  struct Command {
    std::string_view name;
    std::string_view shortName;
    std::string_view argument;
    std::string_view help;
    void (Debugger::*action)(Argument);
  };

  static std::span<const Command> commands() {
    static constexpr auto table = std::to_array<Command>({
        {"break", "b", "[WHERE] [if CONDITION]", "pause at a line, a routine, a label or *ADDRESS",
         &Debugger::addBreakpoint<Triggers::Life::Lasting>},
        {"tbreak", "tb", "[WHERE] [if CONDITION]", "the same, but only once",
         &Debugger::addBreakpoint<Triggers::Life::Temporary>},
        {"watch", "wa", "VARIABLE [if CONDITION]", "pause when it changes",
         &Debugger::toTriggers<&Triggers::addWatchpoint>},
        {"condition", "", "NUMBER [CONDITION]", "change or remove a condition",
         &Debugger::toTriggers<&Triggers::setCondition>},
        {"delete", "d", "[NUMBER...]", "remove these breakpoints and watchpoints, or all",
         &Debugger::toTriggers<&Triggers::remove>},
        {"disable", "", "[NUMBER...]", "keep them, but pass them by", &Debugger::enable<false>},
        {"enable", "", "[NUMBER...]", "pause at them again", &Debugger::enable<true>},
        {"continue", "c", "[COUNT]", "run on, to this breakpoint's COUNTth hit; Ctrl-C pauses",
         &Debugger::runOn<Direction::Forward>},
        {"run", "r", "", "start again, and run on", &Debugger::runAfresh},
        {"start", "", "", "start again, and pause", &Debugger::start},
        {"until", "advance", "[WHERE]", "to a later line of this call, so past a loop; or to there", &Debugger::until},
        {"step", "s", "[COUNT]", "to the next statement, into calls", &Debugger::step<Direction::Forward>},
        {"next", "n", "[COUNT]", "to the next statement, over calls", &Debugger::next<Direction::Forward>},
        {"stepi", "si", "[COUNT]", "one machine instruction", &Debugger::stepInstruction<Direction::Forward>},
        {"finish", "fin", "", "until this routine has returned", &Debugger::finish},
        {"back", "reverse-step", "[COUNT]", "back to the statement before", &Debugger::step<Direction::Backward>},
        {"backi", "reverse-stepi", "[COUNT]", "back one machine instruction",
         &Debugger::stepInstruction<Direction::Backward>},
        {"reverse-next", "rn", "[COUNT]", "back one statement, over calls", &Debugger::next<Direction::Backward>},
        {"reverse-continue", "rc", "[COUNT]", "back to a breakpoint, a change, or the start",
         &Debugger::runOn<Direction::Backward>},
        {"print", "p", "EXPRESSION", "with x, a[i], LEVEL:OFFSET, *ADDRESS, $pc or $msp", &Debugger::print},
        {"set", "", "var VARIABLE = VALUE", "change it", &Debugger::set},
        {"disassemble", "disas", "[WHERE]", "the code of this routine, or of that one", &Debugger::disassemble},
        {"backtrace", "bt", "", "the calls under way", &Debugger::backtrace},
        {"where", "", "", "the same as backtrace", &Debugger::backtrace},
        {"frame", "f", "[NUMBER]", "choose a call, and draw its record", &Debugger::frame},
        {"up", "u", "", "choose the caller", &Debugger::moveFrame<1>},
        {"down", "do", "", "choose the callee", &Debugger::moveFrame<-1>},
        {"display", "disp", "[EXPRESSION]", "draw the display and the stack, or print this at each pause",
         &Debugger::display},
        {"undisplay", "", "", "stop printing variables at each pause", &Debugger::undisplay},
        {"info", "i", "TOPIC", "locals, args, breakpoints or registers", &Debugger::info},
        {"list", "l", "[LINE|ROUTINE]", "the source around there", &Debugger::list},
        {"help", "h", "", "this list", &Debugger::help},
        {"quit", "q", "", "leave", &Debugger::quit},
    });
    return table;
  }

  static const Command& commandNamed(std::string_view word) {
    std::vector<const Command*> matches;
    std::vector<std::string> names;
    for (const Command& command : commands()) {
      if (word == command.name || word == command.shortName) return command;
      if (!command.name.starts_with(word)) continue;
      matches.push_back(&command);
      names.emplace_back(command.name);
    }
    if (matches.empty()) throw CommandError(format("There is no command `{}`. Try `help`.", excerpt(word)));
    if (matches.size() > 1) throw CommandError(format("`{}` could be {}.", word, listOf(names, "or")));
    return *matches.front();
  }

  void obey(std::string_view line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    const Command& command = commandNamed(word);
    const Argument argument = trimmed(line.substr(word.size()));
    if (argument.empty() && !command.argument.empty() && !command.argument.starts_with('['))
      throw CommandError(format("`{0}` needs more: {0} {1}.", command.name, command.argument));
    if (!argument.empty() && command.argument.empty() && command.action != &Debugger::help) {
      throw CommandError(format("`{}` takes nothing after it.", command.name));
    }
    (this->*command.action)(argument);
  }

  std::vector<std::string_view> completions(std::string_view before) {
    const std::string_view first = takeWord(before);
    if (first == "info" || first == "i") return {"locals", "args", "breakpoints", "registers"};
    if (!first.empty() && first != "help") return paused().names();
    std::vector<std::string_view> names;
    for (const Command& command : commands()) names.push_back(command.name);
    return names;
  }

  const Machine& machine() const { return session_.machine(); }
  const Navigator& navigator() const { return session_.navigator(); }
  PausedProgram& paused() { return session_.paused(); }

  static std::int64_t numberIn(Argument argument, std::int64_t otherwise) {
    const auto number = argument.empty() ? otherwise : parseDecimal(argument);
    if (!number || *number < 0) throw CommandError(format("`{}` is not a count.", excerpt(argument)));
    return *number;
  }

  // Moving.

  Arrival toFirstStatement() {
    if (navigator().isAtStatement()) return {Arrival::Kind::Goal};
    return session_.move(Direction::Forward, [&] { return navigator().isAtStatement(); });
  }

  /// No finding stops it on the way. Only Ctrl-C does.
  void openAt(StepCount step, const DebugSettings& settings) {
    const auto isThere = [&] { return machine().registers.steps >= step; };
    Arrival arrival{Arrival::Kind::Goal};
    while (!isThere() && (arrival.kind == Arrival::Kind::Goal || arrival.kind == Arrival::Kind::Finding)) {
      arrival = session_.move(Direction::Forward, isThere);
      console_.flush();
      for (const Finding& finding : session_.takeFindings()) {
        if (finding.step >= settings.auditedTo) reporter_.report(finding.warning, source_);
      }
    }
    byInstruction_ = true;
    announce(arrival, navigator().callDepth() != 0);
    byInstruction_ = false;
    if (!isThere()) {
      output_.line(format("This is {} short of where the debugger was to open.",
                          counted(step - machine().registers.steps, "instruction")));
    } else if (!settings.remarkAtStart.empty()) {
      output_.line(settings.remarkAtStart + ".");
    }
  }

  /// Moves until `isGoal` has held `count` times, or something else comes first.
  Arrival travel(Direction direction, std::int64_t count, const std::function<bool()>& isGoal) {
    if (direction == Direction::Forward && !machine().running()) {
      throw CommandError(
          "The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.");
    }
    const int depth = navigator().callDepth();
    paused().selected = 0;
    Arrival arrival{Arrival::Kind::Goal};
    if (count > 0) arrival = session_.move(direction, [&] { return isGoal() && --count == 0; });
    arrive(arrival, depth != navigator().callDepth());
    return arrival;
  }

  void arrive(const Arrival& arrival, bool inAnotherCall) {
    // Whoever goes back by statements expects to end where the debugger began.
    if (arrival.kind == Arrival::Kind::StartOfHistory && machine().registers.steps == 0 && !byInstruction_)
      toFirstStatement();
    announce(arrival, inAnotherCall);
  }

  // As in gdb, `continue 5` passes the breakpoint that it is at four more times.
  template <Direction direction>
  void runOn(Argument count) {
    const int passed = pausedBy_;
    paused().selected = 0;
    for (std::int64_t left = numberIn(count, 1); left > 1 && (direction == Direction::Backward || machine().running());
         --left) {
      const Arrival arrival = session_.move(direction, [] { return false; });
      if (arrival.kind != Arrival::Kind::Trigger || (passed != 0 && arrival.number != passed))
        return arrive(arrival, true);
    }
    travel(direction, 1, [] { return false; });
  }

  void runAfresh(Argument /*none*/) {
    session_.restart();
    travel(Direction::Forward, 1, [] { return false; });
  }

  void start(Argument /*none*/) {
    session_.restart();
    announce(toFirstStatement(), true);
  }

  void until(Argument where) {
    const std::vector<Address> goals = where.empty() ? std::vector<Address>() : paused().addressesOf(where);
    const int depth = navigator().callDepth();
    const Address from = machine().registers.pc;
    travel(Direction::Forward, 1, [&] {
      const Address pc = machine().registers.pc;
      if (navigator().callDepth() < depth) return navigator().isAtStatement();
      return goals.empty() ? navigator().callDepth() == depth && navigator().isAtStatement() && pc > from &&
                                 (!paused().lineOf(pc) || paused().lineOf(pc) != paused().lineOf(from))
                           : std::ranges::count(goals, pc) > 0;
    });
  }

  template <Direction direction>
  void step(Argument count) {
    travel(direction, numberIn(count, 1), [&] { return navigator().isAtStatement(); });
  }

  template <Direction direction>
  void next(Argument count) {
    int depth = navigator().callDepth();
    travel(direction, numberIn(count, 1), [&] {
      depth = std::min(depth, navigator().callDepth());
      return navigator().callDepth() == depth && navigator().isAtStatement();
    });
  }

  template <Direction direction>
  void stepInstruction(Argument count) {
    const std::int64_t instructions = numberIn(count, 1);
    byInstruction_ = direction == Direction::Backward || machine().running();
    travel(direction, instructions, [] { return true; });
    byInstruction_ = false;
  }

  void finish(Argument /*none*/) {
    const int depth = navigator().callDepth() - static_cast<int>(paused().selected);
    if (depth <= 0) throw CommandError("This is the outermost frame, which has no caller.");
    const std::vector<Frame> frames = paused().frames();
    const Frame* frame = paused().selected < frames.size() ? &frames[paused().selected] : nullptr;
    const Arrival arrival = travel(Direction::Forward, 1, [&] { return navigator().callDepth() < depth; });
    if (arrival.kind != Arrival::Kind::Goal || frame == nullptr) return;
    const Inspector& inspector = paused().inspector();
    if (inspector.shadow() != nullptr && inspector.shadow()->derailment()) {
      output_.line(format("It did not return: {}.", inspector.shadow()->describeDerailment()));
    } else if (inspector.routineOf(*frame).isFunction) {
      output_.line(format("Value returned: {}", inspector.valueReturned(machine(), *frame)));
    }
  }

  void announce(const Arrival& arrival, bool inAnotherCall) {
    paused().selected = 0;
    listedTo_ = 0;
    pausedBy_ = arrival.number;
    console_.flush();
    for (const Finding& finding : session_.takeFindings()) reporter_.report(finding.warning, source_);
    switch (arrival.kind) {
      case Arrival::Kind::Goal:
      case Arrival::Kind::Finding: break;
      case Arrival::Kind::Trigger: output_.line(arrival.report); break;
      case Arrival::Kind::Interrupted: output_.line("Paused."); break;
      case Arrival::Kind::StartOfHistory: output_.line("The history goes back no further."); break;
      case Arrival::Kind::Ended:
        if (!machine().fault) return output_.line("The program has ended.");
        reporter_.report(explainFault(machine(), program_, source_, paused().inspector().shadow()), source_);
        return output_.line("Stopped at the fault. `back` goes to the start of its statement.");
    }
    paused().showPlace(inAnotherCall || arrival.kind != Arrival::Kind::Goal);
    if (byInstruction_ && paused().selectedLine()) paused().showInstruction();
    for (const std::string& name : displayed_) {
      try {
        print(name);
      } catch (const CommandError&) {
        // It is out of scope here.
      }
    }
  }

  // Breakpoints.

  template <Triggers::Life life>
  void addBreakpoint(Argument where) {
    session_.triggers.addBreakpoint(where, life);
  }
  template <bool isEnabled>
  void enable(Argument numbers) {
    session_.triggers.enable(numbers, isEnabled);
  }
  template <void (Triggers::*command)(Argument)>
  void toTriggers(Argument argument) {
    (session_.triggers.*command)(argument);
  }

  // Looking, and changing.

  void print(Argument what) { output_.line(describeValue(paused(), what)); }

  void set(Argument assignment) {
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

  void disassemble(Argument where) {
    const std::size_t selected = paused().selected;
    paused().showCode(!where.empty() ? paused().addressesOf(where).front()
                      : selected > 0 ? paused().frames().at(selected).pc
                                     : machine().registers.pc);
  }

  void backtrace(Argument /*none*/) {
    paused().hasFrames() ? paused().showBacktrace()
                         : paused().showBacktrace(navigator().inferredCalls(), navigator().audit().survey());
  }
  void undisplay(Argument /*none*/) { displayed_.clear(); }
  void quit(Argument /*none*/) { quitting_ = true; }

  void select(std::int64_t number) {
    if (number < 0 || (number > 0 && number >= std::ssize(paused().frames())))
      throw CommandError(format("There is no frame {}.", number));
    paused().selected = number;
  }

  void showStack() {
    if (paused().hasFrames()) return paused().showStack();
    WordPicture(machine(), output_).drawCalls(navigator().inferredCalls(), navigator().audit().survey());
  }

  void frame(Argument number) {
    select(numberIn(number, static_cast<std::int64_t>(paused().selected)));
    paused().hasFrames() ? paused().showFrame() : showStack();
  }

  template <int distance>
  void moveFrame(Argument /*none*/) {
    select(static_cast<std::int64_t>(paused().selected) + distance);
    paused().showPlace(true);
  }

  void display(Argument what) {
    if (what.empty()) return showStack();
    print(what);
    displayed_.emplace_back(what);
  }

  void info(Argument topic) {
    const auto means = [&](std::string_view whole) { return !topic.empty() && whole.starts_with(topic); };
    if (means("locals")) return paused().showVariables(PausedProgram::Variables::All);
    if (means("args")) return paused().showVariables(PausedProgram::Variables::Parameters);
    if (means("registers")) {
      const Registers& registers = machine().registers;
      return output_.line(format("pc = {}, msp = {}, mlp = {}, steps = {}", registers.pc, registers.msp, machine().mlp,
                                 registers.steps));
    }
    if (!means("breakpoints") && !means("watchpoints"))
      throw CommandError("`info` takes locals, args, break or registers.");
    session_.triggers.list();
  }

  void list(Argument where) {
    constexpr int linesShown = 10;
    std::int64_t first = listedTo_ + 1;
    if (!where.empty() || listedTo_ == 0) {
      const auto number = parseDecimal(where);
      const auto line =
          where.empty() || number ? paused().selectedLine() : paused().lineOf(paused().addressesOf(where).front());
      first = std::max<std::int64_t>(1, number.value_or(line.value_or(1)) - linesShown / 2);
    }
    if (first > source_.lineCount())
      throw CommandError(format("The file has {}.", counted(source_.lineCount(), "line")));
    listedTo_ = static_cast<int>(first) + linesShown - 1;
    paused().showSource(static_cast<int>(first), listedTo_);
  }

  void help(Argument name) {
    for (const Command& command : name.empty() ? commands() : std::span(&commandNamed(name), 1)) {
      output_.line(
          format("{:<30} {:<14} {}", format("{} {}", command.name, command.argument), command.shortName, command.help));
    }
  }

  const MachineProgram& program_;
  const SourceText& source_;
  Console& console_;
  Output& output_;
  Reporter reporter_;
  Session session_;
  std::vector<std::string> displayed_;
  /// The number of the trigger that the program is paused at, or 0.
  int pausedBy_ = 0;
  int listedTo_ = 0;
  bool byInstruction_ = false;
  bool quitting_ = false;
};

}  // namespace

void debug(const MachineProgram& program, const SourceText& source, const DebugSettings& settings, Input* input,
           Console& console) {
  Debugger(program, source, settings, input, console).run(settings);
}

}  // namespace c488
