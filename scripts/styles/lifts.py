"""Chooses the pack's lifted tests, by their small twins: the same lifts at a 1,024th of the size."""

import random
import subprocess
from typing import NamedTuple

from selection import KillMatrix, variants
from programs import MutantCompiler, CompiledMutant, parallel_map, log
from inputs import TestFile, SmallInput

CHOSEN = 46
# So many lifts are tried of each shipped input, and of each that was chosen without one style.
TRIES, FEWER_TRIES = 160, 40
# A twin's length, and the real one. Trees of both have the same shape at their edges.
LENGTHS = {32: 32_768, 33: 32_769, 36: 36_864, 40: 40_960}
NAMED = ["median-first", "adds-cancel", "cut-at-last", "float-median", "start-at-split"]


def output(*command: object, stdin: str = "") -> str:
    return subprocess.check_output([str(word) for word in command], input=stdin, text=True)


class Lift(NamedTuple):
    small: str
    """The input's text."""
    n: int
    m: int
    orientation: int
    seed: int
    nudge: bool

    @staticmethod
    def draw(small: str, seed: int) -> "Lift":
        chance = random.Random(f"{seed} {small}")
        n, m = chance.choices(list(LENGTHS), k=2)
        return Lift(small, n, chance.choice([n, m]), seed % 8, seed // 8, chance.random() < 0.3)

    def twin(self) -> bytes:
        words = ["-n", self.n, "-m", self.m, "--orientation", self.orientation, "--seed", self.seed]
        text = output("gen", "lift", "-", *words, *["--nudge"] * self.nudge, stdin=self.small)
        return SmallInput.parse(text).packed(int(output("solve", stdin=text).split()[0]))

    def line(self, name: str) -> str:
        """As in lineup.txt."""
        where = f"{LENGTHS[self.n]} {LENGTHS[self.m]} {self.orientation} {self.seed:2}"
        return f"9  lift  {name:14} {where}{' nudge' * self.nudge}"


def study(lab: MutantCompiler, killable: list[CompiledMutant], lifts: list[Lift]) -> tuple[KillMatrix, list[bytes]]:
    twins = parallel_map(Lift.twin, lifts)
    pool = TestFile.write(lab.scratch, twins)
    lab.require_right_styles(pool)
    return KillMatrix(killable, pool, variants(8, habits=13)), twins


def choose(lab: MutantCompiler, killable: list[CompiledMutant], shipped: int) -> list[str]:
    """Lines for lineup.txt, given the number of tiny inputs that are `shipped`."""
    names = NAMED + [f"tiny-{number + 1}" for number in range(shipped)]
    named = {output("gen", "known", name): name for name in names}
    lifts = [Lift.draw(small, seed) for small in named for seed in range(TRIES)]
    chosen = study(lab, killable, lifts)[0].choose(CHOSEN, range(len(lifts)))
    return [lifts[test].line(named[lifts[test].small]) for test in chosen]


def leave_each_style_out(lab: MutantCompiler, killable: list[CompiledMutant], without: dict[str, list[SmallInput]]) -> None:
    """`without` has the tiny inputs chosen without each style, so that it plays no part at all."""
    allowed = {
        style: [Lift.draw(tiny.line(), seed) for tiny in tinies for seed in range(FEWER_TRIES)]
        for style, tinies in without.items()
    }
    lifts = list(dict.fromkeys(lift for each in allowed.values() for lift in each))
    numbers = {lift: number for number, lift in enumerate(lifts)}
    studied, twins = study(lab, killable, lifts)
    log("| Style left out | Mutants | Killed | Rare ones | Killed | By as many random |")
    log("|---|---:|---:|---:|---:|---:|")
    for style, own in allowed.items():
        chosen = studied.choose(CHOSEN, {numbers[lift] for lift in own}, left_out=style)
        tests = TestFile.write(lab.scratch, (twins[test] for test in chosen))
        killed = [each.is_killed(tests) for each in killable if each.mutant.style == style]
        share = sum(killed) / len(killed)
        log(f"| `{style}` | {len(killed)} | {share:.1%} | {studied.carry_over(style, chosen)} |")
