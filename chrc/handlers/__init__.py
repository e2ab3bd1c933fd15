"""The shipped handlers. Each is compiled into the cache when it is first imported."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

from ..cache import built
from ..layout import data_folder
from ..loader import package_spec
from ..syntax.source import read_source

_SOURCES = {f"{__name__}.{path.stem}": path for path in data_folder("handlers").glob("*.chr")}


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return package_spec(name, built(read_source(_SOURCES[name]))) if name in _SOURCES else None


def __getattr__(name: str) -> ModuleType:
    if f"{__name__}.{name}" not in _SOURCES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")


sys.meta_path.append(_Finder)
