#include "driver/cli/settings.h"

#include "driver/system/process_supervisor.h"
#include "driver/system/processes.h"

namespace c488 {
namespace {

Auditing auditing(const Options& options) { return options.audit ? Auditing::Always : Auditing::DumpsOnly; }

/// Named files stand alone, unless more is asked for.
StageSet stagesToRun(const Options& options) {
  StageSet stages = options.testing.stages;
  if (stages.isEmpty() && options.files.empty()) stages = usualStages(options.testing.phase);
  if (options.given.contains("--programs")) stages.add(Stage::Generated);
  stages.remove(Stage::Named);
  return stages;
}

bool namesMachineCode(std::string_view dialect) {
  return dialect == imageDialectName || dialect == dumpDialectName || dialect == assemblyDialectName;
}

}  // namespace

RunSettings runSettings(const Options& options) {
  return {.engine = options.engine,
          .maxSteps = options.maxSteps,
          .maxHeap = options.maxHeap,
          .peakDepth = options.stats ? PeakDepth::Measure : PeakDepth::Ignore,
          .supervise = superviseProcess(options.timeout),
          .host = {options.compile.oz.files, options.programArguments}};
}

Observers observers(const Options& options) {
  return {auditing(options), {.frames = options.frames, .instructions = options.traces('x')}};
}

CostSettings costSettings(const Options& options, std::string_view dialect) {
  return {dialect, options.compile, runSettings(options)};
}

ViewSettings viewSettings(const Options& options) { return {options.compile, runSettings(options), auditing(options)}; }

DebugSettings debugSettings(const Options& options) {
  return {options.maxSteps, auditing(options), options.diagnostics};
}

CheckSettings checkSettings(const Options& options) {
  return {options.dialect, options.compile, runSettings(options), auditing(options), options.casesFolder};
}

MarkingSettings markingSettings(const Options& options) {
  return {.submissions = options.files,
          .casesFolder = options.casesFolder,
          .check = checkSettings(options),
          .jobs = options.jobs.value_or(coreCount()),
          .timeout = options.timeout};
}

CompilerTestSettings compilerTestSettings(const Options& options) {
  return {.judge = {.command = options.testing.command,
                    .phase = options.testing.phase,
                    .rejects = options.testing.rejects,
                    .maxSteps = options.maxSteps,
                    .timeout = options.timeout},
          .dialect = options.dialect,
          .stages = stagesToRun(options),
          .namedStages = options.testing.stages,
          .files = options.files,
          .programs = options.testing.programs,
          .seed = options.testing.seed,
          .jobs = options.jobs.value_or(coreCount()),
          .keepFolder = options.testing.keepFolder,
          .teamsFolder = options.testing.teamsFolder};
}

AgainstSettings againstSettings(const Options& options) {
  AgainstSettings settings{.word = options.compile.machine.word,
                           .run = runSettings(options),
                           .auditing = auditing(options),
                           .findsDifference = options.views() || options.debugs()};
  if (!namesMachineCode(options.dialect)) settings.dialect = options.dialect;
  if (!namesMachineCode(options.compile.usualDialect)) settings.usualDialect = options.compile.usualDialect;
  return settings;
}

Options optionsForCode(Options options) {
  if (!namesMachineCode(options.dialect)) options.dialect = detectDialect;
  if (!namesMachineCode(options.compile.usualDialect)) options.compile.usualDialect = {};
  // It applies to the source, even where the code has a size of its own.
  options.given.erase("--word");
  return options;
}

}  // namespace c488
