"""Uses an evolutionary search to find inputs that kill one mutant in as many variants as possible.

A bug in a tree's lazy tags shows only if the optimal plan starts in a particular node. No random
input achieves that for more than a few shapes of tree, but a series of small edits can.
"""

import random
from collections.abc import Callable

from edits import randomly_edited
from inputs import InputLimits, SmallInput

GENERATIONS = 40
CHILDREN_PER_GENERATION = 250
PARENTS_PER_GENERATION = 12
LIMITS = InputLimits(length=16, rating=5, shared=16)

FindKillers = Callable[[list[SmallInput]], list[list[int]]]
"""Returns, for each variant, the indices of the given inputs that kill the mutant."""


def evolve(ancestors: list[SmallInput], find_killers: FindKillers, count: int) -> list[SmallInput]:
    """Returns `count` inputs. Each favours the variants that the earlier ones kill least often."""
    rng = random.Random(2017)

    def fittest(inputs: list[SmallInput], variant_weights: list[float]) -> list[SmallInput]:
        fitness = [0.0] * len(inputs)
        for weight, killers in zip(variant_weights, find_killers(inputs)):
            for index in killers:
                fitness[index] += weight
        # A child wins a tie with a parent, so that the population keeps changing.
        order = sorted(range(len(inputs)), key=lambda index: (fitness[index], index), reverse=True)
        return [inputs[index] for index in order[:PARENTS_PER_GENERATION]]

    evolved: list[SmallInput] = []
    for _ in range(count):
        weights = [0.4 ** len(killers) for killers in find_killers(evolved)]
        sample_size = min(len(ancestors), 4 * CHILDREN_PER_GENERATION)
        parents = fittest(rng.sample(ancestors, sample_size), weights)
        for _ in range(GENERATIONS):
            children = [
                randomly_edited(rng.choice(parents), LIMITS, rng)
                for _ in range(CHILDREN_PER_GENERATION)
            ]
            parents = fittest(parents + children, weights)
        evolved.append(parents[0])
    return evolved
