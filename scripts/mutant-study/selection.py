"""Chooses the candidate tests that kill the most mutants, and measures how well they do."""

import heapq
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple

from common import parallel_map
from inputs import TestFile
from programs import CompiledMutant
from variants import DIFFERENT_FOR_EACH_TEST, EXTRA_VARIANTS

RARE_RATE = 0.02
"""A mutant is rare if it fails a smaller fraction of the candidates than this."""
COMMON_RATE = 0.25
"""A mutant that fails a larger fraction is ignored, because any choice of tests kills it."""
RATE_SAMPLE = 100
"""A mutant's failure rate is estimated from this many failures."""

UNPUSHED_TAG_BUG = "if (tags[v].add) {"
PUBLIC_BUGS = [
    UNPUSHED_TAG_BUG,
    "bool is_open = side ? stack[top].bound >= m : stack[top].bound < 1;",
    "bool is_open = side ? stack[top].bound > m : stack[top].bound <= 1;",
]
"""The changed lines of the mutants that match bugs in public solutions. They get extra variants."""


class MutantKills(NamedTuple):
    program: CompiledMutant
    failure_rate: float
    """The fraction of the candidates that the mutant fails."""
    killers: list[list[int]]
    """For each variant that was tried, the indices of the candidates that kill the mutant."""


@dataclass
class Target:
    """One mutant in one variant, which the chosen tests should kill."""

    weight: float
    """The value of killing the target once more."""
    next_decay: float
    """The factor by which the next kill multiplies the weight."""
    later_decay: float
    """The factor for the kills after that."""

    def record_kill(self) -> None:
        self.weight *= self.next_decay
        self.next_decay = self.later_decay


class KillMatrix:
    """Records which candidate tests kill which mutants. The first variant must be `AS_WRITTEN`."""

    def __init__(
        self, programs: list[CompiledMutant], candidates: TestFile, variants: list[int]
    ) -> None:
        self.candidates = candidates
        self.variants = variants
        self.mutants = parallel_map(self.measure, programs)

    def measure(self, program: CompiledMutant) -> MutantKills:
        size = self.candidates.size
        (failed,) = program.failed_tests(self.candidates, RATE_SAMPLE, [DIFFERENT_FOR_EACH_TEST])
        tests_run = failed[-1] + 1 if len(failed) == RATE_SAMPLE else size
        rate = len(failed) / tests_run
        if program.mutant.changed_line in PUBLIC_BUGS:
            variants = self.variants + EXTRA_VARIANTS
        elif rate == 0 or rate > COMMON_RATE:
            variants = []
        elif rate < RARE_RATE:
            variants = self.variants
        else:
            variants = self.variants[:1]
        return MutantKills(program, rate, program.failed_tests(self.candidates, size, variants))

    def targets_by_test(self, count: int, left_out_style: str) -> dict[int, list[Target]]:
        """Returns the targets that each candidate kills, weighted for choosing `count` tests."""
        targets = defaultdict(list)
        for kills in self.mutants:
            mutant = kills.program.mutant
            if mutant.style == left_out_style:
                continue
            decay = 0.6 if mutant.changed_line in PUBLIC_BUGS else 0.35
            for index, killers in enumerate(kills.killers):
                # A target matters more if the tests chosen for other targets are likely to miss it.
                miss_chance = (1 - len(killers) / self.candidates.size) ** (count // 2)
                if index == 0:
                    # The first kill of a mutant as it is written matters far more than any other.
                    target = Target(30 * miss_chance, next_decay=0.03, later_decay=decay)
                else:
                    target = Target(miss_chance, next_decay=decay, later_decay=decay)
                for test in killers:
                    targets[test].append(target)
        return targets

    def choose(self, count: int, allowed: Container[int], left_out_style: str = "") -> list[int]:
        """Greedily chooses `count` of the allowed candidates, and returns the most useful first."""
        targets = self.targets_by_test(count, left_out_style)
        # Weights only fall, so the heap can keep an old value until its test reaches the top.
        heap = [(-float("inf"), test) for test in sorted(targets) if test in allowed]
        chosen: list[int] = []
        while heap and len(chosen) < count:
            _, test = heapq.heappop(heap)
            value = sum(target.weight for target in targets[test])
            if heap and value < -heap[0][0]:
                heapq.heappush(heap, (-value, test))
                continue
            chosen.append(test)
            for target in targets[test]:
                target.record_kill()
        return chosen

    def rare_mutant_cells(self, style: str, chosen: list[int]) -> str:
        """Returns three cells of a Markdown table about the rare mutants of `style`.

        The cells are the number of these mutants, the percentage of their variants that the chosen
        tests kill, and the percentage that equally many random candidates would kill on average.
        """
        rare = [
            kills
            for kills in self.mutants
            if kills.program.mutant.style == style and 0 < kills.failure_rate < RARE_RATE
        ]
        killer_sets = [
            set(killers)
            for kills in rare
            for killers in kills.killers[: len(self.variants)]
            if killers
        ]
        if not killer_sets:
            return f"{len(rare)} | - | -"
        by_chosen = sum(not killers.isdisjoint(chosen) for killers in killer_sets)
        by_random = sum(
            1 - (1 - len(killers) / self.candidates.size) ** len(chosen) for killers in killer_sets
        )
        total = len(killer_sets)
        return f"{len(rare)} | {by_chosen / total:.0%} | {by_random / total:.0%}"
