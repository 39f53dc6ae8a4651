// What a program is made of, in pieces small enough to blame for a failure. If every program that has `<=` has failed,
// then `<=` is a suspect, and random programs do without it: they would only meet the same bug again.
#pragma once

#include <compare>
#include <set>
#include <string>
#include <vector>

#include "driver/testing/programs/program_printer.h"

namespace c488 {

/// A form, or one way of using it that compilers get wrong by itself.
struct Construct {
  enum class Use : std::uint8_t { Any, InRoutine, InInnerScope, InYields, InArgument, NameUsedTwice };

  Form form;
  Use use = Use::Any;

  auto operator<=>(const Construct&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

using Constructs = std::set<Construct>;

/// Names and numbers are left out, since every program has them.
Constructs constructsOf(const ProgramTree& program);
/// Of a shrunk program: without what nearly any program needs in order to show something, unless that is all.
Constructs essenceOf(const ProgramTree& program);
bool overlap(const Constructs& left, const Constructs& right);

/// What the failed programs have and no passed one does. They come simplest first, and one that has a suspect already
/// adds no other.
Constructs suspects(const std::vector<Constructs>& failed, const Constructs& passed);

/// In the dialect's own words: "`… <= …`", or "`function … { … }` in an inner scope".
std::string describe(Construct construct, const ProgramPrinter& printer);

}  // namespace c488
