"""Adaptive unification of rational trees, and the wake-ups that follow it."""

from __future__ import annotations

from operator import attrgetter
from typing import TYPE_CHECKING, Final

from .causes import Cause, Equation, Failure
from .constraint import Constraint
from .errors import InstantiationError
from .values import Value, Variable, deref, same_constant
from .walk import note_chains, open_variables

if TYPE_CHECKING:
    from .store import BaseStore

_UNGUARDED: Final = 16  # compounds, after which pairs are remembered, for the sake of cycles
_WAKING_ORDER: Final = attrgetter("kind", "id")


def unify(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> None:
    """Solve an equation, then wake the constraints that it touches. Raises Failure."""
    while type(right) is Variable and right.ref is not None and right.cause is None:
        right = right.ref
    while type(left) is Variable:
        if left.ref is None:
            variable = left
            if type(right) is Variable:
                if right.ref is not None or right is left:
                    _wake(s, _solve(s, left, right, cause))
                    return
                variable = _merged(s, left, right)
                if variable is right:
                    right = left
            break
        if left.cause is not None:
            _wake(s, _solve(s, left, right, cause))
            return
        left = left.ref
    else:
        if type(right) is Variable and right.ref is None:
            variable, right = right, left
        else:
            if type(left) is int and type(right) is int:
                if left != right:
                    raise Failure(cause)
            elif left is not right and (watched := _solve(s, left, right, cause)):
                _wake(s, watched)
            return
    # This is `_bind`, written out for the case that most unifications are.
    if variable.age <= s.boundary:
        if variable.age <= s.protected:
            raise _not_yet()
        s.changes.append(variable)
    variable.ref = right
    if cause is not None:
        variable.cause = cause
        cause.add(variable)
    if variable.watchers:
        if type(right) is tuple or type(right) is Variable or s.observers or s.waking_chooses:
            _wake(s, [variable])
        else:
            _wake_on_constant(s, list(variable.watchers.values()))


def take_apart(
    s: BaseStore, term: Value, name: str, arity: int, cause: Cause | None
) -> tuple[Value, ...]:
    """`Term = name(_, ...)`: the compound, with no new variables if the term has that form."""
    while type(term) is Variable and term.cause is None:
        if term.ref is None:
            if arity != 2 or cause is not None or term.age <= s.boundary or term.watchers:
                break
            # There is nothing to record, and no constraint to wake.
            compound: tuple[Value, ...] = (name, Variable(s), Variable(s))
            term.ref = compound
            return compound
        term = term.ref
    if type(term) is tuple and term[0] == name and len(term) == arity + 1:
        return term
    if arity == 2:
        compound = (name, Variable(s), Variable(s))
    else:
        compound = (name, *[Variable(s) for _ in range(arity)])
    unify(s, term, compound, cause)
    return compound


def _solve(s: BaseStore, left: Value, right: Value, cause: Cause | None) -> list[Variable]:
    """Make the bindings, and return the bound variables on which constraints hang."""
    watched: list[Variable] = []
    pending: list[tuple[Value, Value, Cause | None]] = []
    assumed: dict[tuple[int, int], Cause | None] | None = None
    compounds = 0
    trespassed = False
    while True:
        first, second, foreign = left, right, False
        while type(first) is Variable and first.ref is not None:
            foreign = foreign or (first.cause is not None and first.cause is not cause)
            first = first.ref
        while type(second) is Variable and second.ref is not None:
            foreign = foreign or (second.cause is not None and second.cause is not cause)
            second = second.ref
        if foreign and left is not right:
            if cause is None or not cause.reads:
                cause = _record(s, left, right, cause)
            note_chains(left, right, cause)

        if first is second:
            pass
        elif type(first) is Variable or type(second) is Variable:
            if type(first) is not Variable:
                variable: Variable = second
            else:
                variable = _merged(s, first, second) if type(second) is Variable else first
            _bind(s, variable, second if variable is first else first, cause)
            trespassed = trespassed or variable.age <= s.protected
            if variable.watchers:
                watched.append(variable)
        elif type(first) is tuple and type(second) is tuple:
            if len(first) != len(second) or first[0] != second[0]:
                raise Failure(cause)
            compounds += 1
            solved = False
            if compounds > _UNGUARDED:
                assumed = assumed or {}
                pair = (id(first), id(second))
                solved = pair in assumed
                solver = assumed.setdefault(pair, cause)
                if solver is not None and solver is not cause:
                    # Solved already, but for another reason, which may go before this one does.
                    _record(s, first, second, cause).note(solver)
            position = 0 if solved else len(first) - 1
            while position:
                if first[position] is not second[position]:
                    pending.append((first[position], second[position], cause))
                position -= 1
        elif not same_constant(first, second):
            raise Failure(cause)

        if not pending:
            if trespassed:  # only now, for a clash further on would have been a plain "no"
                raise _not_yet()
            return watched
        left, right, cause = pending.pop()


def _not_yet() -> InstantiationError:
    return InstantiationError("a guard would have to bind a variable of the heads")


def _record(s: BaseStore, left: Value, right: Value, owner: Cause | None) -> Equation:
    equation = Equation(left, right, owner, s.now)
    s.recorded.append(equation)
    if owner is not None:
        equation.note(owner)
    return equation


def _merged(s: BaseStore, first: Variable, second: Variable) -> Variable:
    """Which to bind to the other. Union by rank keeps chains short: they cannot be compressed."""
    if first.age < second.age:
        older, newer = first, second
    else:
        older, newer = second, first
    if older.age <= s.protected < newer.age:
        return newer
    if older.rank != newer.rank:
        return older if older.rank < newer.rank else newer
    # As in SWI-Prolog: a plain variable is bound to an attributed one, else the newer to the older.
    if newer.watchers and not older.watchers:
        variable, root = older, newer
    else:
        variable, root = newer, older
    if root.age > s.protected and not root.age <= s.boundary < variable.age:
        # Otherwise no trail would have the binding, and a rollback could not lower the rank again.
        root.rank += 1
        variable.rank = ~variable.rank
    return variable


def _bind(s: BaseStore, variable: Variable, term: Value, cause: Cause | None) -> None:
    if variable.age <= s.boundary:
        s.changes.append(variable)
    variable.ref = term
    if cause is not None:
        variable.cause = cause
        cause.add(variable)


def _wake(s: BaseStore, bound: list[Variable]) -> None:
    """Bring attachments and indexes up to date, and only then activate."""
    waking: list[list[Constraint]] = []
    for variable in bound:
        assert variable.watchers is not None
        woken = list(variable.watchers.values())
        value = deref(variable)
        if type(value) is Variable:
            # Any new match includes a constraint of the bound variable. SWI-Prolog wakes those
            # of the other one as well if they have guards, which shows in the order of firings.
            if not value.watchers:
                woken = []
            elif s.wakes_on_merge:
                woken += [
                    constraint
                    for constraint in value.watchers.values()
                    if constraint.wakes_on_merge and constraint.id not in variable.watchers
                ]
        if len(woken) > 1:
            woken.sort(key=_WAKING_ORDER)
        waking.append(woken)
        if s.observers and woken:
            for observer in s.observers:
                observer.woke(variable, woken)
        _hand_on(s, variable)
    for woken in waking:
        if s.waking_chooses:
            s.woken += woken
            continue
        for constraint in woken:
            if constraint.stored:
                s.call(constraint)


def _wake_on_constant(s: BaseStore, woken: list[Constraint]) -> None:
    """What `_wake` comes to when one variable has a value that holds no other."""
    for constraint in woken:
        constraint.rekey(s)
    if len(woken) > 1:
        woken.sort(key=_WAKING_ORDER)
    for constraint in woken:
        if constraint.stored:
            s.call(constraint)


def _hand_on(s: BaseStore, variable: Variable) -> None:
    """Hang a variable's constraints on its value too. They stay on it, so that it can be cut."""
    assert variable.watchers is not None
    term = variable.ref
    heirs = open_variables(term) if type(term) is Variable or type(term) is tuple else ()
    for constraint in variable.watchers.values():
        for heir in heirs:
            constraint.attach_to(heir)
        constraint.rekey(s)
