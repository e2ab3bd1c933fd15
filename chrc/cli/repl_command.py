"""Add, delete and question goals at a prompt, or from a piped script."""

from __future__ import annotations

import argparse
import io
import sys
from functools import partial

from .solver_options import add_solver_options, blaming_host, solver_options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_solver_options(parser)
    parser.epilog = "Type :help for the commands. A script exits with 2 if any line had an error."


def execute(options: argparse.Namespace) -> int:
    from ..repl.commands import Shell
    from ..repl.workspace import Workspace

    with blaming_host(options):
        workspace = Workspace(options.file, solver_options(options))
    shell = Shell(workspace, partial(blaming_host, options))
    if sys.stdin is not None and sys.stdin.isatty():
        from ..repl.terminal import interact

        interact(shell)
        return 0
    if isinstance(sys.stdin, io.TextIOWrapper):  # a stray byte is then an error in its own line
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="surrogateescape")
    return 0 if shell.run_script(sys.stdin or ()) else 2
