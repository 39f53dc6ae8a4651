#include "driver/inspect/debugger/triggers.h"

#include <algorithm>

#include "driver/inspect/debugger/expression.h"

namespace c488 {
namespace {

/// What comes before the word `if`, and what comes after.
std::pair<std::string_view, std::string_view> splitAtIf(std::string_view argument) {
  for (std::string_view rest = argument; !rest.empty();) {
    const std::string_view word = takeWord(rest);
    if (word != "if") continue;
    if (trimmed(rest).empty()) throw CommandError("`if` needs a condition.");
    return {trimmed(argument.substr(0, word.data() - argument.data())), trimmed(rest)};
  }
  return {argument, {}};
}

struct WatchWording {
  std::string_view command;
  std::string_view title;
};

WatchWording wordingOf(WatchFor watchFor) {
  if (watchFor == WatchFor::Read) return {"rwatch", "Read watchpoint"};
  if (watchFor == WatchFor::Access) return {"awatch", "Access watchpoint"};
  return {"watch", "Watchpoint"};
}

bool isWatchedFor(WatchFor watchFor, Opcode access) {
  return watchFor == WatchFor::Access || (watchFor == WatchFor::Read && access == Opcode::Load);
}

}  // namespace

void Triggers::attach(const PausedProgram& paused) {
  paused_ = &paused;
  refreshWatches();
}

void Triggers::refreshWatches() {
  for (Trigger& each : all_) {
    for (Word index = 0; index < std::ssize(each.words); ++index)
      each.words[index] = paused_->machine().memory[each.watched.address + index];
  }
}

bool Triggers::isOnStack(const Trigger& watch) const {
  const Registers& registers = paused_->machine().registers;
  if (watch.watched.variable == nullptr) return true;
  return watch.watched.address < registers.msp &&
         registers.pc > paused_->inspector().map().routines[RoutineId::Main].localsMadeBy;
}

std::optional<std::string> Triggers::checkWatch(Trigger& watch, std::optional<MemoryAccess> access) const {
  const Machine& machine = paused_->machine();
  const VariableInfo* variable = watch.watched.variable;
  const auto heading = [&](Word index) {
    return format("{} {}: {}", wordingOf(watch.watchFor).title, watch.number,
                  variable != nullptr ? variable->nameOfWord(watch.watched.firstIndex + index) : watch.description);
  };
  const auto spelt = [&](Word value) { return describeWord(value, machine.shape.word, variable); };
  const Address first = watch.watched.address;
  std::optional<std::string> report;
  if (access && isWatchedFor(watch.watchFor, access->opcode) && access->address >= first &&
      access->address < first + watch.watched.words)
    report = format("{}\nValue = {}", heading(access->address - first), spelt(machine.memory[access->address]));
  if (watch.watchFor == WatchFor::Read) return report;
  for (Word index = 0; index < std::ssize(watch.words); ++index) {
    const Word now = machine.memory[first + index];
    if (now == watch.words[index]) continue;
    report = format("{}\nOld value = {}\nNew value = {}", heading(index), spelt(watch.words[index]), spelt(now));
    watch.words[index] = now;
  }
  return report;
}

std::optional<Arrival> Triggers::checkEach(std::optional<MemoryAccess> access) {
  std::optional<Arrival> arrival;
  const auto announce = [&](const Trigger& trigger, const std::string& report) {
    arrival = {Arrival::Kind::Trigger, trigger.number, arrival ? arrival->report + "\n" + report : report};
  };
  std::vector<int> spent;
  for (Trigger& trigger : all_) {
    std::optional<std::string> report;
    if (std::ranges::count(trigger.addresses, paused_->machine().registers.pc) > 0) {
      report = format("{} {}", trigger.isTemporary ? "Temporary breakpoint" : "Breakpoint", trigger.number);
    } else if (isOnStack(trigger)) {
      report = checkWatch(trigger, access);
    } else if (!paused_->isGlobal(trigger.watched.address)) {
      announce(trigger,
               format("Watchpoint {} is deleted: `{}` has left the stack.", trigger.number, trigger.description));
      spent.push_back(trigger.number);
    }
    if (!report || !trigger.isEnabled) continue;
    try {
      if (!trigger.condition.empty() && evaluate(*paused_, trigger.condition).number == 0) continue;
    } catch (const CommandError& error) {
      *report += format(", whose condition cannot be tested: {}", error.what());
    }
    announce(trigger, *report);
    if (trigger.isTemporary) spent.push_back(trigger.number);
  }
  if (!spent.empty())
    std::erase_if(all_, [&](const Trigger& each) { return std::ranges::count(spent, each.number) > 0; });
  return arrival;
}

const Trigger& Triggers::add(Trigger trigger, std::string_view condition) {
  if (!condition.empty()) checkSyntax(*paused_, condition);
  trigger.condition = condition;
  trigger.number = ++made_;
  return all_.emplace_back(std::move(trigger));
}

void Triggers::addBreakpoint(std::string_view argument, Life life) {
  const auto [where, condition] = splitAtIf(paused_->withoutFileName(argument));
  const std::vector<Address> addresses =
      where.empty() ? std::vector{paused_->machine().registers.pc} : paused_->addressesOf(where);
  const auto line = paused_->lineOf(addresses.front());
  const Trigger& added = add({.description = line ? format("line {}", *line) : format("address {}", addresses.front()),
                              .addresses = addresses,
                              .isTemporary = life == Life::Temporary},
                             condition);
  output_.line(format("{} {} at {}", added.isTemporary ? "Temporary breakpoint" : "Breakpoint", added.number,
                      added.description));
}

void Triggers::addWatchpoint(std::string_view argument, WatchFor watchFor) {
  const auto [what, condition] = splitAtIf(argument);
  const Location location = locate(*paused_, what);
  const Trigger& added = add({location.name, {}, location, std::vector<Word>(location.words), watchFor}, condition);
  output_.line(format("{} {}: {}", wordingOf(watchFor).title, added.number, location.name));
  refreshWatches();
}

// A line stands for every breakpoint on it, and for one that `break` would put further on.
void Triggers::clear(std::string_view where) {
  const std::vector<Address> addresses =
      where.empty() ? std::vector{paused_->selectedPc()} : paused_->addressesOf(where);
  std::optional<std::int64_t> line = parseDecimal(paused_->withoutFileName(where));
  if (where.empty()) line = paused_->selectedLine();
  const auto isThere = [&](Address address) {
    return std::ranges::count(addresses, address) > 0 || (line && paused_->lineOf(address) == line);
  };
  std::vector<std::string> numbers;
  for (const Trigger& each : all_) {
    if (std::ranges::any_of(each.addresses, isThere)) numbers.push_back(std::to_string(each.number));
  }
  if (numbers.empty())
    throw CommandError(format("There is no breakpoint {}.", where.empty() ? "here" : "at " + excerpt(where)));
  for (const std::string& number : numbers) remove(number);
  output_.line(format("Deleted breakpoint{} {}.", numbers.size() > 1 ? "s" : "", listOf(numbers, "and")));
}

std::vector<int> Triggers::chosen(std::string_view numbers) const {
  std::vector<int> wanted;
  for (const Trigger& each : numbers.empty() ? std::span(all_) : std::span<const Trigger>())
    wanted.push_back(each.number);
  while (!(numbers = trimmed(numbers)).empty()) {
    const std::string_view word = numbers.substr(0, numbers.find_first_of(" \t"));
    const auto found = std::ranges::find(all_, parseDecimal(word).value_or(0), &Trigger::number);
    if (found == all_.end()) throw CommandError(format("There is no breakpoint {}.", excerpt(word)));
    wanted.push_back(found->number);
    numbers.remove_prefix(word.size());
  }
  return wanted;
}

void Triggers::setCondition(std::string_view argument) {
  const std::string_view number = argument.substr(0, argument.find_first_of(" \t"));
  const std::string_view condition = trimmed(argument.substr(number.size()));
  if (!condition.empty()) checkSyntax(*paused_, condition);
  for (const int wanted : chosen(number)) std::ranges::find(all_, wanted, &Trigger::number)->condition = condition;
}

void Triggers::remove(std::string_view numbers) {
  for (const int wanted : chosen(numbers))
    std::erase_if(all_, [&](const Trigger& each) { return each.number == wanted; });
}

void Triggers::enable(std::string_view numbers, bool isEnabled) {
  for (const int wanted : chosen(numbers)) std::ranges::find(all_, wanted, &Trigger::number)->isEnabled = isEnabled;
}

void Triggers::list() const {
  if (all_.empty()) output_.line("There are no breakpoints or watchpoints.");
  for (const Trigger& each : all_) {
    output_.line(format("{}  {} {}{}{}{}", each.number,
                        each.words.empty() ? "break at" : wordingOf(each.watchFor).command, each.description,
                        each.condition.empty() ? "" : " if " + printable(each.condition),
                        each.isTemporary ? " (once)" : "", each.isEnabled ? "" : " (disabled)"));
  }
}

}  // namespace c488
