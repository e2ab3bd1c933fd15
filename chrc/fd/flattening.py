"""Rewrites a constraint as goals of the handler, with a new variable for each subexpression."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import gcd, prod
from typing import Final

from chrc_runtime import Term

from .constraints import AllDifferent, Comparison, Constraint, Relation, Table, table_of
from .linear import Atom, Linear, Magnitude, Product, Unknown

_TABULATED: Final = 1024  # pairs of values


class Flattening:
    """`goals` state the constraint. `numbers` are those taken for new variables, sums and so on."""

    def __init__(self, constraint: Constraint, supply: Iterator[int]) -> None:
        self.goals: list[Term] = []
        self.numbers: list[int] = []
        self._supply = supply
        self._named: dict[Atom, Unknown] = {}
        for piece in _simplified(constraint):
            self._constraint(piece)

    def _constraint(self, constraint: Constraint) -> None:
        match constraint:
            case Comparison():
                self._compare(constraint.difference, constraint.relation)
            case AllDifferent():
                members = [
                    Term("+", self._variable(Linear(member.terms)).number, member.constant)
                    for member in constraint.members
                ]
                self._emit("distinct" if constraint.strong else "different", self._id(), members)
            case Table():
                columns = [self._variable(column).number for column in constraint.columns]
                self._emit("table", self._id(), columns, sorted(map(list, constraint.rows)))

    def _compare(self, difference: Linear, relation: Relation) -> None:
        # Without the common divisor, bounds would find 2x - 2y = 1 false one value at a time.
        divisor = gcd(*difference.terms.values())
        if not divisor or (relation != "<=" and difference.constant % divisor):
            if not Comparison(Linear({}, difference.constant), relation).holds({}):
                self._emit("at_most", self._id(), [], -1)
            return
        terms = [(a // divisor, self._name(atom)) for atom, a in difference.terms.items()]
        terms.sort(key=lambda term: -term[0])
        self._relate(terms, relation, -difference.constant // divisor)

    def _relate(self, terms: list[tuple[int, Unknown]], relation: Relation, total: int) -> None:
        """The terms, by falling coefficient, stand in the relation to the total."""
        match relation, [(a, unknown.number) for a, unknown in terms]:
            case "==", [(a, x)]:
                self._emit("within", x, a * total, a * total, -1)
            case "!=", [(a, x)]:
                self._emit("gap", x, a * total, a * total)
            case "<=", [(a, x)]:
                low, high = terms[0][1].bounds
                self._emit("within", x, *((low, total) if a > 0 else (-total, high)), -1)
            case _, [(1, x), (-1, y)]:
                self._emit({"==": "eq", "!=": "neq", "<=": "leq"}[relation], x, y, -total)
            case "==", [(a, x), (b, y)]:
                self._emit("multiple", a, x, b, y, total)
            case "==", [(1, x), (1, y), (-1, z)]:
                self._emit("plus", x, y, z, -total)
            case "==", [(1, z), (-1, x), (-1, y)]:
                self._emit("plus", x, y, z, total)
            case "==", _:
                self._relate(terms, "<=", total)
                self._relate([(-a, unknown) for a, unknown in terms], "<=", -total)
            case "!=", _:
                (a, last), rest = terms[-1], Linear({unknown: a for a, unknown in terms[:-1]})
                sides = self._variable(rest), self._variable(Linear({last: -a}))
                self._emit("neq", sides[0].number, sides[1].number, -total)
            case _, numbered:
                self._emit("at_most", self._id(), [Term("*", *term) for term in numbered], total)

    def _variable(self, form: Linear) -> Unknown:
        if not form.constant and list(form.terms.values()) == [1]:
            return self._name(*form.terms)
        unknown = self._declare(form.bounds)
        self._compare(form - Linear({unknown: 1}), "==")
        return unknown

    def _name(self, atom: Atom) -> Unknown:
        if isinstance(atom, Unknown):
            return atom
        if atom not in self._named:
            result = self._named[atom] = self._declare(atom.bounds)
            match atom:
                case Magnitude():
                    self._emit("abs", self._variable(atom.operand).number, result.number)
                case Product(is_square=True):
                    self._emit("square", self._variable(atom.left).number, result.number)
                case Product():
                    left, right = self._variable(atom.left), self._variable(atom.right)
                    self._emit("times", left.number, right.number, result.number)
        return self._named[atom]

    def _declare(self, bounds: tuple[int, int]) -> Unknown:
        unknown = Unknown(self._id(), "_", bounds)
        self._emit("variable", unknown.number, *bounds)
        return unknown

    def _id(self) -> int:
        self.numbers.append(next(self._supply))
        return self.numbers[-1]

    def _emit(self, name: str, *arguments: object) -> None:
        self.goals.append(Term(name, *arguments))


def _simplified(constraint: Constraint) -> list[Constraint]:
    """The same, in a form that loses fewer holes through the variables of its subexpressions."""
    if not isinstance(constraint, Comparison):
        return [constraint]
    difference = constraint.difference
    match constraint.relation, list(difference.terms.items()):
        case "!=", [(Magnitude(operand=operand), 1 | -1 as sign)]:
            distance = -sign * difference.constant
            offsets = {distance, -distance} if distance >= 0 else set()
            return [Comparison(operand.shifted(offset), "!=") for offset in sorted(offsets)]
        case _, terms if all(isinstance(atom, Unknown) for atom, _ in terms):
            return [constraint]
        case _ if _is_small(constraint.scope):
            return [_tabulated(constraint)]
        case "<=", [(Magnitude(operand=operand), 1)]:
            sides = operand, operand.scaled(-1)
            return [Comparison(side.shifted(difference.constant), "<=") for side in sides]
    return [constraint]


def _is_small(scope: list[Unknown]) -> bool:
    spans = [unknown.bounds[1] - unknown.bounds[0] + 1 for unknown in scope]
    return len(spans) <= 2 and prod(spans) <= _TABULATED


def _tabulated(constraint: Constraint) -> Table:
    scope = constraint.scope
    numbers = [unknown.number for unknown in scope]
    rows = product(*[range(unknown.bounds[0], unknown.bounds[1] + 1) for unknown in scope])
    allowed = [row for row in rows if constraint.holds(dict(zip(numbers, row, strict=True)))]
    return table_of(scope, allowed)
