#include "driver/inspect/states/states_run.h"

#include <set>
#include <utility>

#include "driver/inspect/states/state_wording.h"
#include "driver/run/json.h"
#include "driver/run/oz_run.h"

namespace c488::oz {
namespace {

class StatesAsJson {
 public:
  StatesAsJson(const KernelListing& listing, ProgramRun& run, Output& output)
      : machine_(run.machine()),
        output_(output),
        reader_(listing, run.program(), machine_, SIZE_MAX, [this](const ExecutionState& state) { write(state); }),
        wording_(listing, reader_, longestStatement) {}

  Observer* observer() { return &reader_; }

 private:
  static constexpr std::size_t longestStatement = 1000;

  // Members are added as to a row, since a JSON object would search all that it has for each.
  void write(const ExecutionState& state) {
    constexpr StepCount workInAByte = 20;
    const StoreView& store = reader_.store();
    Json stack = Json::array();
    for (const SemanticStatement& each : state.stack) {
      Json::object_t environment;
      for (const auto& [identifier, variable] : each.environment)
        environment.emplace_back(identifier, store[variable].name);
      stack.push_back({{"statement", wording_.statement(each)}, {"environment", std::move(environment)}});
    }
    Json::object_t variables;
    variables.reserve(store.size());
    for (std::size_t index = 0; index < store.size(); ++index) {
      const std::optional<std::string> value = wording_.value(StoreId{index});
      variables.emplace_back(store[StoreId{index}].name, value ? Json(*value) : Json());
    }
    Json::object_t cells;
    for (const StoreView::Cell& cell : store.cells()) cells.emplace_back(store[cell.variable].name, cell.content);

    Json json{{"thread", state.thread},
              {"rule", namesOf(state.rule).word},
              {"stack", std::move(stack)},
              {"store", std::move(variables)}};
    if (!cells.empty()) json["cells"] = std::move(cells);
    if (state.awaited) json["variable"] = store[*state.awaited].name;
    const std::string line = toText(json);
    output_.line(line);
    machine_.heartbeat.require(workInAByte * std::ssize(line));
  }

  Machine& machine_;
  Output& output_;
  StateReader reader_;
  StateWording wording_;
};

class StatesAsText {
 public:
  StatesAsText(const KernelListing& listing, ProgramRun& run, Output& output)
      : machine_(run.machine()),
        output_(output),
        reader_(listing, run.program(), machine_, mostStatements,
                [this](const ExecutionState& state) { write(state); }),
        wording_(listing, reader_, longestStatement) {
    const SourceText text("", listing.text);
    for (int line = 2; line <= text.lineCount(); ++line) output_.line(format("{:4}  {}", line, text.line(line)));
    output_.line("");
  }

  Observer* observer() { return &reader_; }

 private:
  // More than these could not be read.
  static constexpr int mostStates = 1000;
  static constexpr std::size_t mostStatements = 20;
  static constexpr std::size_t mostVariables = 40;
  static constexpr std::size_t mostThreads = 5;
  static constexpr std::size_t longestStatement = 40;

  /// What was last shown of a thread that has not ended.
  struct Shown {
    std::string stack;
    Environment top;
  };

  /// Each item stays on one line.
  void writeWrapped(const std::vector<std::string>& items) {
    constexpr std::size_t widest = 110;
    std::string line = "     ";
    for (const std::string& item : items) {
      if (&item != items.data() && line.size() + item.size() > widest) output_.line(std::exchange(line, "       "));
      line += " " + item;
    }
    output_.line(line);
  }

  /// As items that `writeWrapped` takes.
  static void addList(std::vector<std::string>& all, const std::string& start, std::vector<std::string> items,
                      std::string_view end) {
    if (items.empty()) items.emplace_back();
    for (std::string& item : items) item += &item == &items.back() ? end : ",";
    items.front().insert(0, start);
    all.insert(all.end(), items.begin(), items.end());
  }

  /// A new environment gets a number, and is spelt out once: as an earlier one and what it adds, if it is that.
  std::string nameOf(const Environment& environment, const Environment& earlier) {
    if (environment.empty()) return "{}";
    const StoreView& store = reader_.store();
    const auto [entry, isNew] =
        environments_.try_emplace(store.describe(environment), format("E{}", environments_.size() + 1));
    if (!isNew) return entry->second;
    const bool extends = !earlier.empty() && earlier.size() <= environment.size() &&
                         std::ranges::equal(earlier, std::span(environment).first(earlier.size()), {},
                                            &Naming::identifier, &Naming::identifier);
    Environment added;
    for (std::size_t index = 0; index < environment.size(); ++index) {
      if (!extends || index >= earlier.size() || earlier[index] != environment[index])
        added.push_back(environment[index]);
    }
    definitions_.push_back(format("{} = {}{}", entry->second,
                                  extends ? environments_.at(store.describe(earlier)) + "+" : "",
                                  store.describe(added)));
    return entry->second;
  }

  std::vector<std::string> stackItems(const ExecutionState& state) {
    // A call starts from the contextual environment, and not from the caller's.
    const Environment earlier = state.rule == Rule::Call ? Environment{} : threads_[state.thread].top;
    std::vector<std::string> items;
    for (const SemanticStatement& each : state.stack)
      items.push_back(format("({}, {})", wording_.statement(each), nameOf(each.environment, earlier)));
    if (state.depth > items.size()) items.push_back(format("... {} more", state.depth - items.size()));
    return items;
  }

  /// Of a large store, only what the top statement can name and what has changed.
  std::vector<std::string> storeItems(const ExecutionState& state) const {
    const std::size_t size = reader_.store().size();
    std::set<StoreId> shown(state.changes.variables.begin(), state.changes.variables.end());
    for (std::size_t index = 0; size <= mostVariables && index < size; ++index) shown.insert(StoreId{index});
    for (const Naming& naming : state.stack.empty() ? Environment{} : state.stack.front().environment)
      shown.insert(naming.variable);
    std::vector<std::string> items;
    items.reserve(shown.size() + 1);
    for (const StoreId id : shown) items.push_back(wording_.variable(id));
    if (size > items.size()) items.push_back(format("... {} more", size - items.size()));
    return items;
  }

  void write(const ExecutionState& state) {
    if (++states_ > mostStates) {
      if (states_ == mostStates + 1)
        output_.line(format("No more than {} states are shown. The program runs on, and --states=json has them all.",
                            mostStates));
      return machine_.dismissObserver();
    }
    hasThreads_ = hasThreads_ || state.thread != 1;
    output_.line(
        format("{:4}. {}{}", states_, hasThreads_ ? format("thread {}, ", state.thread) : "", wording_.step(state)));

    const std::vector<std::string> stack = stackItems(state);
    std::vector<std::string> cells;
    for (const StoreView::Cell& cell : reader_.store().cells()) cells.push_back(wording_.cell(cell));
    std::vector<std::string> items;
    addList(items, "([", stack, "],");
    addList(items, "{", storeItems(state), cells.empty() ? "})" : "},");
    if (!cells.empty()) addList(items, "μ={", cells, "})");
    writeWrapped(items);
    for (const std::string& definition : std::exchange(definitions_, {})) writeWrapped({definition});

    threads_.erase(state.thread);
    std::size_t others = 0;
    for (const auto& [number, shown] : threads_) {
      if (++others > mostThreads) break;
      writeWrapped({format("thread {} still has [{}]", number, shown.stack)});
    }
    if (others > mostThreads) writeWrapped({format("and there are {} more threads", threads_.size() - mostThreads)});
    if (stack.empty()) return;
    threads_[state.thread] = {stack.front() + (state.depth > 1 ? format(", ... {} more", state.depth - 1) : ""),
                              state.stack.front().environment};
  }

  Machine& machine_;
  Output& output_;
  StateReader reader_;
  StateWording wording_;
  int states_ = 0;
  bool hasThreads_ = false;
  std::map<std::int64_t, Shown> threads_;
  std::unordered_map<std::string, std::string> environments_;
  std::vector<std::string> definitions_;
};

}  // namespace

RunResult runStates(const KernelListing& listing, const Program& steps, const SourceText& source,
                    const RunSettings& settings, TextForm form, const Streams& streams) {
  ProgramRun run(steps, source, settings, streams);
  if (form == TextForm::Json) return run.finish(StatesAsJson(listing, run, streams.trace).observer());
  return run.finish(StatesAsText(listing, run, streams.trace).observer());
}

}  // namespace c488::oz
