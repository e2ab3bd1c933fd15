"""Operator tables, shared by the reader and the writer of terms."""

from __future__ import annotations

from typing import Final, NamedTuple

MAX_PRIORITY: Final = 1200


class Operator(NamedTuple):
    priority: int
    kind: str

    @property
    def left(self) -> int:
        """The highest priority of the left operand of an infix or postfix operator."""
        return self.priority if self.kind[0] == "y" else self.priority - 1

    @property
    def right(self) -> int:
        """The highest priority of the right operand of a prefix or infix operator."""
        return self.priority if self.kind[-1] == "y" else self.priority - 1


class Operators:
    """A table of operators. As in SWI-Prolog, one name may be in all three classes."""

    def __init__(self) -> None:
        self.prefix: dict[str, Operator] = {}
        self.infix: dict[str, Operator] = {}
        self.postfix: dict[str, Operator] = {}

    def define(self, priority: int, kind: str, name: str) -> None:
        """Do what `op/3` does. Priority 0 removes the operator from the class of `kind`."""
        table = self._table(kind)
        if not 0 <= priority <= MAX_PRIORITY:
            raise ValueError(f"the priority of an operator must be from 0 to {MAX_PRIORITY}")
        if name == ",":
            raise ValueError("the comma cannot be redefined as an operator")
        if name == "|" and (table is not self.infix or 0 < priority <= 1000):
            raise ValueError("`|` can only be an infix operator with a priority above 1000")
        if priority == 0:
            table.pop(name, None)
        else:
            table[name] = Operator(priority, kind)

    def copy(self) -> Operators:
        twin = Operators()
        twin.prefix.update(self.prefix)
        twin.infix.update(self.infix)
        twin.postfix.update(self.postfix)
        return twin

    def _table(self, kind: str) -> dict[str, Operator]:
        if kind in ("fx", "fy"):
            return self.prefix
        if kind in ("xfx", "xfy", "yfx"):
            return self.infix
        if kind in ("xf", "yf"):
            return self.postfix
        raise ValueError(f"`{kind}` is not a kind of operator: use xfx, xfy, yfx, fx, fy, xf or yf")


_STANDARD: Final = (
    (1200, "xfx", ":- --> =>"),
    (1200, "fx", ":- ?-"),
    (1150, "fx", "discontiguous dynamic initialization meta_predicate module_transparent"),
    (1150, "fx", "multifile public table thread_initialization thread_local volatile"),
    (1105, "xfy", "|"),
    (1100, "xfy", ";"),
    (1050, "xfy", "-> *->"),
    (900, "fy", r"\+"),
    (800, "xfx", ":="),
    (700, "xfx", r"< = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is >:< :<"),
    (600, "xfy", ":"),
    (500, "yfx", r"+ - /\ \/"),
    (400, "yfx", "* / // << >> div mod rdiv rem xor"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "+ - \\"),
    (1, "fx", "$"),
)

_CHR: Final = (
    (1200, "xfx", "@"),
    (1190, "xfx", "pragma"),
    (1180, "xfx", "==> <=>"),
    (1150, "fx", "chr_constraint chr_declaration chr_preprocessor chr_python chr_type"),
    (1150, "fx", "constraints handler rules ?"),
    (1130, "xfx", "--->"),
    (1100, "xfx", "\\"),
    (500, "yfx", "#"),
)


def _extended(base: Operators, rows: tuple[tuple[int, str, str], ...]) -> Operators:
    operators = base.copy()
    for priority, kind, names in rows:
        for name in names.split():
            operators.define(priority, kind, name)
    return operators


STANDARD: Final = _extended(Operators(), _STANDARD)
"""SWI-Prolog 9's default table, without the `.` of dicts. Copy it before changing it."""
STANDARD.infix[","] = Operator(1000, "xfy")  # `define` refuses the comma


def chr_operators() -> Operators:
    """A fresh table for reading one CHR program."""
    return _extended(STANDARD, _CHR)
