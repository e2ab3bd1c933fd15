"""A set of integers as a sequence that is never written out."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, Final, overload

WIDE: Final = 1024  # the handler keeps a domain that spans more values by its bounds and gaps
_SHOWN: Final = 12


class Domain(Sequence[Any]):
    """The values that a variable can still take, in ascending order. It does not change."""

    __slots__ = ("_runs", "_symbols")

    def __init__(self, runs: Iterable[range], symbols: Sequence[Hashable] | None = None) -> None:
        """The runs ascend and do not overlap. With `symbols`, their numbers are indexes into it."""
        self._runs = [run for run in runs if run]
        self._symbols = symbols

    def __len__(self) -> int:
        return size(self)

    def __bool__(self) -> bool:
        return bool(self._runs)

    def __iter__(self) -> Iterator[Any]:
        return self._decoded(chain.from_iterable(self._runs))

    def __reversed__(self) -> Iterator[Any]:
        return self._decoded(chain.from_iterable(map(reversed, reversed(self._runs))))

    def __contains__(self, value: Any) -> bool:
        if self._symbols is not None:
            return value in iter(self)
        # A range would compare anything but an int with each of its values.
        return hasattr(value, "__index__") and any(int(value) in run for run in self._runs)

    @overload
    def __getitem__(self, index: int) -> Any: ...

    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(size(self))[index]]
        position = operator.index(index) + (size(self) if index < 0 else 0)
        for run in self._runs:
            if 0 <= position < run.stop - run.start:
                return run[position] if self._symbols is None else self._symbols[run[position]]
            position -= run.stop - run.start
        raise IndexError("domain index out of range")

    def __repr__(self) -> str:
        if self._symbols is not None:
            parts = [repr(symbol) for symbol in self]
        else:
            parts = [f"{r[0]}" if r[0] == r[-1] else f"{r[0]}..{r[-1]}" for r in self._runs]
        if len(parts) > _SHOWN:
            parts[_SHOWN - 1 : -1] = ["..."]
        return f"<Domain {', '.join(parts) or 'empty'}>"

    def _decoded(self, numbers: Iterator[int]) -> Iterator[Any]:
        return numbers if self._symbols is None else map(self._symbols.__getitem__, numbers)


def size(domain: Domain) -> int:
    """As `len`, which fails beyond a machine word."""
    return sum(run.stop - run.start for run in domain._runs)


def as_symbols(domain: Domain, symbols: Sequence[Hashable] | None) -> Domain:
    return Domain(domain._runs, symbols)


def of_bits(base: int, bits: int) -> Domain:
    """Bit i stands for the value `base + i`."""
    runs = []
    while bits:
        lowest = bits & -bits
        carried = bits + lowest  # the carry clears the lowest run, and stops just above it
        beyond = carried & -carried
        runs.append(range(base + lowest.bit_length() - 1, base + beyond.bit_length() - 1))
        bits &= carried
    return Domain(runs)


def of_gaps(low: int, high: int, gaps: Iterable[tuple[int, int]]) -> Domain:
    """`low..high` without the gaps, which may overlap."""
    runs = []
    for first, last in sorted(gaps):
        runs.append(range(low, min(first, high + 1)))
        low = max(low, last + 1)
    return Domain([*runs, range(low, high + 1)])
