#include "driver/cli/program_command.h"

#include <algorithm>

#include "driver/cli/against_command.h"
#include "driver/cli/applicability.h"
#include "driver/cli/settings.h"
#include "driver/cli/terminal_console.h"
#include "driver/inspect/program_dump.h"
#include "driver/inspect/states/states_run.h"
#include "driver/system/disk_files.h"
#include "driver/system/stopwatch.h"
#include "grammar/compiler.h"
#include "machine/image_file.h"

namespace c488 {
namespace {

/// One file's way through the command.
class ProgramCommand {
 public:
  ProgramCommand(const std::string& path, const Options& options, Channels& channels, Input& standardInput)
      : asWritten_(options),
        options_(options.mode == Mode::Against ? optionsForCode(options) : options),
        channels_(channels),
        standardInput_(standardInput),
        source_(readSource(path)) {
    options_.compile.oz.files = diskFiles();
  }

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
      channels_.reporter().report(statistics_);
    }
    const bool leftOutQueries = std::ranges::count(compiled_.diagnostics, Severity::Error, &Diagnostic::severity) > 0;
    return leftOutQueries && !endsTheCommand(result.status) ? ExitStatus::CompileError : result.status;
  }

 private:
  const Program& program() const { return *compiled_.program; }
  const MachineProgram* machineProgram() const { return std::get_if<MachineProgram>(&program()); }

  void report(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) channels_.report(diagnostic, source_->name(), source_.get());
  }

  MapDetail detailNeeded() const {
    const bool lists = options_.mode == Mode::Emit && options_.codeForm == CodeForm::Assembly;
    if (lists || options_.dumps('x') || options_.dumps('y') || options_.views() || options_.debugs()) {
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
    if (!compiled_.program && hasSuffix(source_->name(), ".conv")) {
      compiled_.diagnostics = {
          {Severity::Error, nameOf(ErrorCode::Usage), std::nullopt,
           "this is a convention file, not a program; give it to --test-convention= or --convention="}};
    }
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
    return ownInput_ ? *ownInput_ : standardInput_;
  }

  /// With a way for an Oz program to reach standard error.
  RunSettings runSettingsHere() {
    RunSettings settings = runSettings(options_);
    settings.host.writeError = [this](std::string_view text) {
      channels_.flush();
      channels_.errors().write(text);
      channels_.flush();
    };
    return settings;
  }

  RunResult states(TextForm form) {
    oz::KernelForm kernel = oz::kernelFormOf(*source_, compiled_.dialect, options_.compile);
    const OzProgram steps = oz::compileSteps(kernel, *source_, compiled_.dialect);
    if (!steps) return {ExitStatus::CompileError, kernel.errors};
    return oz::runStates(kernel.listing, *steps, *source_, runSettingsHere(), form,
                         {input(), channels_.output(), channels_.runTrace()});
  }

  RunResult emitKernel() {
    const oz::KernelForm kernel = oz::kernelFormOf(*source_, compiled_.dialect, options_.compile);
    if (!kernel.errors.empty()) return {ExitStatus::CompileError, kernel.errors};
    channels_.writeWhole(options_.paths.code, [&](Output& output) { output.write(kernel.listing.text); });
    return {};
  }

  RunResult view() {
    ViewSettings settings = viewSettings(options_);
    settings.run = runSettingsHere();
    // The run is over before the file is touched, so whatever ends the run leaves nothing behind.
    const View view = recordView(compiled_, *source_, settings, input(), channels_.output());
    channels_.writeWhole(options_.paths.view, [&](Output& file) { file.write(view.page); });
    return view.result;
  }

  RunResult debug() {
    TerminalConsole console(channels_);
    c488::debug(*machineProgram(), *source_, debugSettings(options_), ownInput_ ? &*ownInput_ : nullptr, console);
    return {};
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
      case Mode::Emit: return options_.codeForm == CodeForm::Kernel ? emitKernel() : emit();
      case Mode::View: return view();
      case Mode::Compare:
        return compareConventions(*source_, costSettings(options_, compiled_.dialect), input(), channels_.output());
      case Mode::Against: return {runAgainst(compiled_, *source_, asWritten_, input(), channels_)};
      case Mode::Debug: return debug();
      case Mode::Run:
        if (options_.states) return states(*options_.states);
        return runObserved(program(), *source_, runSettingsHere(), observers(options_),
                           {input(), channels_.output(), channels_.runTrace()});
      default: return {};
    }
  }

  const Options& asWritten_;
  /// Those that are about this file.
  Options options_;
  Channels& channels_;
  Input& standardInput_;
  std::unique_ptr<SourceText> source_;
  CompileResult compiled_;
  std::optional<Input> ownInput_;
  /// Held back until the compile has succeeded.
  std::array<std::string, 2> outlines_;
  std::vector<Statistic> statistics_;
};

ExitStatus processFile(const std::string& path, const Options& options, Channels& channels, Input& standardInput) {
  try {
    return ProgramCommand(path, options, channels, standardInput).run();
  } catch (const WriteError&) {
    throw;
  } catch (const FileError& error) {
    channels.report(error.diagnostic(), error.path);
    return error.status();
  } catch (const std::bad_alloc&) {
    channels.report({Severity::Error, nameOf(ErrorCode::Limit), std::nullopt, "this computer has run out of memory"},
                    path);
    return ExitStatus::CompileError;
  }
}

}  // namespace

ExitStatus processFiles(const Options& options, Channels& channels) {
  protectSources(options.paths, options.files);
  // Errors from an earlier command must not outlive a clean run.
  channels.errors();
  Input standardInput = inputFromStandardInput();
  ExitStatus status = ExitStatus::Fine;
  for (const std::string& file : options.files) {
    const ExitStatus result = processFile(file, options, channels, standardInput);
    if (endsTheCommand(result)) return result;
    status = firstTrouble(status, result);
  }
  return status;
}

}  // namespace c488
