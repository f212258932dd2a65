"""Counts the mutants that the pack's large tests kill, as if a fallback solved every small test."""

from common import log
from pack_tests import PackTest, survivors
from programs import CompiledMutant

THRESHOLD = 30_000
"""The largest size that a quadratic fallback can solve within the time limit.

A fallback may compare it with n and m, or with the number of shared disciplines.
"""
REQUIRED_KILL_RATE = 0.97


def pack_suffices(mutants: list[CompiledMutant], tests: list[PackTest]) -> bool:
    """Returns whether the `tests` kill enough of the `mutants` behind each kind of fallback."""
    # The lifted tests go first, because they are quick and kill the most mutants.
    tests = sorted(tests, key=lambda test: not test.name.startswith("lift"))
    tests_by_size = {
        "n and m": [test for test in tests if min(test.lengths) > THRESHOLD],
        "shared disciplines": [test for test in tests if test.shared_count > THRESHOLD],
    }
    suffices = True
    for size, large_tests in tests_by_size.items():
        surviving = survivors(mutants, large_tests)
        for program in surviving:
            log(f"Survives with a fallback on {size}: {program}")
        killed = len(mutants) - len(surviving)
        log(
            f"With a fallback on {size}, the {len(large_tests)} tests above {THRESHOLD} kill "
            f"{killed} of {len(mutants)} mutants ({killed / len(mutants):.1%})."
        )
        suffices &= killed >= REQUIRED_KILL_RATE * len(mutants)
    return suffices
