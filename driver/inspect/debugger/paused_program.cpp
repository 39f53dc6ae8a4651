#include "driver/inspect/debugger/paused_program.h"

#include <algorithm>
#include <utility>

#include "codegen/emitter.h"
#include "driver/inspect/debugger/expression.h"
#include "driver/inspect/frames/stack_picture.h"
#include "driver/run/reporter.h"

namespace c488 {

PausedProgram::PausedProgram(const MachineProgram& program, const SourceText& source, const Machine& machine,
                             const ShadowStack* shadow, Output& output)
    : map_(program.map),
      source_(source),
      machine_(machine),
      output_(output),
      inspector_(program, shadow),
      listing_(list(program)) {}

std::optional<int> PausedProgram::lineOf(Address address) const {
  const LineMark* mark = address < machine_.bottom ? map_.lineAt(address) : nullptr;
  return mark == nullptr ? std::nullopt : std::optional(source_.lineOf(mark->offset));
}

Address PausedProgram::firstStatementOf(RoutineId routine) const {
  const auto found = std::find_if(map_.lines.begin(), map_.lines.end(), [&](const LineMark& mark) {
    return inspector_.routineAt(mark.address) == routine && map_.startsStatement(mark.address);
  });
  return found == map_.lines.end() ? map_.routines[routine].entry : found->address;
}

// As in gdb, the folders at the front of the file's path may be left off.
std::string_view PausedProgram::withoutFileName(std::string_view where) const {
  const std::string path = "/" + source_.name();
  for (std::size_t colon = where.find(':'); colon != std::string_view::npos; colon = where.find(':', colon + 1)) {
    std::string_view file = where.substr(0, colon);
    if (file.starts_with("./")) file.remove_prefix(2);
    if (!path.ends_with(format("/{}", file))) continue;
    const std::string_view rest = trimmed(where.substr(colon + 1));
    if (rest.empty()) throw CommandError(format("`{}` needs a line or a name after it.", excerpt(where)));
    return rest;
  }
  return where;
}

std::optional<Address> PausedProgram::entryOf(std::string_view name) const {
  for (const RoutineInfo& routine : map_.routines) {
    if (routine.name == name) return routine.entry;
  }
  for (const Annotation& label : map_.annotations) {
    if (label.kind == Annotation::Kind::Label && label.text == name) return label.address;
  }
  return std::nullopt;
}

std::vector<Address> PausedProgram::addressesOf(std::string_view where) const {
  where = withoutFileName(where);
  std::vector<Address> addresses;
  if (where.starts_with('*')) {
    addresses = {locate(*this, where).address};
  } else if (const std::size_t colon = where.rfind(':'); colon != std::string_view::npos) {
    throw CommandError(
        format("The program is in {}, not in `{}`.", printable(source_.name()), excerpt(where.substr(0, colon))));
  } else if (const auto wanted = parseDecimal(where)) {
    if (map_.lines.empty()) throw CommandError("This code has no source lines. Use *ADDRESS.");
    // A line with no statement gives way to the next that has one.
    std::pair<int, Address> best{INT32_MAX, 0};
    for (const LineMark& mark : map_.lines) {
      if (!mark.startsStatement || map_.lineAt(mark.address) != &mark) continue;
      if (const int line = source_.lineOf(mark.offset); line >= *wanted) best = std::min(best, {line, mark.address});
    }
    if (best.first == INT32_MAX || *wanted < 1)
      throw CommandError(format("There is no statement on or after line {}.", excerpt(where)));
    addresses = {best.second};
  } else {
    for (const RoutineInfo& routine : map_.routines) {
      if (routine.name == where) addresses.push_back(firstStatementOf(map_.routines.idOf(routine)));
    }
    for (const Annotation& label : map_.annotations) {
      if (!hasFrames() && label.kind == Annotation::Kind::Label && label.text == where)
        addresses.push_back(label.address);
    }
    if (addresses.empty())
      throw CommandError(format("There is no {} named `{}`.", hasFrames() ? "routine" : "label", excerpt(where)));
  }
  return addresses;
}

const ConstantInfo* PausedProgram::constantNamed(std::string_view name) const {
  if (map_.constants.empty()) return nullptr;
  const std::vector<Frame> stack = frames();
  if (selected >= stack.size()) return nullptr;
  const VariableInfo* variable = inspector_.find(name, stack[selected]);
  for (ScopeId scope = inspector_.scopeOf(stack[selected]); scope != ScopeId::None; scope = map_.scopes[scope].parent) {
    if (variable != nullptr && variable->scope == scope) break;
    for (const ConstantInfo& constant : map_.constants) {
      if (constant.scope == scope && constant.name == name) return &constant;
    }
  }
  return nullptr;
}

bool PausedProgram::isGlobal(Address address) const {
  return std::ranges::any_of(inspector_.variablesOf(map_.routines[RoutineId::Main].scope),
                             [&](const VariableInfo* variable) {
                               const Address first = machine_.bottom + variable->offset;
                               return address >= first && address < first + variable->dimensions.words();
                             });
}

std::vector<std::string_view> PausedProgram::names() const {
  std::vector<std::string_view> all;
  for (const RoutineInfo& routine : map_.routines) all.push_back(routine.name);
  for (const Annotation& label : map_.annotations) {
    if (!hasFrames() && label.kind == Annotation::Kind::Label) all.emplace_back(label.text);
  }
  const std::vector<Frame> stack = frames();
  for (ScopeId scope = selected < stack.size() ? inspector_.scopeOf(stack[selected]) : ScopeId::None;
       scope != ScopeId::None; scope = map_.scopes[scope].parent) {
    for (const VariableInfo* variable : inspector_.variablesOf(scope)) all.push_back(variable->name);
  }
  return all;
}

Location PausedProgram::locationOf(const VariableInfo& variable, const Frame* frame) const {
  const auto words = static_cast<Word>(variable.dimensions.words());
  const std::optional<Address> place = frame == nullptr ? std::nullopt : inspector_.addressOf(variable, *frame);
  if (!place) throw CommandError(format("`{}` is not on the stack at this instruction.", variable.name));
  const Address address = variable.isReference ? machine_.memory[*place] : *place;
  if (address < 0 || address > machine_.registers.msp - words)
    throw CommandError(format("`{}` points outside the stack.", variable.name));
  return {std::string(variable.name), address, words, &variable, 0};
}

Location PausedProgram::variableNamed(std::string_view name, std::span<const std::int64_t> subscripts) const {
  if (!hasFrames()) throw CommandError("This code has no names. Use LEVEL:OFFSET, as in ADDR, or *ADDRESS.");
  const std::vector<Frame> stack = frames();
  const VariableInfo* variable = selected < stack.size() ? inspector_.find(name, stack[selected]) : nullptr;
  if (variable == nullptr) throw CommandError(format("There is no variable `{}` in scope here.", excerpt(name)));

  // Routines are not values, so the latest activation of the one that declares it is the right one.
  const RoutineId owner = map_.scopes[variable->scope].routine;
  const auto frame = std::find_if(stack.begin() + static_cast<std::ptrdiff_t>(selected), stack.end(),
                                  [&](const Frame& each) { return each.routine == owner; });
  Location whole = locationOf(*variable, frame == stack.end() ? nullptr : &*frame);
  if (subscripts.empty()) return whole;

  if (subscripts.size() != variable->dimensions.count)
    throw CommandError(format("`{}` takes {}.", name, counted(variable->dimensions.count, "subscript")));
  Word index = 0;
  for (std::size_t dimension = 0; dimension < subscripts.size(); ++dimension) {
    const Bounds bounds = variable->dimensions.bounds.at(dimension);
    const std::int64_t subscript = subscripts[dimension];
    if (subscript < bounds.low || subscript > bounds.high)
      throw CommandError(format("{} is outside the bounds {} .. {}.", subscript, bounds.low, bounds.high));
    index = static_cast<Word>(index * bounds.count() + (subscript - bounds.low));
  }
  return {variable->nameOfWord(index), whole.address + index, 1, variable, index};
}

std::string PausedProgram::valueOf(const Location& location, std::optional<Notation> notation) const {
  constexpr Word mostShown = 200;
  const auto wordAt = [&](Word index) {
    const Word value = machine_.memory[location.address + index];
    return notation ? wordInNotation(value, *notation, machine_.shape.word)
                    : describeWord(value, machine_.shape.word, location.variable);
  };
  if (!location.isWholeArray()) return wordAt(0);
  const Dimensions& dimensions = location.variable->dimensions;
  const bool hasRows = dimensions.count == 2;
  std::string text;
  for (Word index = 0; index < std::min(location.words, mostShown); ++index) {
    if (index > 0) text += hasRows && index % dimensions.bounds[1].count() == 0 ? "], [" : ", ";
    text += wordAt(index);
  }
  if (location.words > mostShown) text += ", ...";
  return hasRows ? "[[" + text + "]]" : "[" + text + "]";
}

std::string PausedProgram::describe(const Location& location, std::optional<Notation> notation) const {
  const bool isReference =
      location.variable != nullptr && location.variable->isReference && location.name == location.variable->name;
  const auto target = isReference ? inspector_.referent(machine_, *location.variable, location.address) : std::nullopt;
  return format("{}{} = {}", printable(location.name), target ? " → " + target->name : "", valueOf(location, notation));
}

void PausedProgram::showCode(Address around) const {
  constexpr Address reach = 24;
  const RoutineId routine = inspector_.routineAt(around);
  std::optional<int> lastLine;
  for (const ListingLine& line : listing_) {
    if (routine != RoutineId::None ? inspector_.routineAt(line.address) != routine
                                   : std::abs(line.address - around) > reach)
      continue;
    if (const auto number = lineOf(line.address); hasFrames() && number && std::exchange(lastLine, number) != number)
      output_.line(format("% {}: {}", *number, excerpt(trimmed(source_.line(*number)), 100)));
    if (!line.label.empty()) output_.line(line.label + ":");
    const std::string text =
        format("{}{:6}  {}", line.address == machine_.registers.pc ? "=>" : "  ", line.address, line.text);
    output_.line(line.comment().empty() ? text : format("{:<34}% {}", text, line.comment()));
  }
}

std::vector<std::string> PausedProgram::describeVariables(const Frame& frame, Variables wanted) const {
  std::vector<const VariableInfo*> shown;
  for (const Field& field : inspector_.fields(frame, true)) {
    if (field.variable == nullptr || inspector_.find(field.variable->name, frame) != field.variable) continue;
    if (frame.base + field.offset + field.words <= frame.end &&
        (wanted == Variables::All || field.variable->isParameter))
      shown.push_back(field.variable);
  }
  // In the order that they are declared, whichever way the convention lays them out.
  std::ranges::sort(shown);
  std::vector<std::string> lines;
  for (const VariableInfo* variable : shown) {
    try {
      lines.push_back(describe(locationOf(*variable, &frame)));
    } catch (const CommandError& error) {
      // One wild reference must not hide the other variables.
      lines.emplace_back(error.what());
    }
  }
  return lines;
}

void PausedProgram::showVariables(Variables wanted) const {
  const std::vector<Frame> stack = frames();
  if (selected >= stack.size()) throw CommandError("This code has no names. `display` shows the stack.");
  const std::vector<std::string> shown = describeVariables(stack[selected], wanted);
  for (const std::string& line : shown) output_.line(line);
  if (shown.empty()) output_.line(wanted == Variables::All ? "There are no variables." : "There are no parameters.");
}

std::string PausedProgram::frameLine(const std::vector<Frame>& frames, std::size_t index) const {
  std::string text =
      format("{} at line {}", inspector_.describeCall(machine_, frames[index]), lineOf(frames[index].pc).value_or(0));
  if (index + 1 < frames.size()) text += format(", called from line {}", source_.lineOf(frames[index].call.begin));
  return text;
}

void PausedProgram::showSource(int first, int last) const {
  constexpr std::size_t longest = 400;
  const auto current = selectedLine();
  for (int number = std::max(first, 1); number <= std::min(last, source_.lineCount()); ++number) {
    const std::string_view line = source_.line(number);
    output_.line(format("{}{:4}  {}", number == current ? "=>" : "  ", number,
                        printable(line.size() > longest ? excerpt(line, longest) : line)));
  }
}

void PausedProgram::showPlace(bool withFrame) const {
  if (withFrame) {
    const std::vector<Frame> stack = inspector_.callStack(machine_, selected + 2);
    if (selected < stack.size()) output_.line(frameLine(stack, selected));
  }
  if (const auto line = selectedLine()) return showSource(*line, *line);
  showInstruction();
}

std::string PausedProgram::listedInstruction(Address address) const {
  const auto instruction = decode(machine_.memory, address);
  const auto listed = std::ranges::find(listing_, address, &ListingLine::address);
  const std::string remark = listed == listing_.end() || listed->comment().empty() ? "" : "   % " + listed->comment();
  return (instruction ? spell(*instruction, machine_.shape.word) : "not an instruction") + remark;
}

void PausedProgram::showInstruction() const {
  output_.line(format("    pc {}: {}", machine_.registers.pc, listedInstruction(machine_.registers.pc)));
}

void PausedProgram::showFrame() const {
  const std::vector<Frame> stack = frames();
  if (selected >= stack.size()) return showStack();
  output_.line(format("#{:<2} {}", selected, frameLine(stack, selected)));
  StackPicture(inspector_, machine_, source_, output_).drawFrame(stack[selected]);
}

void PausedProgram::showStack() const { StackPicture(inspector_, machine_, source_, output_).drawStack(); }

}  // namespace c488
