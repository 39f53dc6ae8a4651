// `--test-convention`: tries a design on many programs, and says that it is sound, or shows its first fault.
#pragma once

#include <memory>

#include "driver/testing/conventions/rule_watcher.h"
#include "driver/testing/programs/program_factory.h"
#include "grammar/compiler.h"

namespace c488 {

/// A test program, compiled under a design.
struct DesignExample {
  TestProgram test;
  std::unique_ptr<SourceText> source;
  CompileResult compiled;

  /// Null if it does not compile.
  const MachineProgram* program() const {
    return compiled.program ? &std::get<MachineProgram>(*compiled.program) : nullptr;
  }
};

struct DesignVerdict {
  /// About the design's file. Nothing if the design is sound.
  std::optional<Diagnostic> error;
  /// For a sound design: what was tried, its records, and its costs.
  std::string summary;
  /// The program that shows the fault, or else the one whose records are drawn, and the step at which to look.
  DesignExample example;
  StepCount step = 0;
  /// For a fault, the instruction that is next then, and the line to blame.
  Address pc = 0;
  DesignLine line = DesignLine::None;
};

class ConventionTester {
 public:
  /// The program in a report has no more lines than this.
  static constexpr int mostLinesShown = 12;

  /// The programs are written in the named dialect, or for "auto" in the last that has phrases. Throws `UsageError`.
  ConventionTester(std::string_view dialect, const CompileOptions& options);

  /// The design must outlive the verdict, and must not be marked as trusted.
  DesignVerdict test(const Convention& design) const;
  /// Only finds the fault, which is far quicker than showing it, and lets the suites try thousands of designs.
  std::optional<Breach> firstBreach(const Convention& design) const;

 private:
  /// What the programs showed, up to the first that broke a rule.
  struct Round {
    WatchResult total;
    std::size_t programsPassed = 0;
  };

  Round watchAll(const Convention& design, const RecordLayouts& layouts) const;
  std::optional<TemplateTrouble> findTestedTrouble(const Convention& design) const;
  DesignExample compiled(TestProgram test, const Convention& design, MapDetail detail = MapDetail::Faults) const;
  WatchResult watch(const DesignExample& example, const Convention& design, const RecordLayouts& layouts) const;
  TestProgram shortestLike(const Breach& breach, std::size_t first, const Convention& design,
                           const RecordLayouts& layouts) const;
  DesignVerdict faulty(TestProgram test, const Convention& design, const RecordLayouts& layouts) const;
  DesignVerdict sound(const WatchResult& total, const Convention& design) const;

  ProgramFactory factory_;
  CompileOptions options_;
  std::vector<TestProgram> programs_;
};

}  // namespace c488
