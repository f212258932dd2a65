"""Uses an evolutionary search to find inputs that kill one mutant in as many variants as possible.

A bug in a tree's lazy tags shows only if the optimal plan starts in a particular node. No random
input achieves that for more than a few shapes of tree, but a series of small edits can.
"""

import random
from collections.abc import Callable

from inputs import SmallInput

GENERATIONS = 40
CHILDREN_PER_GENERATION = 250
PARENTS_PER_GENERATION = 12
MAX_EVOLVED_LENGTH = 16

FindKillers = Callable[[list[SmallInput]], list[list[int]]]
"""Returns, for each variant, the indices of the given inputs that kill the mutant."""


def randomly_edited(parent: SmallInput, rng: random.Random) -> SmallInput:
    """Returns a copy of `parent` with one to three small edits."""
    first = list(zip(parent.a, parent.x))
    second = list(zip(parent.b, parent.y))
    for _ in range(rng.randint(1, 3)):
        edited, other = rng.sample([first, second], 2)
        position = rng.randrange(len(edited))
        edit = rng.choice(["change rating", "move", "remove", "insert"])
        if edit == "change rating":
            discipline, _ = edited[position]
            edited[position] = (discipline, rng.randint(1, 5))
        elif edit == "move":
            edited.insert(rng.randrange(len(edited)), edited.pop(position))
        elif edit == "remove" and len(edited) > 1:
            edited.pop(position)
        elif len(edited) < MAX_EVOLVED_LENGTH:
            edited_ids = {discipline for discipline, _ in edited}
            other_ids = {discipline for discipline, _ in other}
            unused_id = max(edited_ids | other_ids) + 1
            discipline = rng.choice([unused_id, *sorted(other_ids - edited_ids)])
            edited.insert(position, (discipline, rng.randint(1, 3)))

    # The disciplines are renumbered, because the statement allows no id above n + m.
    new_ids: dict[int, int] = {}
    for discipline, _ in first + second:
        new_ids.setdefault(discipline, len(new_ids) + 1)
    return SmallInput(
        a=[new_ids[discipline] for discipline, _ in first],
        x=[rating for _, rating in first],
        b=[new_ids[discipline] for discipline, _ in second],
        y=[rating for _, rating in second],
    )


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
                randomly_edited(rng.choice(parents), rng) for _ in range(CHILDREN_PER_GENERATION)
            ]
            parents = fittest(parents + children, weights)
        evolved.append(parents[0])
    return evolved
