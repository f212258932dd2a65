"""Measures real packs with a budget, next to as many tests drawn at random from the whole pack."""

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path

from behind_fallback import THRESHOLD
from common import HELD_OUT_STYLE, log, parallel_map
from named_bugs import NamedBug, named_bugs
from pack_tests import PackTest, survivors, write_pack
from programs import CompiledMutant, MutantCompiler
from ranking import BUDGETS, SAMPLE_COUNT

SEED = 2026
"""The ranking never saw this seed."""
DRAWS = 3

CaughtShare = Callable[[list[PackTest]], float]


def smallest_first(tests: list[PackTest]) -> list[PackTest]:
    return sorted(tests, key=lambda test: sum(test.lengths))


def mutants_killed(mutants: list[CompiledMutant], above: int, tests: list[PackTest]) -> float:
    large = [test for test in smallest_first(tests) if min(test.lengths) > above]
    return 1 - len(survivors(mutants, large)) / len(mutants)


def searches_caught(searches: list[NamedBug], tests: list[PackTest]) -> float:
    """A search takes seconds on each large test, so it runs only on the family that is aimed at it."""

    def is_caught(search: NamedBug) -> bool:
        return any(search.is_caught_by(it) for it in tests if it.name.startswith(search.family))

    return sum(parallel_map(is_caught, searches)) / len(searches)


def measure(compiler: MutantCompiler, scratch: Path, killable: list[CompiledMutant]) -> None:
    """Prints the table at the top of docs/strength.md."""
    unseen = [program for program in killable if program.mutant.style == HELD_OUT_STYLE]
    searches = named_bugs(compiler.folder, "searches")
    columns: dict[str, CaughtShare] = {
        f"{len(unseen)} ordinary bugs": partial(mutants_killed, unseen, 0),
        "The same, behind a fallback": partial(mutants_killed, unseen, THRESHOLD),
        f"{len(searches)} searches": partial(searches_caught, searches),
    }
    whole = write_pack(scratch / "whole", "--seed", SEED)
    rng = random.Random(SEED)
    log(f"| Tests | MB | {' | '.join(columns)} |")
    for count, megabytes in BUDGETS:
        flags = ["--seed", SEED, "--max-tests", count, "--max-megabytes", megabytes]
        pack = write_pack(scratch / str(count), *flags)
        secret_count = count - SAMPLE_COUNT
        draws = [rng.sample(whole[SAMPLE_COUNT:], secret_count) for _ in range(DRAWS)]
        cells = []
        for caught in columns.values():
            by_chance = sum(caught(whole[:SAMPLE_COUNT] + draw) for draw in draws) / DRAWS
            cells.append(f"{caught(pack):.1%} ({by_chance:.1%})")
        log(f"| {count} | {megabytes} | {' | '.join(cells)} |")
    log(f"| {len(whole)} | 400 | {' | '.join(f'{it(whole):.1%}' for it in columns.values())} |")
