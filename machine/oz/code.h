#pragma once

#include <variant>
#include <vector>

#include "machine/oz/atoms.h"
#include "machine/oz/opcode.h"
#include "machine/run_limits.h"

namespace c488::oz {

class Machine;
struct Instruction;

/// A slot of the frame if it is not negative. Otherwise constant number `~operand`.
using Operand = std::int32_t;
enum class ProcedureId : std::int32_t {};

using Handler = void (*)(const Instruction* ip, Value* fp, StepCount budget, Machine* machine);

struct Instruction {
  /// Looked up when the code is loaded.
  Handler handler = nullptr;
  Opcode opcode = Opcode::Nop;
  bool inLibrary = false;
  Operand a = 0;
  Operand b = 0;
  Operand c = 0;
  /// More operands, in `Code::lists`.
  std::int32_t list = 0;
  std::int32_t count = 0;
  /// A distance from this instruction.
  std::int32_t target = 0;
  /// The slots in the frame of the procedure that it belongs to.
  std::int32_t frameSize = 0;
  /// For a call, the code that it last entered, so that the next call need not wait to look that up.
  mutable Value lastCallee;
  mutable const Instruction* lastEntry = nullptr;
};

/// A frame holds the arguments, then the contextual environment, then the locals.
struct ProcedureCode {
  std::string name;
  std::int32_t arity = 0;
  std::int32_t captures = 0;
  std::int32_t frameSize = 0;
  /// An instruction's number.
  std::int32_t entry = 0;
};

/// What a constant is made from when the code is loaded.
namespace constant {
struct BigInteger {
  /// With a leading `-`, `0x`, `0b` or `0`, as need be.
  std::string digits;
};
struct String {
  std::string bytes;
};
/// The label and features of a record, as a record whose fields are ignored. No features means a tuple.
struct Shape {
  Value label;
  std::vector<Value> features;
  std::size_t width;
};
struct Builtin {
  std::size_t index;
};
/// A variable that the library binds before the program starts.
struct LibraryVariable {
  std::string name;
};
}  // namespace constant

using Constant = std::variant<Value, double, constant::BigInteger, constant::String, constant::Shape, constant::Builtin,
                              constant::LibraryVariable>;

inline bool isOfLibrary(const Constant& value) {
  return std::holds_alternative<constant::Builtin>(value) || std::holds_alternative<constant::LibraryVariable>(value);
}

/// Everything that the Oz machine needs to start.
struct Code {
  std::vector<Instruction> instructions;
  std::vector<Operand> lists;
  std::vector<Constant> constants;
  std::vector<ProcedureCode> procedures;
  Atoms atoms;
  /// Those of the file that was compiled last. The library runs first. Only a linked file's `main` takes an argument.
  ProcedureId library{};
  ProcedureId main{};
  /// Whether the program may link files as it runs.
  bool links = false;

  /// The most instructions that such files can add.
  static constexpr std::size_t roomToLink = 1'000'000;

  /// Calls `visit(role, operand)` for each slot or constant that the instruction names.
  template <typename Visit>
  void forEachOperand(const Instruction& instruction, Visit visit) const {
    const OpcodeInfo& info = infoOf(instruction.opcode);
    const auto one = [&](Role role, Operand operand) {
      if (role == Role::In || role == Role::Out) visit(role, operand);
    };
    one(info.a, instruction.a);
    one(info.b, instruction.b);
    one(info.c, instruction.c);
    for (std::int32_t index = 0; index < instruction.count; ++index) one(info.list, lists[instruction.list + index]);
  }
};

}  // namespace c488::oz
