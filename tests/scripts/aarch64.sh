#!/bin/bash
# Cross-builds for AArch64 on Debian, and runs the test programs under qemu-user. The other architecture's libraries are
# unpacked into the build folder, so the system's own packages stay as they are.
set -euo pipefail
cd "$(dirname "$0")/../.."
build=$PWD/build-aarch64
sh .ci/deps.sh install build cross

if [ ! -d "$build/root" ]; then
  mkdir -p "$build/apt/lists/partial" "$build/apt/cache"
  touch "$build/apt/status"
  apt=(-qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o APT::Sandbox::User="$(id -un)"
    -o Dir::State::Lists="$build/apt/lists" -o Dir::State::status="$build/apt/status" -o Dir::Cache="$build/apt/cache")
  boost=$(dpkg-query -W -f='${Depends}' libboost-program-options-dev | cut -d' ' -f1)
  apt-get "${apt[@]}" update
  (cd "$build/apt" && apt-get "${apt[@]}" download "$boost" libedit-dev libncurses-dev libbsd-dev)
  for package in "$build"/apt/*.deb; do dpkg-deb -x "$package" "$build/root"; done
fi

make -s -f Makefile.legacy -j"$(nproc)" BUILD="$build" PROGRAM="$build/program" CXX=aarch64-linux-gnu-g++ \
  LDFLAGS="-static -L$build/root/usr/lib/aarch64-linux-gnu" LDLIBS="-ltinfo -lbsd"

run() { qemu-aarch64 "$build/program" "$@"; }
for convention in saved-display static-link caller-cleanup split-frame; do
  run --check --timeout=120 --convention=$convention tests/programs examples | tail -1
done
run --check --timeout=120 --engine=reference tests/programs examples | tail -1
run --check --timeout=120 --word=32 tests/programs/language tests/bench/oz/threads.oz | tail -1
