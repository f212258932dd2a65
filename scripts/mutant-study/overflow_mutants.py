"""Runs the pack on mutants that have a narrower type or a smaller array.

No tiny input can kill such a mutant, so each one runs on the whole pack.
"""

from common import STYLES, log, parallel_map
from mutate import OVERFLOW_RULES, Mutant, mutants
from pack_tests import PackTest, build_standalone, survivors
from programs import CompiledMutant, MutantCompiler

FRAME = STYLES / "frame.h"
STYLE_FOR_FRAME = STYLES / "bottom-up.cpp"
"""frame.h is not a whole program, so each of its mutants is compiled with this solution."""

BOUNDS_CHECKS = ["-fsanitize=bounds-strict", "-fsanitize-undefined-trap-on-error"]
"""Without these flags, an index past the end of an array often does no harm, by luck."""

CORRECT_MUTANTS = {
    # These arrays still have room to spare.
    "Sum above[4 * (MAX - MAX / 50)];",
    "int median, low[MAX], high[MAX], queue[(MAX - MAX / 50)];",
    "struct Node { Sum value; int start, low, high; } tree[4 * (MAX - MAX / 50)];",
    "struct Tag { Sum add; int low, high; } tags[4 * (MAX - MAX / 50)];",
    "Sum maximum[4 * (MAX - MAX / 50)], added[4 * MAX];",
    "Sum maximum[4 * MAX], added[4 * (MAX - MAX / 50)];",
    "int median, count, at[MAX], low[MAX], high[MAX], best_from[MAX], "
    + "queue[(MAX - MAX / 50)], head, tail;",
    "struct Node { Sum total, gain; int start; } tree[4 * (MAX - MAX / 50)];",
    # A side is 0 or 1.
    "void add_cut(short side, int r) {",
    "Sum loss(short side, int bound) "
    + "{ return side ? other[m] - other[bound - 1] : other[bound]; }",
    "void push(short side, int r, int bound) {",
    "void push_no_cut(short side, int r) {",
    "int bound_at(short side, int start, int end, int median) {",
    "void prepare_sweep(short side) {",
    "for (short side = 0; side < 2; side++) {",
    "for (short side = 0; side < 2; side++) prepare_sweep(side), sweep();",
    # This function is called only on positions, which both types hold exactly.
    "int smaller(Sum a, Sum b) { return a < b ? a : b; }",
    "float smaller(Sum a, Sum b) { return a < b ? a : b; }",
    "Sum smaller(int a, Sum b) { return a < b ? a : b; }",
    "Sum smaller(float a, Sum b) { return a < b ? a : b; }",
    "Sum smaller(Sum a, int b) { return a < b ? a : b; }",
    "Sum smaller(Sum a, float b) { return a < b ? a : b; }",
    # With the default choices, these variables are never used.
    "void brute_force(short first, int last) {",
    "void brute_force(int first, short last) {",
    "for (short l = first; l <= last; l++) {",
    "for (short r = l; r <= last; r++) set_bounds(r, r > l ? r - 1 : 0), try_plan(l, r);",
    "int bound_at(int side, int start, short end, int median) {",
    "int bound_at(int side, int start, int end, short median) {",
    "for (short i = start; i <= end; i++) {",
    # The query then also covers later starts, which this solution allows for.
    "Node query(int v, int l, short r, int to) {",
}
"""The changed lines of the mutants that are still correct, and so must survive."""


def overflow_mutants() -> list[Mutant]:
    found: list[Mutant] = []
    for path in sorted(STYLES.glob("*.cpp")):
        found += mutants(path.stem, path.read_text(), OVERFLOW_RULES)
    style = STYLE_FOR_FRAME.read_text().replace(f'#include "{FRAME.name}"', "")
    for mutant in mutants(FRAME.stem, FRAME.read_text(), OVERFLOW_RULES):
        found.append(mutant._replace(source=mutant.source + style))
    return found


def compile_all(compiler: MutantCompiler) -> list[CompiledMutant]:
    saved = [compiler.save(mutant) for mutant in overflow_mutants()]
    compiles = parallel_map(lambda program: build_standalone(program, BOUNDS_CHECKS), saved)
    return [program for program, is_built in zip(saved, compiles) if is_built]


def pack_suffices(compiler: MutantCompiler, tests: list[PackTest]) -> bool:
    """Returns whether the mutants that survive the `tests` are exactly the `CORRECT_MUTANTS`."""
    programs = compile_all(compiler)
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
