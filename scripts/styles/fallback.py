"""Finds the mutants that pass the pack when a correct fallback solves the small tests for them."""

import json
import subprocess
from pathlib import Path
from typing import NamedTuple

from common import cached, parallel_map
from programs import CompiledMutant

THRESHOLD = 30_000
"""The largest n and m that a quadratic fallback can solve within the time limit."""


class PackTest(NamedTuple):
    name: str
    input: Path
    answer: Path
    checksum: str
    shorter_length: int
    """The smaller of n and m."""

    def kills(self, program: CompiledMutant) -> bool:
        def run_and_check() -> bool:
            # This is dozens of times the processor time that a correct solution needs.
            cpu_seconds = self.shorter_length // 10_000
            limited = ["prlimit", f"--cpu={cpu_seconds}", f"{program.folder}/standalone"]
            with self.input.open() as stdin:
                run = subprocess.run(limited, stdin=stdin, capture_output=True, check=False)
            if run.returncode != 0:
                return True
            command: list[str | Path] = ["check", self.input, "-", self.answer]
            checked = subprocess.run(command, input=run.stdout, capture_output=True, check=False)
            if checked.returncode not in (0, 1, 2):
                raise RuntimeError(f"check failed on {self.name} for {program}: {checked.stderr!r}")
            return checked.returncode != 0

        return cached(program.folder / self.checksum, run_and_check)


def tests_above_threshold(pack: Path) -> list[PackTest]:
    """Returns the lifted tests first, because they are quick and kill the most mutants."""
    tests = []
    for entry in json.loads((pack / "manifest.json").read_text())["tests"]:
        input_path = pack / entry["input"]
        with input_path.open() as lines:
            shorter_length = min(map(int, next(lines).split()))
        if shorter_length > THRESHOLD:
            answer_path = pack / entry["answer"]
            checksum = entry["input_sha256"]
            tests.append(PackTest(entry["name"], input_path, answer_path, checksum, shorter_length))
    return sorted(tests, key=lambda test: not test.name.startswith("lift"))


def survivors(programs: list[CompiledMutant], tests: list[PackTest]) -> list[CompiledMutant]:
    """Builds each mutant as an ordinary program, and returns the mutants that pass all `tests`."""

    def survives(program: CompiledMutant) -> bool:
        if not program.build("standalone", [f"{program.folder}/style.cpp"]):
            raise RuntimeError(f"{program} compiles in the harness, but not by itself")
        return not any(test.kills(program) for test in tests)

    results = parallel_map(survives, programs)
    return [program for program, survived in zip(programs, results) if survived]
