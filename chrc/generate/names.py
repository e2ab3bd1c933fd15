"""Python names for what a program names. Each is plain ASCII and clashes with no other."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Container, Iterable
from copy import copy
from typing import Final

from ..check.predicates import Predicate
from ..check.program import Declaration, Program, Rule
from ..plan.plans import Index, Path
from .imports import ORIGINS

_TAKEN: Final = frozenset(
    {
        *keyword.kwlist,
        *ORIGINS,
        *("abs", "float", "int", "len", "list", "max", "min", "str", "tuple", "type"),
        *("Any", "ClassVar", "Store", "Solver", "PLACES", "PREDICATES", "TYPE_CHECKING"),
        *("s", "active", "cause", "heads", "outcome", "rules", "program"),
        *("helpers", "frame", "start", "post", "depth"),
    }
)
_LONGEST: Final = 40


def snake_case(text: str, fallback: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    words = re.findall(r"[A-Z]+(?![a-z])[0-9]*|[A-Z]?[a-z]+[0-9]*|[0-9]+", plain)
    name = "_".join(words).lower()[:_LONGEST]
    return name if name[:1].isalpha() else f"{fallback}_{name}".rstrip("_")


class Namespace:
    def __init__(self, outer: Container[str] = _TAKEN) -> None:
        self._outer = outer
        self._counts: dict[str, int] = {}
        self.given: dict[str, None] = {}

    def __contains__(self, name: object) -> bool:
        return name in self.given or name in self._outer

    def fresh(self, stem: str, ending: str = "") -> str:
        name = stem + ending
        while name in self:
            count = self._counts[stem] = self._counts.get(stem, 1) + 1
            plain = count == 2 and not ending and stem in self._outer and stem.islower()
            name = f"{stem}_" if plain else f"{stem}{count}{ending}"
        self.given[name] = None
        return name


class Names(Namespace):
    """The names that all modules of a package share."""

    def __init__(self, program: Program) -> None:
        super().__init__()
        self._functions: dict[Predicate, str] = {}
        self.module: dict[Declaration, str] = {}
        self.cls: dict[Declaration, str] = {}
        self.posted: set[Declaration] = set()  # those whose modules have a function `post`
        self.rule: dict[Rule, str] = {}
        for declaration in program.declarations.values():
            stem = snake_case(declaration.name, "constraint")
            if stem == "occurrence":  # its module would be named like a function
                stem = "an_occurrence"
            self.module[declaration] = self.fresh(stem, f"_{len(declaration.arguments)}")
            self.cls[declaration] = self.fresh(stem.title().replace("_", ""))
        self._name_functions(program.predicates)
        constants = Namespace(("TYPES", "NIL"))
        for rule in program.rules:
            stem = snake_case(rule.name or str(rule.number), "rule")
            self.rule[rule] = constants.fresh(stem.upper())
        self._indexes: dict[tuple[Declaration, Index], str] = {}
        self._attributes = Namespace()

    def _name_functions(self, predicates: Iterable[Predicate]) -> None:
        for predicate in predicates:
            stem = snake_case(predicate.name, "predicate").replace("_part", "part")
            self._functions[predicate] = self.fresh(stem, f"_{predicate.arity}")
            self.given[self.value_function(predicate, None)] = None

    def extended(self, predicates: Iterable[Predicate]) -> Names:
        """These names, which stay as they are, and names for the predicates of a goal in text."""
        names = copy(self)
        Namespace.__init__(names, self)
        names._functions = dict(self._functions)
        names._name_functions(predicates)
        return names

    def function(self, predicate: Predicate, inside: Declaration | None) -> str:
        return ("" if inside is None else "helpers.") + self._functions[predicate]

    def value_function(self, predicate: Predicate, inside: Declaration | None) -> str:
        """The form of a predicate that returns its outputs."""
        return f"{self.function(predicate, inside)}_value"

    def constructor(self, declaration: Declaration, inside: Declaration | None) -> str:
        prefix = "" if declaration is inside else f"{self.module[declaration]}."
        return prefix + self.cls[declaration]

    def post(self, declaration: Declaration, inside: Declaration | None) -> str:
        return "post" if declaration is inside else f"{self.module[declaration]}.post"

    def index(self, declaration: Declaration, index: Index) -> str:
        """The attribute of the store that holds an index."""
        if (declaration, index) not in self._indexes:
            ending = "by_" + "_".join(map(_place, index)) if index else "all"
            name = self._attributes.fresh(f"{self.module[declaration]}_{ending}")
            self._indexes[declaration, index] = name
        return self._indexes[declaration, index]


def _place(path: Path) -> str:
    steps = [f"{snake_case(name, 'in')}{position}" for name, _, position in path.steps]
    return "_".join([f"arg{path.argument}", *steps])
