#include "driver/run/oz_fault_report.h"

#include <map>

#include "driver/run/call_chain.h"
#include "driver/run/oz_environments.h"
#include "machine/text/words.h"
#include "semantics/diagnostics.h"

namespace c488::oz {
namespace {

/// Some first-day mistakes in Oz are sound programs, and show only as they run.
void adviseBeginner(Diagnostic& fault, FaultCode code, const SourceText& source, Span span) {
  std::string_view rest = source.text(span);
  const bool binds = rest.find('=') != std::string_view::npos && rest.find("==") == std::string_view::npos;
  const std::string_view first = takeWord(rest);
  std::string_view before = source.text({source.spanOf(source.line(source.lineOf(span.begin))).begin, span.begin});
  std::string_view previous;
  for (std::string_view word = takeWord(before); !word.empty(); word = takeWord(before)) previous = word;
  const bool isAtom = !first.empty() && first.front() >= 'a' && first.front() <= 'z' && !rest.starts_with('(');
  const bool isFormal = code == FaultCode::NoMatch && rest.empty() && previous != "case" && first != "nil";
  const bool isUpdate = !isAtom && trimmed(rest).starts_with('=') && hasWord(rest, first);
  if (code == FaultCode::Failure && (first == "fun" || first == "proc" || first == "class")) {
    fault.note("this name has a value already: `declare` before the definition makes a new variable for it");
  } else if ((code == FaultCode::Failure || code == FaultCode::Type) && binds &&
             (previous == "if" || previous == "elseif" || previous == "andthen" || previous == "orelse")) {
    fault.note("`=` binds, and `==` compares");
  } else if (code == FaultCode::Failure && isUpdate) {
    fault.note("a variable is bound once: use a new one, or a cell, as in `C = {NewCell 0}  C := @C + 1`");
  } else if (isAtom && (isFormal || code == FaultCode::NotProcedure || (code == FaultCode::Failure && binds))) {
    fault.note(format("`{}` is an atom: a variable starts with a capital letter", excerpt(first)));
  }
}

Diagnostic explain(const Trouble& trouble, const Program& program) {
  Diagnostic diagnostic{Severity::Fault,
                        nameOf(trouble.code),
                        std::nullopt,
                        trouble.message,
                        {},
                        trouble.chain.empty() ? 0 : trouble.chain.front()};
  std::vector<std::int32_t> own;
  std::string libraryProcedure;
  for (const std::int32_t instruction : trouble.chain) {
    const std::size_t procedure = program.procedureAt(instruction);
    if (!program.procedures[procedure].inLibrary) {
      // A last call that is made again and again is told once.
      if (own.size() != 1 || own.back() != instruction) own.push_back(instruction);
    } else if (own.empty()) {
      libraryProcedure = program.code.procedures[procedure].name;
    }
  }
  if (!libraryProcedure.empty() && trouble.code != FaultCode::Type && trouble.code != FaultCode::File)
    diagnostic.message += format(", inside the library's {}", libraryProcedure);
  if (own.empty()) return diagnostic;

  // The call that runs a program's one functor is not the author's.
  if (own.size() > 1 && program.title(program.procedureAt(own[own.size() - 2])) == "functor" &&
      program.code.instructions[own.back()].opcode == Opcode::LastCall)
    own.pop_back();
  diagnostic.span = program.spans[own.front()];
  diagnostic.source = program.sourceAt(own.front());
  // Only a method's label is both the head of its procedure and the place of a mismatch.
  if (trouble.code == FaultCode::NoMatch &&
      program.procedures[program.procedureAt(own.front())].head == *diagnostic.span) {
    diagnostic.note("the message must have the fields that this method's head has");
  } else {
    adviseBeginner(diagnostic, trouble.code, *diagnostic.source, *diagnostic.span);
  }
  addCallChain(diagnostic, own.size() - 1, [&](std::size_t index) {
    const bool isLast = program.code.instructions[own[index + 1]].opcode == Opcode::LastCall;
    const std::size_t procedure = program.procedureAt(own[index]);
    const bool isLoop = program.procedures[procedure].kind == ProcedureKind::Loop;
    return Note{isLoop ? "in the body of this loop"
                       : format("in {}, {}", program.title(procedure),
                                isLast ? "reached by a last call here" : "called from here"),
                program.spans[own[index + 1]],
                {},
                program.sourceAt(own[index + 1])};
  });
  return diagnostic;
}

}  // namespace

RunResult explainEnding(const Program& program, const Machine& machine) {
  RunResult result;
  for (const Trouble& warning : machine.warnings) {
    Diagnostic& diagnostic = result.diagnostics.emplace_back(explain(warning, program));
    diagnostic.severity = Severity::Warning;
    diagnostic.pc.reset();
  }
  for (const Trouble& trouble : machine.troubles) {
    result.diagnostics.push_back(explain(trouble, program));
    result.status = statusOf(trouble.code);
  }
  if (machine.exitStatus) result.status = firstTrouble(static_cast<ExitStatus>(*machine.exitStatus), result.status);
  if (!machine.ranToEnd) return result;

  const Environments environments(program, machine);
  std::map<std::int64_t, const Thread*> stuck;
  for (const Thread& thread : machine.scheduler.threads()) {
    if (thread.isQuery && thread.state != Thread::State::Unused && std::ssize(stuck) < Diagnostics::maxErrors)
      stuck[thread.number] = &thread;
  }
  for (const auto& [number, thread] : stuck) {
    const auto place = environments.placeOf(*thread);
    const std::optional<Span> span = place ? std::optional(program.spans[*place]) : std::nullopt;
    const std::shared_ptr<const SourceText>& source = program.sourceAt(place.value_or(0));
    const std::string name = environments.awaitedName(*thread);
    const std::string variable =
        !name.empty() ? "`" + name + "`" : "a variable" + (span ? " in " + source->quote(*span) : "");
    result.diagnostics.push_back({Severity::Warning, nameOf(ErrorCode::Suspended), span,
                                  format("this query is still suspended, waiting for {} to be {}", variable,
                                         thread->state == Thread::State::AwaitingNeed ? "needed" : "bound")});
    result.diagnostics.back().source = source;
  }
  return result;
}

}  // namespace c488::oz
