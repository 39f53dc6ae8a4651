#pragma once

#include <deque>

#include "semantics/nesting.h"
#include "semantics/outline.h"
#include "semantics/oz/scopes.h"

namespace c488::oz {

/// What the Oz grammar can say. Each action emits its instructions at once, and returns a descriptor of what is still
/// to be patched. What the program uses of the library is parsed after it, with the same actions.
class Actions {
 public:
  explicit Actions(const Compilation& program);

  Names& names() { return names_; }
  void endProgram();
  /// The definitions that the text so far has asked for, or null if there are none.
  const SourceText* nextLibraryText();
  std::optional<c488::Program> finish();

  // Queries and scopes.

  void beginQuery(Span start);
  void endQuery(const Sequence* declarations, const Sequence* statements);
  static Sequence sequence(const Phrase& first);
  Sequence sequence(Sequence earlier, const Phrase& next);
  Phrase body(const Sequence& phrases);
  Phrase local(const Sequence& declarations, const Sequence& phrases);
  static Phrase parenthesised(Phrase inner, Span whole);
  Phrase skip(Span span) { return statement(mark(Mark::Skip), span); }

  // Values.

  Ref integer(Span span);
  Ref floating(Span span);
  Ref character(Span span);
  Ref string(Span span);
  Ref atom(Span span);
  Ref name(OzName id) { return builder_.immediate(Value::name(id)); }
  Ref use(Name name) { return scopes_.use(name, procedure()); }
  static Phrase constant(Ref value, Span span) {
    return valuePhrase(Phrase::Form::Structure, span, Run::none(), value);
  }
  Phrase identifier(Name name);
  Phrase escapedIdentifier(Name name, Span whole) { return constant(use(name), whole); }
  Phrase wildcard(Span span);
  Phrase marker(Span span);

  static Parts noParts() {
    return {Run::none(), Run::none(), Chain<FieldRef>::none(), Chain<Mention>::none(), Ref::None};
  }
  Parts field(Parts parts, const Phrase& value, Ref feature = Ref::None);
  Phrase record(Ref label, const Parts& fields, Span whole);
  /// `label(fields ...)`, which waits for a record and then takes those of its fields.
  Phrase openRecord(Ref label, const Parts& fields, Span whole);
  Phrase pair(const Parts& fields, Span whole) { return record(builder_.immediate(pairAtom), fields, whole); }
  Phrase cons(const Phrase& head, const Phrase& tail);
  Phrase list(const Parts& elements, Span whole);

  // Operators.

  void beginPrefix(Span op) { prefixNesting_.enter(op); }
  Phrase prefix(Opcode operation, const Phrase& operand, Span whole);
  Phrase binary(Opcode operation, const Phrase& left, const Phrase& right);
  Phrase access(const Phrase& operand, Span whole);
  Phrase assignment(const Phrase& left, const Phrase& right);
  Phrase readOnly(const Phrase& operand, Span whole);
  Phrase equation(const Phrase& left, const Phrase& right);
  Phrase andThen(const Phrase& left, const Phrase& right);
  Phrase orElse(const Phrase& left, const Phrase& right);

  // Procedures.

  Definition flaggedFunction(Span flag);
  Head beginProcedure(Definition definition, const Phrase& name, Span keyword);
  Head formal(Head head, const Pattern& pattern);
  Head resultFormal(Head head, Span marker);
  Phrase endProcedure(const Head& head, const Phrase& body, Span whole);
  Parts argument(Parts parts, const Phrase& value);
  Phrase call(const Parts& calleeAndArguments, Span whole);
  ProcedureId beginThread(Span keyword) { return openProcedure(ProcedureKind::Thread, keyword); }
  Phrase endThread(ProcedureId thread, const Phrase& body, Span whole);

  // Loops. The first values are computed outside the loop's procedure, and all else inside it.

  void beginLoop(Span keyword);
  void leaveLoop() { open_.pop_back(); }
  void enterLoop() { open_.push_back(loops_.back().procedure); }
  void overList(const Pattern& pattern, const Phrase& list);
  void overRange(const Pattern& pattern, const Phrase& first, const Phrase& last, const Phrase* step);
  void overSteps(const Pattern& pattern, const Phrase& first, const Phrase* condition, const Phrase& next);
  Span beginLoopFeature(Span name);
  void loopFeature(Span name, const Phrase& value);
  Phrase endLoop(const Phrase& body, Span whole);

  // Classes and functors.

  /// `kind` is the keyword that the part follows.
  Parts classPart(const Parts& parts, std::string_view kind, const Phrase& part);
  /// A part that is named by a label. An identifier there is private to the class.
  Parts member(const Parts& parts, std::string_view kind, const Phrase& label, const Phrase* value);
  Phrase endClass(const Phrase& name, const Parts& parts, Span whole);
  void beginMethod(const Phrase& label);
  void methodFormal(Ref feature, const Pattern& formal, const Phrase* fallback);
  Pattern methodResult(Span marker);
  void otherFields() { methods_.back().takesOtherFields = true; }
  void nameMessage(Name name);
  Parts endMethod(const Parts& parts, const Phrase& body, Span whole);
  Phrase self(Span keyword);
  Phrase staticCall(const Phrase& inClass, const Phrase& message);

  Phrase beginFunctor(const Phrase& name);
  Parts import(Parts parts, Name module, const Parts& fields, const Span* url);
  Parts exported(const Parts& parts, Name name, Ref feature);
  Parts define(Parts parts, const Sequence& declarations, const Sequence* statements);
  Phrase endFunctor(const Phrase& name, const Parts& parts, Span whole);

  // Control.

  Phrase conditional(const Phrase& condition, const Phrase& yes, const Phrase& no, Span whole);
  /// Stands for an `else` that is not there.
  Phrase missingElse(Span end);
  Phrase beginCase(const Phrase& subject);
  /// What a guard declares reaches into the body.
  Clauses clause(const Pattern& pattern, const Sequence* declarations, const Sequence* guard, const Phrase& body);
  Clauses clauses(const Clauses& earlier, const Clauses& next);
  Phrase endCase(const Phrase& subject, const Clauses& clauses, const Phrase& otherwise, Span whole);
  Phrase raise(const Phrase& exception, Span whole);
  Phrase fail(Span keyword) { return openPhrase(keyword, builder_.emit({Opcode::Fail, keyword}), Chain<Tail>::none()); }
  /// With no lock, it is that of `self`.
  Phrase locked(const Phrase* lock, const Phrase& body, Span whole);
  void beginCatch() { subjects_.push_back(temporary()); }
  Phrase tryCatch(const Phrase& body, const Clauses& clauses, Span whole);
  Phrase tryFinally(const Phrase& body, const Phrase& last, Span whole);

  // Patterns.

  Pattern bindingPattern(Name name);
  Pattern wildcardPattern(Span span) {
    return {span, Run::none(), temporary(), PatchList::none(), Chain<Mention>::none()};
  }
  Pattern valuePattern(Ref value, Span span);
  Pattern bothPatterns(const Pattern& left, const Pattern& right);
  static PatternParts noPatternParts() {
    return {Run::none(), PatchList::none(), Chain<FieldRef>::none(), Chain<Mention>::none()};
  }
  PatternParts field(PatternParts parts, const Pattern& value, Ref feature = Ref::None);
  enum class Width : bool { Exact, AtLeast };
  Pattern recordPattern(Ref label, const PatternParts& fields, Width width, Span whole);
  Pattern pairPattern(const PatternParts& fields, Span whole) {
    return recordPattern(builder_.immediate(pairAtom), fields, Width::Exact, whole);
  }
  Pattern consPattern(const Pattern& head, const Pattern& tail);
  Pattern listPattern(const PatternParts& elements, Span whole);

 private:
  /// What a phrase turned out to be.
  struct Purpose {
    enum class Kind : std::uint8_t { Statement, SetSlot, BindVariable };
    Kind kind;
    Ref target = Ref::None;
  };

  /// A record's fields in the order that it stores them, if its label and features are all written out.
  struct KnownShape {
    Value label;
    std::vector<Ref> values;
    Ref shape;
    bool isCons;
  };

  ProcedureId procedure() const { return open_.back(); }
  Ref temporary() { return builder_.slot(procedure()); }
  Run newVariable(Ref slot, Span span) { return builder_.emit({Opcode::NewVariable, span, slot}); }
  std::string_view text(Span span) const { return source_->text(span); }
  void outline(Span span, std::string_view construct, std::string_view findings = {}) const;
  Ref quoted(Span span, bool isAtom);
  Phrase atomPhrase(std::string_view spelling, Span span) {
    return constant(builder_.immediate(builder_.program.code.atoms.intern(spelling)), span);
  }
  Phrase libraryCall(std::string_view procedure, std::initializer_list<Phrase> arguments, Span span);
  /// What `proc {Name …`, `class Name` and `functor Name` come to, given the value that they make.
  Phrase named(const Phrase& name, const Phrase& value, Span head);
  /// The cell that `@` or `:=` means, which in a method may be an attribute's.
  Phrase cellOf(const Phrase& operand);
  Phrase implicit(std::string_view identifier, Span span) {
    return constant(use({names_.intern(identifier), span}), span);
  }
  Run matchMessage(const Method& method, Span head);

  /// Makes the value an argument of the loop's procedure, and gives its slot there.
  Ref carry(const Phrase& first, Ref parameter = Ref::None);
  void stepTo(Ref parameter, const Phrase& next);
  void matchInLoop(const Pattern& pattern);
  Phrase loopControl(std::string_view field, Span span);
  /// Calls the loop's procedure with its first arguments.
  Run running(Ref procedure, const std::vector<Ref>& firsts, Ref stopSignal, Span whole);
  Phrase yielding(const Loop& loop, Ref procedure, Ref stopSignal, Span whole);
  Run catching(Run body, Ref signal, Span span);

  bool hasFailed() const { return diagnostics_.hasErrors() && !compilation_.options.feedsQueries; }
  void settleQuery();
  /// Whether the phrase's value is a functor, whatever is declared around it.
  bool givesFunctor(const Phrase& phrase) const;
  /// Runs it, or in a linked file hands it over.
  Run useFunctor(const Phrase& functor, Span query);
  bool isLinked() const { return compilation_.options.oz.linkedTo != nullptr; }
  /// The module in the file that an import names, linked when it is first needed.
  Phrase importedFile(Name module, const Span* url);
  void refuseRepeatedMembers(Span wholeClass);

  static Phrase valuePhrase(Phrase::Form form, Span span, Run code, Ref value);
  static Phrase openPhrase(Span span, Run code, Chain<Tail> tails);
  Phrase statement(Run code, Span span) { return openPhrase(span, code, tails_.of({Tail::Kind::Statement, span})); }
  Phrase opened(const Phrase& phrase);
  Run settled(const Phrase& phrase, Purpose purpose);
  Run asStatement(const Phrase& phrase) { return settled(phrase, {Purpose::Kind::Statement}); }
  Run binding(const Phrase& phrase, Ref variable) { return settled(phrase, {Purpose::Kind::BindVariable, variable}); }
  /// Its code is complete, and leaves its value in `value`.
  Phrase evaluated(const Phrase& phrase);
  using TailWork = std::vector<std::pair<Tail, Purpose>>;
  void patchTail(const Tail& tail, Purpose purpose, TailWork& work);
  void handOver(InstructionId place, Purpose purpose);
  Run test(const Phrase& condition, PatchList& whenFalse);

  // For the kernel form. In any other compile these change nothing.

  bool wantsKernel() const { return compilation_.options.traces.kernel != nullptr && !builder_.inLibrary; }
  Run mark(Mark kind);
  /// Marks the code as a statement or a branch of its own.
  Run enclosed(Run code);
  /// Gives a literal a slot, in its turn among the operands.
  Phrase withSlot(const Phrase& operand);
  /// Starts a statement of a kernel listing with a `step`.
  Phrase stepped(Phrase phrase);
  void writeKernel();

  /// Whether a listing's comment says that this procedure had no name. Every compile asks, since a listing is compiled
  /// as any program is.
  bool isMarkedNameless(Span procedure) const;

  Ref onlyMarker(Ref first, Ref second, Span span);

  Sequence closed(Sequence phrases);
  Run declare(Chain<Mention> identifiers, Span scope);
  Run bindPattern(Chain<Mention> binds, Span scope, PatchList& fails);
  Run bindFormals(Chain<Mention> binds, Span scope);
  std::vector<FieldRef> numbered(Chain<FieldRef> fields);
  std::optional<KnownShape> knownShape(Ref label, const std::vector<FieldRef>& fields);

  ProcedureId openProcedure(ProcedureKind kind, Span head);
  /// Ends the current procedure, and gives the code that makes its value.
  Phrase closeProcedure(Run body, Span whole);
  Run matchOrFail(Run match, PatchList fails, Ref subject, Span span);

  const Compilation& compilation_;
  Diagnostics& diagnostics_;
  const SourceText* source_;
  std::deque<SourceText> libraryTexts_;
  Outline outline_;
  Names names_;
  Builder builder_;
  Scopes scopes_;
  ChainPool<Tail> tails_;
  ChainPool<Mention> mentions_;
  ChainPool<FieldRef> fields_;
  std::vector<ProcedureId> open_;
  /// What the clauses being read are matched against.
  std::vector<Ref> subjects_;
  /// Each `$` that no call has claimed yet.
  std::unordered_map<Ref, Span> markers_;
  std::vector<Loop> loops_;
  std::vector<Method> methods_;
  std::vector<Member> members_;
  Span latestFunctor_{};
  /// In a linked file, the argument of `main` that takes the functor.
  Ref linkedFunctor_ = Ref::None;
  bool hasFunctor_ = false;
  Run main_ = Run::none();

  /// The query that is being read. It joins `main_` only if it turns out to have no error.
  struct Query {
    ProcedureId procedure;
    int errorsBefore;
    Run code = Run::none();
  };
  std::optional<Query> query_;
  bool hasSoundQuery_ = false;
  NestingCounter prefixNesting_{diagnostics_, "operators"};
};

}  // namespace c488::oz
