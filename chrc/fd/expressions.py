"""What a user writes: variables, the operators on them, and the global constraints."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NoReturn, SupportsIndex

from chrc_runtime import ChrError

from .constraints import AllDifferent, Comparison, Constraint, Table
from .linear import Linear, Unknown
from .symbols import Symbols


class Expression:
    """Variables and integers under `+`, `-`, `*` and `abs`. Comparing one makes a constraint."""

    __slots__ = ("_form",)

    def __init__(self, form: Linear) -> None:
        self._form = form

    def __add__(self, other: Expression | int) -> Expression:
        return Expression(numeric(self) + numeric(other))

    def __radd__(self, other: int) -> Expression:
        return self + other

    def __sub__(self, other: Expression | int) -> Expression:
        return Expression(numeric(self) - numeric(other))

    def __rsub__(self, other: int) -> Expression:
        return -self + other

    def __mul__(self, other: Expression | int) -> Expression:
        return Expression(numeric(self) * numeric(other))

    def __rmul__(self, other: int) -> Expression:
        return self * other

    def __neg__(self) -> Expression:
        return self * -1

    def __abs__(self) -> Expression:
        return Expression(abs(numeric(self)))

    def __eq__(self, other: object) -> Constraint:  # type: ignore[override]
        return Comparison(operator.sub(*_alike([self, other])), "==")

    def __ne__(self, other: object) -> Constraint:  # type: ignore[override]
        return Comparison(operator.sub(*_alike([self, other])), "!=")

    def __le__(self, other: Expression | int) -> Constraint:
        return Comparison(numeric(self) - numeric(other), "<=")

    def __ge__(self, other: Expression | int) -> Constraint:
        return Comparison(numeric(other) - numeric(self), "<=")

    def __lt__(self, other: Expression | int) -> Constraint:
        return self + 1 <= other

    def __gt__(self, other: Expression | int) -> Constraint:
        return self - 1 >= other

    def __bool__(self) -> NoReturn:
        raise ChrError(f"{self!r} has no truth value: read its value from a result's `values`")

    def __repr__(self) -> str:
        return str(self._form)


class Variable(Expression):
    """Made by `Model.int` or `Model.choice`. It is the key of its value in a solution."""

    __slots__ = ("_symbols", "_unknown")

    def __init__(self, unknown: Unknown, symbols: Symbols | None = None) -> None:
        super().__init__(Linear({unknown: 1}))
        self._unknown = unknown
        self._symbols = symbols

    # A dict tries `==` only on distinct keys with one hash, and no two variables have one.
    __hash__ = object.__hash__

    @property
    def name(self) -> str:
        return self._unknown.name


def all_different(members: Iterable[Any], *, strong: bool = False) -> Constraint:
    """No two members are equal. The strong form removes every value that is in no matching."""
    return AllDifferent(_alike(listed(members, "the members of all_different")), strong)


def table(columns: Iterable[Expression], rows: Iterable[Iterable[Any]]) -> Constraint:
    """The columns, taken together, are one of the rows."""
    heads = listed(columns, "the columns of a table")
    kinds = [_symbols_of(head) for head in heads]
    coded = []
    for row in listed(rows, "the rows of a table"):
        cells = listed(row, "a row of a table")
        if len(cells) != len(heads):
            raise ChrError(f"the table has {len(heads)} columns, and the row {row!r} does not")
        coded.append(tuple(map(_code, cells, kinds)))
    return Table([_alike([head])[0] for head in heads], coded)


def integer(value: object) -> int:
    if not isinstance(value, SupportsIndex):
        raise ChrError(f"an integer is needed, and {value!r} is a {type(value).__name__}")
    return int(operator.index(value))


def numeric(operand: object) -> Linear:
    if isinstance(operand, Constraint):
        raise ChrError(f"the constraint {operand!r} has no value to compute with")
    if not isinstance(operand, Expression):
        return Linear({}, integer(operand))
    if _symbols_of(operand) is not None:
        raise ChrError(f"{operand!r} ranges over symbols, which have no arithmetic and no order")
    return operand._form


def encoded(variable: Variable, value: object) -> int:
    return _code(value, variable._symbols)


def symbols_listed(variable: Variable) -> Sequence[Hashable] | None:
    return None if variable._symbols is None else variable._symbols.listed


def _code(value: object, symbols: Symbols | None) -> int:
    return integer(value) if symbols is None else symbols.code(value)


def _symbols_of(operand: object) -> Symbols | None:
    return operand._symbols if isinstance(operand, Variable) else None


def _alike(operands: Sequence[object]) -> list[Linear]:
    """Operands that are to be tested for equality: all numbers, or all symbols."""
    symbols = next(filter(None, map(_symbols_of, operands)), None)
    if symbols is None:
        return [numeric(operand) for operand in operands]
    forms = []
    for operand in operands:
        if not isinstance(operand, Expression):
            forms.append(Linear({}, symbols.code(operand)))
        elif _symbols_of(operand) is None:
            raise ChrError(f"{operand!r} is a number, and cannot be compared with a symbol")
        else:
            forms.append(operand._form)
    return forms


def listed(items: Iterable[Any], what: str) -> list[Any]:
    if not isinstance(items, Iterable):
        raise ChrError(f"{what} must be given as a list or other iterable, not as {items!r}")
    return list(items)
