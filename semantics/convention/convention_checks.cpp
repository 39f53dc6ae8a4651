#include "machine/text/format.h"
#include "semantics/convention/convention_reader.h"

// What can be checked only at the end of a section, or of the file.

namespace c488 {

void ConventionReader::endSection() {
  if (builders_.empty()) return;
  // After an error a line is missing, and what depends on it would be reported too.
  const auto isClean = [&] { return diagnostics_.errorCount() == errorsBeforeSection_; };
  if (isClean() && !repeats_.empty()) error(repeats_.back().head, "this `for` has no `end`");
  if (isClean()) checkOwnLabels();
  if (isClean()) {
    const std::vector<SectionFlaw> ofProcedures = builders_.front().finish();
    const std::vector<SectionFlaw> ofFunctions = builders_.back().finish();
    for (const SectionFlaw& flaw : ofFunctions) {
      const bool isShared = section() == Section::Result || std::ranges::count(ofProcedures, flaw) > 0;
      error(flaw.span, (isShared ? "" : "for a function, ") + flaw.message);
    }
    for (const SectionFlaw& flaw : ofProcedures) {
      if (section() != Section::Result && std::ranges::count(ofFunctions, flaw) == 0)
        error(flaw.span, "for a procedure, " + flaw.message);
    }
  }
  builders_.clear();
  ownLabels_.clear();
  repeats_.clear();
  operands_.counters.clear();
  endLine();
}

void ConventionReader::checkSections() {
  constexpr std::array purposes{"where the parameters and the locals lie", "the code at each call",
                                "the code before a routine's body", "the code by which a function gives its value",
                                "the code by which a routine returns"};
  for (std::size_t index = 0; index < purposes.size(); ++index) {
    if (convention_->sections.at(index).heading != DesignLine::None) continue;
    error(Span::at(source_.spanOf(source_.line(source_.lineCount())).end),
          format("the file has no [{}], which gives {}", sectionNames.at(index), purposes.at(index)))
        .note("--emit=convention prints a whole file to start from");
  }
}

// A loop that is far too long, or a number that no word holds, is the file's fault and not the first program's.
void ConventionReader::tryExpansion() {
  for (const Word small : {0, 1, 3}) {
    const auto trouble =
        findTrouble(*convention_, {small + 1, small, small}, compilation_.options.machine.shape().word);
    if (!trouble) continue;
    error(convention_->at(trouble->line).code, trouble->message);
    return;
  }
}

std::shared_ptr<const Convention> ConventionReader::finish() {
  endSection();
  if (!diagnostics_.hasErrors()) checkSections();
  if (!diagnostics_.hasErrors() && !convention_->isTrusted) tryExpansion();
  return diagnostics_.hasErrors() ? nullptr : convention_;
}

}  // namespace c488
