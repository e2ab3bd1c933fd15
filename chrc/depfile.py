"""Tells Make or Ninja which files a package was built from, as `gcc -MD -MP` does."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Final

from .diagnostics import CompileError

_SPECIAL: Final = re.compile(r"[ #:*?\[\]]")
_UNSPEAKABLE: Final = re.compile(r"[\n\r\t;=%|]")  # no escape works in every place in a rule


def write(path: Path, target: Path, inputs: list[Path]) -> None:
    if path.resolve() in [each.resolve() for each in inputs]:
        raise CompileError(f"{path}: error: the depfile would replace a source; name it FILE.d")
    text = _rules(target, inputs)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(os.fsencode(text))
    except OSError as error:
        raise CompileError(f"{path}: error: cannot write the depfile: {error.strerror}") from None


def _rules(target: Path, inputs: list[Path]) -> str:
    """Each loaded file is a target too, so that Make goes on when one has been deleted."""
    main, *loaded = dict.fromkeys(map(_escaped, inputs))
    lines = [" ".join([f"{_escaped(target)}:", main, *loaded]), *[f"{name}:" for name in loaded]]
    return "".join(f"{line}\n" for line in lines)


def _escaped(path: Path) -> str:
    name = path.as_posix()
    if found := _UNSPEAKABLE.search(name):
        raise CompileError(f"{name}: error: Make cannot name a file with {found[0]!r}; rename it")
    return _SPECIAL.sub(r"\\\g<0>", name).replace("$", "$$")
