"""Gathers the errors and warnings of one source, so that one run shows them all."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

from ..diagnostics import CompileError, Diagnostic, error
from ..syntax.source import Source
from ..syntax.tree import Node, Struct

_NAME: Final = re.compile(r"\w+|[-+*/\\^<>=~:.?@#$&]+")


class Report:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.warnings: list[Diagnostic] = []
        self._errors: list[Diagnostic] = []
        self._doubtful: set[str] = set()  # names that text with an error may have meant to define

    def text(self, node: Node) -> str:
        return self.source.text[node.start : node.end]

    def error(self, node: Node, message: str) -> CompileError:
        return error(self.source, node.start, message)

    def undefined(self, use: Struct, message: str) -> CompileError:
        """An error about a name. It is silent if an earlier one may be its cause."""
        return CompileError() if use.name in self._doubtful else self.error(use, message)

    def warn(self, node: Node, message: str) -> None:
        self.warnings.append(Diagnostic(self.source, node.start, message, "warning"))

    def skipped(self, problem: CompileError, text: str) -> None:
        """Keep an error for `stop_on_errors`. What `text` defines is lost to it."""
        self._errors += problem.diagnostics
        names = set(_NAME.findall(text))
        if ":-" in names or names.isdisjoint(("<=>", "==>")):  # a rule defines nothing
            self._doubtful |= names

    @contextmanager
    def recovering(self, definition: Node | None = None) -> Iterator[None]:
        """Keep an error from this block, which reads `definition` if any, and go on after it."""
        try:
            yield
        except CompileError as problem:
            self.skipped(problem, "" if definition is None else self.text(definition))

    def stop_on_errors(self) -> None:
        if self._errors:
            raise CompileError(*sorted(self._errors, key=lambda problem: problem.offset))
