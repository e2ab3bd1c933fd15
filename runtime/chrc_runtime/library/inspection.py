"""Take terms apart and put them together."""

from __future__ import annotations

from collections.abc import Iterator

from ..causes import Cause
from ..constraint import Constraint
from ..store import BaseStore
from ..unify import unify
from ..values import NIL, Value, Variable, deref, make_list
from .arguments import (
    atom,
    compound,
    domain_error,
    elements,
    integer,
    is_unbound,
    optional_integer,
    require,
    type_error,
)
from .registry import built_in


@built_in("functor", 3)
def functor_3(s: BaseStore, term: Value, name: Value, arity: Value, cause: Cause | None) -> None:
    term = deref(term, cause)
    if type(term) is Variable:
        unify(s, term, _build(name, _unknowns(s, arity, cause), cause), cause)
    else:
        parts = term if type(term) is tuple else (term,)
        unify(s, name, parts[0], cause)
        unify(s, arity, len(parts) - 1, cause)


@built_in("=..", 2)
def univ_2(s: BaseStore, term: Value, parts: Value, cause: Cause | None) -> None:
    term = deref(term, cause)
    if type(term) is not Variable:
        unify(s, parts, make_list(term if type(term) is tuple else (term,)), cause)
        return
    items = elements(parts, cause)
    if not items:
        raise domain_error("non_empty_list", NIL)
    unify(s, term, _build(items[0], items[1:], cause), cause)


@built_in("arg", 3, chooses=True)
def arg_3(s: BaseStore, index: Value, term: Value, value: Value, cause: Cause | None) -> Constraint:
    parts, position = compound(term, cause), optional_integer(index, cause)
    if position is None:
        pairs = (("-", at, parts[at]) for at in range(1, len(parts)))
        return s.each(("-", index, value), pairs, cause)
    require(0 < position < len(parts), cause)
    return s.each(value, (parts[position],), cause)


@built_in("compound_name_arguments", 3)
def compound_name_arguments_3(
    s: BaseStore, term: Value, name: Value, arguments: Value, cause: Cause | None
) -> None:
    if is_unbound(term, cause):
        unify(s, term, (atom(name, cause), *elements(arguments, cause)), cause)
    else:
        parts = compound(term, cause)
        unify(s, ("-", name, arguments), ("-", parts[0], make_list(parts[1:])), cause)


@built_in("compound_name_arity", 3)
def compound_name_arity_3(
    s: BaseStore, term: Value, name: Value, arity: Value, cause: Cause | None
) -> None:
    if is_unbound(term, cause):
        unify(s, term, (atom(name, cause), *_unknowns(s, arity, cause)), cause)
    else:
        functor_3(s, compound(term, cause), name, arity, cause)


def _unknowns(s: BaseStore, arity: Value, cause: Cause | None) -> list[Value]:
    count = integer(arity, cause)
    if count < 0:
        raise domain_error("not_less_than_zero", count)
    return [Variable(s) for _ in range(count)]


def _build(name: Value, arguments: list[Value], cause: Cause | None) -> Value:
    name = deref(name, cause)
    if type(name) is Variable or type(name) is tuple:
        raise type_error("atomic", name)
    return (atom(name, cause), *arguments) if arguments else name


def variable_occurrences(term: Value, cause: Cause | None) -> Iterator[Variable]:
    """The unbound variables from left to right. A shared compound is entered once."""
    visited: set[int] = set()
    pending = [term]
    while pending:
        term = deref(pending.pop(), cause)
        if type(term) is Variable:
            yield term
        elif type(term) is tuple and id(term) not in visited:
            visited.add(id(term))
            pending += term[:0:-1]


def variables_of(term: Value, cause: Cause | None) -> list[Variable]:
    return list(dict.fromkeys(variable_occurrences(term, cause)))


@built_in("term_variables", 2)
def term_variables_2(s: BaseStore, term: Value, variables: Value, cause: Cause | None) -> None:
    unify(s, variables, make_list(variables_of(term, cause)), cause)


@built_in("numbervars", 3)
def numbervars_3(s: BaseStore, term: Value, start: Value, end: Value, cause: Cause | None) -> None:
    first, variables = integer(start, cause), variables_of(term, cause)
    numbered = [("$VAR", first + offset) for offset in range(len(variables))]
    unify(s, ("-", end, *variables), ("-", first + len(variables), *numbered), cause)


def is_acyclic(term: Value, cause: Cause | None) -> bool:
    finished: dict[int, bool] = {}
    pending = [(term, False)]
    while pending:
        term, leaving = pending.pop()
        term = deref(term, cause)
        if leaving:
            finished[id(term)] = True
        elif type(term) is tuple:
            if id(term) not in finished:
                finished[id(term)] = False
                pending.append((term, True))
                pending += [(argument, False) for argument in term[1:]]
            elif not finished[id(term)]:
                return False
    return True


@built_in("acyclic_term", 1, binds=False)
def acyclic_term_1(s: BaseStore, term: Value, cause: Cause | None) -> None:
    require(is_acyclic(term, cause), cause)


@built_in("cyclic_term", 1, binds=False)
def cyclic_term_1(s: BaseStore, term: Value, cause: Cause | None) -> None:
    require(not is_acyclic(term, cause), cause)
