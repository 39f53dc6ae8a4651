#pragma once

#include <unordered_map>

#include "codegen/oz/program.h"
#include "codegen/oz/word_map.h"
#include "codegen/patch_list.h"
#include "codegen/table.h"
#include "machine/output.h"

namespace c488::oz {

enum class InstructionId : std::int32_t { None = -1 };

/// An operand whose slot is not known yet. An identifier's is filled in when its scope closes.
enum class Ref : std::int32_t { None = -1 };

/// Instructions that will run one after another. Each is linked to the next, so two runs join in one step, in either
/// order: that is how a record comes to be built before the calls inside it.
struct Run {
  InstructionId first;
  InstructionId last;

  static constexpr Run none() { return {InstructionId::None, InstructionId::None}; }
  constexpr bool isEmpty() const { return first == InstructionId::None; }
};

/// What a draft also tells `--emit=kernel` of the source. The other compiles emit no `nop` for a mark's sake.
enum class Mark : std::uint8_t {
  None,
  Open,  ///< a statement or a branch starts. `number` is its `Close`, and no branch leads out before that
  Close,
  Clause,  ///< a clause starts. `target` is where it goes when it does not fit
  Skip,    ///< the source says `skip`
  Alias    ///< this `move` only gives a value a second slot
};

/// An instruction as emitted.
struct Draft {
  Opcode opcode;
  Span span;
  Ref a = Ref::None;
  Ref b = Ref::None;
  Ref c = Ref::None;
  /// For the operand whose role is `Number`.
  std::int32_t number = 0;
  std::vector<Ref> list = {};
  /// An `InstructionId` once it is patched.
  Word target = PatchList::end;
  InstructionId next = InstructionId::None;
  Mark mark = Mark::None;
};

struct RefInfo {
  enum class Kind : std::uint8_t { Slot, Constant, Same, Unresolved };

  Kind kind;
  /// The constant's number, or the `Ref` that it is the same as.
  std::int32_t number = 0;
  ProcedureId procedure{};
  std::string_view identifier = {};
  Span scope{};
};

struct DraftProcedure {
  ProcedureKind kind;
  bool inLibrary;
  ProcedureId parent;
  Span head;
  std::string_view name = {};
  std::vector<Ref> parameters = {};
  /// Each free identifier's slot here, and its slot in the parent.
  std::vector<std::pair<Ref, Ref>> captures = {};
  Run body = Run::none();
  Ref result = Ref::None;
};

/// Holds Oz code while operands, targets and opcodes are still being patched.
class Builder {
 public:
  /// Room is made at once for about what a text of this size needs.
  Builder(Output* trace, std::size_t textBytes);

  Run emit(Draft draft);
  Draft& operator[](InstructionId id) { return drafts[id]; }
  void patch(InstructionId id, Opcode opcode);
  Run join(Run first, Run second);
  template <typename... More>
  Run join(Run first, Run second, More... more) {
    return join(join(first, second), more...);
  }

  /// Emits a branch, and adds it to `waiting`.
  Run branch(Draft draft, PatchList& waiting);
  void wait(InstructionId branch, PatchList& waiting) { append(waiting, PatchList::of(static_cast<Word>(branch))); }
  void append(PatchList& list, PatchList more);
  /// A place in the code, where the waiting branches go.
  Run label(PatchList waiting);

  Ref slot(ProcedureId procedure, std::string_view identifier = {}) {
    return refs.add({RefInfo::Kind::Slot, 0, procedure, identifier});
  }
  void makeSame(Ref ref, Ref as);
  /// The slot or the constant that it has turned out to be.
  Ref meaningOf(Ref ref) const;
  /// The slot through which `procedure` reaches a slot of itself or of a procedure around it.
  Ref reach(Ref outer, ProcedureId procedure);
  bool isWithin(ProcedureId inner, ProcedureId outer) const;
  std::size_t captureCount() const { return captured_.size(); }

  /// This procedure and all after it will never be run, and may be unfinished.
  void abandonFrom(ProcedureId first);

  /// Constants with equal keys are shared.
  Ref constant(const std::string& key, Constant value);
  bool hasConstant(const std::string& key) const { return constants_.contains(key); }
  Ref immediate(Value value);
  /// The value of a constant that is a small integer, an atom or a name.
  Value immediateOf(Ref ref) const;

  Table<InstructionId, Draft> drafts;
  Table<Ref, RefInfo> refs;
  Table<ProcedureId, DraftProcedure> procedures;
  /// Its constants, atoms and identifiers are filled in as they are met. `layOut` does the rest.
  Program program;
  /// The library's code is not traced.
  bool inLibrary = false;

 private:
  Word& targetOf(Word site) { return drafts[static_cast<InstructionId>(site)].target; }
  Ref newConstant(Constant value);

  Output* trace_;
  std::unordered_map<std::string, Ref> constants_;
  WordMap<Ref> immediates_;
  WordMap<Ref> captured_;
};

/// Puts each procedure's instructions in a row, numbers the slots, and turns calls before a return into last calls.
Program layOut(Builder& builder);

}  // namespace c488::oz
