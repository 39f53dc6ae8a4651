#include "driver/cli/applicability.h"

namespace c488 {

std::vector<Diagnostic> optionsThatDoNotApply(const Options& options, const CompileResult& compiled) {
  const auto* program = std::get_if<MachineProgram>(&*compiled.program);
  const bool isOz = program == nullptr;
  const bool isCompiled = !isOz && program->hasSideTable();
  const bool isImage = compiled.dialect == imageDialectName;
  const std::string_view emitted = isOz ? "--emit=image" : "--emit=kernel";
  std::vector<Diagnostic> misfits;
  const auto check = [&](bool applies, Severity severity, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
      if (applies || !options.given.contains(name)) continue;
      misfits.push_back(
          {severity, nameOf(ErrorCode::Usage), std::nullopt,
           format("{} does not apply to the {} dialect", name == "--emit" ? emitted : name, compiled.dialect)});
      if (name == "--against" && !isOz) misfits.back().note("the source comes first: --against=SOURCE TRANSCRIPT");
    }
  };
  check(isCompiled, Severity::Warning, {"--convention", "--no-bounds-checks"});
  check(!isOz && !isImage && !program->isDump, Severity::Warning, {"--word"});
  check(!isOz && !isImage, Severity::Warning, {"--memory", "--display"});
  check(!isOz, Severity::Warning, {"--engine", "--audit"});
  check(isOz, Severity::Warning, {"--max-heap", "--feed", "--arg"});
  check(isCompiled, Severity::Error, {"--compare-conventions"});
  check(!isOz, Severity::Error, {"--debug"});
  check(!isOz && !isCompiled, Severity::Error, {"--against"});
  check(isOz, Severity::Error, {"--states"});
  check(options.codeForm != (isOz ? CodeForm::Image : CodeForm::Kernel), Severity::Error, {"--emit"});
  return misfits;
}

}  // namespace c488
