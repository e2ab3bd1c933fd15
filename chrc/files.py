"""Reads a program from disk, with the files that it loads."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Final, NamedTuple

from chrc_runtime.depth import deep

from .syntax.source import Source, read_source

# Most programs load no file, and are spared the parser when their build is in the cache.
_MAY_LOAD: Final = re.compile(
    r"[:?]-\s*\[|\b(include|ensure_loaded|use_module|consult|reexport)\((?!\s*library\()"
)


class ProgramText(NamedTuple):
    source: Source
    files: list[Path]


def read_program(path: str | os.PathLike[str]) -> ProgramText:
    source = read_source(path)
    if not _MAY_LOAD.search(source.text):
        return ProgramText(source, [Path(path)])
    from .check.includes import Includer

    includer = Includer(Path(path))
    with deep:
        return ProgramText(includer.join(source), includer.files)
