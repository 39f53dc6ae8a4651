#!/bin/sh
# Adds what Debian asks of a package to the files that CPack has staged.
#   debianise.sh STAGED_PREFIX MAINTAINER C++_COMPILER
set -eu
umask 022
here=$(cd "$(dirname "$0")" && pwd)
prefix=$1
doc=$prefix/share/doc/compiler488

library() { realpath "$("$compiler" -print-file-name="$1")"; }
compiler=$3

# The program holds code from each of these, so it carries the notices that their own packages give.
linked_packages() {
  for file in "$(library libc.a)" "$(library libstdc++.a)" "$(library libedit.a)" "$(library libtinfo.a)" \
    "$(library libbsd.a)" "$(library libboost_program_options.a)" /usr/include/fmt/core.h /usr/include/nlohmann/json.hpp; do
    dpkg -S "$file" | sed 's/[:,].*//'
  done
  if [ -f /usr/include/xbyak/xbyak.h ]; then echo libxbyak-dev; fi
}

# Boost's file lists every one of its sources. The headers that are used here are all under its own licence.
notice_of() {
  case $1 in
    libboost*) awk -v RS= '/^License: BSL-1.0\n/' "/usr/share/doc/$1/copyright" ;;
    *) cat "/usr/share/doc/$1/copyright" ;;
  esac
}

{
  cat "$doc/LICENSE"
  echo
  echo "The program is linked with the libraries below, and holds the skeletons of Bison and Flex, which put no terms on"
  echo "it. To link it with another version of a library, build it from its source."
  if [ -f "$prefix/share/compiler488/playground.html" ]; then
    echo "playground.html holds the notices of its own libraries, under Help."
  fi
  for package in $(linked_packages); do
    printf '\n======== %s %s\n\n' "$package" "$(dpkg-query -W -f='${Version}\n' "$package" | head -1)"
    notice_of "$package"
  done
} >"$doc/copyright"
rm "$doc/LICENSE"

version=$(cat "$here/../version.txt")
printf 'compiler488 (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$version" "$version" "$2" "$(date -R)" |
  gzip -9n >"$doc/changelog.gz"
gzip -9n "$prefix"/share/man/man1/*.1
install -D -m 644 "$here/lintian-overrides" "$prefix/share/lintian/overrides/compiler488"
