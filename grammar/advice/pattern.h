#pragma once

#include <map>

#include "grammar/advice/repair.h"

// Search and replace on tokens, in the notation of the tables of habits (habits.h). A pattern matches tokens on one
// line, and gives names to their parts. A template is text in which those names are filled in:
//
//   pattern   START VAR OP = EXPR          matches   total += n - 1
//   template  VAR ASSIGN VAR OP <EXPR>     gives     total := total + (n - 1)
//
// In a pattern:
//   NAME NUMBER TEXT TYPE                  one such token
//   DECLARED, CALLED                       a name that the program declares; the `F` of Oz's `F(X)`
//   VAR, NAMES                             `a[i]`; `x, a[10]`
//   PRIMARY OPERAND TERM SUM RELATION      expressions, from the tightest. An OPERAND may have a sign, and only an
//   TEST EXPR                              EXPR may hold `?` or `%`
//   PARAMS, ARGS                           brackets and what is in them, which a template writes in the dialect's way
//   ANY, LINES                             as few tokens as will do, on this line or on any number
//   START, END, BOL, EOL                   where a statement may start and end; the beginning and the end of a line
//   ASSIGN, OP                             any spelling from the set of that name, in synonyms.cpp
//   ~for                                   `for`, if the dialect has no such token, and the program no such name
//   do?                                    `do`, which may be missing
//   EXPR2, ASSIGN1                         the same as EXPR and ASSIGN, under other names
//   « »                                    around the part to replace, if that is not the whole
//
// In a template a name stands for what it matched. A set that matched nothing stands for the first member that the
// dialect has: so a pattern takes the author's sign as ASSIGN1, which leaves ASSIGN for the right one. `<EXPR>` gets
// brackets if it has an operator. `NAME<PARAMS>` only puts the two side by side. FOUND is all that is replaced.

namespace c488::advice {

struct Match {
  /// The part to replace.
  Span span;
  /// What `~` matched.
  std::optional<Span> foreignWord;
  std::map<std::string, std::string, std::less<>> parts;
};

/// Whether this is a name of the notation, such as `EXPR2`.
bool isPlaceholder(std::string_view word);
/// The members of a set.
std::vector<std::string_view> spellingsOf(std::string_view set);

std::optional<Match> match(const TokenisedProgram& program, std::string_view pattern, std::size_t first);

// These are in fill_template.cpp.

/// Nothing if the dialect lacks a keyword of the template.
std::optional<std::string> filledCode(const TokenisedProgram& program, std::string_view code, const Match& match = {});
/// A sentence, with the code between its backquotes filled in.
std::optional<std::string> filledAdvice(const TokenisedProgram& program, std::string_view advice, const Match& match);
std::string quotedCode(std::string_view code);

}  // namespace c488::advice
