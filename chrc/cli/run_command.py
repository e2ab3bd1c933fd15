"""Run a goal, and print its bindings and the store."""

from __future__ import annotations

import argparse
import io
import json
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, redirect_stdout
from types import ModuleType
from typing import TYPE_CHECKING

from chrc_runtime import ChrError
from chrc_runtime.answer import Answer
from chrc_runtime.depth import deep
from chrc_runtime.solver import BaseSolver

from ..files import read_program
from ..loader import load_source
from .build_options import add_build_options, build_options
from .solver_options import add_solver_options, blaming_host, solver_options

if TYPE_CHECKING:
    from chrc_runtime.why.derivation import Derivation


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-g", "--goal", required=True, help="such as 'leq(A, B), leq(B, A)'")
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--all", action="store_true", help="print every solution")
    either.add_argument("--why", action="store_true", help="derive the answer, or the failure")
    parser.add_argument("--json", action="store_true", help="print a JSON object for each solution")
    parser.add_argument("--trace", action="store_true", help="log firings, wake-ups and undoing")
    parser.add_argument(
        "--profile", action="store_true", help="count each rule's tries and firings"
    )
    add_solver_options(parser)
    add_build_options(parser)
    parser.epilog = "Exits with 0, with 1 if the goal fails, and with 2 on any error."


def execute(options: argparse.Namespace) -> int:
    build = build_options(options)
    if options.profile and build.with_environment().native:
        raise ChrError("--profile counts Python's calls, so it cannot be used with --native")
    module, warnings = load_source(read_program(options.file).source, build)
    for warning in warnings:
        print(warning, file=sys.stderr)
    printer = _Printer(options.json)
    with deep, blaming_host(options), ExitStack() as stack:
        if options.json:
            stack.enter_context(redirect_stdout(printer.output))
        solver = module.Solver(record=options.why, **solver_options(options))
        if options.trace:
            solver._trace(sys.stderr)
        if options.profile:
            stack.enter_context(_profiled(module, solver))
        solve = _show_all if options.all else _show_first
        return 0 if solve(solver, options, printer) else 1


def _show_first(solver: BaseSolver, options: argparse.Namespace, printer: _Printer) -> bool:
    goal, values = solver._prepare(options.goal)
    if not solver._submit(goal):
        printer.show(None, solver.why() if options.why else None)
        return False
    answer = solver._answer(values, listed=not options.json)
    printer.show(answer, solver._why_answer(values) if options.why else None)
    return True


def _show_all(solver: BaseSolver, options: argparse.Namespace, printer: _Printer) -> bool:
    with closing(solver._solutions(options.goal, None)) as solutions:
        for values in solutions:
            printer.show(solver._answer(values, listed=not options.json))
    if not printer.shown:
        printer.show(None)
        return False
    return True


@contextmanager
def _profiled(module: ModuleType, solver: BaseSolver) -> Iterator[None]:
    """The table is printed even for a run that is stopped, which is when it helps most."""
    from ..profiling import Profile

    profile = Profile(module)
    solver._engine.observe(profile)
    try:
        with profile.counting_tries():
            yield
    finally:
        print(profile, file=sys.stderr)


class _Printer:
    def __init__(self, as_json: bool) -> None:
        self.output = io.StringIO()
        self.shown = 0
        self._as_json = as_json
        self._stream = sys.stdout

    def show(self, answer: Answer | None, why: Derivation | None = None) -> None:
        if self._as_json:
            result = {
                "consistent": answer is not None,
                "bindings": answer.bindings if answer else {},
                "store": answer.store if answer else [],
                "output": self.output.getvalue(),
            }
            if why is not None:
                result["why"] = json.loads(why.to_json())
            self.output.seek(0)
            self.output.truncate()
            print(json.dumps(result), file=self._stream)
        else:
            print(("\n" if self.shown else "") + str(answer or "false."), file=self._stream)
            if why is not None:
                print(f"\n{why}", file=self._stream)
        self.shown += 1
