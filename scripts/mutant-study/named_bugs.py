"""The wrong solutions in testdata/solutions that have a name, such as `bugs median-by-index`."""

import re
import subprocess
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from common import SOLUTIONS, output_of
from inputs import SmallInput, TestFile
from pack_tests import PackTest
from programs import cache_key

DECLARATION = re.compile(r"expect (\S+): .*(?:WA|RE|PE) (\d+)-(\d+)(?: on (\S+))?$", re.MULTILINE)
EXTREMES_HEADING = "Bugs that only an extreme"
"""In bugs.rs, this starts the last group of declarations."""
SLOWNESS = 100
"""These programs get this many times a mutant's time, because some are slow on purpose."""


class NamedBug(NamedTuple):
    program: Path
    name: str
    subtasks: range
    """The subtasks in which it is declared to fail first."""
    family: str
    """The family that is designed to catch it, or an empty string."""
    needs_extreme: bool

    def is_caught_by(self, test: PackTest) -> bool:
        cache_file = self.program.with_name(cache_key(self.name, test.checksum))
        return test.fails([str(self.program), self.name], cache_file, SLOWNESS)

    def run(self, tests: TestFile, limit: int, variants: list[int]) -> list[list[int]]:
        """Does what `CompiledMutant.run` does, for a bug in bugs.rs. A variant is an orientation."""
        failed = []
        for orientation in variants:
            inputs, text = oriented_batch(tests, orientation)
            command = [str(self.program), self.name]
            output = subprocess.check_output(command, input=text, text=True, env={"BATCH": "1"})
            numbers = [int(word) for word in output.split()]
            wrong = [
                index
                for index, (small, optimum) in enumerate(inputs)
                if not small.accepts(optimum, numbers[5 * index : 5 * index + 5])
            ]
            failed.append(wrong[:limit])
        return failed


@lru_cache(maxsize=8)
def oriented_batch(tests: TestFile, orientation: int) -> tuple[list[tuple[SmallInput, int]], str]:
    """Returns the inputs with their optima, and the text that has one input on each line."""
    inputs = [(small.oriented(orientation), optimum) for small, optimum in tests.read()]
    return inputs, "".join(f"{small.to_line()}\n" for small, _ in inputs)


def named_bugs(cache: Path, stem: str) -> list[NamedBug]:
    """Compiles the solution `stem`.rs, and returns the wrong answers and crashes that it declares."""
    source = SOLUTIONS / f"{stem}.rs"
    text = source.read_text()
    program = cache / cache_key(text) / stem
    if not program.exists():
        program.parent.mkdir(exist_ok=True)
        output_of("rustc", "-O", "--edition=2021", source, "-o", program)
    _, _, at_extremes = text.partition(EXTREMES_HEADING)
    return [
        NamedBug(
            program, name, range(int(first), int(last) + 1), family, f" {name}:" in at_extremes
        )
        for name, first, last, family in DECLARATION.findall(text)
    ]
