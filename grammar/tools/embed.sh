#!/bin/sh
# Prints a C++ file that defines `std::string_view c488::embedded::NAME()` for each FILE. NAME is the file's name,
# with its dot as an underscore.
#   embed.sh FILE...
#   embed.sh --joined NAME FILE...    defines one function for all of them
set -eu
define() {
  printf 'namespace c488::embedded { std::string_view %s() { return R"c488embed(' "$1"
  shift
  cat "$@"
  echo ')c488embed"; } }'
}

echo '#include <string_view>'
if [ "$1" = --joined ]; then
  shift
  define "$@"
else
  for file in "$@"; do define "$(basename "$file" | tr .- __)" "$file"; done
fi
