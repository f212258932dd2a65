"""Runs mutants, as real programs, on those tests of the pack that get past a guard."""

import json
import subprocess
from pathlib import Path
from typing import NamedTuple

from programs import CompiledMutant, parallel_map, cached

# The largest n and m that a contestant can leave to a quadratic method.
THRESHOLD = 30_000


class Test(NamedTuple):
    name: str
    input: Path
    answer: Path
    checksum: str
    shorter: int

    def kills(self, subject: CompiledMutant) -> bool:
        def run() -> bool:
            # Dozens of times what a right solution takes, however busy the machine is.
            limited = ["prlimit", f"--cpu={self.shorter // 10_000}", f"{subject.folder}/alone"]
            with self.input.open() as stdin:
                ran = subprocess.run(limited, stdin=stdin, capture_output=True, check=False)
            if ran.returncode != 0:
                return True
            command: list[str | Path] = ["check", self.input, "-", self.answer]
            ended = subprocess.run(command, input=ran.stdout, capture_output=True, check=False)
            if ended.returncode not in (0, 1, 2):
                raise RuntimeError(f"{subject} on {self.name}: {ended.stderr!r}")
            return ended.returncode != 0

        return cached(subject.folder / self.checksum, run)


def unguarded(pack: Path) -> list[Test]:
    """The lifted ones come first, since they are quick and kill the most."""
    tests = []
    for entry in json.loads((pack / "manifest.json").read_text())["tests"]:
        files = pack / entry["input"], pack / entry["answer"]
        with files[0].open() as lines:
            shorter = min(map(int, next(lines).split()))
        if shorter > THRESHOLD:
            tests.append(Test(entry["name"], *files, entry["input_sha256"], shorter))
    return sorted(tests, key=lambda test: not test.name.startswith("lift"))


def survivors(subjects: list[CompiledMutant], tests: list[Test]) -> list[CompiledMutant]:
    def survives(subject: CompiledMutant) -> bool:
        if not subject.compiles("alone", [f"{subject.folder}/style.cpp"]):
            raise RuntimeError(f"{subject} compiles only in the harness")
        return not any(test.kills(subject) for test in tests)

    return [each for each, lives in zip(subjects, parallel_map(survives, subjects)) if lives]
