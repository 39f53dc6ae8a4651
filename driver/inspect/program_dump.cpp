#include "driver/inspect/program_dump.h"

#include "codegen/listing.h"
#include "codegen/oz/oz_listing.h"
#include "driver/run/fault_report.h"
#include "driver/run/inspector.h"

namespace c488 {
namespace {

std::string typeOf(const VariableInfo& variable) {
  std::string type = variable.type == Type::Boolean ? "boolean" : "integer";
  for (std::size_t index = 0; index < variable.dimensions.count; ++index) {
    const Bounds bounds = variable.dimensions.bounds.at(index);
    type += format("[{} .. {}]", bounds.low, bounds.high);
  }
  return type;
}

void dumpScopes(const MachineProgram& program, const SourceText& source, Output& output) {
  const ProgramMap& map = program.map;
  if (map.routines.empty()) {
    output.line("labels");
    for (const Annotation& each : map.annotations) {
      if (each.kind == Annotation::Kind::Label) output.line(format("  {:<16} address {}", each.text, each.address));
    }
    return;
  }
  const Inspector inspector(program);
  for (const ScopeInfo& scope : map.scopes) {
    const ScopeId id = map.scopes.idOf(scope);
    const RoutineInfo& routine = map.routines[scope.routine];
    const bool isForwardHead = scope.end == 0;
    if (routine.scope == id) {
      const std::string_view kind = scope.routine == RoutineId::Main ? "program"
                                    : routine.isFunction             ? "function"
                                                                     : "procedure";
      output.line(format("{} {}: line {}, level {}, entry {}, {}, {} of locals", kind, routine.name,
                         source.lineOf(routine.head.begin), routine.level, routine.entry,
                         counted(routine.parameters, "parameter"), counted(scope.words, "word")));
    } else if (isForwardHead || inspector.variablesOf(id).empty()) {
      continue;
    } else {
      output.line(format("scope in {}: level {}", routine.name, scope.level));
    }
    for (const VariableInfo* variable : inspector.variablesOf(id)) {
      output.line(format("  {:<16} {:<9} {:<20} ADDR {} {}", variable->name,
                         variable->isReference   ? "reference"
                         : variable->isParameter ? "parameter"
                                                 : "variable",
                         typeOf(*variable), scope.level, variable->offset));
    }
  }
}

std::vector<Diagnostic> warningsOf(const std::vector<ListingLine>& doubtful, const ProgramMap& map) {
  constexpr std::size_t mostShown = 10;
  std::vector<Diagnostic> warnings;
  for (const ListingLine& line : doubtful) {
    if (warnings.size() == mostShown) {
      warnings.back().note(format("the listing marks {} more", doubtful.size() - mostShown));
      break;
    }
    warnings.push_back({Severity::Warning,
                        nameOf(FaultCode::Address),
                        spanOfInstruction(map, line.address),
                        format("at address {}, {}", line.address, line.doubt),
                        {},
                        line.address});
  }
  if (!warnings.empty())
    warnings.back().note("the listing runs as it is, but check this before an edit that moves the code");
  return warnings;
}

}  // namespace

Statistic codeSize(const Program& program) {
  const auto* code = std::get_if<MachineProgram>(&program);
  if (code == nullptr) return {"code size", oz::instructionCount(*std::get<OzProgram>(program)), "instructions"};
  std::int64_t words = 0;
  for (const Segment& segment : code->image.segments) words += std::ssize(segment.words);
  return {"code size", words, "words"};
}

std::vector<Diagnostic> dumpCode(const Program& program, const SourceText& file, Output& output) {
  constexpr std::size_t longestLine = 160;
  const auto* code = std::get_if<MachineProgram>(&program);
  const SourceText& source = code != nullptr ? file : *std::get<OzProgram>(program)->sourceAt(0);
  const SourceQuoter sourceAt = [&](SourceOffset offset) {
    const int number = source.lineOf(offset);
    std::string_view line = source.line(number);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const LineOrigin origin = source.originOf(number);
    return format("{}{}: {}", origin.file == file.name() ? "" : printable(origin.file) + ":", origin.line,
                  printable(line.size() > longestLine ? excerpt(line, longestLine) : line));
  };
  if (code != nullptr) return warningsOf(writeListing(*code, sourceAt, output), code->map);
  oz::writeListing(*std::get<OzProgram>(program), sourceAt, output);
  return {};
}

void dumpSymbols(const Program& program, const SourceText& source, Output& output) {
  if (const auto* code = std::get_if<MachineProgram>(&program)) return dumpScopes(*code, source, output);
  oz::dumpSymbols(*std::get<OzProgram>(program), output);
}

}  // namespace c488
