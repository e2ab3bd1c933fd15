"""The interface that every generated `Solver` inherits."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Any, ClassVar, TextIO

from .answer import Answer
from .causes import Evidence, Goal, labels_behind
from .constraint import Constraint
from .convert import Decoder, Encoder, handle_of
from .depth import deep
from .engine import Engine
from .errors import ChrError, InstantiationError
from .firing_limit import FiringLimit
from .handler import Handler
from .host import host_functions
from .labels import Assumption, Why, labels_of, ranking_of
from .modes import admitted
from .observer import Observer
from .replay import ReplayEngine
from .store import BaseStore
from .terms import Term, Var
from .unify import unify
from .values import Value, Variable
from .walk import identical, note_bindings

if TYPE_CHECKING:
    from .why.derivation import Derivation

__all__ = ["BaseSolver", "Why"]


class BaseSolver:
    """A constraint store in which goals can be added and deleted in any order.

    `why` labels a goal: anything hashable, or a set for several labels. A goal without a label
    is permanent.
    """

    _handler: ClassVar[Handler]

    def __init__(
        self,
        *,
        host: object = None,
        replay: bool = False,
        record: bool = False,
        max_firings: int | None = None,
    ) -> None:
        """`host` has the functions that `chr_python` declares.

        With `replay`, a deletion goes back to the earliest deleted goal and runs the later ones
        again. That is slower than repair, and right for any program.

        With `record`, `why` can trace what permanent goals did, at the cost of remembering it.

        A goal that needs more than `max_firings` is undone, and raises an error.
        """
        handler = self._handler
        store = self._store = handler.store(handler)
        store.host = host_functions([name for name, _ in handler.hosted], host)
        store.records_permanent = bool(record)
        self._engine = ReplayEngine(store) if replay else Engine(store)
        if max_firings is not None:
            self._engine.observe(FiringLimit(max_firings))
        if initialise := handler.predicates.get(("$initialise", 0)):
            with deep:
                self._submit(Goal(initialise, (), (), False, "initialization", in_text=True))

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
            sides = encoder.encode(x), encoder.encode(y)
            return self._submit(Goal(unify, sides, labels_of(why), False, "="))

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
        doomed = [label for why in labels for label in labels_of(why)]
        with deep:
            try:
                self._engine.delete(doomed)
            finally:
                if self._engine.watches:
                    self._report()
        return self._engine.conflict is None

    def relax(self, labels: Iterable[Why]) -> frozenset[Any]:
        """Restore consistency by deleting some of the labels, which come most important first.

        A label goes only if it clashes with more important ones that stay. Returns those deleted.
        """
        from .diagnosis import preferred_relaxation

        ranking = ranking_of(labels)
        if self.consistent:
            return frozenset()
        with deep:
            dropped = preferred_relaxation(self._engine, ranking)
        while not self.delete(dropped):
            # The order of firings matters to this program, so the trials have misled.
            blamed = self.explanation()
            suspects = [rank for rank in ranking if not blamed.isdisjoint(rank)]
            if not suspects:
                raise ChrError(f"still inconsistent after deleting {list(dropped)}")
            dropped = dropped.union(suspects[-1])
        return dropped

    @contextmanager
    def assuming(self) -> Iterator[Assumption]:
        """A new label for what-if goals, which is deleted when the block ends."""
        label = Assumption()
        try:
            yield label
        finally:
            self.delete(label)

    def watch(self, callback: Callable[[list[Term], list[Term]], object]) -> Callable[[], None]:
        """Have `callback(added, removed)` called after each call that changes `constraints()`.

        Returns a function that ends this.
        """
        from .watch import Watch

        if not callable(callback):
            raise ChrError(f"watch() takes a function, not a {type(callback).__name__}")
        engine = self._settled()
        engine.refuse_if_busy()
        with deep:
            watch = Watch(self._store, callback)
        engine.watches.append(watch)

        def stop() -> None:
            if watch in engine.watches:
                engine.watches.remove(watch)

        return stop

    @property
    def consistent(self) -> bool:
        return self._settled().conflict is None

    def explanation(self, minimal: bool = False) -> frozenset[Any]:
        """The labels behind the inconsistency. If `minimal`, they clash only all together."""
        conflict = self._settled().conflict
        if conflict is None:
            raise ChrError("there is nothing to explain: the solver is consistent")
        if not minimal:
            return labels_behind(conflict)
        from .diagnosis import minimal_conflict

        with deep:
            return minimal_conflict(self._engine, labels_behind(conflict))

    def why(self, x: Any = None) -> Derivation:
        """The derivation of a stored constraint, of a variable's value, or of the contradiction."""
        from .why.reader import Reader

        engine, reader = self._settled(), Reader(self._store)
        with deep:
            if isinstance(x, Term | str):
                return reader.state([], [self._find(_constraint_term(x), Evidence())])
            if isinstance(x, Var | list):
                return reader.state([Encoder(self._store).encode(x)], [])
            if x is not None:
                raise ChrError(f"why() takes a Var or a Term; this is of type {type(x).__name__}")
            if engine.conflict is None:
                raise ChrError("the solver is consistent: ask why() of a variable or a constraint")
            return reader.contradiction(engine)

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
        return labels_behind(seen.noted)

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
            if not reads:
                return self._submit(Goal(kind, tuple(checked), labels_of(why), False, kind.name))

            def admit(s: BaseStore, *terms: Any) -> Any:
                cause = terms[-1]
                return kind(s, *admitted(kind, terms[:-1], types, cause), cause)

            return self._submit(Goal(admit, values, labels_of(why), True, kind.name))

    def _prepare(
        self, text: str, variables: Mapping[str, Any] | None = None, why: Why = None
    ) -> tuple[Goal, dict[str, Value]]:
        """A goal in text, and its variables by name."""
        from chrc.goal import compile_goal

        if not isinstance(text, str):
            raise ChrError(f"a goal is text, not a {type(text).__name__}; post() takes a Term")
        if variables is not None and not isinstance(variables, Mapping):
            raise ChrError("`variables` is a dict of values by name; a label is given as why=...")
        compiled = compile_goal(self._handler, text)
        given, encoder = variables or {}, Encoder(self._store)
        values = {
            name: encoder.encode(given[name] if name in given else self.var(name))
            for name in compiled.variables
        }
        terms = tuple(values.values())
        return Goal(compiled.run, terms, labels_of(why), compiled.reads, text, in_text=True), values

    def _entails(self, text: str, variables: Mapping[str, Any]) -> bool | None:
        """Ask as a guard does: only new variables may be bound, and None is "not yet"."""
        with deep:
            protected = self._store.now
            goal, _ = self._prepare(text, variables)
            run = goal.action

            def ask(s: BaseStore, *terms: Any) -> Any:
                s.protected = protected
                return run(s, *terms)

            goal.action = ask
            try:
                return self._engine.first_solution(goal)
            except InstantiationError:
                return None
            finally:
                self._engine.abandon()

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

    def _why_answer(self, values: dict[str, Value]) -> Derivation:
        from .why.reader import Reader

        bound = [v for name, v in values.items() if name[0] != "_" and v.ref is not None]
        stored = [each for kind in self._handler.kinds for each in self._stored(kind)]
        return Reader(self._store).state(bound, stored)

    def _trace(self, stream: TextIO) -> Observer:
        from .trace import Trace

        trace = Trace(self._handler.operators, stream)
        self._engine.observe(trace)
        return trace

    def _worded(self, term: Any) -> str:
        from .wording import Wording

        wording = Wording(self._handler.operators, lambda variable: True)
        return wording.term(Encoder(self._store).encode(term))

    def _encoded(self, values: Mapping[str, Any]) -> dict[str, Value]:
        encoder = Encoder(self._store)
        return {name: encoder.encode(value) for name, value in values.items()}

    def _decoded(self, values: dict[str, Value]) -> dict[str, Any]:
        return {name: Decoder(self._store).decode(value) for name, value in values.items()}

    def _submit(self, goal: Goal) -> bool:
        try:
            self._engine.add(goal)
        finally:
            if self._engine.watches:
                self._report()
        return self._engine.conflict is None

    def _report(self) -> None:
        engine = self._engine
        for watch in list(engine.watches):  # a callback may end a watch, its own or another
            if watch in engine.watches and not engine.busy:
                watch.report()

    def _settled(self) -> Engine:
        """The engine, once any repair that Ctrl-C interrupted has been finished."""
        engine = self._engine
        if engine.agenda and engine.conflict is None and not engine.busy:
            with deep:
                try:
                    engine.settle()
                finally:
                    self._report()
        return engine

    def _stored(self, kind: type[Constraint]) -> list[Constraint]:
        return self._settled().store.stored(kind)

    def _get(self, kind: type[Constraint]) -> list[Any]:
        with deep:
            decode = Decoder(self._store).decode
            return [tuple([decode(term) for term in c.arguments()]) for c in self._stored(kind)]

    def _find(self, term: Term, seen: Evidence) -> Constraint:
        """The oldest stored constraint that is identical to `term`. Notes what that rests on."""
        encoder = Encoder(self._store)
        wanted = [encoder.encode(argument) for argument in term.args]
        for constraint in self._stored(self._handler.kind(term.name, len(wanted))):
            if all(map(identical, constraint.arguments(), wanted)):
                for left, right in zip(constraint.arguments(), wanted, strict=True):
                    identical(left, right, seen)
                if constraint.cause is not None:
                    seen.note(constraint.cause)
                return constraint
        raise ChrError(f"{term} is not in the store")


def _constraint_term(term: object) -> Term:
    if isinstance(term, str):
        if term.endswith(")"):
            raise ChrError(f"{term!r} is text: give a Term, such as Term('p', 1), or use run()")
        return Term(term)
    if not isinstance(term, Term):
        raise ChrError(f"a constraint is given as a Term, not as a {type(term).__name__}")
    return term
