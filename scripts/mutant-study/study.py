"""Measures the pack against mutants of seven correct solutions, with and without a fallback.

A mutant is killable if one of many random tiny inputs kills it. The study fails unless:
- the pack's known inputs kill every killable mutant of the styles that they were chosen against;
- the tests of subtask 1 kill every killable mutant of the held-out style;
- the tests above a fallback's threshold kill 97% of the killable mutants;
- the whole pack kills every incorrect mutant that has a narrower type or a smaller array.

It needs gen, solve and check on the PATH. docs/mutant-study.md explains the method.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import behind_fallback
import budgets
import lifts
import overflow_mutants
import ranking
import strong_inputs
from common import HELD_OUT_STYLE, ROOT, STYLES, log, parallel_map
from evolve import evolve
from inputs import SmallInput, TestFile, random_inputs
from mutate import LOGIC_RULES, mutants
from pack_tests import PackTest, survivors, write_pack
from programs import CompiledMutant, MutantCompiler
from recipes import Recipe
from selection import PUBLIC_BUGS, RARE_RATE, UNPUSHED_TAG_BUG, KillMatrix, MutantKills
from variants import AS_WRITTEN, EXTRA_VARIANTS, sample_variants

TINY_INPUTS_FILE = ROOT / "crates/gen/assets/known/tiny.txt"
CANDIDATE_COUNT = 60_000
CHOSEN_COUNT = 47
EVOLVED_COUNT = 8
TINY_STYLES = ["bottom-up", "differences", "halves", "lazy", "merged"]
"""The tiny inputs and their lifts are chosen against these styles."""


def compile_mutants(compiler: MutantCompiler) -> list[CompiledMutant]:
    styles = sorted(STYLES.glob("*.cpp"))
    all_mutants = [
        mutant for path in styles for mutant in mutants(path.stem, path.read_text(), LOGIC_RULES)
    ]
    changed_lines = {mutant.changed_line for mutant in all_mutants}
    for bug in PUBLIC_BUGS:
        if bug not in changed_lines:
            sys.exit(f"No mutant has the line `{bug}`. Update PUBLIC_BUGS in selection.py.")
    return [program for program in parallel_map(compiler.compile, all_mutants) if program]


def cross_validate(matrix: KillMatrix, candidates: list[SmallInput]) -> dict[str, list[SmallInput]]:
    """Chooses tiny inputs with each style left out, and prints how many of its mutants they kill.

    Returns the inputs that were chosen without each style.
    """
    log("| Style left out | Rare mutants | Killed by the chosen inputs | Killed by random inputs |")
    log("|---|---:|---:|---:|")
    chosen_without = {}
    for style in sorted({kills.program.mutant.style for kills in matrix.mutants}):
        chosen = matrix.choose(CHOSEN_COUNT, range(len(candidates)), left_out_style=style)
        log(f"| `{style}` | {matrix.rare_mutant_cells(style, chosen)} |")
        chosen_without[style] = [candidates[index] for index in chosen]
    return chosen_without


def choose_tiny_inputs(
    scratch: Path, matrix: KillMatrix, candidates: list[SmallInput]
) -> list[SmallInput]:
    """Returns the inputs for tiny.txt: some chosen from the candidates, and some evolved."""
    (tag_bug,) = (
        kills for kills in matrix.mutants if kills.program.mutant.changed_line == UNPUSHED_TAG_BUG
    )

    def find_killers(inputs: list[SmallInput]) -> list[list[int]]:
        tests = TestFile.solve_and_write(scratch, inputs)
        return tag_bug.program.failed_tests(tests, tests.size, EXTRA_VARIANTS)

    killer_indices = sorted({index for killers in tag_bug.killers for index in killers})
    evolved = evolve([candidates[index] for index in killer_indices], find_killers, EVOLVED_COUNT)
    chosen = [candidates[index] for index in matrix.choose(CHOSEN_COUNT, range(len(candidates)))]
    # The evolved inputs go near the front, because `check stress` tries the inputs in this order.
    return chosen[:4] + evolved + chosen[4:]


def tiny_inputs_suffice(killable: list[MutantKills], tests: TestFile) -> bool:
    """Prints how often `tests` kill the rare mutants. Returns whether they kill every mutant."""
    rare = [kills.program for kills in killable if kills.failure_rate < RARE_RATE]
    counts = sorted(len(it.failed_tests(tests, tests.size, [AS_WRITTEN])[0]) for it in rare)
    log(
        f"{len(rare)} mutants are rare. The median rare mutant fails {counts[len(rare) // 2]} of "
        f"the tiny inputs, and {sum(count > 1 for count in counts)} rare mutants fail more than one."
    )
    return kill_all([kills.program for kills in killable], tests, "the tiny inputs")


def kill_all(programs: list[CompiledMutant], tests: TestFile, description: str) -> bool:
    surviving = [program for program in programs if not program.is_killed_by(tests)]
    for program in surviving:
        log(f"Survives {description}: {program}")
    return not surviving


def study_tiny_inputs(
    compiler: MutantCompiler,
    scratch: Path,
    programs: list[CompiledMutant],
    killable: list[CompiledMutant],
    to_choose: str | None,
) -> bool:
    """Chooses or measures the tiny inputs and their lifts, with the mutants of `TINY_STYLES`."""
    programs = [program for program in programs if program.mutant.style in TINY_STYLES]
    killable = [program for program in killable if program.mutant.style in TINY_STYLES]
    tiny_inputs = [SmallInput.parse(line) for line in TINY_INPUTS_FILE.read_text().splitlines()]
    if to_choose == "lifts":
        print("\n".join(lifts.choose(compiler, scratch, killable, len(tiny_inputs))))
        return True

    candidates = random_inputs(CANDIDATE_COUNT)
    candidate_tests = TestFile.solve_and_write(scratch, candidates)
    matrix = KillMatrix(programs, candidate_tests, sample_variants(16, choice_bits=12))
    chosen_without = cross_validate(matrix, candidates)
    if to_choose == "tiny":
        tiny_inputs = choose_tiny_inputs(scratch, matrix, candidates)
        print("\n".join(small.to_line() for small in tiny_inputs))
    else:
        lifts.cross_validate(compiler, scratch, killable, chosen_without)
    killable_set = set(killable)
    measured = [kills for kills in matrix.mutants if kills.program in killable_set]
    return tiny_inputs_suffice(measured, TestFile.solve_and_write(scratch, tiny_inputs))


def subtask_1_suffices(
    held_out: list[CompiledMutant], known: TestFile, tests: list[PackTest]
) -> bool:
    """Returns whether subtask 1 kills the `held_out` mutants that the `known` inputs miss."""
    missed = [program for program in held_out if not program.is_killed_by(known)]
    log(f"The known inputs miss {len(missed)} of the {len(held_out)} held-out mutants.")
    surviving = survivors(missed, [test for test in tests if test.subtask == 1])
    for program in surviving:
        log(f"Survives subtask 1: {program}")
    return not surviving


def pack_suffices(compiler: MutantCompiler, scratch: Path, killable: list[CompiledMutant]) -> bool:
    tests = write_pack(scratch / "pack")
    stored = [it for it in tests if it.subtask == 1 and not Recipe(1, it.name).is_seeded()]
    stored_inputs = [SmallInput.parse(test.input.read_text()) for test in stored]
    known = TestFile.solve_and_write(scratch, stored_inputs)
    targeted = [program for program in killable if program.mutant.style != HELD_OUT_STYLE]
    held_out = [program for program in killable if program.mutant.style == HELD_OUT_STYLE]
    results = [
        kill_all(targeted, known, "the known inputs"),
        subtask_1_suffices(held_out, known, tests),
        behind_fallback.pack_suffices(killable, tests),
        overflow_mutants.pack_suffices(compiler, tests),
    ]
    return all(results)


def run(compiler: MutantCompiler, scratch: Path, to_choose: str | None, on_budgets: bool) -> bool:
    """Runs the study, and returns whether the tests kill enough mutants."""
    candidate_tests = TestFile.solve_and_write(scratch, random_inputs(CANDIDATE_COUNT))
    compiler.require_correct_styles(candidate_tests)
    programs = compile_mutants(compiler)
    if to_choose in strong_inputs.SERIES:
        strong_inputs.evolve_series(compiler.folder, scratch, programs, to_choose)
        return True
    if to_choose == "ranking":
        print("\n".join(ranking.rank(compiler, scratch, programs)))
        return True

    is_killable = parallel_map(lambda program: program.is_killed_by(candidate_tests), programs)
    killable = [program for program, is_killed in zip(programs, is_killable) if is_killed]
    log(f"{len(programs)} mutants compile, and the random inputs kill {len(killable)} of them.")
    if on_budgets:
        budgets.measure(compiler, scratch, killable)
        return True
    tiny_suffice = study_tiny_inputs(compiler, scratch, programs, killable, to_choose)
    return (to_choose is not None or pack_suffices(compiler, scratch, killable)) and tiny_suffice


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="the folder that keeps programs and results")
    parser.add_argument(
        "--choose",
        nargs="?",
        const="tiny",
        choices=["tiny", "lifts", "ranking", *strong_inputs.SERIES],
        help="choose the lifted tests, the ranking or a series of inputs again, and print them",
    )
    parser.add_argument("--budgets", action="store_true", help="measure packs with a budget")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        passed = run(MutantCompiler(args.cache), Path(scratch), args.choose, args.budgets)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
