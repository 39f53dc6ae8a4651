#pragma once

#include <map>

#include "semantics/compilation.h"
#include "semantics/nesting.h"
#include "semantics/outline.h"
#include "semantics/room_advice.h"
#include "semantics/symbol_table.h"
#include "semantics/values.h"

namespace c488 {

/// How a dialect spells its types, for messages.
struct Vocabulary {
  std::string_view integer;
  std::string_view boolean;
};

/// Where a scope's declarations may stand. Inside an `if` or a loop, one does not run once for each entry to its scope.
enum class Declarations : bool { First, Anywhere };

/// What a 488 grammar can say. Each action checks its part of the program, updates the symbol table, and emits code at
/// once, so actions must be called in the order that their code should have. docs/actions.md is the manual.
class Actions {
 public:
  Actions(const Compilation& compilation, Vocabulary vocabulary);

  Names& names() { return names_; }
  /// For the message when a grammar has broken a rule.
  std::string_view latestAction() const { return usage_.action; }
  /// The program, if there were no errors.
  std::optional<Program> finish();

  // Scopes.

  Scope beginProgram(Span open);
  void endProgram(Scope scope, Span close);
  Scope beginScope(Span open, Declarations where = Declarations::First);
  void endScope(Scope scope, Span close);

  // Variables. They may be declared before their type is known.

  Bounds bounds(Word low, Word high, Span span);
  static Dimensions dimensions() { return {}; }
  static Dimensions dimensions(Bounds only) { return {1, {only}}; }
  static Dimensions dimensions(Bounds rows, Bounds columns) { return {2, {rows, columns}}; }
  void declareVariable(Name name, Dimensions dimensions = {});
  /// Gives a type to the variables declared since the last call.
  void setVariableTypes(Type type);
  /// Both steps, for one scalar.
  Name declareScalar(Name name, Type type);
  /// Stores a value in a new variable that the program cannot name, so that a grammar can use it more than once.
  Name keep(const Expr& value);

  // Constants.

  /// Takes the expression's code back. It is an error if it did not fold.
  Constant constantOf(const Expr& value);
  void declareConstant(Name name, const Constant& value);
  Bounds bounds(const Constant& low, const Constant& high);

  // Routines.

  Routine beginRoutine(Name name);
  void declareParameter(Name name, Type type);
  /// Its argument must be a variable, an element, or a whole array with these very bounds.
  void declareReference(Name name, Type type, Dimensions dimensions = {});
  Routine endFunctionHead(Routine routine, Type result, Span head);
  Routine endProcedureHead(Routine routine, Span head);
  /// The head has a syntax error, so nothing is checked against it.
  Routine endDamagedHead(Routine routine);
  void endForward(Routine routine);
  Routine beginBody(Routine routine);
  void endBody(Routine routine, Span close);
  void beginResult(Span keyword);
  void endResult(const Expr& value);
  void leaveProcedure(Span keyword);
  /// An anonymous function, called on the spot.
  Routine beginYields(Span open);
  Routine beginYieldedValue(Routine routine, Span keyword);
  Expr endYields(Routine routine, const Expr& value, Span whole);

  // Calls.

  Call beginFunctionCall(Name name);
  Call beginProcedureCall(Name name);
  Call argument(Call call, const Expr& value);
  Expr endFunctionCall(const Call& call, Span whole);
  void endProcedureCall(const Call& call, Span whole);
  void callByBareName(Name procedure);

  // Places and values.

  Place scalar(Name name);
  Place beginElement(Name name);
  Place subscript(Place place, const Expr& index);
  Place endElement(Place place, Span whole);
  Expr load(const Place& place);
  Expr valueOf(Name name);
  /// As `valueOf`, but a routine's bare name is a call.
  Expr valueOrCall(Name name);
  Expr integer(Word value, Span span) {
    enter("integer");
    return give(Type::Integer, span, expressions_.constant(value));
  }
  Expr boolean(bool value, Span span) {
    enter("boolean");
    return give(Type::Boolean, span, expressions_.constant(value ? 1 : 0));
  }

  // Operators.

  static Expr parenthesised(const Expr& inner, Span whole) { return {inner.type, whole, inner.operand, inner.ticket}; }
  Prefix beginPrefix(Span op);
  Expr negate(Prefix prefix, const Expr& operand, Span whole);
  Expr logicalNot(Prefix prefix, const Expr& operand, Span whole);
  /// Needed on the left side of an operator that takes booleans, before the right side is compiled.
  Expr leftOperand(const Expr& left) {
    enter("leftOperand");
    return give(left.type, left.span, takeValue(left));
  }
  Expr binary(Operator op, const Expr& left, const Expr& right);
  ShortCircuit beginAnd(const Expr& left);
  ShortCircuit beginOr(const Expr& left);
  Expr endAnd(const ShortCircuit& left, const Expr& right);
  Expr endOr(const ShortCircuit& left, const Expr& right);
  FirstArm endFirstArm(Test test, const Expr& value);
  Expr endSecondArm(const FirstArm& first, const Expr& value, Span whole);

  // Statements.

  StatementStart beginStatement() {
    enter("beginStatement");
    code_.target();
    return {code_.line(0, true), usage_.depth()};
  }
  void endStatement(StatementStart start, Span whole) {
    enter("endStatement");
    if (!strays_.empty()) [[unlikely]] {
      warnIfStray(whole);
    }
    usage_.requireDepth(start.valuesBefore);
    code_.moveLine(start.line, whole.begin);
    if (options_.detail == MapDetail::Listing) [[unlikely]] {
      noteStatement(whole);
    }
  }
  /// Part of a statement that comes after other statements, such as the test that ends a loop.
  void beginClause(Span keyword);
  void assign(const Place& target, const Expr& value);
  void printValue(const Expr& value);
  void printText(Span quoted);
  void printLineEnd(Span keyword);
  void read(const Place& target);

  Test test(const Expr& condition);
  /// Stands in for a condition that has a syntax error.
  static Test damagedTest() { return {Jumps::none()}; }
  Branch beginIf(Test test, Span keyword);
  Branch beginElse(Branch branch, Span keyword);
  void endIf(Branch branch);
  Loop beginLoop(Span keyword);
  /// Leaves the loop here if the test failed.
  Loop loopWhile(Loop loop, Test test);
  void endLoop(Loop loop);
  void endLoop(Loop loop, Span soleStatement);
  /// A body that is one statement has ended. If the next is indented like it, that gets a warning.
  void endSoleStatement(Span body);
  void endWhile(Loop loop, Test test) { endLoop(loopWhile(loop, test)); }
  /// Goes round again if the test failed.
  void endLoopUntil(Loop loop, Test test);
  void exitLoops(Word count, Span span);
  void exitLoopsWhen(Word count, const Expr& condition, Span span);

  /// Each arm has its labels, then `beginCaseArm`, its statements and `endCaseArm`. What comes after the last arm runs
  /// if no label fits.
  Case beginCase(const Expr& subject, Span keyword);
  Case caseLabel(Case open, const Constant& low, const Constant& high);
  Case beginCaseArm(Case open);
  Case endCaseArm(Case open);
  void endCase(Case open);

  /// Stops the run with a fault of the grammar's own. `code` is a word such as "assertion".
  void fault(std::string_view code, std::string_view message, Span span);
  void faultUnless(const Expr& condition, std::string_view code, std::string_view message, Span span);

  // Error recovery. When a limit stops an action halfway, the parser may abandon what that action had closed already.

  void abandon(Scope scope);
  void abandon(Routine routine);
  void abandon(Loop loop);
  void abandon(Case open);
  void abandon(Branch /*branch*/) { statementNesting_.leave(); }
  void abandon(Prefix /*prefix*/) { operatorNesting_.leave(); }

 private:
  struct Parameter {
    Type type;
    bool isReference = false;
    Dimensions dimensions = {};

    bool operator==(const Parameter&) const = default;
  };

  struct Signature {
    bool isFunction = false;
    Type result = Type::Error;
    std::vector<Parameter> parameters;
    /// False after a syntax error in the head.
    bool isKnown = true;

    bool operator==(const Signature&) const = default;
  };

  struct RoutineFacts {
    RoutineCode code;
    Signature signature;
    bool awaitsBody = false;
    bool isAnonymous = false;
  };

  enum class Stage : std::uint8_t { InHead, AfterHead, InBody };

  struct OpenRoutine {
    RoutineId id;
    Name name;
    Signature signature;
    /// How many scopes and loops were open around it.
    std::size_t scopesOutside;
    std::size_t loopsOutside;
    bool hadForwardHead;
    Stage stage = Stage::InHead;
    Jumps skipBody = Jumps::none();
    /// For the address that a result is about to be stored at.
    std::optional<Ticket> result = {};
    std::optional<OpenSection> resultSection = {};
  };

  struct Extent {
    Word offset;
    Word words;
  };

  struct OpenScope {
    ScopeId id;
    Level level;
    /// Whether its variables are made afresh on entry, rather than sharing the record around it.
    bool ownsRecord;
    /// Counted in words of locals: the first that an inner scope may use, and the first that none has used.
    Word nextWord;
    Word highWater;
    int statementDepth;
    std::size_t valuesOutside;
    /// For variables declared inside an `if` or a loop: a jump at the entry, and what to undefine.
    Jumps toReset = Jumps::none();
    Address afterReset = 0;
    std::vector<Extent> resets = {};
  };

  struct OpenLoop {
    Address start;
    SourceOffset source;
    std::size_t scopesOutside;
    Jumps exits = Jumps::none();
  };

  struct OpenCase {
    Name subject;
    Type type;
    bool isInArm = false;
    Jumps toArm = Jumps::none();
    Jumps toNextArm = Jumps::none();
    Jumps done = Jumps::none();
    /// By their low ends.
    std::map<Word, Constant> labels = {};
  };

  /// The latest `load`, which is taken back if its value turns out to be an argument by reference.
  struct Loaded {
    Ticket ticket;
    VariableId variable;
    Address address;
  };

  void enter(const char* action) {
    usage_.action = action;
    Usage::insist(!scopes_.empty(), "all other actions come between `beginProgram` and `endProgram`");
  }
  Expr give(Type type, Span span, const Operand& operand) { return {type, span, operand, usage_.give()}; }
  const Operand& take(const Expr& value) {
    usage_.take(value.ticket, value.operand.isPlain());
    return value.operand;
  }
  Operand takeValue(const Expr& value) { return expressions_.toValue(take(value)); }
  void take(const Place& place);
  OpenRoutine& routineAt(Stage stage);
  OpenLoop& innermostLoop();
  OpenCase& innermostCase(bool isInArm);
  void addParameter(Name name, const Parameter& parameter);
  const Parameter* parameterAwaitedBy(const Usage::Entry* call);
  void passReference(const Parameter& parameter, const Expr& value, std::string_view role);

  ProgramMap& map() { return code_.map(); }
  Level level() const { return scopes_.back().level; }
  RoutineFacts& currentRoutine() { return routines_[openRoutines_.back().id]; }
  std::string_view spelling(Name name) const { return names_.spelling(name.id); }
  std::string_view nameOf(Type type) const;
  std::string describe(const Symbol& symbol);
  std::string describeCurrentRoutine();
  void outline(Span span, std::string_view construct, std::string_view findings = {}) const {
    outline_.add(scopeNesting_.depth() + statementNesting_.depth(), span, construct, findings);
  }

  void openScope(Span span, Level level, bool ownsRecord, Word firstWord);
  void closeScope();
  /// Emits the code that closes every scope inside the first `keep`.
  void unwindScopes(std::size_t keep);
  void declare(const Symbol& symbol);
  VariableId addVariable(Name name, Type type, Dimensions dimensions);
  Word allocate(Name name, std::int64_t words);
  void checkProgramFits();
  void checkTemplatesFit();
  const Symbol* lookUp(Name name);
  void misuse(ErrorCode code, const Symbol& symbol, Span span, std::string_view wanted);

  Routine openRoutine(RoutineId id, Name name, bool hadForwardHead);
  Routine endHead(Span head);
  void leaveRoutine();
  void finishRoutineCode();
  Call beginCall(Name name, bool wantsFunction);
  Type endCall(const Call& call, Span whole, ErrorCode wrongCount);

  bool require(Type wanted, Type actual, ErrorCode code, Span span, std::string_view role = {}) {
    return (actual == wanted && traces_.checks == nullptr) || checkType(wanted, actual, code, span, role);
  }
  bool require(Type wanted, const Expr& value) {
    return require(wanted, value.type, wanted == Type::Boolean ? ErrorCode::NeedsBoolean : ErrorCode::NeedsInteger,
                   value.span);
  }
  bool checkType(Type wanted, Type actual, ErrorCode code, Span span, std::string_view role);
  OpenLoop* loopToExit(Word count, Span span);
  void noteStatement(Span whole);
  void warnIfStray(Span statement);

  const SourceText& source_;
  const CompileOptions& options_;
  const Traces& traces_;
  Diagnostics& diagnostics_;
  Vocabulary vocabulary_;
  MachineShape shape_;
  const Convention& convention_;
  Outline outline_;
  Emitter code_;
  Usage usage_{diagnostics_, code_};
  ExpressionCode expressions_{code_};
  RoutineTemplates templates_{code_, convention_};
  Names names_;
  SymbolTable symbols_;
  Table<RoutineId, RoutineFacts> routines_;
  std::vector<OpenRoutine> openRoutines_;
  std::vector<OpenScope> scopes_;
  std::vector<OpenLoop> loops_;
  std::vector<OpenCase> cases_;
  std::vector<VariableId> untyped_;
  /// Where text that is indented like a body of one statement follows it, and that body.
  std::map<SourceOffset, Span> strays_;
  Loaded loaded_{};
  NestingCounter scopeNesting_{diagnostics_, "scopes"};
  NestingCounter statementNesting_{diagnostics_, "statements"};
  NestingCounter operatorNesting_{diagnostics_, "operators"};
};

}  // namespace c488
