"""The clauses of one dynamic predicate, under the logical update view.

A call sees the clauses that were there when it began. It takes no snapshot for that: links are
never cut, so a call walks on from where it is, and tells by an erased clause's date whether it
still counts.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import final

from ..values import Value
from ..walk import is_ground
from .clashes import outline


@final
class Clause:
    __slots__ = ("erased", "ground", "outlines", "owner", "term")

    def __init__(self, owner: Predicate, head: Value, body: Value) -> None:
        self.owner = owner
        self.term: Value = (":-", head, body)
        self.ground = is_ground(self.term)
        self.outlines = [outline(argument) for argument in head[1:]] if type(head) is tuple else []
        self.erased = 0  # the number of the erasure, counting from 1

    def fits(self, known: list[tuple[int, Hashable]]) -> bool:
        for position, wanted in known:
            mine = self.outlines[position]
            if mine is not None and mine != wanted:
                return False
        return True


@final
class _Link:
    __slots__ = ("clause", "next")

    def __init__(self, clause: Clause, following: _Link | None) -> None:
        self.clause = clause
        self.next = following


@final
class _Chain:
    __slots__ = ("dead", "first", "last", "live")

    def __init__(self) -> None:
        self.first: _Link | None = None
        self.last: _Link | None = None
        self.live = 0
        self.dead = 0

    def add(self, clause: Clause, in_front: bool) -> None:
        if self.first is None or self.last is None:
            self.first = self.last = _Link(clause, None)
        elif in_front:
            self.first = _Link(clause, self.first)
        else:
            link = _Link(clause, None)
            self.last.next = link
            self.last = link
        self.live += 1

    def count_erasure(self) -> None:
        self.live -= 1
        self.dead += 1
        while self.first is not None and self.first.clause.erased:
            self.first = self.first.next
            self.dead -= 1
        if self.dead > self.live:
            # New links, since calls in progress are walking the old ones.
            link, self.first, self.live, self.dead = self.first, None, 0, 0
            while link is not None:
                if not link.clause.erased:
                    self.add(link.clause, False)
                link = link.next


@final
class Predicate:
    """An argument is indexed when a call first binds it."""

    def __init__(self) -> None:
        self._all = _Chain()
        self._indexes: dict[int, dict[Hashable, _Chain]] = {}
        self._erasures = 0

    def add(self, head: Value, body: Value, in_front: bool) -> None:
        clause = Clause(self, head, body)
        self._all.add(clause, in_front)
        for position, index in self._indexes.items():
            _file(index, clause, position, in_front)

    def erase(self, clause: Clause) -> None:
        if clause.erased:
            return
        self._erasures += 1
        clause.erased = self._erasures
        self._all.count_erasure()
        for position, index in self._indexes.items():
            chain = index[clause.outlines[position]]
            chain.count_erasure()
            if not chain.live:
                del index[clause.outlines[position]]

    def candidates(self, known: list[tuple[int, Hashable]]) -> Iterator[Clause]:
        """The present clauses whose arguments may have the `known` outlines."""
        chain = self._all
        for position, wanted in known:
            if chain.live <= 1:
                break
            index = self._index(position)
            if None in index:
                continue  # some clause has a variable there, and belongs in every bucket
            if wanted not in index:
                return iter(())
            if index[wanted].live < chain.live:
                chain = index[wanted]
        return _walk(chain.first, chain.last, self._erasures, known)

    def _index(self, position: int) -> dict[Hashable, _Chain]:
        if position not in self._indexes:
            index: dict[Hashable, _Chain] = {}
            for clause in self.candidates([]):
                _file(index, clause, position, False)
            self._indexes[position] = index
        return self._indexes[position]


def _file(index: dict[Hashable, _Chain], clause: Clause, position: int, in_front: bool) -> None:
    key = clause.outlines[position]
    if key not in index:
        index[key] = _Chain()
    index[key].add(clause, in_front)


def _walk(
    link: _Link | None, last: _Link | None, erasures: int, known: list[tuple[int, Hashable]]
) -> Iterator[Clause]:
    while link is not None:
        clause = link.clause
        if not 0 < clause.erased <= erasures and clause.fits(known):
            yield clause
        link = None if link is last else link.next
