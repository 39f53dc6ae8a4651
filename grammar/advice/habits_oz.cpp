#include "grammar/advice/habits.h"
#include "semantics/oz/comma_advice.h"

// The table of what people bring to Oz from Java, Python, Haskell and ML. A row is a pattern, its cure and the advice:
// habits.h defines these, and pattern.h their notation.

namespace c488::advice {
namespace {

constexpr std::string_view emptyList = "the empty list is `nil`; `[]` parts the clauses of a `case`";
constexpr std::string_view ozLoop = "a loop is written `for I in 1..10 do … end`, or `for X in List do … end`";

constexpr auto tableForOz = std::to_array<Habit>({
    {"PRIMARY « // » PRIMARY2", "div", "there is no `//`: `div` divides integers, and `%` starts a comment"},
    {"BOL COMMENT ANY EOL", "", commentAdvice},
    {"// ANY EOL", "", "a comment starts with `%`, not `//`"},
    {"TERM % OPERAND", "TERM mod OPERAND", remainderAdvice},
    {"START PRIMARY OP = EXPR", "PRIMARY := @PRIMARY OP <EXPR>",
     "there is no `OP=`: a variable is bound once, and a cell is changed with `CURE`"},
    {"PRIMARY ++ PRIMARY2", "{Append PRIMARY PRIMARY2}", "there is no `++`: lists are joined with `CURE`"},
    {"START NAME ++", "NAME := @NAME + 1",
     "there is no `++`: a variable is bound once, and a cell is changed with `CURE`"},
    {"START NAME -- » EOL", "NAME := @NAME - 1",
     "there is no `--`: a variable is bound once, and a cell is changed with `CURE`"},
    {"START ~LET NAME", "declare NAME", "a variable is declared with `CURE`, or with `local NAME in … end`"},
    {"START « TYPE » NAME =", "", "a variable is declared without a type"},
    {"FUNCTION NAME ARGS :?", "fun {NAME<ARGS>}",
     "a function is written `CURE … end`, with a capital to start each name"},
    {"fun { NAME ARGS }", "fun {NAME<ARGS>}", "this head is written `CURE`"},
    {"proc {? NAME ARGS }?", "proc {NAME<ARGS>}", "this head is written `CURE`"},
    {"« ~FUNCTION1 » {", "fun", "a function is written `fun`, not `FOUND`"},
    {"« ~PROCEDURE1 » {", "proc", "a procedure is written `proc`, not `FOUND`"},
    {"START « ~return » OPERAND", "",
     "there is no `return`: a function's value is the last expression that it reaches, so what follows an early one "
     "goes under `else`"},
    {"START ~PRINT ARGS", "{Show<ARGS>}", "a value is printed with `Show` or `Browse`, as in `{Show X}`"},
    {"START ~PRINTLN ARGS", "{Show<ARGS>}", "a value is printed with `Show` or `Browse`, as in `{Show X}`"},
    {"{ CALLED ARGS }", "{CALLED<ARGS>}", "arguments follow the name without brackets: `CURE`"},
    {"CALLED ARGS", "{CALLED<ARGS>}", "a call is written in braces: `CURE`"},
    {"- PRIMARY", "~PRIMARY", "a minus sign is written `~`, as in `CURE`; `-` only subtracts"},
    {", - PRIMARY", "~PRIMARY", "items are parted by spaces, not commas, and a minus sign is `~`, as in `CURE`"},
    {"( OPERAND , OPERAND2 )", "(OPERAND#OPERAND2)", "a pair is written `OPERAND#OPERAND2`"},
    {",", "", oz::commaAdvice},
    {"BOL ANY « ;", "", "statements need no `;`"},
    {"of « [] » OPERAND", "", "`[]` parts the clauses of a `case`, so none comes before the first"},
    {"« [] » AFTERVALUE", "nil", emptyList},
    {"« [] » EOL", "nil", emptyList},
    {"{ ANY « [] » ANY2 }", "nil", emptyList},
    {"[ ]", "nil", "the empty list is `nil`"},
    {"of OPERAND « : » OPERAND2", "|", "a list's head and tail are joined by `|`"},
    {"[] OPERAND « : » OPERAND2", "|", "a list's head and tail are joined by `|`"},
    {"NAME [ EXPR ]", "{Nth NAME EXPR}",
     "there are no subscripts: a list has `CURE`, counting from 1, and a tuple or an array `NAME.<EXPR>`"},
    {"local ANY « » EOL", "in", "`in` is missing after these declarations"},
    {"OPERAND fun { « »", "$", "a function that is a value has `$` in place of a name"},
    {"= fun { « »", "$", "a function that is a value has `$` in place of a name"},
    {"class NAME « ~extends", "from", "a class names its parents after `from`, not `extends`"},
    {"OPERAND « :: » OPERAND2", "|",
     "constraints are not supported, so `::` cannot be used; a list's head and tail are joined by `|`"},
    {"~while EXPR do", "for while:EXPR do", "there is no `while` statement: use recursion, or write `CURE`"},
    {"for NAME ASSIGN SUM to SUM2 do?", "for NAME in SUM..SUM2 do", "this loop is written `CURE`"},
    {"for ( ANY ) do?", "for _ in nil do", ozLoop},
    {"for ANY : » EOL", "for _ in nil do", ozLoop},
    {"~ELIF", "elseif", "\"else if\" is written `elseif`, not `FOUND`"},
    {"TESTING ANY « :", "then", "the word after this test is `then`, not `:`"},
    {"TESTING ANY « do", "then", "the word after this test is `then`, not `do`"},
    {"TESTING EXPR « » EOL", "then", "`then` is missing after this test"},
    {"for ANY « then", "do", "a loop's body follows `do`, not `then`"},
    {"for ANY « » EOL", "do", "`do` is missing before the loop's body"},
    {"else « :", "", "no `:` follows `else`"},
    {"OPERAND « ->", "then", "a clause's body follows `then`, not `->`"},
    {"BOL ~CLOSER1", "end", "every block is closed by `end`, not `FOUND`"},
    {"not RELATION", "{Not RELATION}",
     "\"not\" is written `CURE`; `not … end` is for constraints, which are not supported"},
    {"! PRIMARY", "{Not PRIMARY}", "`!` does not negate: \"not\" is written `CURE`"},
    {"! @ PRIMARY", "{Not @PRIMARY}", "`!` does not negate: \"not\" is written `CURE`"},
    {"OPERAND « ~AND1", "andthen", "\"and\" is written `andthen`, not `FOUND`"},
    {"OPERAND « ~OR1", "orelse", "\"or\" is written `orelse`, not `FOUND`"},
    {"OPERAND « UNEQUAL1", "\\=", "a test for inequality is written `\\=`, not `FOUND`"},
    {"OPERAND « ===", "==", "a test for equality is written `==`, not `===`"},
    {"OPERAND « <=", "=<", "\"at most\" is written `=<`, not `<=`"},
    {"TESTING ANY « =>", ">=", "\"at least\" is written `>=`, not `=>`"},
    {"SUM COMPARE1 SUM2 COMPARE2 SUM3", "SUM COMPARE1 SUM2 andthen SUM2 COMPARE2 SUM3",
     "comparisons do not chain: write `CURE`"},
    {"PRIMARY POWER OPERAND", "{Pow PRIMARY OPERAND}", "there is no `POWER`: a power is written `CURE`"},
});

}  // namespace

std::span<const Habit> habitsInOz() { return tableForOz; }

}  // namespace c488::advice
