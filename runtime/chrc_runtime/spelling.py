"""How SWI-Prolog spells single tokens, and which of them need a space in between."""

from __future__ import annotations

import math
import unicodedata
from functools import lru_cache
from typing import Final

_SYMBOLS: Final = frozenset("#$&*+-./:<=>?@\\^~")
_SOLO_ATOMS: Final = frozenset(["{}", *"!;\N{SOFT HYPHEN}²³¹¼½¾"])
_ESCAPES: Final = {
    "\\": "\\\\",
    "\a": "\\a",
    "\b": "\\b",
    "\t": "\\t",
    "\n": "\\n",
    "\v": "\\v",
    "\f": "\\f",
    "\r": "\\r",
}

# `str` may be set to refuse integers of more than 640 digits, but no shorter ones.
_SAFE_BITS: Final = 2000
_DIGITS_PER_BIT: Final = math.log10(2)


@lru_cache(maxsize=1024)
def atom_text(name: str) -> str:
    """An atom, in quotes if it would not read back without."""
    return name if _is_bare(name) else quote(name, "'")


def functor_text(name: str, arity: int) -> str:
    return f"{atom_text(name)}/{arity}"


def quote(text: str, mark: str) -> str:
    return mark + "".join([_escape(char, mark) for char in text]) + mark


def integer_text(number: int) -> str:
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    if number < 0:
        return "-" + integer_text(-number)
    width = int(number.bit_length() * _DIGITS_PER_BIT) // 2
    high, low = divmod(number, 10**width)
    return integer_text(high) + integer_text(low).zfill(width)


def float_text(number: float) -> str:
    """The shortest digits that read back, always with a fraction: `1.0e+22`, `1.0e-5`."""
    if math.isnan(number):
        return "1.5NaN"
    if math.isinf(number):
        return "1.0Inf" if number > 0 else "-1.0Inf"
    text = repr(number)
    if 1e15 <= abs(number) < 1e16 and number.is_integer():
        # Python turns to an exponent one power of ten later.
        text = f"{number:.15e}".removesuffix("e+15").rstrip("0").rstrip(".") + "e+15"
    digits, _, exponent = text.partition("e")
    if not exponent:
        return text
    return f"{digits if '.' in digits else digits + '.0'}e{int(exponent):+}"


def needs_space(last: str, first: str) -> bool:
    """Whether a token ending in `last` would run into one that starts with `first`."""
    if first == "'" and "0" <= last <= "9":
        return True  # 0'c is a character code
    if first in "'\"`":
        return last == first
    return (_is_alphanumeric(last) and _is_alphanumeric(first)) or (
        _is_symbol(last) and _is_symbol(first)
    )


def _is_bare(name: str) -> bool:
    if not name:
        return False
    if _is_lower(name[0]):
        return all(_is_alphanumeric(char) for char in name)
    if all(_is_symbol(char) for char in name):
        return name != "." and not name.startswith("/*")
    return name in _SOLO_ATOMS


def _is_lower(char: str) -> bool:
    """Whether `char` starts an atom. Letters without case do."""
    return char.isidentifier() and not char.isupper() and char != "_"


def _is_alphanumeric(char: str) -> bool:
    return ("_" + char).isidentifier() and char != "\N{MIDDLE DOT}"


def _is_symbol(char: str) -> bool:
    return char in _SYMBOLS if char.isascii() else unicodedata.category(char)[0] in "PS"


def _escape(char: str, mark: str) -> str:
    if char == mark:
        return "\\" + mark
    if char in _ESCAPES:
        return _ESCAPES[char]
    return char if char.isprintable() else f"\\x{ord(char):X}\\"
