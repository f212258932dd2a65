"""Runs the pack on mutants that have a narrower type or a smaller array.

No tiny input can kill such a mutant, so each one runs on the whole pack.
"""

from common import STYLES, log, parallel_map
from mutate import OVERFLOW_RULES, Mutant, mutants
from pack_tests import PackTest, build_standalone, survivors
from programs import MutantCompiler

FRAME = STYLES / "frame.h"
STYLE_FOR_FRAME = STYLES / "differences.cpp"
"""frame.h is not a whole program, so each of its mutants is compiled with this solution."""

BOUNDS_CHECKS = ["-fsanitize=bounds-strict", "-fsanitize-undefined-trap-on-error"]
"""Without these flags, an index past the end of an array often does no harm, by luck."""

CORRECT_MUTANTS: set[str] = set()
"""The changed lines of the mutants that are still correct, and so must survive."""


def overflow_mutants() -> list[Mutant]:
    found: list[Mutant] = []
    for path in sorted(STYLES.glob("*.cpp")):
        found += mutants(path.stem, path.read_text(), OVERFLOW_RULES)
    style = STYLE_FOR_FRAME.read_text().replace(f'#include "{FRAME.name}"', "")
    for mutant in mutants(FRAME.stem, FRAME.read_text(), OVERFLOW_RULES):
        found.append(mutant._replace(source=mutant.source + style))
    return found


def pack_suffices(compiler: MutantCompiler, tests: list[PackTest]) -> bool:
    """Returns whether the mutants that survive the `tests` are exactly the `CORRECT_MUTANTS`."""
    saved = [compiler.save(mutant) for mutant in overflow_mutants()]
    compiles = parallel_map(lambda program: build_standalone(program, BOUNDS_CHECKS), saved)
    programs = [program for program, is_built in zip(saved, compiles) if is_built]
    # The largest tests go first, because they kill the most of these mutants.
    surviving = survivors(programs, sorted(tests, key=lambda test: -min(test.lengths)))
    log(
        f"{len(programs)} mutants have a narrower type or a smaller array, and the pack kills "
        f"{len(programs) - len(surviving)} of them."
    )
    surviving_lines = {program.mutant.changed_line for program in surviving}
    for program in surviving:
        if program.mutant.changed_line not in CORRECT_MUTANTS:
            log(f"Survives the whole pack: {program}")
    for line in sorted(CORRECT_MUTANTS - surviving_lines):
        log(f"Listed as correct in overflow_mutants.py, but does not survive: {line}")
    return surviving_lines == CORRECT_MUTANTS
