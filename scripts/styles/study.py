"""Mutates the styles, chooses tiny inputs that kill the mutants, and says how well that carries over.

With --choose, prints a fresh choice. Without, fails unless the shipped inputs kill every mutant
that the pool can kill.
"""

import argparse
import heapq
import os
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from breed import breed
from mutate import Mutant, mutants
from pool import Tiny, pool

HERE = Path(__file__).resolve().parent
STYLES = HERE.parent.parent / "testdata/solutions/styles"
SHIPPED = HERE.parent.parent / "crates/gen/assets/known/tiny.txt"
POOL, CHOSEN, BRED = 60_000, 47, 8
# A mutant that fails a smaller share of the pool is rare. One that fails more is common.
RARE, COMMON = 0.02, 0.25
# The first is the style as it is written. See harness.cpp.
PERSONAS = [0, *(8 * random.Random(k).getrandbits(12) + k % 8 for k in range(1, 16))]
# Slips that public solutions made. They are hunted under many more habits, sweeping forwards.
SEEN = [
    "if (tags[v].add) {",
    "bool is_open = side ? stack[top].bound >= m : stack[top].bound < 1;",
    "bool is_open = side ? stack[top].bound > m : stack[top].bound <= 1;",
]
MORE_PERSONAS = [8 * random.Random(k).getrandbits(12) + k % 2 * 4 for k in range(100, 228)]


class Studied(NamedTuple):
    mutant: Mutant
    program: Path
    rate: float
    """The share of the pool that it fails."""
    kills: list[list[int]]
    """The tests that kill it, for each persona if it is rare, or for none if it is common."""


def failures(program: Path, tests: Path, most: int, personas: list[int]) -> list[list[int]]:
    command = [str(word) for word in [program, tests, most, *personas]]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    if ended.returncode != 0:  # It wrecked the harness, so it would wreck any test.
        return [list(range(most)) for _ in personas]
    return [[int(word) for word in line.split()] for line in ended.stdout.splitlines()]


def study(mutant: Mutant, program: Path) -> Studied | None:
    folder, source = program.parent, program.with_suffix(".cpp")
    source.write_text(mutant.text)
    flags = ["-O1", "-w", "-fwrapv", "-fsanitize-coverage=trace-pc", f'-DMUTANT="{source}"']
    command = ["c++", *flags, f"-I{STYLES}", f"{HERE}/mutant.cpp", f"{folder}/harness.o"]
    if subprocess.run([*command, "-o", program], capture_output=True, check=False).returncode:
        return None
    (first,) = failures(program, folder / "pool", 100, [-1])
    rate = len(first) / (first[-1] + 1 if len(first) == 100 else POOL)
    personas = [] if rate == 0 or rate > COMMON else PERSONAS if rate < RARE else PERSONAS[:1]
    if mutant.changed in SEEN:
        personas = PERSONAS + MORE_PERSONAS
    return Studied(mutant, program, rate, failures(program, folder / "pool", POOL, personas))


def choose(studied: list[Studied]) -> list[int]:
    """Greedy, so the deadliest comes first. Each further kill of a target is worth less."""
    targets, weights, fading = defaultdict(list), list[float](), list[float]()
    is_written = set()
    for each in studied:
        for persona, kills in enumerate(each.kills):
            for test in kills:
                targets[test].append(len(weights))
            if persona == 0:
                is_written.add(len(weights))
            # The fewer tests kill it, the less it can be left to those chosen for others.
            missed = (1 - len(kills) / POOL) ** (CHOSEN // 2)
            weights.append(missed * (30 if persona == 0 else 1))
            fading.append(0.6 if each.mutant.changed in SEEN else 0.35)
    queue = [(-float("inf"), test) for test in sorted(targets)]
    chosen: list[int] = []
    while len(chosen) < CHOSEN:
        _, test = heapq.heappop(queue)
        worth = sum(weights[target] for target in targets[test])
        if worth < -queue[0][0]:
            heapq.heappush(queue, (-worth, test))
            continue
        chosen.append(test)
        for target in targets[test]:
            weights[target] *= 0.03 if target in is_written else fading[target]
            is_written.discard(target)
    return chosen


def choose_and_breed(studied: list[Studied], tinies: list[Tiny]) -> list[Tiny]:
    """The bred inputs come second, since a stress test takes the first ones first."""
    (slip,) = (each for each in studied if each.mutant.changed == SEEN[0])
    file = slip.program.parent / "litter"

    def kills(litter: list[Tiny]) -> list[list[int]]:
        file.write_bytes(b"".join(tiny.packed() for tiny in litter))
        return failures(slip.program, file, POOL, MORE_PERSONAS)

    stock = [tinies[test] for test in sorted({test for tests in slip.kills for test in tests})]
    chosen = [tinies[test] for test in choose(studied)]
    return chosen[:4] + breed(stock, kills, BRED) + chosen[4:]


def carry_over(studied: list[Studied]) -> None:
    say("| Style left out | Rare mutants | Killed by the chosen | By as many random |")
    say("|---|---:|---:|---:|")
    for style in sorted({each.mutant.style for each in studied}):
        chosen = set(choose([each for each in studied if each.mutant.style != style]))
        rare = [each for each in studied if each.mutant.style == style and 0 < each.rate < RARE]
        targets = [kills for each in rare for kills in each.kills[: len(PERSONAS)] if kills]
        ours = sum(not chosen.isdisjoint(kills) for kills in targets) / len(targets)
        luck = sum(1 - (1 - len(kills) / POOL) ** CHOSEN for kills in targets) / len(targets)
        say(f"| `{style}` | {len(rare)} | {ours:.0%} | {luck:.0%} |")


def survivors(studied: list[Studied], tests: Path) -> list[Studied]:
    """Those that the pool kills as they are written, and `tests` do not."""
    killable = [
        e for e in studied if e.rate and failures(e.program, tests.parent / "pool", 1, [0])[0]
    ]
    counts = [(len(failures(each.program, tests, POOL, [0])[0]), each) for each in killable]
    rare = sorted(count for count, each in counts if each.rate < RARE)
    say(
        f"{len(studied)} mutants compile, {len(killable)} are killable, {len(rare)} of them rarely."
    )
    say(
        f"Kills of a rare one: median {rare[len(rare) // 2]}; {sum(n > 1 for n in rare)} have several."
    )
    return [each for count, each in counts if count == 0]


def say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--choose", action="store_true")
    args, tinies = parser.parse_args(), pool(POOL)
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as workers:
        folder = Path(name)
        (folder / "pool").write_bytes(b"".join(tiny.packed() for tiny in tinies))
        subprocess.run(["c++", "-O2", "-c", HERE / "harness.cpp"], cwd=folder, check=True)
        everyone: list[Mutant] = []
        for path in sorted(STYLES.glob("*.cpp")):
            intact = study(Mutant(path.stem, 0, "", path.read_text()), folder / path.stem)
            if intact is None or intact.rate > 0:
                sys.exit(f"{path} is wrong before it is mutated")
            everyone += mutants(path.stem, path.read_text())
        if not {mutant.changed for mutant in everyone}.issuperset(SEEN):
            sys.exit("a slip that was seen in public is no longer among the mutants")
        programs = (folder / str(number) for number in range(len(everyone)))
        studied = [each for each in workers.map(study, everyone, programs) if each]
        carry_over(studied)
        tests = [Tiny.parse(line) for line in SHIPPED.read_text().splitlines()]
        if args.choose:
            tests = choose_and_breed(studied, tinies)
            print("\n".join(tiny.line() for tiny in tests))
        (folder / "tests").write_bytes(b"".join(tiny.packed() for tiny in tests))
        left = survivors(studied, folder / "tests")
    for each in left:
        say(f"Survives: {each.mutant.style}.cpp:{each.mutant.line}: {each.mutant.changed}")
    sys.exit(1 if left else 0)


if __name__ == "__main__":
    main()
