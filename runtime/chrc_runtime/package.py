"""What a generated package's `__init__.py` calls. Every package ever written depends on the
names and arguments here, so they never change."""

from __future__ import annotations

import sys
import warnings
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from threading import RLock
from types import ModuleType
from typing import Final

from .errors import ChrError

FORMAT: Final = 2
"""Goes up with each change to the runtime that code generated earlier cannot run on."""

NATIVE_FOLDER: Final = "_native"

_importing = RLock()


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


def native(package_file: str, runtime: str, program: str) -> ModuleType | None:
    """The native build that lies inside a package, unless it is for another interpreter."""
    folder = Path(package_file).with_name(NATIVE_FOLDER)
    if not (folder / program / f"store{EXTENSION_SUFFIXES[0]}").exists():
        warnings.warn(
            f"{folder.parent} has no native build for this interpreter, and runs as plain Python:"
            " compile it again with `chrc --native`",
            RuntimeWarning,
            stacklevel=2,
        )
        return None
    import_folder(folder / runtime)
    return import_folder(folder / program)


def import_folder(folder: Path) -> ModuleType:
    """Import a package that is named for its content, and so can hide no other module."""
    with _importing:
        if folder.name not in sys.modules:
            spec = spec_from_file_location(folder.name, folder / "__init__.py")
            assert spec is not None and spec.loader is not None
            module = sys.modules[spec.name] = module_from_spec(spec)
            try:
                spec.loader.exec_module(module)
            except BaseException:
                for name in [name for name in sys.modules if name.startswith(spec.name)]:
                    del sys.modules[name]
                raise
        return sys.modules[folder.name]
