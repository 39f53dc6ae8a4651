#!/bin/sh
# Shows the first few conflicts of a dialect as Bison's counterexamples, at the files and lines where the rules are.
#   conflicts.sh FOLDER OUTPUT
set -eu
# Bison's messages are parsed, and a grammar may hold any bytes.
export LC_ALL=C
tools=$(cd "$(dirname "$0")" && pwd)
work=$2/conflicts
# Without #line marks, Bison's table of each rule's line counts in the joined file, which the map can explain.
awk -v root="$(dirname "$tools")" -v dialect=d -v map="$work.map" -f "$tools/join.awk" "$1/parser.y" |
  sed 's/^%expect .*//; s/^%define lr.type canonical-lr/%define lr.type ielr/' >"$work.y"
"${BISON:-bison}" -Wnone -o "$work.cpp" "$work.y"

# The search for each example may take Bison five seconds, so it is cut short after the few that are shown.
"${BISON:-bison}" -Wnone -Wcounterexamples --color=never -o "$work.unused" "$work.y" 2>&1 |
  awk -v folder="$1/" -f "$tools/conflicts.awk" "$work.map" "$work.y" "$work.cpp" - >&2
