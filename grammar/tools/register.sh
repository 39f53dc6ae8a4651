#!/bin/sh
# Prints the C++ file that lists the dialects in these folders.
#   register.sh FOLDER...
set -eu
. "$(dirname "$0")/names.sh"
fail() {
  echo "error: $1" >&2
  exit 1
}

echo '#include "grammar/dialect.h"'
list=
for folder in "$@"; do
  name=$(basename "$folder")
  for file in parser.y scanner.l; do
    [ -f "$folder/$file" ] || fail "$folder is not a dialect: it has no $file"
  done
  case $name in
    auto | image) fail "a dialect cannot be named $name: --dialect gives that name another meaning" ;;
    *[!A-Za-z0-9_.+-]*) fail "a dialect's name may have only letters, digits and _ . + -, unlike $name" ;;
  esac
  case $list in *" $(identifier "$name")::"*) fail "two dialects are named $name" ;; esac
  echo "namespace c488::$(identifier "$name") { Dialect describeWhole(); }"
  list="$list $(identifier "$name")::describeWhole(),"
done
echo "std::vector<c488::Dialect> c488::builtDialects() { return {$list}; }"
