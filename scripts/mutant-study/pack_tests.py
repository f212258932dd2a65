"""Runs mutants on the tests of a pack as standalone programs, with one process for each test."""

import json
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from common import cached, parallel_map
from programs import CompiledMutant

SIZE_LIMITS = [f"--as={2 << 30}", f"--fsize={1 << 20}", "--core=0"]
"""Limits on memory and output, for a mutant that allocates or prints without end."""


class PackTest(NamedTuple):
    name: str
    input: Path
    answer: Path
    checksum: str
    lengths: list[int]
    shared_count: int

    def kills(self, program: CompiledMutant) -> bool:
        def run_and_check() -> bool:
            # This is dozens of times the processor time that a correct solution needs.
            cpu_seconds = max(self.lengths) // 10_000 + 1
            standalone = f"{program.folder}/standalone"
            limited = ["prlimit", f"--cpu={cpu_seconds}", *SIZE_LIMITS, standalone]
            with self.input.open() as stdin, tempfile.NamedTemporaryFile() as output:
                run = subprocess.run(
                    limited, stdin=stdin, stdout=output, stderr=output, check=False
                )
                if run.returncode != 0:
                    return True
                command: list[str | Path] = ["check", self.input, output.name, self.answer]
                checked = subprocess.run(command, capture_output=True, check=False)
            if checked.returncode not in (0, 1, 2):
                raise RuntimeError(f"check failed on {self.name} for {program}: {checked.stderr!r}")
            return checked.returncode != 0

        return cached(program.folder / self.checksum, run_and_check)


def read_pack(pack: Path) -> list[PackTest]:
    tests = []
    for entry in json.loads((pack / "manifest.json").read_text())["tests"]:
        input_path = pack / entry["input"]
        lengths, first_ids, _, second_ids, _ = input_path.read_text().splitlines()
        test = PackTest(
            name=entry["name"],
            input=input_path,
            answer=pack / entry["answer"],
            checksum=entry["input_sha256"],
            lengths=[int(length) for length in lengths.split()],
            shared_count=len(set(first_ids.split()) & set(second_ids.split())),
        )
        tests.append(test)
    return tests


def build_standalone(program: CompiledMutant, flags: Sequence[str] = ()) -> bool:
    """Builds the mutant as a standalone program, and returns whether it compiles."""
    return program.build("standalone", [*flags, f"{program.folder}/style.cpp"])


def survivors(programs: list[CompiledMutant], tests: list[PackTest]) -> list[CompiledMutant]:
    """Returns the mutants that pass all the `tests`, which are run in order."""

    def survives(program: CompiledMutant) -> bool:
        if not build_standalone(program):
            raise RuntimeError(f"{program} does not compile as a standalone program")
        return not any(test.kills(program) for test in tests)

    results = parallel_map(survives, programs)
    return [program for program, survived in zip(programs, results) if survived]
