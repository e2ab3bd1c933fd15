"""What the grammar makes of a clause: tokens, nested in brackets."""

from __future__ import annotations

from typing import Final, NamedTuple, TypeAlias

SEPARATORS: Final = ("COMMA", "BAR")


class Token(NamedTuple):
    """`kind` is the name of a terminal in `clause.lark`, and `text` is as it was written."""

    kind: str
    text: str
    start: int
    end: int


class Group(NamedTuple):
    """A pair of brackets. To what stands around it, it looks like its opening bracket."""

    kind: str
    text: str
    start: int
    end: int
    items: list[Item]


Item: TypeAlias = Token | Group


class Clause(NamedTuple):
    """`stop` is the full stop, which only the last clause of a text can lack."""

    items: list[Item]
    stop: Token | None


def touching(left: Item, right: Item) -> bool:
    """Layout matters in Prolog: `f(X)` is not `f (X)`, and `-1` is not `- 1`."""
    return left.end == right.start


def has_arguments(items: list[Item], index: int) -> bool:
    """Whether the item at `index` is followed at once by `(`."""
    return _touches(items, index, "OPEN_ROUND")


def is_sign(items: list[Item], index: int) -> bool:
    """Whether the item at `index` is the `-` of a negative number, if a term starts there."""
    return _touches(items, index, "NUMBER") and items[index].text == "-"


def _touches(items: list[Item], index: int, kind: str) -> bool:
    after = index + 1
    return after < len(items) and items[after].kind == kind and touching(items[index], items[after])
