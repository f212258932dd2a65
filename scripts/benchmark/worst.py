"""Finds the inputs on which `solve` has the smallest lead over a baseline, or uses most memory."""

from pathlib import Path
from typing import NamedTuple

from .candidates import Candidate, all_candidates
from .programs import SOLVE, Baseline, solve_peak_mib
from .tables import print_header, print_row
from .timing import Job, run_once, time_jobs

# Every candidate is timed roughly. This many of the worst are then timed over all the rounds.
SHORTLIST_LENGTH = 24
ROWS_SHOWN = 5


class InputResult(NamedTuple):
    """One row of the table, in the order of its columns."""

    label: str
    solve_ms: float
    solve_cpu_ms: float
    solve_mib: float
    baseline_ms: float
    speedup: float


def estimate_speedup(test: Path, baseline: Baseline) -> float:
    solve_ms = min(run_once(Job([SOLVE]), test).wall_ms for _ in range(3))
    return run_once(baseline.job, test).wall_ms / solve_ms


def measure(candidate: Candidate, test: Path, baseline: Baseline, rounds: int) -> InputResult:
    test.write_bytes(candidate.text)
    jobs = {"solve": Job([SOLVE]), baseline.name: baseline.job}
    solve, other = time_jobs(jobs, test, rounds).values()
    return InputResult(
        label=candidate.label,
        solve_ms=solve.wall_ms,
        solve_cpu_ms=solve.cpu_ms,
        solve_mib=solve_peak_mib(test),
        baseline_ms=other.wall_ms,
        speedup=other.ratio_to(solve),
    )


def find_worst_inputs(folder: Path, baseline: Baseline, rounds: int) -> None:
    test = folder / "candidate.in"
    count = 0
    shortlist: list[tuple[float, Candidate]] = []
    most_mib = 0.0
    most_memory = Candidate("", b"")
    for candidate in all_candidates():
        count += 1
        test.write_bytes(candidate.text)
        shortlist.append((estimate_speedup(test, baseline), candidate))
        shortlist = sorted(shortlist)[:SHORTLIST_LENGTH]
        mib = solve_peak_mib(test)
        if mib > most_mib:
            most_mib = mib
            most_memory = Candidate(f"most memory: {candidate.label}", candidate.text)

    results = [measure(candidate, test, baseline, rounds) for _, candidate in shortlist]
    results.sort(key=lambda result: result.speedup)
    columns = ["input", "solve", "solve CPU", "MiB", baseline.name, f"{baseline.name} ÷ solve"]
    print_header(f"The worst of {count} inputs:", columns)
    for result in results[:ROWS_SHOWN]:
        print_row(*result)
    print_row(*measure(most_memory, test, baseline, rounds))
