"""A library with a solver inside."""

from .bounds import Solver


def overlap(first: tuple[int, int], second: tuple[int, int]) -> tuple[int, int] | None:
    s = Solver()
    s.within(*first)
    return s.get_within_2()[0] if s.within(*second) else None
