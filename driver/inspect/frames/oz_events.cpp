#include "driver/inspect/frames/oz_events.h"

#include "codegen/oz/oz_listing.h"

namespace c488::oz {

Value justDefined(const Program& program, const Thread& thread, const Instruction& instruction) {
  return instruction.opcode == Opcode::Procedure && program.isShown(instruction.b) ? thread.at.fp[instruction.a]
                                                                                   : Value();
}

std::optional<std::size_t> justEntered(const Program& program, const Machine& machine, const Thread& thread,
                                       const Instruction& instruction) {
  if ((instruction.opcode != Opcode::Call && instruction.opcode != Opcode::LastCall) || thread.at.ip == nullptr)
    return std::nullopt;
  const std::size_t procedure = program.procedureAt(machine.numberOf(thread.at.ip));
  const bool entered = program.isEntry(machine.numberOf(thread.at.ip)) && program.isShown(procedure);
  return entered ? std::optional(procedure) : std::nullopt;
}

void EventLog::completed(const Thread& thread, const Instruction& instruction) {
  const std::int32_t number = machine_.numberOf(&instruction);
  if (tracing_.instructions && !instruction.inLibrary) {
    output_.line(format("run   {:5}  thread {}  {}", number, thread.number, spell(program_, number)));
  }
  if (!tracing_.frames) return;
  // A `catch` belongs to an outer call, and those above it are still listed.
  const bool catches = instruction.opcode == Opcode::Catch;
  if (!catches) notePlace(thread, instruction);
  if (const Value procedure = justDefined(program_, thread, instruction))
    return defined(thread, instruction, procedure);
  if (const auto procedure = justEntered(program_, machine_, thread, instruction))
    return called(thread, instruction, *procedure);
  if (calls_.contains(thread.number)) leaveAbove(thread.at.ip != nullptr ? thread.frameOffset() : 0, thread, catches);
}

void EventLog::raised(const Thread& thread) {
  notePlace(thread, *thread.at.ip);
  if (thread.catchers.empty()) leaveAbove(0, thread, true);
}

void EventLog::notePlace(const Thread& thread, const Instruction& instruction) {
  const auto calls = calls_.find(thread.number);
  if (calls != calls_.end() && !instruction.inLibrary) calls->second.back().place = machine_.numberOf(&instruction);
}

void EventLog::keepValues(const std::function<void(Value&)>& keep) {
  for (auto& [thread, calls] : calls_) {
    for (OpenCall& call : calls) keep(call.result);
  }
}

std::string EventLog::where(const Thread& thread, std::int32_t place) const {
  const std::string line = environments_.originOf(place).describe(program_.sourceAt(0)->name());
  return format("thread {}, {}", thread.number, printable(line));
}

void EventLog::addWhere(Json& event, const Thread& thread, std::int32_t place) const {
  const LineOrigin origin = environments_.originOf(place);
  event["thread"] = thread.number;
  event["line"] = origin.line;
  if (origin.file != program_.sourceAt(0)->name()) event["file"] = origin.file;
}

std::string EventLog::storeOf(const std::vector<Entry>& entries) const {
  std::string store;
  for (const Entry& entry : entries) {
    const std::string variable = environments_.variableName(entry.value);
    if (variable.empty()) continue;
    const std::string value = environments_.valueText(entry.value);
    store +=
        format("{} {}{}", store.empty() ? "  where" : ",", variable, value == variable ? " is unbound" : " = " + value);
  }
  return store;
}

Json EventLog::asJson(Value value) const {
  const std::string variable = environments_.variableName(value);
  const Value held = resolved(value);
  return {{"variable", variable.empty() ? Json() : Json(variable)},
          {"value", held.isSmall()            ? Json(held.asSmall())
                    : is(held, Kind::Unbound) ? Json()
                                              : Json(machine_.printer.brief(held))}};
}

Json EventLog::asJson(const std::vector<Entry>& entries) const {
  Json environment = Json::object();
  for (const Entry& entry : entries) environment[std::string(entry.identifier)] = asJson(entry.value);
  return environment;
}

void EventLog::defined(const Thread& thread, const Instruction& instruction, Value procedure) {
  const std::int32_t place = environments_.placeOfEvent(thread, instruction);
  const std::vector<Entry> entries = environments_.contextualEnvironment(procedure);
  if (tracing_.frames == TextForm::Text) {
    return output_.line(format("{}: define {} with contextual environment {}{}", where(thread, place),
                               program_.title(instruction.b), environments_.describe(entries), storeOf(entries)));
  }
  Json json{{"event", "define"}, {"routine", program_.title(instruction.b)}};
  addWhere(json, thread, place);
  json["captured"] = Json::array();
  for (const Entry& entry : entries) json["captured"].push_back(entry.identifier);
  json["environment"] = asJson(entries);
  output_.line(toText(json));
}

void EventLog::called(const Thread& thread, const Instruction& instruction, std::size_t procedure) {
  const std::optional<Operand> resultSlot = program_.procedures[procedure].result;
  const OpenCall call{thread.frameOffset(), procedure, resultSlot ? thread.at.fp[*resultSlot] : Value(),
                      machine_.numberOf(thread.at.ip)};
  std::vector<OpenCall>& calls = calls_[thread.number];
  const bool isLast = !calls.empty() && calls.back().frame == call.frame;
  (isLast ? calls.back() : calls.emplace_back()) = call;

  const std::int32_t place = environments_.placeOfEvent(thread, instruction);
  std::vector<Entry> entries = environments_.at(machine_.numberOf(thread.at.ip), thread.at.fp);
  if (tracing_.frames == TextForm::Text) {
    const std::string environment = environments_.describe(entries);
    const std::string result = call.result ? ", result→" + environments_.target(call.result) : "";
    if (call.result) entries.push_back({{}, call.result});
    return output_.line(format("{}: call {} in {}{}, depth {}{}{}", where(thread, place), program_.title(procedure),
                               environment, result, calls.size(), isLast ? ", last call" : "", storeOf(entries)));
  }
  Json json{{"event", "call"}, {"routine", program_.title(procedure)}};
  addWhere(json, thread, place);
  json["environment"] = asJson(entries);
  if (call.result) json["result"] = asJson(call.result);
  json["depth"] = calls.size();
  json["last"] = isLast;
  output_.line(toText(json));
}

void EventLog::leaveAbove(std::ptrdiff_t frame, const Thread& thread, bool byException) {
  std::vector<OpenCall>& calls = calls_[thread.number];
  for (; !calls.empty() && calls.back().frame > frame; calls.pop_back()) {
    const OpenCall& call = calls.back();
    const bool hasResult = call.result && !byException;
    if (tracing_.frames == TextForm::Text) {
      output_.line(format("{}: {} {}{}, depth {}", where(thread, call.place),
                          byException ? "an exception leaves" : "return from", program_.title(call.procedure),
                          hasResult ? " with " + environments_.valueText(call.result) : "", calls.size()));
      continue;
    }
    Json json{{"event", byException ? "unwind" : "return"}, {"routine", program_.title(call.procedure)}};
    addWhere(json, thread, call.place);
    if (hasResult) json["result"] = asJson(call.result);
    json["depth"] = calls.size();
    output_.line(toText(json));
  }
  if (calls.empty()) calls_.erase(thread.number);
}

void EventLog::waiting(std::string_view event, const Thread& thread) {
  const auto place = environments_.placeOf(thread);
  if (!tracing_.frames || !place) return;
  // One with no identifier keeps the number that it had at the suspension, though it may be bound by now.
  const bool isNumbered = thread.awaited->identifier() == 0 && thread.awaited->serial() > 0;
  const std::string variable =
      isNumbered ? nameOfVariable({}, thread.awaited->serial()) : environments_.target(thread.awaited);
  const std::string identifier = environments_.awaitedName(thread);
  if (tracing_.frames == TextForm::Text) {
    return output_.line(format("{}: {} {} {}{}", where(thread, *place), event,
                               event == "suspend" ? "on" : "after waiting on",
                               identifier.empty() ? "" : identifier + "→", variable));
  }
  Json json{{"event", event}};
  addWhere(json, thread, *place);
  json["identifier"] = identifier.empty() ? Json() : Json(identifier);
  json["variable"] = variable;
  output_.line(toText(json));
}

}  // namespace c488::oz
