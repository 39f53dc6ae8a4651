#!/bin/sh
# The Debian packages that each group of targets needs.
#   deps.sh check GROUP...     says what is missing, and fails if anything is
#   deps.sh install GROUP...   installs what is missing
set -eu

# Each line has a group, a package, and the command, header or file that shows that it is there.
needs() {
  cat <<END
build g++ ${CXX:-c++}
build make make
build cmake cmake
build flex flex
build bison bison
build libboost-program-options-dev boost/program_options/parsers.hpp
build libboost-dev boost/multiprecision/cpp_int.hpp
build libfmt-dev fmt/core.h
build nlohmann-json3-dev nlohmann/json.hpp
build libedit-dev histedit.h
native libxbyak-dev xbyak/xbyak.h
test libboost-test-dev boost/test/unit_test.hpp
test perl-base perl
test procps ps
bench python3 python3
bench lua5.4 lua5.4
bench luajit luajit
bench time /usr/bin/time
playground emscripten emcmake
playground nodejs node
playground npm npm
ci git git
package file file
package dpkg-dev dpkg-shlibdeps
ci man-db man
ci clang clang++
ci libclang-rt-dev /usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-*.a
ci clang-format clang-format
ci clang-tidy clang-tidy
browser chromium chromium
browser fonts-dejavu-core /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
ci mypy mypy
ci clang-19 clang++-19
ci libc++-19-dev /usr/lib/llvm-19/include/c++/v1/format
ci lintian lintian
coverage gcovr gcovr
cross g++-aarch64-linux-gnu aarch64-linux-gnu-g++
cross qemu-user qemu-aarch64
END
}

installed() { [ "$(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null)" = installed ]; }

present() {
  case $2 in
    /*) ls $2 >/dev/null 2>&1 ;;
    *.h | *.hpp)
      # Boost's headers come in one package, and its libraries in others.
      installed "$1" || { ! installed libboost-dev && echo "#include <$2>" | ${CXX:-c++} -std=c++20 -M -x c++ - >/dev/null 2>&1; }
      ;;
    *) command -v "$2" >/dev/null 2>&1 ;;
  esac
}

# A function, since the sh of macOS cannot parse a `case` inside a command substitution.
absent() {
  needs | while read -r group package sign; do
    case " $* " in *" $group "*) present "$package" "$sign" || printf ' %s' "$package" ;; esac
  done
}

action=$1
shift
missing=$(absent "$@")
[ -n "$missing" ] || exit 0

if [ "$action" = check ]; then
  echo "Missing:$missing. Run \`make deps\` to install what is needed." >&2
  exit 1
fi
if ! command -v apt-get >/dev/null 2>&1; then
  case $missing in *emscripten* | *npm*) for_page='emscripten node' ;; *) for_page= ;; esac
  if command -v brew >/dev/null 2>&1; then exec brew install cmake flex bison boost fmt nlohmann-json $for_page; fi
  echo "This system has no apt-get. Install its equivalents of these Debian packages:$missing" >&2
  exit 1
fi
sudo=
[ "$(id -u)" -eq 0 ] || sudo=sudo
$sudo apt-get update
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
