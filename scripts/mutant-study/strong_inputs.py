"""Evolves small inputs that each kill many mutants, for packs that have room for only a few tests.

The inputs of a series are evolved one after another. Each aims at the targets that the earlier ones
kill least often, so the first few of a series are a good choice by themselves.
"""

import random
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from common import HELD_OUT_STYLE, log, parallel_map
from edits import randomly_edited, renumbered
from inputs import InputLimits, SmallInput, TestFile, random_input
from named_bugs import NamedBug, named_bugs
from programs import CompiledMutant
from variants import DIFFERENT_FOR_EACH_TEST, sample_variants


class Series(NamedTuple):
    limits: InputLimits
    size: int
    """The number of inputs."""
    named_bug_weight: float = 0
    """The weight of a named bug in one orientation, if a mutant in one variant weighs 1."""
    final_count: int = 0
    """This many of the last inputs aim only at the named bugs."""


SERIES = {
    "strong": Series(InputLimits(length=20, rating=9, shared=20), size=32),
    "broad": Series(InputLimits(length=20, rating=9, shared=20), size=14, named_bug_weight=40),
    "few": Series(InputLimits(length=12, rating=9, shared=4), size=15, final_count=3),
    "equal": Series(InputLimits(length=20, rating=1, shared=20), size=22, final_count=6),
}

LAST_SMALL_SUBTASK = 3
ANCESTOR_COUNT = 8000
VARIANTS = sample_variants(16, choice_bits=12)
RATE_SAMPLE = 8
"""A target's failure rate is estimated from this many failures."""
OTHER_TESTS = 16
"""About this many other tests of a small pack may kill a target by chance."""
DECAY = 0.25
"""Each kill multiplies a target's weight by this."""
TARGETS_PER_INPUT = 1200
GENERATIONS = 36
CHILDREN_PER_GENERATION = 100
PARENTS_PER_GENERATION = 5


@dataclass
class Target:
    """One mutant or named bug, in one variant."""

    program: CompiledMutant | NamedBug
    variant: int
    weight: float
    ancestors: list[int]
    """The indices of a few ancestors that kill the target."""


def random_ancestor(limits: InputLimits, rng: random.Random) -> SmallInput:
    small = random_input(rng)
    shared = sorted(set(small.a) & set(small.b))
    unshared = rng.sample(shared, max(len(shared) - limits.shared, 0))
    return renumbered(
        [(i, min(rating, limits.rating)) for i, rating in zip(small.a, small.x)],
        [(-i if i in unshared else i, min(y, limits.rating)) for i, y in zip(small.b, small.y)],
    )


def find_targets(program: CompiledMutant, ancestors: TestFile) -> list[Target]:
    """Returns the variants in which an ancestor kills the mutant, if chance might not."""
    (failed,) = program.failed_tests(ancestors, 4 * RATE_SAMPLE, [DIFFERENT_FOR_EACH_TEST])
    if not failed or (len(failed) == 4 * RATE_SAMPLE and failed[-1] < 16 * RATE_SAMPLE):
        return []
    results = program.failed_tests(ancestors, RATE_SAMPLE, VARIANTS)
    return weighed_targets(program, dict(zip(VARIANTS, results)), ancestors, 1)


def weighed_targets(
    program: CompiledMutant | NamedBug,
    killers_by_variant: dict[int, list[int]],
    ancestors: TestFile,
    weight: float,
) -> list[Target]:
    targets = []
    for variant, killers in killers_by_variant.items():
        if killers:
            tests_run = killers[-1] + 1 if len(killers) == RATE_SAMPLE else ancestors.size
            miss_chance = (1 - len(killers) / tests_run) ** OTHER_TESTS
            targets.append(Target(program, variant, weight * miss_chance, killers))
    return targets


def killed_targets(
    scratch: Path, targets: list[Target], inputs: list[SmallInput]
) -> list[list[Target]]:
    """Returns the targets that each input kills."""
    tests = TestFile.solve_and_write(scratch, inputs)
    by_program = defaultdict(list)
    for target in targets:
        by_program[target.program].append(target)

    def run(program: CompiledMutant | NamedBug) -> list[list[int]]:
        return program.run(tests, tests.size, [target.variant for target in by_program[program]])

    killed: list[list[Target]] = [[] for _ in inputs]
    for own_targets, results in zip(by_program.values(), parallel_map(run, by_program)):
        for target, killers in zip(own_targets, results):
            for index in killers:
                killed[index].append(target)
    tests.path.unlink()
    return killed


def evolve_input(
    scratch: Path,
    limits: InputLimits,
    targets: list[Target],
    ancestors: list[SmallInput],
    rng: random.Random,
) -> SmallInput:
    def scored(inputs: list[SmallInput]) -> list[tuple[float, SmallInput]]:
        killed = killed_targets(scratch, targets, inputs)
        return [(sum(t.weight for t in each), small) for each, small in zip(killed, inputs)]

    promise = defaultdict[int, float](float)
    for target in targets:
        for index in target.ancestors:
            promise[index] += target.weight
    promising = sorted(promise, key=lambda index: -promise[index])[: 2 * CHILDREN_PER_GENERATION]
    population = scored([ancestors[index] for index in promising])
    for _ in range(GENERATIONS):
        # The sort is stable, so a child wins a tie with a parent, and the population keeps changing.
        parents = sorted(population, key=lambda pair: pair[0])[-PARENTS_PER_GENERATION:]
        children = [
            randomly_edited(rng.choice(parents)[1], limits, rng)
            for _ in range(CHILDREN_PER_GENERATION)
        ]
        population = parents + scored(children)
    return max(population, key=lambda pair: pair[0])[1]


def with_telling_ids(small: SmallInput, rng: random.Random) -> SmallInput:
    """Shuffles the ids. If possible, 1 and n + m go to disciplines whose sharing costs something."""
    highest = len(small.a) + len(small.b)

    def matters(discipline: int) -> bool:
        unshared = small._replace(b=[0 if i == discipline else i for i in small.b])
        return unshared.brute_force_optimum() > small.brute_force_optimum()

    disciplines = rng.sample(range(1, highest + 1), highest)
    disciplines.sort(key=matters, reverse=True)
    ids = dict(zip(disciplines, [highest, 1, *rng.sample(range(2, highest), highest - 2)]))
    return small._replace(a=[ids[i] for i in small.a], b=[ids[i] for i in small.b])


def named_bug_targets(cache: Path, ancestors: TestFile, weight: float) -> list[Target]:
    targets = []
    for bug in named_bugs(cache, "bugs"):
        if bug.subtasks[-1] <= LAST_SMALL_SUBTASK:
            killers = bug.run(ancestors, RATE_SAMPLE, list(range(8)))
            targets += weighed_targets(bug, dict(enumerate(killers)), ancestors, weight)
    return targets


def record_kills(scratch: Path, targets: list[Target], inputs: list[SmallInput]) -> None:
    for killed in killed_targets(scratch, targets, inputs):
        for target in killed:
            target.weight *= DECAY
        log(f"An input kills {len(killed)} of {len(targets)} targets.")


def evolve_series(cache: Path, scratch: Path, programs: list[CompiledMutant], name: str) -> None:
    """Prints the lines of the file of known inputs called `name`."""
    limits, size, named_bug_weight, final_count = SERIES[name]
    rng = random.Random(name)
    ancestors = [random_ancestor(limits, rng) for _ in range(ANCESTOR_COUNT)]
    ancestor_tests = TestFile.solve_and_write(scratch, ancestors)
    programs = [program for program in programs if program.mutant.style != HELD_OUT_STYLE]
    found = parallel_map(lambda program: find_targets(program, ancestor_tests), programs)
    targets = [target for each in found for target in each]
    if named_bug_weight:
        targets += named_bug_targets(cache, ancestor_tests, named_bug_weight)
    evolved: list[SmallInput] = []
    while len(evolved) < size:
        if len(evolved) == size - final_count:
            targets = named_bug_targets(cache, ancestor_tests, 1)
            record_kills(scratch, targets, evolved)
        # A random factor in the weights lets each input aim at other variants.
        aims = sorted(targets, key=lambda target: -target.weight * rng.uniform(1, 2))
        evolved.append(evolve_input(scratch, limits, aims[:TARGETS_PER_INPUT], ancestors, rng))
        record_kills(scratch, targets, evolved[-1:])
        print(with_telling_ids(evolved[-1], rng).to_line(), flush=True)
