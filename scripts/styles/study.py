"""Mutates the styles, and measures the pack against the mutants, with a guard and without.

Fails unless the tiny inputs kill every mutant that the pool can kill, and the tests that get past a
guard kill 97% of those. Needs gen, solve and check on the path.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import fallback
import lifts
from evolve import evolve
from selection import EXTRA_VARIANTS, RARE, PUBLIC_BUGS, MutantKills, KillMatrix, variants
from programs import ROOT, STYLES, MutantCompiler, CompiledMutant, parallel_map, log
from mutate import mutants
from inputs import TestFile, SmallInput, drawn

SHIPPED = ROOT / "crates/gen/assets/known/tiny.txt"
POOL, CHOSEN, BRED = 60_000, 47, 8
GUARDED_SHARE = 0.97


def compile_mutants(lab: MutantCompiler) -> list[CompiledMutant]:
    styles = sorted(STYLES.glob("*.cpp"))
    everyone = [mutant for path in styles for mutant in mutants(path.stem, path.read_text())]
    if not {mutant.changed for mutant in everyone}.issuperset(PUBLIC_BUGS):
        sys.exit("a slip that was seen in public is no longer among the mutants")
    return [subject for subject in parallel_map(lab.harnessed, everyone) if subject]


def leave_each_style_out(study: KillMatrix, tinies: list[SmallInput]) -> dict[str, list[SmallInput]]:
    """Says how the choice carries over, and returns what is chosen without each style."""
    log("| Style left out | Rare mutants | Killed by the chosen | By as many random |")
    log("|---|---:|---:|---:|")
    without = {}
    for style in sorted({each.subject.mutant.style for each in study.studied}):
        chosen = study.choose(CHOSEN, range(POOL), left_out=style)
        log(f"| `{style}` | {study.carry_over(style, chosen)} |")
        without[style] = [tinies[test] for test in chosen]
    return without


def choose_and_breed(folder: Path, study: KillMatrix, tinies: list[SmallInput]) -> list[SmallInput]:
    """The bred inputs come second, since a stress test takes the first ones first."""
    (slip,) = (each for each in study.studied if each.subject.mutant.changed == PUBLIC_BUGS[0])

    def kills(litter: list[SmallInput]) -> list[list[int]]:
        return slip.subject.failures(TestFile.of(folder, litter), POOL, EXTRA_VARIANTS)

    stock = [tinies[test] for test in sorted({test for tests in slip.kills for test in tests})]
    chosen = [tinies[test] for test in study.choose(CHOSEN, range(POOL))]
    return chosen[:4] + evolve(stock, kills, BRED) + chosen[4:]


def tiny_inputs_suffice(killable: list[MutantKills], tests: TestFile) -> bool:
    counts = [(len(each.subject.failures(tests, POOL, [0])[0]), each) for each in killable]
    rare = sorted(count for count, each in counts if each.rate < RARE)
    median, several = rare[len(rare) // 2], sum(count > 1 for count in rare)
    log(f"{len(rare)} are rare. Kills of a rare one: median {median}; {several} have several.")
    for each in (each for count, each in counts if count == 0):
        log(f"Survives: {each.subject}")
    return all(count for count, _ in counts)


def large_tests_suffice(killable: list[CompiledMutant], pack: Path) -> bool:
    subprocess.run(["gen", "pack", pack], stdout=subprocess.DEVNULL, check=True)
    left = fallback.survivors(killable, fallback.unguarded(pack))
    for subject in left:
        log(f"Survives behind a guard: {subject}")
    killed = len(killable) - len(left)
    log(f"Behind a guard at {fallback.THRESHOLD}, the pack kills {killed}: {killed / len(killable):.1%}.")
    return killed >= GUARDED_SHARE * len(killable)


def run(lab: MutantCompiler, choice: str | None) -> bool:
    tinies = drawn(POOL)
    pool = TestFile.of(lab.scratch, tinies)
    lab.require_right_styles(pool)
    subjects = compile_mutants(lab)
    is_killable = parallel_map(lambda subject: subject.is_killed(pool), subjects)
    killable = [subject for subject, is_so in zip(subjects, is_killable) if is_so]
    log(f"{len(subjects)} mutants compile, and {len(killable)} are killable.")
    tests = [SmallInput.parse(line) for line in SHIPPED.read_text().splitlines()]
    if choice == "lifts":
        print("\n".join(lifts.choose(lab, killable, len(tests))))
        return True

    study = KillMatrix(subjects, pool, variants(16, habits=12))
    without = leave_each_style_out(study, tinies)
    if choice == "tiny":
        tests = choose_and_breed(lab.scratch, study, tinies)
        print("\n".join(tiny.line() for tiny in tests))
    studied = [each for each, is_so in zip(study.studied, is_killable) if is_so]
    suffice = tiny_inputs_suffice(studied, TestFile.of(lab.scratch, tests))
    if choice == "tiny":
        return suffice
    lifts.leave_each_style_out(lab, killable, without)
    return large_tests_suffice(killable, lab.scratch / "pack") and suffice


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("home", type=Path, help="where programs and results are kept")
    parser.add_argument("--choose", nargs="?", const="tiny", choices=["tiny", "lifts"])
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if run(MutantCompiler(args.home, Path(scratch)), args.choose) else 1)


if __name__ == "__main__":
    main()
