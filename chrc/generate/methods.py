"""The methods that a solver has for the constraints of its program."""

from __future__ import annotations

import keyword
import unicodedata
from typing import Final, NamedTuple

from .constraints import ConstraintView

RESERVED: Final = (
    *("answers", "assuming", "consistent", "constraints", "delete", "equal", "explanation"),
    *("post", "relax", "run", "support", "value", "var", "watch", "why"),
)
"""The solver's own names. A constraint wins over any other, so this list never grows."""


class Methods(NamedTuple):
    adders: dict[str, ConstraintView]  # leq_2
    getters: dict[str, ConstraintView]  # get_leq_2
    short: dict[str, list[str]]  # leq, with the adder for each of its arities

    @property
    def uses_any(self) -> bool:
        return any(constraint.fields for constraint in self.getters.values()) or any(
            field.accepted == "Any" for each in self.adders.values() for field in each.fields
        )


def solver_methods(constraints: list[ConstraintView]) -> Methods:
    adders = {
        name: constraint
        for constraint in constraints
        if _spellable(name := f"{constraint.declaration.name}_{len(constraint.fields)}")
    }
    short: dict[str, list[str]] = {}
    for adder, constraint in adders.items():
        name = constraint.declaration.name
        if _spellable(name) and name not in adders and name not in RESERVED:
            short.setdefault(name, []).append(adder)
    getters = {
        name: constraint
        for adder, constraint in adders.items()
        if (name := f"get_{adder}") not in adders and name not in short
    }
    return Methods(adders, getters, short)


def _spellable(name: str) -> bool:
    return (
        name.isidentifier()
        and not keyword.iskeyword(name)
        and not name.startswith("_")
        and unicodedata.normalize("NFKC", name) == name
    )
