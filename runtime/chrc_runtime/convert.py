"""Between Python's view of terms and the solver's. Both directions recurse: use within `deep`."""

from __future__ import annotations

from typing import Any

from .depth import deep
from .errors import ChrError
from .terms import String, Term, Var
from .values import CONS, NIL, Clock, Opaque, Value, Variable, is_cell, make_list
from .writer import write_term


def handle_of(variable: Variable, owner: object, name: str | None = None) -> Var:
    if variable.handle is None:
        handle = variable.handle = Var(name)
        handle._owner, handle._variable = owner, variable
    return variable.handle


class Encoder:
    """Python objects to values, for the solver `owner`. Shared parts stay shared."""

    def __init__(self, owner: object) -> None:
        self._owner = owner
        self._done: dict[int, Value] = {}
        self.met_variable = False

    def encode(self, item: Any) -> Value:
        kind = type(item)
        if kind is int or kind is str or kind is float or kind is String:
            return item
        if kind is Var:
            self.met_variable = True
            return self.variable(item)
        if kind is Term or kind is list:
            return self._compound(item)
        try:
            hash(item)
        except TypeError:
            raise ChrError(
                f"a {kind.__name__} cannot be part of a term: constants must be hashable"
            ) from None
        return Opaque(item)

    def variable(self, handle: Var) -> Value:
        if handle._owner is None:
            raise ChrError(f"the variable {handle} belongs to no solver: make it with Solver.var()")
        if handle._owner is not self._owner:
            raise ChrError(f"the variable {handle} belongs to another solver")
        return handle._variable

    def _compound(self, item: Term | list[Any]) -> Value:
        if id(item) in self._done:
            if self._done[id(item)] is None:
                raise ChrError("a list contains itself: build a cyclic term with equal()")
            return self._done[id(item)]
        self._done[id(item)] = None
        if isinstance(item, list):
            value = make_list([self.encode(element) for element in item])
        elif item.args:
            value = (item.name, *[self.encode(argument) for argument in item.args])
        else:
            value = item.name
        self._done[id(item)] = value
        return value


class Decoder:
    """Values to Python objects, with every binding filled in up to where a cycle closes."""

    def __init__(self, owner: object) -> None:
        self._owner = owner
        self._done: dict[int, Any] = {}
        self._open: dict[Variable, None] = {}

    def decode(self, term: Value) -> Any:
        if type(term) is int or type(term) is str:
            return term
        depth = len(self._open)
        term = self._enter(term)
        if type(term) is tuple:
            if id(term) not in self._done:
                self._done[id(term)] = self._list(term) if is_cell(term) else self._term(term)
            result = self._done[id(term)]
        elif type(term) is Variable:
            result = handle_of(term, self._owner)
        elif type(term) is Opaque:
            result = term.value
        else:
            result = [] if term is NIL else term
        while len(self._open) > depth:
            self._open.popitem()
        return result

    def _enter(self, term: Value) -> Value:
        while type(term) is Variable and term.ref is not None and term not in self._open:
            self._open[term] = None
            term = term.ref
        return term

    def _term(self, term: Value) -> Term:
        return Term(term[0], *[self.decode(argument) for argument in term[1:]])

    def _list(self, term: Value) -> Any:
        items = []
        while is_cell(term):
            items.append(self.decode(term[1]))
            term = self._enter(term[2])
        if term is NIL:
            return items
        result = self.decode(term)
        for item in reversed(items):
            result = Term(CONS, item, result)
        return result


class _Snapshot(Encoder):
    """Encodes a term as it stands: its variables unbound, whatever has happened to them since."""

    def variable(self, handle: Var) -> Value:
        variable = Variable(Clock())
        variable.handle = handle
        return variable


def term_text(term: Term) -> str:
    with deep:
        value = _Snapshot(None).encode(term)
    return write_term(value, name_of=lambda variable: repr(variable.handle))
