#!/usr/bin/env python3
"""Times compiler488 beside Lua and C in one run, checks every output, and prints ratios."""
import argparse
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median

import mistakes
import sources

HERE = Path(__file__).resolve().parent
Command = list[str]


def seconds(command: Command, expected: str | None, status: int = 0) -> float:
    start = time.perf_counter()
    result = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    elapsed = time.perf_counter() - start
    if result.returncode != status or (expected is not None and result.stdout != expected):
        sys.exit(f"{' '.join(command)}: exit {result.returncode}, printed {result.stdout[:200]!r}, "
                 f"expected {expected!r}\n{result.stderr[:400]}")
    return elapsed


def timed(commands: list[Command], expected: str | None, rounds: int, status: int = 0) -> tuple[float, list[float]]:
    """The first command's time, and each other's over it. Both are medians.

    The commands take turns, and a ratio is taken within one round, so a slow spell falls on both of its sides.
    """
    times = [[seconds(command, expected, status) for command in commands] for _ in range(rounds)]
    ratios = [median(each[index] / each[0] for each in times) for index in range(1, len(commands))]
    return median(each[0] for each in times), ratios


def megabytes(command: Command) -> float:
    with tempfile.NamedTemporaryFile("r") as report:
        subprocess.run(["/usr/bin/time", "-qf%M", "-o", report.name, *command], capture_output=True)
        return int(report.read()) * 1024 / 1e6


def output_of(command: Command) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))


def row(name: str, cells: Iterable[str]) -> None:
    print(f"{name:<16}" + "".join(f"{cell:>16}" for cell in cells), flush=True)


def compare(title: str, columns: dict[str, Callable[[Path], Command]], binary: str, rounds: int) -> None:
    print(f"\n{title}")
    row("program", ["default (s)", *columns])
    ratios = []
    for program in sorted(HERE.glob("*.488")):
        expected = output_of(["luajit", str(program.with_suffix(".lua"))])
        ours, others = timed([[binary, str(program)], *(make(program) for make in columns.values())], expected, rounds)
        ratios.append(others)
        row(program.stem, [f"{ours:.3f}", *(f"{ratio:.2f}" for ratio in ratios[-1])])
    row("geometric mean", ["", *(f"{geometric_mean(column):.2f}" for column in zip(*ratios))])


def against_others(binary: str, rounds: int, scratch: Path) -> None:
    def lua(command: str) -> Callable[[Path], Command]:
        return lambda program: [*command.split(), str(program.with_suffix(".lua"))]

    def built_from_c(program: Path) -> Command:
        output_of(["cc", "-O2", "-o", str(scratch / program.stem), str(program.with_suffix(".c"))])
        return [str(scratch / program.stem)]

    columns: dict[str, Callable[[Path], Command]]
    columns = {"--engine=fast": lambda program: [binary, "--engine=fast", str(program)]}
    columns |= {name: lua(name) for name in ("lua5.4", "luajit -joff", "luajit")}
    compare("Their time over ours: above 1, compiler488 is faster", columns | {"C at -O2": built_from_c}, binary, rounds)


def with_options(binary: str, rounds: int, _scratch: Path) -> None:
    def ours(option: str) -> Callable[[Path], Command]:
        return lambda program: [binary, option, str(program)]

    columns = {name: ours(f"--convention={name}") for name in ("static-link", "caller-cleanup", "split-frame")}
    columns |= {"--word=32": ours("--word=32"), "--max-steps": ours(f"--max-steps={10**15}")}
    compare("Time with each option over the default's", columns, binary, rounds)


def compiling(binary: str, rounds: int, scratch: Path) -> None:
    print("\nCompiling and starting")
    row("", ["Lua (ms)", "ours / Lua", "memory (MB)"])
    ours, lua = scratch / "program.488", scratch / "program.lua"
    cases: list[tuple[str, tuple[str, str], Command, Command, str, int]]
    cases = [("500,000 lines", sources.large(500_000), ["-X", "--word=32"], ["luac5.4", "-p"], "", 3 * rounds),
             ("one line", ("{ write 42, newline }\n", "print(42)\n"), [], ["lua5.4"], "42\n", 100 * rounds)]
    for name, (text, twin), options, luac, expected, count in cases:
        ours.write_text(text)
        lua.write_text(twin)
        command = [binary, *options, str(ours)]
        theirs, (ratio,) = timed([[*luac, str(lua)], command], expected, count)
        row(name, [f"{1000 * theirs:.1f}", f"{ratio:.2f}", f"{megabytes(command):.1f}"])

    print("\nRunning each of 500,000 lines once")
    row("", ["default (s)", "--engine=fast"])
    ours.write_text(sources.run_once(500_000))
    command = [binary, "--word=32", str(ours)]
    default, (ratio,) = timed([command, [*command, "--engine=fast"]], output_of([*command, "--engine=reference"]), 3 * rounds)
    row("", [f"{default:.3f}", f"{ratio:.2f}"])


def designs(binary: str, rounds: int, _scratch: Path) -> None:
    print("\nTesting a sound design")
    row("design", ["time (ms)"])
    for design in sorted((HERE.parents[1] / "codegen/conventions").glob("*.conv")):
        row(design.stem, [f"{1000 * timed([[binary, f'--test-convention={design}']], None, rounds)[0]:.0f}"])


def oz(binary: str, rounds: int, _scratch: Path) -> None:
    print("\nOz")
    row("program", ["ours (s)", "memory (MB)", "ours / lua5.4"])
    for program in sorted((HERE / "oz").glob("*.oz")):
        expected = "".join(re.findall(r"% expect: (.*\n)", program.read_text()))
        twin = program.with_suffix(".lua")
        commands = [[binary, str(program)]] + ([["lua5.4", str(twin)]] if twin.exists() else [])
        ours, lua = timed(commands, expected, 2 * rounds)
        row(program.stem, [f"{ours:.3f}", f"{megabytes(commands[0]):.1f}", *(f"{1 / each:.2f}" for each in lua)])


def growth(binary: str, rounds: int, scratch: Path) -> None:
    print("\nCompiling ten times as much: 10 is linear")
    row("ten times the", ["smaller (ms)", "time ratio", "memory ratio"])
    for name, (make, status) in sources.GROWING.items():
        commands = []
        for count in (20_000, 200_000):
            path = scratch / f"growing-{count}"
            path.write_text(make(count))
            commands.append([binary, "-X", *([] if name.startswith("Oz") else ["--word=32"]), str(path)])
        small, (ratio,) = timed(commands, "", rounds, status)
        row(name, [f"{1000 * small:.1f}", f"{ratio:.1f}", f"{megabytes(commands[1]) / megabytes(commands[0]):.1f}"])

    print("\nRunning a line of ten times as many Oz classes")
    lines = [scratch / f"classes-{count}.oz" for count in (2_000, 20_000)]
    for path, count in zip(lines, (2_000, 20_000)):
        path.write_text(sources.line_of_classes(count))
    small, (ratio,) = timed([[binary, str(path)] for path in lines], "1\n", rounds)
    row("classes", [f"{1000 * small:.1f}", f"{ratio:.1f}"])

    print("\nRefusing a million nested")
    row("", ["time (ms)", "memory (MB)"])
    for name, text in sources.too_deep(1_000_000).items():
        (scratch / "deep").write_text(text)
        command = [binary, str(scratch / "deep")]
        row(name, [f"{1000 * timed([command], '', rounds, 1)[0]:.1f}", f"{megabytes(command):.1f}"])


def messages(binary: str, _rounds: int, _scratch: Path) -> None:
    print("\nErrors after one-token edits of valid programs")
    row("1000 edits of", ["just one error", "on its line"])
    for suffix in (".488", ".oz"):
        row(suffix, [f"{share:.0%}" for share in mistakes.measure(binary, suffix, 1000)])


def main() -> None:
    parts = {"lua": against_others, "options": with_options, "compile": compiling, "designs": designs, "oz": oz,
             "growth": growth, "messages": messages}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("parts", nargs="*", help=f"any of: {' '.join(parts)}; all by default")
    parser.add_argument("--rounds", type=int, default=5, help="each figure is the median of this many")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part named {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.parts or parts:
            parts[name](os.path.abspath(arguments.binary), arguments.rounds, Path(scratch))


if __name__ == "__main__":
    main()
