"""A constraint that has been added."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from .constraints import Constraint


@dataclass(frozen=True, eq=False)
class Posted:
    """It is the label of its own goals, so the user's labels never meet those of a search.

    A `permanent` one has no label in the solver, which then records nothing about it.
    """

    constraint: Constraint
    labels: frozenset[Hashable]
    permanent: bool = False


@dataclass(frozen=True, eq=False)
class Edge:
    """Of the constraint graph: a posted constraint, or a part of one. `scope` has numbers."""

    constraint: Constraint
    scope: tuple[int, ...]
    posted: Posted


def user_labels(nogood: Iterable[Hashable]) -> frozenset[Hashable]:
    return frozenset().union(*[label.labels for label in nogood if isinstance(label, Posted)])
