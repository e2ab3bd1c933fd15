"""The flags that say how a solver is set up."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from runpy import run_path
from types import SimpleNamespace
from typing import Any

from chrc_runtime import ChrError


def add_solver_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host", metavar="MODULE", help="the module or .py file with the chr_python functions"
    )
    parser.add_argument(
        "--max-firings", type=_count, metavar="N", help="stop a goal that needs more firings"
    )


def solver_options(options: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments of `Solver`."""
    return {"host": options.host and _host(options.host), "max_firings": options.max_firings}


@contextmanager
def blaming_host(options: argparse.Namespace) -> Iterator[None]:
    """Report what the host's code raises as an error in the input, which it is."""
    try:
        yield
    except (ChrError, OSError, MemoryError):
        raise
    except Exception as error:
        if not options.host:
            raise
        message = f"{options.host} raised {type(error).__name__}: {error}"
        places = getattr(error, "__notes__", ())
        raise ChrError(f"{places[-1]}: {message}" if places else message) from error


def _host(name: str) -> object:
    if name.endswith(".py"):
        return SimpleNamespace(**run_path(name))
    sys.path.insert(0, os.getcwd())  # as `python -m` does
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        raise ChrError(f"--host: {error}") from None


def _count(text: str) -> int:
    if not text.replace("_", "").isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number, found {text!r}")
    return int(text.replace("_", ""))
