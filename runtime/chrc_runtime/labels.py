"""Labels, as callers give them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from .errors import ChrError

Why = Hashable | set[Any]
Labels = tuple[Hashable, ...]


class Assumption:
    """A label that is equal to no other."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "<assumption>"


def labels_of(why: Why) -> Labels:
    if why is None:
        return ()
    if isinstance(why, set | frozenset):
        return tuple(why)
    try:
        hash(why)
    except TypeError:
        raise ChrError(
            f"a label must be hashable, and this {type(why).__name__} is not;"
            " several labels go in a set"
        ) from None
    return (why,)


def ranking_of(labels: Iterable[Why]) -> list[Labels]:
    """The labels of each rank. One that is given twice keeps its first place."""
    if isinstance(labels, str | bytes | set | frozenset) or not isinstance(labels, Iterable):
        raise ChrError(
            f"give the labels as a list, most important first, not as a {type(labels).__name__}"
        )
    ranking: list[Labels] = []
    placed: set[Hashable] = set()
    for why in labels:
        ranking.append(tuple(label for label in labels_of(why) if label not in placed))
        placed.update(ranking[-1])
    return ranking
