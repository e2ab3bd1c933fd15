"""Classes of characters."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from ..causes import Cause
from ..constraint import Constraint
from ..store import BaseStore
from ..values import Value, Variable, deref
from .arguments import is_unbound, type_error, unbound
from .registry import built_in
from .text import Form, character

_ENUMERATED: Final = [chr(code) for code in range(256)]


def _is_graphic(char: str) -> bool:
    return char.isprintable() and not char.isspace()


_CLASSES: Final[dict[str, Callable[[str], bool]]] = {
    "alnum": str.isalnum,
    "alpha": str.isalpha,
    "ascii": str.isascii,
    "cntrl": lambda char: char < " " or "\x7f" <= char <= "\x9f",
    "csym": lambda char: char.isalnum() or char == "_",
    "csymf": lambda char: char.isalpha() or char == "_",
    "digit": lambda char: "0" <= char <= "9",
    "end_of_line": lambda char: char in "\n\r",
    "graph": _is_graphic,
    "lower": str.islower,
    "newline": lambda char: char == "\n",
    "period": lambda char: char in ".?!",
    "print": str.isprintable,
    "punct": lambda char: _is_graphic(char) and not char.isalnum(),
    "quote": lambda char: char in "'\"`",
    "space": str.isspace,
    "upper": str.isupper,
    "white": lambda char: char in " \t",
}

# These give the argument of the class, a weight or another character, or None outside the class.
_RELATIONS: Final[dict[str, Callable[[str], int | str | None]]] = {
    "code": ord,
    "digit": lambda char: int(char) if "0" <= char <= "9" else None,
    "lower": lambda char: char.upper()[0] if char.islower() else None,
    "to_lower": lambda char: char.upper()[0],
    "to_upper": lambda char: char.lower()[0],
    "upper": lambda char: char.lower()[0] if char.isupper() else None,
    "xdigit": lambda char: int(char, 16) if char in "0123456789abcdefABCDEF" else None,
}

# `to_lower(Upper)` says that the character is the lower case of `Upper`.
_CASES: Final = {"to_lower": str.lower, "to_upper": str.upper}


@built_in("char_type", 2, chooses=True)
def char_type_2(s: BaseStore, char: Value, kind: Value, cause: Cause | None) -> Constraint:
    return _classify(s, char, kind, str, cause)


@built_in("code_type", 2, chooses=True)
def code_type_2(s: BaseStore, code: Value, kind: Value, cause: Cause | None) -> Constraint:
    return _classify(s, code, kind, ord, cause)


def _classify(
    s: BaseStore, char: Value, kind: Value, form: Form, cause: Cause | None
) -> Constraint:
    candidates = _ENUMERATED
    if not is_unbound(char, cause):
        candidates = [character(char, cause)]
        char = form(candidates[0])
    kind = deref(kind, cause)
    if type(kind) is Variable:
        raise unbound("class_of_characters")
    if type(kind) is str and kind in _CLASSES:
        return s.each(char, [form(each) for each in candidates if _CLASSES[kind](each)], cause)
    if type(kind) is not tuple or len(kind) != 2 or kind[0] not in _RELATIONS:
        raise type_error("char_type", kind)
    if type(deref(char)) is Variable and kind[0] in _CASES and not is_unbound(kind[1], cause):
        return s.each(char, [form(_CASES[kind[0]](character(kind[1], cause))[0])], cause)
    related = [(each, _RELATIONS[kind[0]](each)) for each in candidates]
    solutions = [
        ("-", form(each), form(other) if type(other) is str else other)
        for each, other in related
        if other is not None
    ]
    return s.each(("-", char, kind[1]), solutions, cause)
