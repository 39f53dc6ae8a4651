#!/bin/bash
# Stands in for a student's 2016 compiler: it is compiler488 with one bug planted, by an edit to the source or to the
# listing. It prints assembly, or an error if it rejects the program.
#   compiler.sh [--parser | --checker] BUG FILE
# With --parser or --checker it stops early, as the first assignments do, and speaks as the course's starter code does.
set -o pipefail
compiler=${COMPILER488:-$(command -v compiler488 || echo ./compiler488)}
phase=compiler
[[ $1 == --* ]] && phase=${1#--} && shift
dialect=w2016
source_edit=
listing_edit=
options=()

throw_null_pointer() {
  echo 'Processing Terminated due to errors'
  printf 'Exception during Semantic Analysis\njava.lang.NullPointerException\n\tat %s\n' "$1" >&2
  exit 0
}

# In the listing of each routine whose head matches, the level is one too low.
level_too_low() {
  local names
  names=$(perl -0ne 'push @all, $1 while /'"$1"'/mg; print join("|", @all) || "-"' "$2")
  listing_edit='s/(?<=\n)(?:'$names')(?:_\d+)?:\n.*?SETD (\d+).*?(?=after_routine)/my ($own, $body) = ($1, $&); $body =~ s{(SETD|ADDR) $own\b}{"$1 " . ($own - 1)}ge; $body/gse'
}

# In a listing's edit, $n stands for the rest of a line and the start of the next instruction.
# In a source's edit, $operand stands for a name, a number or a call.
case $1 in
  none) ;;
  # The parser's.
  no-negative-upper-bound) source_edit='s/\.\. -/.. ? /g' ;;
  takes-last-comma) source_edit='s/,\s*\)/)/g' ;;
  # The checker's.
  accepts-misplaced-exit) source_edit='s/^  exit$//m' ;;
  until-unchecked) source_edit='s/until (?:[iv]\d*|\d+)$/until true/mg' ;;
  empty-body-crashes) perl -0ne 'exit !/\{\s*\}/' "$2" && throw_null_pointer 'compiler488.ast.stmt.Scope.check(Scope.java:64)' ;;
  # The code generator's.
  locals-not-reserved) listing_edit='s/PUSH \d+(${n}DUPN)/PUSH 0$1/g' ;;
  lower-bound-kept) listing_edit='s/PUSH -?\d+(${n}SUB${n}ADD)/PUSH 0$1/g' ;;
  wrong-stride) listing_edit='s/PUSH (\d+)(?= +% +\d+  words in a row)/"PUSH " . ($1 - 1)/ge' ;;
  arguments-reversed) source_edit='s/((?:function|procedure) \w+\()([^)]*)/$1 . join(", ", reverse split(", ", $2))/ge' ;;
  display-not-restored) listing_edit='s/SETD \d+(?= +% +\d+  restore the display entry)/POP/g' ;;
  no-return-at-end) listing_edit='s/POP +% +\d+  drop the padding${n}SETD[^\n]*\n +BR[^\n]*\n(?=(\n%.*\n)*after_routine)/\n/g; s/PUSH \d+${n}POPN[^\n]*\n *\n//g' ;;
  operand-run-twice) source_edit='s/if ([\w()]+) <= ([\w()]+) then/if $1 < $2 or $1 = $2 then/g' ;;
  greater-runs-operands-twice) source_edit='s/(if|when|and|or) ($operand) > ($operand)(?! [-+*\/])/$1 ($2 >= $3 and $2 not = $3)/g' ;;
  both-arms-run) source_edit='s/\((true|false) \? (f\(\d\)) : (f\(\d\))\)/($1 ? $2 + 0 * $3 : 0 * $2 + $3)/g' ;;
  at-most-is-less) source_edit='s/<=/</g' ;;
  subtraction-swapped) listing_edit='s/(LOAD${n})SUB/$1SWAP\nSUB/g' ;;
  no-short-circuit) source_edit='s/(true|false) and (\w+) then/($2 ? $1 : false) then/g' ;;
  exit-leaves-one-loop) source_edit='s/exit \d/exit/g' ;;
  until-negated) source_edit='s/until (.*)/until not ($1)/g' ;;
  load-missing) listing_edit='s/LOAD${n}PRINTI/PRINTI/g' ;;
  static-link-is-dynamic) options=(--convention=static-link) listing_edit='s/ADDR \d+ 0(?= +% +\d+  static link\n +(ADDR \d+ 0))/$1/g' ;;
  routines-share-a-label) listing_edit='s/(% call (\w+)\n +PUSH \2)_\d+/$1/g' ;;
  level-in-inner-scope) level_too_low '^  \{\n(?:    .*\n)*?    (?:function|procedure) (\w+)' "$2" ;;
  level-in-yields) dialect=w2015 && level_too_low '\{\n(?:.*\n)*?.*(?:function|procedure) (\w+)(?=(?:.*\n)*.*yields)' "$2" ;;
  call-clobbers-argument) source_edit='s/\((\d+), (f\d*\((\d+))/($3, $2/g' ;;
  # No built-in program shows these two.
  third-slot-is-second) listing_edit='s/ADDR 2 5/ADDR 2 4/g' ;;
  negated-product) listing_edit='s/(MUL${n})NEG/$1TROFF/g' ;;
  *) echo "there is no bug named $1" >&2; exit 127 ;;
esac

edited_source() { perl -0pe 'BEGIN { $operand = qr/\w++(?:\([^()]*\)|\[[^][]*\])?+(?![([])/ } '"$source_edit" <"$1"; }
errors() { edited_source "$1" | "$compiler" --dialect=$dialect -X 2>&1; }
syntax_errors='s/^<stdin>:([0-9]+):([0-9]+): error\[syntax\].*/Error in line \1, column \2: Syntax error/p'
semantic_errors='s/^<stdin>:([0-9]+):[0-9]+: error\[[^]]*\]: (.*)/\2 (line \1)/p'

case $phase in
  parser)
    echo 'Start parsing'
    errors "$2" | sed -nE "$syntax_errors" >&2
    echo 'End parsing'
    ;;
  checker)
    echo 'Semantic errors:'
    errors "$2" | sed -nE -e "$syntax_errors" -e "$semantic_errors"
    echo 'Execution Error -  Initial value of mlp out of range'
    ;;
  *)
    edited_source "$2" | "$compiler" --dialect=$dialect --no-bounds-checks --emit=asm "${options[@]}" |
      perl -0pe 'BEGIN { $n = qr/[^\n]*\n +/ } '"$listing_edit"
    ;;
esac
