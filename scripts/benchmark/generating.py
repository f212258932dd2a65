"""Compares the time to generate a full-size test with the time that a baseline takes to solve it."""

from pathlib import Path
from typing import NamedTuple

from .programs import FULL_SIZE, Baseline, family_names, gen_command, generate_test
from .tables import print_header, print_row
from .timing import Job, time_jobs


class FamilyResult(NamedTuple):
    family: str
    gen_ms: float
    baseline_ms: float
    ratio: float


def measure_family(family: str, folder: Path, baseline: Baseline, rounds: int) -> FamilyResult:
    test = generate_test(family, FULL_SIZE, folder)
    gen_job = Job(gen_command(family, FULL_SIZE), folder / "generated.in")
    gen, solution = time_jobs({"gen": gen_job, baseline.name: baseline.job}, test, rounds).values()
    return FamilyResult(family, gen.wall_ms, solution.wall_ms, gen.ratio_to(solution))


def measure_families(folder: Path, baseline: Baseline, rounds: int) -> None:
    results = [measure_family(family, folder, baseline, rounds) for family in family_names()]
    results.sort(key=lambda result: result.ratio)
    shown = {
        "best": results[0],
        "median": results[len(results) // 2],
        "third worst": results[-3],
        "second worst": results[-2],
        "worst": results[-1],
    }
    columns = ["family", "gen ms", f"{baseline.name} ms", f"gen ÷ {baseline.name}"]
    print_header("Writing a full-size test to a file:", columns)
    for rank, result in shown.items():
        label = f"{rank}: {result.family}"
        print_row(label, result.gen_ms, result.baseline_ms, f"{result.ratio:.2f}")
