#!/usr/bin/env python3
"""Checks that includes run one way, and that the operating system is met only where it should be.

    includes.py [ROOT]
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

# What each may include besides itself, and so all that those may include in their turn.
BENEATH: dict[str, list[str]] = {
    "machine": [],
    "codegen": ["machine"],
    "semantics": ["codegen"],
    "grammar": ["semantics"],
    "driver/run": ["grammar"],
    "driver/system": ["driver/run"],
    "driver/inspect": ["driver/run"],
    "driver/testing": ["driver/inspect", "driver/system"],
    "driver/cli": ["driver/testing"],
    "driver/playground": ["driver/testing"],
}

# The two files of machine/ ask for pages of memory, and nothing else.
MAY_USE_POSIX = ("driver/system/", "driver/cli/", "machine/huge_pages.h", "machine/native/x86_64.cpp")
POSIX = re.compile(r"#\s*include <(csignal|sys/.*|\w+\.h)>|(?<![\w>)])::[a-z_]+\(|\bSIG[A-Z]{3,4}\b|\bSTD\w+_FILENO\b")

# These take text and give text, so that they can run where there are no files.
TEXT_ONLY = ("driver/run/", "driver/inspect/", "driver/playground/")
FILES = re.compile(r"#\s*include <(filesystem|fstream|iostream|cstdio|thread)>|\b(getenv|fopen|printf|puts|getchar)\(")

INCLUDE = re.compile(r'#\s*include "([^"]+)"')


def floor_of(path: str) -> str | None:
    return next((floor for floor in BENEATH if path.startswith(floor + "/")), None)


def reaches(floor: str, other: str | None) -> bool:
    return floor == other or any(reaches(lower, other) for lower in BENEATH[floor])


def code_lines(root: Path) -> Iterator[tuple[str, int, str]]:
    for top in sorted({floor.split("/")[0] for floor in BENEATH}):
        for path in sorted((root / top).rglob("*")):
            if path.suffix not in (".h", ".cpp", ".y", ".l"):
                continue
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                yield path.relative_to(root).as_posix(), number, line.split("//")[0]


def complaints(root: Path) -> Iterator[str]:
    folders: dict[str, set[str]] = defaultdict(set)
    for path, number, line in code_lines(root):
        floor = floor_of(path)
        if floor is None:
            if number == 1:
                yield f"{path}: is on none of the floors of driver/"
            continue
        if include := INCLUDE.search(line):
            if "/" in include[1] and not reaches(floor, floor_of(include[1])):
                yield f"{path}:{number}: {floor}/ may not include {include[1]}"
            here, there = path.rpartition("/")[0], include[1].rpartition("/")[0]
            if floor.startswith("driver/") and here != there:
                folders[here].add(there)
        if POSIX.search(line) and not path.startswith(MAY_USE_POSIX):
            yield f"{path}:{number}: POSIX belongs in driver/system/ or driver/cli/: {line.strip()}"
        if FILES.search(line) and path.startswith(TEXT_ONLY):
            yield f"{path}:{number}: {floor}/ takes text and gives text: {line.strip()}"
    try:
        graphlib.TopologicalSorter(folders).prepare()
    except graphlib.CycleError as error:
        yield "these folders include each other: " + ", ".join(error.args[1][1:])


if __name__ == "__main__":
    found = list(complaints(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2]))
    sys.exit("\n".join(found) or None)
