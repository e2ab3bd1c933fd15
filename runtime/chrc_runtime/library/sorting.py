"""Stable sorting in the standard order of terms."""

from __future__ import annotations

from functools import cmp_to_key
from typing import Any

from ..causes import Cause
from ..errors import RunError
from ..order import compare
from ..store import BaseStore
from ..unify import unify
from ..values import Value, deref, make_list
from ..writer import brief
from .arguments import atom, compound, domain_error, elements, has_functor, integer, type_error
from .registry import built_in


@built_in("sort", 2)
def sort_2(s: BaseStore, items: Value, result: Value, cause: Cause | None) -> None:
    terms = elements(items, cause)
    unify(s, result, _sorted(terms, terms, "@<", cause), cause)


@built_in("msort", 2)
def msort_2(s: BaseStore, items: Value, result: Value, cause: Cause | None) -> None:
    terms = elements(items, cause)
    unify(s, result, _sorted(terms, terms, "@=<", cause), cause)


@built_in("keysort", 2)
def keysort_2(s: BaseStore, items: Value, result: Value, cause: Cause | None) -> None:
    pairs = elements(items, cause)
    for pair in pairs:
        if not has_functor(pair, "-", 2):
            raise type_error("pair", pair)
    keys = [deref(pair[1], cause) for pair in pairs]
    unify(s, result, _sorted(pairs, keys, "@=<", cause), cause)


@built_in("sort", 4)
def sort_4(
    s: BaseStore, key: Value, order: Value, items: Value, result: Value, cause: Cause | None
) -> None:
    position, relation = integer(key, cause), atom(order, cause)
    if position < 0:
        raise type_error("not_less_than_one", position)
    if relation.removeprefix("@") not in ("<", "=<", ">", ">="):
        raise domain_error("order", relation)
    terms = elements(items, cause)
    keys = [_argument(term, position, cause) for term in terms] if position else terms
    unify(s, result, _sorted(terms, keys, relation, cause), cause)


def _argument(term: Value, position: int, cause: Cause | None) -> Value:
    if position >= len(compound(term, cause)):
        message = f"{brief(term)} has no argument {position} to sort on"
        raise RunError(message, ("existence_error", "argument", position, term))
    return deref(term[position], cause)


def _sorted(terms: list[Value], keys: list[Value], relation: str, cause: Cause | None) -> Value:
    """The list of `terms` in which `relation` holds between the keys of neighbours."""
    ranks = _ranks(keys, cause)
    order = sorted(range(len(terms)), key=ranks.__getitem__, reverse=">" in relation)
    if "=" not in relation:
        order = [at for n, at in enumerate(order) if n == 0 or ranks[at] != ranks[order[n - 1]]]
    return make_list([terms[at] for at in order])


def _ranks(keys: list[Value], cause: Cause | None) -> list[Any]:
    """Objects that Python orders as Prolog orders the keys."""
    types = set(map(type, keys))
    if types == {int} or types == {str}:
        return keys
    if types == {tuple} and (records := _flat_records(keys, cause)) is not None:
        return records
    return list(map(cmp_to_key(lambda left, right: compare(left, right, cause)), keys))


def _flat_records(keys: list[Value], cause: Cause | None) -> list[Any] | None:
    """Compounds of one arity compare as tuples do, if each column is all integers or all atoms."""
    shape = [type(deref(part, cause)) for part in keys[0]]
    if not set(shape) <= {int, str}:
        return None
    records = [[deref(part, cause) for part in key] for key in keys]
    return records if all(list(map(type, record)) == shape for record in records) else None
