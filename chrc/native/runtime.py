"""The copy of the runtime that native solvers share. It is compiled once, under its own name."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Final

import chrc_runtime

# What users handle, and what there must be one of in a process, stays the plain runtime's.
_SHARED: Final = ("depth", "errors", "package", "terms")

COMPILED: Final = (
    *("arithmetic", "causes", "choice", "conditions", "constraint", "engine", "entail"),
    *("evaluate", "guard", "history", "index", "keys", "modes", "order", "parking", "replay"),
    *("retraction", "rivals", "store", "trail", "twins", "unify", "values", "walk"),
    *("library/control", "library/copying", "library/lists", "library/sorting"),
    *("functions", "headroom", "library/arguments", "library/clashes"),
)
"""The modules that a firing passes through. The rest of the copy is interpreted.

A class in one of them must not inherit from an interpreted class, or be inherited from by one.
"""

_MACHINE: Final = """\
from typing import Final

from chrc_runtime.depth import MEMORY

from .stack import is_half_full, set_size
from .stack import on_deep_stack as on_deep_stack

NATIVE: Final = True

set_size(MEMORY // 6)  # the traceback of a frame takes several times the room of the frame


def poll() -> None:
    if is_half_full():
        raise RecursionError
"""
_STACK_STUB: Final = """\
from collections.abc import Callable

def is_half_full() -> bool: ...
def set_size(size: int) -> None: ...
def on_deep_stack(function: Callable[[int], None], argument: int) -> None: ...
"""


def plain_sources() -> dict[str, str]:
    root = Path(chrc_runtime.__file__).parent
    return {
        path.relative_to(root).as_posix(): path.read_text("utf-8") for path in root.rglob("*.py")
    }


def native_sources() -> dict[str, str]:
    files = {name: text for name, text in plain_sources().items() if name[:-3] not in _SHARED}
    shared = re.compile(rf"from \.+({'|'.join(_SHARED)}) import")
    files = {name: shared.sub(r"from chrc_runtime.\1 import", text) for name, text in files.items()}
    stack = Path(__file__).with_name("stack.c").read_text("utf-8")
    return files | {"machine.py": _MACHINE, "stack.c": stack, "stack.pyi": _STACK_STUB}


def redirected(code: str, runtime: str) -> str:
    """A generated module, with its imports turned to the copy named `runtime`."""
    imports = re.compile(rf"^from chrc_runtime\.(?!(?:{'|'.join(_SHARED)}) )", re.MULTILINE)
    return imports.sub(f"from {runtime}.", code)
