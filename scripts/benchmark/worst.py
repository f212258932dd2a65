"""Looks for the inputs and layouts on which `solve` does worst."""

from collections.abc import Callable
from pathlib import Path

from .candidates import candidates
from .timing import FULL, SOLVE, Job, make, peak_mib, race, row, table

LAYOUTS: dict[str, Callable[[bytes], bytes]] = {
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "one line": lambda text: text.replace(b"\n", b" "),
    "a number on each line": lambda text: text.replace(b" ", b"\n"),
    "the same, CRLF": lambda text: b"\r\n".join(text.split()),
    "the same, with blank lines": lambda text: b" \r\n\r\n".join(text.split()),
    "columns 12 wide": lambda text: b"".join(b"%11s\n" % word for word in text.split()),
    "no-break spaces": lambda text: text.replace(b" ", b"\xc2\xa0"),
    "UTF-16": lambda text: text.decode().encode("utf-16"),
}


def search(folder: Path, name: str, baseline: Job, rounds: int) -> None:
    """A first look keeps the likeliest, which are then raced properly."""
    path, jobs = folder / "candidate.in", {"solve": Job([SOLVE]), name: baseline}
    slowest, largest, count = list[tuple[float, str, bytes]](), (0.0, "", b""), 0
    for label, text in candidates():
        path.write_bytes(text)
        ours = min(race({"solve": jobs["solve"]}, path, 1)["solve"].wall for _ in range(3))
        ratio = race({name: baseline}, path, 1)[name].wall / ours
        slowest = sorted([*slowest, (ratio, label, text)])[:24]
        largest, count = max(largest, (peak_mib(path), label, text)), count + 1
    raced = []
    for _, label, text in [*slowest, (0.0, f"most memory: {largest[1]}", largest[2])]:
        path.write_bytes(text)
        solve, theirs = race(jobs, path, rounds).values()
        raced.append(
            (theirs.over(solve), label, solve.wall, solve.cpu, peak_mib(path), theirs.wall)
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
        row(name, megabytes, cost.wall, f"{cost.over(costs['usual']):.2f}")
