"""The predicates that are written in Prolog. Only those that a program reaches are parsed.

In these files a clause starts in column 0 with its predicate's name, and its other lines are
indented. Names that start with `$` are private.
"""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Final

from ..syntax.source import Source

_CLAUSE: Final = re.compile(r"^('(?:[^'\\]|\\.)*'|\w+).*\n(?:[ \t].*\n)*", re.MULTILINE)


@cache
def sources() -> dict[str, Source]:
    """The clauses of each name, whatever their arity."""
    texts: dict[str, list[str]] = {}
    for path in sorted(Path(__file__).parent.glob("*.pl")):
        for clause in _CLAUSE.finditer(path.read_text("utf-8")):
            name = clause[1].strip("'").replace("\\\\", "\\")
            texts.setdefault(name, []).append(clause[0])
    return {name: Source("library", "".join(clauses)) for name, clauses in texts.items()}
