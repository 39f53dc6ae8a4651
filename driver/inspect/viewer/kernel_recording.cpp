// Records the execution states of an Oz program's kernel form for the viewer.

#include "driver/inspect/states/state_wording.h"
#include "driver/inspect/viewer/oz_page_run.h"

namespace c488 {
namespace oz {
namespace {

/// The program runs twice for one page. In this run, what it writes is seen only by itself.
class RehearsedFiles final : public Files {
 public:
  explicit RehearsedFiles(std::shared_ptr<Files> real) : real_(std::move(real)) {}

  FileAnswer identify(const std::string& path) override {
    FileAnswer place = placeOf(path);
    return written_.contains(place.text) ? place : real_->identify(path);
  }

  FileAnswer read(const std::string& path) override {
    const auto written = written_.find(placeOf(path).text);
    return written != written_.end() ? FileAnswer{FileAnswer::Kind::Done, written->second} : real_->read(path);
  }

  FileAnswer prepareToWrite(const std::string& path, WriteFlags flags) override {
    FileAnswer place = placeOf(path);
    if (!place.isDone()) return place;
    FileAnswer before = read(path);
    if (before.isDone() && flags.creates && flags.mustBeNew) return {FileAnswer::Kind::Failed, "it exists"};
    if (!before.isDone() && !(flags.creates && before.kind == FileAnswer::Kind::Missing)) return before;
    written_[place.text] = before.isDone() && !flags.empties ? before.text : "";
    return {FileAnswer::Kind::Done};
  }

  FileAnswer write(const std::string& path, std::optional<std::size_t> at, std::string_view text) override {
    std::string& content = written_[placeOf(path).text];
    content.replace(std::min(at.value_or(SIZE_MAX), content.size()), text.size(), text);
    return {FileAnswer::Kind::Done};
  }

 private:
  /// The same for every path to a file, whether or not it is on the disk yet.
  FileAnswer placeOf(const std::string& path) {
    FileAnswer known = real_->identify(path);
    return known.kind == FileAnswer::Kind::Missing ? real_->identifyNew(path) : known;
  }

  std::shared_ptr<Files> real_;
  std::map<std::string, std::string> written_;
};

RunSettings rehearsal(RunSettings settings) {
  settings.host = {std::make_shared<RehearsedFiles>(settings.host.files), settings.host.arguments};
  return settings;
}

/// A picture has the stack of the thread that has stepped, and what has changed in the store.
class StateRecorder {
 public:
  StateRecorder(const KernelListing& listing, const Program& steps, const SourceText& source,
                const RunSettings& settings, Input& input)
      : listing_(listing),
        run_(steps, source, rehearsal(settings), input, mostBytes),
        reader_(listing, run_.program(), run_.machine(), mostStatements,
                [this](const ExecutionState& state) { picture(state); }),
        wording_(listing, reader_, longestStatement) {}

  Recording record() {
    Recording recording = run_.record(reader_);
    add({0, Rule::Start}, run_.endCaption());
    recording.data["parts"] = run_.takeParts();
    recording.data["pictures"] = pictures_.take();
    return recording;
  }

 private:
  /// With the other run's, a page stays under 10 MB.
  static constexpr std::size_t mostBytes = 1'500'000;
  static constexpr std::size_t mostStatements = 40;
  static constexpr std::size_t longestStatement = 60;

  PageRun::Part semanticStatement(const SemanticStatement& statement) {
    Json environment = Json::array();
    for (const auto& [identifier, variable] : statement.environment)
      environment.push_back(
          {{"identifier", identifier}, {"target", reader_.store()[variable].name}, {"isVariable", true}});
    return run_.part({{"statement", wording_.statement(statement)},
                      {"firstLine", listing_.statements[statement.first].firstLine},
                      {"lastLine", listing_.statements[statement.last].lastLine},
                      {"environment", run_.part(std::move(environment))}});
  }

  /// Not if the top statement was on top before: as the head of a sequence, until it suspended, or as a call of the
  /// library that has called back.
  bool startsStatement(const ExecutionState& state) {
    if (state.stack.empty() || state.rule == Rule::Sequence || state.rule == Rule::Suspend) return false;
    return state.rule == Rule::Start || !run_.machine().thread->at.ip->inLibrary;
  }

  void add(const ExecutionState& state, const std::string& text) {
    const StoreView& store = reader_.store();
    Json stack = Json::array();
    for (const SemanticStatement& each : state.stack) stack.push_back(semanticStatement(each));
    Json variables = Json::array();
    for (const StoreId id : state.changes.texts) {
      variables.push_back({{"name", store[id].name},
                           {"value", wording_.value(id).value_or("")},
                           {"isNews", std::ranges::binary_search(state.changes.variables, id)}});
    }
    Json cells = Json::array();
    for (const std::size_t index : state.changes.cells)
      cells.push_back({{"name", store[store.cells()[index].variable].name},
                       {"value", store.cells()[index].content},
                       {"isNews", true}});
    pictures_.add({{"thread", state.thread},
                   {"event", run_.part({{"kind", namesOf(state.rule).word},
                                        {"text", text},
                                        {"awaited", state.awaited ? store[*state.awaited].name : ""}})},
                   {"stack", run_.part(std::move(stack))},
                   {"depth", state.depth},
                   {"variables", run_.part(std::move(variables))},
                   {"cells", run_.part(std::move(cells))},
                   {"printed", run_.printed()},
                   {"startsStatement", startsStatement(state)}});
  }

  void picture(const ExecutionState& state) {
    if (run_.takesPicture()) add(state, format("Thread {}, {}", state.thread, wording_.step(state)));
  }

  const KernelListing& listing_;
  PageRun run_;
  StateReader reader_;
  StateWording wording_;
  JsonTable pictures_;
};

}  // namespace
}  // namespace oz

Recording recordKernel(const oz::KernelListing& listing, const oz::Program& steps, const SourceText& source,
                       const RunSettings& settings, Input& input) {
  return oz::StateRecorder(listing, steps, source, settings, input).record();
}

}  // namespace c488
