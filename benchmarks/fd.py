"""The finite-domain solver beside SWI-Prolog's clp(fd), python-constraint and OR-Tools.

Every run is a process of its own. Time is the processor time to build the model and solve it.
chrc and clp(fd) have the same models, orders and chronological search. The last two columns need
`pip install '.[bench]'`.
"""

import argparse
import importlib.util
import math
import runpy
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import fd_peers
from processes import SWIPL, require_swipl
from table import Table

from chrc import fd

HERE = Path(__file__).parent
PATIENCE = 60  # seconds on the clock for one run


def example(name: str) -> dict[str, Any]:
    return runpy.run_path(str(HERE.parent / "examples" / f"{name}.py"))


queens = example("all_queens")["queens"]
ruler = example("golomb")["ruler"]
sudoku, PUZZLE = (example("sudoku")[name] for name in ("sudoku", "HARD"))

PROBLEMS: dict[str, tuple[str, Any, str]] = {  # a function, its argument, and the Prolog goal
    "10 queens, all": ("queens", 10, "queens(10)"),
    "Golomb 8": ("golomb", 8, "golomb(8)"),
    "sudoku": ("sudoku", PUZZLE, f"sudoku('{PUZZLE}')"),
}
NEEDS = {
    "chrc": "chrc",
    "native": "mypyc",
    "python-constraint": "constraint",
    "OR-Tools": "ortools",
}


class Chrc:
    def __init__(self, native: bool) -> None:
        self._model = fd.Model(native=native)

    def queens(self, n: int) -> int:
        queens(self._model, n)
        return sum(1 for _ in self._model.solutions(strategy="cbt"))

    def golomb(self, n: int) -> int | None:
        marks = ruler(self._model, n)
        return self._model.minimize(marks[-1], strategy="cbt", order="input").objective

    def sudoku(self, puzzle: str) -> str:
        cells = sudoku(self._model, puzzle, strong=True)
        values = self._model.solve(strategy="cbt").values or {}
        return "".join(str(values[cell]) for cell in cells)


SOLVERS: dict[str, Callable[[], object]] = {
    "chrc": partial(Chrc, native=False),
    "native": partial(Chrc, native=True),
    "python-constraint": fd_peers.PythonConstraint,
    "OR-Tools": fd_peers.OrTools,
}


def run_here(solver: str, problem: str) -> None:
    function, argument, _ = PROBLEMS[problem]
    solve = getattr(SOLVERS[solver](), function)
    start = time.process_time()
    answer = solve(argument)
    print(time.process_time() - start, answer)


def measure(solver: str, problem: str) -> tuple[float, str | None]:
    if solver == "clp(fd)":
        command = [*SWIPL, str(HERE / "fd_clpfd.pl"), "--", PROBLEMS[problem][2]]
    else:
        command = [sys.executable, __file__, "--run", solver, problem]
    try:
        seconds, answer = subprocess.check_output(command, text=True, timeout=PATIENCE).split()
    except subprocess.TimeoutExpired:
        return math.inf, None
    return float(seconds), answer


def compare(solvers: list[str], repeats: int) -> None:
    print(f"Seconds, best of {repeats}, and the multiple of clp(fd)'s time.\n")
    table = Table("problem", *[solver.rjust(14) for solver in solvers], name_width=14)
    for problem in PROBLEMS:
        runs: dict[str, list[tuple[float, str | None]]] = {solver: [] for solver in solvers}
        for _ in range(repeats):  # they take turns, to share the machine's noise
            for solver, done in runs.items():
                if (math.inf, None) not in done:
                    done.append(measure(solver, problem))
        answers = {answer for done in runs.values() for _, answer in done} - {None}
        if len(answers) != 1:
            sys.exit(f"The answers to {problem} differ: {runs}")
        best = [min(seconds for seconds, _ in done) for done in runs.values()]
        cells = [f"{t:.2f} ({t / best[0]:.1f})" if t < math.inf else "gave up" for t in best]
        table.row(problem, *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--solvers", nargs="+", choices=list(SOLVERS), default=list(SOLVERS))
    parser.add_argument("--repeats", type=int, default=3, help="runs a side; the best one counts")
    parser.add_argument("--run", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.run:
        return run_here(*options.run)
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    require_swipl()
    solvers = [name for name in options.solvers if importlib.util.find_spec(NEEDS[name])]
    for name in options.solvers:
        if name in solvers:
            SOLVERS[name]()  # a first build may take longer than a run is given
        else:
            print(f"Leaving out {name}: the module {NEEDS[name]} is not installed.")
    compare(["clp(fd)", *solvers], options.repeats)


if __name__ == "__main__":
    main()
