"""The random edits with which the evolutionary searches change an input."""

import random

from inputs import InputLimits, SmallInput

Programme = list[tuple[int, int]]
"""The id and the rating of each discipline."""


def renumbered(first: Programme, second: Programme) -> SmallInput:
    """Returns the input with new ids, because the statement allows no id above n + m."""
    new_ids: dict[int, int] = {}
    for discipline, _ in first + second:
        new_ids.setdefault(discipline, len(new_ids) + 1)
    return SmallInput(
        a=[new_ids[discipline] for discipline, _ in first],
        x=[rating for _, rating in first],
        b=[new_ids[discipline] for discipline, _ in second],
        y=[rating for _, rating in second],
    )


def edit(edited: Programme, other: Programme, max_rating: int, rng: random.Random) -> None:
    position = rng.randrange(len(edited))
    discipline, rating = edited[position]
    edited_ids = {discipline for discipline, _ in edited}
    other_ids = {discipline for discipline, _ in other}
    unused_id = max(edited_ids | other_ids) + 1
    low_rating = min(rng.choice([1, 1, 2, 3]), max_rating)
    kind = rng.choice(["rate", "nudge", "move", "swap", "remove", "insert", "insert in both"])
    if kind == "rate":
        edited[position] = (discipline, rng.randint(1, max_rating))
    elif kind == "nudge":
        edited[position] = (discipline, max(rating + rng.choice([-1, 1]), 1))
    elif kind == "move":
        edited.insert(rng.randrange(len(edited)), edited.pop(position))
    elif kind == "swap":
        # The ratings stay in place, so the median does not move.
        second = rng.randrange(len(edited))
        edited[position] = (edited[second][0], rating)
        edited[second] = (discipline, edited[second][1])
    elif kind == "remove" and len(edited) > 1:
        edited.pop(position)
    elif kind == "insert in both":
        for programme in (edited, other):
            programme.insert(rng.randint(0, len(programme)), (unused_id, low_rating))
    else:
        new_id = rng.choice([unused_id, *sorted(other_ids - edited_ids)])
        edited.insert(rng.randint(0, len(edited)), (new_id, low_rating))


def randomly_edited(parent: SmallInput, limits: InputLimits, rng: random.Random) -> SmallInput:
    """Returns a copy of `parent` with one to three small edits, which is within the `limits`."""
    while True:
        programmes = [list(zip(parent.a, parent.x)), list(zip(parent.b, parent.y))]
        for _ in range(rng.choice([1, 1, 2, 3])):
            edited, other = rng.sample(programmes, 2)
            edit(edited, other, limits.rating, rng)
        child = renumbered(*programmes)
        if child != parent and limits.allow(child):
            return child
