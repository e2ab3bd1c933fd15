"""Gathers the errors and warnings of one source, so that one run shows them all."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..diagnostics import CompileError, Diagnostic, error
from ..syntax.source import Source
from ..syntax.tree import Node


class Report:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.warnings: list[Diagnostic] = []
        self._errors: list[Diagnostic] = []

    def text(self, node: Node) -> str:
        return self.source.text[node.start : node.end]

    def error(self, node: Node, message: str) -> CompileError:
        return error(self.source, node.start, message)

    def warn(self, node: Node, message: str) -> None:
        self.warnings.append(Diagnostic(self.source, node.start, message, "warning"))

    @contextmanager
    def recovering(self) -> Iterator[None]:
        """Keep an error from this block for `stop_on_errors`, and go on after it."""
        try:
            yield
        except CompileError as problem:
            self._errors += problem.diagnostics

    def stop_on_errors(self) -> None:
        if self._errors:
            raise CompileError(*sorted(self._errors, key=lambda problem: problem.offset))
