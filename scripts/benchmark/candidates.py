"""Full-size inputs among which to look for the worst, each with a label."""

import random
import subprocess
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product

from .timing import FULL, GEN, families

TOP = 10**9
RATINGS: dict[str, Callable[[random.Random], float]] = {
    "ones": lambda _: 1,
    "a shared giant": lambda chance: chance.randint(1, 1000),
    "Pareto 1": lambda chance: chance.paretovariate(1),
    "Pareto 1/2": lambda chance: chance.paretovariate(0.5),
    "three scales": lambda chance: chance.choices([1, 3 * 10**5, TOP], [10**5, 300, 1])[0],
}
# Each gives the rating at a position.
TIED_RATINGS: dict[str, Callable[[int], int]] = {
    "ones": lambda _: 1,
    "the highest": lambda _: TOP,
    "half the weight first": lambda at: 2 * FULL if at == 1 else 2,
    "many heavy blocks": lambda at: 50 * FULL if at == 1 else 1 if at % 600 else 30_000,
}


@cache
def drawn(kind: str, side: int) -> list[bytes]:
    chance = random.Random(side)
    return [b"%d" % min(RATINGS[kind](chance), TOP) for _ in range(FULL)]


def rerated(text: bytes, kind: str) -> bytes:
    sizes, a, _, b, _ = text.splitlines()
    x, y = (drawn(kind, side).copy() for side in (0, 1))
    if kind == "a shared giant":
        middle, others = a.split()[FULL // 2], b.split()
        x[FULL // 2] = y[others.index(middle) if middle in others else FULL // 2] = b"%d" % TOP
    return b"\n".join([sizes, a, b" ".join(x), b, b" ".join(y), b""])


def in_order(text: bytes) -> bytes:
    """Ids in order of appearance spare the baseline its cache misses."""
    lines, names = text.splitlines(), dict[bytes, bytes]()
    for at in (1, 3):
        renamed = (names.setdefault(old, b"%d" % (len(names) + 1)) for old in lines[at].split())
        lines[at] = b" ".join(renamed)
    return b"\n".join([*lines, b""])


def from_families() -> Iterator[tuple[str, bytes]]:
    """Each family in each orientation. Other ratings and ids take the orientations in turn."""
    for number, family in enumerate(families()):
        for turn in range(8):
            command = [GEN, "1", "--family", family, "-n", str(FULL), "--orientation", str(turn)]
            name, text = f"{family}, orientation {turn}", subprocess.check_output(command)
            yield name, text
            kind = [*RATINGS, "ids", "ones and ids", "ones"][(number + turn) % 8]
            if kind in RATINGS:
                yield f"{name}, {kind}", rerated(text, kind)
            else:
                text = text if kind == "ids" else rerated(text, "ones")
                yield f"{name}, {kind} in order", in_order(text)


def written(ids: list[int], rating: Callable[[int], int]) -> bytes:
    """The first programme is 1 to n, and `ids` are the second."""
    lists: list[Iterable[int]] = [[FULL, len(ids)]]
    for disciplines in (range(1, FULL + 1), ids):
        lists += [disciplines, map(rating, range(1, len(disciplines) + 1))]
    return "".join(" ".join(map(str, items)) + "\n" for items in lists).encode()


def ties() -> Iterator[tuple[str, bytes]]:
    """Where most plans tie no block can be skipped, and few shared disciplines make a tree fast."""
    positions, chance = range(1, FULL + 1), random.Random(0)
    gaps = product([2, 3, 5, 10, 30, 60, 120, 250, 1000], ["evenly", "at random"])
    for gap, spread in [(1, "evenly"), *gaps]:
        draws = [at if spread == "evenly" else chance.randrange(gap) for at in positions]
        ids = [FULL + at if draw % gap else at for at, draw in zip(positions, draws)]
        for kind, rating in TIED_RATINGS.items():
            yield f"same order, 1 in {gap} shared {spread}, {kind}", written(ids, rating)


def lopsided() -> Iterator[tuple[str, bytes]]:
    for length, (kind, rating) in product([1, 1000, 50_000], TIED_RATINGS.items()):
        yield f"m = {length}, {kind}", written([*range(1, FULL + 1, FULL // length)], rating)


def candidates() -> Iterator[tuple[str, bytes]]:
    for source in (ties, lopsided, from_families):
        yield from source()
