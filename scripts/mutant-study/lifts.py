"""Chooses the pack's lifted tests.

Running every mutant on thousands of full-size lifts would take too long. So each lift is tried as a
scaled-down copy, which has the same layout at about 1/1024 of the size.

Only lifts with shared padding are chosen. They get past a fallback on the number of shared
disciplines, as well as one on n and m.
"""

import random
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from common import log, output_of, parallel_map
from inputs import SmallInput, TestFile
from programs import CompiledMutant, MutantCompiler
from selection import KillMatrix
from variants import sample_variants

CHOSEN_COUNT = 42
LIFTS_PER_INPUT = 160
"""The number of candidate lifts of each known input."""
LIFTS_PER_INPUT_IN_VALIDATION = 40
"""The number of candidate lifts of each tiny input that was chosen with a style left out."""
MAX_TRIES_PER_LIFT = 4
FULL_LENGTHS = {32: 32_768, 33: 32_769, 36: 36_864, 40: 40_960}
"""Maps a scaled-down length to the real one. Their segment trees have one shape at the edges."""
NAMED_INPUTS = ["median-first", "adds-cancel", "cut-at-last", "float-median", "start-at-split"]
"""The known inputs that are lifted, apart from the tiny ones."""


class Lift(NamedTuple):
    """The arguments of `gen lift`. The lengths n and m are the scaled-down ones."""

    input_text: str
    n: int
    m: int
    orientation: int
    seed: int
    nudge: bool

    @staticmethod
    def candidate(input_text: str, number: int) -> "Lift":
        """Returns the input's candidate lift with this number. Its lengths are random."""
        rng = random.Random(f"{number} {input_text}")
        n, other_length = rng.choices(list(FULL_LENGTHS), k=2)
        m = rng.choice([n, other_length])
        seed, orientation = divmod(number, 8)
        return Lift(input_text, n, m, orientation, seed, nudge=rng.random() < 0.3)

    def shares_padding(self) -> bool:
        """Returns whether all the padding of one programme is shared."""
        small = SmallInput.parse(self.input_text)
        large = SmallInput.parse(scaled_down_text(self))
        most_padding = min(self.n, self.m) - max(len(small.a), len(small.b))
        return large.shared_count() - small.shared_count() >= most_padding

    def scaled_down_test(self) -> bytes:
        text = scaled_down_text(self)
        optimum = int(output_of("solve", stdin=text).split()[0])
        return SmallInput.parse(text).to_bytes(optimum)

    def lineup_line(self, input_name: str) -> str:
        lengths = f"{FULL_LENGTHS[self.n]} {FULL_LENGTHS[self.m]}"
        nudge = " nudge" if self.nudge else ""
        return f"9  lift  {input_name:14} {lengths} {self.orientation} {self.seed:2}{nudge}"


@cache
def scaled_down_text(lift: Lift) -> str:
    flags = ["-n", lift.n, "-m", lift.m, "--orientation", lift.orientation, "--seed", lift.seed]
    if lift.nudge:
        flags.append("--nudge")
    return output_of("gen", "lift", "-", *flags, stdin=lift.input_text)


def candidate_lifts(input_text: str, count: int) -> list[Lift]:
    """Returns `count` lifts of the input with shared padding, or fewer if such lifts are rare."""
    lifts = (Lift.candidate(input_text, number) for number in range(MAX_TRIES_PER_LIFT * count))
    return list(islice(filter(Lift.shares_padding, lifts), count))


def kill_matrix(
    compiler: MutantCompiler, scratch: Path, programs: list[CompiledMutant], tests: list[bytes]
) -> KillMatrix:
    candidates = TestFile.write(scratch, tests)
    compiler.require_correct_styles(candidates)
    return KillMatrix(programs, candidates, sample_variants(8, choice_bits=13))


def choose(
    compiler: MutantCompiler, scratch: Path, programs: list[CompiledMutant], tiny_count: int
) -> list[str]:
    """Returns the lines for lineup.txt. `tiny_count` is the number of inputs in tiny.txt."""
    names = NAMED_INPUTS + [f"tiny-{index + 1}" for index in range(tiny_count)]
    name_of = {output_of("gen", "known", name): name for name in names}
    lifts_by_input = parallel_map(lambda text: candidate_lifts(text, LIFTS_PER_INPUT), name_of)
    lifts = [lift for each in lifts_by_input for lift in each]
    log(f"Choosing among {len(lifts)} lifts.")
    matrix = kill_matrix(compiler, scratch, programs, parallel_map(Lift.scaled_down_test, lifts))
    chosen = [lifts[index] for index in matrix.choose(CHOSEN_COUNT, range(len(lifts)))]
    return [lift.lineup_line(name_of[lift.input_text]) for lift in chosen]


def cross_validate(
    compiler: MutantCompiler,
    scratch: Path,
    programs: list[CompiledMutant],
    chosen_without: dict[str, list[SmallInput]],
) -> None:
    """Chooses lifts with each style left out, and prints how many of its mutants they kill.

    `chosen_without` maps a style to the tiny inputs that were chosen without it. Only those inputs
    are lifted, so that the style has no influence on either choice.
    """
    allowed_lifts = {
        style: [
            lift
            for small in inputs
            for lift in candidate_lifts(small.to_line(), LIFTS_PER_INPUT_IN_VALIDATION)
        ]
        for style, inputs in chosen_without.items()
    }
    lifts = list(dict.fromkeys(lift for allowed in allowed_lifts.values() for lift in allowed))
    index_of = {lift: index for index, lift in enumerate(lifts)}
    tests = parallel_map(Lift.scaled_down_test, lifts)
    matrix = kill_matrix(compiler, scratch, programs, tests)
    log(
        "| Style left out | Mutants | Killed as written | Rare mutants "
        "| Killed by the chosen lifts | Killed by random lifts |"
    )
    log("|---|---:|---:|---:|---:|---:|")
    for style, allowed in allowed_lifts.items():
        allowed_indices = {index_of[lift] for lift in allowed}
        chosen = matrix.choose(CHOSEN_COUNT, allowed_indices, left_out_style=style)
        chosen_tests = TestFile.write(scratch, (tests[index] for index in chosen))
        left_out = [program for program in programs if program.mutant.style == style]
        killed = sum(program.is_killed_by(chosen_tests) for program in left_out)
        rare_cells = matrix.rare_mutant_cells(style, chosen)
        log(f"| `{style}` | {len(left_out)} | {killed / len(left_out):.1%} | {rare_cells} |")
