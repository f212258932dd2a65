"""Runs mutants on the tests of a pack as standalone programs, with one process for each test."""

import hashlib
import json
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from common import cached, output_of, parallel_map
from programs import CompiledMutant

SIZE_LIMITS = [f"--as={2 << 30}", f"--fsize={1 << 20}", "--core=0"]
"""Limits on memory and output, for a mutant that allocates or prints without end."""


class PackTest(NamedTuple):
    name: str
    subtask: int
    input: Path
    answer: Path
    checksum: str
    lengths: list[int]
    shared_count: int

    def fails(self, command: list[str], cache_file: Path, slowness: int = 1) -> bool:
        """Returns whether the program that `command` starts fails this test."""

        def run_and_check() -> bool:
            # This is many times the processor time that a correct solution needs.
            cpu_seconds = slowness * (max(self.lengths) // 45_000 + 1)
            limited = ["prlimit", f"--cpu={cpu_seconds}", *SIZE_LIMITS, *command]
            with self.input.open() as stdin, tempfile.NamedTemporaryFile() as output:
                run = subprocess.run(
                    limited, stdin=stdin, stdout=output, stderr=output, check=False
                )
                if run.returncode != 0:
                    return True
                check: list[str | Path] = ["check", self.input, output.name, self.answer]
                checked = subprocess.run(check, capture_output=True, check=False)
            if checked.returncode not in (0, 1, 2):
                raise RuntimeError(f"check failed on {self.name} for {command}: {checked.stderr!r}")
            return checked.returncode != 0

        return cached(cache_file, run_and_check)

    def kills(self, program: CompiledMutant) -> bool:
        return self.fails([f"{program.folder}/standalone"], program.folder / self.checksum)


def read_test(name: str, subtask: int, input_path: Path, answer_path: Path) -> PackTest:
    contents = input_path.read_bytes()
    lengths, first_ids, _, second_ids, _ = contents.splitlines()
    return PackTest(
        name=name,
        subtask=subtask,
        input=input_path,
        answer=answer_path,
        checksum=hashlib.sha256(contents).hexdigest(),
        lengths=[int(length) for length in lengths.split()],
        shared_count=len(set(first_ids.split()) & set(second_ids.split())),
    )


def write_pack(pack: Path, *flags: object) -> list[PackTest]:
    """Runs `gen pack`, and returns the tests."""
    output_of("gen", "pack", pack, *flags)
    entries = json.loads((pack / "manifest.json").read_text())["tests"]
    return [
        read_test(entry["name"], entry["subtask"], pack / entry["input"], pack / entry["answer"])
        for entry in entries
    ]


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
