"""Report the errors and warnings of each file, and write nothing."""

from __future__ import annotations

import argparse
import sys

from ..diagnostics import CompileError
from ..files import read_program
from ..options import Options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE.chr")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if there is a warning")
    parser.epilog = "Exits with 2 if there is an error."


def execute(options: argparse.Namespace) -> int:
    return max([_check(path, options.strict) for path in options.files])


def _check(path: str, strict: bool) -> int:
    from ..compiler import compile_source

    try:
        # All stages run, so that a file which passes is sure to compile.
        warnings = compile_source(read_program(path).source, Options(), pretty=False).warnings
    except CompileError as error:
        print(error, file=sys.stderr)
        return 2
    for warning in warnings:
        print(warning, file=sys.stderr)
    return 1 if strict and warnings else 0
