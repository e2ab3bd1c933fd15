"""One-way matching of a pattern against a value, as statements that reject a mismatch."""

from __future__ import annotations

from ..check.program import Shape
from ..plan.plans import Path
from ..syntax.tree import Constant, Named, Struct, Tree, is_nil
from .code import FALSE, Expr, Lines, any_of, call, literal, negation, relation
from .justification import Justification
from .scope import Scope
from .term_tests import same


class Matcher:
    def __init__(self, scope: Scope, lines: Lines, why: Justification, rejection: str) -> None:
        self.scope = scope
        self.lines = lines
        self.why = why
        self._rejection = rejection

    def reject(self) -> None:
        self.lines.add(self._rejection)

    def reject_if(self, test: Expr) -> None:
        self.lines.when(test, self._rejection)

    def require(self, test: Expr) -> None:
        self.reject_if(negation(test))

    def match(
        self,
        pattern: Tree,
        value: Expr,
        path: Path | None = None,
        keyed: tuple[Path, ...] = (),
        named: bool = False,
    ) -> None:
        """`value` is at `path` in a head, and an index has matched it at the places in `keyed`.

        If it is `named`, a switch has found that it has the pattern's name.
        """
        if isinstance(pattern, Named):
            self._variable(pattern.name, value, path in keyed)
            return
        self.why.top(value)
        if isinstance(pattern, Struct) and pattern.args:
            self._compound(pattern, value, path, keyed, named)
        elif path not in keyed:
            self._constant(pattern, value)

    def _variable(self, name: str, value: Expr, matched: bool) -> None:
        known = self.scope.values.get(name)
        if known is None:
            self.scope.define(name, value)
            return
        self.why.pair(known, value)
        if not matched:
            self.require(same(known, value))
        if value.shape > known.shape:  # the same value, of which more is known
            self.scope.values[name] = value

    def _constant(self, pattern: Constant | Struct, value: Expr) -> None:
        constant = self.scope.term(pattern)
        if value.shape >= Shape.NUMBER:
            self.require(same(value, constant))
        elif isinstance(pattern, Struct):
            self.reject_if(relation(_resolved(value), "!=", constant))
        elif is_nil(pattern):
            self.reject_if(relation(_resolved(value), "is not", constant))
        elif constant.shape is Shape.INT:
            term = self._term(value)
            mismatches = relation(term, "!=", constant), relation(f"type({term})", "is not", "int")
            self.reject_if(any_of(mismatches))
        else:
            self.require(same(value, constant))

    def _compound(
        self, pattern: Struct, value: Expr, path: Path | None, keyed: tuple[Path, ...], named: bool
    ) -> None:
        term = self._term(value)
        mismatches = (
            relation(f"type({term})", "is not", "tuple"),
            FALSE if named else relation(f"{term}[0]", "!=", literal(pattern.name)),
            relation(f"len({term})", "!=", str(len(pattern.args) + 1)),
        )
        self.reject_if(any_of(mismatches))
        for position, argument in enumerate(pattern.args, 1):
            part = Expr(f"{term}[{position}]", untyped=True)
            if value.shape >= Shape.GROUND:  # it may hold variables, though bound for good
                part = Expr(f"deref({part})", Shape.GROUND, untyped=True)
            step = (*pattern.functor, position)
            inner = Path(path.argument, (*path.steps, step)) if path and keyed else None
            self.match(argument, part, inner, keyed)

    def _term(self, value: Expr) -> Expr:
        if value.shape is not Shape.ANY:
            return self.scope.temporary("term", _resolved(value))
        term = self.scope.temporary("term", value, annotated=not value.untyped)
        self.lines.when(relation(f"type({term})", "is", "Variable"), f"{term} = deref({term})")
        return term


def _resolved(value: Expr) -> Expr:
    """The value, dereferenced and with no type that mypy could hold against a test."""
    return value if value.shape is Shape.GROUND and value.untyped else call("deref", value)
