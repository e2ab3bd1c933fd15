"""Between terms and the text that they stand for: atoms, strings, numbers, codes and chars."""

from __future__ import annotations

import sys
from collections.abc import Callable

from ..causes import Cause
from ..errors import RunError
from ..spelling import float_text, integer_text
from ..store import BaseStore
from ..terms import String
from ..unify import unify
from ..values import CONS, NIL, Value, Variable, deref, make_list
from .arguments import elements, has_functor, require, type_error

Form = Callable[[str], Value]
"""Makes a term of text: `str`, `String`, `codes` or `chars`."""


def codes(text: str) -> Value:
    return make_list([ord(char) for char in text])


def chars(text: str) -> Value:
    return make_list(text)


def atomic_text(term: Value, cause: Cause | None) -> str:
    term = deref(term, cause)
    if type(term) is str:
        return term
    if type(term) is String:
        return term.text
    if type(term) is int:
        return integer_text(term)
    if type(term) is float:
        return float_text(term)
    if term is NIL:
        return "[]"
    raise type_error("atomic", term)


def any_text(term: Value, cause: Cause | None) -> str:
    """Like `atomic_text`, but a list of codes or chars will do too."""
    term = deref(term, cause)
    if term is NIL or has_functor(term, CONS, 2):
        return "".join([character(item, cause) for item in elements(term, cause)])
    return atomic_text(term, cause)


def character(term: Value, cause: Cause | None) -> str:
    """The character that a code, or a text of length one, stands for."""
    term = deref(term, cause)
    if type(term) is int:
        if not 0 <= term <= sys.maxunicode:
            message = "no character has this code"
            raise RunError(message, ("type_error", "character_code", term))
        return chr(term)
    text = term.text if type(term) is String else term
    if type(text) is not str or len(text) != 1:
        raise type_error("character", term)
    return text


def give_text(s: BaseStore, target: Value, text: str, form: Form, cause: Cause | None) -> None:
    """Unify with the text in the given form. A constant need only have the same spelling."""
    target = deref(target, cause)
    if type(target) is Variable or type(target) is tuple or target is NIL:
        unify(s, target, form(text), cause)
    else:
        require(atomic_text(target, cause) == text, cause)
