#!/bin/bash
# Runs the project's own tests under gcov, and fails unless they reach 95% of the lines in each core folder.
set -euo pipefail
cd "$(dirname "$0")/../.."
build=build-coverage
sh .ci/deps.sh install build test coverage

cmake -S . -B $build -DC488_TESTS=ON -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS=--coverage --log-level=WARNING >/dev/null
cmake --build $build --parallel "$(nproc)" >/dev/null
find $build -name '*.gcda' -delete
ctest --test-dir $build --parallel "$(nproc)" --output-on-failure --timeout 3000
gcovr --root . --filter '(semantics|codegen|machine)/' --gcov-ignore-parse-errors -j "$(nproc)" --txt $build/coverage.txt --csv $build/coverage.csv $build
echo "The lines that no test reaches are in $build/coverage.txt."
awk -F, 'NR > 1 { split($1, path, "/"); lines[path[1]] += $2; reached[path[1]] += $3 }
  END {
    for (folder in lines) {
      printf "%-10s %.1f%% of %d lines\n", folder, 100 * reached[folder] / lines[folder], lines[folder]
      if (reached[folder] < 0.95 * lines[folder]) short = 1
    }
    exit short || NR < 2
  }' $build/coverage.csv
