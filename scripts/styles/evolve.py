"""Breeds inputs that kill one mutant under as many habits as can be.

A slip in a tree's lazy tags shows only if the optimum's start lies in just the right node. No input
of the pool does that for more than a few shapes of tree, but small changes to it add up.
"""

import random
from collections.abc import Callable

from inputs import SmallInput

GENERATIONS, LITTER, KEPT, LONGEST = 40, 250, 12, 16

Kills = Callable[[list[SmallInput]], list[list[int]]]
"""For each variant, which of the inputs kill the mutant."""


def varied(parent: SmallInput, chance: random.Random) -> SmallInput:
    sides = [list(zip(parent.a, parent.x)), list(zip(parent.b, parent.y))]
    for _ in range(chance.randint(1, 3)):
        side, other = chance.sample(sides, 2)
        at, move = chance.randrange(len(side)), chance.choice(["rate", "move", "drop", "add"])
        if move == "rate":
            side[at] = (side[at][0], chance.randint(1, 5))
        elif move == "move":
            side.insert(chance.randrange(len(side)), side.pop(at))
        elif move == "drop" and len(side) > 1:
            side.pop(at)
        elif len(side) < LONGEST:
            fresh = max(discipline for discipline, _ in side + other) + 1
            unshared = sorted({d for d, _ in other} - {d for d, _ in side})
            side.insert(at, (chance.choice([fresh, *unshared]), chance.randint(1, 3)))
    names = {
        d: name for name, d in enumerate(dict.fromkeys(d for side in sides for d, _ in side), 1)
    }
    a, b = ([names[discipline] for discipline, _ in side] for side in sides)
    x, y = ([rating for _, rating in side] for side in sides)
    return SmallInput(a, x, b, y)


def evolve(stock: list[SmallInput], kills: Kills, count: int) -> list[SmallInput]:
    """Each of `count` inputs is bred for the variants that the earlier ones kill least."""
    chance, bred = random.Random(2017), list[SmallInput]()

    def fittest(tinies: list[SmallInput], weights: list[float]) -> list[SmallInput]:
        fitness = [0.0] * len(tinies)
        for weight, killers in zip(weights, kills(tinies)):
            for index in killers:
                fitness[index] += weight
        # A newcomer wins a tie, so that the stock drifts.
        order = sorted(range(len(tinies)), key=lambda index: (fitness[index], index), reverse=True)
        return [tinies[index] for index in order[:KEPT]]

    for _ in range(count):
        weights = [0.4 ** len(killers) for killers in kills(bred)]
        parents = fittest(chance.sample(stock, min(len(stock), 4 * LITTER)), weights)
        for _ in range(GENERATIONS):
            litter = [varied(chance.choice(parents), chance) for _ in range(LITTER)]
            parents = fittest(parents + litter, weights)
        bred.append(parents[0])
    return bred
