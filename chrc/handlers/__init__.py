"""The shipped handlers. Each is compiled into the cache when it is first imported."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from types import ModuleType

from chrc_runtime import ChrError

from ..cache import folders
from ..layout import data_folder
from ..loader import load as load_file
from ..options import Options
from ..syntax.source import read_source

_SOURCES = {f"{__name__}.{path.stem}": path for path in data_folder("handlers").glob("*.chr")}


def load(name: str, native: bool = False) -> ModuleType:
    """A shipped handler by its name, as `chrc.load` would give it."""
    if f"{__name__}.{name}" not in _SOURCES:
        known = ", ".join(sorted(path.stem for path in _SOURCES.values()))
        raise ChrError(f"there is no handler {name!r}; the shipped ones are {known}")
    return load_file(_SOURCES[f"{__name__}.{name}"], native)


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _SOURCES:
            return None
        [folder] = folders(read_source(_SOURCES[name]), Options())
        return spec_from_file_location(name, folder / "__init__.py")


def __getattr__(name: str) -> ModuleType:
    if f"{__name__}.{name}" not in _SOURCES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")


sys.meta_path.append(_Finder)
