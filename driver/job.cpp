#include "driver/job.h"

#include <unistd.h>

#include "codegen/listing.h"
#include "codegen/oz/oz_listing.h"
#include "driver/comparison.h"
#include "driver/debugger/debugger.h"
#include "driver/inspect/symbol_dump.h"
#include "driver/stopwatch.h"
#include "driver/viewer/page.h"
#include "grammar/compiler.h"
#include "machine/image_file.h"

namespace c488 {
namespace {

class Job {
 public:
  Job(const std::string& path, Workspace& workspace)
      : workspace_(workspace), options_(workspace.options), channels_(workspace.channels), source_(readSource(path)) {}

  ExitStatus run() {
    if (!options_.paths.input.empty()) ownInput_ = inputFromFile(options_.paths.input);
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
    return result.status;
  }

 private:
  const Program& program() const { return *compiled_.program; }
  const MachineProgram* machineProgram() const { return std::get_if<MachineProgram>(&program()); }
  const oz::Program& ozProgram() const { return *std::get<OzProgram>(program()); }

  void report(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) workspace_.report(diagnostic, source_->name(), source_.get());
  }

  MapDetail detailNeeded() const {
    const bool lists = options_.mode == Mode::Emit && options_.codeForm == CodeForm::Assembly;
    if (lists || options_.dumps('x') || options_.dumps('y') || options_.mode == Mode::View ||
        options_.mode == Mode::Debug) {
      return MapDetail::Listing;
    }
    return options_.mode == Mode::CompileOnly || options_.mode == Mode::Emit ? MapDetail::Symbols : MapDetail::Faults;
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
    statistics_ = {{"dialect", compiled_.dialect}, codeSize(), {"compile time", seconds, "s"}};
    return true;
  }

  Statistic codeSize() const {
    if (machineProgram() == nullptr) return {"code size", oz::instructionCount(ozProgram()), "instructions"};
    std::int64_t words = 0;
    for (const Segment& segment : machineProgram()->image.segments) words += std::ssize(segment.words);
    return {"code size", words, "words"};
  }

  /// An option that would change nothing gets a warning. One that asks for what cannot be had is an error.
  bool optionsApply() {
    const bool isOz = machineProgram() == nullptr;
    const bool isCompiled = !isOz && !machineProgram()->map.routines.empty();
    const bool isImage = !isOz && compiled_.dialect == "image";
    bool usable = true;
    const auto check = [&](bool applies, Severity severity, std::initializer_list<std::string_view> names) {
      for (const std::string_view name : names) {
        if (applies || !options_.given.contains(name)) continue;
        const std::string written = name == "--emit" ? "--emit=image" : std::string(name);
        report({{severity, nameOf(ErrorCode::Usage), std::nullopt,
                 format("{} does not apply to the {} dialect", written, compiled_.dialect)}});
        usable = usable && severity != Severity::Error;
      }
    };
    check(isCompiled, Severity::Warning, {"--convention", "--no-bounds-checks"});
    check(!isOz && !isImage, Severity::Warning, {"--word", "--memory", "--display"});
    check(!isOz, Severity::Warning, {"--engine", "-I"});
    check(isOz, Severity::Warning, {"--max-heap"});
    check(isOz || isCompiled, Severity::Warning, {"--frames"});
    check(isCompiled, Severity::Error, {"--compare-conventions"});
    check(!isOz, Severity::Error, {"--debug"});
    check(!isOz || options_.codeForm == CodeForm::Assembly, Severity::Error, {"--emit"});
    return usable;
  }

  void list(Output& output) const {
    constexpr std::size_t longestLine = 160;
    const SourceQuoter sourceAt = [&](SourceOffset offset) {
      const int number = source_->lineOf(offset);
      std::string_view line = source_->line(number);
      line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
      return format("{}: {}", number, printable(line.size() > longestLine ? excerpt(line, longestLine) : line));
    };
    if (machineProgram() != nullptr) return writeListing(*machineProgram(), sourceAt, output);
    oz::writeListing(ozProgram(), sourceAt, output);
  }

  void dump() {
    if (options_.dumpLetters.empty()) return;
    Output& output = channels_.dumps();
    for (const std::string& outline : outlines_) output.write(outline);
    if (options_.dumps('x')) list(output);
    if (!options_.dumps('y')) return;
    if (machineProgram() != nullptr) return dumpSymbols(*machineProgram(), *source_, output);
    oz::dumpSymbols(ozProgram(), output);
  }

  void writeTo(const std::string& path, const std::function<void(Output&)>& write) {
    if (path.empty()) return write(channels_.output());
    if (path == "-") return write(channels_.terminal());
    replaceFile(path, write);
  }

  Input& input() {
    if (!ownInput_ && source_->name() == standardInputName) ownInput_ = inputFromTerminal();
    return ownInput_ ? *ownInput_ : workspace_.standardInput;
  }

  RunResult act() {
    RunResult result;
    switch (options_.mode) {
      case Mode::Emit:
        writeTo(options_.paths.code, [&](Output& output) {
          return options_.codeForm == CodeForm::Assembly ? list(output) : writeImage(machineProgram()->image, output);
        });
        break;
      case Mode::View:
        writeTo(options_.paths.view, [&](Output& page) {
          result = writePage(compiled_, *source_, options_, {input(), channels_.output(), page});
        });
        break;
      case Mode::Compare: return compareConventions(*source_, compiled_.dialect, options_, input(), channels_.output());
      case Mode::Debug: debug(*machineProgram(), *source_, ownInput_ ? &*ownInput_ : nullptr, workspace_); break;
      case Mode::Run:
        return c488::run(program(), *source_, options_, {input(), channels_.output(), channels_.runTrace()});
      default: break;
    }
    return result;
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

Reporter Workspace::reporter() {
  const char* noColour = std::getenv("NO_COLOR");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  const bool suitsColour =
      options.paths.errors.empty() && ::isatty(STDERR_FILENO) != 0 && (noColour == nullptr || *noColour == 0);
  return {channels.errors(), options.diagnostics,
          options.colour == Colour::Always || (options.colour == Colour::Auto && suitsColour)};
}

void Workspace::report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) {
  channels.flush();
  reporter().report(diagnostic, file, source);
  channels.flush();
}

Diagnostic diagnosticOf(const FileError& error) {
  return {Severity::Error, nameOf(error.code), std::nullopt, error.what()};
}

ExitStatus statusOf(const FileError& error) {
  return error.code == ErrorCode::File ? ExitStatus::Usage : ExitStatus::CompileError;
}

ExitStatus processFile(const std::string& path, Workspace& workspace) {
  try {
    return Job(path, workspace).run();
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
