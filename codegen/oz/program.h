#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "codegen/span.h"
#include "machine/oz/code.h"

namespace c488 {
class SourceText;
}

namespace c488::oz {

/// Threads, loop bodies and queries are compiled as procedures too.
enum class ProcedureKind : std::uint8_t { Written, Thread, Loop, Query, Main };

struct SlotInfo {
  /// Empty for a temporary.
  std::string identifier;
  /// Where the identifier can be used.
  Span scope;
};

struct ProcedureInfo {
  ProcedureKind kind;
  bool inLibrary;
  Span head;
  std::int32_t end;
  std::vector<SlotInfo> slots;
  /// The argument that a function or a `$` adds.
  std::optional<Operand> result;
};

/// Code for the Oz machine, with the side table for messages and displays.
struct Program {
  Code code;
  /// For each instruction. Those of the library point into its text, not the program's.
  std::vector<Span> spans;
  /// For each of `code.procedures`, which are in the order of their code.
  std::vector<ProcedureInfo> procedures;
  /// The identifiers that variables are made for. A variable holds one more than the index.
  std::vector<std::string> identifiers;

  /// What a run of instructions was compiled from, with what it inserts.
  struct Text {
    std::int32_t firstInstruction;
    std::shared_ptr<const SourceText> source;
  };
  /// The program's own, and then each file that has been linked.
  std::vector<Text> texts;
  /// Linked files are read as this dialect too.
  std::string dialect;

  const std::shared_ptr<const SourceText>& sourceAt(std::int32_t instruction) const {
    return std::prev(std::ranges::upper_bound(texts, instruction, {}, &Text::firstInstruction))->source;
  }

  std::size_t procedureAt(std::int32_t instruction) const {
    return std::partition_point(procedures.begin(), procedures.end(),
                                [&](const ProcedureInfo& each) { return each.end <= instruction; }) -
           procedures.begin();
  }

  bool isEntry(std::int32_t instruction) const {
    return code.procedures[procedureAt(instruction)].entry == instruction;
  }

  /// A procedure that the program has written, or the closure that the library's `New` makes for an object.
  bool isShown(std::size_t procedure) const {
    return procedures[procedure].kind == ProcedureKind::Written &&
           (!procedures[procedure].inLibrary || code.procedures[procedure].name == "AnObject");
  }

  /// "P", or what kind of thing it is.
  std::string title(std::size_t procedure) const {
    constexpr std::array kinds{"$", "thread", "for", "query", "main"};
    const std::string& name = code.procedures[procedure].name;
    return name.empty() ? kinds.at(static_cast<std::size_t>(procedures[procedure].kind)) : name;
  }
};

}  // namespace c488::oz
