"""Numbers the variants in which the harness can run a mutant.

A variant is an orientation of the input (the low three bits) together with a setting of the style's
implementation choices (the higher bits, one for each `CHOICE(k)`).
"""

import random

AS_WRITTEN = 0
"""The input is unchanged, and every `CHOICE(k)` is false."""

DIFFERENT_FOR_EACH_TEST = -1
"""Tells the harness to use another variant for each test."""

EXTRA_VARIANTS = [8 * random.Random(k).getrandbits(12) + k % 2 * 4 for k in range(100, 228)]
"""More variants, for the bugs seen in public solutions. They swap programmes but reverse none."""


def sample_variants(count: int, choice_bits: int) -> list[int]:
    """Returns `count` fixed variants, of which the first is `AS_WRITTEN`."""
    others = [8 * random.Random(k).getrandbits(choice_bits) + k % 8 for k in range(1, count)]
    return [AS_WRITTEN, *others]
