#!/bin/bash
# Stands in for a student's 2016 compiler: it is compiler488 with one bug planted, by an edit to the source or to the
# listing. It prints assembly, or nothing if it rejects the program.
#   compiler.sh BUG FILE
set -o pipefail
compiler=${COMPILER488:-$(command -v compiler488 || echo ./compiler488)}
source_edit=
listing_edit=
options=()

# In a listing's edit, $n stands for the rest of a line and the start of the next instruction.
case $1 in
  none) ;;
  locals-not-reserved) listing_edit='s/PUSH \d+(${n}DUPN)/PUSH 0$1/g' ;;
  lower-bound-kept) listing_edit='s/PUSH -?\d+(${n}SUB${n}ADD)/PUSH 0$1/g' ;;
  wrong-stride) listing_edit='s/PUSH (\d+)(?= +% +\d+  words in a row)/"PUSH " . ($1 - 1)/ge' ;;
  arguments-reversed) source_edit='s/((?:function|procedure) \w+\()([^)]*)/$1 . join(", ", reverse split(", ", $2))/ge' ;;
  display-not-restored) listing_edit='s/SETD \d+(?= +% +\d+  restore the display entry)/POP/g' ;;
  no-return-at-end) listing_edit='s/POP +% +\d+  drop the padding${n}SETD[^\n]*\n +BR[^\n]*\n(?=(\n%.*\n)*after_routine)/\n/g; s/PUSH \d+${n}POPN[^\n]*\n *\n//g' ;;
  operand-run-twice) source_edit='s/if ([\w()]+) <= ([\w()]+) then/if $1 < $2 or $1 = $2 then/g' ;;
  at-most-is-less) source_edit='s/<=/</g' ;;
  subtraction-swapped) listing_edit='s/(LOAD${n})SUB/$1SWAP\nSUB/g' ;;
  no-short-circuit) source_edit='s/(true|false) and (\w+) then/($2 ? $1 : false) then/g' ;;
  exit-leaves-one-loop) source_edit='s/exit \d/exit/g' ;;
  until-negated) source_edit='s/until (.*)/until not ($1)/g' ;;
  load-missing) listing_edit='s/LOAD${n}PRINTI/PRINTI/g' ;;
  static-link-is-dynamic) options=(--convention=static-link) listing_edit='s/ADDR \d+ 0(?= +% +\d+  static link\n +(ADDR \d+ 0))/$1/g' ;;
  accepts-misplaced-exit) source_edit='s/^  exit$//m' ;;
  # No program of the stages shows these two.
  third-slot-is-second) listing_edit='s/ADDR 2 5/ADDR 2 4/g' ;;
  negated-product) listing_edit='s/(MUL${n})NEG/$1TROFF/g' ;;
  *) echo "there is no bug named $1" >&2; exit 127 ;;
esac

perl -0pe "$source_edit" <"$2" | "$compiler" --dialect=w2016 --no-bounds-checks --emit=asm "${options[@]}" |
  perl -0pe 'BEGIN { $n = qr/[^\n]*\n +/ } '"$listing_edit"
