#include "grammar/advice/habits.h"

// The table of what people bring to the 488 language from Java, C, Python, Pascal and its other years. A row is a
// pattern, its cure and the advice: habits.h defines these, and pattern.h their notation.

namespace c488::advice {
namespace {

constexpr std::string_view noFor =
    "there is no `for`: set the variable, loop with `while`, and step the variable last in the body";
constexpr std::string_view noForOrWhile =
    "there is no `for`: set the variable, then use `loop` with `exit when`, and step the variable last in the body";
constexpr std::string_view countsUp = "there is no `for`: write `CURE COUNTING`";
constexpr std::string_view testLast = "a loop that tests last is `repeat … until`, and its test says when to stop";
constexpr std::string_view testLastByExit =
    "a loop that tests last is `loop … exit when … ENDLOOP`, and its test says when to stop";
constexpr std::string_view declaring = "a declaration is written `CURE`";
constexpr std::string_view onlyTypes = "the only types are `INT` and `BOOL`";
constexpr std::string_view arrays =
    "an array has its bounds after its name, as in `CURE`; `[n]` runs from 1 to n, and `[0 .. n]` from 0";
constexpr std::string_view head = "this head is written `CURE`";
constexpr std::string_view printing = "output is written `CURE`, without brackets";
constexpr std::string_view printingList =
    "output is `PRINT` and a list of texts, integers and `NEWLINE`, parted by commas, with no brackets or format";
constexpr std::string_view joining =
    "texts are not joined with `+`: what is printed is parted by commas, one for each `+` that joins";
constexpr std::string_view reading = "input is written `CURE`";
constexpr std::string_view oneAtATime = "an assignment has no value: write `CURE`";
constexpr std::string_view opening = "the start of a scope is written `CURE`, not `FOUND`";
constexpr std::string_view closing = "the end of this block is written `CURE`, not `FOUND`";
constexpr std::string_view noDef =
    "a routine is a `PROCEDURE`, or a function with the type of its result; each parameter has a type, and the body "
    "goes in `SCOPE`";
constexpr std::string_view division = "there is no `//`: `/` divides and drops the fraction, and `%` starts a comment";
constexpr std::string_view byValue =
    "arguments pass by value only: a routine can change an outer variable, or a function return the value";
constexpr std::string_view startingValue =
    "a declaration gives no value: write `CURE`, and after the declarations `NAME ASSIGN EXPR`";
constexpr std::string_view startingValues =
    "a declaration such as `CURE` gives no values: assign them after the declarations";
constexpr std::string_view noArrayParameters =
    "an array cannot be a parameter: declare it outside the routine, which can then use it";
constexpr std::string_view noLength = "an array does not tell its length: use the bounds that it was declared with";
constexpr std::string_view armsOfIf = "the arms of an `if` go between `then` and `ENDIF`, and need no braces";
constexpr std::string_view oneScope = "a program is one scope, `SCOPE`, with no head and nothing to import";

constexpr auto tableFor488 = std::to_array<Habit>({
    // Comments.
    {"// PRIMARY NAME NAME2 ANY EOL", "", "a comment starts with `%`, not `//`"},
    {"OPERAND « // » NUMBER", "/", division},
    {"OPERAND « // » DECLARED", "/", division},
    {"OPERAND « // » (", "/", division},
    {"BOL ~CONST NAME ASSIGN1? EXPR", "",
     "there is no `CONST`: declare a variable `NAME`, and assign to it after the declarations"},
    {"BOL ~IMPORT NAME ANY EOL", "", oneScope},
    {"BOL #include ANY EOL", "", oneScope},
    {"START -- DECLARED END", "DECLARED ASSIGN DECLARED - 1", "there is no `--`: write `CURE`"},
    {"START VAR -- END", "VAR ASSIGN VAR - 1", "there is no `--`: write `CURE`"},
    {"VAR -- END", "VAR", "there is no `--`: `VAR ASSIGN VAR - 1` is a statement of its own"},
    {"START ~COMMENT ANY EOL", "", commentAdvice},
    {"/* LINES */", "", "a comment starts with `%` and runs to the end of its line; there is no `/* */`"},
    {"(* LINES *)", "", "a comment starts with `%` and runs to the end of its line; there is no `(* *)`"},

    // Declarations.
    {"BOL ANY main ( ANY2 ) » OPEN1? EOL", "", oneScope},
    {"BOL ~program NAME ;?", "", oneScope},
    {"CLOSER1 « . » EOL", "", "a program ends without a `.`"},
    {"~MODIFIER", "", "there is no `MODIFIER`"},
    {"START FUNCTION1 NAME PARAMS? ARROW TYPE END", "FUNCTIONHEAD", head},
    {"START TYPE function NAME PARAMS? END", "FUNCTIONHEAD", head},
    {"START TYPE NAME PARAMS END", "FUNCTIONHEAD", head},
    {"START PROCEDURE1 NAME PARAMS? : TYPE END", "FUNCTIONHEAD",
     "a procedure has no result; a function's head is written `CURE`"},
    {"START PROCEDURE1 NAME PARAMS? END", "PROCEDUREHEAD", head},
    {"START void function NAME PARAMS? END", "PROCEDUREHEAD", head},
    {"~def NAME ARGS ANY : EOL", "PROCEDURE NAME() OPEN", noDef},
    {"~def NAME ARGS ANY : EOL", "PROCEDURE NAME OPEN", noDef},
    {"START FUNCTION1 NAME PARAMS? ARROW void", "PROCEDUREHEAD", "a routine with no result is a procedure: `CURE`"},
    {"START FUNCTION1 NAME PARAMS? » OPEN1", "FUNCTIONHEAD",
     "a function's head gives the type of its result, `INT` or `BOOL`, as in `CURE`; a routine with none is a "
     "`PROCEDURE`"},
    {"( ANY « var » NAME", "", byValue},
    {"TYPE « & » NAME", "", byValue},
    {"( ANY NAME « , NAMES » : TYPE", "", "each parameter has a type of its own: `NAME : TYPE, …`"},
    {"( ANY NAME « [ ANY2 ] » : TYPE", "", noArrayParameters},
    {"( ANY TYPE NAME « [ ANY2 ]", "", noArrayParameters},
    {"( ANY TYPE « [ ANY2 ]", "", noArrayParameters},
    {"TYPE « ; » NAME :", ",", "parameters are parted by commas"},
    {"START LET? NAME : TYPE ASSIGN1 EXPR END", "DECLARATION", startingValue},
    {"START var? TYPE NAME ASSIGN1 EXPR END", "DECLARATION", startingValue},
    {"START LET? NAMES : TYPE ASSIGN1 ANY ;? EOL", "DECLARATION", startingValues},
    {"START TYPE NAMES ASSIGN1 ANY ;? EOL", "DECLARATION", startingValues},
    {"LET NAMES ASSIGN1 EXPR END", "DECLARATION",
     "a declaration gives no value, but a type, `INT` or `BOOL`, as in `CURE`; assign after the declarations"},
    {"START LET? NAME : array [ ANY ] of TYPE", "ARRAY", arrays},
    {"START LET? NAME : TYPE [ ANY ]", "ARRAY", arrays},
    {"START TYPE [ ] NAME = new TYPE1 [ ANY ]", "ARRAY", arrays},
    {"START TYPE [ ANY ] NAME", "ARRAY", arrays},
    {"LET NAMES :? TYPE END", "DECLARATION", declaring},
    {"START NAMES : TYPE END", "DECLARATION", declaring},
    {"START var? TYPE NAMES END", "DECLARATION", declaring},
    {"LET NAMES END", "DECLARATION", "a declaration gives a type, `INT` or `BOOL`, as in `CURE`"},
    {"START ~OTHERTYPE NAMES ANY EOL", "DECLARATION", onlyTypes},
    {"~OTHERTYPE", "INT", onlyTypes},
    {"~INT1", "INT", "the type of integers is written `CURE`, not `FOUND`"},
    {"~BOOL1", "BOOL", "the type of truth values is written `CURE`, not `FOUND`"},

    // Input and output.
    {"START PRINT1 ( )", "PRINT NEWLINE", "an empty line is printed with `CURE`"},
    {"START ~PRINTLN ( )", "PRINT NEWLINE", printing},
    {"START ~PRINTLN ( ANY )", "PRINT ANY, NEWLINE", printing},
    {"START ~PRINT1 ( ANY )", "PRINT ANY",
     "output is written `CURE`, without brackets; it adds no blank or line end, so list `\" \"` and `NEWLINE` where "
     "you want them"},
    {"START PRINT1 ( ANY )", "PRINT ANY", printing},
    {"START ~PRINTLN ( ANY )", "PRINT 0", printingList},
    {"START ~PRINT1 ( ANY )", "PRINT 0", printingList},
    {"START PRINT1 ( ANY TEXT ANY2 ) END", "PRINT 0", printingList},
    {"START ~PRINTF ( ANY )", "PRINT 0", printingList},
    {"START ~COUT << ANY ;? EOL", "PRINT 0", printingList},
    {"START ~PRINTLN END", "PRINT NEWLINE", "a new line is written `CURE`"},
    {"START ~PRINTLN ANY END", "PRINT ANY, NEWLINE", "output is written `CURE`"},
    {"START « ~PRINT1 » ANY2 EOL", "PRINT",
     "output is written `CURE`, not `FOUND`; a line ends only where `NEWLINE` is listed"},
    {", « ~NEWLINE1", "NEWLINE", "a new line is written `CURE`, not `FOUND`"},
    {"PRINT1 « ~NEWLINE1", "NEWLINE", "a new line is written `CURE`, not `FOUND`"},
    {"BOL NEWLINE1", "PRINT NEWLINE", "a new line is printed with `CURE`"},
    {"~f TEXT", "TEXT", printingList},
    {"TEXT « + »", ",", joining},
    {"« + » TEXT", ",", joining},
    {"TEXT « » OPERAND", ",", "a comma is missing after `TEXT`"},
    {"PRIMARY « » TEXT", ",", "a comma is missing before `TEXT`"},
    {"« » NEWLINE1", ",", "a comma is missing before `NEWLINE1`"},
    {"' ANY '", "\"\"", "a text goes between double quotes"},
    {"' ANY '", "0", "there are no characters, and a text can only be printed"},
    {"= « TEXT", "0", "a text can only be printed: the only types are `INT` and `BOOL`"},
    {"START READ1 ( NAMES )", "READ NAMES", "input is written `CURE`, without brackets"},
    {"START VAR ASSIGN1 int ( READ1 ( ANY ) )", "READ VAR", reading},
    {"START VAR ASSIGN1 ~READ1 ARGS", "READ VAR", reading},
    {"START VAR ASSIGN1 READ1 ARGS?", "READ VAR", reading},
    {"START VAR ASSIGN1 NAME . nextInt ( )", "READ VAR", reading},
    {"START ~scanf ( TEXT , &? VAR )", "READ VAR", reading},
    {"START ~CIN >> VAR", "READ VAR", reading},
    {"START « ~READ1 » VAR", "READ", "input is written `CURE`, not `FOUND`"},

    // Statements.
    {"START VAR OP = EXPR", "VAR ASSIGN VAR OP <EXPR>", "there is no `OP=`: write `CURE`"},
    {"START VAR OP =", "VAR ASSIGN", "there is no `OP=`: write `VAR ASSIGN VAR OP (…)`"},
    {"START VAR % = EXPR", "VAR ASSIGN VAR - VAR / <EXPR> * <EXPR>", remainderAdvice},
    {"START VAR ++", "VAR ASSIGN VAR + 1", "there is no `++`: write `CURE`"},
    {"START ++ VAR", "VAR ASSIGN VAR + 1", "there is no `++`: write `CURE`"},
    {"VAR ++", "VAR", "there is no `++`: `VAR ASSIGN VAR + 1` is a statement of its own"},
    {"START VAR := VAR2 := EXPR END", "VAR2 ASSIGN EXPR  VAR ASSIGN VAR2", oneAtATime},
    {"START VAR = VAR2 = EXPR END", "VAR2 ASSIGN EXPR  VAR ASSIGN VAR2", oneAtATime},
    {"START VAR , NAMES ASSIGN1 EXPR , ANY EOL", "VAR ASSIGN VAR",
     "an assignment sets one variable; a swap needs a third"},
    {"START VAR ASSIGN1 [ ANY ] END", "PRINT 0", "there are no lists: declare an array, and assign to each element"},
    {"START RETURN ASSIGN1? EXPR", "RESULT", "a function's result is written `CURE`"},
    {"START « return » EXPR END", "PRINT", "only a function has a result, and it is one value: `RESULT`"},
    {"START VAR « ASSIGN1", "ASSIGN", "an assignment is written `CURE`, not `FOUND`"},
    {"START VAR « ==", "ASSIGN", "an assignment is written `CURE`, not `FOUND`"},
    {"~;", "", "statements and declarations need no `;`"},
    {"DECLARED « ( )", "", "a routine with no parameters is written without brackets"},
    {"DECLARED « »", "()", "a routine with no parameters still needs brackets: `DECLARED()`"},
    {"START DECLARED EXPR END", "DECLARED(EXPR)", "arguments go in brackets: `CURE`"},
    {"START DECLARED EXPR , ANY END", "DECLARED(EXPR, ANY)", "arguments go in brackets: `CURE`"},
    {"START « ~call » DECLARED", "", "a procedure is called by its name, without `call`"},

    // The flow of control.
    {"~for NAME ASSIGN1 EXPR to EXPR2 do?", "NAME ASSIGN EXPR  while NAME <= EXPR2 do", countsUp},
    {"~for NAME in range ( EXPR ) :?", "NAME ASSIGN 0  while NAME < EXPR do", countsUp},
    {"~for NAME in range ( EXPR , EXPR2 ) :?", "NAME ASSIGN EXPR  while NAME < EXPR2 do", countsUp},
    {"~for ( ANY ) do?", "while true do", noFor},
    {"~for ANY do", "while true do", noFor},
    {"~for ANY » {? EOL", "while true do", noFor},
    {"~for ( ANY ) do? {?", "loop", noForOrWhile},
    {"~for ANY do", "loop", noForOrWhile},
    {"~for ANY EOL", "loop", noForOrWhile},
    {"~while EXPR do? :? {?", "loop exit when NOT <EXPR>", "there is no `while`: write `CURE … ENDLOOP`"},
    {"START ~loop", "while true do", "there is no `loop`: write `CURE`"},
    {"BOL do", "repeat", testLast},
    {"« while EXPR END", "until true", testLast},
    {"BOL do {?", "loop", testLastByExit},
    {"START ~repeat", "loop", testLastByExit},
    {"} while EXPR", "ENDLOOP", testLastByExit},
    {"~until EXPR", "ENDLOOP", testLastByExit},
    {"~break", "exit", "leaving a loop is written `exit`, not `break`"},
    {"START ~continue", "PRINT 0", "there is no `continue`: put the rest of the loop's body under an `if`"},
    {"START ~pass", "PRINT 0", "there is no `pass`"},
    {"START ~CASE OPERAND ANY » {? EOL", "PRINT 0", "there is no `CASE`: choose with `if` and `else`"},
    {"~ELIF ANY then", "PRINT 0", "there is no `ELIF`: write `else if`, and close each `if` with its own `ENDIF`"},
    {"~ELIF ANY EOL", "PRINT 0", "there is no `ELIF`: write `else if`, and close each `if` with its own `ENDIF`"},
    {"~ELIF", "else if", "there is no `FOUND`: write `else if`"},
    {"if ANY « {", "then {", "`then` is missing before `{`"},
    {"while ANY « {", "do {", "`do` is missing before `{`"},
    {"if ANY « then? {", "then", armsOfIf},
    {"while ANY « do? {", "do", "a loop's body goes between `do` and `ENDLOOP`, and needs no braces"},
    {"}? else {", "else", armsOfIf},
    {"if ANY « : then?", "then", "the word after this test is `then`, not `:`"},
    {"if ANY « do", "then", "the word after this test is `then`, not `do`"},
    {"while ANY « : do?", "do", "the word after this test is `do`, not `:`"},
    {"while ANY « then", "do", "the word after this test is `do`, not `then`"},
    {"else « :", "", "no `:` follows `else`"},
    {"START else", "", "no `if` is open for this `else`, which belongs between a `then` and its `ENDIF`"},
    {"START else", "", "no `if` is open for this `else`: `then` takes one statement, so several go in `SCOPE`"},
    {"if EXPR « »", "then", "`then` is missing after this test"},
    {"while EXPR « »", "do", "`do` is missing after this test"},
    {"exit « if", "when", "a test for leaving a loop is written `exit when`"},
    {"~OPEN1", "OPEN", opening},
    {"{ EOL", "OPEN", opening},
    {"CLOSER1 END", "fi", closing},
    {"CLOSER1 END", "pool", closing},
    {"CLOSER1 END", "end", closing},
    {"CLOSER1 END", "}", closing},
    {"START ~begin", "", "statements are grouped with `SCOPE`"},
    {"START ~CLOSER1 END", "", "statements are grouped with `SCOPE`"},

    // Expressions.
    {"TERM % OPERAND", "(TERM - TERM / OPERAND * OPERAND)", remainderAdvice},
    {"TERM ~MOD OPERAND", "(TERM - TERM / OPERAND * OPERAND)", "there is no `MOD`: a remainder is written `CURE`"},
    {"OPERAND « ~div » OPERAND2", "/", "there is no `div`: `/` divides and drops the fraction"},
    {"PRIMARY ~POWER 2", "(PRIMARY * PRIMARY)", "there is no `POWER`: a square is written `CURE`"},
    {"OPERAND « ~POWER » OPERAND2", "*", "there is no `POWER`: a power is made by multiplying, in a loop if need be"},
    {"NUMBER « . » -? NUMBER2", "..", "a range has two dots"},
    {"NUMBER . NUMBER2", "NUMBER", "there are only whole numbers, so `FOUND` cannot be written"},
    {"SUM COMPARE1 SUM2 COMPARE2 SUM3", "SUM COMPARE1 SUM2 AND SUM2 COMPARE2 SUM3",
     "comparisons do not chain: write `CURE`"},
    {"OPERAND « UNEQUAL1", "UNEQUAL", "a test for inequality is written `CURE`, not `FOUND`"},
    {"OPERAND « ==", "=", "a test for equality is written `=`, not `==`"},
    {"TESTING ANY « EQUAL1 » OPERAND", "=", "a test for equality is written `=`, not `FOUND`"},
    {"OPERAND « =<", "<=", "\"at most\" is written `<=`, not `=<`"},
    {"OPERAND « =>", ">=", "\"at least\" is written `>=`, not `=>`"},
    {"~AND1", "AND", "\"and\" is written `CURE`, not `FOUND`"},
    {"~OR1", "OR", "\"or\" is written `CURE`, not `FOUND`"},
    {"« ~NOT1 » OPERAND", "NOT", "\"not\" is written `CURE`, not `FOUND`"},
    {"OPERAND COMPARE « NOT1 OPERAND2", "(NOT OPERAND2)", "a negation needs brackets here: `CURE`"},
    {"OPERAND « ~BITWISE » OPERAND2", "+", "there are no operators on bits"},
    {"TEST ? EXPR2 : EXPR3", "(TEST ? EXPR2 : EXPR3)", "a choice of values needs brackets around the whole: `CURE`"},
    {"EXPR2 if EXPR else EXPR3 » EOL", "(EXPR ? EXPR2 : EXPR3)", "a choice of values is written `CURE`"},
    {"if EXPR then EXPR2 else EXPR3", "(EXPR ? EXPR2 : EXPR3)", "a choice of values is written `CURE`"},
    {"TEST ~? EXPR2 : EXPR3", "EXPR2", "there is no `? :`: choose with an `if` statement"},
    {"NAME [ ANY ] [ ANY2 ]", "NAME[ANY, ANY2]", "two subscripts share their brackets: `CURE`"},
    {"NAME [ ANY ] [ ANY2 ]", "NAME[ANY]", "an array has only one dimension in this dialect"},
    {"DECLARED ( EXPR )", "DECLARED[EXPR]", "a subscript goes in square brackets: `CURE`"},
    {"~LENGTH ( NAME )", "1", noLength},
    {"NAME . LENGTH ARGS?", "1", noLength},
    {"~BUILTIN ( ANY )", "1", "no function is built in, so `BUILTIN` has to be written"},
});

}  // namespace

std::span<const Habit> habitsIn488() { return tableFor488; }

}  // namespace c488::advice
