"""The choice of value: a position that is not eliminated, or None if there is none."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeAlias

from .variables import Variable

ValueOrder: TypeAlias = Callable[[Variable], int | None]


def first_open(variable: Variable) -> int | None:
    """As the domain was given."""
    for position in range(len(variable.domain)):
        if position not in variable.eliminated:
            return position
    return None


def saved_first(variable: Variable) -> int | None:
    """The value that the variable had before, so that solved parts of a problem stay solved."""
    if variable.saved is None or variable.saved in variable.eliminated:
        return first_open(variable)
    return variable.saved


def saved_then_given(variable: Variable) -> Iterator[int]:
    """Every position, eliminated or not, in the order in which `saved_first` comes to them."""
    saved = variable.saved
    if saved is not None:
        yield saved
    yield from (position for position in range(len(variable.domain)) if position != saved)
