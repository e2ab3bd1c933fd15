"""Python text: expressions that know their precedence, and indented lines."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Final

from chrc_runtime.terms import String
from chrc_runtime.values import NIL, Value

from ..check.program import Shape


class Level(IntEnum):
    """Python's precedences, loosest first."""

    CONDITIONAL = auto()
    OR = auto()
    AND = auto()
    NOT = auto()
    COMPARISON = auto()
    BIT_OR = auto()
    BIT_XOR = auto()
    BIT_AND = auto()
    SUM = auto()
    PRODUCT = auto()
    UNARY = auto()
    ATOM = auto()


@dataclass(frozen=True, slots=True)
class Expr:
    text: str
    shape: Shape = Shape.ANY
    level: Level = Level.ATOM
    opposite: str | None = None  # the negation of a comparison, where it has a direct one
    untyped: bool = False  # mypy sees it as Any

    def __str__(self) -> str:
        return self.text

    def at(self, level: int) -> str:
        """The text, in parentheses if it binds more loosely than `level`."""
        return self.text if self.level >= level else f"({self.text})"


TRUE: Final = Expr("True")
FALSE: Final = Expr("False")

_OPPOSITES: Final = {"==": "!=", "is": "is not", "in": "not in", "<": ">=", ">": "<="}
_NEGATED: Final = _OPPOSITES | {second: first for first, second in _OPPOSITES.items()}


def call(function: str, *arguments: object, shape: Shape = Shape.ANY) -> Expr:
    """A call. Arguments that are None are left out."""
    listed = ", ".join([str(argument) for argument in arguments if argument is not None])
    return Expr(f"{function}({listed})", shape)


def relation(left: Expr | str, operator: str, right: Expr | str) -> Expr:
    sides = [Expr(side) if isinstance(side, str) else side for side in (left, right)]
    if operator in ("==", "!=") and all(re.fullmatch("-?[0-9]+", side.text) for side in sides):
        return TRUE if (sides[0].text == sides[1].text) == (operator == "==") else FALSE
    first, second = (side.at(Level.BIT_OR) for side in sides)
    # With NaN about, `not a < b` is not `a >= b`.
    total = operator[0] not in "<>" or all(side.shape is Shape.INT for side in sides)
    opposite = f"{first} {_NEGATED[operator]} {second}" if total else None
    return Expr(f"{first} {operator} {second}", level=Level.COMPARISON, opposite=opposite)


def negation(test: Expr) -> Expr:
    if test in (TRUE, FALSE):
        return FALSE if test == TRUE else TRUE
    if test.opposite:
        return Expr(test.opposite, level=Level.COMPARISON, opposite=test.text)
    opposite = test.text if test.level >= Level.COMPARISON else None
    return Expr(f"not {test.at(Level.BIT_OR)}", level=Level.NOT, opposite=opposite)


def all_of(tests: Iterable[Expr]) -> Expr:
    return _chain(tests, "and", Level.AND, TRUE)


def any_of(tests: Iterable[Expr]) -> Expr:
    return _chain(tests, "or", Level.OR, FALSE)


def _chain(tests: Iterable[Expr], operator: str, level: Level, unit: Expr) -> Expr:
    kept = [test for test in tests if test != unit]
    if len(kept) < 2:
        return kept[0] if kept else unit
    texts = [test.text if test.level == level else test.at(Level.NOT) for test in kept]
    return Expr(f" {operator} ".join(texts), level=level)


def annotation(shape: Shape) -> str:
    return {Shape.INT: "int", Shape.NUMBER: "Number"}.get(shape, "Value")


def tuple_text(items: Iterable[object]) -> str:
    texts = [str(item) for item in items]
    return f"({texts[0]},)" if len(texts) == 1 else f"({', '.join(texts)})"


def literal(value: Value) -> str:
    """Python for a ground value. All text from a program goes through `repr`, and stays text."""
    if type(value) is tuple:
        return tuple_text([literal(part) for part in value])
    if type(value) is String:
        return f"String({value.text!r})"
    if type(value) is float and not math.isfinite(value):
        return f"float('{value}')"
    if type(value) is int and value.bit_length() > 2000:
        return hex(value)  # Python limits the length of a decimal
    return "NIL" if value is NIL else repr(value)


class Constants:
    """Ground terms that are built once, beside the functions that use them."""

    def __init__(self, owner: str) -> None:
        self._stem = f"{owner.upper()}_TERM"
        self._names: dict[str, str] = {}

    def name(self, text: str) -> str:
        return self._names.setdefault(text, f"{self._stem}_{len(self._names) + 1}")

    def code(self) -> list[str]:
        definitions = [f"{name}: Value = {text}" for text, name in self._names.items()]
        return ["\n".join(definitions)] if definitions else []


class Lines:
    def __init__(self, constants: Constants) -> None:
        self.constants = constants
        self.lines: list[str] = []
        self._indent = ""
        self._locals: set[str] = set()

    def __str__(self) -> str:
        return "\n".join(self.lines)

    def sequel(self) -> Lines:
        """Lines of the same function, which will be added to these later."""
        lines = Lines(self.constants)
        lines._locals = self._locals
        return lines

    def continues(self, other: Lines) -> bool:
        return self._locals is other._locals

    def first_mention(self, local: str) -> bool:
        """Whether this is where mypy learns the type of a local."""
        known = local in self._locals
        self._locals.add(local)
        return not known

    def add(self, *lines: str) -> None:
        self.lines += [self._indent + line for line in lines]

    def open(self, header: str) -> None:
        """Start a block that lasts to the end."""
        self.add(f"{header}:")
        self._indent += "    "

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        outer = self._indent
        self.open(header)
        start = len(self.lines)
        yield
        if len(self.lines) == start:
            self.add("pass")
        self._indent = outer

    def block_if(self, test: Expr) -> AbstractContextManager[None]:
        return nullcontext() if test == TRUE else self.block(f"if {test}")

    def when(self, test: Expr, statement: str) -> None:
        if test != FALSE:
            self.add(f"if {test}:", f"    {statement}")
