"""Looks for the inputs and layouts on which `solve` does worst."""

import random
import subprocess
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from .timing import FULL, GEN, SOLVE, Job, families, make, peak_mib, race, row, table

TOP = 10**9
RATINGS: dict[str, Callable[[random.Random], float]] = {
    "ones": lambda _: 1,
    "a shared giant": lambda chance: chance.randint(1, 1000),
    "Pareto 1": lambda chance: chance.paretovariate(1),
    "Pareto 1/2": lambda chance: chance.paretovariate(0.5),
    "three scales": lambda chance: chance.choices([1, 3 * 10**5, TOP], [10**5, 300, 1])[0],
}
LAYOUTS: dict[str, Callable[[bytes], bytes]] = {
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "one line": lambda text: text.replace(b"\n", b" "),
    "a number on each line": lambda text: text.replace(b" ", b"\n"),
    "the same, CRLF": lambda text: b"\r\n".join(text.split()),
    "the same, with blank lines": lambda text: b" \r\n\r\n".join(text.split()),
    "columns 12 wide": lambda text: b"".join(b"%11s\n" % word for word in text.split()),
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


def candidates() -> Iterator[tuple[str, bytes]]:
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
                yield (
                    f"{name}, {kind} in order",
                    in_order(text if kind == "ids" else rerated(text, "ones")),
                )


def search(folder: Path, name: str, baseline: Job, rounds: int) -> None:
    """A first look keeps the likeliest, which are then raced properly."""
    path, jobs = folder / "candidate.in", {"solve": Job([SOLVE]), name: baseline}
    slowest, largest, count = list[tuple[float, str, bytes]](), (0.0, "", b""), 0
    for label, text in candidates():
        path.write_bytes(text)
        ours = min(race({"solve": jobs["solve"]}, path, 1)["solve"].wall for _ in range(3))
        ratio = race({name: baseline}, path, 1)[name].wall / ours
        slowest = sorted([*slowest, (ratio, label, text)])[:12]
        largest, count = max(largest, (peak_mib(path), label, text)), count + 1
    raced = []
    for _, label, text in [*slowest, (0.0, f"most memory: {largest[1]}", largest[2])]:
        path.write_bytes(text)
        solve, theirs = race(jobs, path, rounds).values()
        raced.append(
            (theirs.wall / solve.wall, label, solve.wall, solve.cpu, peak_mib(path), theirs.wall)
        )
    table(
        f"The worst of {count} inputs:",
        ["input", "solve", "solve CPU", "MiB", name, f"{name} ÷ solve"],
    )
    for cells in [*sorted(raced[:-1])[:5], raced[-1]]:
        row(*cells[1:], cells[0])


def layouts(folder: Path, rounds: int) -> None:
    usual = make("permutation", FULL, folder)
    jobs = {"usual": Job([SOLVE, str(usual)])}
    for number, (name, lay_out) in enumerate(LAYOUTS.items()):
        path = folder / f"layout-{number}.in"
        path.write_bytes(lay_out(usual.read_bytes()))
        jobs[name] = Job([SOLVE, str(path)])
    costs = race(jobs, usual, rounds)
    table("The permutation in other layouts:", ["layout", "MB", "ms", "times the usual"])
    for name, cost in costs.items():
        megabytes = Path(jobs[name].command[1]).stat().st_size / 1e6
        row(name, megabytes, cost.wall, f"{cost.wall / costs['usual'].wall:.2f}")
