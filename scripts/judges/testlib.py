"""Compares `check` with the testlib checker and validator of the Polygon package.

Both sides get randomly mutated outputs and inputs, and must give the same exit codes.

Usage: testlib.py CHECKER VALIDATOR
gen, solve and check must be on PATH.
"""

import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROUNDS = 4000
NUMBERS = [0, 1, 2, 3, -1, 10**9, 10**9 + 1, 2**31, 2**32 + 1, 2**63 - 1, 2**63, -(2**63), 10**25]
JUNK = [b" ", b"\n", b"\r\n", b"\t", b"\r", b"0", b"7", b"-", b"+", b".0", b"e1", b"x", b","]
JUNK += [b"\0", b"\x0b", b"\x0c", b"\x1a", b"\xff", b"\xc2\xa0", b"\xef\xbb\xbf"]

# The validators' exit codes.
VALID = 0
INVALID = 3


def mutate(text: bytes, rng: random.Random) -> bytes:
    """Makes up to three edits. Each replaces a number, deletes a byte, truncates or inserts junk."""
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        numbers = list(re.finditer(rb"[0-9]+", text))
        position = rng.choice([0, len(text), rng.randint(0, len(text))])
        kind = rng.randrange(8)
        if kind < 3 and numbers:
            old = rng.choice(numbers)
            off_by_one = int(old[0]) + rng.choice([-1, 1])
            another_from_text = int(rng.choice(numbers)[0])
            new = [off_by_one, another_from_text, rng.choice(NUMBERS)][kind]
            text = text[: old.start()] + str(new).encode() + text[old.end() :]
        elif kind == 3:
            text = text[:position] + text[position + 1 :]
        elif kind == 4:
            text = text[:position]
        else:
            text = text[:position] + rng.choice(JUNK) + text[position:]
    return text


def exit_code(command: list[str], stdin: bytes = b"") -> int:
    return subprocess.run(command, input=stdin, capture_output=True, check=False).returncode


def is_valid_up_to_0xff(text: bytes) -> bool:
    """Returns whether the text is a valid input followed by the byte 0xFF and anything else.

    testlib wrongly accepts such a text, because it reads that byte as the end of the file.
    """
    before, separator, _ = text.partition(b"\xff")
    return bool(separator) and exit_code(["check", "validate"], before) == VALID


def main() -> None:
    checker, validator = sys.argv[1:]
    rng = random.Random(2017)
    outcomes = Counter[str]()

    def record(role: str, seed: int, text: bytes, ours: int, theirs: int) -> None:
        if ours == theirs:
            outcomes[f"{role} {ours}"] += 1
        else:
            outcomes["disagreed"] += 1
            print(f"{role}, gen {seed}: check exits with {ours}, testlib with {theirs}: {text!r}")

    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder) / name) for name in ["input", "output", "answer"]]
        for seed in range(ROUNDS):
            test = subprocess.check_output(["gen", str(seed)])
            answer = subprocess.check_output(["solve"], input=test)

            output = mutate(answer, rng)
            for file, text in zip(files, [test, output, answer]):
                Path(file).write_bytes(text)
            ours = exit_code(["check", *files])
            theirs = exit_code([checker, *files])
            record("checker", seed, output, ours, theirs)

            mutated_test = mutate(test, rng)
            ours = exit_code(["check", "validate"], mutated_test)
            theirs = exit_code([validator], mutated_test)
            if ours == INVALID and theirs == VALID and is_valid_up_to_0xff(mutated_test):
                continue
            record("validator", seed, mutated_test, ours, theirs)

    print("testlib:", dict(sorted(outcomes.items())))
    expected = {"checker 0", "checker 1", "checker 2", "validator 0", "validator 3"}
    if set(outcomes) != expected:
        sys.exit(f"expected no disagreement, and each of these at least once: {sorted(expected)}")


if __name__ == "__main__":
    main()
