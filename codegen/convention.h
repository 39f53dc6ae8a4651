#pragma once

#include <span>
#include <string>
#include <string_view>

#include "codegen/formula.h"
#include "codegen/slot_role.h"
#include "codegen/span.h"
#include "machine/opcode.h"

// A calling convention, as the tables that its file is read into. docs/convention-files.md has the format.

namespace c488 {

enum class Section : std::uint8_t { Record, Call, Entry, Result, Exit, Scope };
inline constexpr std::array<std::string_view, 6> sectionNames{"record", "call", "entry", "result", "exit", "scope"};
constexpr std::string_view nameOf(Section section) { return sectionNames[static_cast<std::size_t>(section)]; }

/// A section is cut in two at the hole that the program's own code fills. Each part is emitted in one go, and
/// the second comes next after the first here.
enum class Part : std::uint8_t {
  BeforeArguments,
  AfterArguments,
  Entry,
  BeforeValue,
  AfterValue,
  Exit,
  BeforeBody,
  AfterBody,
  /// No file has this one: it is the branches that make arguments run last to first.
  BetweenArguments
};

constexpr Section sectionOf(Part part) {
  using enum Section;
  constexpr std::array sections{Call, Call, Entry, Result, Result, Exit, Scope, Scope, Call};
  return sections[static_cast<std::size_t>(part)];
}

enum class ArgumentOrder : bool { FirstToLast, LastToFirst };

/// The number of a line in a convention file.
enum class DesignLine : std::uint16_t { None };

/// A label of one section. The first two exist only in `[call]`, and the section's own follow them.
enum class LabelId : std::uint16_t { Entry, Back, FirstOwn };

/// One row of a template's table.
struct Row {
  enum class Kind : std::uint8_t {
    /// An instruction whose operands are small numbers, or that has none. Most are, and need no working out.
    Fixed,
    Instruction,
    /// An instruction with m in an operand, which must be backpatched.
    AwaitsLocals,
    PushLabel,
    DefineLabel,
    /// Ends the body of a `for` that defines the label, so that each pass has its own.
    ForgetLabel,
    Repeat
  };

  Kind kind;
  DesignLine line;
  Opcode opcode = Opcode::Halt;
  /// The operands, or the first and last values of a `for`.
  std::array<Formula, 2> operands = {};
  LabelId label = {};
  /// This is the branch that goes to the callee.
  bool calls = false;
  /// What the word that it pushes is, as far as the row itself shows.
  SlotRole role = SlotRole::Unknown;

  // For a `for`.
  Quantity counter = Quantity::One;
  Word step = 0;
  std::size_t rowsInBody = 0;
};

/// A line of `[record]`.
struct OffsetRule {
  Formula formula;
  DesignLine line = DesignLine::None;

  /// `index` is i or j.
  std::int64_t at(Word parameters, std::int64_t index) const {
    Bindings bindings;
    bindings[Quantity::Parameters] = parameters;
    bindings[Quantity::Index] = index;
    return formula.valueAt(bindings);
  }
};

/// The file with only the lines that are kept for functions, or for procedures.
struct RoutineDesign {
  OffsetRule parameter;
  OffsetRule local;
  ArgumentOrder order = ArgumentOrder::FirstToLast;
  std::array<std::vector<Row>, static_cast<std::size_t>(Part::BetweenArguments)> parts;

  std::vector<Row>& rows(Part part) { return parts[static_cast<std::size_t>(part)]; }
  const std::vector<Row>& rows(Part part) const { return parts[static_cast<std::size_t>(part)]; }
};

struct SectionInfo {
  /// None if the file has no such section.
  DesignLine heading = DesignLine::None;
  DesignLine last = DesignLine::None;
  /// By `LabelId`.
  std::vector<std::string> labels = {"entry", "back"};
};

/// What a line of the file says, for messages, listings and pictures.
struct DesignLineInfo {
  Span code{};
  /// Without its `%`.
  Span comment{};
  Section section = Section::Record;
  /// The innermost `for` that it is inside.
  DesignLine loop = DesignLine::None;
};

struct Convention {
  /// That of a built-in convention, or the path of a user's file.
  std::string origin;
  std::string text;
  /// Only the built-in conventions are known to be sound. Of any other, the tools assume nothing.
  bool isTrusted = false;
  RoutineDesign procedures;
  RoutineDesign functions;
  std::array<SectionInfo, sectionNames.size()> sections;
  /// By their numbers.
  std::vector<DesignLineInfo> lines;

  /// Without its folders.
  std::string_view name() const { return std::string_view(origin).substr(origin.rfind('/') + 1); }
  const RoutineDesign& of(bool isFunction) const { return isFunction ? functions : procedures; }
  const SectionInfo& section(Section which) const { return sections[static_cast<std::size_t>(which)]; }
  bool scopesHaveLevels() const { return section(Section::Scope).heading != DesignLine::None; }
  /// The kinds of routine could differ. Then this is a function's.
  ArgumentOrder argumentOrder() const { return functions.order; }

  const DesignLineInfo& at(DesignLine line) const { return lines[static_cast<std::size_t>(line)]; }
  std::string_view codeOf(DesignLine line) const { return textOf(at(line).code); }
  std::string_view commentOf(DesignLine line) const { return textOf(at(line).comment); }
  /// "ours.conv:12: SETD L".
  std::string cite(DesignLine line) const;

 private:
  std::string_view textOf(Span span) const { return std::string_view(text).substr(span.begin, span.end - span.begin); }
};

/// A line cannot be turned into code for these values of its names.
struct TemplateTrouble {
  DesignLine line;
  std::string message;
};

struct RoutineSizes {
  Level level;
  Word parameters;
  Word localWords;
};

/// A line that could not be emitted for such a routine, called from the level below.
std::optional<TemplateTrouble> findTrouble(const Convention& convention, const RoutineSizes& sizes, WordSize word);

/// One emission of a part may come to this many lines, with each pass through a `for` counted as one more.
inline constexpr int mostUnrolledRows = 10'000;

// Each throws `TemplateTrouble`.
[[noreturn]] void refuseOperand(std::int64_t value, DesignLine line, WordSize word);
[[noreturn]] void refuseLongLoop(DesignLine line);

inline Word checkedOperand(std::int64_t value, DesignLine line, WordSize word) {
  if (!fitsWord(value, word)) refuseOperand(value, line, word);
  return static_cast<Word>(value);
}

/// Visits the rows in the order of their code, with each `for` written out.
template <typename Visit>
void unroll(std::span<const Row> rows, Bindings& bindings, int& rowsLeft, const Visit& visit) {
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    if (row.kind != Row::Kind::Repeat) {
      visit(row);
      continue;
    }
    const Word first = checkedOperand(row.operands[0].valueAt(bindings), row.line, WordSize::Bits32);
    const Word last = checkedOperand(row.operands[1].valueAt(bindings), row.line, WordSize::Bits32);
    for (std::int64_t& count = bindings[row.counter] = first; (last - count) * row.step >= 0; count += row.step) {
      rowsLeft -= 1 + static_cast<int>(row.rowsInBody);
      if (rowsLeft < 0) refuseLongLoop(row.line);
      unroll(rows.subspan(index + 1, row.rowsInBody), bindings, rowsLeft, visit);
    }
    index += row.rowsInBody;
  }
}

}  // namespace c488
