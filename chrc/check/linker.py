"""Finds what each call names, and reads the clauses of the predicates that are reached."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Final, NamedTuple

from chrc_runtime.library import load_all
from chrc_runtime.library.registry import BUILT_INS, BuiltIn
from chrc_runtime.operators import chr_operators

from .. import library
from ..syntax.parser import read_clauses
from ..syntax.tree import Struct, Tree, is_struct, subtrees, unqualified
from .predicates import Origin, Predicate
from .program import Declaration
from .report import Report

Functor = tuple[str, int]

_UPDATES: Final = ("assert", "asserta", "assertz", "retract", "retractall")


class ClauseText(NamedTuple):
    head: Struct
    body: Tree | None
    written: Tree | None


class Unread(NamedTuple):
    predicate: Predicate
    clauses: list[ClauseText]
    report: Report


@dataclass
class Definitions:
    """What a program itself defines. It hides the library's names, though not from the library."""

    constraints: Mapping[Functor, Declaration]
    predicates: dict[Functor, Predicate] = field(default_factory=dict)
    dynamic: set[Functor] = field(default_factory=set)
    hosted: list[Functor] = field(default_factory=list)
    private: dict[tuple[str, Functor], Functor] = field(default_factory=dict)  # in a file, renamed

    def with_updates_in(self, *trees: Tree) -> Definitions:
        """A predicate that is asserted or retracted is dynamic with no declaration."""
        dynamic = set(self.dynamic)
        for tree in subtrees(*trees):
            if isinstance(tree, Struct) and tree.name in _UPDATES and len(tree.args) == 1:
                clause = unqualified(tree.args[0])
                head = clause.args[0] if is_struct(clause, ":-", 2) else clause
                if isinstance(head, Struct):
                    dynamic.add(head.functor)
        return replace(self, dynamic=dynamic)


class Linker:
    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.linked: list[Predicate] = []  # the library's predicates and the closures
        self.unread: list[Unread] = []
        self._library: dict[Functor, Predicate] = {}
        self._calls_terms = False
        self._data: list[Tree] = []

    def from_library(self, functor: Functor) -> Predicate | BuiltIn | None:
        load_all()
        if functor in BUILT_INS:
            return BUILT_INS[functor]
        if functor not in self._library:
            clauses = _library_clauses(functor[0]).get(functor[1])
            if clauses is None:
                return None
            predicate = self._library[functor] = Predicate(*functor, Origin.LIBRARY)
            self.linked.append(predicate)
            self.unread.append(Unread(predicate, clauses, Report(library.sources()[functor[0]])))
        return self._library[functor]

    def note_data(self, terms: Iterable[Tree]) -> None:
        self._data += terms

    def note_call_of_term(self) -> None:
        if not self._calls_terms:
            self._calls_terms = True
            self.from_library(("$call_built_in", 1))
            self.from_library(("$call_dynamic", 1))

    def link_callable_data(self, always: bool) -> None:
        """Where a term is called, any term might be: link the predicates that they could name."""
        if self._calls_terms or always:
            data, self._data = self._data, []
            functors = [tree.functor for tree in subtrees(*data) if isinstance(tree, Struct)]
            for name, given in dict.fromkeys(functors):
                for arity in _library_clauses(name):
                    if arity >= given:
                        self.from_library((name, arity))

    def known(self) -> list[Functor]:
        """Everything that can be called, for suggestions."""
        load_all()
        public = [functor for functor in BUILT_INS if not functor[0].startswith("$")]
        return [*self.definitions.predicates, *self.definitions.hosted, *public]


def library_arities(name: str) -> list[Functor]:
    return [(name, arity) for arity in _library_clauses(name)]


@cache
def _parsed(name: str) -> dict[int, list[ClauseText]]:
    clauses: dict[int, list[ClauseText]] = {}
    for tree in read_clauses(library.sources()[name], chr_operators()):
        head, body = tree.args if is_struct(tree, ":-", 2) else (tree, None)
        assert isinstance(head, Struct)
        clauses.setdefault(len(head.args), []).append(ClauseText(head, body, tree))
    return clauses


def _library_clauses(name: str) -> dict[int, list[ClauseText]]:
    return _parsed(name) if name in library.sources() else {}
