"""Compiles into the cache and imports from there."""

from __future__ import annotations

import os
import sys
import warnings
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from threading import RLock
from types import ModuleType

from .cache import built, warnings_of
from .diagnostics import Diagnostic
from .files import read_program
from .syntax.source import Source, from_text

_importing = RLock()


def load(path: str | os.PathLike[str]) -> ModuleType:
    """Compile a `.chr` file, and return the module that has its `Solver`."""
    return _load_and_warn(read_program(path).source)


def loads(text: str) -> ModuleType:
    """Compile a program given as text, and return the module that has its `Solver`."""
    return _load_and_warn(from_text("<string>", text))


def load_text(file: str, text: str) -> ModuleType:
    return load_source(from_text(file, text))[0]


def load_source(source: Source) -> tuple[ModuleType, list[Diagnostic]]:
    """The module is named for its content, so a handler's name can hide no other module."""
    folder = built(source)
    with _importing:
        if folder.name not in sys.modules:
            spec = package_spec(folder.name, folder)
            assert spec.loader is not None
            module = sys.modules[spec.name] = module_from_spec(spec)
            try:
                spec.loader.exec_module(module)
            except BaseException:
                for name in [name for name in sys.modules if name.startswith(spec.name)]:
                    del sys.modules[name]
                raise
        return sys.modules[folder.name], warnings_of(folder, source)


def package_spec(name: str, folder: Path) -> ModuleSpec:
    spec = spec_from_file_location(name, folder / "__init__.py")
    assert spec is not None
    return spec


def _load_and_warn(source: Source) -> ModuleType:
    module, diagnostics = load_source(source)
    for diagnostic in diagnostics:
        warnings.warn(str(diagnostic), stacklevel=3)
    return module
