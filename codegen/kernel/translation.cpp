#include <utility>

#include "codegen/kernel/line_writer.h"
#include "codegen/kernel/literal_text.h"
#include "machine/text/format.h"

// The machine's code is nearly the kernel language already: a slot is set once, and each instruction does one thing to
// slots. Only its branches differ. Both ways out of a branch are followed to the `Close` mark, where they meet:
//
//     open
//     match-cons Xs -> H T else L         case Xs of '|'(1:H 2:T) then
//     call P H                               {P H}
//     jump M                              else
//  L: no-match Xs                            {`NoMatch` Xs}
//  M: close                               end

namespace c488::oz {
namespace {

class Translator {
 public:
  Translator(const Builder& builder, bool (*isHelper)(std::string_view))
      : builder_(builder), survey_(builder), out_(builder, survey_, isHelper) {}

  // Main holds only the variables that each query declares, and then that query as a procedure.
  KernelLines translate() {
    Pieces declared;
    bool isFirst = true;
    out_.enterStretch();
    for (InstructionId id = procedure(builder_.program.code.main).body.first; id != InstructionId::None;
         id = at(id).next) {
      if (at(id).opcode == Opcode::NewVariable) declared.push_back(out_.declaring(at(id).a, {}));
      if (at(id).opcode != Opcode::Procedure) continue;
      if (!std::exchange(isFirst, false) || !declared.empty()) out_.declare(std::exchange(declared, {}));
      stretch(procedureMadeBy(at(id)).body.first);
    }
    return out_.take();
  }

 private:
  using Pieces = LineWriter::Pieces;

  const Draft& at(InstructionId id) const { return builder_.drafts[id]; }
  const DraftProcedure& procedure(ProcedureId id) const { return builder_.procedures[id]; }
  const DraftProcedure& procedureMadeBy(const Draft& draft) const {
    return procedure(static_cast<ProcedureId>(draft.number));
  }
  static InstructionId targetOf(const Draft& draft) { return static_cast<InstructionId>(draft.target); }
  std::string literal(const Constant& value) const { return literalText(value, builder_.program.code); }

  std::vector<VariableId> operands(const std::vector<Ref>& refs) {
    std::vector<VariableId> variables(refs.size());
    for (std::size_t index = 0; index < refs.size(); ++index) variables[index] = out_.operand(refs[index]);
    return variables;
  }

  // Control. These call one another as deep as the program nests, so what needs a large frame is kept out of line.

  /// Writes from an `Open` mark to its `Close`, and gives what follows.
  InstructionId stretch(InstructionId open) {
    const auto close = static_cast<InstructionId>(at(open).number);
    KnownMatches outside = std::exchange(known_, KnownMatches(builder_));
    out_.enterStretch();
    path(at(open).next, close);
    known_ = std::move(outside);
    out_.leaveStretch();
    return at(close).next;
  }

  void path(InstructionId id, InstructionId stop) {
    if (++depth_ > DraftSurvey::deepest) throw KernelTooDeep{};
    const std::size_t outside = out_.openCount();
    const std::size_t knownOutside = known_.size();
    out_.openLocal();
    while (id != stop) id = follow(id, stop);
    known_.forgetAfter(knownOutside);
    out_.closeTo(outside);
    --depth_;
  }

  /// Writes one instruction, and gives the next. What it leaves open lasts until `stop`.
  /// `DraftSurvey::isWorthCopying` must go the same ways.
  InstructionId follow(InstructionId id, InstructionId stop) {
    const Draft& draft = at(id);
    if (const auto shared = laterClauses_.find(id); shared != laterClauses_.end()) {
      out_.call(shared->second, {});
      return stop;
    }
    if (draft.mark == Mark::Open) return stretch(id);
    if (draft.mark == Mark::Clause) return clause(draft, stop);
    if (draft.opcode == Opcode::Jump) return targetOf(draft);
    if (draft.opcode == Opcode::Try) return tried(draft, stop);
    if (draft.opcode == Opcode::ByNeed) return lazily(draft, stop);
    if (draft.opcode == Opcode::Procedure) return definition(draft);
    if (infoOf(draft.opcode).flow == Flow::Branch) return branch(draft, stop);
    if (infoOf(draft.opcode).a == Role::Out && draft.opcode != Opcode::NewVariable) return computation(draft);
    action(draft);
    return endsPath(draft) ? stop : draft.next;
  }

  /// Writes up to the `else`. The caller goes on with that half, and its `path` writes the `end`.
  InstructionId branch(const Draft& draft, InstructionId stop) {
    const KnownMatches::Outcome outcome = known_.outcomeOf(draft);
    if (outcome == KnownMatches::Outcome::Fails) return targetOf(draft);
    if (outcome == KnownMatches::Outcome::Succeeds) return sharingFields(draft);
    openTest(draft);
    const std::size_t inside = out_.openCount();
    const std::size_t knownOutside = known_.size();
    known_.add(draft, true);
    if (draft.opcode == Opcode::MatchFeature) takeFeature(draft);
    path(draft.next, stop);
    out_.closeTo(inside);
    known_.forgetAfter(knownOutside);
    known_.add(draft, false);
    out_.goOn({"else"});
    out_.openLocal();
    return targetOf(draft);
  }

  [[gnu::noinline]] InstructionId sharingFields(const Draft& match) {
    const std::vector<Ref> earlier = KnownMatches::fieldsOf(*known_.successOn(match));
    const std::vector<Ref> later = KnownMatches::fieldsOf(match);
    for (std::size_t index = 0; index < later.size(); ++index) out_.alias(later[index], out_.operand(earlier[index]));
    return match.next;
  }

  // A nested pattern or a guard can fail in several places, and each goes on with the later clauses.
  InstructionId clause(const Draft& start, InstructionId stop) {
    out_.openLocal();
    const InstructionId later = targetOf(start);
    if (survey_.isWorthCopying(start, stop, known_)) return start.next;
    const std::size_t outside = out_.openCount();
    const VariableId shared = out_.fresh("Else");
    out_.open(Rule::Creation, {shared, "=proc {$}"}).body = Body::LaterClauses;
    path(at(later).next, stop);
    out_.closeTo(outside);
    laterClauses_[later] = shared;
    return start.next;
  }

  InstructionId tried(const Draft& enter, InstructionId stop) {
    out_.open(Rule::Try, {"try"});
    path(enter.next, stop);
    const Draft& handlerLabel = at(targetOf(enter));
    const Draft& caught = at(handlerLabel.next);
    InstructionId next = caught.next;
    Ref exception = caught.a;
    // `catch E then` needs no `case`.
    if (const Draft& start = at(next); start.mark == Mark::Clause && survey_.branchesTo(targetOf(start)) == 0 &&
                                       at(start.next).opcode == Opcode::Move && at(start.next).mark == Mark::None) {
      exception = at(start.next).a;
      next = at(start.next).next;
    }
    const Piece variable = out_.declaring(exception, "E");
    out_.goOn({"catch ", variable, " then"});
    out_.openLocal();
    if (survey_.isReadByFinally(caught.c)) {
      out_.statement(Rule::Creation, {out_.operand(caught.c), "=raised(1:", variable.variable, ")"});
    } else {
      out_.alias(caught.c, variable.variable);
    }
    return next;
  }

  InstructionId lazily(const Draft& byNeed, InstructionId stop) {
    const std::size_t outside = out_.openCount();
    const VariableId result = out_.operand(byNeed.b);
    const VariableId rest = out_.fresh("P");
    out_.open(Rule::Creation, {rest, "=proc {$ ", out_.declaring(byNeed.b, "R"), "}"}).body = Body::Lazy;
    const Draft& waitNeeded = at(byNeed.next);
    path(waitNeeded.next, stop);
    out_.closeTo(outside);
    out_.call(out_.library("ByNeed"), {rest, result});
    return stop;
  }

  // Procedures and threads.

  InstructionId definition(const Draft& draft) {
    const DraftProcedure& made = procedureMadeBy(draft);
    if (made.kind == ProcedureKind::Thread) {
      nextThread_ = &made;
      return draft.next;
    }
    const bool isLoop = made.kind == ProcedureKind::Loop;
    const auto [variable, next] = destinationOf(draft, isLoop ? "Iter" : "P");
    const std::size_t outside = out_.openCount();
    openDefinition(made, variable);
    openProcedures_.push_back(variable);
    stretch(made.body.first);
    openProcedures_.pop_back();
    out_.closeTo(outside);
    return next;
  }

  [[gnu::noinline]] void openDefinition(const DraftProcedure& made, VariableId variable) {
    Pieces head{variable, "=proc {$"};
    for (const Ref parameter : made.parameters)
      head.insert(head.end(), {" ", out_.declaring(parameter, parameter == made.result ? "R" : "A")});
    head.emplace_back("}");
    KernelLine& line = out_.open(Rule::Creation, std::move(head));
    line.body = made.kind == ProcedureKind::Loop ? Body::Loop : Body::Procedure;
    line.isNameless = line.body == Body::Procedure && made.name.empty();
    const bool isMethod = !made.parameters.empty() && builder_.refs[made.parameters.front()].identifier == "self";
    if (isMethod) line.comment = format("the method {}; ", excerpt(made.name));
  }

  void thread(const Draft& start) {
    const DraftProcedure& body = *nextThread_;
    if (survey_.mentionsOf(body.parameters.front()) > 0) out_.alias(body.parameters.front(), out_.operand(start.c));
    const std::size_t outside = out_.openCount();
    out_.open(Rule::Thread, {"thread"}).body = Body::Thread;
    stretch(body.body.first);
    out_.closeTo(outside);
  }

  // Tests.

  /// `label(feature:X …)`.
  Pieces record(const constant::Shape& shape, const Pieces& fields) const {
    Pieces pieces{literal(shape.label) + "("};
    for (std::size_t index = 0; index < shape.width; ++index) {
      const std::string feature = shape.features.empty() ? std::to_string(index + 1) : literal(shape.features[index]);
      pieces.insert(pieces.end(), {(index > 0 ? " " : "") + feature + ":", fields[index]});
    }
    pieces.emplace_back(")");
    return pieces;
  }

  Pieces record(Ref shape, const Pieces& fields) const {
    return record(std::get<constant::Shape>(*out_.constantOf(shape)), fields);
  }

  static Pieces cons(Piece head, Piece tail) { return {"'|'(1:", std::move(head), " 2:", std::move(tail), ")"}; }

  void openCase(VariableId subject, Pieces pattern) {
    pattern.insert(pattern.begin(), {"case ", subject, " of "});
    pattern.emplace_back(" then");
    out_.open(Rule::Case, std::move(pattern));
  }

  void openIf(VariableId condition) { out_.open(Rule::If, {"if ", condition, " then"}); }

  void openIfEqual(const std::vector<VariableId>& sides) {
    const VariableId same = out_.fresh("B");
    out_.statement(Rule::Operation, {same, "=", sides[0], "==", sides[1]});
    openIf(same);
  }

  void openIfLibrarySays(std::string_view function, std::vector<VariableId> arguments) {
    arguments.push_back(out_.fresh("B"));
    out_.call(out_.library(function), arguments);
    openIf(arguments.back());
  }

  [[gnu::noinline]] void openTest(const Draft& test) {
    const VariableId subject = out_.operand(test.b, test.opcode == Opcode::Test ? "B" : "U");
    switch (test.opcode) {
      case Opcode::Test: return openIf(subject);
      case Opcode::MatchCons: return openCase(subject, cons(out_.declaring(test.a, "H"), out_.declaring(test.c, "T")));
      case Opcode::MatchRecord: {
        Pieces fields;
        for (const Ref field : test.list) fields.push_back(out_.declaring(field, "U"));
        return openCase(subject, record(test.c, fields));
      }
      case Opcode::MatchLabel: return openIfLibrarySays("HasLabel", {subject, out_.operand(test.c)});
      case Opcode::MatchFeature: return openIfLibrarySays("HasFeature", {subject, out_.operand(test.c)});
      case Opcode::MatchWidth: {
        const VariableId width = out_.fresh("U");
        out_.call(out_.library("Width"), {subject, width});
        return openIfEqual({width, out_.namedLiteral(std::to_string(test.number))});
      }
      default: break;
    }
    // A number is no pattern in the kernel language.
    const auto* value = std::get_if<Value>(out_.literalOf(test.c));
    if (value != nullptr && value->isLiteral()) return openCase(subject, {literal(*value)});
    openIfEqual({subject, out_.operand(test.c)});
  }

  [[gnu::noinline]] void takeFeature(const Draft& match) {
    out_.openLocal();
    out_.statement(Rule::Operation, bound(out_.operand(match.a), selection(match)));
  }

  // Statements that hold no others.

  struct Destination {
    VariableId variable;
    InstructionId next;
  };

  /// A slot that is only set and then unified with X is no variable at all: the statement is `X=…`.
  Destination destinationOf(const Draft& draft, std::string_view suggestion) {
    const Draft& next = at(draft.next);
    if (next.opcode == Opcode::Unify && !out_.isNamed(draft.a) && survey_.mentionsOf(draft.a) == 2 &&
        (next.b == draft.a || next.c == draft.a)) {
      const Ref other = next.c == draft.a ? next.b : next.c;
      if (out_.literalOf(other) == nullptr) return {out_.operand(other), next.next};
    }
    return {out_.operand(draft.a, suggestion), draft.next};
  }

  static Pieces bound(VariableId variable, Pieces value) {
    value.insert(value.begin(), {variable, "="});
    return value;
  }

  /// `X=Y` or `X=v`.
  KernelLine& bind(VariableId variable, Ref value) {
    const Constant* written = out_.literalOf(value);
    return written != nullptr ? out_.statement(Rule::Creation, {variable, "=", literal(*written)})
                              : out_.statement(Rule::Binding, {variable, "=", out_.operand(value)});
  }

  Pieces selection(const Draft& draft) {
    const auto* feature = std::get_if<Value>(out_.literalOf(draft.c));
    return {out_.operand(draft.b), ".", feature != nullptr ? Piece(literal(*feature)) : Piece(out_.operand(draft.c))};
  }

  VariableId freshRecord(Pieces value) {
    const VariableId variable = out_.fresh("U");
    out_.statement(Rule::Creation, bound(variable, std::move(value)));
    return variable;
  }

  VariableId tupleOf(const std::vector<VariableId>& fields) {
    if (fields.empty()) return out_.namedLiteral("'#'");
    return freshRecord(record({pairAtom, {}, fields.size()}, {fields.begin(), fields.end()}));
  }

  InstructionId give(const Draft& draft, Rule rule, Pieces value) {
    const auto [variable, next] = destinationOf(draft, isComparison(draft.opcode) ? "B" : "U");
    out_.statement(rule, bound(variable, std::move(value)));
    return next;
  }

  InstructionId giveByLibrary(const Draft& draft, std::string_view function, std::vector<VariableId> arguments) {
    const auto [variable, next] = destinationOf(draft, "U");
    arguments.push_back(variable);
    out_.call(out_.library(function), arguments);
    return next;
  }

  InstructionId list(const Draft& draft) {
    const std::vector<VariableId> elements = operands(draft.list);
    VariableId rest = out_.namedLiteral("nil");
    for (std::size_t index = elements.size(); index-- > 1;) rest = freshRecord(cons(elements[index], rest));
    return elements.empty() ? give(draft, Rule::Binding, {rest})
                            : give(draft, Rule::Creation, cons(elements.front(), rest));
  }

  InstructionId assignment(const Draft& draft) {
    const bool isPut = draft.opcode == Opcode::Put;
    const bool givesOld = survey_.mentionsOf(draft.a) > 1;
    const std::vector<VariableId> parts = operands(isPut ? draft.list : std::vector{draft.b, draft.c});
    if (isPut && !givesOld) {
      out_.call(out_.library("Put"), parts);
      return draft.next;
    }
    Pieces assigned{isPut ? tupleOf({parts[0], parts[1]}) : parts[0], ":=", parts.back()};
    if (givesOld) return give(draft, Rule::Assignment, std::move(assigned));
    out_.statement(Rule::Assignment, std::move(assigned));
    return draft.next;
  }

  InstructionId move(const Draft& draft) {
    if (draft.mark == Mark::Alias && !out_.isNamed(draft.a)) {
      out_.alias(draft.a, out_.operand(draft.b));
      return draft.next;
    }
    const auto [variable, next] = destinationOf(draft, "U");
    bind(variable, draft.b).namesLiteral = next == draft.next && out_.literalOf(draft.b) != nullptr;
    return next;
  }

  /// An instruction that sets a slot.
  [[gnu::noinline]] InstructionId computation(const Draft& draft) {
    switch (draft.opcode) {
      case Opcode::Move: return move(draft);
      case Opcode::Negate: return give(draft, Rule::Operation, {"~", out_.operand(draft.b)});
      case Opcode::Access: return give(draft, Rule::Operation, {"@", out_.operand(draft.b)});
      case Opcode::Select: return give(draft, Rule::Operation, selection(draft));
      case Opcode::Exchange:
      case Opcode::Put: return assignment(draft);
      case Opcode::List: return list(draft);
      case Opcode::Method: return giveByLibrary(draft, "MethodOf", operands({draft.b, draft.c}));
      case Opcode::ComputedRecord:
        return giveByLibrary(draft, "RecordOf", {out_.operand(draft.b), tupleOf(operands(draft.list))});
      case Opcode::Record: {
        const std::vector<VariableId> fields = operands(draft.list);
        return give(draft, Rule::Creation, record(draft.b, {fields.begin(), fields.end()}));
      }
      default: break;
    }
    const std::vector<VariableId> sides = operands({draft.b, draft.c});
    if (draft.opcode == Opcode::Cons) return give(draft, Rule::Creation, cons(sides[0], sides[1]));
    const std::string symbol(symbolOf(draft.opcode));
    const bool isWord = draft.opcode == Opcode::Div || draft.opcode == Opcode::Mod;
    return give(draft, Rule::Operation, {sides[0], isWord ? " " + symbol + " " : symbol, sides[1]});
  }

  void raiseNoElse(std::string_view helper, const std::vector<VariableId>& arguments) {
    out_.call(out_.library(helper), arguments);
    out_.comment("raises error(kernel(noElse ...) ...)");
  }

  void finishFinally(const Draft& draft) {
    const std::size_t outside = out_.openCount();
    const VariableId thrown = out_.operand(draft.b);
    const Piece exception = out_.declaringFresh("E");
    openCase(thrown, {"raised(1:", exception, ")"});
    out_.statement(Rule::Raise, {"raise ", exception.variable, " end"});
    out_.goOn({"else"});
    out_.closeTo(outside);
  }

  /// Any other instruction.
  [[gnu::noinline]] void action(const Draft& draft) {
    switch (draft.opcode) {
      case Opcode::NewVariable:
        // Only one that the source declares has an identifier's number.
        if (draft.number == 0) return void(out_.operand(draft.a));
        out_.openLocal();
        return out_.declareHere(draft.a);
      case Opcode::Unify: {
        const bool isTurned = out_.literalOf(draft.b) != nullptr && out_.literalOf(draft.c) == nullptr;
        return void(bind(out_.operand(isTurned ? draft.c : draft.b), isTurned ? draft.b : draft.c));
      }
      case Opcode::Call: {
        const VariableId callee = out_.operand(draft.b);
        return out_.call(callee, operands(draft.list));
      }
      case Opcode::Repeat: return out_.call(openProcedures_.back(), operands(draft.list));
      case Opcode::Thread: return thread(draft);
      case Opcode::Raise:
      case Opcode::Reraise: return void(out_.statement(Rule::Raise, {"raise ", out_.operand(draft.b), " end"}));
      case Opcode::EndFinally: return finishFinally(draft);
      case Opcode::Fail: return out_.call(out_.library("Fail"), {});
      case Opcode::NoMatch: return raiseNoElse("NoMatch", {out_.operand(draft.b)});
      case Opcode::NoElse: return raiseNoElse("NoElse", {});
      default:
        if (draft.mark == Mark::Skip) out_.statement(Rule::Skip, {"skip"});
    }
  }

  const Builder& builder_;
  DraftSurvey survey_;
  LineWriter out_;
  KnownMatches known_{builder_};
  std::unordered_map<InstructionId, VariableId> laterClauses_;
  /// The variable of each procedure that is being written, for a loop's call of itself.
  std::vector<VariableId> openProcedures_;
  /// A thread's body is made into a procedure first, but is written where the thread starts.
  const DraftProcedure* nextThread_ = nullptr;
  std::size_t depth_ = 0;
};

}  // namespace

KernelLines translateToKernel(const Builder& builder, bool (*isHelper)(std::string_view)) {
  return Translator(builder, isHelper).translate();
}

}  // namespace c488::oz
