#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codegen/convention.h"
#include "codegen/span.h"
#include "codegen/table.h"
#include "machine/image.h"
#include "machine/subscript_check.h"

// The side table: what the compiler knew about the code, kept for faults, listings, frames and the debugger.
// Names are views into the source text.

namespace c488 {

enum class RoutineId : std::int32_t { None = -1, Main = 0 };
enum class ScopeId : std::int32_t { None = -1 };
enum class VariableId : std::int32_t { None = -1 };
enum class ConstantId : std::int32_t { None = -1 };
enum class PassageId : std::int32_t { None = -1 };

/// `Error` is the type of anything that has been reported already. It agrees with every type.
/// `Array` is that of a whole array, which can only be passed by reference.
enum class Type : std::uint8_t { Error, Integer, Boolean, Array };

struct Dimensions {
  std::uint8_t count;
  std::array<Bounds, 2> bounds;

  std::int64_t words() const;
  /// "a scalar", or "an array [1 .. 3, 0 .. 4]".
  std::string describe() const;
  bool operator==(const Dimensions&) const = default;
};

struct VariableInfo {
  std::string_view name;
  Type type;
  bool isParameter;
  Dimensions dimensions;
  ScopeId scope;
  /// From its scope's display entry.
  Word offset;
  /// Where the code that can see it begins.
  Address declaredAt;
  /// Its one word in the record is the address of a caller's variable, which has this type and these dimensions.
  bool isReference = false;

  /// "x", "a[3]" or "m[1, 2]", for the word at `index`.
  std::string nameOfWord(Word index) const;
};

struct ConstantInfo {
  std::string_view name;
  Type type;
  Word value;
  ScopeId scope;
};

struct ScopeInfo {
  RoutineId routine;
  ScopeId parent;
  Level level;
  /// Where its text starts.
  SourceOffset opening;
  Address begin;
  Address end = 0;
  /// The words of locals, if the scope has a record or a level of its own.
  Word words = 0;
};

struct RoutineInfo {
  std::string_view name;
  Span head{};
  Level level = 0;
  bool isFunction = false;
  Word parameters = 0;
  ScopeId scope = ScopeId::None;
  Address entry = 0;
  /// Once this instruction has run, the locals exist.
  Address localsMadeBy = 0;
};

/// The code from `address` to the next mark comes from the line that holds `offset`.
struct LineMark {
  Address address;
  SourceOffset offset;
  /// A debugger pauses here.
  bool startsStatement;
};

/// A statement in the source, and what it can see: those of the first so many variables that its scopes have.
struct StatementInfo {
  Span span;
  ScopeId scope;
  std::size_t variables;
};

/// An instruction that can fault for a reason of its own.
struct Site {
  enum class Kind : std::uint8_t { Operation, Load, RowCheck, ColumnCheck, NoResult, Call, OwnFault };

  Address address;
  Span span;
  Kind kind;
  VariableId variable;
};

/// A fault that a grammar has defined, and the trap that stands for it.
struct OwnFault {
  Address address;
  std::string code;
  std::string message;
};

/// Words for a listing.
struct Annotation {
  enum class Kind : std::uint8_t {
    Label,    ///< names this address
    Heading,  ///< says what the sequence that starts here is for
    Remark,   ///< says what this instruction's word is
    Target,   ///< this PUSH holds a code address
  };

  Address address;
  Kind kind;
  std::string text;
};

/// The code that one part of a template became, in one place. It may be empty.
struct Passage {
  Part part;
  Address begin;
  Address end = 0;
  /// The routine that it calls, enters or leaves, or else the scope that it opens or closes.
  RoutineId routine = RoutineId::None;
  ScopeId scope = ScopeId::None;
  /// If it follows the arguments or the value, the passage that came before them.
  PassageId firstPart = PassageId::None;
  // For the second part of a call.
  Address back = 0;
  Span span{};

  bool holds(Address address) const { return address >= begin && address < end; }
};

/// An instruction that came from a convention's file.
struct TemplateInstruction {
  Address address;
  const Row* row;
};

/// How much of the map is wanted. Compiling for its own sake needs neither lines nor sites.
enum class MapDetail : std::uint8_t { Symbols, Faults, Listing };

struct ProgramMap {
  /// Empty for code that was not compiled here.
  Table<RoutineId, RoutineInfo> routines;
  Table<ScopeId, ScopeInfo> scopes;
  Table<VariableId, VariableInfo> variables;
  Table<ConstantId, ConstantInfo> constants;
  std::vector<OwnFault> ownFaults;
  /// Only for a listing's detail. One that holds others comes after them.
  std::vector<StatementInfo> statements;
  // These four are in address order.
  std::vector<LineMark> lines;
  std::vector<Site> sites;
  /// The first instruction of each sequence that leaves a routine.
  std::vector<Address> returns;
  std::vector<Annotation> annotations;

  /// What it was compiled under. Like the source, it must outlive the map.
  const Convention* convention = nullptr;
  // These two are in address order too. They are kept for a listing's detail, and for any run of a user's design.
  Table<PassageId, Passage> passages;
  std::vector<TemplateInstruction> templateInstructions;

  const LineMark* lineAt(Address address) const;
  const Site* siteAt(Address address) const;
  /// Null for an instruction that no template gave.
  const Row* rowAt(Address address) const;
  bool startsStatement(Address address) const;
  ScopeId scopeAt(Address address) const;
};

/// Code for the 488 machine, from any source.
struct MachineProgram {
  Image image;
  ProgramMap map;
  /// A student's compiler made it.
  bool isDump = false;
  /// The course's dump leaves out the words from `mlp` up.
  bool lacksHighMemory = false;
  /// It was compiled here, with a check on each subscript.
  bool checksBounds = false;

  /// It was compiled here, so its routines and records are known.
  bool hasSideTable() const { return !map.routines.empty(); }
  /// It was compiled here, under a convention that may be faulty.
  bool hasUsersDesign() const { return hasSideTable() && !map.convention->isTrusted; }
};

}  // namespace c488
