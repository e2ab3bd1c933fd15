"""Builds kept by content, in a folder that is private to the user."""

from __future__ import annotations

import atexit
import hashlib
import json
import os
import stat
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Final

import chrc_runtime

from .diagnostics import Diagnostic
from .layout import data_folder
from .options import Options
from .syntax.source import Source
from .version import __version__

_WARNINGS: Final = "warnings.json"
_SHARED: Final = stat.S_IWGRP | stat.S_IWOTH


def folders(source: Source, options: Options) -> list[Path]:
    """The package for this source, compiled now if need be, after its native runtime if any."""
    runtime = []
    if options.native:
        from .native.build import runtime_folder

        runtime.append(runtime_folder())
    content = [os.path.basename(source.name), source.text, options, *[r.name for r in runtime]]
    digest = hashlib.sha256(json.dumps([_compiler_fingerprint(), content]).encode()).hexdigest()
    name = f"chrc_{digest[:32]}"
    return [*runtime, cached_folder(name, lambda scratch: _build(source, options, scratch / name))]


def cached_folder(name: str, build: Callable[[Path], Path]) -> Path:
    """`build` makes a package inside the scratch folder that it is given, and says where."""
    folder = _root() / name
    try:
        _fill(folder, build)
    except OSError:  # such as a full disk
        folder = _temporary_root() / name
        _fill(folder, build)
    return folder


def _fill(folder: Path, build: Callable[[Path], Path]) -> None:
    if (folder / "__init__.py").exists():
        return
    import tempfile

    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        staged = build(Path(scratch))
        staged.chmod(stat.S_IRWXU)  # it holds the program's text, and the root may be readable
        try:
            staged.rename(folder)
        except OSError:
            if not (folder / "__init__.py").exists():  # else another process was quicker
                raise


def warnings_of(folder: Path, source: Source) -> list[Diagnostic]:
    saved = folder / _WARNINGS
    entries = json.loads(saved.read_bytes()) if saved.exists() else []
    return [Diagnostic(source, offset, message, "warning") for offset, message in entries]


def _build(source: Source, options: Options, folder: Path) -> Path:
    from .compiler import compile_source
    from .output import stage

    files, warnings = compile_source(source, options, pretty=False)
    if warnings:
        files[_WARNINGS] = json.dumps([(each.offset, each.message) for each in warnings])
    if options.native:
        from .native.build import build_native

        return build_native(files, folder.name, source.name, folder.parent)
    stage(files, folder)
    return folder


def _root() -> Path:
    """What is in it gets imported, so a folder that others could write to is not used."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    root = Path(os.environ.get("CHRC_CACHE") or os.path.join(base, "chrc")).absolute()
    try:
        root.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = root.stat()
    except OSError:
        return _temporary_root()
    if os.name == "posix" and (status.st_uid != os.getuid() or status.st_mode & _SHARED):
        return _temporary_root()
    return root


@cache
def _temporary_root() -> Path:
    import shutil
    import tempfile

    root = tempfile.mkdtemp(prefix="chrc-")
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return Path(root)


@cache
def _compiler_fingerprint() -> list[object]:
    """Changes with any file of the compiler, so that a checkout never meets a stale build."""
    folders = Path(__file__).parent, Path(chrc_runtime.__file__).parent, data_folder("templates")
    stamps = []
    for folder in folders:
        for parent, children, files in os.walk(folder):
            children[:] = [child for child in children if child != "__pycache__"]
            stamps += [os.stat(os.path.join(parent, file)).st_mtime_ns for file in files]
    return [__version__, *sorted(stamps)]
