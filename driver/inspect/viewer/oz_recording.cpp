// Records an Oz run for the viewer, as a row of pictures of its threads and its store.

#include <unordered_set>

#include "driver/inspect/frames/oz_events.h"
#include "driver/inspect/viewer/oz_line_visits.h"
#include "driver/inspect/viewer/oz_page_run.h"
#include "machine/oz/chunks.h"
#include "machine/oz/shared_table.h"

namespace c488 {
namespace oz {
namespace {

// A picture of more than this could not be read.
constexpr std::size_t maxThreads = 12;
constexpr std::size_t maxFrames = 6;
constexpr std::size_t maxEntries = 24;
constexpr std::size_t maxObjects = 160;
constexpr std::size_t maxBytes = 8'000'000;

using Part = PageRun::Part;

struct Picture {
  Part event;
  std::int64_t thread;
  int line;
  Span span;
  std::size_t printed;
  Part threads;
  Part variables;
  Part procedures;
  std::size_t threadsAlive;
  /// A breakpoint on the line stops here.
  bool startsLine = false;

  Json asJson() const {
    return {{"event", event},
            {"thread", thread},
            {"line", line},
            {"span", {span.begin, span.end}},
            {"printed", printed},
            {"threads", threads},
            {"variables", variables},
            {"procedures", procedures},
            {"threadsAlive", threadsAlive},
            {"startsLine", startsLine}};
  }
};

std::string_view describe(Thread::State state) {
  switch (state) {
    case Thread::State::Unused: return "ended";
    case Thread::State::Runnable: return "ready";
    case Thread::State::Suspended: return "waits for";
    case Thread::State::AwaitingNeed: return "waits for need of";
    case Thread::State::Sleeping: return "delayed";
    case Thread::State::Held: return "suspended";
    case Thread::State::AwaitingQuiet: break;
  }
  return "between queries";
}

/// Takes a picture of the threads and the store after each step that could change what a reader sees.
class Recorder final : public Observer {
 public:
  Recorder(const Program& program, const SourceText& source, const RunSettings& settings, Input& input)
      : run_(program, source, settings, input, maxBytes),
        program_(run_.program()),
        source_(*program.sourceAt(0)),
        machine_(run_.machine()),
        environments_(program_, machine_) {}

  Recording record() {
    Recording recording = run_.record(*this);
    if (pictures_.empty()) picture(nullptr, 0, "start", "The program starts.");
    Picture last = pictures_.back();
    last.event = event("end", run_.endCaption());
    last.printed = run_.printed();
    last.startsLine = false;
    pictures_.push_back(last);
    JsonTable pictures;
    for (const Picture& each : pictures_) pictures.add(each.asJson());
    recording.data["parts"] = run_.takeParts();
    recording.data["pictures"] = pictures.take();
    return recording;
  }

  void completed(const Thread& thread, const Instruction& instruction) override {
    const Opcode opcode = instruction.opcode;
    const Instruction* next = thread.at.ip;
    const bool calls = opcode == Opcode::Call || opcode == Opcode::LastCall || opcode == Opcode::Repeat;
    const bool enters = calls && next != nullptr && program_.isEntry(machine_.numberOf(next));
    // A step is shown in the call that ran it. But a handler's call is an older one, and the library's is not shown.
    const bool isShownAfter = opcode == Opcode::Catch || instruction.inLibrary;
    if (isShownAfter && next != nullptr) visits_.follow(thread, enters);
    const std::size_t before = pictures_.size();
    pictureStep(thread, instruction);
    // The head of a loop is come to by its next test.
    if (opcode != Opcode::Repeat && (!instruction.inLibrary || (next != nullptr && !next->inLibrary)))
      noteArrival(thread, before);
    if (!isShownAfter && next != nullptr) visits_.follow(thread, enters);
  }

  void suspended(const Thread& thread) override {
    pictureAt(thread, "suspend",
              format("Thread {} waits for {} to be {}.", thread.number, environments_.target(thread.awaited),
                     thread.state == Thread::State::AwaitingNeed ? "needed" : "bound"));
  }

  void resumed(const Thread& thread) override {
    pictureAt(thread, "resume", format("Thread {} goes on.", thread.number));
  }

 private:
  void pictureStep(const Thread& thread, const Instruction& instruction) {
    const std::int32_t number = machine_.numberOf(&instruction);
    if (const auto procedure = justEntered(program_, machine_, thread, instruction)) {
      const std::int32_t entry = machine_.numberOf(thread.at.ip);
      return picture(&thread, environments_.placeOfEvent(thread, instruction), "call",
                     format("{} is called, and runs in {}.", program_.title(*procedure),
                            environments_.describe(environments_.at(entry, thread.at.fp))));
    }
    if (const Value defined = justDefined(program_, thread, instruction)) {
      unnamed_ = defined;
      return picture(&thread, environments_.placeOfEvent(thread, instruction), "define",
                     format("{} is defined, with the contextual environment {}.", program_.title(instruction.b),
                            environments_.describe(environments_.contextualEnvironment(defined))));
    }
    if (instruction.inLibrary) return;
    if (const std::string text = narrate(thread, instruction); !text.empty()) picture(&thread, number, "step", text);
  }

  /// For the picture with this index, if it has been taken.
  void noteArrival(const Thread& thread, std::size_t index) {
    if (index < pictures_.size()) pictures_[index].startsLine = visits_.arrives(thread, pictures_[index].line);
  }

  std::string narrate(const Thread& thread, const Instruction& instruction) const {
    const auto quoted = [&] {
      const std::int32_t number = machine_.numberOf(&instruction);
      return program_.sourceAt(number)->quote(program_.spans[number]);
    };
    switch (instruction.opcode) {
      case Opcode::NewVariable:
        return instruction.b == 0 ? ""
                                  : format("{} names a new variable, {}.", quoted(),
                                           environments_.variableName(thread.at.fp[instruction.a]));
      case Opcode::Unify:
        return format("Unified: both sides are now {}.",
                      environments_.valueText(machine_.valueOf(instruction.b, thread.at.fp)));
      case Opcode::Call:
      case Opcode::LastCall: return quoted() + " is called.";
      case Opcode::Exchange: return quoted() + " changes a cell.";
      case Opcode::Put: return quoted() + " changes an item.";
      case Opcode::Repeat: return "The loop goes round.";
      case Opcode::Thread: return format("Thread {} is created.", machine_.scheduler.threadsCreated());
      case Opcode::Query: return format("A query starts, as thread {}.", machine_.scheduler.threadsCreated());
      case Opcode::ByNeed:
        return format("The call is put off, as thread {}, until its result is needed.",
                      machine_.scheduler.threadsCreated());
      case Opcode::Catch:
        return format("The exception {} is caught.", environments_.valueText(thread.at.fp[instruction.a]));
      case Opcode::Return:
        return thread.number == 0        ? ""
               : thread.at.ip == nullptr ? format("Thread {} ends.", thread.number)
                                         : "The procedure returns.";
      default:
        if (infoOf(instruction.opcode).flow != Flow::Branch || instruction.opcode == Opcode::Try) return "";
        return quoted() + (thread.at.ip == &instruction + 1 ? " holds." : " does not hold.");
    }
  }

  Part part(Json json) { return run_.part(std::move(json)); }

  Part event(std::string_view kind, std::string_view text) { return part({{"kind", kind}, {"text", text}}); }

  /// The page has the program's text and what it inserts, but not the library or a linked file.
  bool isOnPage(std::int32_t instruction) const {
    return !program_.code.instructions[instruction].inLibrary && program_.sourceAt(instruction).get() == &source_;
  }

  int lineOf(std::int32_t instruction) const {
    return isOnPage(instruction) ? source_.lineOf(program_.spans[instruction].begin) : 0;
  }

  Json environment(const std::vector<Entry>& entries) {
    Json pairs = Json::array();
    for (const Entry& entry : entries) {
      pairs.push_back({{"identifier", entry.identifier},
                       {"target", environments_.target(entry.value)},
                       {"isVariable", !environments_.variableName(entry.value).empty()}});
      reach(entry.value);
    }
    return pairs;
  }

  Json threadAsJson(const Thread& thread) {
    Json frames = Json::array();
    Activation frame = thread.at;
    for (std::size_t walked = 0; frame.ip != nullptr && frames.size() < maxFrames && walked < 4 * maxFrames;
         frame = frame.caller(), ++walked) {
      if (frame.ip->inLibrary) continue;
      const std::int32_t at = machine_.numberOf(frame.ip) - (frame.fp == thread.at.fp ? 0 : 1);
      frames.push_back(part({{"title", program_.title(program_.procedureAt(at))},
                             {"line", thread.number == 0 ? 0 : lineOf(at)},
                             {"environment", environment(environments_.at(at, frame.fp, maxEntries))}}));
    }
    const bool waits = thread.state == Thread::State::Suspended || thread.state == Thread::State::AwaitingNeed;
    if (waits) reach(thread.awaited);
    return {{"number", thread.number},
            {"state", describe(thread.state)},
            {"awaited", waits ? environments_.target(thread.awaited) : ""},
            {"frames", std::move(frames)},
            {"hasMore", frame.ip != nullptr}};
  }

  void reach(Value value) {
    if (value && value.isObject() && reached_.size() < maxObjects && seen_.insert(value.pointer()).second)
      reached_.push_back(value);
  }

  /// The variables and the procedure values that the pictured environments lead to.
  std::pair<Json, Json> storeAsJson() {
    std::map<std::string, Part> variables;
    std::vector<Part> procedures;
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows as it is walked
    for (std::size_t index = 0; index < reached_.size(); ++index) {
      const Value value = reached_[index];
      if (is(value, Kind::Unbound) || (is(value, Kind::Bound) && value->identifier() > 0)) {
        const Value held = resolved(value);
        const std::string text = held == value && is(value, Kind::Unbound) ? ""
                                 : is(held, Kind::Cell) ? "cell of " + environments_.valueText(held->content())
                                                        : environments_.valueText(value);
        variables[environments_.variableName(value)] =
            part({{"name", environments_.variableName(value)}, {"value", text}});
      }
      if (is(value, Kind::Bound) || is(value, Kind::Cell)) reach(value->content());
      for (const Value field : isStructure(value) ? value->fields().first(std::min(value->fields().size(), maxEntries))
                                                  : std::span<Value>{})
        reach(field);
      // An object leads to its closure, and a class to its methods.
      if (isChunkOf(value, objectAtom)) reach(Chunk{value}.parts()[0]);
      for (const Field& method :
           isChunkOf(value, classAtom) ? shared_table::entriesOf(Chunk{value}.parts()[0]) : std::vector<Field>{})
        reach(memberOf(Chunk{value}.parts()[0], method.feature));
      if (is(value, Kind::Procedure) && !isBuiltIn(value)) {
        const ProcedureInfo& info = program_.procedures[value->slot(0).asSmall()];
        if (info.inLibrary && !program_.isShown(value->slot(0).asSmall())) continue;
        const int line = isOnPage(info.end - 1) ? source_.lineOf(info.head.begin) : 0;
        procedures.push_back(
            part({{"title", machine_.printer.leaf(value)},
                  {"line", line},
                  {"environment", environment(environments_.contextualEnvironment(value, maxEntries))}}));
      }
    }
    Json store = Json::array();
    for (const auto& [name, number] : variables) store.push_back(number);
    std::sort(procedures.begin(), procedures.end());
    return {std::move(store), procedures};
  }

  void pictureAt(const Thread& thread, std::string_view kind, const std::string& text) {
    const std::size_t before = pictures_.size();
    if (const auto place = environments_.placeOf(thread)) picture(&thread, *place, kind, text);
    if (thread.at.ip != nullptr && !thread.at.ip->inLibrary) noteArrival(thread, before);
  }

  void picture(const Thread* current, std::int32_t instruction, std::string_view kind, const std::string& text) {
    if (!run_.takesPicture()) return;
    reached_.clear();
    seen_.clear();
    reach(std::exchange(unnamed_, {}));
    std::map<std::int64_t, const Thread*> shown;
    if (current != nullptr && current->at.ip != nullptr) shown[current->number] = current;
    for (const Thread& thread : machine_.scheduler.threads()) {
      if (shown.size() == maxThreads) break;
      if (thread.state != Thread::State::Unused && thread.at.ip != nullptr) shown[thread.number] = &thread;
    }
    Json threads = Json::array();
    for (const auto& [number, thread] : shown) threads.push_back(part(threadAsJson(*thread)));
    const auto [store, procedures] = storeAsJson();
    pictures_.push_back(
        {event(kind, text), current != nullptr ? current->number : 0, current != nullptr ? lineOf(instruction) : 0,
         current != nullptr && lineOf(instruction) > 0 && kind != "define" ? program_.spans[instruction] : Span{},
         run_.printed(), part(threads), part(store), part(procedures), machine_.scheduler.threadsAlive()});
  }

  PageRun run_;
  const Program& program_;
  const SourceText& source_;
  const Machine& machine_;
  Environments environments_;
  std::vector<Picture> pictures_;
  LineVisits visits_;
  /// A procedure value that has been made but not yet bound to anything.
  Value unnamed_;
  std::vector<Value> reached_;
  std::unordered_set<const Object*> seen_;
};

}  // namespace
}  // namespace oz

Recording recordOz(const oz::Program& program, const SourceText& source, const RunSettings& settings, Input& input) {
  return oz::Recorder(program, source, settings, input).record();
}

}  // namespace c488
