"""Paths and small helpers that the other modules of the mutant study share."""

import json
import os
import shlex
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SOLUTIONS = ROOT / "testdata/solutions"
STYLES = SOLUTIONS / "styles"
HELD_OUT_STYLE = "suffixes"
"""No test is evolved or ranked against this style, so it shows how an unseen solution fares."""

T = TypeVar("T")
U = TypeVar("U")


def log(line: str) -> None:
    """Prints to standard error, because standard output is for the chosen tests."""
    print(line, file=sys.stderr, flush=True)


def parallel_map(function: Callable[[T], U], items: Iterable[T]) -> list[U]:
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        return list(workers.map(function, items))


def cached(file: Path, compute: Callable[[], T]) -> T:
    """Returns the JSON value in `file`. If the file is missing, computes and saves the value."""
    if not file.exists():
        unfinished = file.with_suffix(".unfinished")
        unfinished.write_text(json.dumps(compute()))
        unfinished.rename(file)
    result: T = json.loads(file.read_text())
    return result


def output_of(*command: object, stdin: str = "") -> str:
    """Returns the command's output. Its standard error is shown only if the command fails.

    That hides the frequent warning from `gen lift` that a lift changes the optimum.
    """
    words = [str(word) for word in command]
    result = subprocess.run(words, input=stdin, text=True, capture_output=True, check=False)
    if result.returncode != 0:
        sys.exit(f"`{shlex.join(words)}` failed:\n{result.stderr}")
    return result.stdout
