"""The list predicates that are worth a loop in Python. The compiler's lists.pl has the rest."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import count

from ..causes import Cause
from ..conditions import unifies
from ..constraint import Constraint
from ..keys import key
from ..machine import NATIVE
from ..store import BaseStore
from ..unify import unify
from ..values import CONS, NIL, Value, Variable, deref, make_list
from ..walk import note_bindings
from .arguments import (
    domain_error,
    elements,
    has_functor,
    integer,
    optional_integer,
    require,
    split_list,
    type_error,
)
from .clashes import clash
from .registry import built_in


@built_in("length", 2, chooses=True)
def length_2(s: BaseStore, items: Value, length: Value, cause: Cause | None) -> Constraint:
    wanted = optional_integer(length, cause)
    found, tail = split_list(items, cause)
    if wanted is not None and wanted < 0:
        raise domain_error("not_less_than_zero", wanted)
    if tail is NIL:
        return s.each(length, (len(found),), cause)
    if type(tail) is not Variable:
        raise type_error("list", deref(items))
    if wanted is not None:
        require(wanted >= len(found), cause)
        return s.each(tail, (_unknowns(s, wanted - len(found)),), cause)
    require(tail is not deref(length), cause)
    return s.each(("-", tail, length), _ever_longer(s, len(found)), cause)


def _ever_longer(s: BaseStore, known: int) -> Iterator[Value]:
    """Not a generator expression, which mypyc would run to its end at once."""
    for extra in count():
        yield "-", _unknowns(s, extra), known + extra


def _unknowns(s: BaseStore, length: int) -> Value:
    return make_list([Variable(s) for _ in range(length)])


@built_in("proper_length", 2)
def proper_length_2(s: BaseStore, items: Value, length: Value, cause: Cause | None) -> None:
    found, tail = split_list(items, cause)
    require(tail is NIL, cause)
    unify(s, length, len(found), cause)


@built_in("numlist", 3)
def numlist_3(s: BaseStore, low: Value, high: Value, items: Value, cause: Cause | None) -> None:
    numbers = range(integer(low, cause), integer(high, cause) + 1)
    require(bool(numbers), cause)
    unify(s, items, make_list(numbers), cause)


@built_in("list_to_set", 2)
def list_to_set_2(s: BaseStore, items: Value, result: Value, cause: Cause | None) -> None:
    if cause is not None:
        note_bindings(items, cause)
    firsts: dict[Hashable, Value] = {}
    for item in elements(items, cause):
        firsts.setdefault(key(item), item)
    unify(s, result, make_list(list(firsts.values())), cause)


@built_in("memberchk", 2)
def memberchk_2(s: BaseStore, wanted: Value, items: Value, cause: Cause | None) -> None:
    wanted = deref(wanted, cause)
    # Most searches are for an integer or an atom, or for a pair that has one as its key.
    keyed = type(wanted) is tuple
    probe = deref(wanted[1], cause) if keyed else wanted
    kind = type(probe) if type(probe) is int or type(probe) is str else None
    while True:
        while type(items) is Variable and items.ref is not None:
            if items.cause is not None and cause is not None:
                cause.note(items.cause)
            items = items.ref
        if type(items) is not tuple or items[0] != CONS or len(items) != 3:
            break
        if NATIVE:
            s.tick()
        item, items = items[1], items[2]
        if type(item) is Variable:
            item = deref(item, cause)
        found = (item[1] if type(item) is tuple else None) if keyed else item
        if type(found) is kind:
            if found != probe:
                continue
        elif clash(wanted, item, cause):
            continue
        if unifies(s, wanted, item, cause):
            return
    require(items is not NIL, cause)
    if type(items) is not Variable:
        raise type_error("list", items)
    unify(s, items, (CONS, wanted, Variable(s)), cause)


@built_in("$element_at", 3)
def element_at_3(
    s: BaseStore, index: Value, items: Value, element: Value, cause: Cause | None
) -> None:
    """Counts from 0, and extends a partial list as far as it must."""
    remaining = integer(index, cause)
    require(remaining >= 0, cause)
    items = deref(items, cause)
    while has_functor(items, CONS, 2):
        if remaining == 0:
            unify(s, element, items[1], cause)
            return
        items = deref(items[2], cause)
        remaining -= 1
    require(type(items) is Variable, cause)
    skipped = [Variable(s) for _ in range(remaining)]
    unify(s, items, make_list([*skipped, element], Variable(s)), cause)
