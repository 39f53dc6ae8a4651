#!/bin/bash
# Our own compiler must pass every phase of --test-compiler in every dialect, with what the course left open counted too.
# It needs a build with tests, for the variant.
set -euo pipefail
cd "$(dirname "$0")/../.."
stages=output,expressions,control,input,arrays,scopes,routines,nesting,additions,grammar,repeat-list,shadowing,errors,limits,generated

# try PROGRAM DIALECT PHASE MORE-STAGES ITS-OWN-OPTION [OPTION...]
try() {
  local report
  report=$("$1" --dialect="$2" --phase="$3" --stage="$stages,$4" --programs=40 --test-compiler="$1 --dialect=$2 $5 {}" "${@:6}") &&
    ! grep -q '^note' <<<"$report" || { echo "$report"; return 1; }
  echo "$2 $3: $(tail -1 <<<"$report")"
}

for dialect in w2013 w2014 w2015 w2016 w2017 pascalish; do
  program=./compiler488 code=asm
  [ $dialect = pascalish ] && program=build/tests/variant code=image
  try $program $dialect parser syntax -X --rejects='error\[(syntax|range|text)\]'
  try $program $dialect checker checks -X
  try $program $dialect compiler short-circuit --emit=$code
done
