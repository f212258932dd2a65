"""Checks what polygon-cli would send to Polygon when it imports a package.

The calls to Polygon's API are recorded instead of sent.

Usage: polygon_import.py PACKAGE_FOLDER EXPECTED
EXPECTED is JSON with the total `points`, the `needs` of some groups, and the solutions' `tags`.
Run it in a Python environment that has polygon-cli.
"""

import json
import socket
import sys
from collections import defaultdict
from importlib import import_module
from pathlib import Path
from typing import Any

# The parameters of each recorded call, grouped by the name of the API method.
ApiCalls = dict[str, list[dict[str, Any]]]


def forbid_network(*_: object) -> None:
    raise AssertionError("polygon-cli tried to use the network")


def record_import(package: Path) -> ApiCalls:
    calls: ApiCalls = defaultdict(list)

    def record(_: object, method: str, parameters: dict[str, Any], *__: Any, **___: Any) -> Any:
        calls[method.removeprefix("problem.")].append(parameters)
        return {} if method == "problem.statements" else ""

    vars(socket).update(getaddrinfo=forbid_network, create_connection=forbid_network)
    session = import_module("polygon_cli.problem").ProblemSession
    session.send_api_request = record
    session("x", 1, None).import_problem_from_package(str(package))
    return calls


def as_text(value: str | bytes) -> str:
    return value.decode() if isinstance(value, bytes) else value


def check_tests(calls: ApiCalls, package: Path, expected: dict[str, Any]) -> None:
    tests = json.loads((package / "manifest.json").read_text())["tests"]
    # polygon-cli sends one test in several calls, so merge the calls that have the same index.
    by_index = defaultdict[int, dict[str, Any]](dict)
    for call in calls["saveTest"]:
        by_index[int(call["testIndex"])].update(call)
    saved_tests = [by_index[index] for index in sorted(by_index)]

    assert len(saved_tests) == len(tests), f"{len(saved_tests)} of {len(tests)} tests were saved"
    for test, saved in zip(tests, saved_tests):
        assert as_text(saved["testInput"]) == (package / test["input"]).read_text(), test["input"]
        assert saved["testGroup"] == str(test["subtask"]), test["input"]
    assert sum(float(saved["testPoints"]) for saved in saved_tests) == expected["points"]

    dependencies = {call["group"]: call.get("dependencies") for call in calls["saveTestGroup"]}
    assert len(dependencies) == tests[-1]["subtask"] + 1, dependencies
    for group, needs in expected["needs"].items():
        assert (dependencies[group] or "") == needs, dependencies


def check_programs(calls: ApiCalls, expected: dict[str, Any]) -> None:
    assert [call["checker"] for call in calls["setChecker"]] == ["check.cpp"]
    assert [call["validator"] for call in calls["setValidator"]] == ["val.cpp"]
    assert sorted(call["tag"] for call in calls["saveSolution"]) == expected["tags"]


def check_statements(calls: ApiCalls) -> None:
    for language in ["russian", "english"]:
        sections: dict[str, Any] = {}
        for call in calls["saveStatement"]:
            if call["lang"] == language:
                sections.update(call)
        for name in ["name", "legend", "input", "output", "notes"]:
            assert sections[name].strip(), f"the {language} statement has an empty {name}"


def main() -> None:
    package = Path(sys.argv[1])
    expected = json.loads(sys.argv[2])
    calls = record_import(package)
    check_tests(calls, package, expected)
    check_programs(calls, expected)
    check_statements(calls)
    print("polygon-cli:", {method: len(recorded) for method, recorded in calls.items()})


if __name__ == "__main__":
    main()
