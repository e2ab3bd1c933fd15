"""SWI-Prolog's classes of characters, for the text beyond ASCII."""

from __future__ import annotations

import re
import unicodedata
from typing import Final

CURLY_QUOTES: Final = "\u2018\u2019\u201a\u201c\u201d\u201e"

# The grammar's patterns know each class by one member.
_LOWER, _UPPER, _INNER, _SYMBOL, _SOLO, _LAYOUT, _ILLEGAL = "éÉ·±²\t\0"
_BARE_ATOM: Final = re.compile(r"[a-zé][a-zA-Z0-9_éÉ·]*|[-+*/\\^<>=~:.?@#$&±]+|[!;²]")


def classified(text: str) -> str:
    """`text` with each unusual character replaced by its class. Offsets stay as they were."""
    unusual = (char for char in set(text) if not " " <= char <= "~" and char not in "\t\n\v\f\r")
    return text.translate({ord(char): _class_of(char) for char in unusual})


def needs_quotes(name: str) -> bool:
    return _BARE_ATOM.fullmatch(classified(name)) is None


def _class_of(char: str) -> str:
    category = unicodedata.category(char)
    if char.isidentifier() or category.startswith("L"):
        return _UPPER if char.isupper() else _LOWER
    if category.startswith("Z"):
        return _LAYOUT
    # SWI-Prolog makes atoms of these too, but they only ever arrive by a careless paste.
    if category.startswith("C") or char in CURLY_QUOTES:
        return _ILLEGAL
    if f"a{char}".isidentifier() and char != "\N{MIDDLE DOT}":
        return _INNER
    return _SYMBOL if category.startswith(("S", "P")) else _SOLO
