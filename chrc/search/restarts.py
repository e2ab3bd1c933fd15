"""When to take back every decision and keep only what was learned."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import repeat


def luby(unit: int = 64) -> Iterator[bool]:
    """For each conflict, whether to restart: after 1, 1, 2, 1, 1, 2, 4, ... units.

    The runs of Luby, Sinclair and Zuckerman (1993) grow without bound, so search stays complete.
    """
    count = length = 1
    while True:
        yield from repeat(False, length * unit - 1)
        yield True
        # Knuth's reluctant doubling
        count, length = (count + 1, 1) if count & -count == length else (count, 2 * length)


def never() -> Iterator[bool]:
    return repeat(False)
