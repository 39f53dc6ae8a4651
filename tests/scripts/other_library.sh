#!/bin/bash
# Compiles every source, generated ones too, with Clang 19 and libc++. Syntax only: Debian's Boost is built for libstdc++.
#   other_library.sh CONFIGURED_AND_BUILT_FOLDER
set -euo pipefail
cd "$(dirname "$0")/../.."
mapfile -t definitions < <(grep -oE -- '-DBOOST_[A-Z0-9_]+=' "$1/compile_commands.json" | sort -u)
grep -o '"file": "[^"]*"' "$1/compile_commands.json" | cut -d'"' -f4 | sort -u |
  xargs -P"$(nproc)" -n1 clang++-19 -std=c++20 -stdlib=libc++ -fsyntax-only -I. "${definitions[@]}" -Wall -Wextra -Werror \
    -Wno-missing-field-initializers -Wno-unused-function -Wno-unused-but-set-variable -DC488_SOURCE_DIR='""' -DC488_BINARY_DIR='""' \
    -DC488_BISON='""'
