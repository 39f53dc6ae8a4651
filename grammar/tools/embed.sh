#!/bin/sh
# Prints a C++ file that defines `std::string_view c488::embedded::NAME()` for each FILE. NAME is the file's name,
# with its dot as an underscore.
#   embed.sh FILE...
set -eu
echo '#include <string_view>'
for file in "$@"; do
  printf 'namespace c488::embedded { std::string_view %s() { return R"c488embed(' "$(basename "$file" | tr .- __)"
  cat "$file"
  echo ')c488embed"; } }'
done
