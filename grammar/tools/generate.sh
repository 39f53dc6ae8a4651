#!/bin/sh
# Turns one dialect's folder into OUTPUT/dialect.cpp, which holds its scanner and its parser.
#   generate.sh FOLDER OUTPUT
#   generate.sh FOLDER OUTPUT FORMAT    for FORMAT.y and FORMAT.l, which read no program, and become OUTPUT/FORMAT.cpp
set -eu
tools=$(cd "$(dirname "$0")" && pwd)
. "$tools/names.sh"
folder=$1
output=$2
name=$(basename "$folder")
format=${3:-}
dialect=$(identifier "$name")
[ -z "$format" ] || dialect=${format}_format
mkdir -p "$output"

# In a UTF-8 locale, the awk of macOS stops at a byte that is no character.
join() {
  LC_ALL=C awk -v root="$(dirname "$tools")" -v dialect="$dialect" -v map="$output/$1.map" -v marks="$2" \
    -f "$tools/join.awk" "$folder/${format:-${1%.*}}.${1#*.}" >"$output/$1"
}
relocate() { LC_ALL=C awk -v joined="$output/scanner.l" -f "$tools/relocate.awk" "$output/scanner.l.map" "$1"; }

join parser.y 1
status=0
LC_ALL=C "${BISON:-bison}" -Wall -Wno-precedence --header="$output/parser.hpp" -o "$output/parser.cpp" "$output/parser.y" \
  2>"$output/bison.log" || status=$?
if [ "$status" -ne 0 ] && grep -q 'reduce conflicts: ' "$output/bison.log"; then
  sh "$tools/conflicts.sh" "$folder" "$output"
  echo "$folder/${format:-parser}.y: error: the grammar has conflicts; the first are above" >&2
else
  cat "$output/bison.log" >&2
fi
[ "$status" -eq 0 ] || exit "$status"

join scanner.l 0
"${FLEX:-flex}" -o "$output/scanner.raw" "$output/scanner.l" 2>"$output/flex.log" || status=$?
relocate "$output/flex.log" >&2
[ "$status" -eq 0 ] || exit "$status"
relocate "$output/scanner.raw" >"$output/scanner.cpp"

if [ -n "$format" ]; then
  printf '%s\n' '#include "parser.hpp"' '#include "scanner.cpp"' '#undef yylex' '#include "parser.cpp"' >"$output/$format.cpp"
  exit
fi

phrases=
if [ -f "$folder/phrases.txt" ]; then
  join phrases.txt 0
  phrases=$(cat "$output/phrases.txt")
fi

cat >"$output/dialect.cpp" <<END
#define C488_DIALECT_NAME "$name"
#include "parser.hpp"
namespace c488::$dialect { Dialect describeWhole(); }
#include "scanner.cpp"
#undef yylex
#include "parser.cpp"
c488::Dialect c488::$dialect::describeWhole() {
  Dialect dialect = describe();
  dialect.scan = scanAlone;
  dialect.spellings = [] { return aliasesThat(isSpelling); };
  dialect.phrases = R"c488embed($phrases)c488embed";
  return dialect;
}
END
