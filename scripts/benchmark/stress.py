"""Compares the speed of `check stress` with that of a loop which only starts the solution."""

import json
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .programs import CHECK, CORES, ROOT, SOLUTIONS, compile_cpp, generate_test
from .tables import print_header, print_row


def spawn_loop_rate(spawn_loop: str, solution: str, test: Path) -> float:
    """Runs one spawn loop on each core, and returns their total number of runs per second."""
    command = [spawn_loop, solution, str(test)]
    with ThreadPoolExecutor(CORES) as pool:
        outputs = pool.map(subprocess.check_output, [command] * CORES)
        return sum(float(output) for output in outputs)


def stress_rate(solution: str) -> float:
    """Returns the number of small tests that `check stress` runs per second."""
    command = [CHECK, "stress", "--json", "--time", "1", "--max-size", "50", "--", solution]
    report = json.loads(subprocess.check_output(command))
    return float(report["tests_passed"] / report["seconds"])


def measure_test_rate(folder: Path, rounds: int) -> None:
    solution = compile_cpp(SOLUTIONS / "tree.cpp", folder / "solution")
    spawn_loop = compile_cpp(ROOT / "scripts/benchmark/spawn.cpp", folder / "spawn")
    test = generate_test("random", 8, folder)

    loop_rates = []
    stress_rates = []
    for _ in range(rounds):
        loop_rates.append(spawn_loop_rate(spawn_loop, solution, test))
        stress_rates.append(stress_rate(solution))
    loop = statistics.median(loop_rates)
    stress = statistics.median(stress_rates)
    print_header("Small tests per second:", ["cores", "bare loop", "check stress", "÷ bare loop"])
    print_row(str(CORES), f"{loop:.0f}", f"{stress:.0f}", f"{stress / loop:.0%}")
