#include "driver/inspect/frames/oz_events.h"

#include "codegen/oz/oz_listing.h"
#include "driver/run/json.h"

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
  const bool entered =
      program.code.procedures[procedure].entry == machine.numberOf(thread.at.ip) && program.isShown(procedure);
  return entered ? std::optional(procedure) : std::nullopt;
}

void EventLog::completed(const Thread& thread, const Instruction& instruction) {
  const std::int32_t number = machine_.numberOf(&instruction);
  if (tracing_.instructions && !instruction.inLibrary) {
    output_.line(format("run   {:5}  thread {}  {}", number, thread.number, spell(program_, number)));
  }
  if (!tracing_.frames) return;
  if (const Value defined = justDefined(program_, thread, instruction)) {
    environment("define", thread, environments_.placeOfEvent(thread, instruction), instruction.b,
                environments_.contextualEnvironment(defined));
  } else if (const auto procedure = justEntered(program_, machine_, thread, instruction)) {
    const std::int32_t entry = machine_.numberOf(thread.at.ip);
    environment("call", thread, environments_.placeOfEvent(thread, instruction), *procedure,
                environments_.at(entry, thread.at.fp));
  }
}

void EventLog::environment(std::string_view event, const Thread& thread, std::int32_t instruction,
                           std::size_t procedure, const std::vector<Entry>& entries) {
  const int line = environments_.lineOf(instruction, source_);
  const bool defines = event == "define";
  if (tracing_.frames == TextForm::Text) {
    std::string store;
    for (const Entry& entry : entries) {
      const std::string variable = environments_.variableName(entry.value);
      if (variable.empty()) continue;
      const std::string value = environments_.valueText(entry.value);
      store += format("{} {}{}", store.empty() ? "  where" : ",", variable,
                      value == variable ? " is unbound" : " = " + value);
    }
    return output_.line(format("thread {}, line {}: {} {} {} {}{}", thread.number, line, event,
                               program_.title(procedure), defines ? "with contextual environment" : "in",
                               environments_.describe(entries), store));
  }
  Json json{{"event", event}, {"routine", program_.title(procedure)}, {"thread", thread.number}, {"line", line}};
  if (defines) json["captured"] = Json::array();
  json["environment"] = Json::object();
  for (const Entry& entry : entries) {
    if (defines) json["captured"].push_back(entry.identifier);
    const Value value = resolved(entry.value);
    const std::string variable = environments_.variableName(entry.value);
    json["environment"][std::string(entry.identifier)] = {
        {"variable", variable.empty() ? Json() : Json(variable)},
        {"value", value.isSmall()            ? Json(value.asSmall())
                  : is(value, Kind::Unbound) ? Json()
                                             : Json(machine_.printer.brief(value))}};
  }
  output_.line(toText(json));
}

void EventLog::waiting(std::string_view event, const Thread& thread) {
  const auto place = environments_.placeOf(thread);
  if (!tracing_.frames || !place) return;
  const int line = source_.lineOf(program_.spans[*place].begin);
  const std::string variable = environments_.target(thread.awaited);
  const std::string identifier = environments_.awaitedName(thread);
  if (tracing_.frames == TextForm::Json) {
    return output_.line(toText({{"event", event},
                                {"thread", thread.number},
                                {"line", line},
                                {"identifier", identifier.empty() ? Json() : Json(identifier)},
                                {"variable", variable}}));
  }
  output_.line(format("thread {}, line {}: {} {} {}{}", thread.number, line, event,
                      event == "suspend" ? "on" : "after waiting on", identifier.empty() ? "" : identifier + "→",
                      variable));
}

}  // namespace c488::oz
