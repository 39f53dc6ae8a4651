#include "grammar/advice/pattern.h"

// What people bring from Java, C, Python, Pascal and the other years. pattern.h explains the notation.

namespace c488::advice {
namespace {

struct Habit {
  std::string_view pattern;
  /// What takes its place. Where nothing does the same, this only lets the parser go on, and is not shown.
  std::string_view cure;
  /// It must be true wherever the pattern fits and the cure parses. CURE and FOUND are the new text and the old.
  std::string_view advice;
};

/// Ways to write one thing, in the five years and elsewhere.
struct Synonyms {
  std::string_view name;
  std::string_view spellings;
};

constexpr auto synonyms = std::to_array<Synonyms>({
    {"ASSIGN", ":=, <=, =, <-"},
    {"EQUAL", "==, =, ===, is, :="},
    {"UNEQUAL", "not =, !=, <>, \\=, /=, ~=, =/=, !==, is not, =!"},
    {"COMPARE", "<, <=, =<, >, >=, =, =="},
    {"AND", "and, &, &&, andthen"},
    {"OR", "or, |, ||, orelse"},
    {"NOT", "!, not"},
    {"OP", "+, -, *, /"},
    {"MOD", "%, mod, rem"},
    {"POWER", "**, ^"},
    {"BITWISE", "<<, >>, &, |, xor"},
    {"INT", "integer, Integer, int, Int, long, short"},
    {"BOOL", "boolean, Boolean, bool, Bool"},
    {"OTHERTYPE", "float, double, real, char, string, String, str, Float, Double, Real, Char"},
    {"LET", "var, let, val, auto"},
    {"CONST", "const, final, #define"},
    {"MODIFIER", "public, private, static, unsigned"},
    {"IMPORT", "import, #include, using, uses, package, from"},
    {"FUNCTION", "function, func, fun, fn, def"},
    {"PROCEDURE", "procedure, proc, void"},
    {"ARROW", ":, ->"},
    {"RETURN", "return with, return, result, Result"},
    {"PRINT", "write, put, print, System.out.print"},
    {"PRINTLN", "writeln, WriteLn, println, puts, putStrLn, System.out.println, console.log"},
    {"PRINTF", "printf, System.out.printf"},
    {"COUT", "cout, std::cout"},
    {"CIN", "cin, std::cin"},
    {"READ", "read, get, input, readln"},
    {"NEWLINE", "newline, skip, endl, eol"},
    {"OPEN", "begin, {"},
    {"SCOPE", "begin … end, { … }"},
    {"AFTERVALUE", "then, else, elseif, end, andthen, orelse, }, ), ], []"},
    {"CLOSER", "}, end, fi, pool, endif, endwhile, done, od, end if, end while, end loop"},
    {"ENDIF", "fi, end"},
    {"ENDLOOP", "pool, end"},
    {"ELIF", "elif, elsif, elseif"},
    {"TESTING", "if, while, until, when, elseif"},
    {"BUILTIN", "abs, max, min, pow, sqrt, mod, Math.abs, Math.max, Math.min, Math.pow, Math.sqrt"},
    {"LENGTH", "len, length, size, sizeof"},
    {"CASE", "switch, case, default, match"},
    {"COMMENT", "//, #, --"},
    // Whole phrases, for cures.
    {"DECLARATION", "var NAMES : TYPE, TYPE NAMES"},
    {"TYPE", "INT"},  // if the author gave none
    {"ARRAY", "var NAME[ANY] : TYPE, TYPE NAME[ANY]"},
    {"FUNCTIONHEAD", "FUNCTION NAME<PARAMS> : TYPE, TYPE function NAME<PARAMS>, TYPE NAME<PARAMS>"},
    {"PROCEDUREHEAD", "PROCEDURE NAME<PARAMS>"},
    {"RESULT", "return with EXPR, result EXPR, return (EXPR)"},
});

constexpr std::string_view remainder =
    "`%` starts a comment, so the rest of this line is ignored; a remainder is written `CURE`";
constexpr std::string_view comment = "a comment starts with `%`, not `COMMENT`";
constexpr std::string_view compound = "there is no `OP=`: write `CURE`";
constexpr std::string_view noFor =
    "there is no `for`: set the variable, loop with `while`, and step the variable last in the body";
constexpr std::string_view noForOrWhile =
    "there is no `for`: set the variable, then use `loop` with `exit when`, and step the variable last in the body";
constexpr std::string_view countsUp =
    "there is no `for`: write `CURE`, with a body that ends in `NAME ASSIGN NAME + 1`";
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
constexpr std::string_view joining = "texts are not joined with `+`: what is printed is parted by commas";
constexpr std::string_view reading = "input is written `CURE`";
constexpr std::string_view oneAtATime = "an assignment has no value: write `CURE`";
constexpr std::string_view opening = "the start of a scope is written `CURE`, not `FOUND`";
constexpr std::string_view closing = "the end of this block is written `CURE`, not `FOUND`";
constexpr std::string_view oneScope = "a program is one scope, `SCOPE`, with no head and nothing to import";

/// Of those that get the parser equally far, the first wins.
constexpr auto habitsIn488 = std::to_array<Habit>({
    // Comments.
    {"OPERAND « // » NUMBER", "/", "there is no `//`: `/` divides and drops the fraction, and `%` starts a comment"},
    {"OPERAND « // » DECLARED", "/", "there is no `//`: `/` divides and drops the fraction, and `%` starts a comment"},
    {"OPERAND « // » (", "/", "there is no `//`: `/` divides and drops the fraction, and `%` starts a comment"},
    {"BOL ~CONST NAME ASSIGN1? EXPR", "",
     "there is no `CONST`: declare a variable `NAME`, and assign to it after the declarations"},
    {"BOL ~IMPORT ANY EOL", "", oneScope},
    {"START -- VAR END", "VAR ASSIGN VAR - 1", "there is no `--`: write `CURE`"},
    {"START VAR -- END", "VAR ASSIGN VAR - 1", "there is no `--`: write `CURE`"},
    {"START ~COMMENT ANY EOL", "", comment},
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
    {"~def NAME ( ANY ) ANY2 : EOL", "PROCEDURE NAME() OPEN",
     "a routine is a `PROCEDURE`, or a function with the type of its result; each parameter has a type, and the body "
     "goes in `SCOPE`"},
    {"~def NAME ( ANY ) ANY2 : EOL", "PROCEDURE NAME OPEN",
     "a routine is a `PROCEDURE`, or a function with the type of its result; each parameter has a type, and the body "
     "goes in `SCOPE`"},
    {"START FUNCTION1 NAME PARAMS? ARROW void", "PROCEDUREHEAD", "a routine with no result is a procedure: `CURE`"},
    {"START FUNCTION1 NAME PARAMS? » OPEN1", "FUNCTIONHEAD",
     "a function's head gives the type of its result, `INT` or `BOOL`, as in `CURE`; a routine with none is a "
     "`PROCEDURE`"},
    {"( ANY « var » NAME", "",
     "arguments pass by value only: a routine can change an outer variable, or a function return the value"},
    {"TYPE « & » NAME", "",
     "arguments pass by value only: a routine can change an outer variable, or a function return the value"},
    {"TYPE « ; » NAME :", ",", "parameters are parted by commas"},
    {"LET? NAMES : TYPE ASSIGN1 EXPR END", "DECLARATION",
     "a declaration gives no value: write `CURE`, and after the declarations `NAMES ASSIGN EXPR`"},
    {"START var? TYPE NAMES ASSIGN1 EXPR END", "DECLARATION",
     "a declaration gives no value: write `CURE`, and after the declarations `NAMES ASSIGN EXPR`"},
    {"START TYPE NAMES ASSIGN1 ANY ;? EOL", "DECLARATION",
     "a declaration gives no value: write `CURE`, and assign after the declarations"},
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
    {"START ~PRINTLN ( )", "PRINT NEWLINE", printing},
    {"START ~PRINTLN ( ANY )", "PRINT ANY, NEWLINE", printing},
    {"START PRINT1 ( ANY )", "PRINT ANY", printing},
    {"START ~PRINTLN ( ANY )", "PRINT 0", printingList},
    {"START ~PRINT1 ( ANY )", "PRINT 0", printingList},
    {"START PRINT1 ( ANY TEXT ANY2 ) END", "PRINT 0", printingList},
    {"START ~PRINTF ( ANY )", "PRINT 0", printingList},
    {"START ~COUT << ANY ;? EOL", "PRINT 0", printingList},
    {"START ~PRINTLN END", "PRINT NEWLINE", "a new line is written `CURE`"},
    {"START ~PRINTLN ANY END", "PRINT ANY, NEWLINE", "output is written `CURE`"},
    {"START « ~PRINT1 » ANY2 EOL", "PRINT", "output is written `CURE`, not `FOUND`"},
    {", « ~NEWLINE1", "NEWLINE", "a new line is written `CURE`, not `FOUND`"},
    {"PRINT1 « ~NEWLINE1", "NEWLINE", "a new line is written `CURE`, not `FOUND`"},
    {"BOL NEWLINE1", "PRINT NEWLINE", "a new line is printed with `CURE`"},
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
    {"START VAR ASSIGN1 READ1 ARGS?", "READ VAR", reading},
    {"START VAR ASSIGN1 NAME . nextInt ( )", "READ VAR", reading},
    {"START ~scanf ( TEXT , &? VAR )", "READ VAR", reading},
    {"START ~CIN >> VAR", "READ VAR", reading},
    {"START « ~READ1 » VAR", "READ", "input is written `CURE`, not `FOUND`"},

    // Statements.
    {"START VAR OP = EXPR", "VAR ASSIGN VAR OP <EXPR>", compound},
    {"START VAR % = EXPR", "VAR ASSIGN VAR - VAR / <EXPR> * <EXPR>", remainder},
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
    {"START ~CASE ANY » {? EOL", "PRINT 0", "there is no `CASE`: choose with `if` and `else`"},
    {"~ELIF", "else if", "there is no `FOUND`: write `else if`, and close each `if` with its own `ENDIF`"},
    {"~ELIF", "else if", "there is no `FOUND`: write `else if`"},
    {"if ANY « {", "then {", "`then` is missing before `{`"},
    {"while ANY « {", "do {", "`do` is missing before `{`"},
    {"if ANY « then? {", "then", "the arms of an `if` go between `then` and `ENDIF`, without braces"},
    {"while ANY « do? {", "do", "a loop's body goes between `do` and `ENDLOOP`, without braces"},
    {"}? else {", "else", "the arms of an `if` go between `then` and `ENDIF`, without braces"},
    {"if ANY « : then?", "then", "the word after this test is `then`, not `:`"},
    {"if ANY « do", "then", "the word after this test is `then`, not `do`"},
    {"while ANY « : do?", "do", "the word after this test is `do`, not `:`"},
    {"while ANY « then", "do", "the word after this test is `do`, not `then`"},
    {"else « :", "", "no `:` follows `else`"},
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
    {"TERM % OPERAND", "(TERM - TERM / OPERAND * OPERAND)", remainder},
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
    {"EXPR ? EXPR2 : EXPR3", "(EXPR ? EXPR2 : EXPR3)", "a choice of values needs brackets around the whole: `CURE`"},
    {"EXPR2 if EXPR else EXPR3 » EOL", "(EXPR ? EXPR2 : EXPR3)", "a choice of values is written `CURE`"},
    {"if EXPR then EXPR2 else EXPR3", "(EXPR ? EXPR2 : EXPR3)", "a choice of values is written `CURE`"},
    {"EXPR ~? EXPR2 : EXPR3", "EXPR2", "there is no `? :`: choose with an `if` statement"},
    {"NAME [ ANY ] [ ANY2 ]", "NAME[ANY, ANY2]", "two subscripts share their brackets: `CURE`"},
    {"NAME [ ANY ] [ ANY2 ]", "NAME[ANY]", "an array has only one dimension in this dialect"},
    {"~LENGTH ( NAME )", "1", "an array does not tell its length: use the bounds that it was declared with"},
    {"NAME . LENGTH ARGS?", "1", "an array does not tell its length: use the bounds that it was declared with"},
    {"~BUILTIN ( ANY )", "1", "no function is built in, so `BUILTIN` has to be written"},
});

constexpr std::string_view ozCall = "a call is written in braces: `CURE`";
constexpr std::string_view emptyList = "the empty list is `nil`; `[]` parts the clauses of a `case`";
constexpr std::string_view ozLoop = "a loop is written `for I in 1..10 do … end`, or `for X in List do … end`";
constexpr std::string_view ozHead = "a function is written `CURE … end`, with a capital to start each name";

constexpr auto habitsInOz = std::to_array<Habit>({
    {"OPERAND « // » NUMBER", "div", "there is no `//`: `div` divides integers, and `%` starts a comment"},
    {"PRIMARY « // » PRIMARY2", "div", "there is no `//`: `div` divides integers, and `%` starts a comment"},
    {"BOL ~COMMENT ANY EOL", "", comment},
    {"BOL # ANY EOL", "", "a comment starts with `%`, not `#`"},
    {"// ANY EOL", "", "a comment starts with `%`, not `//`"},
    {"TERM % OPERAND", "TERM mod OPERAND", remainder},
    {"START PRIMARY OP = EXPR", "PRIMARY := @PRIMARY OP <EXPR>",
     "there is no `OP=`: a variable is bound once, and a cell is changed with `CURE`"},
    {"PRIMARY ++ PRIMARY2", "{Append PRIMARY PRIMARY2}", "there is no `++`: lists are joined with `CURE`"},
    {"START NAME ++", "NAME := @NAME + 1",
     "there is no `++`: a variable is bound once, and a cell is changed with `CURE`"},
    {"START NAME -- » EOL", "NAME := @NAME - 1",
     "there is no `--`: a variable is bound once, and a cell is changed with `CURE`"},
    {"START ~LET NAME", "declare NAME", "a variable is declared with `CURE`, or with `local NAME in … end`"},
    {"START « TYPE » NAME =", "", "a variable is declared without a type"},
    {"FUNCTION NAME ARGS :?", "fun {NAME<ARGS>}", ozHead},
    {"fun { NAME ARGS }", "fun {NAME<ARGS>}", "this head is written `CURE`"},
    {"proc {? NAME ARGS }?", "proc {NAME<ARGS>}", "this head is written `CURE`"},
    {"« ~FUNCTION1 » {", "fun", "a function is written `fun`, not `FOUND`"},
    {"« ~PROCEDURE1 » {", "proc", "a procedure is written `proc`, not `FOUND`"},
    {"START « ~return » OPERAND", "",
     "there is no `return`: a function's value is the last expression that it reaches"},
    {"START ~PRINT ARGS", "{Show<ARGS>}", "a value is printed with `Show` or `Browse`, as in `{Show X}`"},
    {"START ~PRINTLN ARGS", "{Show<ARGS>}", "a value is printed with `Show` or `Browse`, as in `{Show X}`"},
    {"{ CALLED ARGS }", "{CALLED<ARGS>}", "arguments follow the name without brackets: `CURE`"},
    {"CALLED ARGS", "{CALLED<ARGS>}", ozCall},
    {"( OPERAND , OPERAND2 )", "(OPERAND#OPERAND2)", "a pair is written `OPERAND#OPERAND2`"},
    {",", "", "arguments, elements and names are parted by spaces, not commas"},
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
     "a list's head and tail are joined by `|`; `::` is for constraints, which are not supported"},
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
    {"- PRIMARY", "~PRIMARY", "a minus sign is written `~`, as in `CURE`; `-` only subtracts"},
});

/// What is merely absent, or is a word of the dialect, shows little of what was meant. One closer stands in for another
/// even when the mistake is a missing opener.
Proof proofFor(const Draft& draft, std::string_view replaced) {
  if (replaced.empty()) return Proof::WellBeyond;
  if (!draft.knows(replaced)) return Proof::PastTheError;
  if (isAmong(replaced, "} end fi pool")) return Proof::ToTheEnd;
  return isInWord(replaced.front()) ? Proof::WellBeyond : Proof::PastTheError;
}

std::string withoutBlanks(std::string_view text) {
  std::string packed(text);
  std::erase_if(packed, [](char byte) { return byte == ' ' || byte == '\t'; });
  return packed;
}

}  // namespace

std::vector<std::string_view> spellingsOf(std::string_view set) {
  const auto* found = std::ranges::find(synonyms, set, &Synonyms::name);
  return found != synonyms.end() ? split(found->spellings, ", ") : std::vector<std::string_view>();
}

bool isHabitualWord(std::string_view word) {
  const auto isIn = [&](std::string_view text) {
    while (!text.empty()) {
      if (takeWord(text) == word) return true;
    }
    return false;
  };
  return std::ranges::any_of(synonyms, isIn, &Synonyms::spellings) ||
         std::ranges::any_of(habitsIn488, isIn, &Habit::pattern);
}

Repairs habitRepairs(const Draft& draft, TokenRange range) {
  Repairs repairs;
  for (const Habit& habit : draft.isOz() ? std::span<const Habit>(habitsInOz) : habitsIn488) {
    for (std::size_t first = range.first; first < range.end; ++first) {
      std::optional<Match> found = match(draft, habit.pattern, first);
      const auto cure = found ? filledCode(draft, habit.cure, *found) : std::nullopt;
      if (!cure) continue;
      const std::string_view old = draft.source.text(found->span);
      found->parts["CURE"] = *cure;
      const auto advice = filledAdvice(draft, habit.advice, *found);
      if (!advice || withoutBlanks(*cure) == withoutBlanks(old)) continue;
      repairs.push_back({{{found->span, " " + *cure + " "}}, *advice, found->span, proofFor(draft, old)});
      if (isAmong(habit.cure, "DECLARATION ARRAY FUNCTIONHEAD PROCEDUREHEAD"))
        std::ranges::move(inNewScope(draft, repairs.back()), std::back_inserter(repairs));
    }
  }
  return repairs;
}

}  // namespace c488::advice
