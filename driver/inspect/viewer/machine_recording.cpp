// Records a run of the 488 machine for the viewer: the code, the layouts of its records, and what each step changed.

#include <map>
#include <set>
#include <utility>

#include "codegen/image_words.h"
#include "codegen/listing.h"
#include "driver/inspect/audit/audit.h"
#include "driver/inspect/viewer/recording.h"
#include "driver/run/fault_report.h"
#include "driver/run/inspector.h"
#include "machine/opcode_descriptions.h"

namespace c488 {
namespace {

/// Small numbers as short text: five bits a character, least first, with the sign in the lowest bit. A character
/// from the upper half of the alphabet says that more follow.
class NumberStream {
 public:
  void add(std::int64_t number) {
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::uint64_t radix = alphabet.size() / 2;
    std::uint64_t rest = 2 * static_cast<std::uint64_t>(std::abs(number)) + (number < 0 ? 1 : 0);
    for (; rest >= radix; rest /= radix) text_ += alphabet[radix + rest % radix];
    text_ += alphabet[rest];
  }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// What a step did, after its new pc and msp. machine_run.js reads these.
enum class Change : std::uint8_t {
  End,
  Words,
  Display,
  Output,
  Call,
  Return,
  InferredCall,
  InferredRecord,
  Record,
  Entered,
  Astray
};

class Recorder {
 public:
  Recorder(const MachineProgram& program, const SourceText& source, const RunSettings& settings, Auditing auditing,
           Input& input)
      : program_(program),
        map_(program.map),
        source_(source),
        machine_(program.image, input, output_, settings.maxSteps),
        supervisor_(settings.supervise({input, output_, output_})),
        shadow_(ShadowStack::ifNeeded(program, machine_)),
        inspector_(program, shadow_.get()),
        audit_(program, machine_),
        isAudited_(isAudited(program, auditing)) {
    machine_.heartbeat = supervisor_->heartbeat();
    machine_.journal = &journal_;
    if (shadow_) {
      shadow_->listener = [this](ShadowStack::Edge edge, const Passage& passage) {
        hasEntered_ |= edge == ShadowStack::Edge::Ends && passage.part == Part::Entry;
      };
    }
  }

  Recording record() {
    // A step that makes a large array costs the page as much as many small ones.
    constexpr std::size_t maxWordsWritten = 4'000'000;
    std::optional<StepCount> cutAt;
    while (machine_.running() && !cutAt) {
      step();
      if (machine_.running() && (machine_.registers.steps >= maxRecordedSteps || wordsWritten_ > maxWordsWritten) &&
          machine_.stepsLeft() > 0) {
        cutAt = machine_.registers.steps;
      }
    }
    supervisor_->finish();
    RunResult result;
    if (isAudited_) result.diagnostics = audit_.warnings();
    if (machine_.fault) {
      result.status = statusOf(machine_.fault->code);
      result.diagnostics.push_back(explainFault(machine_, program_, source_, shadow_.get()));
      if (!program_.hasSideTable()) audit_.addCalls(result.diagnostics.back());
    }
    NumberStream bytes;
    for (const char byte : printed_) bytes.add(static_cast<unsigned char>(byte));
    Json descriptions = Json::array();
    Json rows = code(descriptions);
    Json data{{"hasSideTable", program_.hasSideTable()},
              {"undefinedWord", undefinedWord(machine_.shape.word)},
              {"start", program_.image.pc},
              {"bottom", machine_.bottom},
              {"peak", machine_.registers.peak},
              {"code", std::move(rows)},
              {"descriptions", std::move(descriptions)},
              {"routines", routines()},
              {"layouts", layouts()},
              {"findings", findings()},
              {"output", bytes.text()},
              {"steps", steps_.text()}};
    return {std::move(data), std::move(result), printed_, cutAt};
  }

 private:
  void add(Change change, std::initializer_list<std::int64_t> numbers) {
    steps_.add(static_cast<std::int64_t>(change));
    for (const std::int64_t number : numbers) steps_.add(number);
  }

  void step() {
    const Registers before = machine_.registers;
    const Instruction instruction = decode(machine_.memory, before.pc).value_or(Instruction{});
    const std::size_t printedBefore = printed_.size();
    journal_.clear();
    stepWith(shadow_.get(), [&] { audit_.step(); });
    if (machine_.fault) return;
    output_.flush();

    const Registers& after = machine_.registers;
    steps_.add(after.pc - before.pc);
    steps_.add(after.msp - before.msp);
    const std::size_t runLength = instruction.opcode == Opcode::DupN ? journal_.size() : 1;
    for (std::size_t index = 0; index < journal_.size(); index += runLength) {
      const Address address = journal_[index].address;
      add(Change::Words, {address - after.msp, static_cast<std::int64_t>(runLength), machine_.memory[address]});
    }
    wordsWritten_ += journal_.size();
    if (instruction.opcode == Opcode::SetD)
      add(Change::Display, {instruction.first, machine_.display(instruction.first)});
    if (printed_.size() > printedBefore)
      add(Change::Output, {static_cast<std::int64_t>(printed_.size() - printedBefore)});
    if (!program_.hasSideTable()) {
      noteInferredCalls(instruction);
    } else if (shadow_) {
      noteWatchedCalls();
    } else if (instruction.opcode == Opcode::Br) {
      noteBranch(before.pc);
    }
    add(Change::End, {});
    if (const ScopeId scope = map_.scopeAt(after.pc); inspector_.stackMap().at(after.pc).routine != RoutineId::None)
      scopesSeen_.insert(scope);
  }

  void noteBranch(Address from) {
    const Site* site = map_.siteAt(from);
    const StackMap::Point arrival = inspector_.stackMap().at(machine_.registers.pc);
    if (site != nullptr && site->kind == Site::Kind::Call) {
      // The call's place in the source is the same under every convention, and so identifies it across them.
      add(Change::Call,
          {static_cast<std::int64_t>(arrival.routine), machine_.registers.msp - arrival.top, site->span.begin});
    } else if (inspector_.stackMap().at(from).returns) {
      add(Change::Return, {});
    }
  }

  // A user's record has no one layout, so the page is told each time that the newest one changes.
  void noteWatchedCalls() {
    const Frame frame = inspector_.callStack(machine_, 1).front();
    const int depth = shadow_->callDepth();
    const bool isAnotherCall = depth != watchedDepth_;
    for (; watchedDepth_ > depth; --watchedDepth_) add(Change::Return, {});
    if (std::exchange(watchedDepth_, depth) < depth)
      add(Change::Call, {static_cast<std::int64_t>(frame.routine), frame.base, frame.call.begin});
    if (std::exchange(hasEntered_, false)) add(Change::Entered, {});
    if (shadow_->derailment() && !std::exchange(isAstray_, true)) add(Change::Astray, {});

    // The program's own code changes a record's picture only by entering a scope.
    const ScopeId scope = inspector_.scopeOf(frame);
    const bool wasInTemplate =
        std::exchange(isInTemplate_, shadow_->passage() != nullptr || frame.end <= shadow_->top().top);
    if (std::exchange(watchedScope_, scope) == scope && !wasInTemplate && !isInTemplate_) return;
    const auto [layout, isNew] = watchedLayouts_.try_emplace(inspector_.fields(frame, true), watchedLayouts_.size());
    // A template that pushes for ever makes each step cost more than the last, so that counts towards the cut.
    constexpr std::size_t wordsInNewField = 40;
    constexpr Word wordsAtNoCost = 1000;
    if (isNew) wordsWritten_ += wordsInNewField * layout->first.size();
    if (shadow_->top().isOpening()) wordsWritten_ += std::max(frame.end - frame.floor - wordsAtNoCost, 0);
    const std::array<std::int64_t, 3> record{frame.base, frame.floor - frame.base, layout->second};
    if (std::exchange(watchedRecord_, record) != record || isAnotherCall)
      add(Change::Record, {record[0], record[1], record[2]});
  }

  void noteInferredCalls(const Instruction& instruction) {
    const std::vector<InferredCall>& calls = audit_.calls();
    for (; inferredDepth_ > calls.size(); --inferredDepth_) add(Change::Return, {});
    if (calls.empty()) return;
    const InferredCall& call = calls.back();
    const bool isNew = inferredDepth_ < calls.size();
    if (isNew) {
      inferredDepth_ = calls.size();
      const auto [entry, isFirst] = inferredRoutines_.try_emplace(call.entry, inferredNames_.size());
      if (isFirst) inferredNames_.push_back(audit_.survey().routineName(call.entry));
      add(Change::InferredCall, {entry->second, call.returnSlot});
    }
    if (isNew || instruction.opcode == Opcode::SetD) add(Change::InferredRecord, {call.floor, call.level.value_or(-1)});
  }

  Json findings() const {
    Json rows = Json::array();
    for (const auto& [warning, step] : isAudited_ ? std::span(audit_.findings()) : std::span<const Finding>()) {
      rows.push_back({{"step", step},
                      {"address", warning.pc.value_or(0)},
                      {"code", warning.code},
                      {"message", format("Next, {}; {}", warning.message, warning.notes.back().message)}});
    }
    return rows;
  }

  int lineOf(Address address) const {
    if (const LineMark* mark = address < machine_.bottom ? map_.lineAt(address) : nullptr)
      return source_.lineOf(mark->offset);
    const auto span = spanOfInstruction(map_, address);
    return span ? source_.lineOf(span->begin) : 0;
  }

  /// What the instruction helps to compute: the next load, operation or call of its statement.
  std::array<SourceOffset, 2> expressionAt(const ListingLine& line) const {
    const auto site = std::ranges::lower_bound(map_.sites, line.address, {}, &Site::address);
    if (!program_.hasSideTable() || site == map_.sites.end() || map_.lineAt(site->address) != map_.lineAt(line.address))
      return {};
    const bool isOtherAddress =
        line.remark.starts_with("address of") && site->address != line.address + infoOf(Opcode::Addr).length();
    return isOtherAddress ? std::array<SourceOffset, 2>{} : std::array{site->span.begin, site->span.end};
  }

  /// Each row has the index of its sentence in `descriptions`, which holds none twice. That of data is empty.
  Json code(Json& descriptions) const {
    const ImageWords words(program_.image);
    std::map<std::string, std::size_t> indexOf;
    JsonTable rows;
    for (const ListingLine& line : list(program_)) {
      const auto instruction = line.text.starts_with(".data") ? std::nullopt : decode(words, line.address);
      const auto [description, isNew] = indexOf.try_emplace(
          instruction ? describeInstruction(*instruction, machine_.shape.word) : "", indexOf.size());
      if (isNew) descriptions.push_back(description->first);
      const RoutineId routine = inspector_.stackMap().at(line.address).routine;
      const bool endsEntry = routine > RoutineId::Main && map_.routines[routine].localsMadeBy == line.address;
      rows.add({{"address", line.address},
                {"label", line.label},
                {"text", line.text},
                {"remark", line.remark.empty() && !line.headings.empty() ? line.headings.back() : line.remark},
                {"designLine", line.designLine},
                {"line", lineOf(line.address)},
                {"scope", static_cast<int>(map_.scopeAt(line.address))},
                {"startsStatement", map_.lines.empty() || map_.startsStatement(line.address)},
                {"endsEntry", endsEntry},
                {"span", expressionAt(line)},
                {"description", description->second}});
    }
    return rows.take();
  }

  Json routines() const {
    Json rows = Json::array();
    for (const RoutineInfo& routine : map_.routines)
      rows.push_back({{"name", routine.name}, {"level", routine.level}, {"bottom", inspector_.bottomOf(routine)}});
    for (const std::string& name : inferredNames_) rows.push_back({{"name", name}, {"level", -1}, {"bottom", 0}});
    return rows;
  }

  static Json layout(const std::vector<Field>& fields) {
    Json all = Json::array();
    for (const Field& field : fields) {
      Json& added = all.emplace_back(
          Json{{"offset", field.offset},
               {"words", field.words},
               {"role", nameOf(field.role)},
               {"name", field.variable != nullptr ? std::string(field.variable->name) : labelOf(field, 0)},
               {"isBoolean", field.variable != nullptr && field.variable->type == Type::Boolean},
               {"isReference", field.variable != nullptr && field.variable->isReference},
               {"bounds", Json::array()}});
      if (field.role == SlotRole::Parameter) added["argument"] = field.number;
      for (std::size_t index = 0; field.variable != nullptr && index < field.variable->dimensions.count; ++index) {
        const Bounds bounds = field.variable->dimensions.bounds.at(index);
        added["bounds"].push_back({bounds.low, bounds.high});
      }
    }
    return all;
  }

  Json layouts() const {
    Json all = Json::object();
    for (const ScopeId scope : scopesSeen_)
      all[std::to_string(static_cast<int>(scope))] = layout(inspector_.fields(scope, true));
    for (const auto& [fields, number] : watchedLayouts_) all[std::to_string(number)] = layout(fields);
    return all;
  }

  const MachineProgram& program_;
  const ProgramMap& map_;
  const SourceText& source_;
  std::string printed_;
  Output output_ = Output::into(printed_);
  Machine machine_;
  std::unique_ptr<Supervisor> supervisor_;
  std::unique_ptr<ShadowStack> shadow_;
  Inspector inspector_;
  Audit audit_;
  bool isAudited_;
  std::size_t inferredDepth_ = 0;
  std::map<Address, std::int64_t> inferredRoutines_;
  std::vector<std::string> inferredNames_;
  std::vector<Overwritten> journal_;
  NumberStream steps_;
  std::set<ScopeId> scopesSeen_;
  std::size_t wordsWritten_ = 0;

  // What the page has been told of a user's design.
  int watchedDepth_ = 0;
  bool hasEntered_ = false;
  bool isAstray_ = false;
  bool isInTemplate_ = true;
  ScopeId watchedScope_ = ScopeId::None;
  std::array<std::int64_t, 3> watchedRecord_{};
  std::map<std::vector<Field>, std::int64_t> watchedLayouts_;
};

}  // namespace

Recording recordMachine(const MachineProgram& program, const SourceText& source, const RunSettings& settings,
                        Auditing auditing, Input& input) {
  return Recorder(program, source, settings, auditing, input).record();
}

}  // namespace c488
