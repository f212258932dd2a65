"""The paths of the programs that are measured, and helpers that run them."""

import json
import os
import subprocess
from pathlib import Path
from typing import NamedTuple

from .timing import DEV_NULL, Job, run_once

ROOT = Path(__file__).resolve().parent.parent.parent
SOLUTIONS = ROOT / "testdata/solutions"
BIN = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
SOLVE = str(BIN / "solve")
GEN = str(BIN / "gen")
CHECK = str(BIN / "check")
TREE = str(BIN / "examples/tree")

CORES = len(os.sched_getaffinity(0))
FULL_SIZE = 500_000


class Baseline(NamedTuple):
    """Another solution, with which `solve` is compared."""

    name: str
    job: Job


def compile_cpp(source: Path, program: Path) -> str:
    """Compiles `source` to `program`, and returns that path for use in a command."""
    subprocess.run(["c++", "-O2", "-std=c++17", source, "-o", program], check=True)
    return str(program)


def solve_peak_mib(test: Path) -> float:
    """Returns the peak memory of `solve` on the test.

    A child's peak includes the memory that it inherited from its parent, and this script is large.
    So `check grade` takes the measurement: it starts `solve` from a small launcher process.
    """
    command = [CHECK, "grade", str(test), "--json", "--time-limit=60", "--", SOLVE]
    report = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
    return float(report["inputs"][0]["peak_memory_bytes"]) / 2**20


def family_names() -> list[str]:
    listing = subprocess.check_output([GEN, "list"], text=True)
    return [line.split()[0] for line in listing.splitlines()]


def gen_command(family: str, size: int, orientation: int = 0) -> list[str]:
    return [GEN, "1", "--family", family, "-n", str(size), "--orientation", str(orientation)]


def generate_test(family: str, size: int, folder: Path) -> Path:
    """Writes a test into `folder`, and returns its path. It replaces any test of the same size."""
    path = folder / f"{size}.in"
    run_once(Job(gen_command(family, size), path), DEV_NULL)
    return path
