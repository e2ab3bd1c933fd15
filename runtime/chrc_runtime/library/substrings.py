"""Measure, join and cut atoms and strings."""

from __future__ import annotations

from collections.abc import Iterator

from ..causes import Cause
from ..constraint import Constraint
from ..store import BaseStore
from ..terms import String
from ..unify import unify
from ..values import Value, make_list
from ..walk import is_ground
from .arguments import (
    domain_error,
    elements,
    integer,
    is_unbound,
    optional_integer,
    require,
)
from .registry import built_in
from .text import Form, any_text, atomic_text, give_text


@built_in("string_length", 2)
@built_in("atom_length", 2)
def atom_length_2(s: BaseStore, text: Value, length: Value, cause: Cause | None) -> None:
    size = len(atomic_text(text, cause))
    optional_integer(length, cause)
    unify(s, length, size, cause)


@built_in("string_code", 3)
def string_code_3(
    s: BaseStore, index: Value, string: Value, code: Value, cause: Cause | None
) -> None:
    position, text = integer(index, cause), any_text(string, cause)
    require(0 < position <= len(text), cause)
    unify(s, code, ord(text[position - 1]), cause)


@built_in("atom_concat", 3, chooses=True)
def atom_concat_3(
    s: BaseStore, front: Value, back: Value, whole: Value, cause: Cause | None
) -> Constraint:
    return _concatenate(s, front, back, whole, str, cause)


@built_in("string_concat", 3, chooses=True)
def string_concat_3(
    s: BaseStore, front: Value, back: Value, whole: Value, cause: Cause | None
) -> Constraint:
    return _concatenate(s, front, back, whole, String, cause)


def _concatenate(
    s: BaseStore, front: Value, back: Value, whole: Value, form: Form, cause: Cause | None
) -> Constraint:
    if is_unbound(whole, cause):
        return s.each(whole, (form(atomic_text(front, cause) + atomic_text(back, cause)),), cause)
    text = atomic_text(whole, cause)
    prefix, suffix = _optional_text(front, cause), _optional_text(back, cause)
    cuts = range(len(text) + 1)
    if prefix is not None:
        require(text.startswith(prefix) and suffix in (None, text[len(prefix) :]), cause)
        cuts = range(len(prefix), len(prefix) + 1)
    elif suffix is not None:
        require(text.endswith(suffix), cause)
        cuts = range(len(text) - len(suffix), len(text) - len(suffix) + 1)
    # A part that was given has been matched by its spelling, whatever its form.
    pattern = (
        "-",
        front if prefix is None else form(prefix),
        back if suffix is None else form(suffix),
    )
    return s.each(pattern, (("-", form(text[:cut]), form(text[cut:])) for cut in cuts), cause)


def _optional_text(term: Value, cause: Cause | None) -> str | None:
    return None if is_unbound(term, cause) else atomic_text(term, cause)


@built_in("sub_atom", 5, chooses=True)
def sub_atom_5(
    s: BaseStore,
    whole: Value,
    before: Value,
    length: Value,
    after: Value,
    part: Value,
    cause: Cause | None,
) -> Constraint:
    return _parts(s, atomic_text(whole, cause), (before, length, after), part, str, cause)


@built_in("sub_string", 5, chooses=True)
def sub_string_5(
    s: BaseStore,
    whole: Value,
    before: Value,
    length: Value,
    after: Value,
    part: Value,
    cause: Cause | None,
) -> Constraint:
    return _parts(s, atomic_text(whole, cause), (before, length, after), part, String, cause)


def _parts(
    s: BaseStore,
    text: str,
    place: tuple[Value, Value, Value],
    part: Value,
    form: Form,
    cause: Cause | None,
) -> Constraint:
    before, length, after = [optional_integer(number, cause) for number in place]
    wanted = _optional_text(part, cause)
    if wanted is not None:
        part, length = form(wanted), len(wanted)
    solutions = (
        ("-", start, end - start, len(text) - end, form(text[start:end]))
        for start, end in _spans(len(text), before, length, after)
        if 0 <= start <= end <= len(text) and (wanted is None or text.startswith(wanted, start))
    )
    return s.each(("-", *place, part), solutions, cause)


def _spans(
    size: int, before: int | None, length: int | None, after: int | None
) -> Iterator[tuple[int, int]]:
    """The starts and ends that agree with two of the numbers. Some may be out of range."""
    if before is None and length is not None and after is not None:
        before = size - after - length
    for start in range(size + 1) if before is None else range(before, before + 1):
        if length is not None:
            yield start, start + length
        elif after is not None:
            yield start, size - after
        elif start >= 0:
            for end in range(start, size + 1):
                yield start, end


@built_in("concat_atom", 2)
@built_in("atomic_list_concat", 2)
def atomic_list_concat_2(s: BaseStore, parts: Value, whole: Value, cause: Cause | None) -> None:
    give_text(s, whole, _joined(parts, "", cause), str, cause)


@built_in("concat_atom", 3)
@built_in("atomic_list_concat", 3)
def atomic_list_concat_3(
    s: BaseStore, parts: Value, separator: Value, whole: Value, cause: Cause | None
) -> None:
    glue = atomic_text(separator, cause)
    if is_unbound(whole, cause) or is_ground(parts, cause):
        give_text(s, whole, _joined(parts, glue, cause), str, cause)
    elif glue:
        unify(s, parts, make_list(atomic_text(whole, cause).split(glue)), cause)
    else:
        raise domain_error("non_empty_atom", glue)


def _joined(parts: Value, glue: str, cause: Cause | None) -> str:
    return glue.join([atomic_text(part, cause) for part in elements(parts, cause)])


@built_in("split_string", 4)
def split_string_4(
    s: BaseStore, whole: Value, separators: Value, padding: Value, parts: Value, cause: Cause | None
) -> None:
    stops, pad = any_text(separators, cause), any_text(padding, cause)
    text = any_text(whole, cause).strip(pad)
    fields: list[Value] = []
    start = 0
    while start <= len(text):
        # Padding goes first, so a run of separators that are also padding counts as one.
        while start < len(text) and text[start] in pad:
            start += 1
        end = start
        while end < len(text) and text[end] not in stops:
            end += 1
        fields.append(String(text[start:end].rstrip(pad)))
        start = end + 1
    unify(s, parts, make_list(fields), cause)
