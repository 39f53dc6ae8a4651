#!/usr/bin/env python3
"""Makes one small change at a time to a copy of the sources, and says whether the tests notice.

A seed gives the same mutants for as long as the folders stay the same. A survivor is either a gap in the tests, or a
change that no user could see; only reading it tells which.
"""
import argparse
import contextlib
import json
import os
import random
import re
import resource
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# These are slow, or test only what lies beneath the default folders.
LEFT_OUT = "planted_bugs|variants|limits|engines|native_code|oz_machine|machine_layer|codegen_layer"
# A test has hung if it takes this many times as long as without a mutant, and some seconds more.
SLOWDOWN_ALLOWED, SECONDS_OF_GRACE, SECONDS_FOR_FIRST_RUN = 3, 15, 600
NOT_CODE = re.compile(r'''//.*|/\*[\s\S]*?\*/|R"(\w*)\([\s\S]*?\)\1"|"(\\.|[^"\\])*"|(?<!\w)'(\\.|[^'\\])+'|^#.*''',
                      re.M)
SWAPS = {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">", "&&": "||", "||": "&&", "+": "-", "-": "+",
         "+=": "-=", "-=": "+="}
# clang-format puts blanks round a binary operator, which tells it from a template's bracket or a reference.
OPERATORS = [(rf"(?<= ){re.escape(old)}(?=\s)", new) for old, new in SWAPS.items()] + [
    (r"\btrue\b", "false"), (r"\bfalse\b", "true"), (r"!(?=[\w(:*])", ""),
    (r"(?<=std::)min\b", "max"), (r"(?<=std::)max\b", "min")]
NUMBER = r"(?<![\w.'])\d+(?=U?(?![\w.']))"
CALL_OR_GUARD = r"^ +((?!return\b)[\w:.>\[\]-]+\(.*\);|if \(.*\) .*;)(?= *$)"


@dataclass(frozen=True)
class Mutant:
    file: Path
    start: int
    end: int
    new: str

    def applied_to(self, text: str) -> str:
        return text[:self.start] + self.new + text[self.end:]

    def describe(self, text: str) -> str:
        line = text.count("\n", 0, self.start)
        old, new = (each.split("\n")[line].strip() for each in (text, self.applied_to(text)))
        return f"{self.file}:{line + 1}  {old}  ->  {new.lstrip(';') or '(nothing)'}"


def mutants_of(file: Path, text: str) -> Iterator[Mutant]:
    code = NOT_CODE.sub(lambda match: re.sub(".", " " if match[0][0] in "/#" else "_", match[0]), text)
    for pattern, new in OPERATORS:
        yield from (Mutant(file, *match.span(), new) for match in re.finditer(pattern, code))
    yield from (Mutant(file, *match.span(), str(int(match[0]) + 1)) for match in re.finditer(NUMBER, code))
    for match in re.finditer(CALL_OR_GUARD, code, re.M):
        if match[1].count("(") == match[1].count(")"):
            yield Mutant(file, *match.span(1), ";")


def copy_checkout(copy: Path, sources: list[Path], flags: str) -> None:
    """Files that are already right are left alone, so a folder that was used before need not be built again."""
    names = subprocess.check_output(["git", "ls-files", "-coz", "--exclude-standard"], cwd=ROOT, text=True).split("\0")
    wanted = {copy / name: (ROOT / name).read_bytes() for name in names if (ROOT / name).is_file()}
    # Compiling a file alone, and without optimisation, takes a fraction of the time that its folder does.
    alone = " ".join(str(file) for file in sources if file.suffix == ".cpp")
    wanted[copy / "CMakeLists.txt"] += (f"set_source_files_properties({alone} PROPERTIES "
                                        f'SKIP_UNITY_BUILD_INCLUSION ON COMPILE_FLAGS "{flags}")\n').encode()
    for file in list(copy.rglob("*")):
        if file.is_file() and file not in wanted and not file.is_relative_to(copy / "build"):
            file.unlink()
    for file, content in wanted.items():
        if not file.exists() or file.read_bytes() != content:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
            shutil.copymode(ROOT / file.relative_to(copy), file)


def limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with contextlib.suppress(ValueError):  # macOS does not limit memory.
        resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, 4 << 30))


class Run:
    """A run of `test`, which is a suite, or one case of it as in `debugger/values_are_read_and_changed`."""

    def __init__(self, program: str, test: str, folder: str) -> None:
        self.test, self.suite, self.start = test, test.partition("/")[0], time.monotonic()
        self.log = Path(folder, f"{self.suite}.log")
        with self.log.open("w") as log:
            # As root, a mutant of the code that replaces files could replace /dev/null.
            self.process = subprocess.Popen(
                [program, f"--run_test={test}", "--color_output=no"], cwd=folder, env={**os.environ, "TMPDIR": folder},
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, preexec_fn=limit_resources,
                user="nobody" if os.geteuid() == 0 else None)

    def failure(self, seconds_allowed: float) -> str | None:
        """The first case that has failed so far, or the whole test if it has hung or crashed."""
        if found := re.search(r'error: in "([\w/]+)"', self.log.read_text(errors="replace")):
            return found[1]
        return self.test if self.process.returncode or time.monotonic() - self.start > seconds_allowed else None

    def stop(self) -> None:
        """The suites start commands in groups of their own, so the group of every descendant is killed."""
        table = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid="])
        rows = [[int(number) for number in row.split()] for row in table.splitlines()]
        family = [(self.process.pid, self.process.pid)]
        for member, group in family:
            family += [(child, its_group) for child, parent, its_group in rows if parent == member]
            with contextlib.suppress(OSError):
                os.killpg(group, signal.SIGKILL)
        self.process.wait()


class Suites:
    def __init__(self, build: Path, left_out: str, jobs: int) -> None:
        listing = subprocess.check_output(["ctest", "--show-only=json-v1", "-E", f"^({left_out})$"], cwd=build)
        self.programs: dict[str, str] = {test["name"]: test["command"][0] for test in json.loads(listing)["tests"]}
        self.jobs = jobs
        self.usual_seconds: dict[str, float] = {}
        self.kills: Counter[tuple[Path, str]] = Counter()

    def first_failure(self, waiting: list[str], folder: str) -> str | None:
        """A test counts as failed only if it fails twice, since a busy machine can fail one once."""
        suspects: set[str] = set()
        running: list[Run] = []
        try:
            while waiting or running:
                while waiting and len(running) < self.jobs:
                    test = waiting.pop(0)
                    running.append(Run(self.programs[test.partition("/")[0]], test, folder))
                time.sleep(0.05)
                for run in list(running):
                    has_ended = run.process.poll() is not None
                    usual = self.usual_seconds.get(run.suite, SECONDS_FOR_FIRST_RUN)
                    if failed := run.failure(SLOWDOWN_ALLOWED * usual + SECONDS_OF_GRACE):
                        if failed in suspects:
                            return failed
                        run.stop()
                        suspects.add(failed)
                        waiting.insert(0, failed)
                    elif not has_ended:
                        continue
                    elif run.test == run.suite:
                        self.usual_seconds.setdefault(run.suite, time.monotonic() - run.start)
                    else:
                        waiting.append(run.suite)  # The false alarm cut it short.
                    running.remove(run)
            return None
        finally:
            for run in running:
                run.stop()

    def killer(self, file: Path) -> str | None:
        """First come the suites that have killed mutants near this file or are named like it, and then the quickest."""
        def likelihood(suite: str) -> tuple[int, float]:
            stems = [word[:5] for word in suite.split("_")]  # So that `comparisons` is named like compare/.
            namesakes = sum(stem in str(file) for stem in stems)
            return self.kills[file.parent, suite] + namesakes, -self.usual_seconds.get(suite, 0)

        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            os.chmod(folder, 0o1777)
            test = self.first_failure(sorted(self.programs, key=likelihood, reverse=True), folder)
        if test:
            self.kills[file.parent, test.partition("/")[0]] += 1
        return test


def try_mutants(options: argparse.Namespace, scratch: Path) -> None:
    copy, build = scratch / "mutated-copy", scratch / "mutated-copy/build"
    sources = sorted({file.relative_to(ROOT) for folder in options.folders for file in (ROOT / folder).rglob("*")
                      if file.suffix in (".cpp", ".h")})
    copy_checkout(copy, sources, options.compile_flags)
    texts = {file: (copy / file).read_text() for file in sources}
    mutants = [mutant for file in sources for mutant in mutants_of(file, texts[file])]
    random.Random(options.seed).shuffle(mutants)
    if not mutants:
        sys.exit(f"there is no C++ to mutate in {' or '.join(options.folders)}")
    if any(not 1 <= number <= len(mutants) for number in options.only or []):
        sys.exit(f"--only takes numbers from 1 to {len(mutants)}")

    make = ["cmake", "--build", str(build), "--parallel", str(os.cpu_count() or 1), "--target", "unit_tests"]
    for command in ["cmake", f"-S{copy}", f"-B{build}", "-DC488_TESTS=ON", *shlex.split(options.cmake_flags)], make:
        subprocess.run(command, stdout=sys.stderr, check=True)
    suites = Suites(build, options.leave_out, options.jobs)
    if failed := suites.killer(Path()):
        sys.exit(f"{failed} fails without any mutant")

    totals: Counter[str] = Counter()
    for number in options.only or range(1, len(mutants) + 1):
        if not options.only and totals["killed"] + totals["survived"] == options.count:
            break
        mutant, start = mutants[number - 1], time.monotonic()
        (copy / mutant.file).write_text(mutant.applied_to(texts[mutant.file]))
        if subprocess.run(make, capture_output=True).returncode != 0:
            kind, verdict = "not compiled", "does not compile"
        elif killer := suites.killer(mutant.file):
            kind, verdict = "killed", f"killed by {killer}"
        else:
            kind, verdict = "survived", "SURVIVED"
        (copy / mutant.file).write_text(texts[mutant.file])
        totals[kind] += 1
        print(f"{number}. {mutant.describe(texts[mutant.file])}")
        print(f"    {verdict} ({time.monotonic() - start:.0f} s)", flush=True)
    print(f"{totals['killed']} killed, {totals['survived']} survived; {totals['not compiled']} more did not compile")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("folders", nargs="*", default=["driver", "grammar/advice"], help="what to mutate")
    parser.add_argument("--seed", type=int, default=1, help="chooses the mutants")
    parser.add_argument("--count", type=int, default=60, help="how many mutants that compile to try")
    parser.add_argument("--only", type=lambda text: [int(each) for each in text.split(",")], help="numbers, as in 3,17")
    parser.add_argument("--leave-out", default=LEFT_OUT, help="a regular expression for the suites not to run")
    parser.add_argument("--jobs", type=int, default=2 * (os.cpu_count() or 1), help="how many suites run at once")
    parser.add_argument("--scratch", type=Path, help="a folder to build in and keep, for a quicker start next time")
    parser.add_argument("--cmake-flags", default=os.environ.get("CMAKE_FLAGS", ""), help="as for make; a cache helps")
    parser.add_argument("--compile-flags", default="-O0 -w", help="for the files that may be mutated")
    options = parser.parse_args()
    if options.scratch and options.scratch.resolve().is_relative_to(ROOT):
        parser.error("--scratch must be outside the checkout")
    for folder in options.folders:
        if not (ROOT / folder).is_dir():
            parser.error(f"the checkout has no folder {folder}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as temporary:
        os.chmod(temporary, 0o755)
        try_mutants(options, (options.scratch or Path(temporary)).resolve())


if __name__ == "__main__":
    main()
