"""Compiles into the cache and imports from there."""

from __future__ import annotations

import os
import warnings
from types import ModuleType

from chrc_runtime.package import import_folder

from .cache import folders, warnings_of
from .diagnostics import ChrWarning, Diagnostic
from .files import read_program
from .options import Options
from .syntax.source import Source, from_text


def load(path: str | os.PathLike[str], native: bool = False) -> ModuleType:
    """Compile a `.chr` or `.pl` file, and return the module that has its `Solver`."""
    return _load_and_warn(read_program(path).source, native)


def loads(text: str, native: bool = False) -> ModuleType:
    """Compile a program given as text, and return the module that has its `Solver`."""
    return _load_and_warn(from_text("<string>", text), native)


def load_text(file: str, text: str, native: bool = False) -> ModuleType:
    return load_source(from_text(file, text), Options(native=native))[0]


def load_source(source: Source, options: Options) -> tuple[ModuleType, list[Diagnostic]]:
    *dependencies, folder = folders(source, options.with_environment())
    for dependency in dependencies:
        import_folder(dependency)
    return import_folder(folder), warnings_of(folder, source)


def _load_and_warn(source: Source, native: bool) -> ModuleType:
    module, diagnostics = load_source(source, Options(native=native))
    for diagnostic in diagnostics:
        warnings.warn(str(diagnostic), ChrWarning, stacklevel=3)
    return module
