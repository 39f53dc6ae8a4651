#include "driver/inspect/debugger/debugger.h"

#include "driver/inspect/debugger/inspection_commands.h"
#include "driver/inspect/debugger/movement_commands.h"

namespace c488 {
namespace {

class Debugger {
 public:
  Debugger(const MachineProgram& program, const SourceText& source, const DebugSettings& settings, Input* input,
           Console& console)
      : console_(console),
        output_(console.screen()),
        session_(program, source, {settings.maxSteps, settings.auditing}, input, console),
        movements_(session_, program, source, settings, console),
        inspections_(session_, source, output_) {
    movements_.onMove = [this] { inspections_.forgetListing(); };
    movements_.onPause = [this] { inspections_.showDisplays(); };
    console.completer = [this](std::string_view before) { return completions(before); };
  }
  Debugger(const Debugger&) = delete;
  Debugger& operator=(const Debugger&) = delete;
  ~Debugger() { console_.completer = nullptr; }

  void run() {
    movements_.open();
    std::string previous;
    while (!quitting_) {
      console_.flush();
      const auto line = session_.readLine("(488) ");
      if (!line) break;
      // As in gdb, an empty line at a terminal does the last command again, and `x` then goes on from where it stopped.
      if (!trimmed(*line).empty() || !console_.isInteractive()) {
        previous = trimmed(*line);
      } else if (commandWordOf(previous) == "x") {
        previous = "x";
      }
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
    using Move = MovementCommands;
    using Inspect = InspectionCommands;
    using enum Direction;
    using enum Move::Stride;
    static constexpr auto table = std::to_array<Command>({
        {"break", "b", "[WHERE] [if CONDITION]", "pause at [FILE:]LINE, a routine, a label or *ADDRESS",
         &Debugger::toTriggers<&Triggers::addBreakpoint, Triggers::Life::Lasting>},
        {"tbreak", "tb", "[WHERE] [if CONDITION]", "the same, but only once",
         &Debugger::toTriggers<&Triggers::addBreakpoint, Triggers::Life::Temporary>},
        {"watch", "wa", "VARIABLE [if CONDITION]", "pause when it changes",
         &Debugger::toTriggers<&Triggers::addWatchpoint, WatchFor::Change>},
        {"rwatch", "", "VARIABLE [if CONDITION]", "pause when it is read",
         &Debugger::toTriggers<&Triggers::addWatchpoint, WatchFor::Read>},
        {"awatch", "", "VARIABLE [if CONDITION]", "pause when it is read or written",
         &Debugger::toTriggers<&Triggers::addWatchpoint, WatchFor::Access>},
        {"condition", "", "NUMBER [CONDITION]", "change or remove a condition",
         &Debugger::toTriggers<&Triggers::setCondition>},
        {"delete", "d", "[NUMBER...]", "remove these breakpoints and watchpoints, or all",
         &Debugger::toTriggers<&Triggers::remove>},
        {"clear", "", "[WHERE]", "remove the breakpoints there, or on this line",
         &Debugger::toTriggers<&Triggers::clear>},
        {"disable", "", "[NUMBER...]", "keep them, but pass them by", &Debugger::toTriggers<&Triggers::enable, false>},
        {"enable", "", "[NUMBER...]", "pause at them again", &Debugger::toTriggers<&Triggers::enable, true>},
        {"continue", "c", "[COUNT]", "run on, to this breakpoint's COUNTth hit; Ctrl-C pauses",
         &Debugger::toMovements<&Move::runOn, Forward>},
        {"run", "r", "", "start again, and run on", &Debugger::toMovements<&Move::runAfresh>},
        {"start", "", "", "start again, and pause", &Debugger::toMovements<&Move::start>},
        {"until", "advance", "[WHERE]", "to a later line of this call, so past a loop; or to there",
         &Debugger::toMovements<&Move::until>},
        {"step", "s", "[COUNT]", "to the next statement, into calls",
         &Debugger::toMovements<&Move::step, Forward, Statement>},
        {"next", "n", "[COUNT]", "to the next statement, over calls",
         &Debugger::toMovements<&Move::next, Forward, Statement>},
        {"stepi", "si", "[COUNT]", "one machine instruction",
         &Debugger::toMovements<&Move::step, Forward, Instruction>},
        {"nexti", "ni", "[COUNT]", "one machine instruction, over calls",
         &Debugger::toMovements<&Move::next, Forward, Instruction>},
        {"finish", "fin", "", "until this routine has returned", &Debugger::toMovements<&Move::finish>},
        {"back", "reverse-step", "[COUNT]", "back to the statement before",
         &Debugger::toMovements<&Move::step, Backward, Statement>},
        {"backi", "reverse-stepi", "[COUNT]", "back one machine instruction",
         &Debugger::toMovements<&Move::step, Backward, Instruction>},
        {"reverse-next", "rn", "[COUNT]", "back one statement, over calls",
         &Debugger::toMovements<&Move::next, Backward, Statement>},
        {"reverse-nexti", "rni", "[COUNT]", "back one machine instruction, over calls",
         &Debugger::toMovements<&Move::next, Backward, Instruction>},
        {"reverse-continue", "rc", "[COUNT]", "back to a breakpoint, a watchpoint, or the start",
         &Debugger::toMovements<&Move::runOn, Backward>},
        {"print", "p", "EXPRESSION", "with x, a[i], &x, LEVEL:OFFSET, *ADDRESS, $pc or $msp; p/x in hex",
         &Debugger::toInspections<&Inspect::print>},
        {"x", "", "[/FORMAT] [ADDRESS]", "memory, as in x/8d $msp-8; the formats are d u x o t c i",
         &Debugger::toInspections<&Inspect::examine>},
        {"set", "", "var VARIABLE = VALUE", "change it", &Debugger::toInspections<&Inspect::set>},
        {"disassemble", "disas", "[WHERE]", "the code of this routine, or of that one",
         &Debugger::toInspections<&Inspect::disassemble>},
        {"backtrace", "bt", "[full] [COUNT]", "the calls under way; -COUNT the outermost; full with variables",
         &Debugger::toInspections<&Inspect::backtrace>},
        {"where", "", "[full] [COUNT]", "the same as backtrace", &Debugger::toInspections<&Inspect::backtrace>},
        {"frame", "f", "[NUMBER]", "choose a call, and draw its record", &Debugger::toInspections<&Inspect::frame>},
        {"up", "u", "", "choose the caller", &Debugger::toInspections<&Inspect::moveFrame, 1>},
        {"down", "do", "", "choose the callee", &Debugger::toInspections<&Inspect::moveFrame, -1>},
        {"display", "disp", "[EXPRESSION]", "draw the display and the stack, or print this at each pause",
         &Debugger::toInspections<&Inspect::display>},
        {"undisplay", "", "", "stop printing variables at each pause", &Debugger::toInspections<&Inspect::undisplay>},
        {"info", "i", "TOPIC", "locals, args, frame, breakpoints or registers",
         &Debugger::toInspections<&Inspect::info>},
        {"list", "l", "[LINE|ROUTINE]", "the source around there", &Debugger::toInspections<&Inspect::list>},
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
    // `nex` is `next`: the form of a command that goes by instructions must be spelt out.
    if (matches.size() == 2 && names[1] == names[0] + "i") matches.pop_back();
    if (matches.size() > 1) throw CommandError(format("`{}` could be {}.", word, listOf(names, "or")));
    return *matches.front();
  }

  /// A format may follow it with no space, as in `p/x`.
  static std::string_view commandWordOf(std::string_view line) { return line.substr(0, line.find_first_of(" \t/", 1)); }

  void obey(std::string_view line) {
    const std::string_view word = commandWordOf(line);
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
    if (first == "info" || first == "i") return {"locals", "args", "frame", "breakpoints", "registers"};
    if (first == "backtrace" || first == "bt" || first == "where") return {"full"};
    if (!first.empty() && first != "help") return session_.paused().names();
    std::vector<std::string_view> names;
    for (const Command& command : commands()) names.push_back(command.name);
    return names;
  }

  // These pass a command on to the part that carries it out, with what the table adds to its argument.

  template <auto command, auto... details>
  void toTriggers(Argument argument) {
    (session_.triggers.*command)(argument, details...);
  }
  template <auto command, auto... details>
  void toMovements(Argument argument) {
    (movements_.*command)(argument, details...);
  }
  template <auto command, auto... details>
  void toInspections(Argument argument) {
    (inspections_.*command)(argument, details...);
  }

  void quit(Argument /*none*/) { quitting_ = true; }

  void help(Argument name) {
    for (const Command& command : name.empty() ? commands() : std::span(&commandNamed(name), 1)) {
      output_.line(
          format("{:<30} {:<14} {}", format("{} {}", command.name, command.argument), command.shortName, command.help));
    }
  }

  Console& console_;
  Output& output_;
  Session session_;
  MovementCommands movements_;
  InspectionCommands inspections_;
  bool quitting_ = false;
};

}  // namespace

void debug(const MachineProgram& program, const SourceText& source, const DebugSettings& settings, Input* input,
           Console& console) {
  Debugger(program, source, settings, input, console).run();
}

}  // namespace c488
