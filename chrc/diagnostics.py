"""Errors and warnings about a program, shown with the line that they concern."""

from __future__ import annotations

import os
import unicodedata
from dataclasses import dataclass
from typing import TYPE_CHECKING, Final, Literal

from chrc_runtime.errors import ChrError
from chrc_runtime.printable import printable as printable

if TYPE_CHECKING:
    from .syntax.source import Source

_WINDOW: Final = 100  # the most characters of one line that are shown
_INDENT: Final = "    "


@dataclass(frozen=True, slots=True)
class Diagnostic:
    source: Source
    offset: int
    message: str
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        line, column = self.source.position(self.offset)
        file, number = self.source.origin(self.offset)
        path = os.path.join(os.path.dirname(self.source.name), file)
        heading = f"{path}:{number}:{column}: {self.severity}: {self.message}"
        before, after = _window(self.source.line(line), column - 1)
        shown = _INDENT + printable(before + after)
        caret = _INDENT + " " * _width(printable(before)) + "^"
        return "\n".join((printable(heading), shown.rstrip(), caret))


class CompileError(ChrError):
    """A program was refused. A plain string stands for a problem with no place in a file."""

    def __init__(self, *problems: Diagnostic | str) -> None:
        super().__init__(*problems)
        self.diagnostics = tuple(item for item in problems if isinstance(item, Diagnostic))

    def __str__(self) -> str:
        lines = "\n".join(map(str, self.args)).split("\n")
        return "\n".join(map(printable, lines))

    def _render_traceback_(self) -> list[str]:
        """What IPython shows. The compiler's frames would only bury the message."""
        return str(self).split("\n")


class ChrWarning(UserWarning):
    """A program compiles, but probably does not say what was meant."""


def error(source: Source, offset: int, message: str) -> CompileError:
    return CompileError(Diagnostic(source, offset, message))


def _window(line: str, index: int) -> tuple[str, str]:
    """What to show of `line` before `index`, and from there on."""
    start = max(0, min(index - _WINDOW // 2, len(line) - _WINDOW))
    end = start + _WINDOW
    before = ("..." if start else "") + line[start:index]
    after = line[index:end] + ("..." if end < len(line) else "")
    return before, after


def _width(text: str) -> int:
    """The columns that printable text takes in a terminal."""
    return sum(
        2 if unicodedata.east_asian_width(char) in ("W", "F") else 1
        for char in text
        if unicodedata.category(char) not in ("Mn", "Me")
    )
