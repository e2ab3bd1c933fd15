"""The values of numbers and of quoted text."""

from __future__ import annotations

import math
import re
import sys
from typing import Final

from ..diagnostics import error
from .source import Source
from .tokens import Token

_RADIX_PREFIXES: Final = {"0x": 16, "0o": 8, "0b": 2}
_SAFE_DIGITS: Final = 640  # the lowest limit on `int` that Python can be set to

_ESCAPES: Final = dict(zip("abefnrstv\\'\"`", "\a\b\x1b\f\n\r \t\v\\'\"`", strict=True))
_SPECIAL: Final = re.compile(
    r"""
      (?P<doubled> '' | "" | `` )
    | \\ (?P<skipped> c \s* | \n [^\S\n]* )
    | \\ (?P<hex> x [0-9a-fA-F]+ \\? | u [0-9a-fA-F]{4} | U [0-9a-fA-F]{8} )
    | \\ (?P<octal> [0-7]+ ) \\?
    | \\ (?P<letter> .? )
    """,
    re.VERBOSE,
)


def number(source: Source, token: Token) -> int | float:
    text = token.text
    if text.startswith("0'"):
        return _character_code(source, token)
    if text[:2] in _RADIX_PREFIXES:
        return _integer(source, token, text[2:], _RADIX_PREFIXES[text[:2]])
    if "'" in text:
        radix, digits = text.split("'")
        if len(radix) > 2 or not 2 <= int(radix) <= 36:
            raise error(source, token.start, "the base before `'` must be from 2 to 36")
        return _integer(source, token, digits, int(radix))
    if "r" in text:
        message = "rational numbers are not supported; use a float, or a pair of integers"
        raise error(source, token.start, message)
    if "." in text or "e" in text.lower():
        return _float(source, token)
    return _integer(source, token, text, 10)


def quoted(source: Source, token: Token) -> str:
    """The text that a quoted atom, a string or a list of codes stands for."""
    return _unescaped(source, token.start + 1, token.end - 1, quote=token.text[0])


def _character_code(source: Source, token: Token) -> int:
    char = _unescaped(source, token.start + 2, token.end, quote="'")
    if len(char) != 1:
        raise error(source, token.start, "`0'` must be followed by one character, as in `0'a`")
    return ord(char)


def _float(source: Source, token: Token) -> float:
    if token.text.endswith("Inf"):
        return math.inf
    if token.text.endswith("NaN"):
        if not 1 < float(token.text.removesuffix("NaN")) < 2:
            raise error(source, token.start, "the float that is not a number is written `1.5NaN`")
        return math.nan
    value = float(token.text)
    if math.isinf(value):
        message = "this number is too large for a float; infinity is written `1.0Inf`"
        raise error(source, token.start, message)
    return value


def _integer(source: Source, token: Token, grouped: str, radix: int) -> int:
    digits = "".join(grouped.replace("_", "").split())
    for digit in digits:
        if int(digit, 36) >= radix:
            raise error(source, token.start, f"`{digit}` is not a digit in base {radix}")
    return _from_digits(digits, radix)


def _from_digits(digits: str, radix: int) -> int:
    """`int`, without Python's limit on the number of digits or its quadratic cost."""
    if len(digits) <= _SAFE_DIGITS:
        return int(digits, radix)
    half = len(digits) // 2
    scale: int = radix**half
    return _from_digits(digits[:-half], radix) * scale + _from_digits(digits[-half:], radix)


def _unescaped(source: Source, start: int, end: int, quote: str) -> str:
    def meaning(match: re.Match[str]) -> str:
        offset = start + match.start()
        if match["doubled"]:
            return quote if match[0][0] == quote else match[0]
        if match["skipped"]:
            return ""
        if match["hex"]:
            return _character(source, offset, int(match["hex"][1:].rstrip("\\"), 16))
        if match["octal"]:
            return _character(source, offset, int(match["octal"], 8))
        if match["letter"] not in _ESCAPES:
            raise error(source, offset, _bad_escape(match["letter"]))
        return _ESCAPES[match["letter"]]

    return _SPECIAL.sub(meaning, source.text[start:end])


def _character(source: Source, offset: int, code: int) -> str:
    if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        raise error(source, offset, "this escape is not the code of any Unicode character")
    return chr(code)


def _bad_escape(letter: str) -> str:
    digits = {"x": "hexadecimal", "u": "4 hexadecimal", "U": "8 hexadecimal"}.get(letter)
    cause = f"must be followed by {digits} digits" if digits else "is not an escape"
    return f"`\\{letter}` {cause}; for a backslash itself, write `\\\\`"
