"""Gives long steps a stack of their own, and spares brief ones the cost of making it.

CPython keeps frames in blocks of 16 KB, and frees a block as soon as its first frame returns. A
loop that calls across the edge of a block maps and unmaps memory each time round, so that a goal's
speed would vary several times over with the depth of its caller.
"""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter
from typing import Final

from .machine import NATIVE, on_deep_stack

_SECONDS_PER_STACK: Final = 0.0005  # of work, to earn one; making it takes about 0.00001


class Headroom:
    """Each sort of step starts with one stack to its credit, and earns more by the time it takes.

    Sorts are kept apart since a long goal often follows many brief ones that state the problem.
    """

    def __init__(self) -> None:
        self._credit: dict[str, float] = {}

    def run(self, search: Callable[[int], None], sort: str) -> None:
        if NATIVE:
            on_deep_stack(search, 0)
            return
        credit = self._credit.get(sort, 0.0)
        call: Callable[[Callable[[int], None], int], None] = _in_place
        if credit >= 0:
            call = on_deep_stack
            credit -= _SECONDS_PER_STACK
        start = perf_counter()
        try:
            call(search, 0)
        finally:
            self._credit[sort] = credit + perf_counter() - start


def _in_place(function: Callable[[int], None], argument: int) -> None:
    function(argument)
