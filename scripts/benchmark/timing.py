"""Runs whole processes in turns, and prints Markdown tables."""

import json
import os
import random
import statistics
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent.parent
BIN = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
SOLVE, GEN, CHECK, TREE = (str(BIN / name) for name in ["solve", "gen", "check", "examples/tree"])
FULL = 500_000


class Job(NamedTuple):
    command: list[str]
    stdout: Path = Path(os.devnull)
    exit_code: int = 0


class Cost(NamedTuple):
    """Milliseconds."""

    wall: float
    cpu: float


class Record(NamedTuple):
    """What one command cost in each round of a race."""

    laps: list[Cost]

    @property
    def wall(self) -> float:
        return statistics.median(lap.wall for lap in self.laps)

    @property
    def cpu(self) -> float:
        return statistics.median(lap.cpu for lap in self.laps)

    def over(self, other: "Record") -> float:
        """Round by round, since two medians may come from a fast spell and a slow one."""
        return statistics.median(a.wall / b.wall for a, b in zip(self.laps, other.laps))


def run_once(job: Job, stdin: Path) -> Cost:
    with stdin.open("rb") as source, job.stdout.open("wb") as sink:
        start = time.perf_counter()
        child = subprocess.Popen(job.command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
    child.returncode = status
    if os.waitstatus_to_exitcode(status) != job.exit_code:
        raise SystemExit(f"{job.command} failed")
    return Cost(1000 * wall, 1000 * (usage.ru_utime + usage.ru_stime))


def race(jobs: dict[str, Job], stdin: Path, rounds: int) -> dict[str, Record]:
    orders = (random.Random(lap).sample(list(jobs), len(jobs)) for lap in range(rounds))
    laps = [{name: run_once(jobs[name], stdin) for name in order} for order in orders]
    return {name: Record([lap[name] for lap in laps]) for name in jobs}


def peak_mib(stdin: Path) -> float:
    """The launcher of `check` is small, so the figure is not our own peak handed down."""
    command = [CHECK, "grade", str(stdin), "--json", "--time-limit=60", "--", SOLVE]
    report = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
    return float(report["inputs"][0]["peak_memory_bytes"]) / 2**20


def families() -> list[str]:
    return [
        line.split()[0] for line in subprocess.check_output([GEN, "list"], text=True).splitlines()
    ]


def generator(family: str, size: int, path: Path) -> Job:
    return Job([GEN, "1", "--family", family, "-n", str(size), "--orientation", "0"], path)


def make(family: str, size: int, folder: Path) -> Path:
    path = folder / f"{size}.in"
    run_once(generator(family, size, path), Path(os.devnull))
    return path


def table(title: str, columns: list[str]) -> None:
    print(f"\n{title}\n\n| {' | '.join(columns)} |\n|---|{'---:|' * (len(columns) - 1)}")


def row(*cells: str | float) -> None:
    print("|", " | ".join(c if isinstance(c, str) else f"{c:.1f}" for c in cells), "|", flush=True)
