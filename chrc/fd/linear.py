"""The normal form of an expression: a weighted sum of atoms, plus a constant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol, TypeAlias

Values: TypeAlias = Mapping[int, int]  # by the number of the variable


class Atom(Protocol):
    """A variable, a product or an absolute value."""

    @property
    def bounds(self) -> tuple[int, int]:
        """From the declarations alone, so that they hold whatever is deleted."""

    @property
    def scope(self) -> list[Unknown]: ...

    def evaluate(self, values: Values) -> int: ...


@dataclass(frozen=True, eq=False)
class Unknown:
    """A variable as the solver sees it, without the operators that make `==` a constraint."""

    number: int
    name: str
    bounds: tuple[int, int]

    @property
    def scope(self) -> list[Unknown]:
        return [self]

    def evaluate(self, values: Values) -> int:
        return values[self.number]

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Linear:
    """No coefficient is zero."""

    terms: Mapping[Atom, int]
    constant: int = 0

    def __add__(self, other: Linear) -> Linear:
        terms = dict(self.terms)
        for atom, coefficient in other.terms.items():
            terms[atom] = terms.get(atom, 0) + coefficient
            if not terms[atom]:
                del terms[atom]
        return Linear(terms, self.constant + other.constant)

    def __sub__(self, other: Linear) -> Linear:
        return self + other.scaled(-1)

    def __mul__(self, other: Linear) -> Linear:
        if not other.terms:
            return self.scaled(other.constant)
        return Linear({Product(self, other): 1}) if self.terms else other.scaled(self.constant)

    def __abs__(self) -> Linear:
        return Linear({Magnitude(self): 1}) if self.terms else Linear({}, abs(self.constant))

    def scaled(self, factor: int) -> Linear:
        terms = {atom: factor * coefficient for atom, coefficient in self.terms.items()}
        return Linear(terms if factor else {}, factor * self.constant)

    def shifted(self, offset: int) -> Linear:
        return Linear(self.terms, self.constant + offset)

    @property
    def bounds(self) -> tuple[int, int]:
        ends = [sorted(a * end for end in atom.bounds) for atom, a in self.terms.items()]
        return self.constant + sum(e[0] for e in ends), self.constant + sum(e[1] for e in ends)

    @property
    def scope(self) -> list[Unknown]:
        return list(dict.fromkeys(unknown for atom in self.terms for unknown in atom.scope))

    def evaluate(self, values: Values) -> int:
        total = self.constant
        for atom, coefficient in self.terms.items():
            total += coefficient * atom.evaluate(values)
        return total

    def __str__(self) -> str:
        parts = [{1: "", -1: "-"}.get(a, f"{a}*") + str(atom) for atom, a in self.terms.items()]
        if self.constant or not parts:
            parts.append(str(self.constant))
        return " + ".join(parts).replace("+ -", "- ")


@dataclass(frozen=True, eq=False)
class Product:
    left: Linear
    right: Linear

    @property
    def is_square(self) -> bool:
        return (self.left.terms, self.left.constant) == (self.right.terms, self.right.constant)

    @property
    def bounds(self) -> tuple[int, int]:
        left, right = self.left.bounds, self.right.bounds
        corners = [a * b for a in left for b in right]
        return min(corners), max(corners)

    @property
    def scope(self) -> list[Unknown]:
        return self.left.scope + self.right.scope

    def evaluate(self, values: Values) -> int:
        return self.left.evaluate(values) * self.right.evaluate(values)

    def __str__(self) -> str:
        factors = str(self.left), str(self.right)
        return "*".join(f"({factor})" if " " in factor else factor for factor in factors)


@dataclass(frozen=True, eq=False)
class Magnitude:
    operand: Linear

    @property
    def bounds(self) -> tuple[int, int]:
        low, high = self.operand.bounds
        return max(0, low, -high), max(-low, high)

    @property
    def scope(self) -> list[Unknown]:
        return self.operand.scope

    def evaluate(self, values: Values) -> int:
        return abs(self.operand.evaluate(values))

    def __str__(self) -> str:
        return f"abs({self.operand})"
