"""Small inputs, and the files in which the harness takes them."""

import hashlib
import random
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

LONGEST = 40  # As in harness.h.


class SmallInput(NamedTuple):
    a: list[int]
    x: list[int]
    b: list[int]
    y: list[int]

    @staticmethod
    def parse(line: str) -> "SmallInput":
        n, m, *rest = map(int, line.split())
        return SmallInput(rest[:n], rest[n : 2 * n], rest[2 * n : 2 * n + m], rest[2 * n + m :])

    def line(self) -> str:
        lists = [[len(self.a), len(self.b)], *self]
        return "  ".join(" ".join(map(str, numbers)) for numbers in lists)

    def optimum(self) -> int:
        best = sum(self.y)
        for left in range(len(self.a)):
            for right in range(left + 1, len(self.a) + 1):
                taken, own, run = self.a[left:right], sum(self.x[left:right]), 0
                for discipline, rating in zip(self.b, self.y):
                    run = 0 if discipline in taken else run + rating
                    best = max(best, own + run)
        return best

    def packed(self, optimum: int) -> bytes:
        """As a Test of harness.h."""
        lists = [
            [0, *each, *[0] * (LONGEST - len(each))] for each in (self.a, self.b, self.x, self.y)
        ]
        numbers = [len(self.a), len(self.b), *(n for each in lists for n in each)]
        return struct.pack(f"q{len(numbers)}i", optimum, *numbers)


class TestFile(NamedTuple):
    """A file of tests, named for its contents."""

    path: Path
    size: int

    @staticmethod
    def write(folder: Path, tests: Iterable[bytes]) -> "TestFile":
        packed = list(tests)
        path = folder / hashlib.sha256(b"".join(packed)).hexdigest()
        path.write_bytes(b"".join(packed))
        return TestFile(path, len(packed))

    @staticmethod
    def of(folder: Path, tinies: Iterable[SmallInput]) -> "TestFile":
        """With optima by brute force."""
        return TestFile.write(folder, (tiny.packed(tiny.optimum()) for tiny in tinies))


def draw(chance: random.Random) -> SmallInput:
    """Orders range from equal to shuffled, since near-ties are where slips show."""
    n = chance.randint(2, 12)
    m = min(max(n + chance.randint(-3, 3), 1), 12)
    disorder, shared = chance.choice([2, 4, 8, 99]), chance.choice([0.5, 0.7, 0.85, 1])
    order = sorted(range(1, max(n, m) + 1), key=lambda i: i + disorder * chance.random())
    start = chance.randint(0, len(order) - m)
    fresh = iter(range(n + 1, n + m + 1))
    b = [i if i <= n and chance.random() < shared else next(fresh) for i in order[start:][:m]]
    ratings = chance.choice([[1], [1, 2], [1, 1, 2], [1, 2, 3], [1, 1, 1, 2, 3], [1, 1, 2, 3, 5]])
    x, y = (chance.choices(ratings, k=length) for length in (n, m))
    return SmallInput(list(range(1, n + 1)), x, b[:: chance.choice([1, -1])], y)


def drawn(size: int) -> list[SmallInput]:
    """SmallInput inputs with low ratings."""
    chance = random.Random(2017)
    return [draw(chance) for _ in range(size)]
