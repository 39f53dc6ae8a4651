#!/usr/bin/env python3
"""Seeds each fuzz target from the project's own programs or from random bytes, and runs it."""
import argparse
import os
import random
import re
import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def ask(compiler: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([compiler, *arguments], capture_output=True, text=True)


def as_words(image: str) -> bytes:
    words = [int(word) for line in image.splitlines() if line.startswith("@") for word in line.split()[1:]]
    return b"\0" + struct.pack(f"<{len(words)}h", *words)


def seed(compiler: str, folder: Path, targets: list[str]) -> None:
    def add(target: str, name: str, content: bytes) -> None:
        if target in targets:
            (folder / target / name).write_bytes(content)

    for target in targets:
        (folder / target).mkdir(parents=True, exist_ok=True)
    add("dump", "run.txt", (ROOT / "examples/planted/run.txt").read_bytes())
    for path in sorted(path for top in ("codegen", "examples", "tests") for path in (ROOT / top).rglob("*.conv")):
        add("conventions", path.name, path.read_bytes())
    # A byte is one choice of the generator's, and from nothing libFuzzer is slow to reach a whole program's worth.
    for number in range(64):
        add("oz-programs", f"random-{number}", random.Random(number).randbytes(512))
    for path in sorted([*(ROOT / "examples").rglob("*.*"), *(ROOT / "tests/programs").rglob("*.*")]):
        found = re.search(r"dialect: +(\S+)|read as (\S+);", ask(compiler, "-X", "--stats", str(path)).stderr)
        if path.suffix not in (".488", ".oz", ".asm") or not found:
            continue
        add(found[1] or found[2], path.name, path.read_bytes())
        for convention in ("saved-display", "static-link", "caller-cleanup", "split-frame") if found[1] else ():
            options = [f"--convention={convention}", "--memory=4096", str(path)]
            if image := ask(compiler, "--emit=image", *options).stdout:
                add("engines", f"{path.name}.{convention}", as_words(image))
                add("image", path.name, image.encode())
                add("asm", path.name, ask(compiler, "--emit=asm", *options).stdout.encode())


def fuzz(fuzzer: str, folder: Path, target: str, limits: list[str]) -> bool:
    command = [fuzzer, *limits, "-seed=1", "-max_len=4096", "-timeout=20", f"-artifact_prefix={folder}/{target}-", str(folder / target)]
    # A small quarantine lets freed memory be used again, which is far faster than mapping more.
    environment = os.environ | {"C488_FUZZ_TARGET": target, "ASAN_OPTIONS": "quarantine_size_mb=16:malloc_context_size=2"}
    run = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")
    print(f"{target}: {run.stderr.splitlines()[-1]}" if run.returncode == 0 else f"{target} FAILED\n{run.stderr[-5000:]}", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    parser.add_argument("fuzzer")
    parser.add_argument("folder", type=Path, help="for the growing sets of inputs, and for any that fail")
    parser.add_argument("targets", nargs="*", help="dialects, engines, oz-programs or conventions; all by default")
    parser.add_argument("--seconds", type=int, help="for each target; without it, a short pass of 2,000 runs or 20 seconds")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    targets = arguments.targets or ["engines", "oz-programs", "conventions", *ask(arguments.compiler, "--list-dialects").stdout.split()]
    seed(arguments.compiler, arguments.folder, targets)
    limits = [f"-max_total_time={arguments.seconds}"] if arguments.seconds else ["-runs=2000", "-max_total_time=20"]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        return 0 if all(list(pool.map(lambda target: fuzz(arguments.fuzzer, arguments.folder, target, limits), targets))) else 1


if __name__ == "__main__":
    sys.exit(main())
