"""Seeded one-token edits of the project's valid programs, to measure how well the errors are reported."""
import json
import random
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOKEN = re.compile(r'%.*|"[^"\n]*"|\'[^\'\n]*\'|\w+|:=|<=|>=|==|=<|\.\.|\[\]|\S')


def errors_in(binary: str, text: str) -> list[int]:
    """The line of each."""
    run = subprocess.run([binary, "-X", "--diagnostics=json"], input=text, capture_output=True, text=True)
    reports = [json.loads(line) for line in run.stderr.splitlines()]
    return [report["line"] for report in reports if report["severity"] == "error"]


def edits(programs: list[str], seed: int) -> Iterator[tuple[str, int]]:
    """Each deletes, inserts, replaces or misspells a token. Gives the text, and the line of the edit."""
    dice = random.Random(seed)
    while True:
        text = dice.choice(programs)
        tokens = [match for match in TOKEN.finditer(text) if not match[0].startswith("%")]
        token, other = dice.choice(tokens), dice.choice(tokens)[0]
        slip = dice.randrange(len(token[0]))
        new = dice.choice(["", f"{other} {token[0]}", other, token[0][:slip] + token[0][slip + 1:] or other])
        yield text[:token.start()] + new + text[token.end():], text.count("\n", 0, token.start()) + 1


def measure(binary: str, suffix: str, count: int) -> tuple[float, float]:
    """Of the edits that are errors: the share with exactly one, and the share whose first is on the edited line."""
    files = sorted(path for folder in ("examples", "tests/programs", "tests/bench") for path in (ROOT / folder).rglob(f"*{suffix}"))
    programs = [text for path in files if not errors_in(binary, text := path.read_text())]
    results: list[tuple[bool, bool]] = []
    for text, line in edits(programs, 1):
        if lines := errors_in(binary, text):
            results.append((len(lines) == 1, lines[0] == line))
        if len(results) == count:
            break
    return sum(one for one, _ in results) / count, sum(here for _, here in results) / count
