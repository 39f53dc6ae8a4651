#include "driver/debugger/debugger.h"

#include <algorithm>

#include "driver/debugger/line_editor.h"
#include "driver/debugger/scene.h"
#include "driver/inspect/fault_report.h"
#include "driver/inspect/stack_picture.h"
#include "driver/system/signals.h"

namespace c488 {
namespace {

class Debugger {
 public:
  Debugger(const MachineProgram& program, const SourceText& source, Input* input, Workspace& workspace)
      : program_(program),
        source_(source),
        workspace_(workspace),
        output_(workspace.channels.terminal()),
        editor_(output_),
        machine_(program.image, input != nullptr ? *input : typedInput_, workspace.channels.output(),
                 workspace.options.maxSteps),
        scene_(program, source, machine_, output_),
        navigator_(program, machine_, scene_.inspector(), isAudited(program, workspace.options)) {
    navigator_.interrupted = [this] { return interrupts_.take().has_value(); };
  }

  void run() {
    announce(toFirstStatement(), true);
    std::string previous;
    while (!quitting_) {
      workspace_.channels.flush();
      const auto line = editor_.read("(488) ");
      if (!line) break;
      // As in gdb, an empty line at a terminal does the last command again.
      if (!trimmed(*line).empty() || !editor_.isInteractive()) previous = trimmed(*line);
      interrupts_.take();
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
        {"break", "b", "LINE|ROUTINE", "pause there; *ADDRESS and labels work too", &Debugger::addBreakpoint},
        {"watch", "wa", "VARIABLE", "pause when it changes", &Debugger::addWatchpoint},
        {"delete", "d", "[NUMBER]", "remove one breakpoint or watchpoint, or all", &Debugger::remove},
        {"continue", "c", "", "run on; Ctrl-C pauses", &Debugger::runOn<Direction::Forward>},
        {"run", "r", "", "the same as continue", &Debugger::runOn<Direction::Forward>},
        {"step", "s", "[COUNT]", "to the next statement, into calls", &Debugger::step<Direction::Forward>},
        {"next", "n", "[COUNT]", "to the next statement, over calls", &Debugger::next<Direction::Forward>},
        {"stepi", "si", "[COUNT]", "one machine instruction", &Debugger::stepInstruction<Direction::Forward>},
        {"finish", "fin", "", "until this routine has returned", &Debugger::finish},
        {"back", "reverse-step", "[COUNT]", "back to the statement before", &Debugger::step<Direction::Backward>},
        {"backi", "reverse-stepi", "[COUNT]", "back one machine instruction",
         &Debugger::stepInstruction<Direction::Backward>},
        {"reverse-next", "rn", "[COUNT]", "back one statement, over calls", &Debugger::next<Direction::Backward>},
        {"reverse-continue", "rc", "", "back to a breakpoint, a change, or the start",
         &Debugger::runOn<Direction::Backward>},
        {"print", "p", "VARIABLE", "x, a[2], LEVEL:OFFSET, *ADDRESS, $pc or $msp", &Debugger::print},
        {"backtrace", "bt", "", "the calls under way", &Debugger::backtrace},
        {"where", "", "", "the same as backtrace", &Debugger::backtrace},
        {"frame", "f", "[NUMBER]", "choose a call, and draw its record", &Debugger::frame},
        {"up", "u", "", "choose the caller", &Debugger::moveFrame<1>},
        {"down", "do", "", "choose the callee", &Debugger::moveFrame<-1>},
        {"display", "disp", "[VARIABLE]", "draw the display and the stack, or print a variable at each pause",
         &Debugger::display},
        {"undisplay", "", "", "stop printing variables at each pause", &Debugger::undisplay},
        {"info", "i", "locals|break|registers", "this call's variables, the breakpoints, or the machine",
         &Debugger::info},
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
    if (argument.empty() && command.argument == "VARIABLE")
      throw CommandError(format("`{}` needs a variable.", command.name));
    if (!argument.empty() && command.argument.empty() && command.action != &Debugger::help) {
      throw CommandError(format("`{}` takes nothing after it.", command.name));
    }
    (this->*command.action)(argument);
  }

  static std::int64_t numberIn(Argument argument, std::int64_t otherwise) {
    const auto number = argument.empty() ? otherwise : parseDecimal(argument);
    if (!number || *number < 0) throw CommandError(format("`{}` is not a count.", excerpt(argument)));
    return *number;
  }

  // Moving.

  Arrival toFirstStatement() {
    if (navigator_.isAtStatement()) return {Arrival::Kind::Goal};
    return navigator_.move(Direction::Forward, [&] { return navigator_.isAtStatement(); });
  }

  /// Moves until `isGoal` has held `count` times, or something else comes first.
  Arrival travel(Direction direction, std::int64_t count, const std::function<bool()>& isGoal) {
    if (direction == Direction::Forward && !machine_.running()) {
      throw CommandError("The program has stopped. `back` and `reverse-continue` go back in time.");
    }
    const int depth = navigator_.callDepth();
    Arrival arrival{Arrival::Kind::Goal};
    if (count > 0) arrival = navigator_.move(direction, [&] { return isGoal() && --count == 0; });
    // Whoever goes back by statements expects to end where the debugger began.
    if (arrival.kind == Arrival::Kind::StartOfHistory && machine_.registers.steps == 0 && !byInstruction_)
      toFirstStatement();
    announce(arrival, depth != navigator_.callDepth());
    return arrival;
  }

  template <Direction direction>
  void runOn(Argument /*none*/) {
    travel(direction, 1, [] { return false; });
  }

  template <Direction direction>
  void step(Argument count) {
    travel(direction, numberIn(count, 1), [&] { return navigator_.isAtStatement(); });
  }

  template <Direction direction>
  void next(Argument count) {
    int depth = navigator_.callDepth();
    travel(direction, numberIn(count, 1), [&] {
      depth = std::min(depth, navigator_.callDepth());
      return navigator_.callDepth() == depth && navigator_.isAtStatement();
    });
  }

  template <Direction direction>
  void stepInstruction(Argument count) {
    const std::int64_t instructions = numberIn(count, 1);
    byInstruction_ = direction == Direction::Backward || machine_.running();
    travel(direction, instructions, [] { return true; });
    byInstruction_ = false;
  }

  void finish(Argument /*none*/) {
    const int depth = navigator_.callDepth() - static_cast<int>(scene_.selected);
    if (depth <= 0) throw CommandError("This is the outermost frame, which has no caller.");
    const std::vector<Frame> frames = scene_.frames();
    const Frame* frame = scene_.selected < frames.size() ? &frames[scene_.selected] : nullptr;
    const Arrival arrival = travel(Direction::Forward, 1, [&] { return navigator_.callDepth() < depth; });
    if (arrival.kind != Arrival::Kind::Goal || frame == nullptr) return;
    const RoutineInfo& routine = scene_.inspector().routineOf(*frame);
    if (routine.isFunction) {
      output_.line(
          format("Value returned: {}", machine_.memory[frame->base + routine.layout.offsetOf(SlotRole::Result)]));
    }
  }

  void announceWatch(const Arrival& arrival) {
    const Trigger& watch = *arrival.trigger;
    if (arrival.kind == Arrival::Kind::WatchEnded) {
      output_.line(format("Watchpoint {} is deleted: `{}` has left the stack.", watch.number, watch.description));
      navigator_.triggers.erase(navigator_.triggers.begin() + (&watch - navigator_.triggers.data()));
      return;
    }
    const auto shown = [&](Word value) { return describeWord(value, machine_.shape.word, watch.variable); };
    output_.line(format(
        "Watchpoint {}: {}\nOld value = {}\nNew value = {}", watch.number,
        watch.variable != nullptr ? watch.variable->nameOfWord(watch.firstIndex + arrival.index) : watch.description,
        shown(arrival.before), shown(watch.words[arrival.index])));
  }

  void announce(const Arrival& arrival, bool inAnotherCall) {
    scene_.selected = 0;
    listedTo_ = 0;
    workspace_.channels.flush();
    const Reporter reporter(output_, workspace_.options.diagnostics, false);
    for (const Finding& finding : navigator_.takeFindings()) reporter.report(finding.warning, source_);
    switch (arrival.kind) {
      case Arrival::Kind::Goal:
      case Arrival::Kind::Finding: break;
      case Arrival::Kind::Breakpoint: output_.line(format("Breakpoint {}", arrival.trigger->number)); break;
      case Arrival::Kind::Watchpoint:
      case Arrival::Kind::WatchEnded: announceWatch(arrival); break;
      case Arrival::Kind::Interrupted: output_.line("Paused."); break;
      case Arrival::Kind::StartOfHistory: output_.line("The history goes back no further."); break;
      case Arrival::Kind::Ended:
        if (!machine_.fault) return output_.line("The program has ended.");
        reporter.report(explainFault(machine_, program_, source_), source_);
        return output_.line("Stopped at the fault. `back` goes to the start of its statement.");
    }
    scene_.showPlace(inAnotherCall || arrival.kind != Arrival::Kind::Goal);
    if (byInstruction_ && scene_.selectedLine()) scene_.showInstruction();
    for (const std::string& name : displayed_) {
      try {
        scene_.showValue(name);
      } catch (const CommandError&) {
        // It is out of scope here.
      }
    }
  }

  // Breakpoints.

  void addBreakpoint(Argument where) {
    const std::string here = format("*{}", machine_.registers.pc);
    const Trigger& added =
        navigator_.triggers.emplace_back(scene_.breakpointAt(where.empty() ? here : where, triggersMade_ + 1));
    output_.line(format("Breakpoint {} at {}", ++triggersMade_, added.description));
  }

  void addWatchpoint(Argument what) {
    const Location location = scene_.locate(what);
    Trigger watch{++triggersMade_, location.name, {}, location.address, {}, location.variable, location.firstIndex};
    for (Word index = 0; index < location.words; ++index)
      watch.words.push_back(machine_.memory[location.address + index]);
    navigator_.triggers.push_back(std::move(watch));
    output_.line(format("Watchpoint {}: {}", triggersMade_, location.name));
  }

  void remove(Argument which) {
    const std::int64_t number = numberIn(which, 0);
    const auto removed =
        std::erase_if(navigator_.triggers, [&](const Trigger& each) { return which.empty() || each.number == number; });
    if (removed == 0 && !which.empty()) throw CommandError(format("There is no breakpoint {}.", number));
  }

  // Looking.

  void print(Argument what) { scene_.showValue(what); }
  void backtrace(Argument /*none*/) {
    scene_.hasFrames() ? scene_.showBacktrace()
                       : scene_.showBacktrace(navigator_.inferredCalls(), navigator_.audit().survey());
  }
  void undisplay(Argument /*none*/) { displayed_.clear(); }
  void quit(Argument /*none*/) { quitting_ = true; }

  void select(std::int64_t number) {
    if (number < 0 || (number > 0 && number >= std::ssize(scene_.frames())))
      throw CommandError(format("There is no frame {}.", number));
    scene_.selected = number;
  }

  void showStack() {
    if (scene_.hasFrames()) return scene_.showStack();
    WordPicture(machine_, output_).drawCalls(navigator_.inferredCalls(), navigator_.audit().survey());
  }

  void frame(Argument number) {
    select(numberIn(number, static_cast<std::int64_t>(scene_.selected)));
    scene_.hasFrames() ? scene_.showFrame() : showStack();
  }

  template <int distance>
  void moveFrame(Argument /*none*/) {
    select(static_cast<std::int64_t>(scene_.selected) + distance);
    scene_.showPlace(true);
  }

  void display(Argument what) {
    if (what.empty()) return showStack();
    scene_.showValue(what);
    displayed_.emplace_back(what);
  }

  void info(Argument topic) {
    const auto means = [&](std::string_view whole) { return !topic.empty() && whole.starts_with(topic); };
    if (means("locals") || means("args")) return scene_.showLocals();
    if (means("registers")) {
      const Registers& registers = machine_.registers;
      return output_.line(format("pc = {}, msp = {}, mlp = {}, steps = {}", registers.pc, registers.msp, machine_.mlp,
                                 registers.steps));
    }
    if (!means("breakpoints") && !means("watchpoints")) throw CommandError("`info` takes locals, break or registers.");
    if (navigator_.triggers.empty()) output_.line("There are no breakpoints or watchpoints.");
    for (const Trigger& each : navigator_.triggers) {
      output_.line(format("{}  {} {}", each.number, each.words.empty() ? "break at" : "watch", each.description));
    }
  }

  void list(Argument where) {
    constexpr int linesShown = 10;
    std::int64_t first = listedTo_ + 1;
    if (!where.empty() || listedTo_ == 0) {
      const auto number = parseDecimal(where);
      const auto line = where.empty() || number ? scene_.selectedLine()
                                                : scene_.lineOf(scene_.breakpointAt(where, 0).addresses.front());
      first = std::max<std::int64_t>(1, number.value_or(line.value_or(1)) - linesShown / 2);
    }
    if (first > source_.lineCount())
      throw CommandError(format("The file has {}.", counted(source_.lineCount(), "line")));
    listedTo_ = static_cast<int>(first) + linesShown - 1;
    scene_.showSource(static_cast<int>(first), listedTo_);
  }

  void help(Argument name) {
    for (const Command& command : name.empty() ? commands() : std::span(&commandNamed(name), 1)) {
      output_.line(
          format("{:<28} {:<14} {}", format("{} {}", command.name, command.argument), command.shortName, command.help));
    }
  }

  const MachineProgram& program_;
  const SourceText& source_;
  Workspace& workspace_;
  Output& output_;
  LineEditor editor_;
  Input typedInput_{[this](Heartbeat&) {
    const auto line = editor_.read("input> ");
    return line ? *line + "\n" : "";
  }};
  Machine machine_;
  Scene scene_;
  Navigator navigator_;
  CaughtSignals interrupts_{SIGINT};
  std::vector<std::string> displayed_;
  int triggersMade_ = 0;
  int listedTo_ = 0;
  bool byInstruction_ = false;
  bool quitting_ = false;
};

}  // namespace

void debug(const MachineProgram& program, const SourceText& source, Input* input, Workspace& workspace) {
  Debugger(program, source, input, workspace).run();
}

}  // namespace c488
