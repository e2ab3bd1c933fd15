"""The `chrc` command. Each subcommand is a module with `configure` and `execute`."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Final

from chrc_runtime import ChrError

from ..diagnostics import CompileError, printable
from ..version import __version__
from . import check_command, compile_command, repl_command, run_command, sat_command

_COMMANDS: Final = {
    "compile": compile_command,
    "check": check_command,
    "run": run_command,
    "repl": repl_command,
    "sat": sat_command,
}
_ERROR: Final = 2
_INTERRUPTED: Final = 130


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words and words[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        meant = [] if os.path.exists(words[0]) else get_close_matches(words[0], _COMMANDS, 1, 0.8)
        if meant and "." not in words[0]:
            _parser().error(f"there is no command {words[0]!r}; did you mean {meant[0]}?")
        words.insert(0, "compile")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(words)
    try:
        status: int = _COMMANDS[options.command].execute(options)
        sys.stdout.flush()
    except CompileError as error:
        print(error, file=sys.stderr)
    except ChrError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
    except MemoryError:
        print("error: out of memory; does a rule call itself for ever?", file=sys.stderr)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED
    else:
        return status
    return _ERROR


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="chrc",
        description="Compile Constraint Handling Rules to Python solvers that retract and explain.",
        epilog="`chrc FILE.chr` is short for `chrc compile FILE.chr`.",
    )
    parser.add_argument("--version", action="version", version=f"chrc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        module.configure(commands.add_parser(name, help=module.__doc__, description=module.__doc__))
    return parser
