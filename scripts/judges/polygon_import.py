"""Imports a package with polygon-cli, recording its API calls in place of making them.

Usage: polygon_import.py PACKAGE, in polygon-cli's environment.
"""

import json
import socket
import sys
from collections import defaultdict
from importlib import import_module
from pathlib import Path
from typing import Any


def refuse(*_: object) -> None:
    raise AssertionError("polygon-cli tried to use the network")


def main() -> None:
    package, calls = Path(sys.argv[1]), defaultdict(list)

    def record(_: object, method: str, parameters: dict[str, Any], *__: Any, **___: Any) -> Any:
        calls[method.removeprefix("problem.")].append(parameters)
        return {} if method == "problem.statements" else ""

    vars(socket).update(getaddrinfo=refuse, create_connection=refuse)
    session = import_module("polygon_cli.problem").ProblemSession
    session.send_api_request = record
    session("x", 1, None).import_problem_from_package(str(package))

    def text(value: str | bytes) -> str:
        return value.decode() if isinstance(value, bytes) else value

    tests = json.loads((package / "manifest.json").read_text())["tests"]
    by_index = defaultdict[int, dict[str, Any]](dict)
    for call in calls["saveTest"]:
        by_index[int(call["testIndex"])].update(call)
    saved = [by_index[index] for index in sorted(by_index)]
    assert len(saved) == len(tests), f"{len(saved)} tests of {len(tests)}"
    for test, call in zip(tests, saved):
        assert text(call["testInput"]) == (package / test["input"]).read_text(), test["input"]
        assert call["testGroup"] == str(test["subtask"]), test["input"]
    assert sum(float(call["testPoints"]) for call in saved) == 100
    assert [call["checker"] for call in calls["setChecker"]] == ["check.cpp"]
    assert [call["validator"] for call in calls["setValidator"]] == ["val.cpp"]
    assert sorted(call["tag"] for call in calls["saveSolution"]) == ["MA", "TL", "WA"]
    needs = {call["group"]: call.get("dependencies") for call in calls["saveTestGroup"]}
    assert len(needs) == 12 and needs["3"] == "0,1,2", needs
    for language in ["russian", "english"]:
        parts = {
            k: v for c in calls["saveStatement"] if c["lang"] == language for k, v in c.items()
        }
        assert all(parts[name].strip() for name in ["name", "legend", "input", "output"]), language
    print("polygon-cli:", {method: len(made) for method, made in calls.items()})


if __name__ == "__main__":
    main()
