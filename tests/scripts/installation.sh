#!/bin/bash
# Installs from the .deb's contents and from a fresh clone, and uses each from another folder, to run programs and to
# build variants. The clone also builds a dialect that lies outside it. `make playground` must have been run.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

expect() { [ "$1" = "$2" ] || { printf 'expected:\n%s\nbut got:\n%s\n' "$1" "$2" >&2; exit 1; }; }

use() (
  prefix=$1
  examples=$prefix/share/doc/compiler488/examples
  cd "$(mktemp -d -p "$scratch")"
  expect 32 "$("$prefix/bin/compiler488" <"$examples/nested.488")"
  expect '[1 2 1 3]' "$("$prefix/bin/compiler488" "$examples/oz/encapsulation.oz")"
  expect 32 "$("$prefix/bin/compiler488" --view=page.html "$examples/nested.488")"
  grep -q 'class StackPane' page.html
  expect '' "$(LC_ALL=C.UTF-8 man --warnings -l "$prefix"/share/man/man1/compiler488.1* 2>&1 >manual)"
  grep -q 'EXIT STATUS' manual
  bash -c ". '$prefix/share/bash-completion/completions/compiler488' && complete -p compiler488" >/dev/null
  COMPILER488=$prefix/bin/compiler488 "$examples/planted/compiler.sh" none "$examples/planted/twice.488" >twice.asm
  grep -q PRINTI twice.asm

  export XDG_CACHE_HOME=$PWD/cache
  "$prefix/bin/compiler488-variant" new 'my folder/w2027' --from w2016 >/dev/null
  sed -i 's/"write"/"say"/' 'my folder/w2027'/*.[ly]
  cp -r "$root/tests/stored/pascalish" released
  "$prefix/bin/compiler488-variant" build 'my folder/w2027' released -o next
  expect 42 "$(echo '{ say 6 * 7 }' | ./next)"
  expect '2 3 5 7 11 13 17 19 ' "$(./next --dialect=released released/primes.txt)"
  ./next --check "$examples/w2014.488" >/dev/null
)

make -C "$root" package >"$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }
package=$root/compiler488_$(cat "$root/driver/cli/version.txt")_$(dpkg --print-architecture).deb
lintian --allow-root --fail-on error "$package"
dpkg-deb -x "$package" "$scratch/deb"
for notice in 'the compiler488 authors' 'Boost Software License' 'Niels Lohmann' 'Victor Zverovich' 'Lesser General Public'; do
  grep -q "$notice" "$scratch/deb/usr/share/doc/compiler488/copyright" || expect "$notice" 'no such notice'
done
cmp "$root/playground.html" "$scratch/deb/usr/share/compiler488/playground.html"
use "$scratch/deb/usr"

git clone -q "$root" "$scratch/clone"
cp -r "$root/examples/pascalish" "$scratch/next-year"
cd "$scratch/clone"
# Unoptimised, which is quicker to build. The package has the optimised program.
make CMAKE_FLAGS=-DCMAKE_BUILD_TYPE=None GRAMMARS="w2014 w2016 oz $scratch/next-year" >"$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }
./compiler488 --check "$scratch/next-year/primes.txt" examples/w2014.488
make install PREFIX=/opt/course DESTDIR="$scratch/staged" >"$scratch/log" 2>&1 || { cat "$scratch/log"; exit 1; }
expect $'w2014\nw2016\noz\nnext-year\nimage\ndump' "$("$scratch/staged/opt/course/bin/compiler488" --list-dialects)"
cd "$scratch"
rm -rf clone
use "$scratch/staged/opt/course"
echo "installation works from the package and from a clone"
