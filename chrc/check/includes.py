"""Puts the text of each file that a program loads in place of the directive that loads it."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Final

from chrc_runtime.terms import String

from ..diagnostics import CompileError, Diagnostic
from ..limits import MAX_LOADS, MAX_SIZE
from ..syntax.parser import read_clauses
from ..syntax.source import Source, line_marker, read_source, too_large
from ..syntax.tree import Constant, Struct, Tree, is_struct, list_parts, operands
from .directives import LOADING, Directives, directive_in
from .report import Report

_SUFFIXES: Final = (".pl", ".chr")


class Includer:
    def __init__(self, path: Path) -> None:
        self.files = [path]
        self._folder = path.parent
        self._open: list[Path] = []
        self._size = 0
        self._errors: list[Diagnostic] = []
        self._directives = Directives(Report(Source("", "")), strict=False)

    def join(self, source: Source) -> Source:
        """A syntax error in a loaded file could spill into the next, so it stops all here."""
        text = self._expand(self.files[0], source)
        if any(each.source is not source for each in self._errors):
            raise CompileError(*self._errors)
        return Source(source.name, text)

    def _skipped(self, problem: CompileError, text: str) -> None:
        self._errors += problem.diagnostics

    def _expand(self, path: Path, source: Source) -> str:
        self._size += len(source.text)
        if self._size > MAX_SIZE:
            raise too_large(str(self.files[0]))
        self._open.append(path.resolve())
        report = Report(source)
        name = os.path.relpath(path, self._folder)
        pieces = [] if len(self._open) == 1 else [line_marker(name, 1)]
        done = end = 0
        for clause in read_clauses(source, self._directives.operators, self._skipped):
            end = clause.end
            directive = directive_in(clause)
            if directive is None:
                continue
            self._directives.report = report
            for part in operands(directive, ","):
                with report.recovering():  # the checker meets a bad one again, and reports it
                    self._directives.obey_operators(part)
            for part in operands(directive, ","):
                once = not is_struct(part, "include", 1)
                if targets := _targets(part, path.parent):
                    # The files come after the directive's earlier goals, and before the later ones.
                    pieces.append(source.text[done : part.start] + " true.\n")
                    pieces += [self._load(target, once, report, clause) for target in targets]
                    pieces.append(line_marker(name, source.line_of(part.end)) + ":- true")
                    done = part.end
        self._open.pop()
        if not self._open:
            return "".join(pieces) + source.text[done:]
        return "".join(pieces) + source.text[done:end] + (" .\n" if end else "")

    def _load(self, path: Path, once: bool, report: Report, clause: Tree) -> str:
        if once and path.resolve() in [each.resolve() for each in self.files]:
            return ""
        if path.resolve() in self._open:
            raise report.error(clause, f"{path.name} includes itself")
        if len(self.files) > MAX_LOADS:
            raise report.error(clause, f"a program may load up to {MAX_LOADS:,} files")
        self.files.append(path)
        return self._expand(path, read_source(path))


def _targets(directive: Tree, folder: Path) -> list[Path]:
    """The files that a directive loads, if all of them are there."""
    if isinstance(directive, Struct) and directive.name in LOADING and directive.args:
        names = list_parts(directive.args[0])[0] or [directive.args[0]]
    else:
        names = list_parts(directive)[0]
    found = [_find(name, folder) for name in names if not is_struct(name, "library", 1)]
    return [path for path in found if path] if all(found) else []


def _find(tree: Tree, folder: Path) -> Path | None:
    """Only Prolog and CHR files are read, so that a program cannot have any other shown."""
    segments = []
    for part in operands(tree, "/"):
        if isinstance(part, Constant) and isinstance(part.value, String):
            segments.append(part.value.text)
        elif isinstance(part, Struct) and not part.args:
            segments.append(part.name)
        else:
            return None
    name = "/".join(segments)
    candidates = [name] if name.endswith(_SUFFIXES) else [name + suffix for suffix in _SUFFIXES]
    return next((folder / each for each in candidates if os.path.isfile(folder / each)), None)
