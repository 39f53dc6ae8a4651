#include "driver/run/fault_report.h"

#include "driver/run/call_chain.h"
#include "driver/run/inspector.h"

namespace c488 {
namespace {

void explainUndefined(Diagnostic& diagnostic, const Machine& machine, const ProgramMap& map,
                      const VariableInfo& variable) {
  std::int64_t start = std::int64_t{machine.display(map.scopes[variable.scope].level)} + variable.offset;
  if (variable.isReference && start >= 0 && start < machine.shape.memory)
    start = machine.memory[static_cast<Address>(start)];
  const std::int64_t index = machine.top() - start;
  diagnostic.message = index >= 0 && index < variable.dimensions.words()
                           ? format("`{}` is read before it is set", variable.nameOfWord(static_cast<Word>(index)))
                           : format("an undefined word outside `{}` is read", variable.name);
}

void explainBounds(Diagnostic& diagnostic, const Machine& machine, const VariableInfo& array, Site::Kind check) {
  const bool isColumn = check == Site::Kind::ColumnCheck;
  const Bounds bounds = array.dimensions.bounds.at(isColumn ? 1 : 0);
  const std::string_view which = array.dimensions.count == 1 ? "" : isColumn ? "second " : "first ";
  diagnostic.code = nameOf(FaultCode::Bounds);
  // The trap has pushed one word above the subscript.
  diagnostic.message = format("the {}subscript of `{}` is {}, outside its bounds {} .. {}", which, array.name,
                              machine.top(1), bounds.low, bounds.high);
}

void explainSite(Diagnostic& diagnostic, const Machine& machine, const ProgramMap& map, const Site& site) {
  const FaultCode code = machine.fault->code;
  if (site.kind == Site::Kind::Load && code == FaultCode::Undefined) {
    explainUndefined(diagnostic, machine, map, map.variables[site.variable]);
  } else if ((site.kind == Site::Kind::RowCheck || site.kind == Site::Kind::ColumnCheck) &&
             code == FaultCode::Address) {
    explainBounds(diagnostic, machine, map.variables[site.variable], site.kind);
  } else if (site.kind == Site::Kind::OwnFault && code == FaultCode::Address) {
    const OwnFault& own = *std::ranges::find(map.ownFaults, site.address, &OwnFault::address);
    diagnostic.code = own.code;
    diagnostic.message = own.message;
  } else if (site.kind == Site::Kind::NoResult && code == FaultCode::Address) {
    diagnostic.code = nameOf(FaultCode::NoResult);
    diagnostic.message =
        format("`{}` reaches its end with no result", map.routines[map.scopes[map.scopeAt(site.address)].routine].name);
  }
}

void explainMissingWord(Diagnostic& diagnostic, const Machine& machine) {
  const FaultCode code = machine.fault->code;
  if ((code != FaultCode::Undefined && code != FaultCode::Opcode) || machine.mlp >= machine.shape.memory - 1) return;
  const Address wanted = code == FaultCode::Undefined ? machine.top() : machine.fault->pc;
  if (wanted < machine.mlp) return;
  diagnostic.code = nameOf(FaultCode::IncompleteDump);
  diagnostic.message =
      format("the run needs word {}, but a dump leaves out everything from mlp, {}, up", wanted, machine.mlp);
  diagnostic.note("have the compiler print a 488-image: wrong-runs.md, in the manual, has the Java for it");
}

}  // namespace

std::optional<Span> spanOfInstruction(const ProgramMap& map, Address address) {
  const Site* site = map.siteAt(address);
  return site != nullptr ? std::optional(site->span) : std::nullopt;
}

Span restOfLine(const SourceText& source, SourceOffset offset) {
  return {offset, std::max(offset, source.spanOf(source.line(source.lineOf(offset))).end)};
}

void addCalls(Diagnostic& diagnostic, const Machine& machine, const MachineProgram& program,
              const ShadowStack* shadow) {
  const Inspector inspector(program, shadow);
  const std::vector<Frame> frames = inspector.callStack(machine);
  addCallChain(diagnostic, frames.empty() ? 0 : frames.size() - 1, [&](std::size_t index) {
    return Note{format("in {}, called from here", inspector.describeCall(machine, frames[index])), frames[index].call};
  });
  if (frames.empty() && program.hasUsersDesign())
    diagnostic.note("the run is too long to replay, and its calls cannot be told from the stack alone");
}

Diagnostic explainFault(const Machine& machine, const MachineProgram& program, const SourceText& source,
                        const ShadowStack* shadow) {
  const Fault& fault = *machine.fault;
  const ProgramMap& map = program.map;
  Diagnostic diagnostic{Severity::Fault, nameOf(fault.code), std::nullopt, fault.message, {}, fault.pc};
  if (const Site* site = map.siteAt(fault.pc)) {
    diagnostic.span = site->span;
    explainSite(diagnostic, machine, map, *site);
  } else if (const LineMark* mark = map.lineAt(fault.pc); mark != nullptr && fault.pc < machine.bottom) {
    diagnostic.span = restOfLine(source, mark->offset);
  }
  if (!program.hasSideTable()) {
    if (program.lacksHighMemory) explainMissingWord(diagnostic, machine);
    return diagnostic.note(format("pc is {} and msp is {}", fault.pc, machine.registers.msp));
  }

  if (const Row* row = program.hasUsersDesign() ? map.rowAt(fault.pc) : nullptr)
    diagnostic.note(format("the instruction comes from `{}`", map.convention->cite(row->line)));
  addCalls(diagnostic, machine, program, shadow);
  if (shadow != nullptr && shadow->derailment()) diagnostic.note(shadow->describeDerailment());
  if (fault.code == FaultCode::Stack) {
    diagnostic.note(machine.shape.word == WordSize::Bits16
                        ? "unless the recursion is endless, --word=32 makes room"
                        : "unless the recursion is endless, a larger --memory makes room");
  }
  if (program.hasUsersDesign())
    diagnostic.note(format("--test-convention={} tells whether the design is to blame", map.convention->origin));
  return diagnostic;
}

}  // namespace c488
