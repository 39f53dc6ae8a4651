#pragma once

#include "semantics/compilation.h"

// What students do when they write assembly by hand, as the course's first exercise has them do.

namespace c488 {

/// In any letter case. MULT stands for MUL.
std::optional<Opcode> opcodeMeant(std::string_view mnemonic);

/// The same, with a warning if the machine spells it otherwise.
std::optional<Opcode> opcodeWritten(const Compilation& compilation, Span mnemonic);

void reportNoInstruction(const Compilation& compilation, Span word);

/// Reports it if the instruction or directive has the wrong number.
bool hasOperandCount(const Compilation& compilation, std::size_t found, std::size_t wanted, Span name, Span whole);

/// The value of `'a'` or `"\n"`.
Word characterCode(const Compilation& compilation, Span quoted);

/// Whether this word starts its line, is no mnemonic, and has one after it, as `again` does in `again DUP`.
bool leadsInstruction(const SourceText& source, Span word);

/// How much a text, which has these distinct words, looks like assembly.
int assemblyEvidence(std::string_view text, std::span<const std::string_view> words);

/// Warns if a comment that starts with `;` was meant as the next instruction.
void checkSemicolon(const Compilation& compilation, Span comment);

/// One error for all the source text that stands above the first instruction.
void reportSourceAboveCode(const Compilation& compilation);

}  // namespace c488
