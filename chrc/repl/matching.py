"""Matches a pattern, as it was read, against terms as the solver shows them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from chrc_runtime import Term
from chrc_runtime.values import CONS, NIL

from ..syntax.tree import Constant, Named, Tree


def match(pattern: Tree, term: Any, known: Mapping[str, Any]) -> dict[str, Any] | None:
    """`known`, with values for the pattern's other variables. The term's variables stay unbound."""
    values = dict(known)
    pending = [(pattern, term)]
    while pending:
        pattern, term = pending.pop()
        if isinstance(pattern, Named):
            if not _identical(values.setdefault(pattern.name, term), term):
                return None
        elif isinstance(pattern, Constant):
            if not _identical([] if pattern.value is NIL else pattern.value, term):
                return None
        else:
            compound = _as_compound(term)
            if compound is None or pattern.functor != (compound.name, len(compound.args)):
                return None
            pending += zip(pattern.args, compound.args, strict=True)
    return values


def _identical(left: Any, right: Any) -> bool:
    """Terms tell 1 from 1.0, where Python's own values do not."""
    return left is right or Term("", left) == Term("", right)


def _as_compound(term: Any) -> Term | None:
    if type(term) is str:
        return Term(term)
    if type(term) is list and term:
        return Term(CONS, term[0], term[1:])
    return term if type(term) is Term else None
