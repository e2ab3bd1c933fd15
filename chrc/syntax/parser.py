"""Read terms in SWI-Prolog's syntax.

`brackets` finds tokens and pairs brackets, `precedence` applies the operators, and `builder`
makes the trees. Brackets may nest `limits.MAX_NESTING` deep if Python's recursion limit has
room for `FRAMES_PER_LEVEL` frames a level; lists and chains of operators have no limit.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import Final, TypeAlias

from chrc_runtime.operators import Operators

from ..diagnostics import CompileError, error
from ..limits import MAX_SYNTAX_ERRORS
from . import mistakes
from .brackets import Scanner
from .builder import Builder
from .hindsight import root_cause
from .recovery import next_clause_start
from .source import Source
from .tree import Tree, is_struct

FRAMES_PER_LEVEL: Final = 6

Skipped: TypeAlias = Callable[[CompileError, str], None]
"""Is told of a syntax error, and of the text that was skipped for it."""


def read_clauses(
    source: Source, operators: Operators, skipped: Skipped | None = None
) -> Iterator[Tree]:
    """Each clause is read on demand, so a change to `operators` holds from the next one on.

    Without `skipped`, the first syntax error is raised.
    """
    scanner, builder = Scanner(source), Builder(source, operators)
    errors = count(1)
    while True:
        try:
            tree = _read(source, scanner, builder, needs_stop=True)
        except CompileError as problem:
            if skipped is None:
                raise
            offset = problem.diagnostics[0].offset
            if next(errors) > MAX_SYNTAX_ERRORS:
                message = f"more than {MAX_SYNTAX_ERRORS} syntax errors; the rest is not read"
                skipped(error(source, offset, message), source.text)
                return
            start = scanner.tokens[0].start if scanner.tokens else offset
            end = next_clause_start(source, scanner.tokens, offset)
            skipped(problem, source.text[start:end])
            scanner.resume(end)
        else:
            if tree is None or is_struct(tree, "end_of_file", 0):
                return
            yield tree


def read_term(source: Source, operators: Operators) -> Tree:
    """The one term that is the whole of `source`. Its full stop is optional."""
    scanner = Scanner(source)
    tree = _read(source, scanner, Builder(source, operators), needs_stop=False)
    if tree is None:
        raise error(source, 0, "the goal is empty; write `true` for one that does nothing")
    if scanner.next_clause() is not None:
        message = "text follows the full stop; join the parts of a goal with commas"
        raise error(source, scanner.tokens[0].start, message)
    return tree


def _read(source: Source, scanner: Scanner, builder: Builder, needs_stop: bool) -> Tree | None:
    try:
        clause = scanner.next_clause()
        if clause is None:
            return None
        if not clause.items:
            raise error(source, scanner.tokens[0].start, "this full stop ends nothing; remove it")
        tree = builder.term(clause.items)
        if needs_stop and clause.stop is None:
            raise mistakes.missing_full_stop(source, clause.items[-1])
    except CompileError as symptom:
        raise root_cause(source, scanner.tokens, symptom) from None
    except RecursionError:
        message = "brackets are nested too deeply for Python's recursion limit; split the term"
        raise error(source, scanner.tokens[0].start, message) from None
    return tree
