#include "driver/debugger/scene.h"

#include <algorithm>

#include "codegen/emitter.h"
#include "driver/inspect/stack_picture.h"
#include "driver/reporter.h"

namespace c488 {

Scene::Scene(const MachineProgram& program, const SourceText& source, const Machine& machine, Output& output)
    : map_(program.map),
      source_(source),
      machine_(machine),
      output_(output),
      inspector_(program),
      listing_(list(program)) {}

std::optional<int> Scene::lineOf(Address address) const {
  const LineMark* mark = address < machine_.bottom ? map_.lineAt(address) : nullptr;
  return mark == nullptr ? std::nullopt : std::optional(source_.lineOf(mark->offset));
}

std::optional<int> Scene::selectedLine() const {
  return lineOf(selected == 0 ? machine_.registers.pc : frames().at(selected).pc);
}

Address Scene::firstStatementOf(RoutineId routine) const {
  const auto found = std::find_if(map_.lines.begin(), map_.lines.end(), [&](const LineMark& mark) {
    return inspector_.stackMap().at(mark.address).routine == routine && map_.startsStatement(mark.address);
  });
  return found == map_.lines.end() ? map_.routines[routine].entry : found->address;
}

Trigger Scene::breakpointAt(std::string_view where, int number) const {
  Trigger trigger{number, ""};
  if (where.starts_with('*')) {
    trigger.addresses = {locateWord(where).address};
  } else if (const auto wanted = parseDecimal(where)) {
    // A line with no statement gives way to the next that has one.
    std::pair<int, Address> best{INT32_MAX, 0};
    for (const LineMark& mark : map_.lines) {
      if (!mark.startsStatement || map_.lineAt(mark.address) != &mark) continue;
      if (const int line = source_.lineOf(mark.offset); line >= *wanted) best = std::min(best, {line, mark.address});
    }
    if (best.first == INT32_MAX || *wanted < 1)
      throw CommandError(format("There is no statement on or after line {}.", excerpt(where)));
    trigger.addresses = {best.second};
  } else {
    for (const RoutineInfo& routine : map_.routines) {
      if (routine.name == where) trigger.addresses.push_back(firstStatementOf(map_.routines.idOf(routine)));
    }
    for (const Annotation& label : map_.annotations) {
      if (!hasFrames() && label.kind == Annotation::Kind::Label && label.text == where)
        trigger.addresses.push_back(label.address);
    }
    if (trigger.addresses.empty())
      throw CommandError(format("There is no {} named `{}`.", hasFrames() ? "routine" : "label", excerpt(where)));
  }
  const auto line = lineOf(trigger.addresses.front());
  trigger.description = line ? format("line {}", *line) : format("address {}", trigger.addresses.front());
  return trigger;
}

Location Scene::locateWord(std::string_view text) const {
  const std::size_t colon = text.find(':');
  std::optional<std::int64_t> address =
      parseDecimal(trimmed(text.substr(colon == std::string_view::npos ? 1 : colon + 1)));
  if (colon != std::string_view::npos && address) {
    const auto level = parseDecimal(trimmed(text.substr(0, colon)));
    if (!level || *level < 0 || *level >= machine_.shape.display)
      throw CommandError(format("`{}` names no display entry.", excerpt(text)));
    *address += machine_.display(static_cast<Level>(*level));
  }
  if (!address || *address < 0 || *address >= machine_.shape.memory)
    throw CommandError(format("`{}` is not an address in memory.", excerpt(text)));
  return {std::string(text), static_cast<Address>(*address), 1, nullptr, 0};
}

Word Scene::numberOf(std::string_view text) const {
  if (const auto number = parseDecimal(text))
    return static_cast<Word>(std::clamp<std::int64_t>(*number, INT32_MIN, INT32_MAX));
  if (text.find('[') != std::string_view::npos) throw CommandError("A subscript here is a number or a scalar's name.");
  const Word value = machine_.memory[locate(text).address];
  if (value == undefinedWord(machine_.shape.word)) throw CommandError(format("`{}` is undefined.", text));
  return value;
}

Location Scene::locate(std::string_view text) const {
  if (text.starts_with('*') || text.find(':') != std::string_view::npos) return locateWord(text);
  if (!hasFrames()) throw CommandError("This code has no names. Use LEVEL:OFFSET, as in ADDR, or *ADDRESS.");
  const std::vector<Frame> stack = frames();
  const std::string_view name = trimmed(text.substr(0, text.find('[')));
  const VariableInfo* variable = selected < stack.size() ? inspector_.find(name, stack[selected]) : nullptr;
  if (variable == nullptr) throw CommandError(format("There is no variable `{}` in scope here.", excerpt(name)));

  // Routines are not values, so the latest activation of the one that declares it is the right one.
  const RoutineId owner = map_.scopes[variable->scope].routine;
  const auto frame = std::find_if(stack.begin() + static_cast<std::ptrdiff_t>(selected), stack.end(),
                                  [&](const Frame& each) { return each.routine == owner; });
  const auto words = static_cast<Word>(variable->dimensions.words());
  if (frame == stack.end() ||
      frame->base + inspector_.offsetInFrame(*variable) + (variable->isReference ? 1 : words) > frame->end) {
    throw CommandError(format("`{}` is not on the stack at this instruction.", name));
  }
  Address address = frame->base + inspector_.offsetInFrame(*variable);
  if (variable->isReference) address = machine_.memory[address];
  if (address < 0 || address > machine_.registers.msp - words)
    throw CommandError(format("`{}` points outside the stack.", name));
  if (name == text) return {std::string(name), address, words, variable, 0};

  std::string_view subscripts = text.substr(text.find('[') + 1);
  const auto commas = std::count(subscripts.begin(), subscripts.end(), ',');
  if (!subscripts.ends_with(']') || commas + 1 != variable->dimensions.count) {
    throw CommandError(format("`{}` takes {}.", name, counted(variable->dimensions.count, "subscript")));
  }
  subscripts.remove_suffix(1);
  Word index = 0;
  for (const Bounds& bounds : std::span(variable->dimensions.bounds).first(variable->dimensions.count)) {
    const Word subscript = numberOf(trimmed(subscripts.substr(0, subscripts.find(','))));
    if (subscript < bounds.low || subscript > bounds.high)
      throw CommandError(format("{} is outside the bounds {} .. {}.", subscript, bounds.low, bounds.high));
    index = static_cast<Word>(index * bounds.count() + (subscript - bounds.low));
    subscripts.remove_prefix(subscripts.find(',') + 1);
  }
  return {variable->nameOfWord(index), address + index, 1, variable, index};
}

std::string Scene::valueOf(const Location& location) const {
  constexpr Word mostShown = 200;
  const auto wordAt = [&](Word index) {
    return describeWord(machine_.memory[location.address + index], machine_.shape.word, location.variable);
  };
  if (location.variable == nullptr || location.variable->dimensions.count == 0 ||
      location.name != location.variable->name)
    return wordAt(0);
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

void Scene::showValue(std::string_view text) const {
  if (text == "$pc" || text == "$msp")
    return output_.line(format("{} = {}", text, text == "$pc" ? machine_.registers.pc : machine_.registers.msp));
  const Location location = locate(text);
  output_.line(format("{} = {}", location.name, valueOf(location)));
}

void Scene::showLocals() const {
  const std::vector<Frame> stack = frames();
  if (selected >= stack.size()) throw CommandError("This code has no names. `display` shows the stack.");
  const Frame& frame = stack[selected];
  for (const Field& field : inspector_.fields(inspector_.scopeOf(frame), true)) {
    if (field.variable == nullptr || inspector_.find(field.variable->name, frame) != field.variable) continue;
    if (frame.base + field.offset + field.words <= frame.end) showValue(field.variable->name);
  }
}

std::string Scene::frameLine(const std::vector<Frame>& frames, std::size_t index) const {
  std::string text =
      format("{} at line {}", inspector_.describeCall(machine_, frames[index]), lineOf(frames[index].pc).value_or(0));
  if (index + 1 < frames.size())
    text += format(", called from line {}", source_.lineOf(map_.siteAt(frames[index + 1].pc)->span.begin));
  return text;
}

void Scene::showSource(int first, int last) const {
  constexpr std::size_t longest = 400;
  const auto current = selectedLine();
  for (int number = std::max(first, 1); number <= std::min(last, source_.lineCount()); ++number) {
    const std::string_view line = source_.line(number);
    output_.line(format("{}{:4}  {}", number == current ? "=>" : "  ", number,
                        printable(line.size() > longest ? excerpt(line, longest) : line)));
  }
}

void Scene::showPlace(bool withFrame) const {
  if (withFrame) {
    const std::vector<Frame> stack = inspector_.callStack(machine_, selected + 2);
    if (selected < stack.size()) output_.line(frameLine(stack, selected));
  }
  if (const auto line = selectedLine()) return showSource(*line, *line);
  showInstruction();
}

void Scene::showInstruction() const {
  const Address pc = machine_.registers.pc;
  const auto instruction = decode(machine_.memory, pc);
  const auto listed =
      std::find_if(listing_.begin(), listing_.end(), [&](const ListingLine& line) { return line.address == pc; });
  const std::string remark = listed == listing_.end() || listed->remark.empty() ? "" : "   % " + listed->remark;
  output_.line(format("    pc {}: {}{}", pc,
                      instruction ? spell(*instruction, machine_.shape.word) : "not an instruction", remark));
}

void Scene::showCalls(std::size_t count, const std::function<std::string(std::size_t)>& lineOfCall) const {
  constexpr std::size_t shownAtEachEnd = 25;
  for (std::size_t index = 0; index < count; ++index) {
    if (index == shownAtEachEnd && count > 2 * shownAtEachEnd + 1) {
      output_.line(format("... {} more calls ...", count - 2 * shownAtEachEnd));
      index = count - shownAtEachEnd;
    }
    output_.line(format("#{:<2} {}", index, lineOfCall(index)));
  }
}

void Scene::showBacktrace() const {
  const std::vector<Frame> stack = frames();
  showCalls(stack.size(), [&](std::size_t index) { return frameLine(stack, index); });
}

void Scene::showBacktrace(const std::vector<InferredCall>& calls, const CodeSurvey& survey) const {
  showCalls(calls.size() + 1, [&](std::size_t index) {
    const std::size_t depth = calls.size() - index;
    const Address pc = index == 0 ? machine_.registers.pc : calls[depth].site;
    const auto line = lineOf(pc);
    return format("{} at address {}{}", depth == 0 ? "main" : survey.routineName(calls[depth - 1].entry), pc,
                  line ? format(", line {}", *line) : "");
  });
  WordPicture(machine_, output_).drawDisplay();
}

void Scene::showFrame() const {
  const std::vector<Frame> stack = frames();
  if (selected >= stack.size()) return showStack();
  output_.line(format("#{:<2} {}", selected, frameLine(stack, selected)));
  StackPicture(inspector_, machine_, source_, output_).drawFrame(stack[selected]);
}

void Scene::showStack() const { StackPicture(inspector_, machine_, source_, output_).drawStack(); }

}  // namespace c488
