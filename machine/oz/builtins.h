#pragma once

#include <array>
#include <span>
#include <string_view>

#include "machine/oz/value.h"

namespace c488::oz {

class Machine;

/// No built-in procedure takes more.
using Arguments = std::array<Value, 4>;

/// A library procedure that cannot be written in Oz.
struct Builtin {
  /// In backquotes, if only the library may name it.
  std::string_view name;
  /// A letter for each argument: `_` anything, `!` anything bound, `i` integer, `f` float, `a` atom, `l` literal,
  /// `k` feature, `r` record, `h` record or chunk, `d` dictionary, `t` thread, `c` cell, `o` port, `p` procedure, `*`
  /// list, `+` list of bound values, and last perhaps `>`, the result.
  std::string_view signature;
  /// Gets arguments that suit the signature. Gives the result, or `unit`, or no value after a setback.
  Value (*body)(Machine&, Arguments&);

  std::int32_t arity() const { return static_cast<std::int32_t>(signature.size()); }
  std::string_view printName() const { return name.starts_with('`') ? name.substr(1, name.size() - 2) : name; }
  bool call(Machine& machine, Arguments& arguments) const;
};

std::span<const Builtin> builtins();

inline bool isBuiltIn(Value procedure) { return procedure->slot(0).asSmall() < 0; }
inline const Builtin& builtinOf(Value procedure) { return builtins()[~procedure->slot(0).asSmall()]; }

}  // namespace c488::oz
