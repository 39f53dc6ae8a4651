#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The Oz machine's instructions: name, mnemonic, what operands a, b, c and the list are for, and where control goes.
// A test or a match goes on when it succeeds, and to its target when it fails. `step` only marks where a kernel
// statement starts.
#define C488_OZ_OPCODES(X)                                      \
  X(Nop, "nop", None, None, None, None, Next)                   \
  X(Step, "step", None, None, None, None, Next)                 \
  X(NewVariable, "variable", Out, Number, None, None, Next)     \
  X(Move, "move", Out, In, None, None, Next)                    \
  X(Unify, "unify", None, In, In, None, Next)                   \
  X(Add, "add", Out, In, In, None, Next)                        \
  X(Subtract, "subtract", Out, In, In, None, Next)              \
  X(Multiply, "multiply", Out, In, In, None, Next)              \
  X(Divide, "divide", Out, In, In, None, Next)                  \
  X(Div, "div", Out, In, In, None, Next)                        \
  X(Mod, "mod", Out, In, In, None, Next)                        \
  X(Negate, "negate", Out, In, None, None, Next)                \
  X(Equal, "equal", Out, In, In, None, Next)                    \
  X(NotEqual, "not-equal", Out, In, In, None, Next)             \
  X(Less, "less", Out, In, In, None, Next)                      \
  X(AtMost, "at-most", Out, In, In, None, Next)                 \
  X(Greater, "greater", Out, In, In, None, Next)                \
  X(AtLeast, "at-least", Out, In, In, None, Next)               \
  X(TestEqual, "test-equal", None, In, In, None, Branch)        \
  X(TestNotEqual, "test-not-equal", None, In, In, None, Branch) \
  X(TestLess, "test-less", None, In, In, None, Branch)          \
  X(TestAtMost, "test-at-most", None, In, In, None, Branch)     \
  X(TestGreater, "test-greater", None, In, In, None, Branch)    \
  X(TestAtLeast, "test-at-least", None, In, In, None, Branch)   \
  X(Test, "test", None, In, None, None, Branch)                 \
  X(Jump, "jump", None, None, None, None, Jump)                 \
  X(Select, "select", Out, In, In, None, Next)                  \
  X(Access, "access", Out, In, None, None, Next)                \
  X(Exchange, "exchange", Out, In, In, None, Next)              \
  X(Put, "put", Out, None, None, In, Next)                      \
  X(Cons, "cons", Out, In, In, None, Next)                      \
  X(List, "list", Out, None, None, In, Next)                    \
  X(Record, "record", Out, In, None, In, Next)                  \
  X(ComputedRecord, "computed-record", Out, In, None, In, Next) \
  X(MatchCons, "match-cons", Out, In, Out, None, Branch)        \
  X(MatchRecord, "match-record", None, In, In, Out, Branch)     \
  X(MatchLabel, "match-label", None, In, In, None, Branch)      \
  X(MatchWidth, "match-width", None, In, Number, None, Branch)  \
  X(MatchFeature, "match-feature", Out, In, In, None, Branch)   \
  X(NoMatch, "no-match", None, In, None, None, Stop)            \
  X(NoElse, "no-else", None, None, None, None, Stop)            \
  X(Procedure, "procedure", Out, Number, None, In, Next)        \
  X(Method, "method", Out, In, In, None, Next)                  \
  X(Call, "call", None, In, None, In, Next)                     \
  X(LastCall, "last-call", None, In, None, In, Stop)            \
  X(Repeat, "repeat", None, Number, None, In, Stop)             \
  X(Return, "return", None, None, None, None, Stop)             \
  X(ByNeed, "by-need", None, In, None, None, Next)              \
  X(WaitNeeded, "wait-needed", None, In, None, None, Next)      \
  X(Thread, "thread", None, In, In, None, Next)                 \
  X(Query, "query", None, In, None, None, Next)                 \
  X(Try, "try", None, None, None, None, Branch)                 \
  X(EndTry, "end-try", None, None, None, None, Next)            \
  X(Catch, "catch", Out, None, Out, None, Next)                 \
  X(Raise, "raise", None, In, None, None, Stop)                 \
  X(Fail, "fail", None, None, None, None, Stop)                 \
  X(Reraise, "reraise", None, In, None, None, Stop)             \
  X(EndFinally, "end-finally", None, In, None, None, Next)

namespace c488::oz {

enum class Opcode : std::uint8_t {
#define C488_ENUMERATOR(name, mnemonic, a, b, c, list, flow) name,
  C488_OZ_OPCODES(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

enum class Role : std::uint8_t { None, In, Out, Number };
enum class Flow : std::uint8_t { Next, Branch, Jump, Stop };

struct OpcodeInfo {
  std::string_view mnemonic;
  Role a;
  Role b;
  Role c;
  Role list;
  Flow flow;

  constexpr bool hasTarget() const { return flow == Flow::Branch || flow == Flow::Jump; }
  constexpr bool goesOn() const { return flow == Flow::Next || flow == Flow::Branch; }
};

inline constexpr std::array opcodeTable{
#define C488_ROW(name, mnemonic, a, b, c, list, flow) \
  OpcodeInfo{mnemonic, Role::a, Role::b, Role::c, Role::list, Flow::flow},
    C488_OZ_OPCODES(C488_ROW)
#undef C488_ROW
};

constexpr const OpcodeInfo& infoOf(Opcode opcode) { return opcodeTable[static_cast<std::size_t>(opcode)]; }

constexpr bool isComparison(Opcode opcode) { return opcode >= Opcode::Equal && opcode <= Opcode::AtLeast; }
/// How a program writes Add to AtLeast.
constexpr std::string_view symbolOf(Opcode operation) {
  constexpr std::array symbols{"+", "-", "*", "/", "div", "mod", "~", "==", "\\=", "<", "=<", ">", ">="};
  return symbols.at(static_cast<std::size_t>(operation) - static_cast<std::size_t>(Opcode::Add));
}
/// The instruction that branches on a comparison instead of keeping its answer.
constexpr Opcode testOf(Opcode comparison) {
  return static_cast<Opcode>(static_cast<int>(comparison) - static_cast<int>(Opcode::Equal) +
                             static_cast<int>(Opcode::TestEqual));
}

}  // namespace c488::oz
