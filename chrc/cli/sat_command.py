"""Decide a formula in DIMACS CNF with the `boolean` handler."""

from __future__ import annotations

import argparse
import json
import math
import sys
import textwrap
from typing import TYPE_CHECKING, Final

from ..diagnostics import printable
from ..search.limits import Limits
from ..search.methods import LEARNING, STRATEGIES, Method
from ..search.variable_orders import ORDERS

if TYPE_CHECKING:
    from ..sat.decision import Answer

_VERDICTS: Final = {"sat": "SATISFIABLE", "unsat": "UNSATISFIABLE", "unknown": "UNKNOWN"}
_EXIT_CODES: Final = {"sat": 10, "unsat": 20, "unknown": 0}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.cnf", help="plain or gzip; - for standard input")
    parser.add_argument(
        "--search", choices=STRATEGIES, default=LEARNING, help="the strategy (default: %(default)s)"
    )
    parser.add_argument(
        "--order",
        choices=list(ORDERS),
        default="activity",
        help="the order of variables (default: %(default)s)",
    )
    parser.add_argument("--core", action="store_true", help="name clauses that are unsatisfiable")
    parser.add_argument("--timeout", type=_seconds, metavar="SECONDS", help="then answer unknown")
    parser.add_argument("--native", action="store_true", help="compile the handler with mypyc")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.epilog = "Exits with 10 for sat, 20 for unsat, 0 for unknown, and 2 on any error."


def execute(options: argparse.Namespace) -> int:
    answer = _decide(options)
    if options.json:
        print(json.dumps({key: value for key, value in vars(answer).items() if value is not None}))
    else:
        print(f"c {answer.steps} steps")
        print(f"s {_VERDICTS[answer.status]}")
        if answer.model is not None:
            _print_numbers("v ", [*answer.model, 0])
        if answer.core is not None:
            _print_numbers("c core ", answer.core)
    return _EXIT_CODES[answer.status]


def _decide(options: argparse.Namespace) -> Answer:
    from ..sat.decision import Answer, Decision
    from ..sat.dimacs import read
    from ..sat.progress import progress_line

    limits = Limits(timeout=options.timeout)
    decision = None
    try:
        formula = read(options.file)
        for warning in formula.warnings:
            print(printable(warning), file=sys.stderr)
        decision = Decision(
            formula, Method(options.search, options.order), options.core, options.native
        )
        with progress_line(lambda: decision.steps):
            return decision.run(limits)
    except KeyboardInterrupt:
        return Answer("unknown", decision.steps if decision else 0)


def _print_numbers(prefix: str, numbers: list[int]) -> None:
    for line in textwrap.wrap(" ".join(map(str, numbers)), 78 - len(prefix)):
        print(prefix + line)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"expected a number of seconds, found {text!r}")
    return seconds
