"""Writes a package where the user asked: whole or not at all, and only over its own files."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Final

from chrc_runtime.package import NATIVE_FOLDER

from .diagnostics import CompileError
from .layout import MARKER

_INIT: Final = "__init__.py"


def write_package(
    files: dict[str, str], native: list[Path], folder: Path, sources: list[Path]
) -> None:
    """`native` are the packages of a native build, which are copied into it."""
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with _exclusive(folder.resolve().parent):
            _write(files, native, folder, sources)
    except OSError as error:
        raise CompileError(f"{folder}: error: cannot write the package: {error.strerror}") from None


def _write(files: dict[str, str], native: list[Path], folder: Path, sources: list[Path]) -> None:
    ours = _generated_files(folder, [*files, NATIVE_FOLDER] if native else files)
    home = folder if folder.is_dir() else folder.parent
    with tempfile.TemporaryDirectory(prefix=".chrc-", dir=home) as scratch:
        staged = Path(scratch, "new")
        stage(files, staged)
        for package in native:
            stage({_INIT: f"{MARKER}\n"}, staged / NATIVE_FOLDER)
            unneeded = shutil.ignore_patterns("work", "__pycache__")
            copy = shutil.copytree(package, staged / NATIVE_FOLDER / package.name, ignore=unneeded)
            shutil.copymode(staged, copy)  # in the cache it was private
        _make_newer(staged / _INIT, sources)
        if home == folder:
            _replace(folder, ours, staged, Path(scratch))
        else:
            staged.rename(folder)


@contextmanager
def _exclusive(folder: Path) -> Iterator[None]:
    """Writers in one folder take turns, where the system can lock it. No lock file is left."""
    with ExitStack() as cleanup:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                cleanup.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def stage(files: dict[str, str], folder: Path) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8", newline="\n")


def _generated_files(folder: Path, wanted: Iterable[str]) -> list[str]:
    """The files of an earlier build. Refuses if one that is not stands in the way."""
    if not folder.is_dir():
        if os.path.lexists(folder):
            raise CompileError(f"{folder}: error: this is not a folder; choose one with -o")
        return []
    ours = [path.name for path in folder.glob("*.py") if _is_generated(path)]
    if _is_generated(folder / NATIVE_FOLDER / _INIT):
        ours.append(NATIVE_FOLDER)
    for name in wanted:
        if name not in ours and os.path.lexists(folder / name):
            raise CompileError(
                f"{folder / name}: error: chrc did not write this file, and will not replace it;"
                " move it, or choose another folder with -o"
            )
    return ours


def _is_generated(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(MARKER)) == MARKER.encode()


def _make_newer(path: Path, sources: list[Path]) -> None:
    """For Make, even if the source comes from a machine whose clock is ahead."""
    changed = max(source.stat().st_mtime_ns for source in sources)
    if path.stat().st_mtime_ns <= changed:
        later = changed + 1_000_000
        os.utime(path, ns=(later, later))


def _replace(folder: Path, old: list[str], staged: Path, attic: Path) -> None:
    """`__init__.py` leaves first and comes last, so a mixture of builds is never a package."""
    new = sorted(os.listdir(staged), key=lambda name: name == _INIT)
    moves = [(folder / name, attic / name) for name in sorted(old, key=lambda n: n != _INIT)]
    moves += [(staged / name, folder / name) for name in new]
    for name in old:
        # Python would trust the bytecode of a file of the same size from the same second.
        for bytecode in folder.glob(f"__pycache__/{Path(name).stem}.*.pyc"):
            bytecode.unlink(missing_ok=True)
    started = 0
    try:
        for origin, target in moves:
            started += 1
            origin.replace(target)
    except BaseException:
        for origin, target in reversed(moves[:started]):
            with suppress(FileNotFoundError):
                target.replace(origin)
        raise
