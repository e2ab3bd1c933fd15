"""Static tables of ground facts."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Final, final

from ..causes import Cause
from ..constraint import Constraint
from ..store import BaseStore
from ..values import Value
from .clashes import known_outlines, outline

_ROW: Final = "row"


@final
class Facts:
    """Rows in their order of writing. A column is indexed when a call first binds it."""

    def __init__(self, rows: Sequence[tuple[Value, ...]]) -> None:
        self._rows: list[Value] = [(_ROW, *row) for row in rows]
        self._indexes: dict[int, dict[Hashable, list[Value]]] = {}

    def solve(self, s: BaseStore, arguments: tuple[Value, ...], cause: Cause | None) -> Constraint:
        known = known_outlines(arguments, cause)
        rows = self._rows
        for column, wanted in known:
            bucket = self._index(column).get(wanted, [])
            if len(bucket) < len(rows):
                rows = bucket
            if len(rows) <= 1:
                break
        if len(known) == 1 or len(rows) <= 1:
            return s.each((_ROW, *arguments), rows, cause)
        fitting = (row for row in rows if all(outline(row[at + 1]) == key for at, key in known))
        return s.each((_ROW, *arguments), fitting, cause)

    def _index(self, column: int) -> dict[Hashable, list[Value]]:
        index = self._indexes.get(column)
        if index is None:
            index = {}
            for row in self._rows:
                index.setdefault(outline(row[column + 1]), []).append(row)
            self._indexes[column] = index  # only now, for solvers in other threads share it
        return index
