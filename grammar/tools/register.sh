#!/bin/sh
# Prints the C++ file that lists the dialects in these folders.
#   [BUILT_ALREADY="NAME..."] register.sh FOLDER...
set -eu
# Elsewhere a range of letters may take in accented ones.
export LC_ALL=C
. "$(dirname "$0")/names.sh"
fail() {
  echo "error: $1" >&2
  exit 1
}

echo '#include "grammar/dialect.h"'
list=
add() {
  case $list in *" $(identifier "$1")::"*) fail "two dialects are named $1" ;; esac
  echo "namespace c488::$(identifier "$1") { Dialect describeWhole(); }"
  list="$list $(identifier "$1")::describeWhole(),"
}

for folder in "$@"; do
  name=$(basename "$folder")
  for file in parser.y scanner.l; do
    [ -f "$folder/$file" ] || fail "$folder is not a dialect: it has no $file"
  done
  case $name in
    auto | image | dump) fail "a dialect cannot be named $name: --dialect gives that name another meaning" ;;
    *[!A-Za-z0-9_.+-]*) fail "a dialect's name may have only letters, digits and _ . + -, unlike $name" ;;
  esac
  add "$name"
done
for name in ${BUILT_ALREADY:-}; do add "$name"; done
echo "std::vector<c488::Dialect> c488::builtDialects() { return {$list}; }"
