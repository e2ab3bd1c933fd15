"""Compare terms by what unification would do to them, without binding or waking anything."""

from __future__ import annotations

from ..causes import Cause, Failure
from ..store import BaseStore
from ..unify import unify
from ..values import Value, Variable, deref, make_list, same_constant
from .arguments import require
from .copying import copy
from .inspection import is_acyclic, variables_of
from .registry import built_in


def unifier(left: Value, right: Value, cause: Cause | None) -> dict[Variable, Value] | None:
    """The bindings that would make the terms identical, or None if there are none."""
    bindings: dict[Variable, Value] = {}
    assumed: set[tuple[int, int]] = set()
    pending = [(left, right)]
    while pending:
        left, right = pending.pop()
        left, right = _resolve(left, bindings, cause), _resolve(right, bindings, cause)
        if left is right:
            continue
        if type(right) is Variable and (type(left) is not Variable or right.age > left.age):
            bindings[right] = left
        elif type(left) is Variable:
            bindings[left] = right
        elif type(left) is tuple and type(right) is tuple:
            if len(left) != len(right) or left[0] != right[0]:
                return None
            if (id(left), id(right)) not in assumed:
                assumed.add((id(left), id(right)))
                pending += zip(left[:0:-1], right[:0:-1], strict=True)
        elif not same_constant(left, right):
            return None
    return bindings


def _resolve(term: Value, bindings: dict[Variable, Value], cause: Cause | None) -> Value:
    term = deref(term, cause)
    while type(term) is Variable and term in bindings:
        term = bindings[term]
    return term


def _subsumes(general: Value, specific: Value, cause: Cause | None) -> bool:
    """Whether unification would leave the variables of `specific` unbound and distinct."""
    bindings = unifier(general, specific, cause)
    if bindings is None:
        return False
    images = [_resolve(variable, bindings, cause) for variable in variables_of(specific, cause)]
    return all(type(image) is Variable for image in images) and len(set(images)) == len(images)


def _are_variants(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> bool:
    right = copy(s, right, cause)  # the two sides may share variables
    return _subsumes(left, right, cause) and _subsumes(right, left, cause)


@built_in("=@=", 2, binds=False)
def variant_2(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> None:
    require(_are_variants(s, left, right, cause), cause)


@built_in("\\=@=", 2, binds=False)
def not_variant_2(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> None:
    require(not _are_variants(s, left, right, cause), cause)


@built_in("subsumes_term", 2, binds=False)
def subsumes_term_2(s: BaseStore, general: Value, specific: Value, cause: Cause | None) -> None:
    require(_subsumes(general, specific, cause), cause)


@built_in("?=", 2, binds=False)
def decided_2(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> None:
    require(not unifier(left, right, cause), cause)


@built_in("unifiable", 3)
def unifiable_3(
    s: BaseStore, left: Value, right: Value, result: Value, cause: Cause | None
) -> None:
    bindings = unifier(left, right, cause)
    if bindings is None:
        raise Failure(cause)
    equations = [("=", variable, term) for variable, term in reversed(bindings.items())]
    unify(s, result, make_list(equations), cause)


@built_in("unify_with_occurs_check", 2)
def unify_with_occurs_check_2(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> None:
    # Try it on a copy first: a constraint must not wake to see a cycle.
    trial = copy(s, ("=", left, right), cause)
    if is_acyclic(trial, None):
        for variable, term in (unifier(trial[1], trial[2], None) or {}).items():
            variable.ref = term
        require(is_acyclic(trial, None), cause)
    unify(s, left, right, cause)
