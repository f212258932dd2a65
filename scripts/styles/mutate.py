"""Makes every one-place change of a few simple kinds in a C++ source."""

import re
from collections.abc import Iterator
from typing import NamedTuple

OPERAND = r"[\w.\[\]]+"
# A pattern, and what may stand in its place.
RULES = [
    (" < ", [" <= "]),
    (" <= ", [" < "]),
    (" > ", [" >= "]),
    (" >= ", [" > "]),
    (" == ", [" <= ", " >= "]),
    (" != ", [" > 1 + "]),
    (" && ", [" || "]),
    (r" \|\| ", [" && "]),
    (rf" (&&|\|\|) !?{OPERAND}( [<>=]+ {OPERAND})?(?=[;)])", [""]),
    (rf"(?<=[( ]){OPERAND}( [<>=]+ {OPERAND})? (&&|\|\|) ", [""]),
    (r" [-+] 1\b", [""]),
    (r" \+ ", [" - "]),
    (" - ", [" + "]),
    (r" [-+]= ", [" = "]),
    (r"(?<!CHOICE\()\b[01]\b", [r"(\g<0> + 1)", r"(\g<0> - 1)"]),
    (r"\b(n|m|j|r|l|mid|median|start|end|last|first|from|to)\b", [r"(\1 + 1)", r"(\1 - 1)"]),
    (r"\bn\b", ["m"]),
    (r"\bm\b", ["n"]),
    (r"\blarger\b", ["smaller"]),
    (r"\bsmaller\b", ["larger"]),
    (r"\bwhile\b", ["if"]),
    (r"(?<=^    )\s*(?!int |Sum |bool |Run |Node |for |while |else |return )\S.*;$", [";"]),
]


class Mutant(NamedTuple):
    style: str
    line: int
    changed: str
    text: str


def mutants(style: str, source: str) -> Iterator[Mutant]:
    """Some will not compile."""
    lines = source.splitlines()
    for index, line in enumerate(lines):
        code = "" if line.startswith("#") else line.split("//")[0]
        changes = (
            code[: found.start()] + found.expand(new) + code[found.end() :]
            for pattern, news in RULES
            for found in re.finditer(pattern, code)
            for new in news
        )
        for changed in dict.fromkeys(changes):
            text = "\n".join([*lines[:index], changed, *lines[index + 1 :], ""])
            yield Mutant(style, index + 1, changed.strip(), text)
