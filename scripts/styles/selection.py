"""Chooses the tests of a pool that kill the most, and says how well that carries over."""

import heapq
import random
from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

from programs import CompiledMutant, parallel_map
from inputs import TestFile

# A mutant that fails a smaller share of a pool is rare. One that fails more is common.
RARE, COMMON = 0.02, 0.25
# Slips that public solutions made. They are hunted under many more habits, sweeping forwards.
PUBLIC_BUGS = [
    "if (tags[v].add) {",
    "bool is_open = side ? stack[top].bound >= m : stack[top].bound < 1;",
    "bool is_open = side ? stack[top].bound > m : stack[top].bound <= 1;",
]
EXTRA_VARIANTS = [8 * random.Random(k).getrandbits(12) + k % 2 * 4 for k in range(100, 228)]


def variants(count: int, habits: int) -> list[int]:
    """The first is the style as it is written. See harness.cpp."""
    return [0, *(8 * random.Random(k).getrandbits(habits) + k % 8 for k in range(1, count))]


class MutantKills(NamedTuple):
    subject: CompiledMutant
    rate: float
    """The share of the pool that it fails."""
    kills: list[list[int]]
    """The tests that kill it, for each variant if it is rare, or for none if it is common."""


class KillMatrix:
    """Which tests of a pool kill which mutants."""

    def __init__(self, subjects: list[CompiledMutant], pool: TestFile, mixes: list[int]) -> None:
        self.pool, self.mixes = pool, mixes
        self.studied = parallel_map(self.study, subjects)

    def study(self, subject: CompiledMutant) -> MutantKills:
        (first,) = subject.failures(self.pool, 100, [-1])
        rate = len(first) / (first[-1] + 1 if len(first) == 100 else self.pool.size)
        tried = [] if rate == 0 or rate > COMMON else self.mixes if rate < RARE else self.mixes[:1]
        if subject.mutant.changed in PUBLIC_BUGS:
            tried = self.mixes + EXTRA_VARIANTS
        return MutantKills(subject, rate, subject.failures(self.pool, self.pool.size, tried))

    def choose(self, count: int, allowed: Container[int], left_out: str = "") -> list[int]:
        """Greedy, so the deadliest comes first. Each further kill of a target is worth less."""
        targets, weights, fading = defaultdict(list), list[float](), list[float]()
        is_written = set()
        for each in (each for each in self.studied if each.subject.mutant.style != left_out):
            for variant, kills in enumerate(each.kills):
                for test in kills:
                    targets[test].append(len(weights))
                if variant == 0:
                    is_written.add(len(weights))
                # The fewer tests kill it, the less it can be left to those chosen for others.
                missed = (1 - len(kills) / self.pool.size) ** (count // 2)
                weights.append(missed * (30 if variant == 0 else 1))
                fading.append(0.6 if each.subject.mutant.changed in PUBLIC_BUGS else 0.35)
        queue = [(-float("inf"), test) for test in sorted(targets) if test in allowed]
        chosen: list[int] = []
        while len(chosen) < count:
            _, test = heapq.heappop(queue)
            worth = sum(weights[target] for target in targets[test])
            if worth < -queue[0][0]:
                heapq.heappush(queue, (-worth, test))
                continue
            chosen.append(test)
            for target in targets[test]:
                weights[target] *= 0.03 if target in is_written else fading[target]
                is_written.discard(target)
        return chosen

    def carry_over(self, style: str, chosen: list[int]) -> str:
        """A table's cells: the style's rare mutants, and the shares of them, over all mixes, that
        the chosen tests kill and that as many random ones would."""
        rare = [e for e in self.studied if e.subject.mutant.style == style and 0 < e.rate < RARE]
        targets = [set(kills) for each in rare for kills in each.kills[: len(self.mixes)] if kills]
        ours = sum(not kills.isdisjoint(chosen) for kills in targets)
        luck = sum(1 - (1 - len(kills) / self.pool.size) ** len(chosen) for kills in targets)
        return f"{len(rare)} | {ours / len(targets):.0%} | {luck / len(targets):.0%}"
