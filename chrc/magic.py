"""The `%%chr` cell magic of IPython and Jupyter."""

from __future__ import annotations

import keyword
import sys
from typing import Any, Final

from .diagnostics import CompileError
from .loader import load_source
from .options import Options
from .syntax.source import from_text

_DEFAULT_NAME: Final = "rules"


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext chrc` calls."""

    def compile_cell(line: str, cell: str) -> None:
        """`%%chr [NAME] [--native]` compiles the cell to the module NAME, by default `rules`."""
        name, options = _arguments(line)
        # The first line of the cell is the magic's own.
        module, warnings = load_source(from_text(f"<{name}>", f"\n{cell}"), options)
        for warning in warnings:
            print(warning, file=sys.stderr)
        shell.push({name: module})

    shell.register_magic_function(compile_cell, "cell", "chr")


def _arguments(line: str) -> tuple[str, Options]:
    words = line.split()
    name, *extra = [word for word in words if word != "--native"] or [_DEFAULT_NAME]
    if extra or not name.isidentifier() or keyword.iskeyword(name):
        raise CompileError("error: write `%%chr [NAME] [--native]`, where NAME is a Python name")
    return name, Options(native="--native" in words)
