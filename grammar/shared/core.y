/* The declarations of every 488 grammar. A dialect adds its own keywords, then includes core_rules.y. */

%include "parser_setup.y"
%parse-param {Actions& actions}

/* Exact tables find an error before any action fires on it, as LAC does, but cost nothing while parsing. */
%define lr.type canonical-lr
%define lr.default-reduction consistent

%code requires {
#include "semantics/actions.h"
}

%code {
namespace c488::@DIALECT@ {

static std::optional<Program> compile(const Compilation& compilation) {
  Actions actions(compilation, {Parser::symbol_name(Parser::symbol_kind::S_INTEGER),
                                Parser::symbol_name(Parser::symbol_kind::S_BOOLEAN)});
  parse(compilation, actions);
  return actions.finish();
}

Dialect describe() { return {C488_DIALECT_NAME, compile, keywords}; }

}  // namespace c488::@DIALECT@
}

%start program

%token <Name> NAME "a name"
%token <Word> NUMBER "a number"
%token TEXT "a text"
%token LEFT_PAREN "(" RIGHT_PAREN ")" LEFT_BRACKET "[" RIGHT_BRACKET "]" COMMA "," DOT "."
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" EQUALS "=" LESS "<" GREATER ">"

%token NEGATION "a negation"
%left OR
%left AND
%precedence NEGATION

/* Error recovery drops what is open without reaching the action that would close it. */
%destructor { actions.abandon($$); } <Scope> <Routine> <Loop> <Branch> <Prefix>
