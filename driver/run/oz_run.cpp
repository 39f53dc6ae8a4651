#include "driver/run/oz_run.h"

#include "codegen/oz/linker.h"
#include "driver/run/oz_fault_report.h"
#include "grammar/compiler.h"

namespace c488::oz {

namespace {

Limits limitsOf(const RunSettings& settings) {
  Limits limits{.steps = settings.maxSteps};
  // Whoever gives a size may spend all of it on one recursion.
  if (settings.maxHeap) limits.heapBytes = limits.stackBytes = *settings.maxHeap;
  return limits;
}

}  // namespace

ProgramRun::ProgramRun(const Program& program, const SourceText& source, const RunSettings& settings,
                       const Streams& streams)
    : growing_(program.code.links ? std::optional(program) : std::nullopt),
      program_(growing_ ? *growing_ : program),
      mostInstructions_(program.code.instructions.size() + Code::roomToLink),
      machine_(program_.code, streams.output, limitsOf(settings), settings.host),
      supervisor_(settings.supervise(streams)) {
  machine_.heartbeat = supervisor_->heartbeat();
  machine_.host.input = &streams.input;
  machine_.host.programPath = source.name();
  machine_.host.link = [this](const std::string& path, std::string text) { return link(path, std::move(text)); };
}

bool ProgramRun::link(const std::string& path, std::string text) {
  const auto source = std::make_shared<SourceText>(path, std::move(text));
  CompileOptions options;
  options.oz = {.files = machine_.host.files, .linkedTo = &program_};
  CompileResult compiled = compile(*source, program_.dialect, options);
  const Program* added = compiled.program ? std::get<OzProgram>(*compiled.program).get() : nullptr;
  if (added != nullptr && program_.code.instructions.size() + added->code.instructions.size() > mostInstructions_) {
    compiled.diagnostics.push_back(
        {Severity::Error, nameOf(ErrorCode::Limit), Span{},
         format("the files that a program links can have {} instructions in all", Code::roomToLink)});
    added = nullptr;
  }
  for (Diagnostic& diagnostic : compiled.diagnostics) {
    if (!diagnostic.source) diagnostic.source = source;
    linkingDiagnostics_.push_back(std::move(diagnostic));
  }
  linkingFailed_ = added == nullptr || !growing_;
  if (added != nullptr && growing_) oz::link(*growing_, *added);
  return !linkingFailed_;
}

RunResult ProgramRun::ending() const {
  RunResult result = explainEnding(program_, machine_);
  result.diagnostics.insert(result.diagnostics.begin(), linkingDiagnostics_.begin(), linkingDiagnostics_.end());
  if (linkingFailed_) result.status = ExitStatus::CompileError;
  return result;
}

RunResult ProgramRun::conclude() {
  supervisor_->finish();
  return ending();
}

// What was browsed is printed even after a timeout or a signal, but never for long past one.
void ProgramRun::printBrowsed() {
  const bool wasStopped = machine_.heartbeat.reasonToStop().has_value();
  if (wasStopped) machine_.heartbeat = supervisor_->grace();
  if (!machine_.printBrowsed() && !wasStopped) {
    machine_.troubles.push_back(
        {FaultCode::Timeout, "printing what it browsed, " + *machine_.heartbeat.reasonToStop(), {}});
  }
}

RunResult ProgramRun::finish(Observer* observer) {
  machine_.run(observer);
  printBrowsed();
  // Ctrl-C is the usual end of a program that browses an endless stream, so it is not taken as trouble.
  const auto interruption = machine_.browsed.empty() ? std::nullopt : supervisor_->interruption();
  if (interruption) {
    std::erase_if(machine_.troubles, [](const Trouble& trouble) { return trouble.code == FaultCode::Timeout; });
  } else {
    supervisor_->finish();
  }

  RunResult result = ending();
  if (interruption) result.status = *interruption;
  result.statistics = {
      {"steps", machine_.steps},
      {"deepest stack", static_cast<std::int64_t>(machine_.scheduler.largestStack()), "words reserved"},
      {"threads", machine_.scheduler.threadsCreated()},
      {"collections", static_cast<std::int64_t>(machine_.collections)},
      {"largest heap", static_cast<std::int64_t>(machine_.peakBytes), "bytes"}};
  return result;
}

}  // namespace c488::oz
