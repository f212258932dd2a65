"""Small inputs of the problem, and the binary files from which the harness reads them."""

import hashlib
import random
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

MAX_LENGTH = 40  # This must equal MAX_LENGTH in harness.h.


class SmallInput(NamedTuple):
    """The first programme has the ids `a` and the ratings `x`. The second has `b` and `y`."""

    a: list[int]
    x: list[int]
    b: list[int]
    y: list[int]

    @staticmethod
    def parse(text: str) -> "SmallInput":
        n, m, *rest = map(int, text.split())
        return SmallInput(rest[:n], rest[n : 2 * n], rest[2 * n : 2 * n + m], rest[2 * n + m :])

    def to_line(self) -> str:
        """Returns the input on one line, as in tiny.txt."""
        lists = [[len(self.a), len(self.b)], *self]
        return "  ".join(" ".join(map(str, numbers)) for numbers in lists)

    def shared_count(self) -> int:
        return len(set(self.a) & set(self.b))

    def oriented(self, orientation: int) -> "SmallInput":
        first, second = (-1 if orientation >> side & 1 else 1 for side in (0, 1))
        a, x, b, y = self.a[::first], self.x[::first], self.b[::second], self.y[::second]
        return SmallInput(b, y, a, x) if orientation & 4 else SmallInput(a, x, b, y)

    def accepts(self, optimum: int, answer: list[int]) -> bool:
        """Returns whether the five numbers of an `answer` are right."""
        total = answer[0]
        plans = []
        for ids, ratings, first, last in zip(self[::2], self[1::2], answer[1::2], answer[2::2]):
            if (first, last) != (0, 0) and not 1 <= first <= last <= len(ids):
                return False
            plans.append(set(ids[max(first - 1, 0) : last]))
            total -= sum(ratings[max(first - 1, 0) : last])
        return answer[0] == optimum and total == 0 and plans[0].isdisjoint(plans[1])

    def brute_force_optimum(self) -> int:
        best = sum(self.y)
        for left in range(len(self.a)):
            for right in range(left + 1, len(self.a) + 1):
                taken = set(self.a[left:right])
                first_sum = sum(self.x[left:right])
                second_sum = 0
                for discipline, rating in zip(self.b, self.y):
                    second_sum = 0 if discipline in taken else second_sum + rating
                    best = max(best, first_sum + second_sum)
        return best

    def to_bytes(self, optimum: int) -> bytes:
        """Returns the input and its optimum in the layout of `struct Test` in harness.h."""
        numbers = [len(self.a), len(self.b)]
        for values in (self.a, self.b, self.x, self.y):
            numbers += [0, *values] + [0] * (MAX_LENGTH - len(values))
        return struct.pack(f"q{len(numbers)}i", optimum, *numbers)


class InputLimits(NamedTuple):
    """The limits within which a search edits its inputs."""

    length: int
    rating: int
    shared: int

    def allow(self, small: SmallInput) -> bool:
        return (
            max(len(small.a), len(small.b)) <= self.length
            and max(small.x + small.y) <= self.rating
            and small.shared_count() <= self.shared
        )


class TestFile(NamedTuple):
    """A file of tests for the harness. Its name is its checksum, and serves as a cache key."""

    path: Path
    size: int
    """The number of tests."""

    @staticmethod
    def write(folder: Path, tests: Iterable[bytes]) -> "TestFile":
        records = list(tests)
        contents = b"".join(records)
        path = folder / hashlib.sha256(contents).hexdigest()
        path.write_bytes(contents)
        return TestFile(path, len(records))

    def read(self) -> list[tuple[SmallInput, int]]:
        """Returns each input with its optimum."""
        tests = []
        layout = f"q{2 + 4 * (MAX_LENGTH + 1)}i"
        for optimum, n, m, *numbers in struct.iter_unpack(layout, self.path.read_bytes()):
            starts = range(1, len(numbers), MAX_LENGTH + 1)
            a, b, x, y = (numbers[at : at + length] for at, length in zip(starts, [n, m, n, m]))
            tests.append((SmallInput(a, x, b, y), optimum))
        return tests

    @staticmethod
    def solve_and_write(folder: Path, inputs: Iterable[SmallInput]) -> "TestFile":
        tests = (small.to_bytes(small.brute_force_optimum()) for small in inputs)
        return TestFile.write(folder, tests)


def random_input(rng: random.Random) -> SmallInput:
    """Returns a tiny input with low ratings, because most bugs show where plans nearly tie.

    The order of the shared disciplines ranges from almost equal in both programmes to shuffled.
    """
    n = rng.randint(2, 12)
    m = min(max(n + rng.randint(-3, 3), 1), 12)
    disorder = rng.choice([2, 4, 8, 99])
    shared_fraction = rng.choice([0.5, 0.7, 0.85, 1])
    order = sorted(range(1, max(n, m) + 1), key=lambda i: i + disorder * rng.random())
    start = rng.randint(0, len(order) - m)
    unused_ids = iter(range(n + 1, n + m + 1))
    b = [
        i if i <= n and rng.random() < shared_fraction else next(unused_ids)
        for i in order[start : start + m]
    ]
    ratings = rng.choice([[1], [1, 2], [1, 1, 2], [1, 2, 3], [1, 1, 1, 2, 3], [1, 1, 2, 3, 5]])
    x = rng.choices(ratings, k=n)
    y = rng.choices(ratings, k=m)
    direction = rng.choice([1, -1])
    return SmallInput(list(range(1, n + 1)), x, b[::direction], y)


def random_inputs(count: int) -> list[SmallInput]:
    """Returns random tiny inputs. The seed is fixed, so that the study is repeatable."""
    rng = random.Random(2017)
    return [random_input(rng) for _ in range(count)]
