"""The interface that every generated `Solver` inherits."""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable, Mapping
from contextlib import closing
from typing import Any, ClassVar

from .answer import Answer
from .causes import Cause, Evidence, Goal, labels_behind
from .constraint import Constraint
from .convert import Decoder, Encoder, handle_of
from .depth import deep
from .engine import Engine
from .errors import ChrError, InstantiationError
from .handler import Handler
from .host import host_functions
from .modes import admitted
from .replay import ReplayEngine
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

    def __init__(self, *, host: object = None, replay: bool = False) -> None:
        """`host` has the functions that `chr_python` declares.

        With `replay`, a deletion goes back to the earliest deleted goal and runs the later ones
        again. That is slower than repair, and right for any program.
        """
        handler = self._handler
        store = self._store = handler.store(handler)
        store.host = host_functions([name for name, _ in handler.hosted], host)
        self._engine = ReplayEngine(store) if replay else Engine(store)
        if initialise := handler.predicates.get(("$initialise", 0)):
            with deep:
                self._submit(Goal(initialise, (), (), reads=False))

    def __repr__(self) -> str:
        size = sum(map(len, self._store.kinds))
        state = "" if self._engine.conflict is None else ", inconsistent"
        return f"<Solver for {self._handler.file}: {size} in store{state}>"

    def var(self, name: str | None = None) -> Var:
        """A new logical variable of this solver."""
        return handle_of(Variable(self._store), self._store, name)

    def post(self, term: Term | str, why: Why = None) -> bool:
        """Add a constraint given as a term. Returns whether the solver is consistent."""
        term = _constraint_term(term)
        return self._add(self._handler.kind(term.name, len(term.args)), term.args, why)

    def equal(self, x: Any, y: Any, why: Why = None) -> bool:
        """Add an equation. Returns whether the solver is consistent."""
        with deep:
            encoder = Encoder(self._store)
            left, right = encoder.encode(x), encoder.encode(y)

            def action(s: BaseStore, cause: Cause | None) -> None:
                unify(s, left, right, cause)

            return self._submit(Goal(action, (left, right), _labels(why), reads=False))

    def run(
        self, text: str, variables: Mapping[str, Any] | None = None, why: Why = None
    ) -> dict[str, Any] | None:
        """Run a goal in CHR syntax, whose variables are new unless `variables` names them.

        Returns their values by name, or None if the solver is then inconsistent.
        """
        with deep:
            goal, values = self._prepare(text, variables, why)
            return self._decoded(values) if self._submit(goal) else None

    def answers(
        self, text: str, variables: Mapping[str, Any] | None = None
    ) -> Generator[dict[str, Any], None, None]:
        """Each solution of a goal, as `run` would give it. The goal is not kept.

        While the iterator is open, the solver shows the current solution and cannot be changed.
        """
        with closing(self._solutions(text, variables)) as solutions:
            for values in solutions:
                with deep:
                    decoded = self._decoded(values)
                yield decoded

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
        self._settled()
        with deep:
            return Decoder(self._store).decode(Encoder(self._store).encode(x))

    def constraints(self) -> list[Term]:
        """The store: kind by kind as declared, oldest first."""
        return [Term(kind.name, *args) for kind in self._handler.kinds for args in self._get(kind)]

    def support(self, x: Any) -> frozenset[Any]:
        """The labels on which a variable's value, or a stored constraint, rests."""
        self._settled()
        seen = Evidence()
        with deep:
            if isinstance(x, Term | str):
                self._find(_constraint_term(x), seen)
            else:
                note_bindings(Encoder(self._store).encode(x), seen)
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
            encoder = Encoder(self._store)
            values = tuple([encoder.encode(argument) for argument in arguments])
            reads = encoder.met_variable and any(mode == "+" for mode, _ in kind.modes)
            try:
                checked = admitted(kind, values, types, None)
            except InstantiationError:
                if self._settled().conflict is None:  # else a goal that waits may bind it
                    raise

            def action(s: BaseStore, cause: Cause | None) -> Any:
                return kind(s, *(admitted(kind, values, types, cause) if reads else checked), cause)

            return self._submit(Goal(action, values, _labels(why), reads))

    def _prepare(
        self, text: str, variables: Mapping[str, Any] | None = None, why: Why = None
    ) -> tuple[Goal, dict[str, Value]]:
        """A goal in text, and its variables by name."""
        from chrc.goal import compile_goal

        if not isinstance(text, str):
            raise ChrError(f"a goal is text, not a {type(text).__name__}; post() takes a Term")
        compiled = compile_goal(self._handler, text)
        given, encoder = variables or {}, Encoder(self._store)
        values = {
            name: encoder.encode(given[name] if name in given else self.var(name))
            for name in compiled.variables
        }
        terms = tuple(values.values())

        def action(s: BaseStore, cause: Cause | None) -> Constraint:
            return compiled.run(s, *terms, cause)

        return Goal(action, terms, _labels(why), compiled.reads), values

    def _solutions(
        self, text: str, variables: Mapping[str, Any] | None
    ) -> Generator[dict[str, Value], None, None]:
        with deep:
            goal, values = self._prepare(text, variables)
            found = self._engine.first_solution(goal)
        try:
            while found:
                yield values
                with deep:
                    found = self._engine.next_solution()
        finally:
            self._engine.abandon()

    def _answer(self, values: dict[str, Value], listed: bool) -> Answer:
        return Answer(self._store, values, listed)

    def _decoded(self, values: dict[str, Value]) -> dict[str, Any]:
        return {name: Decoder(self._store).decode(value) for name, value in values.items()}

    def _submit(self, goal: Goal) -> bool:
        self._engine.add(goal)
        return self._engine.conflict is None

    def _settled(self) -> Engine:
        """The engine, once any repair that Ctrl-C interrupted has been finished."""
        engine = self._engine
        if engine.agenda and engine.conflict is None and not engine.busy:
            with deep:
                engine.settle()
        return engine

    def _stored(self, kind: type[Constraint]) -> list[Constraint]:
        return self._settled().store.stored(kind)

    def _get(self, kind: type[Constraint]) -> list[Any]:
        with deep:
            decode = Decoder(self._store).decode
            return [tuple([decode(term) for term in c.arguments()]) for c in self._stored(kind)]

    def _find(self, term: Term, seen: Evidence) -> None:
        """Note what the oldest stored constraint that is identical to `term` rests on."""
        encoder = Encoder(self._store)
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
