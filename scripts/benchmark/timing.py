"""Times commands as whole processes."""

import os
import random
import statistics
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

DEV_NULL = Path(os.devnull)


class Job(NamedTuple):
    """A command to time, the file for its output, and the exit code that it must give."""

    command: list[str]
    stdout: Path = DEV_NULL
    exit_code: int = 0


class RunTime(NamedTuple):
    """The time that one run of a job took."""

    wall_ms: float
    cpu_ms: float


class Timings(NamedTuple):
    """The times that one job took, with one run for each round."""

    runs: list[RunTime]

    @property
    def wall_ms(self) -> float:
        return statistics.median(run.wall_ms for run in self.runs)

    @property
    def cpu_ms(self) -> float:
        return statistics.median(run.cpu_ms for run in self.runs)

    def ratio_to(self, other: "Timings") -> float:
        """Returns the median, over the rounds, of this job's wall time divided by the other's.

        Dividing the two medians would be less reliable: one may come from a period when the machine
        was fast, and the other from a period when it was slow.
        """
        return statistics.median(a.wall_ms / b.wall_ms for a, b in zip(self.runs, other.runs))


def run_once(job: Job, stdin: Path) -> RunTime:
    with stdin.open("rb") as source, job.stdout.open("wb") as sink:
        start = time.perf_counter()
        child = subprocess.Popen(job.command, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != job.exit_code:
        raise SystemExit(f"{job.command} exited with {child.returncode} instead of {job.exit_code}")
    return RunTime(1000 * seconds, 1000 * (usage.ru_utime + usage.ru_stime))


def time_jobs(jobs: dict[str, Job], stdin: Path, rounds: int) -> dict[str, Timings]:
    """Runs every job once in each round. The order of the jobs is shuffled for each round."""
    timings = {name: Timings([]) for name in jobs}
    for seed in range(rounds):
        for name in random.Random(seed).sample(list(jobs), len(jobs)):
            timings[name].runs.append(run_once(jobs[name], stdin))
    return timings
