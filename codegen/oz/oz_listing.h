#pragma once

#include "codegen/listing.h"
#include "codegen/oz/program.h"

// The library's own code is left out of all of these.

namespace c488::oz {

std::int64_t instructionCount(const Program& program);
/// "call F, X, t3".
std::string spell(const Program& program, std::int32_t instruction);
void writeListing(const Program& program, const SourceQuoter& sourceAt, Output& output);
void dumpSymbols(const Program& program, Output& output);

}  // namespace c488::oz
