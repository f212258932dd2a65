"""The recipes that are ranked. A recipe is given by its subtask and by the name of its test."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from common import output_of
from inputs import MAX_LENGTH, SmallInput
from pack_tests import PackTest, read_test

LIFT = re.compile(r"lift-(.+)-(\d+)x(\d+)-o(\d)-s(\d+)(-nudge)?")
FAMILY = re.compile(r"(.+)-(\d+)x(\d+)-o(\d)(?:-r(\d+))?")
KNOWN = re.compile(r"(.+?)(?:-o(\d))?")
LIFT_SCALE = 1024
"""A lift has the same layout at this fraction of its size."""


class Recipe(NamedTuple):
    subtask: int
    name: str

    def is_seeded(self) -> bool:
        return not LIFT.fullmatch(self.name) and bool(FAMILY.fullmatch(self.name))

    def line(self) -> str:
        """Returns the recipe as a line of lineup.txt."""
        match = LIFT.fullmatch(self.name) or FAMILY.fullmatch(self.name)
        match = match or KNOWN.fullmatch(self.name)
        assert match
        words = [word.lstrip("-") for word in match.groups() if word]
        return " ".join([str(self.subtask), *["lift"] * (match.re is LIFT), *words])

    def command(self, seed: int, scaled_down: bool = False) -> list[str]:
        """Returns the `gen` command. A scaled-down copy is short enough for the harness."""
        if match := LIFT.fullmatch(self.name):
            name, n, m, orientation, lift_seed, nudge = match.groups()
            start = ["lift", name, "--seed", lift_seed, *["--nudge"] * bool(nudge)]
            divisor = float(LIFT_SCALE)
        elif match := FAMILY.fullmatch(self.name):
            name, n, m, orientation, rating = match.groups()
            start = [str(seed), "--family", name, *["--max-rating", rating] * bool(rating)]
            divisor = max(int(n), int(m), MAX_LENGTH) / MAX_LENGTH
        else:
            match = KNOWN.fullmatch(self.name)
            assert match
            return ["gen", "known", match[1], "--orientation", match[2] or "0"]
        if scaled_down:
            n, m = (str(min(-int(-int(length) // divisor), MAX_LENGTH)) for length in (n, m))
        return ["gen", *start, "-n", n, "-m", m, "--orientation", orientation]

    def write(self, folder: Path, seed: int) -> PackTest:
        """Writes the test at its real size."""
        input_path, answer_path = (folder / f"{self.name}-{seed}.{end}" for end in ("in", "ans"))
        input_path.write_text(output_of(*self.command(seed)))
        answer_path.write_text(output_of("solve", input_path))
        return read_test(self.name, self.subtask, input_path, answer_path)

    def scaled_down_test(self, seed: int) -> bytes | None:
        """Returns a test for the harness, or None if the recipe has no copy that small."""
        result = subprocess.run(self.command(seed, True), capture_output=True, check=False)
        if result.returncode != 0:
            return None
        small = SmallInput.parse(result.stdout.decode())
        return small.to_bytes(small.brute_force_optimum())
