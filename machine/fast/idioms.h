#pragma once

#include "machine/fast/code_cache.h"
#include "machine/subscript_check.h"

// Runs of instructions that the translator takes as one.

namespace c488::fast {

struct Idiom {
  Word words = 0;
  Word steps = 0;
};

struct SubscriptIdiom : Idiom {
  Bounds bounds;
};

/// `ADDR k offset; LOAD; SETD k-1`, for `count` levels downward from `level`.
struct LinksIdiom : Idiom {
  Level level;
  Word count;
  Word offset;
};

std::optional<SubscriptIdiom> matchSubscriptCheck(CodeCache& code, Address start);
std::optional<LinksIdiom> matchLinks(CodeCache& code, Address start);
/// The opening of a scope that has a level of its own and no variables.
std::optional<Idiom> matchEmptyScope(CodeCache& code, Address start, Level level);
/// POP, or `PUSH n; POPN`. `count` gets the number of words dropped.
std::optional<Idiom> matchDrop(CodeCache& code, Address start, Word& count);
/// Whether the code here tidies the stack and sets the display before it does anything else.
bool restoresDisplayFirst(CodeCache& code, Address start);

}  // namespace c488::fast
