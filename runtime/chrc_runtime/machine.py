"""What differs between the interpreter and a native build, which has a module of its own here."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

NATIVE: Final[bool] = False


def on_deep_stack(function: Callable[[int], None], argument: int) -> None:
    function(argument)


# CPython doubles a block of frames until this one fits, which leaves 512 KB for its callees.
on_deep_stack.__code__ = on_deep_stack.__code__.replace(co_stacksize=1 << 16)


def poll() -> None:
    """Entering an interpreted function lets signals and other threads have their turn."""
