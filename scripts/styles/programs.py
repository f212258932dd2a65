"""Compiles mutants and runs them. Programs and results are kept, so a second study is quick."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

from mutate import Mutant
from inputs import TestFile

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
STYLES = ROOT / "testdata/solutions/styles"

T = TypeVar("T")
U = TypeVar("U")


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def parallel_map(job: Callable[[T], U], items: Iterable[T]) -> list[U]:
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        return list(workers.map(job, items))


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


def cached(file: Path, work: Callable[[], T]) -> T:
    if not file.exists():
        unfinished = file.with_suffix(".unfinished")
        unfinished.write_text(json.dumps(work()))
        unfinished.rename(file)
    result: T = json.loads(file.read_text())
    return result


class MutantCompiler:
    def __init__(self, home: Path, scratch: Path) -> None:
        self.scratch = scratch
        parts = [HERE / "harness.cpp", HERE / "mutant.cpp", HERE / "harness.h", STYLES / "frame.h"]
        self.folder = home / digest([part.read_text() for part in parts])
        self.folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["c++", "-O2", "-c", HERE / "harness.cpp"], cwd=self.folder, check=True)

    def require_right_styles(self, tests: TestFile) -> None:
        for path in STYLES.glob("*.cpp"):
            intact = self.harnessed(Mutant(path.stem, 0, "", path.read_text()))
            if intact is None or intact.failures(tests, 1, [-1])[0]:
                sys.exit(f"{path} is wrong before it is mutated")

    def harnessed(self, mutant: Mutant) -> "CompiledMutant | None":
        """The mutant in the harness, if it compiles."""
        folder = self.folder / digest(mutant.text)
        folder.mkdir(exist_ok=True)
        (folder / "style.cpp").write_text(mutant.text)
        subject = CompiledMutant(mutant, folder)
        parts = [f'-DMUTANT="{folder}/style.cpp"', f"{HERE}/mutant.cpp", f"{self.folder}/harness.o"]
        flags = ["-fwrapv", "-fsanitize-coverage=trace-pc"]
        return subject if subject.compiles("harnessed", flags + parts) else None


class CompiledMutant(NamedTuple):
    mutant: Mutant
    folder: Path

    def compiles(self, program: str, words: list[str]) -> bool:
        def build() -> bool:
            command = ["c++", "-O1", "-w", f"-I{STYLES}", *words, "-o", f"{self.folder}/{program}"]
            return subprocess.run(command, capture_output=True, check=False).returncode == 0

        return cached(self.folder / f"{program}.built", build)

    def failures(self, tests: TestFile, most: int, variants: list[int]) -> list[list[int]]:
        """For each variant, the first `most` tests that it fails. See harness.cpp."""

        def run() -> list[list[int]]:
            words = [self.folder / "harnessed", tests.path, most, *variants]
            ended = subprocess.run([str(w) for w in words], capture_output=True, check=False)
            if ended.returncode != 0:  # It wrecked the harness, so it would wreck any test.
                return [list(range(most)) for _ in variants]
            return [[int(word) for word in line.split()] for line in ended.stdout.splitlines()]

        return cached(self.folder / digest(tests.path.name, most, variants), run)

    def is_killed(self, tests: TestFile) -> bool:
        """As it is written."""
        return bool(self.failures(tests, 1, [0])[0])

    def __str__(self) -> str:
        return f"{self.mutant.style}.cpp:{self.mutant.line}: {self.mutant.changed}"
