"""The shipped handlers. Each is compiled into the cache when it is first imported."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

from chrc_runtime import ChrError

from ..layout import data_folder
from ..loader import load as load_file

_SOURCES = {f"{__name__}.{path.stem}": path for path in data_folder("handlers").glob("*.chr")}


def load(name: str, native: bool = False) -> ModuleType:
    """A shipped handler by its name, as `chrc.load` would give it."""
    if f"{__name__}.{name}" not in _SOURCES:
        known = ", ".join(sorted(path.stem for path in _SOURCES.values()))
        raise ChrError(f"there is no handler {name!r}; the shipped ones are {known}")
    return load_file(_SOURCES[f"{__name__}.{name}"], native)


class _Importer(Loader):
    """Gives what `load` built a module of the handler's own name."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _SOURCES else None

    def exec_module(self, module: ModuleType) -> None:
        built = load_file(_SOURCES[module.__name__])
        names = ["__doc__", "__all__", "FILE", "SOURCE", *built.__all__]
        vars(module).update({name: getattr(built, name) for name in names})


def __getattr__(name: str) -> ModuleType:
    if f"{__name__}.{name}" not in _SOURCES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")


sys.meta_path.append(_Importer())
