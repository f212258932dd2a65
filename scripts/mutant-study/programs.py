"""Compiles and runs mutants. Programs and results are cached, so that a second study is quick."""

import hashlib
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from common import HERE, STYLES, cached
from inputs import TestFile
from mutate import Mutant
from variants import AS_WRITTEN, DIFFERENT_FOR_EACH_TEST


def cache_key(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


class CompiledMutant(NamedTuple):
    mutant: Mutant
    folder: Path
    """The cache folder with the mutant's source, programs and results."""

    def build(self, program: str, arguments: list[str]) -> bool:
        """Compiles `program` into the mutant's folder, and returns whether that succeeded."""

        def run_compiler() -> bool:
            output = f"{self.folder}/{program}"
            command = ["c++", "-O1", "-w", f"-I{STYLES}", *arguments, "-o", output]
            return subprocess.run(command, capture_output=True, check=False).returncode == 0

        return cached(self.folder / f"{program}.built", run_compiler)

    def run(self, tests: TestFile, limit: int, variants: list[int]) -> list[list[int]]:
        """Returns, for each variant, the indices of the first `limit` tests that fail."""
        command = [self.folder / "harnessed", tests.path, limit, *variants]
        result = subprocess.run(list(map(str, command)), capture_output=True, check=False)
        if result.returncode != 0:
            # A mutant that crashes the harness itself is taken to fail every test.
            return [list(range(min(limit, tests.size))) for _ in variants]
        return [[int(word) for word in line.split()] for line in result.stdout.splitlines()]

    def failed_tests(self, tests: TestFile, limit: int, variants: list[int]) -> list[list[int]]:
        """Returns the same as `run`, and caches it."""
        file = self.folder / cache_key(tests.path.name, limit, variants)
        return cached(file, lambda: self.run(tests, limit, variants))

    def is_killed_by(self, tests: TestFile, variant: int = AS_WRITTEN) -> bool:
        (failed,) = self.failed_tests(tests, 1, [variant])
        return bool(failed)

    def __str__(self) -> str:
        return f"{self.mutant.style}:{self.mutant.line_number}: {self.mutant.changed_line}"


class MutantCompiler:
    """Links mutants with the harness. A change to the harness starts a new cache folder."""

    def __init__(self, cache: Path) -> None:
        shared = [HERE / "harness.cpp", HERE / "mutant.cpp", HERE / "harness.h", STYLES / "frame.h"]
        self.folder = cache / cache_key([path.read_text() for path in shared])
        self.folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["c++", "-O2", "-c", HERE / "harness.cpp"], cwd=self.folder, check=True)

    def save(self, mutant: Mutant) -> CompiledMutant:
        """Writes the mutant's source into its cache folder, as style.cpp."""
        folder = self.folder / cache_key(mutant.source)
        folder.mkdir(exist_ok=True)
        (folder / "style.cpp").write_text(mutant.source)
        return CompiledMutant(mutant, folder)

    def compile(self, mutant: Mutant) -> CompiledMutant | None:
        """Returns None if the mutant does not compile."""
        compiled = self.save(mutant)
        arguments = [
            "-fwrapv",
            "-fsanitize-coverage=trace-pc",
            f'-DMUTANT="{compiled.folder}/style.cpp"',
            f"{HERE}/mutant.cpp",
            f"{self.folder}/harness.o",
        ]
        return compiled if compiled.build("harnessed", arguments) else None

    def require_correct_styles(self, tests: TestFile) -> None:
        """Exits unless every style passes `tests` before it is mutated."""
        for path in STYLES.glob("*.cpp"):
            original = self.compile(Mutant(path.stem, 0, "", path.read_text()))
            if original is None:
                sys.exit(f"{path} does not compile in the harness. Fix it before mutating it.")
            if original.is_killed_by(tests, DIFFERENT_FOR_EACH_TEST):
                sys.exit(f"{path} gives a wrong answer. Fix it before mutating it.")
