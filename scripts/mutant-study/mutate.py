"""Makes the mutants of a C++ source. Each mutant has one small change on one line."""

import re
from collections.abc import Iterator
from typing import NamedTuple

OPERAND = r"[\w.\[\]]+"
MutationRules = list[tuple[str, list[str]]]
"""Each rule has a regular expression and its replacements."""

# These rules make bugs that a tiny input can show. The last rule deletes a statement.
LOGIC_RULES: MutationRules = [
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

# These rules narrow a type or shrink a constant, which only large values can show.
OVERFLOW_RULES: MutationRules = [
    (r"\bSum\b", ["int", "float"]),
    (r"\bint\b", ["short"]),
    (r"\bMAX\b(?! =)", ["(MAX - MAX / 50)"]),
    (r"\b4 \* MAX\b", ["2 * MAX"]),
    (r"\bLENGTH \+ 4\b", ["LENGTH"]),
]


class Mutant(NamedTuple):
    style: str
    """The name of the original file in testdata/solutions/styles, without its extension."""
    line_number: int
    changed_line: str
    source: str


def mutants(style: str, source: str, rules: MutationRules) -> Iterator[Mutant]:
    """Yields every mutant of `source`, including those that will not compile."""
    lines = source.splitlines()
    for index, line in enumerate(lines):
        code = "" if line.startswith("#") else line.split("//")[0]
        changed_lines = (
            code[: match.start()] + match.expand(replacement) + code[match.end() :]
            for pattern, replacements in rules
            for match in re.finditer(pattern, code)
            for replacement in replacements
        )
        # Two rules can make the same change, so duplicates are removed.
        for changed in dict.fromkeys(changed_lines):
            mutated = "\n".join([*lines[:index], changed, *lines[index + 1 :], ""])
            yield Mutant(style, index + 1, changed.strip(), mutated)
