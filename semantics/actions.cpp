#include "semantics/actions.h"

// The program as a whole, and the checks that every other group of actions uses.

namespace c488 {

Actions::Actions(const Compilation& compilation, Vocabulary vocabulary)
    : source_(compilation.source),
      options_(compilation.options),
      traces_(options_.traces),
      diagnostics_(compilation.diagnostics),
      vocabulary_(vocabulary),
      shape_(options_.machine.shape()),
      convention_(*options_.convention),
      outline_(compilation),
      code_(shape_, options_.detail, traces_.code, 4 * source_.text().size()) {
  // Room that is never used costs nothing, and saves copying the tables as a large program grows.
  constexpr std::size_t bytesPerRoutine = 128;
  const std::size_t routines = source_.text().size() / bytesPerRoutine;
  routines_.reserve(routines);
  map().routines.reserve(routines);
  map().scopes.reserve(2 * routines);
  map().variables.reserve(4 * routines);
}

Scope Actions::beginProgram(Span open) {
  usage_.action = "beginProgram";
  Usage::insist(routines_.empty(), "a program is begun once");
  outline(open, "program");
  const Name name{names_.fresh("main"), open};
  const RoutineId main = routines_.add({.code = {.name = spelling(name)}});
  map().routines.add({.name = spelling(name), .head = open});
  openRoutines_.push_back({main, name, {}, 0, 0, false, Stage::InBody});
  openScope(open, 0, true, 0);
  map().routines[main].scope = scopes_.back().id;
  code_.line(open.begin);
  templates_.enterMain(routines_[main].code);
  map().routines[main].localsMadeBy = code_.lastInstruction();
  return {};
}

void Actions::endProgram(Scope /*scope*/, Span close) {
  enter("endProgram");
  usage_.require(scopes_.size() == 1 && cases_.empty(),
                 "every Scope, Routine and Case must be ended before the program is");
  code_.line(close.begin);
  code_.emit(Opcode::Halt);
  closeScope();
  checkTemplatesFit();
  usage_.require(!code_.hasUnfilledOperands(),
                 "every Test, Branch, ShortCircuit and FirstArm must go to the action that finishes it");
  if (!diagnostics_.hasErrors()) checkProgramFits();
}

void Actions::checkTemplatesFit() {
  const std::optional<TemplateTrouble>& trouble = templates_.trouble();
  if (!trouble || diagnostics_.hasErrors()) return;
  diagnostics_.stop(ErrorCode::Limit, map().routines[RoutineId::Main].head,
                    format("this program is too much for `{}`: {}", convention_.cite(trouble->line), trouble->message));
}

void Actions::checkProgramFits() {
  // Making the locals takes two words for a moment, and `msp` must stay below the last word.
  const RoutineInfo& main = map().routines[RoutineId::Main];
  const Word variables = map().scopes[main.scope].words;
  const std::int64_t needed = std::int64_t{code_.here()} + std::max(variables, 2) + 2;
  if (needed <= shape_.memory) return;
  diagnostics_.stop(ErrorCode::Limit, main.head,
                    format("{} of code and {} of variables do not fit a memory of {} words; {}",
                           counted(code_.here(), "word"), variables, shape_.memory, roomAdvice(shape_, needed)));
}

std::optional<Program> Actions::finish() {
  if (diagnostics_.hasErrors()) return std::nullopt;
  if (routines_.empty() || !scopes_.empty())
    diagnostics_.stop(ErrorCode::Grammar, {},
                      "this dialect's grammar misuses the actions: it must call `beginProgram` and `endProgram`");
  MachineProgram program = code_.finish();
  program.checksBounds = options_.checksBounds;
  return program;
}

std::string_view Actions::nameOf(Type type) const {
  if (type == Type::Array) return "an array";
  return type == Type::Integer ? vocabulary_.integer : type == Type::Boolean ? vocabulary_.boolean : "of unknown type";
}

bool Actions::checkType(Type wanted, Type actual, ErrorCode code, Span span, std::string_view role) {
  if (wanted == Type::Error || actual == Type::Error) return false;
  if (traces_.checks != nullptr) {
    traces_.checks->line(format("check {} line {}: {} must be {}, and {}", c488::nameOf(code),
                                source_.lineOf(span.begin), source_.quote(span), nameOf(wanted),
                                wanted == actual ? "is" : "is not"));
  }
  if (wanted == actual) return true;
  const std::string need =
      role.empty() ? format("{} is needed here", nameOf(wanted)) : format("{} is {}", role, nameOf(wanted));
  diagnostics_.error(code, span, format("{} is {}, but {}", source_.quote(span), nameOf(actual), need));
  return false;
}

std::string Actions::describe(const Symbol& symbol) {
  if (symbol.constant != ConstantId::None) return "a constant";
  if (symbol.routine != RoutineId::None) {
    return routines_[symbol.routine].signature.isFunction ? "a function" : "a procedure";
  }
  const VariableInfo& variable = map().variables[symbol.variable];
  if (variable.dimensions.count > 0) return format("an array of {}", counted(variable.dimensions.count, "dimension"));
  return variable.isParameter ? "a parameter" : "a scalar variable";
}

void Actions::misuse(ErrorCode code, const Symbol& symbol, Span span, std::string_view wanted) {
  const std::string name = source_.quote(symbol.name.span);
  diagnostics_.error(code, span, format("{} is {}, not {}", name, describe(symbol), wanted))
      .note(name + " is declared here", symbol.name.span);
}

const Symbol* Actions::lookUp(Name name) {
  const Symbol* symbol = symbols_.find(name.id);
  if (traces_.symbols != nullptr) [[unlikely]] {
    traces_.symbols->line(format(
        "symbol look up {} on line {}: {}", spelling(name), source_.lineOf(name.span.begin),
        symbol == nullptr ? "not declared"
                          : format("{} from line {}", describe(*symbol), source_.lineOf(symbol->name.span.begin))));
  }
  if (symbol != nullptr) return symbol;

  if (diagnostics_.wasGarbled(spelling(name))) return nullptr;
  Diagnostic& error =
      diagnostics_.error(ErrorCode::Undeclared, name.span, source_.quote(name.span) + " is not declared");
  if (!diagnostics_.wantsNotes()) return nullptr;
  NearestName nearest(spelling(name));
  for (const Symbol& candidate : symbols_.all()) nearest.consider(spelling(candidate.name));
  if (nearest.best()) error.note(format("the nearest name is `{}`", *nearest.best()));
  diagnostics_.noteForeignKeyword(error, spelling(name));
  return nullptr;
}

void Actions::declare(const Symbol& symbol) {
  const bool isParameter = symbol.variable != VariableId::None && map().variables[symbol.variable].isParameter;
  Usage::insist(isParameter || openRoutines_.back().stage != Stage::InHead, "a head declares nothing but parameters");
  if (const Symbol* earlier = symbols_.findInThisScope(symbol.name.id)) {
    diagnostics_
        .error(ErrorCode::Duplicate, symbol.name.span,
               source_.quote(symbol.name.span) + " is already declared in this scope")
        .note("the first declaration is here", earlier->name.span);
    return;
  }
  if (traces_.symbols != nullptr) {
    traces_.symbols->line(format("symbol declare {} on line {}, at level {}", spelling(symbol.name),
                                 source_.lineOf(symbol.name.span.begin), level()));
  }
  symbols_.declare(symbol);
}

}  // namespace c488
