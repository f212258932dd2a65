"""`check grade` beside a bare loop, online-judge-tools and an earlier release."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from .timing import CHECK, GEN, ROOT, Job, race, row, run_once, table

CORES = str(len(os.sched_getaffinity(0)))
NOTHING = Path(os.devnull)
SOLUTIONS = ROOT / "testdata/solutions"

OTHERS = {
    "broken.cpp": "int main() { lost }",
    "guess.c": '#include <stdio.h>\nint main(void) { puts("39 2 6 2 4"); }',
}

# A class of 30: how many hand in each file.
MIXED = {
    "tree.cpp": 3,
    "quadratic.c": 6,
    "brute.py": 7,
    "greedy.cpp": 8,
    "overflow.java": 3,
    "broken.cpp": 3,
}


def make_pack(folder: Path) -> Path:
    pack = folder / "pack"
    if not pack.exists():
        run_once(Job([GEN, "pack", str(pack)]), NOTHING)
    return pack


def one(folder: Path, solution: str, oj: str | None, rounds: int) -> None:
    """`solution` is a compiled program with a full score."""
    pack = make_pack(folder)
    inputs = folder / "inputs"
    inputs.write_text("\0".join(map(str, sorted(pack.glob("tests/*.in")))))
    loop = ["xargs", "-0", "-P", CORES, "-I{}", "sh", "-c", 'exec "$0" < "$1"', solution, "{}"]
    grade = [CHECK, "grade", str(pack), "--time-limit=60", "-j", CORES, "--", solution]
    jobs = {"bare loop": Job(loop), "check grade": Job(grade)}
    if oj:
        jobs["oj test"] = Job(offline_oj(oj, folder, pack, solution))
    costs = race(jobs, inputs, rounds)
    table(f"One solution on the default pack, {CORES} jobs:", ["", "seconds", "÷ bare loop"])
    for name, cost in costs.items():
        row(name, cost.wall / 1000, f"{cost.over(costs['bare loop']):.2f}")


def offline_oj(oj: str, folder: Path, pack: Path, solution: str) -> list[str]:
    """With a fresh cache, it does not look online for a newer version of itself."""
    cache = folder / "cache/online-judge-tools"
    cache.mkdir(parents=True)
    names = ["online-judge-tools", "online-judge-api-client"]
    fresh = {name: {"time": int(time.time()), "version": "0.0.0"} for name in names}
    (cache / "pypi.json").write_text(json.dumps(fresh))
    (folder / "oj").mkdir()
    for test in pack.glob("tests/*"):
        (folder / "oj" / test.name.replace(".ans", ".out")).hardlink_to(test)
    options = ["-d", str(folder / "oj"), "-c", solution, "--judge-command", CHECK, "-j", CORES]
    return ["env", f"XDG_CACHE_HOME={cache.parent}", oj, "test", "--silent", *options]


def make_class(folder: Path, counts: dict[str, int]) -> str:
    for name, count in counts.items():
        text = OTHERS.get(name) or (SOLUTIONS / name).read_text()
        for number in range(count):
            home = folder / f"{number:03}-{Path(name).stem}"
            home.mkdir(parents=True)
            (home / name).write_text(text)
    return str(folder)


def mixed(folder: Path, earlier: str, rounds: int) -> None:
    words = ["grade", str(make_pack(folder)), make_class(folder / "mixed", MIXED), "--csv"]
    programs = {"earlier": earlier, "now": CHECK}
    jobs = {name: Job([path, *words], folder / name, 1) for name, path in programs.items()}
    before, now = race(jobs, NOTHING, rounds).values()
    marks = [(folder / name).read_text().splitlines() for name in programs]
    columns = ["cores", "earlier", "now", "earlier ÷ now", "rows that differ"]
    table("A mixed class of 30, in seconds:", columns)
    differing = sum(old != new for old, new in zip(*marks))
    row(CORES, before.wall / 1000, now.wall / 1000, f"{before.over(now):.2f}", str(differing))


def large(folder: Path) -> None:
    """One student in a hundred passes every test, and the rest fail early."""
    pack = make_pack(folder)
    columns = ["students", "seconds", "seconds a student", "check's own MiB a job"]
    table("Under ulimit -n 128:", columns)
    for size in (100, 300):
        counts = {"tree.cpp": size // 100, "guess.c": size - size // 100}
        students = make_class(folder / str(size), counts)
        limited = ["prlimit", "--nofile=128", CHECK, "grade", str(pack), students, "--csv"]
        start, peak = time.perf_counter(), 0
        with (folder / "marks").open("wb") as marks:
            check = subprocess.Popen(limited, stdout=marks)
        while check.poll() is None:
            peak = max(peak, own_peak_kib(check.pid))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        if check.returncode != 1 or len((folder / "marks").read_bytes().splitlines()) != size + 1:
            sys.exit(f"the class of {size} was not graded")
        row(str(size), seconds, f"{seconds / size:.2f}", peak / 1024 / int(CORES))


def own_peak_kib(process: int) -> int:
    """Without its children, which is why the figure from waiting for it will not do."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmHWM"))
