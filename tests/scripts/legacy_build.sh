#!/bin/bash
# Builds with Makefile.legacy: first every dialect, then a chosen two, one of them from outside the checkout.
#   legacy_build.sh --prepare    makes the long first build, afresh
#   legacy_build.sh              checks it
set -euo pipefail
cd "$(dirname "$0")/../.."
objects=build/legacy
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Unoptimised, which is quicker to build, and shows that the handlers do not depend on tail calls.
# Reading the libraries' headers once halves the time. Each file must still include what it uses of the project's.
legacy() {
  make -s -f Makefile.legacy -j"$(nproc)" BUILD="$objects" PROGRAM="$scratch/compiler488" CXX=clang++ CXXFLAGS=-O0 \
    CPPFLAGS="-include-pch $objects/libraries.pch" "$@"
}

if [ "${1:-}" = --prepare ]; then
  rm -rf "$objects"
  mkdir -p "$objects"
  printf '#include <%s>\n' nlohmann/json.hpp variant >"$objects/libraries.h"
  clang++ -std=c++20 -O0 -fpch-instantiate-templates -x c++-header "$objects/libraries.h" -o "$objects/libraries.pch"
  legacy
  exit
fi

legacy
"$scratch/compiler488" --check examples tests/programs tests/bench/oz/threads.oz
[ "$("$scratch/compiler488" --max-steps=20000000 tests/bench/fib.488 2>&1 | grep -c 'fault\[steps\]')" = 1 ]

cp -r examples/pascalish "$scratch/mine"
legacy GRAMMARS="w2014 $scratch/mine"
[ "$("$scratch/compiler488" --list-dialects | xargs)" = "w2014 mine image dump" ]
"$scratch/compiler488" --check "$scratch/mine/primes.txt" examples/w2014.488
