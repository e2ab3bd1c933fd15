"""Run a goal, and print its bindings and the store."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
from collections.abc import Iterator
from contextlib import closing, nullcontext, redirect_stdout
from importlib import import_module
from runpy import run_path
from types import SimpleNamespace

from chrc_runtime import ChrError
from chrc_runtime.answer import Answer
from chrc_runtime.depth import deep
from chrc_runtime.solver import BaseSolver

from ..files import read_program
from ..loader import load_source
from .build_options import add_build_options, build_options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-g", "--goal", required=True, help="such as 'leq(A, B), leq(B, A)'")
    parser.add_argument("--all", action="store_true", help="print every solution")
    parser.add_argument("--json", action="store_true", help="print a JSON object for each solution")
    parser.add_argument(
        "--host", metavar="MODULE", help="the module or .py file with the chr_python functions"
    )
    add_build_options(parser)
    parser.epilog = "Exits with 0, with 1 if the goal fails, and with 2 on any error."


def execute(options: argparse.Namespace) -> int:
    module, warnings = load_source(read_program(options.file).source, build_options(options))
    for warning in warnings:
        print(warning, file=sys.stderr)
    printer = _Printer(options.json)
    try:
        with deep, redirect_stdout(printer.output) if options.json else nullcontext():
            solver = module.Solver(host=options.host and _host(options.host))
            for answer in _answers(solver, options):
                printer.show(answer)
    except (ChrError, OSError, MemoryError):
        raise
    except Exception as error:
        if not options.host:
            raise
        raise ChrError(f"{options.host} raised {type(error).__name__}: {error}") from error
    if not printer.shown:
        printer.show(None)
        return 1
    return 0


def _answers(solver: BaseSolver, options: argparse.Namespace) -> Iterator[Answer]:
    if options.all:
        with closing(solver._solutions(options.goal, None)) as solutions:
            for values in solutions:
                yield solver._answer(values, listed=not options.json)
    else:
        goal, values = solver._prepare(options.goal)
        if solver._submit(goal):
            yield solver._answer(values, listed=not options.json)


def _host(name: str) -> object:
    if name.endswith(".py"):
        return SimpleNamespace(**run_path(name))
    sys.path.insert(0, os.getcwd())  # as `python -m` does
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        raise ChrError(f"--host: {error}") from None


class _Printer:
    def __init__(self, as_json: bool) -> None:
        self.output = io.StringIO()
        self.shown = 0
        self._as_json = as_json
        self._stream = sys.stdout

    def show(self, answer: Answer | None) -> None:
        if self._as_json:
            result = {
                "consistent": answer is not None,
                "bindings": answer.bindings if answer else {},
                "store": answer.store if answer else [],
                "output": self.output.getvalue(),
            }
            self.output.seek(0)
            self.output.truncate()
            print(json.dumps(result), file=self._stream)
        else:
            print(("\n" if self.shown else "") + str(answer or "false."), file=self._stream)
        self.shown += 1
