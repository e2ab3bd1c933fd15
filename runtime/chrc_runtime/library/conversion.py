"""Convert text from one of its forms to another."""

from __future__ import annotations

from ..causes import Cause
from ..errors import RunError
from ..store import BaseStore
from ..terms import String
from ..unify import unify
from ..values import Value, Variable, deref
from ..walk import is_ground
from ..writer import brief
from .arguments import integer, is_unbound, require, type_error
from .numerals import parse_number
from .registry import built_in
from .text import Form, any_text, atomic_text, character, chars, codes, give_text


def _convert(
    s: BaseStore, left: Value, left_form: Form, right: Value, right_form: Form, cause: Cause | None
) -> None:
    """Make whichever side is missing from the other."""
    if is_unbound(left, cause):
        unify(s, left, left_form(any_text(right, cause)), cause)
        return
    text = any_text(left, cause) if left_form is String else atomic_text(left, cause)
    if is_ground(right, cause):
        require(any_text(right, cause) == text, cause)
    else:
        unify(s, right, right_form(text), cause)


def _number(text: str) -> Value:
    value = parse_number(text.lstrip())
    if value is None:
        raise RunError(f"{brief(String(text))} is not a number", ("syntax_error", "illegal_number"))
    return value


def _number_or_atom(text: str) -> Value:
    value = parse_number(text)
    return text if value is None else value


@built_in("atom_codes", 2)
def atom_codes_2(s: BaseStore, atom: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, atom, str, text, codes, cause)


@built_in("atom_chars", 2)
def atom_chars_2(s: BaseStore, atom: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, atom, str, text, chars, cause)


@built_in("atom_string", 2)
def atom_string_2(s: BaseStore, atom: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, atom, str, text, String, cause)


@built_in("name", 2)
def name_2(s: BaseStore, constant: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, constant, _number_or_atom, text, codes, cause)


@built_in("string_codes", 2)
def string_codes_2(s: BaseStore, string: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, string, String, text, codes, cause)


@built_in("string_chars", 2)
def string_chars_2(s: BaseStore, string: Value, text: Value, cause: Cause | None) -> None:
    _convert(s, string, String, text, chars, cause)


@built_in("string_to_atom", 2)
def string_to_atom_2(s: BaseStore, string: Value, atom: Value, cause: Cause | None) -> None:
    _convert(s, string, String, atom, str, cause)


@built_in("text_to_string", 2)
def text_to_string_2(s: BaseStore, text: Value, string: Value, cause: Cause | None) -> None:
    unify(s, string, String(any_text(text, cause)), cause)


@built_in("number_codes", 2)
def number_codes_2(s: BaseStore, number: Value, text: Value, cause: Cause | None) -> None:
    _convert_number(s, number, text, codes, cause)


@built_in("number_chars", 2)
def number_chars_2(s: BaseStore, number: Value, text: Value, cause: Cause | None) -> None:
    _convert_number(s, number, text, chars, cause)


def _convert_number(
    s: BaseStore, number: Value, text: Value, form: Form, cause: Cause | None
) -> None:
    if is_ground(text, cause):
        unify(s, number, _number(any_text(text, cause)), cause)
    else:
        unify(s, text, form(_numeral(number, cause)), cause)


def _numeral(number: Value, cause: Cause | None) -> str:
    number = deref(number, cause)
    if type(number) is not int and type(number) is not float:
        raise type_error("number", number)
    return atomic_text(number, cause)


@built_in("atom_number", 2)
def atom_number_2(s: BaseStore, atom: Value, number: Value, cause: Cause | None) -> None:
    atom = deref(atom, cause)
    if type(atom) is Variable:
        unify(s, atom, _numeral(number, cause), cause)
    elif type(atom) is str or type(atom) is String:
        _give_number(s, number, atomic_text(atom, cause), cause)
    else:
        raise type_error("atom", atom)


@built_in("number_string", 2)
def number_string_2(s: BaseStore, number: Value, string: Value, cause: Cause | None) -> None:
    if is_unbound(string, cause):
        unify(s, string, String(_numeral(number, cause)), cause)
    else:
        _give_number(s, number, any_text(string, cause), cause)


def _give_number(s: BaseStore, number: Value, text: str, cause: Cause | None) -> None:
    value = parse_number(text)
    require(value is not None, cause)
    unify(s, number, value, cause)


@built_in("char_code", 2)
def char_code_2(s: BaseStore, char: Value, code: Value, cause: Cause | None) -> None:
    char = deref(char, cause)
    if type(char) is Variable:
        unify(s, char, character(integer(code, cause), cause), cause)
    elif type(char) is str:
        unify(s, code, ord(character(char, cause)), cause)
    else:
        raise type_error("character", char)


@built_in("upcase_atom", 2)
def upcase_atom_2(s: BaseStore, text: Value, result: Value, cause: Cause | None) -> None:
    give_text(s, result, atomic_text(text, cause).upper(), str, cause)


@built_in("downcase_atom", 2)
def downcase_atom_2(s: BaseStore, text: Value, result: Value, cause: Cause | None) -> None:
    give_text(s, result, atomic_text(text, cause).lower(), str, cause)


@built_in("string_upper", 2)
def string_upper_2(s: BaseStore, text: Value, result: Value, cause: Cause | None) -> None:
    give_text(s, result, atomic_text(text, cause).upper(), String, cause)


@built_in("string_lower", 2)
def string_lower_2(s: BaseStore, text: Value, result: Value, cause: Cause | None) -> None:
    give_text(s, result, atomic_text(text, cause).lower(), String, cause)
