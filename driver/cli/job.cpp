#include "driver/cli/job.h"

#include "driver/cli/applicability.h"
#include "driver/inspect/compare/against.h"
#include "driver/inspect/compare/convention_costs.h"
#include "driver/inspect/debugger/debugger.h"
#include "driver/inspect/program_dump.h"
#include "driver/inspect/viewer/page.h"
#include "driver/system/stopwatch.h"
#include "grammar/compiler.h"
#include "machine/image_file.h"

namespace c488 {
namespace {

class Job {
 public:
  Job(const std::string& path, const Options& options, Workspace& workspace)
      : workspace_(workspace), options_(options), channels_(workspace.channels), source_(readSource(path)) {}

  ExitStatus run() {
    if (!options_.paths.input.empty() && options_.paths.input != "-") ownInput_ = inputFromFile(options_.paths.input);
    if (!compile()) return ExitStatus::CompileError;
    if (!optionsApply()) return ExitStatus::Usage;
    dump();
    const Stopwatch stopwatch;
    const RunResult result = act();
    report(result.diagnostics);
    if (options_.stats) {
      statistics_.insert(statistics_.end(), result.statistics.begin(), result.statistics.end());
      if (options_.mode == Mode::Run) statistics_.push_back({"run time", stopwatch.seconds(), "s"});
      channels_.flush();
      workspace_.reporter().report(statistics_);
    }
    const bool leftOutQueries = std::ranges::count(compiled_.diagnostics, Severity::Error, &Diagnostic::severity) > 0;
    return leftOutQueries && !endsTheCommand(result.status) ? ExitStatus::CompileError : result.status;
  }

 private:
  const Program& program() const { return *compiled_.program; }
  const MachineProgram* machineProgram() const { return std::get_if<MachineProgram>(&program()); }

  void report(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) workspace_.report(diagnostic, *source_);
  }

  MapDetail detailNeeded() const {
    const bool lists = options_.mode == Mode::Emit && options_.codeForm == CodeForm::Assembly;
    if (lists || options_.dumps('x') || options_.dumps('y') || options_.mode == Mode::View ||
        options_.mode == Mode::Debug) {
      return MapDetail::Listing;
    }
    return onlyCompiles(options_.mode) ? MapDetail::Symbols : MapDetail::Faults;
  }

  bool compile() {
    const auto traceIf = [&](char letter) { return options_.traces(letter) ? &channels_.compileTrace() : nullptr; };
    Output outline = Output::into(outlines_[0]);
    Output checkedOutline = Output::into(outlines_[1]);
    CompileOptions compileOptions = options_.compile;
    compileOptions.detail = detailNeeded();
    compileOptions.traces = {.outline = traceIf('a'),
                             .outlineDump = options_.dumps('a') ? &outline : nullptr,
                             .checkedOutlineDump = options_.dumps('b') ? &checkedOutline : nullptr,
                             .code = traceIf('c'),
                             .lines = traceIf('i'),
                             .tokens = traceIf('l'),
                             .parser = traceIf('p'),
                             .checks = traceIf('s'),
                             .symbols = traceIf('y')};
    const Stopwatch stopwatch;
    compiled_ = c488::compile(*source_, options_.dialect, compileOptions);
    const double seconds = stopwatch.seconds();
    outline.flush();
    checkedOutline.flush();
    report(compiled_.diagnostics);
    if (!compiled_.program) return false;
    statistics_ = {{"dialect", compiled_.dialect}, codeSize(program()), {"compile time", seconds, "s"}};
    return true;
  }

  bool optionsApply() {
    const std::vector<Diagnostic> misfits = optionsThatDoNotApply(options_, compiled_);
    report(misfits);
    return std::none_of(misfits.begin(), misfits.end(),
                        [](const Diagnostic& each) { return each.severity == Severity::Error; });
  }

  void dump() {
    if (options_.dumpLetters.empty()) return;
    Output& output = channels_.dumps();
    for (const std::string& outline : outlines_) output.write(outline);
    if (options_.dumps('x')) dumpCode(program(), *source_, output);
    if (options_.dumps('y')) dumpSymbols(program(), *source_, output);
  }

  Input& input() {
    if (!ownInput_ && source_->name() == standardInputName) ownInput_ = inputFromTerminal();
    return ownInput_ ? *ownInput_ : workspace_.standardInput;
  }

  RunResult view() {
    // The run is over before the file is touched, so whatever ends the run leaves nothing behind.
    std::string text;
    Output page = Output::into(text);
    RunResult result = writePage(compiled_, *source_, options_, {input(), channels_.output(), page});
    page.flush();
    channels_.writeWhole(options_.paths.view, [&](Output& file) { file.write(text); });
    return result;
  }

  RunResult emit() {
    RunResult result;
    channels_.writeWhole(options_.paths.code, [&](Output& output) {
      if (options_.codeForm == CodeForm::Image) return writeImage(machineProgram()->image, output);
      result.diagnostics = dumpCode(program(), *source_, output);
    });
    return result;
  }

  RunResult act() {
    switch (options_.mode) {
      case Mode::Emit: return emit();
      case Mode::View: return view();
      case Mode::Compare: return compareConventions(*source_, compiled_.dialect, options_, input(), channels_.output());
      case Mode::Against: return {runAgainstSource(program(), *source_, input(), workspace_)};
      case Mode::Debug: debug(*machineProgram(), *source_, ownInput_ ? &*ownInput_ : nullptr, workspace_); break;
      case Mode::Run:
        return c488::run(program(), *source_, options_, {input(), channels_.output(), channels_.runTrace()});
      default: break;
    }
    return {};
  }

  Workspace& workspace_;
  const Options& options_;
  Channels& channels_;
  std::unique_ptr<SourceText> source_;
  CompileResult compiled_;
  std::optional<Input> ownInput_;
  /// Held back until the compile has succeeded.
  std::array<std::string, 2> outlines_;
  std::vector<Statistic> statistics_;
};

}  // namespace

ExitStatus processFile(const std::string& path, Workspace& workspace) {
  try {
    if (workspace.options.mode == Mode::Against) return Job(path, optionsForCode(workspace.options), workspace).run();
    return Job(path, workspace.options, workspace).run();
  } catch (const WriteError&) {
    throw;
  } catch (const FileError& error) {
    workspace.report(diagnosticOf(error), error.path);
    return statusOf(error);
  } catch (const std::bad_alloc&) {
    workspace.report({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt, "this computer has run out of memory"},
                     path);
    return ExitStatus::CompileError;
  }
}

}  // namespace c488
