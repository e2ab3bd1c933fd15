"""The interface that every generated `Solver` inherits."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import Any, ClassVar

from .causes import Action, Cause, Evidence, labels_behind
from .constraint import Constraint
from .convert import Decoder, Encoder, handle_of
from .depth import deep
from .engine import Engine
from .errors import ChrError
from .handler import Handler
from .modes import admitted
from .store import BaseStore
from .terms import Term, Var
from .unify import unify
from .values import Value, Variable
from .walk import identical, note_bindings

Why = Hashable | set[Any]


class BaseSolver:
    """A constraint store in which goals can be added and deleted in any order.

    `why` labels a goal: anything hashable, or a set for several labels. A goal without a label
    is permanent.
    """

    _handler: ClassVar[Handler]

    def __init__(self) -> None:
        self._engine = Engine(self._handler.new_store())

    def __repr__(self) -> str:
        size = sum(map(len, self._engine.store.kinds))
        state = "" if self._engine.conflict is None else ", inconsistent"
        return f"<Solver for {self._handler.file}: {size} in store{state}>"

    def var(self, name: str | None = None) -> Var:
        """A new logical variable of this solver."""
        return handle_of(Variable(self._engine.store), self._engine, name)

    def post(self, term: Term | str, why: Why = None) -> bool:
        """Add a constraint given as a term. Returns whether the solver is consistent."""
        term = _constraint_term(term)
        return self._add(self._handler.kind(term.name, len(term.args)), term.args, why)

    def equal(self, x: Any, y: Any, why: Why = None) -> bool:
        """Add an equation. Returns whether the solver is consistent."""
        with deep:
            encoder = Encoder(self._engine)
            left, right = encoder.encode(x), encoder.encode(y)
            return self._submit(lambda s, cause: unify(s, left, right, cause), why, reads=False)

    def run(
        self, text: str, variables: Mapping[str, Any] | None = None, why: Why = None
    ) -> dict[str, Any] | None:
        """Run a goal in CHR syntax, whose variables are new unless `variables` names them.

        Returns their values by name, or None if the solver is then inconsistent.
        """
        with deep:
            values = self._run(text, variables or {}, why)
            if self._engine.conflict is not None:
                return None
            return {name: Decoder(self._engine).decode(value) for name, value in values.items()}

    def delete(self, *labels: Why) -> bool:
        """Delete the goals with these labels, and all that rests on them.

        Returns whether the solver is consistent.
        """
        doomed = [label for why in labels for label in _labels(why)]
        with deep:
            self._engine.delete(doomed)
        return self._engine.conflict is None

    @property
    def consistent(self) -> bool:
        return self._settled().conflict is None

    def explanation(self) -> frozenset[Any]:
        """The labels behind the inconsistency."""
        conflict = self._settled().conflict
        if conflict is None:
            raise ChrError("there is nothing to explain: the solver is consistent")
        return labels_behind(conflict)

    def value(self, x: Any) -> Any:
        """`x` with every binding filled in."""
        engine = self._settled()
        with deep:
            return Decoder(engine).decode(Encoder(engine).encode(x))

    def constraints(self) -> list[Term]:
        """The store: kind by kind as declared, oldest first."""
        return [Term(kind.name, *args) for kind in self._handler.kinds for args in self._get(kind)]

    def support(self, x: Any) -> frozenset[Any]:
        """The labels on which a variable's value, or a stored constraint, rests."""
        engine = self._settled()
        seen = Evidence()
        with deep:
            if isinstance(x, Term | str):
                self._find(_constraint_term(x), seen)
            else:
                note_bindings(Encoder(engine).encode(x), seen)
        return labels_behind(seen.premises)

    @staticmethod
    def _any_arity(name: str) -> Callable[..., bool]:
        """The method for a name that several constraints share."""

        def add(self: BaseSolver, *arguments: Any, why: Why = None) -> bool:
            return self._add(self._handler.kind(name, len(arguments)), arguments, why)

        return add

    def _add(self, kind: Any, arguments: tuple[Any, ...], why: Why) -> bool:
        types = self._handler.types
        with deep:
            encoder = Encoder(self._engine)
            values = tuple([encoder.encode(argument) for argument in arguments])
            checked = admitted(kind, values, types, None)
            reads = encoder.met_variable and any(mode == "+" for mode, _ in kind.modes)

            def action(s: BaseStore, cause: Cause | None) -> None:
                s.call(
                    kind(s, *(admitted(kind, values, types, cause) if reads else checked), cause)
                )

            return self._submit(action, why, reads)

    def _run(self, text: str, variables: Mapping[str, Any], why: Why) -> dict[str, Value]:
        from chrc.goal import compile_goal

        goal = compile_goal(self._handler, text)
        encoder = Encoder(self._engine)
        values = {
            name: encoder.encode(variables[name] if name in variables else self.var(name))
            for name in goal.variables
        }
        self._submit(lambda s, cause: goal.run(s, cause, *values.values()), why, goal.reads)
        return values

    def _submit(self, action: Action, why: Why, reads: bool) -> bool:
        self._engine.add(action, _labels(why), reads)
        return self._engine.conflict is None

    def _settled(self) -> Engine:
        """The engine, once any repair that Ctrl-C interrupted has been finished."""
        engine = self._engine
        if engine.agenda and engine.conflict is None:
            with deep:
                engine.settle()
        return engine

    def _stored(self, kind: type[Constraint]) -> list[Constraint]:
        stored = self._settled().store.kinds[kind.kind]
        return [stored[key] for key in sorted(stored)]

    def _get(self, kind: type[Constraint]) -> list[Any]:
        with deep:
            decode = Decoder(self._engine).decode
            return [tuple([decode(term) for term in c.arguments()]) for c in self._stored(kind)]

    def _find(self, term: Term, seen: Evidence) -> None:
        """Note what the oldest stored constraint that is identical to `term` rests on."""
        encoder = Encoder(self._engine)
        wanted = [encoder.encode(argument) for argument in term.args]
        for constraint in self._stored(self._handler.kind(term.name, len(wanted))):
            if all(map(identical, constraint.arguments(), wanted)):
                for left, right in zip(constraint.arguments(), wanted, strict=True):
                    identical(left, right, seen)
                if constraint.cause is not None:
                    seen.note(constraint.cause)
                return
        raise ChrError(f"{term} is not in the store")


def _constraint_term(term: object) -> Term:
    if isinstance(term, str):
        return Term(term)
    if not isinstance(term, Term):
        raise ChrError(f"a constraint is given as a Term, not as a {type(term).__name__}")
    return term


def _labels(why: Why) -> tuple[Hashable, ...]:
    if why is None:
        return ()
    if isinstance(why, set | frozenset):
        return tuple(why)
    try:
        hash(why)
    except TypeError:
        raise ChrError(
            f"a label must be hashable, and this {type(why).__name__} is not;"
            " several labels go in a set"
        ) from None
    return (why,)
