#include "grammar/advice/habits.h"
#include "machine/text/words.h"

// The sets that the patterns and templates of pattern.h name: ways to write one thing, in the five years and elsewhere.

namespace c488::advice {
namespace {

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
    {"IMPORT", "import, using, uses, package, from"},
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
    {"CASE", "switch, case, match"},
    {"COMMENT", "//, #, --"},
    // Whole phrases, for cures.
    {"DECLARATION", "var NAMES : TYPE, TYPE NAMES"},
    {"TYPE", "INT"},  // if the author gave none
    {"ARRAY", "var NAME[ANY] : TYPE, TYPE NAME[ANY]"},
    {"FUNCTIONHEAD", "FUNCTION NAME<PARAMS> : TYPE, TYPE function NAME<PARAMS>, TYPE NAME<PARAMS>"},
    {"PROCEDUREHEAD", "PROCEDURE NAME<PARAMS>"},
    {"COUNTING", "… NAME ASSIGN NAME + 1 end, { … NAME ASSIGN NAME + 1 }"},
    {"RESULT", "return with EXPR, result EXPR, return (EXPR)"},
});

}  // namespace

std::vector<std::string_view> spellingsOf(std::string_view set) {
  const auto* found = std::ranges::find(synonyms, set, &Synonyms::name);
  return found != synonyms.end() ? split(found->spellings, ", ") : std::vector<std::string_view>();
}

bool isHabitualWord(std::string_view word) {
  const auto isIn = [&](std::string_view text) { return hasWord(text, word); };
  return std::ranges::any_of(synonyms, isIn, &Synonyms::spellings) ||
         std::ranges::any_of(habitsIn488(), isIn, &Habit::pattern);
}

}  // namespace c488::advice
