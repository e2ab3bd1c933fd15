"""Read a number from text at run time."""

from __future__ import annotations

import math
import re
from typing import Final

from ..values import Number

_NUMERAL: Final = re.compile(
    r"""(?P<sign>[-+]?)
    (?: 0'(?P<character>[^\\']|''|\\[abfnrtv\\'"`])
      | 0(?P<prefix>[box])(?P<prefixed>[0-9a-fA-F]+)
      | (?P<radix>\d\d?)'(?P<digits>[0-9a-zA-Z]+)
      | (?P<integer>\d+(?:_\d+)*)
      | (?P<float>\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)
      | (?P<special>1\.0Inf|1\.5NaN)
    )""",
    re.VERBOSE | re.ASCII,
)
_ESCAPES: Final = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_RADIXES: Final = {"b": 2, "o": 8, "x": 16}

# `int` may be set to refuse more digits than this, but no fewer.
_SAFE_DIGITS: Final = 640


def parse_number(text: str) -> Number | None:
    match = _NUMERAL.fullmatch(text)
    value = None if match is None else _magnitude(match)
    return -value if value is not None and text[0] == "-" else value


def _magnitude(match: re.Match[str]) -> Number | None:
    if match["integer"]:
        return _integer(match["integer"].replace("_", ""), 10)
    if match["float"]:
        value = float(match["float"])
        return value if math.isfinite(value) else None
    if match["special"]:
        return float(match["special"][3:])
    if quoted := match["character"]:
        return ord(_ESCAPES.get(quoted[1], quoted[1]) if len(quoted) == 2 else quoted)
    if match["prefix"]:
        return _integer(match["prefixed"], _RADIXES[match["prefix"]])
    return _integer(match["digits"], int(match["radix"]))


def _integer(digits: str, radix: int) -> int | None:
    if not 2 <= radix <= 36 or int(max(digits.lower()), 36) >= radix:
        return None
    value = 0
    for start in range(0, len(digits), _SAFE_DIGITS):
        chunk = digits[start : start + _SAFE_DIGITS]
        value = value * radix ** len(chunk) + int(chunk, radix)
    return value
