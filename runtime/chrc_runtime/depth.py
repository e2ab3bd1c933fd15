"""Interpreter settings for deep work, which last only while some thread is doing it.

Since Python 3.11 a call from Python to Python uses no C stack, so with the recursion limit lifted
depth is bounded by memory alone. The cyclic collector is slowed too: terms are built by the
million, and few of them are garbage that counting references would miss.
"""

from __future__ import annotations

import gc
import sys
from threading import RLock
from typing import Final

_RECURSION_LIMIT: Final = 1 << 30
_ALLOCATIONS_PER_COLLECTION: Final = 2_000_000


class Depth:
    def __init__(self) -> None:
        self._lock = RLock()
        self._users = 0
        self._limit = sys.getrecursionlimit()
        self._threshold = gc.get_threshold()[0]

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                limit = sys.getrecursionlimit()
                if limit != _RECURSION_LIMIT:  # else Ctrl-C kept it from being put back
                    self._limit, self._threshold = limit, gc.get_threshold()[0]
                sys.setrecursionlimit(_RECURSION_LIMIT)
                gc.set_threshold(self._threshold and _ALLOCATIONS_PER_COLLECTION)
            self._users += 1

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                gc.set_threshold(self._threshold)
                sys.setrecursionlimit(self._limit)


deep: Final = Depth()
