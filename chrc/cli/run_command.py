"""Run a goal, and print its bindings and the store."""

from __future__ import annotations

import argparse
import json
import sys

from chrc_runtime.depth import deep

from ..loader import load_source
from ..syntax.source import read_source


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-g", "--goal", required=True, help="such as 'leq(A, B), leq(B, A)'")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.epilog = "Exits with 0, with 1 if the goal fails, and with 2 on any error."


def execute(options: argparse.Namespace) -> int:
    from ..answer import Answer

    module, warnings = load_source(read_source(options.file))
    for warning in warnings:
        print(warning, file=sys.stderr)
    solver = module.Solver()
    with deep:
        values = solver._run(options.goal, {}, None)
        answer = Answer(solver, values, listed=not options.json) if solver.consistent else None
    if options.json:
        bindings, store = (answer.bindings, answer.store) if answer else ({}, [])
        result = {"consistent": bool(answer), "bindings": bindings, "store": store, "output": ""}
        print(json.dumps(result))
    else:
        print(answer or "false.")
    return 0 if answer else 1
