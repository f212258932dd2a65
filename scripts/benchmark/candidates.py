"""The full-size inputs among which worst.py searches."""

import random
import subprocess
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from .programs import FULL_SIZE, family_names, gen_command

MAX_RATING = 10**9
ORIENTATIONS = 8

# Each function returns one random rating.
RANDOM_RATINGS: dict[str, Callable[[random.Random], float]] = {
    "ratings 1": lambda _: 1,
    "one huge shared rating": lambda rng: rng.randint(1, 1000),
    "Pareto 1": lambda rng: rng.paretovariate(1),
    "Pareto 1/2": lambda rng: rng.paretovariate(0.5),
    "three scales": lambda rng: rng.choices([1, 3 * 10**5, MAX_RATING], [10**5, 300, 1])[0],
}


def heavy_blocks_rating(position: int) -> int:
    if position == 1:
        return 50 * FULL_SIZE
    return 30_000 if position % 600 == 0 else 1


# Each function returns the rating at a position, counted from 1. These ratings make many plans tie.
TIED_RATINGS: dict[str, Callable[[int], int]] = {
    "ratings 1": lambda _: 1,
    "maximum ratings": lambda _: MAX_RATING,
    "half the weight first": lambda position: 2 * FULL_SIZE if position == 1 else 2,
    "many heavy blocks": heavy_blocks_rating,
}


class Candidate(NamedTuple):
    label: str
    text: bytes


@cache
def random_ratings(kind: str, seed: int) -> list[bytes]:
    rng = random.Random(seed)
    return [b"%d" % min(RANDOM_RATINGS[kind](rng), MAX_RATING) for _ in range(FULL_SIZE)]


def with_ratings(text: bytes, kind: str) -> bytes:
    """Returns the input with its ratings replaced by those of `RANDOM_RATINGS[kind]`."""
    sizes, first_ids, _, second_ids, _ = text.splitlines()
    first_ratings = random_ratings(kind, seed=0).copy()
    second_ratings = random_ratings(kind, seed=1).copy()
    if kind == "one huge shared rating":
        middle = FULL_SIZE // 2
        discipline = first_ids.split()[middle]
        second = second_ids.split()
        position_in_second = second.index(discipline) if discipline in second else middle
        first_ratings[middle] = second_ratings[position_in_second] = b"%d" % MAX_RATING
    lines = [sizes, first_ids, b" ".join(first_ratings), second_ids, b" ".join(second_ratings)]
    return b"\n".join(lines) + b"\n"


def with_ids_in_order(text: bytes) -> bytes:
    """Renumbers the disciplines in order of appearance, which saves the baseline cache misses."""
    lines = text.splitlines()
    new_ids: dict[bytes, bytes] = {}
    for line in (1, 3):
        ids = [new_ids.setdefault(old, b"%d" % (len(new_ids) + 1)) for old in lines[line].split()]
        lines[line] = b" ".join(ids)
    return b"\n".join(lines) + b"\n"


def make_variant(text: bytes, variant: str) -> bytes:
    if variant == "ids in order":
        return with_ids_in_order(text)
    if variant == "ratings 1, ids in order":
        return with_ids_in_order(with_ratings(text, "ratings 1"))
    return with_ratings(text, variant)


def family_candidates() -> Iterator[Candidate]:
    """Yields each family in each orientation, both as generated and in one variant.

    Trying every variant of every input would take too long, so the variants are used in rotation.
    """
    variants = [*RANDOM_RATINGS, "ids in order", "ratings 1, ids in order", "ratings 1"]
    for number, family in enumerate(family_names()):
        for orientation in range(ORIENTATIONS):
            label = f"{family}, orientation {orientation}"
            text = subprocess.check_output(gen_command(family, FULL_SIZE, orientation))
            yield Candidate(label, text)
            variant = variants[(number + orientation) % len(variants)]
            yield Candidate(f"{label}, {variant}", make_variant(text, variant))


def format_input(second_ids: list[int], rating_at: Callable[[int], int]) -> bytes:
    """Returns an input whose first programme has the ids 1 to FULL_SIZE, in order."""
    lines: list[Iterable[int]] = [[FULL_SIZE, len(second_ids)]]
    for ids in (range(1, FULL_SIZE + 1), second_ids):
        lines.append(ids)
        lines.append(map(rating_at, range(1, len(ids) + 1)))
    return "".join(" ".join(map(str, numbers)) + "\n" for numbers in lines).encode()


def tied_candidates() -> Iterator[Candidate]:
    """Yields inputs in which most plans tie, and one discipline in `gap` is shared.

    Ties stop `solve` from skipping blocks, and having few shared disciplines makes a segment tree
    fast.
    """
    rng = random.Random(0)
    gaps = product([2, 3, 5, 10, 30, 60, 120, 250, 1000], ["evenly", "at random"])
    for gap, spacing in [(1, "evenly"), *gaps]:
        ids = []
        for position in range(1, FULL_SIZE + 1):
            remainder = position % gap if spacing == "evenly" else rng.randrange(gap)
            ids.append(position if remainder == 0 else FULL_SIZE + position)
        for kind, rating_at in TIED_RATINGS.items():
            label = f"same order, 1 in {gap} shared {spacing}, {kind}"
            yield Candidate(label, format_input(ids, rating_at))


def short_second_programme_candidates() -> Iterator[Candidate]:
    for length in [1, 1000, 50_000]:
        ids = list(range(1, FULL_SIZE + 1, FULL_SIZE // length))
        for kind, rating_at in TIED_RATINGS.items():
            yield Candidate(f"m = {length}, {kind}", format_input(ids, rating_at))


def all_candidates() -> Iterator[Candidate]:
    yield from tied_candidates()
    yield from short_second_programme_candidates()
    yield from family_candidates()
