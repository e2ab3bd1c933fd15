"""Run the benchmark programs on chrc and on `swipl -O`, and compare their speed and their answers.

Every run is a process of its own. Time is the processor time of the goal alone. Memory is the peak
of the whole process, which for SWI-Prolog includes its CHR compiler.
"""

import argparse
import hashlib
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from table import Table

HERE = Path(__file__).parent
PROGRAMS = {path.stem: path for path in sorted(HERE.glob("programs/*.chr"))}
CHRC = [sys.executable, str(HERE / "time_goal.py")]
SWIPL = ["swipl", "-O", "-f", "none", "-q", str(HERE / "time_goal.pl"), "--"]
MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


@dataclass(frozen=True, order=True)
class Run:
    seconds: float
    megabytes: float
    store: bytes
    """A digest: a child's peak memory starts from this process's, which must stay small."""


def measure(command: list[str]) -> Run:
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        assert child.stdout is not None
        lines = child.stdout.readlines()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"exit status {child.returncode} from: {' '.join(command)}")
    store = hashlib.sha256(b"".join(sorted(lines[1:]))).digest()
    return Run(float(lines[0]), usage.ru_maxrss / MAXRSS_PER_MEGABYTE, store)


def goal_size(program: Path) -> str:
    goal = re.search(r"(?m)^%\? main\((\d+)\)\.$", program.read_text("utf-8"))
    if goal is None:
        sys.exit(f"{program} has no line of the form `%? main(1000).`")
    return goal[1]


def best_runs(program: Path, repeats: int) -> tuple[Run, Run]:
    """The fastest run of chrc and of SWI-Prolog. They take turns, to share the machine's noise."""
    subprocess.run([*CHRC, str(program)], check=True)
    arguments = [str(program), goal_size(program)]
    rounds = [(measure(CHRC + arguments), measure(SWIPL + arguments)) for _ in range(repeats)]
    return min(ours for ours, _ in rounds), min(theirs for _, theirs in rounds)


def parse_arguments() -> tuple[list[str], int]:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(PROGRAMS))
    parser.add_argument("--repeats", type=int, default=3, help="runs a side; the best one counts")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in PROGRAMS]:
        parser.error(f"no program named {unknown[0]}; choose from {', '.join(PROGRAMS)}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments.names or list(PROGRAMS), arguments.repeats


def main() -> None:
    names, repeats = parse_arguments()
    if shutil.which("swipl") is None:
        sys.exit(
            "The comparison needs SWI-Prolog on PATH: "
            "`apt-get install swi-prolog-nox`, or `brew install swi-prolog`."
        )
    swipl = subprocess.check_output(["swipl", "--version"], text=True).strip()
    print(f"{platform.python_implementation()} {platform.python_version()} against {swipl}")
    print(f"Best of {repeats}. A speed above 1 means that chrc is faster.\n")

    headings = "program", "chrc (s)", "swipl (s)", "speed", "chrc (MB)", "swipl (MB)", "stores"
    table = Table(*headings, name_width=14)
    speeds, differing = [], []
    for name in names:
        ours, theirs = best_runs(PROGRAMS[name], repeats)
        speeds.append(theirs.seconds / ours.seconds)
        if ours.store != theirs.store:
            differing.append(name)
        table.row(
            name,
            f"{ours.seconds:.3f}",
            f"{theirs.seconds:.3f}",
            f"{speeds[-1]:.2f}",
            f"{ours.megabytes:.0f}",
            f"{theirs.megabytes:.0f}",
            "DIFFER" if name in differing else "agree",
        )
    table.row("geometric mean", "", "", f"{statistics.geometric_mean(speeds):.2f}", "", "", "")
    if differing:
        sys.exit(f"The final stores differ for: {', '.join(differing)}")


if __name__ == "__main__":
    main()
