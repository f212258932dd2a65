"""Ranks the recipes, so that the first few make the strongest pack of their size.

A target is something that a pack should catch, such as one mutant in one variant. The ranking is
greedy: it takes the recipe whose uncaught targets weigh the most for its cost.
"""

import heapq
import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import lifts
import overflow_mutants
from behind_fallback import THRESHOLD
from common import HELD_OUT_STYLE, log, output_of, parallel_map
from inputs import TestFile
from named_bugs import NamedBug, named_bugs
from pack_tests import PackTest, survivors, write_pack
from programs import CompiledMutant, MutantCompiler
from recipes import Recipe
from strong_inputs import SERIES
from variants import DIFFERENT_FOR_EACH_TEST, sample_variants


class Budget(NamedTuple):
    tests: int
    megabytes: int


BUDGETS = [Budget(30, 50), Budget(60, 100), Budget(100, 200)]
"""The ranking is made for each of these in turn, and extends the ranking for the previous one."""
BYTE_PRICES = [0.0, 0.1, 0.3, 0.6, 1.2]
"""The costs of a megabyte that are tried for each budget. A test costs 1."""
SAMPLE_COUNT = 3

SUBTASK_SIZES = [50, 100, 300, 500, 2000, 5000, 10_000, 30_000, 100_000, 250_000, 500_000]
SHORT_RATINGS_FROM = 250_000
PLATEAU_SIZES = [50, 100, 300, 500, 5000]
"""A plateau catches more bugs than a diamond, but pruning can halve its cost. At the other sizes,
that could change the score of a cubic or a quadratic method."""
REAL_FAILURES = [
    "median-first",
    "adds-cancel",
    "cut-at-last",
    "start-at-split",
    "ends-with-range-o0",
]
"""Each of these known inputs broke a real solution."""
GENERAL_SERIES = ("strong", "broad")
LIFTED_INPUTS = ["ends-with-range", *(f"strong-{number}" for number in range(1, 17))]
LIFTS_PER_INPUT = 16
SEEDS = [1, 2, 3]
"""A recipe of a family is tried under these seeds, and gets credit for its average."""
VARIANTS = sample_variants(16, choice_bits=13)
COMMON_RATE = 0.25
"""A mutant that fails a larger fraction of the tests is left out, because any pack kills it."""
DECAY = 0.15
"""A catch multiplies a target's weight by this. A second catch helps against similar bugs."""

# These are the weights of the targets.
MUTANT_ANYWHERE = 0.3 / len(VARIANTS)
MUTANT_IN_SUBTASK_1 = MUTANT_ANYWHERE / 2
MUTANT_BEHIND_FALLBACK = MUTANT_ANYWHERE / 20
OVERFLOW_MUTANT = 0.3
NAMED_BUG = 4.0
NAMED_BUG_AT_EXTREME = 1.0
REAL_FAILURE = 1.0
SEARCH = 0.15
FIRST_BUDGET_FACTOR = 0.1
"""The smallest budget has no room for rare kinds of bug. For that budget, this factor applies to
every target but the mutants with no fallback and the common named bugs."""
RARE_NAMES = "in-float|stack-of-300000"


@dataclass
class Target:
    weight: float
    chances: dict[Recipe, float]
    """The chance that each recipe catches the target."""
    style: str = ""
    """The style, if the target is a mutant that a small test can kill."""
    first_budget_factor: float = 1.0


@dataclass
class Ranking:
    recipes: list[Recipe]
    weights: list[float]
    """The weight that each target has left."""
    megabytes: float = 0.0


def full_diamond(subtask: int) -> Recipe:
    size = SUBTASK_SIZES[subtask - 1]
    return Recipe(subtask, f"full-diamond-{size}x{size}-o{subtask % 8}")


def tests_at_limit(subtask: int) -> list[Recipe]:
    """Returns the tests at the subtask's limit that pruning cannot speed up."""
    size = SUBTASK_SIZES[subtask - 1]
    names = [full_diamond(subtask).name]
    if size >= SHORT_RATINGS_FROM:
        return [Recipe(subtask, f"{names[0]}-r9")]
    if size in PLATEAU_SIZES:
        names += [
            f"{family}-{size}x{size}-o{(subtask + turn) % 8}"
            for family in ("plateau", "rough-plateau")
            for turn in (0, 3)
        ]
    # Subtask 1 must catch 32-bit sums, and large sums catch much that no scaled-down copy shows.
    suffixes = [""] if subtask in (1, 9) else ["", "-r2", "-r9"]
    return [Recipe(subtask, name + suffix) for name in names for suffix in suffixes]


def spare_recipes() -> list[Recipe]:
    """Returns the evolved inputs and some lifts of them. They stand in for several tests each."""
    recipes = [
        Recipe(1, f"{it}-{at + 1}") for it in GENERAL_SERIES for at in range(SERIES[it].size)
    ]
    recipes += [Recipe(1, f"ends-with-range-o{orientation}") for orientation in range(8)]
    for name in LIFTED_INPUTS:
        for lift in lifts.candidate_lifts(output_of("gen", "known", name), LIFTS_PER_INPUT):
            lengths = f"{lifts.FULL_LENGTHS[lift.n]}x{lifts.FULL_LENGTHS[lift.m]}"
            settings = f"o{lift.orientation}-s{lift.seed}{'-nudge' * lift.nudge}"
            recipes.append(Recipe(9, f"lift-{name}-{lengths}-{settings}"))
    return recipes


def mutant_targets(
    scratch: Path, programs: list[CompiledMutant], real_tests: dict[Recipe, list[PackTest]]
) -> list[Target]:
    """Runs the mutants on scaled-down copies of the recipes."""
    runs = [(it, seed) for it in real_tests for seed in SEEDS[: None if it.is_seeded() else 1]]
    copies = parallel_map(lambda run: run[0].scaled_down_test(run[1]), runs)
    # Recipes that differ only in size have the same copy, which needs to run only once.
    recipes_by_copy: dict[bytes, list[Recipe]] = {}
    for (recipe, _), copy in zip(runs, copies):
        if copy:
            recipes_by_copy.setdefault(copy, []).append(recipe)
    tests = TestFile.write(scratch, recipes_by_copy)
    shares = [
        [(recipe, 1 / len(SEEDS) if recipe.is_seeded() else 1.0) for recipe in recipes]
        for recipes in recipes_by_copy.values()
    ]
    is_large = {it: min(real[0].lengths) > THRESHOLD for it, real in real_tests.items()}

    def targets_of(program: CompiledMutant) -> list[Target]:
        (failed,) = program.failed_tests(tests, tests.size, [DIFFERENT_FOR_EACH_TEST])
        if not 0 < len(failed) < COMMON_RATE * tests.size:
            return []
        targets = []
        for killers in filter(None, program.failed_tests(tests, tests.size, VARIANTS)):
            chances: dict[Recipe, float] = {}
            for index in killers:
                for recipe, share in shares[index]:
                    chances[recipe] = chances.get(recipe, 0) + share
            early = {it: chance for it, chance in chances.items() if it.subtask == 1}
            late = {it: chance for it, chance in chances.items() if is_large[it]}
            targets += [
                Target(MUTANT_ANYWHERE, chances, program.mutant.style),
                Target(MUTANT_IN_SUBTASK_1, early, program.mutant.style),
                Target(MUTANT_BEHIND_FALLBACK, late, program.mutant.style, FIRST_BUDGET_FACTOR),
            ]
        return targets

    return [target for each in parallel_map(targets_of, programs) for target in each]


def named_targets(cache: Path, real_tests: dict[Recipe, list[PackTest]]) -> list[Target]:
    """Runs each named bug on the subtasks in which it is declared to fail first."""

    def target(bug: NamedBug) -> Target:
        is_search = bug.program.name == "searches"
        chances = {
            recipe: sum(map(bug.is_caught_by, tests)) / len(tests)
            for recipe, tests in real_tests.items()
            if recipe.subtask in bug.subtasks
            and (recipe.name.startswith(bug.family) or not is_search)
            and not (recipe.name.startswith("lift") and bug.subtasks[0] > 0)
        }
        if is_search:
            return Target(SEARCH, chances, "", FIRST_BUDGET_FACTOR)
        if bug.needs_extreme:
            return Target(NAMED_BUG_AT_EXTREME, chances, "", FIRST_BUDGET_FACTOR)
        is_common = bug.program.name == "bugs" and not re.search(RARE_NAMES, bug.name)
        return Target(NAMED_BUG, chances, "", 1 if is_common else FIRST_BUDGET_FACTOR)

    stems = ["bugs", "shortcuts", "centres", "searches"]
    return parallel_map(target, [bug for stem in stems for bug in named_bugs(cache, stem)])


def overflow_targets(
    compiler: MutantCompiler, real_tests: dict[Recipe, list[PackTest]], required: list[Recipe]
) -> list[Target]:
    """Runs the overflow mutants that pass the `required` tests on the last subtask."""
    programs = [
        program
        for program in overflow_mutants.compile_all(compiler)
        if program.mutant.changed_line not in overflow_mutants.CORRECT_MUTANTS
        and program.mutant.style != HELD_OUT_STYLE
    ]
    last = {it: tests[0] for it, tests in real_tests.items() if it.subtask == len(SUBTASK_SIZES)}
    return parallel_map(
        lambda program: Target(OVERFLOW_MUTANT, {it: last[it].kills(program) for it in last}),
        survivors(programs, [real_tests[recipe][0] for recipe in required]),
    )


class Ranker:
    def __init__(self, targets: list[Target], megabytes: dict[Recipe, float]) -> None:
        self.targets = targets
        self.megabytes = megabytes
        self.catches: dict[Recipe, list[tuple[int, float]]] = {recipe: [] for recipe in megabytes}
        for index, target in enumerate(targets):
            for recipe, chance in target.chances.items():
                self.catches[recipe] += [(index, chance)] * (chance > 0)

    def gain(self, ranking: Ranking, recipe: Recipe) -> float:
        return sum(ranking.weights[index] * chance for index, chance in self.catches[recipe])

    def take(self, ranking: Ranking, recipe: Recipe) -> None:
        ranking.recipes.append(recipe)
        ranking.megabytes += self.megabytes[recipe]
        for index, chance in self.catches[recipe]:
            ranking.weights[index] *= 1 - chance * (1 - DECAY)

    def extended(
        self, start: Ranking, candidates: Iterable[Recipe], budget: Budget, price: float
    ) -> Ranking:
        ranking = Ranking(list(start.recipes), list(start.weights), start.megabytes)
        # Weights only fall, so the heap can keep an old value until its recipe reaches the top.
        heap = sorted((-float("inf"), it) for it in set(candidates) - set(start.recipes))
        while heap and SAMPLE_COUNT + len(ranking.recipes) < budget.tests:
            _, recipe = heapq.heappop(heap)
            if ranking.megabytes + self.megabytes[recipe] > budget.megabytes:
                continue
            value = self.gain(ranking, recipe) / (1 + price * self.megabytes[recipe])
            if heap and value < -heap[0][0]:
                heapq.heappush(heap, (-value, recipe))
            else:
                self.take(ranking, recipe)
        return ranking

    def rank(self, left_out_styles: list[str]) -> Ranking:
        """Returns the ranking up to the largest budget."""
        weights = [
            target.weight * target.first_budget_factor * (target.style not in left_out_styles)
            for target in self.targets
        ]
        ranking = Ranking([], weights)
        for subtask in range(1, len(SUBTASK_SIZES) + 1):
            self.take(ranking, max(tests_at_limit(subtask), key=lambda it: self.gain(ranking, it)))
        for budget in BUDGETS:
            options = [self.extended(ranking, self.megabytes, budget, it) for it in BYTE_PRICES]
            ranking = min(options, key=lambda option: sum(option.weights))
            if budget == BUDGETS[0]:
                for index, target in enumerate(self.targets):
                    ranking.weights[index] /= target.first_budget_factor
        return ranking


def kill_rate(targets: list[Target], recipes: list[Recipe]) -> float:
    missed = 0.0
    for target in targets:
        miss_chance = 1.0
        for recipe in recipes:
            miss_chance *= 1 - target.chances.get(recipe, 0)
        missed += miss_chance
    return 1 - missed / len(targets)


def cross_validate(ranker: Ranker, lineup: list[Recipe]) -> None:
    """Ranks with each style left out, and prints how many of its uncommon mutants are killed."""
    rng = random.Random(2017)
    log(
        f"| Style left out | {' | '.join(f'{it.tests} tests | Random' for it in BUDGETS)} | Lineup |"
    )
    for style in sorted({target.style for target in ranker.targets} - {""}):
        targets = [
            it for it in ranker.targets if it.style == style and it.weight == MUTANT_ANYWHERE
        ]
        recipes = ranker.rank([style, HELD_OUT_STYLE]).recipes
        rates = []
        for budget in BUDGETS:
            count = budget.tests - SAMPLE_COUNT
            draws = [kill_rate(targets, rng.sample(lineup, count)) for _ in range(20)]
            rates += [kill_rate(targets, recipes[:count]), sum(draws) / len(draws)]
        rates.append(kill_rate(targets, lineup))
        log(f"| `{style}` | {' | '.join(f'{rate:.1%}' for rate in rates)} |")


def ranking_line(recipe: Recipe, strong_count: int) -> str:
    """Returns the recipe's line. `strong_count` evolved inputs have a better rank.

    An evolved input gets substitutes for subtasks with low ratings or few shared disciplines.
    """
    names = [name for name in ("few", "equal") if strong_count < SERIES[name].size]
    substitutes = [f"1 {name}-{strong_count + 1}" for name in names if is_evolved(recipe)]
    return " | ".join([recipe.line(), *substitutes])


def is_evolved(recipe: Recipe) -> bool:
    return recipe.name.startswith(GENERAL_SERIES)


def rank(compiler: MutantCompiler, scratch: Path, programs: list[CompiledMutant]) -> list[str]:
    """Returns the lines for ranking.txt."""
    lineup = [Recipe(it.subtask, it.name) for it in write_pack(scratch / "pack") if it.subtask > 0]
    subtasks = range(1, len(SUBTASK_SIZES) + 1)
    at_limits = [recipe for subtask in subtasks for recipe in tests_at_limit(subtask)]
    recipes = list(dict.fromkeys(at_limits + lineup + spare_recipes()))

    def write(recipe: Recipe) -> list[PackTest]:
        has_seeds = recipe.is_seeded() and recipe.subtask < 9
        return [recipe.write(scratch, seed) for seed in SEEDS[: None if has_seeds else 1]]

    real_tests = dict(zip(recipes, parallel_map(write, recipes)))
    targets = mutant_targets(scratch, programs, real_tests)
    targets += named_targets(compiler.folder, real_tests)
    targets += overflow_targets(compiler, real_tests, [tests_at_limit(it)[0] for it in subtasks])
    targets += [
        Target(REAL_FAILURE, {Recipe(1, it): 1}, "", FIRST_BUDGET_FACTOR) for it in REAL_FAILURES
    ]
    # Another seed changes a test's size a little, so the sizes are rounded up.
    megabytes = {it: 1.005e-6 * real[0].input.stat().st_size for it, real in real_tests.items()}
    ranker = Ranker(targets, megabytes)
    cross_validate(ranker, lineup)

    ranking = ranker.rank([HELD_OUT_STYLE])
    rest = lineup + list(filter(is_evolved, recipes))
    ranked = ranker.extended(ranking, rest, Budget(len(recipes), 10**6), BYTE_PRICES[1]).recipes
    # A subtask that limits the ratings needs a test that reaches its limit, whatever that is.
    ranked += [it for it in map(full_diamond, subtasks) if it not in ranked]
    return [
        ranking_line(recipe, sum(map(is_evolved, ranked[:index])))
        for index, recipe in enumerate(ranked)
    ]
