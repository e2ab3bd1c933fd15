"""A line on the terminal that shows how far a search has come."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic
from typing import Final

_INTERVAL: Final = 0.25
_ERASE: Final = "\r\x1b[K"


@contextmanager
def progress_line(steps: Callable[[], int]) -> Iterator[None]:
    """Keep the line up to date on standard error, if that is a terminal, and erase it after."""
    if not sys.stderr.isatty():
        yield
        return
    done = Event()
    start = monotonic()

    def show() -> None:
        while not done.wait(_INTERVAL):
            line = f"searching: {steps():,} steps, {monotonic() - start:.0f} s"
            print(_ERASE + line, end="", file=sys.stderr, flush=True)

    thread = Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
        print(_ERASE, end="", file=sys.stderr, flush=True)
