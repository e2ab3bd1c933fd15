"""Interpreter settings for deep work, which last only while some thread is doing it.

Since Python 3.11 a call from Python to Python uses no C stack, so with the recursion limit lifted
depth is bounded by memory alone. The cyclic collector is slowed too: terms are built by the
million, and few of them are garbage that counting references would miss.
"""

from __future__ import annotations

import gc
import os
import sys
from threading import RLock, get_ident
from types import FrameType
from typing import Final

_BYTES_PER_FRAME: Final = 1000  # with what a frame holds, and its traceback should it be unwound


def _memory() -> int:
    try:
        import resource

        physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
        allowed = resource.getrlimit(resource.RLIMIT_AS)[0]
    except (ImportError, ValueError, OSError):  # as on Windows
        return 1 << 34
    return physical if allowed == resource.RLIM_INFINITY else min(physical, allowed)


MEMORY: Final = _memory()

# CPython does not survive running out of memory for a frame, so a runaway is stopped before that.
_RECURSION_LIMIT: Final = min(MEMORY // _BYTES_PER_FRAME, 1 << 30)
_ALLOCATIONS_PER_COLLECTION: Final = 2_000_000


class Depth:
    """Each thread is known by the frame that entered first, not by a count: Ctrl-C can strike
    between any two steps here, and the next use must be able to tell and put things right."""

    def __init__(self) -> None:
        self._lock = RLock()
        self._entered: dict[int, FrameType] = {}
        self._limit = sys.getrecursionlimit()
        self._threshold = gc.get_threshold()[0]

    def __enter__(self) -> None:
        thread, caller = get_ident(), sys._getframe(1)
        if thread in self._entered and _called_from(caller, self._entered[thread]):
            return
        with self._lock:
            self._entered[thread] = caller
            limit, threshold = sys.getrecursionlimit(), gc.get_threshold()[0]
            if limit != _RECURSION_LIMIT:
                self._limit = limit
                sys.setrecursionlimit(_RECURSION_LIMIT)
            if threshold != _ALLOCATIONS_PER_COLLECTION:
                self._threshold = threshold
                gc.set_threshold(threshold and _ALLOCATIONS_PER_COLLECTION)

    def __exit__(self, *error: object) -> None:
        thread = get_ident()
        if self._entered.get(thread) is sys._getframe(1):
            with self._lock:
                del self._entered[thread]
                if not self._entered:
                    gc.set_threshold(self._threshold)
                    sys.setrecursionlimit(self._limit)


def _called_from(frame: FrameType, caller: FrameType) -> bool:
    outer = frame.f_back
    while outer is not None and outer is not caller:
        outer = outer.f_back
    return outer is not None


deep: Final = Depth()
