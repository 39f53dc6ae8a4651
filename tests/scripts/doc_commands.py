#!/usr/bin/env python3
"""Runs every `console` block of the README and docs/ as written, and compares what it prints."""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def main(binary: str) -> int:
    passed = failed = 0
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text()
        for link in re.findall(r"\]\(([^)]+)\)", text):
            if not (page.parent / link.partition("#")[0]).exists():
                failed += 1
                print(f"{page.name}: the link to {link} is broken")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "compiler488").symlink_to(Path(binary).resolve())
            Path(folder, "examples").symlink_to(ROOT / "examples")
            blocks = "".join(re.findall(r"^```console\n(.*?)^```", text, re.M | re.S))
            for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.M):
                run = subprocess.run(["bash", "-c", command], cwd=folder, text=True, stdin=subprocess.DEVNULL,
                                     stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                if run.stdout == expected:
                    passed += 1
                else:
                    failed += 1
                    print(f"{page.name}: $ {command}\n{run.stdout}")
    print(f"docs: {passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
