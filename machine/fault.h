#pragma once

#include <array>
#include <string>
#include <string_view>

#include "machine/word.h"

#define C488_FAULTS(X)             \
  X(Address, "address")            \
  X(Boolean, "boolean")            \
  X(Display, "display")            \
  X(Input, "input")                \
  X(Opcode, "opcode")              \
  X(Overflow, "overflow")          \
  X(Stack, "stack")                \
  X(Steps, "steps")                \
  X(Undefined, "undefined")        \
  X(Underflow, "underflow")        \
  X(ZeroDivide, "zero-divide")     \
  X(Bounds, "bounds")              \
  X(NoResult, "no-result")         \
  X(NotProcedure, "not-procedure") \
  X(Arity, "arity")                \
  X(Failure, "failure")            \
  X(NoMatch, "no-match")           \
  X(Type, "type")                  \
  X(Exception, "exception")        \
  X(Limit, "limit")                \
  X(Timeout, "timeout")            \
  X(File, "file")                  \
  X(IncompleteDump, "incomplete-dump")

namespace c488 {

/// Why a run stopped, on either machine.
enum class FaultCode : std::uint8_t {
#define C488_ENUMERATOR(name, text) name,
  C488_FAULTS(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

constexpr std::string_view nameOf(FaultCode code) {
  constexpr std::array names{
#define C488_NAME(name, text) text,
      C488_FAULTS(C488_NAME)
#undef C488_NAME
  };
  return names[static_cast<std::size_t>(code)];
}

struct Fault {
  FaultCode code;
  Address pc;
  std::string message;
};

}  // namespace c488
