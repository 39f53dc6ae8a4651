#pragma once

#include "semantics/compilation.h"

// What students do when they write assembly by hand, as the course's first exercise has them do.

namespace c488 {

/// In any letter case. MULT stands for MUL.
std::optional<Opcode> opcodeMeant(std::string_view mnemonic);

/// How much a text, which has these distinct words, looks like assembly.
int assemblyEvidence(std::string_view text, std::span<const std::string_view> words);

/// Warns if a comment that starts with `;` was meant as the next instruction.
void checkSemicolon(const Compilation& compilation, Span comment);

/// One error for all the source text that stands above the first instruction.
void reportSourceAboveCode(const Compilation& compilation);

}  // namespace c488
