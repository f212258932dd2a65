"""Measures `solve` at full size, at ten times full size, and on unusual whitespace."""

import statistics
from collections.abc import Callable
from pathlib import Path

from .programs import CHECK, FULL_SIZE, SOLVE, Baseline, generate_test, solve_peak_mib
from .tables import print_header, print_row
from .timing import DEV_NULL, Job, run_once, time_jobs

FAMILIES = [
    "permutation",
    "half-shared",
    "few-shared",
    "same-order",
    "reversed",
    "band",
    "funnel",
    "hole",
]

# Each function rewrites a test with different whitespace or in a different encoding.
LAYOUTS: dict[str, Callable[[bytes], bytes]] = {
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "one line": lambda text: text.replace(b"\n", b" "),
    "a number on each line": lambda text: text.replace(b" ", b"\n"),
    "a number on each line, CRLF": lambda text: b"\r\n".join(text.split()),
    "a number on every other line, CRLF": lambda text: b" \r\n\r\n".join(text.split()),
    "columns 12 wide": lambda text: b"".join(b"%11s\n" % word for word in text.split()),
    "no-break spaces": lambda text: text.replace(b" ", b"\xc2\xa0"),
    "UTF-16": lambda text: text.decode().encode("utf-16"),
}


def require_right_answer(baseline: Baseline, test: Path, folder: Path) -> None:
    output = folder / "baseline.out"
    run_once(Job(baseline.job.command, output), test)
    run_once(Job([CHECK, str(test), str(output)]), DEV_NULL)


def measure_speed(folder: Path, baselines: list[Baseline], rounds: int) -> None:
    columns = ["family", "read only", "solve", "solve CPU", "MiB", "check ÷ solve"]
    for baseline in baselines:
        columns += [baseline.name, f"{baseline.name} ÷ solve"]
    print_header("Milliseconds at n = m = 500,000:", columns)

    answer = folder / "answer"
    jobs = {"read": Job(["cat"]), "solve": Job([SOLVE]), "check": Job([CHECK, "-", str(answer)])}
    jobs |= {baseline.name: baseline.job for baseline in baselines}
    ratios: dict[str, list[float]] = {baseline.name: [] for baseline in baselines}
    cells: list[str | float]
    for family in FAMILIES:
        test = generate_test(family, FULL_SIZE, folder)
        run_once(Job([SOLVE], answer), test)
        for baseline in baselines:
            require_right_answer(baseline, test, folder)

        timings = time_jobs(jobs, test, rounds)
        solve = timings["solve"]
        cells = [family, timings["read"].wall_ms, solve.wall_ms, solve.cpu_ms, solve_peak_mib(test)]
        cells.append(f"{timings['check'].ratio_to(solve):.2f}")
        for baseline in baselines:
            ratio = timings[baseline.name].ratio_to(solve)
            ratios[baseline.name].append(ratio)
            cells += [timings[baseline.name].wall_ms, ratio]
        print_row(*cells)

    cells = ["geometric mean", "", "", "", "", ""]
    for baseline in baselines:
        cells += ["", statistics.geometric_mean(ratios[baseline.name])]
    print_row(*cells)


def measure_growth(folder: Path, rounds: int) -> None:
    print_header("At n = m = 5,000,000:", ["family", "ms", "÷ full size", "MiB", "÷ full size"])
    for family in FAMILIES:
        full = generate_test(family, FULL_SIZE, folder)
        large = generate_test(family, 10 * FULL_SIZE, folder)
        jobs = {"full": Job([SOLVE, str(full)]), "large": Job([SOLVE, str(large)])}
        timings = time_jobs(jobs, DEV_NULL, rounds)
        time_ratio = timings["large"].ratio_to(timings["full"])
        large_mib = solve_peak_mib(large)
        memory_ratio = large_mib / solve_peak_mib(full)
        print_row(family, timings["large"].wall_ms, time_ratio, large_mib, memory_ratio)


def measure_layouts(folder: Path, rounds: int) -> None:
    usual = generate_test("permutation", FULL_SIZE, folder)
    tests = {"usual": usual}
    for number, (name, rewrite) in enumerate(LAYOUTS.items()):
        tests[name] = folder / f"layout-{number}.in"
        tests[name].write_bytes(rewrite(usual.read_bytes()))

    jobs = {name: Job([SOLVE, str(test)]) for name, test in tests.items()}
    timings = time_jobs(jobs, DEV_NULL, rounds)
    print_header("A permutation test in other layouts:", ["layout", "MB", "ms", "÷ usual"])
    for name, test in tests.items():
        ratio = timings[name].ratio_to(timings["usual"])
        print_row(name, test.stat().st_size / 1e6, timings[name].wall_ms, f"{ratio:.2f}")
