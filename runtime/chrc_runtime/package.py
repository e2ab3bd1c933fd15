"""What a generated package's `__init__.py` calls. Every package ever written depends on the
names and arguments here, so they never change."""

from __future__ import annotations

from types import ModuleType
from typing import Final

from .errors import ChrError

FORMAT: Final = 1
"""Goes up with each change to the runtime that code generated earlier cannot run on."""


def is_current(version: int) -> bool:
    return version == FORMAT


def rebuilt(file: str, source: str) -> ModuleType:
    """The package for a program that another version compiled, built anew in the user's cache."""
    try:
        from chrc.loader import load_text
    except ImportError as error:
        raise ChrError(
            f"the package for {file} was written for another version of chrc_runtime, and the"
            f" compiler that would rebuild it cannot be imported: {error}"
        ) from error
    return load_text(file, source)
