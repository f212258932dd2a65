"""Compares `check` with the Polygon package's programs on testlib.h, over mutated outputs and inputs.

Usage: testlib.py CHECKER VALIDATOR, with gen, solve and check on the path.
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


def mutate(text: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        words = list(re.finditer(rb"[0-9]+", text))
        at, kind = chance.choice([0, len(text), chance.randint(0, len(text))]), chance.randrange(8)
        if kind < 3 and words:
            word = chance.choice(words)
            near = int(word[0]) + chance.choice([-1, 1])
            number = [near, int(chance.choice(words)[0]), chance.choice(NUMBERS)][kind]
            text = text[: word.start()] + str(number).encode() + text[word.end() :]
        elif kind == 3:
            text = text[:at] + text[at + 1 :]
        elif kind == 4:
            text = text[:at]
        else:
            text = text[:at] + chance.choice(JUNK) + text[at:]
    return text


def exit_code(command: list[str], stdin: bytes = b"") -> int:
    return subprocess.run(command, input=stdin, capture_output=True, check=False).returncode


def hides_behind_0xff(text: bytes) -> bool:
    """testlib takes byte 0xFF for the end of the file, and accepts whatever comes after it."""
    before, found, _ = text.partition(b"\xff")
    return bool(found) and exit_code(["check", "validate"], before) == 0


def main() -> None:
    checker, validator = sys.argv[1:]
    chance, tally = random.Random(2017), Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder) / name) for name in ["input", "output", "answer"]]
        for seed in range(ROUNDS):
            test = subprocess.check_output(["gen", str(seed)])
            answer = subprocess.check_output(["solve"], input=test)
            output, bent = mutate(answer, chance), mutate(test, chance)
            for name, text in zip(files, [test, output, answer]):
                Path(name).write_bytes(text)
            for role, text, ours, theirs in [
                ("checker", output, exit_code(["check", *files]), exit_code([checker, *files])),
                (
                    "validator",
                    bent,
                    exit_code(["check", "validate"], bent),
                    exit_code([validator], bent),
                ),
            ]:
                if (role, ours, theirs) == ("validator", 3, 0) and hides_behind_0xff(text):
                    continue
                if ours != theirs:
                    print(f"{role}, gen {seed}: we exit {ours} and testlib {theirs} on {text!r}")
                tally[f"{role} {ours}" if ours == theirs else "disagreed"] += 1
    print("testlib:", dict(sorted(tally.items())))
    expected = {"checker 0", "checker 1", "checker 2", "validator 0", "validator 3"}
    sys.exit(0 if set(tally) == expected else "expected agreement, on every verdict")


if __name__ == "__main__":
    main()
