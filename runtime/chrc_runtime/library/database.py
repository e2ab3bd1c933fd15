"""The dynamic database. Neither backtracking nor deletion undoes a change to it."""

from __future__ import annotations

from collections.abc import Iterator

from ..causes import Cause
from ..constraint import Constraint
from ..entail import Ask
from ..store import BaseStore
from ..values import Opaque, Value, Variable, deref
from ..walk import note_bindings
from .arguments import atom, has_functor, integer, type_error, unqualified
from .clashes import known_outlines
from .clauses import Clause, Predicate
from .copying import copy
from .registry import built_in


def dynamic_clauses(s: BaseStore, functor: tuple[str, int]) -> bool:
    """Whether the predicate was ever asserted or declared dynamic."""
    return functor in s.database


@built_in("$dynamic", 2, binds=False)
def dynamic_2(s: BaseStore, name: Value, arity: Value, cause: Cause | None) -> None:
    _declared(s, (atom(name, cause), integer(arity, cause)))


@built_in("assert", 1, binds=False)
@built_in("assertz", 1, binds=False)
def assertz_1(s: BaseStore, clause: Value, cause: Cause | None) -> None:
    _add(s, clause, False, cause)


@built_in("asserta", 1, binds=False)
def asserta_1(s: BaseStore, clause: Value, cause: Cause | None) -> None:
    _add(s, clause, True, cause)


@built_in("clause", 2, chooses=True)
def clause_2(s: BaseStore, head: Value, body: Value, cause: Cause | None) -> Constraint:
    head = _head(head, cause)
    instances = (_instance(s, clause) for clause in _candidates(s, head, cause))
    return s.each((":-", head, body), instances, cause)


@built_in("$clause_reference", 2, chooses=True)
def clause_reference_2(
    s: BaseStore, clause: Value, reference: Value, cause: Cause | None
) -> Constraint:
    head, body = _head_and_body(clause, cause)
    pairs = (("-", _instance(s, found), Opaque(found)) for found in _candidates(s, head, cause))
    return s.each(("-", (":-", head, body), reference), pairs, cause)


@built_in("$erase", 1, binds=False)
def erase_1(s: BaseStore, reference: Value, cause: Cause | None) -> None:
    clause: Clause = deref(reference, cause).value
    clause.owner.erase(clause)


@built_in("retractall", 1, binds=False)
def retractall_1(s: BaseStore, head: Value, cause: Cause | None) -> None:
    head = _head(head, cause)
    if cause is not None:
        note_bindings(head, cause)
    predicate = _declared(s, _functor(head))
    for clause in _candidates(s, head, cause):
        if Ask(s).equal(head, clause.term[1]) is not False:
            predicate.erase(clause)


def _add(s: BaseStore, clause: Value, in_front: bool, cause: Cause | None) -> None:
    head, body = _head_and_body(copy(s, clause, cause), None)
    if type(body) is Variable:
        body = ("call", body)
    elif type(body) is not str and type(body) is not tuple:
        raise type_error("callable", body)
    _declared(s, _functor(head)).add(head, body, in_front)


def _declared(s: BaseStore, functor: tuple[str, int]) -> Predicate:
    if functor not in s.database:
        s.database[functor] = Predicate()
    predicate: Predicate = s.database[functor]
    return predicate


def _candidates(s: BaseStore, head: Value, cause: Cause | None) -> Iterator[Clause]:
    predicate: Predicate | None = s.database.get(_functor(head))
    if predicate is None:
        return iter(())
    return predicate.candidates(known_outlines(head[1:], cause) if type(head) is tuple else [])


def _instance(s: BaseStore, clause: Clause) -> Value:
    return clause.term if clause.ground else copy(s, clause.term)


def _head_and_body(clause: Value, cause: Cause | None) -> tuple[Value, Value]:
    clause = unqualified(clause, cause)
    if has_functor(clause, ":-", 2):
        return _head(clause[1], cause), deref(clause[2], cause)
    return _head(clause, cause), "true"


def _head(term: Value, cause: Cause | None) -> Value:
    term = unqualified(term, cause)
    if type(term) is not tuple and type(term) is not str:
        raise type_error("callable", term)
    return term


def _functor(head: Value) -> tuple[str, int]:
    return (head[0], len(head) - 1) if type(head) is tuple else (head, 0)
