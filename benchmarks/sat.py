"""Steps and processor time of the search strategies on DIMACS files. Every answer is checked."""

import argparse
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from time import process_time
from typing import NamedTuple

from table import Table

from chrc import ChrError
from chrc.sat.decision import Decision
from chrc.sat.dimacs import Formula, read
from chrc.search.limits import Limits
from chrc.search.methods import STRATEGIES, Method
from chrc.search.variable_orders import ORDERS

SWIPL = "swipl"


class Run(NamedTuple):
    status: str
    steps: int
    seconds: float


def on_chrc(formula: Formula, method: Method, timeout: float) -> Run:
    start = process_time()
    answer = Decision(formula, method).run(Limits(timeout=timeout))
    seconds = process_time() - start
    if answer.model is not None and any(map(set(answer.model).isdisjoint, formula.clauses)):
        raise ChrError(f"{method.strategy} gave a model that falsifies a clause")
    return Run(answer.status, answer.steps, seconds)


def on_swipl(formula: Formula, timeout: float) -> Run:
    command = [SWIPL, "-O", str(Path(__file__).with_name("sat_swipl.pl")), "--", f"{timeout:f}"]
    problem = f"cnf({formula.variables}, {formula.clauses})."
    output = subprocess.run(command, input=problem, stdout=subprocess.PIPE, text=True, check=True)
    status, steps, seconds = output.stdout.split()
    return Run(status, int(steps), float(seconds))


def cells(runs: Sequence[Run]) -> list[str]:
    """Sums, which a time-out makes lower bounds."""
    mark = ">" if any(run.status == "unknown" for run in runs) else ""
    steps, seconds = sum(run.steps for run in runs), sum(run.seconds for run in runs)
    return [f"{mark}{steps:,}", f"{mark}{seconds:.2f}"]


def compare(files: Sequence[Path], strategies: Sequence[str], order: str, timeout: float) -> None:
    headings = [heading for name in strategies for heading in (f"{name:>5} steps", "seconds")]
    table = Table("instance", " status", *headings, name_width=20)
    rows: dict[str, list[list[Run]]] = {}
    on_chrc(Formula(), Method(), timeout)  # compiles the handler
    for file in files:
        formula = read(str(file))
        runs = [
            on_swipl(formula, timeout)
            if name == SWIPL
            else on_chrc(formula, Method(name, order), timeout)
            for name in strategies
        ]
        status, *others = {run.status for run in runs} - {"unknown"} or {"unknown"}
        if others:
            raise ChrError(f"the strategies disagree on {file}")
        rows.setdefault(status, []).append(runs)
        table.row(file.stem, status, *[cell for run in runs for cell in cells([run])])
    for status, group in sorted(rows.items()):
        sums = [cell for column in zip(*group, strict=True) for cell in cells(column)]
        table.row(f"sum of {len(group)}", status, *sums)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of instances")
    parser.add_argument("--files", default="*.cnf", metavar="GLOB")
    parser.add_argument(
        "--search",
        nargs="+",
        choices=[*STRATEGIES, SWIPL],
        default=["cbj", "cdcl"],
        help=f"{SWIPL} is chronological search with the same handler on SWI-Prolog",
    )
    parser.add_argument("--order", choices=list(ORDERS), default="activity")
    parser.add_argument("--timeout", type=float, default=600, help="seconds for each run")
    options = parser.parse_args()
    if not (files := sorted(options.folder.glob(options.files))):
        parser.error(f"nothing in {options.folder} matches {options.files}")
    try:
        compare(files, options.search, options.order, options.timeout)
    except (ChrError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
