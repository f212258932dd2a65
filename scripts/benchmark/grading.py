"""Times `check grade` on one solution and on classes, and `gen pack`."""

import json
import subprocess
import sys
import time
from pathlib import Path

from .programs import CHECK, CORES, GEN, SOLUTIONS
from .tables import print_header, print_row
from .timing import DEV_NULL, Job, run_once, time_jobs

# The submissions that are not in testdata/solutions.
INLINE_SOURCES = {
    "broken.cpp": "int main() { lost }",
    "endless.c": "int main(void) { for (volatile int i = 0;; i = !i); }",
    "guess.c": '#include <stdio.h>\nint main(void) { puts("39 2 6 2 4"); }',
}

# The number of students who submit each file, in a class of 30.
MIXED_CLASS = {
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
        run_once(Job([GEN, "pack", str(pack)]), DEV_NULL)
    return pack


def make_class(folder: Path, students_by_file: dict[str, int]) -> str:
    """Fills `folder` with one subfolder for each student, and returns its path."""
    for name, count in students_by_file.items():
        source = INLINE_SOURCES.get(name) or (SOLUTIONS / name).read_text()
        for number in range(count):
            student = folder / f"{number:03}-{Path(name).stem}"
            student.mkdir(parents=True)
            (student / name).write_text(source)
    return str(folder)


def prepare_oj(oj: str, folder: Path, pack: Path, solution: str) -> list[str]:
    """Lays out the pack's tests for `oj test`, and returns the command that runs it."""
    # oj does not look online for updates if its cache says that it has just done so.
    cache = folder / "cache/online-judge-tools"
    cache.mkdir(parents=True)
    entry = {"time": int(time.time()), "version": "0.0.0"}
    entries = {"online-judge-tools": entry, "online-judge-api-client": entry}
    (cache / "pypi.json").write_text(json.dumps(entries))

    tests = folder / "oj"
    tests.mkdir()
    for file in pack.glob("tests/*"):
        (tests / file.name.replace(".ans", ".out")).hardlink_to(file)
    options = ["-d", str(tests), "-c", solution, "--judge-command", CHECK, "-j", str(CORES)]
    return ["env", f"XDG_CACHE_HOME={cache.parent}", oj, "test", "--silent", *options]


def measure_one_solution(folder: Path, solution: str, oj: str | None, rounds: int) -> None:
    """Times the grading of `solution`, which must be a compiled program with a full score."""
    pack = make_pack(folder)
    input_list = folder / "inputs"
    input_list.write_text("\0".join(map(str, sorted(pack.glob("tests/*.in")))))
    run_on_input = ["sh", "-c", 'exec "$0" < "$1"', solution, "{}"]
    loop = ["xargs", "-0", "-P", str(CORES), "-I{}", *run_on_input]
    grade = [CHECK, "grade", str(pack), "--time-limit=60", "-j", str(CORES), "--", solution]
    jobs = {"bare loop": Job(loop), "check grade": Job(grade)}
    if oj:
        jobs["oj test"] = Job(prepare_oj(oj, folder, pack, solution))

    timings = time_jobs(jobs, input_list, rounds)
    print_header(f"One solution on the default pack, {CORES} jobs:", ["", "seconds", "÷ bare loop"])
    for name, timing in timings.items():
        print_row(name, timing.wall_ms / 1000, f"{timing.ratio_to(timings['bare loop']):.2f}")


def measure_endless_loops(folder: Path, rounds: int) -> None:
    """Compares one job with all cores, on a class in which every program times out."""
    students = make_class(folder / "endless", {"endless.c": 8})
    grade = [CHECK, "grade", str(make_pack(folder)), students, "--jobs"]
    jobs = {f"{count} jobs": Job([*grade, str(count)], exit_code=1) for count in (1, CORES)}
    print_comparison("Eight endless loops:", jobs, rounds)


def measure_sandbox(folder: Path, rounds: int) -> None:
    """Grades a class with and without the sandbox."""
    students_by_file = {"tree.cpp": 2, "greedy.cpp": 2, "guess.c": 4}
    students = make_class(folder / "confined", students_by_file)
    grade = [CHECK, "grade", str(make_pack(folder)), students, "--time-limit=60"]
    jobs = {flag: Job([*grade, flag], exit_code=1) for flag in ("--no-sandbox", "--sandbox")}
    print_comparison("A class of eight:", jobs, rounds)


def print_comparison(title: str, jobs: dict[str, Job], rounds: int) -> None:
    """Times the jobs, and prints each time with its ratio to the first job's."""
    timings = time_jobs(jobs, DEV_NULL, rounds)
    baseline = next(iter(timings.values()))
    print_header(title, ["", "seconds", "ratio"])
    for name, timing in timings.items():
        print_row(name, timing.wall_ms / 1000, f"{timing.ratio_to(baseline):.2f}")


def measure_classes(folder: Path) -> None:
    """Grades a mixed class, and two large ones in which all but a few students fail early."""
    pack = make_pack(folder)
    results_csv = folder / "results.csv"
    columns = ["students", "seconds", "seconds per student", "check's own MiB per job"]
    print_header("Under ulimit -n 128:", columns)
    large_classes = [{"tree.cpp": count, "guess.c": 99 * count} for count in (1, 3)]
    for students_by_file in [MIXED_CLASS, *large_classes]:
        size = sum(students_by_file.values())
        students = make_class(folder / str(size), students_by_file)
        command = ["prlimit", "--nofile=128", CHECK, "grade", str(pack), students, "--csv"]

        start = time.perf_counter()
        with results_csv.open("wb") as output:
            check = subprocess.Popen(command, stdout=output)
        peak_kib = 0
        while check.poll() is None:
            peak_kib = max(peak_kib, own_peak_kib(check.pid))
            time.sleep(0.1)
        seconds = time.perf_counter() - start

        if check.returncode != 1 or len(results_csv.read_bytes().splitlines()) != size + 1:
            sys.exit(f"check did not grade all {size} students; it exited with {check.returncode}")
        print_row(str(size), seconds, f"{seconds / size:.2f}", peak_kib / 1024 / CORES)


def own_peak_kib(pid: int) -> int:
    """Returns the peak memory of the process alone. The figure from wait4 includes its children."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmHWM"))


def measure_budget(folder: Path, rounds: int) -> None:
    """Grades the class of 30 on the standard pack, and on a pack with a budget."""
    small = folder / "small"
    run_once(Job([GEN, "pack", str(small), "--max-tests=60", "--max-megabytes=100"]), DEV_NULL)
    students = make_class(folder / "budget-class", MIXED_CLASS)
    packs = {"300 tests": make_pack(folder), "60 tests, 100 MB": small}
    jobs = {
        name: Job([CHECK, "grade", str(pack), students], exit_code=1)
        for name, pack in packs.items()
    }
    print_comparison("The class of 30:", jobs, rounds)


def measure_feedback(folder: Path, rounds: int) -> None:
    """Grades the class of 30 with and without feedback."""
    students = make_class(folder / "feedback-class", MIXED_CLASS)
    grade = [CHECK, "grade", str(make_pack(folder)), students]
    with_new_folder = ["sh", "-c", 'rm -rf "$0" && "$@" --feedback "$0"', str(folder / "feedback")]
    commands = {"marks only": grade, "--feedback": [*with_new_folder, *grade]}
    jobs = {name: Job(command, exit_code=1) for name, command in commands.items()}
    print_comparison("The class of 30:", jobs, rounds)


def measure_pack_writing(folder: Path, rounds: int) -> None:
    """Compares the time to write the standard pack with the time to write other packs."""
    contest = folder / "contest.toml"
    run_once(Job([GEN, "config"], contest), DEV_NULL)
    write = ["sh", "-c", '"$@" "$0" && rm -r "$0"', str(folder / "written"), GEN, "pack"]
    flags = {
        "standard": [],
        "the example contest": ["--config", str(contest)],
        "60 tests, 100 MB": ["--max-tests=60", "--max-megabytes=100"],
    }
    jobs = {name: Job([*write, *own_flags]) for name, own_flags in flags.items()}
    print_comparison("Writing a pack:", jobs, rounds)
