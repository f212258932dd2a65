"""Measures the pack against mutants of five correct solutions, with and without a fallback.

A mutant is killable if one of many random tiny inputs kills it. The study fails unless the pack's
tiny inputs kill every killable mutant, and its tests above a fallback's threshold kill 97% of them.
It also fails if an incorrect mutant with a narrower type or a smaller array passes the whole pack.
It needs gen, solve and check on the PATH. docs/strength.md explains the method.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import behind_fallback
import lifts
import overflow_mutants
from common import ROOT, STYLES, log, parallel_map
from evolve import evolve
from inputs import SmallInput, TestFile, random_inputs
from mutate import LOGIC_RULES, mutants
from pack_tests import read_pack
from programs import CompiledMutant, MutantCompiler
from selection import PUBLIC_BUGS, RARE_RATE, UNPUSHED_TAG_BUG, KillMatrix, MutantKills
from variants import AS_WRITTEN, EXTRA_VARIANTS, sample_variants

TINY_INPUTS_FILE = ROOT / "crates/gen/assets/known/tiny.txt"
CANDIDATE_COUNT = 60_000
CHOSEN_COUNT = 47
EVOLVED_COUNT = 8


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
    rare_kill_counts = []
    survivors = []
    for kills in killable:
        (failed,) = kills.program.failed_tests(tests, tests.size, [AS_WRITTEN])
        if kills.failure_rate < RARE_RATE:
            rare_kill_counts.append(len(failed))
        if not failed:
            survivors.append(kills.program)
    median = sorted(rare_kill_counts)[len(rare_kill_counts) // 2]
    killed_repeatedly = sum(count > 1 for count in rare_kill_counts)
    log(
        f"{len(rare_kill_counts)} mutants are rare. The median rare mutant fails {median} of the "
        f"tiny inputs, and {killed_repeatedly} rare mutants fail more than one."
    )
    for program in survivors:
        log(f"Survives the tiny inputs: {program}")
    return not survivors


def run(compiler: MutantCompiler, scratch: Path, to_choose: str | None) -> bool:
    """Runs the study, and returns whether the tests kill enough mutants."""
    candidates = random_inputs(CANDIDATE_COUNT)
    candidate_tests = TestFile.solve_and_write(scratch, candidates)
    compiler.require_correct_styles(candidate_tests)
    programs = compile_mutants(compiler)
    is_killable = parallel_map(lambda program: program.is_killed_by(candidate_tests), programs)
    killable = [program for program, is_killed in zip(programs, is_killable) if is_killed]
    log(f"{len(programs)} mutants compile, and the random inputs kill {len(killable)} of them.")
    tiny_inputs = [SmallInput.parse(line) for line in TINY_INPUTS_FILE.read_text().splitlines()]
    if to_choose == "lifts":
        print("\n".join(lifts.choose(compiler, scratch, killable, len(tiny_inputs))))
        return True

    matrix = KillMatrix(programs, candidate_tests, sample_variants(16, choice_bits=12))
    chosen_without = cross_validate(matrix, candidates)
    if to_choose == "tiny":
        tiny_inputs = choose_tiny_inputs(scratch, matrix, candidates)
        print("\n".join(small.to_line() for small in tiny_inputs))
    measured = [kills for kills, is_killed in zip(matrix.mutants, is_killable) if is_killed]
    tiny_suffice = tiny_inputs_suffice(measured, TestFile.solve_and_write(scratch, tiny_inputs))
    if to_choose == "tiny":
        return tiny_suffice
    lifts.cross_validate(compiler, scratch, killable, chosen_without)
    pack = scratch / "pack"
    subprocess.run(["gen", "pack", pack], stdout=subprocess.DEVNULL, check=True)
    tests = read_pack(pack)
    large_suffice = behind_fallback.pack_suffices(killable, tests)
    return overflow_mutants.pack_suffices(compiler, tests) and large_suffice and tiny_suffice


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="the folder that keeps programs and results")
    parser.add_argument(
        "--choose",
        nargs="?",
        const="tiny",
        choices=["tiny", "lifts"],
        help="choose the tiny inputs (the default) or the lifted tests again, and print them",
    )
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        passed = run(MutantCompiler(args.cache), Path(scratch), args.choose)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
