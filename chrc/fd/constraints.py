"""The kinds of constraint, and what it means for one to hold."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Literal, NoReturn, TypeAlias

from chrc_runtime import ChrError

from .linear import Linear, Unknown, Values

Relation: TypeAlias = Literal["==", "!=", "<="]


class Constraint(ABC):
    """It has no effect until it is given to `Model.add`."""

    def __init__(self, operands: Iterable[Linear]) -> None:
        self.scope: list[Unknown] = list(dict.fromkeys(u for e in operands for u in e.scope))

    @abstractmethod
    def holds(self, values: Values) -> bool: ...

    def parts(self) -> Sequence[Constraint]:
        """The same, in pieces that can be checked before the whole scope has its values."""
        return [self]

    def __bool__(self) -> NoReturn:
        raise ChrError(
            f"the constraint {self!r} has no truth value: give it to Model.add(). Python asks for"
            " one in `if`, `and`, `or`, `not`, `in`, `min`, `max` and chains such as `x < y < z`"
        )


class Comparison(Constraint):
    """Relates `difference` to zero."""

    def __init__(self, difference: Linear, relation: Relation) -> None:
        super().__init__([difference])
        self.difference = difference
        self.relation = relation

    def holds(self, values: Values) -> bool:
        value = self.difference.evaluate(values)
        return value <= 0 if self.relation == "<=" else (value == 0) == (self.relation == "==")

    def __repr__(self) -> str:
        return f"{Linear(self.difference.terms)} {self.relation} {-self.difference.constant}"


class AllDifferent(Constraint):
    def __init__(self, members: Sequence[Linear], strong: bool) -> None:
        super().__init__(members)
        self.members = members
        self.strong = strong

    def holds(self, values: Values) -> bool:
        return len({member.evaluate(values) for member in self.members}) == len(self.members)

    def parts(self) -> Sequence[Constraint]:
        return [Comparison(a - b, "!=") for a, b in combinations(self.members, 2)]

    def __repr__(self) -> str:
        return f"all_different({', '.join(map(str, self.members))})"


class Table(Constraint):
    def __init__(self, columns: Sequence[Linear], rows: Iterable[tuple[int, ...]]) -> None:
        super().__init__(columns)
        self.columns = columns
        self.rows = frozenset(rows)

    def holds(self, values: Values) -> bool:
        return tuple([column.evaluate(values) for column in self.columns]) in self.rows

    def __repr__(self) -> str:
        return f"table({', '.join(map(str, self.columns))}; {len(self.rows)} rows)"


def table_of(unknowns: Iterable[Unknown], rows: Iterable[tuple[int, ...]]) -> Table:
    return Table([Linear({unknown: 1}) for unknown in unknowns], rows)
