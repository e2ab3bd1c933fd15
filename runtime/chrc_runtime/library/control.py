"""Control that needs the machinery of choices: calling terms, all solutions, exceptions."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from typing import Any, Final

from ..causes import Cause, Failure
from ..choice import Catcher
from ..constraint import DONE, Constraint
from ..entail import Ask
from ..errors import InstantiationError, RunError, Thrown
from ..host import host_goal
from ..modes import admitted
from ..store import BaseStore
from ..trail import Mark
from ..unify import unify
from ..values import Opaque, Value, Variable, deref, make_list
from ..writer import brief, functor_text
from . import load_all
from .copying import copy
from .database import dynamic_clauses
from .registry import BUILT_INS, built_in

CLOSURE: Final = "$closure"
"""`'$closure'(Function, Variables...)` is a goal that the compiler saw, and has compiled."""


def apply(
    s: BaseStore, function: Callable[..., Any], args: tuple[Value, ...], cause: Cause | None
) -> Constraint:
    """Call a predicate. A call with `*` would use the C stack, so the usual arities are spelled."""
    arity = len(args)
    if arity == 1:
        outcome = function(s, args[0], cause)
    elif arity == 2:
        outcome = function(s, args[0], args[1], cause)
    elif arity == 3:
        outcome = function(s, args[0], args[1], args[2], cause)
    elif arity == 4:
        outcome = function(s, args[0], args[1], args[2], args[3], cause)
    else:
        s.then(_apply_any, (function, args, cause))
        return DONE
    return outcome or DONE


def _apply_any(s: BaseStore, frame: Any) -> Constraint:
    function, args, cause = frame
    return function(s, *args, cause) or DONE


def resume(s: BaseStore, frame: Any) -> Constraint:
    """Enter a predicate later: at another clause, or once woken constraints have run."""
    return frame[0](s, *frame[1:]) or DONE


def call_goal(
    s: BaseStore, goal: Value, extra: tuple[Value, ...], cause: Cause | None
) -> Constraint:
    """`call/N`."""
    goal = deref(goal, cause)
    while type(goal) is tuple and goal[0] == ":" and len(goal) == 3:
        goal = deref(goal[2], cause)
    if type(goal) is Variable:
        raise InstantiationError("a goal is an unbound variable")
    if type(goal) is not tuple and type(goal) is not str:
        raise RunError(f"{brief(goal)} cannot be called", ("type_error", "callable", goal))
    name, args = _parts(goal)
    args += extra
    if name == CLOSURE and args and type(args[0]) is Opaque and callable(args[0].value):
        return apply(s, args[0].value, args[1:], cause)

    if name == "call" and args:
        return call_goal(s, args[0], args[1:], cause)

    functor, handler = (name, len(args)), s.handler
    kind: Any = handler.by_functor.get(functor)
    if kind is not None:
        constraint: Constraint = kind(s, *admitted(kind, args, handler.types, cause), cause)
        return constraint
    function = handler.predicates.get(functor)
    if function is not None:
        return apply(s, function, args, cause)
    term = (name, *args) if args else name
    if dynamic_clauses(s, functor):
        return apply(s, handler.predicates["$call_dynamic", 1], (term,), cause)
    if functor in BUILT_INS and functor not in handler.hosted:
        return apply(s, BUILT_INS[functor].function, args, cause)
    return apply(s, handler.predicates["$call_built_in", 1], (term,), cause)


def _parts(goal: Value) -> tuple[str, tuple[Value, ...]]:
    return (goal, ()) if type(goal) is str else (goal[0], goal[1:])


def unknown_predicate(name: str, arity: int) -> RunError:
    message = f"{functor_text(name, arity)} is unknown, or is not supported"
    return RunError(message, ("existence_error", "procedure", ("/", name, arity)))


@built_in("$call_python", 1, chooses=True)
def call_python_1(s: BaseStore, goal: Value, cause: Cause | None) -> Constraint:
    """The last resort of `call/N`: a built-in that is written in Python, or a host's function."""
    name, args = _parts(goal)
    if (name, len(args)) in s.handler.hosted:
        host_goal(s, name, args, cause)
        return DONE
    load_all()
    if (name, len(args)) not in BUILT_INS:
        raise unknown_predicate(name, len(args))
    return apply(s, BUILT_INS[name, len(args)].function, args, cause)


@built_in("findall", 3)
def findall_3(
    s: BaseStore, template: Value, goal: Value, found: Value, cause: Cause | None
) -> None:
    copies: list[Value] = []
    s.once(_find, (goal, template, copies, cause), cause)
    unify(s, found, make_list(copies), cause)


def _find(s: BaseStore, frame: Any) -> Constraint:
    s.then(_collect, frame)
    return call_goal(s, frame[0], (), frame[3])


def _collect(s: BaseStore, frame: Any) -> Constraint:
    _, template, copies, cause = frame
    copies.append(copy(s, template, cause))
    raise Failure(cause)


@built_in("between", 3, chooses=True)
def between_3(s: BaseStore, low: Value, high: Value, x: Value, cause: Cause | None) -> Constraint:
    low, high, x = _integer(low, cause), deref(high, cause), deref(x, cause)
    endless = type(high) is str and high in ("inf", "infinite")
    high = high if endless else _integer(high, cause)
    if type(x) is Variable:
        return s.each(x, count(low) if endless else range(low, high + 1), cause)
    if _integer(x, cause) < low or (not endless and x > high):
        raise Failure(cause)
    return DONE


def _integer(term: Value, cause: Cause | None) -> int:
    term = deref(term, cause)
    if type(term) is int:
        return term
    if type(term) is Variable:
        raise InstantiationError("a bound of between/3 is unbound")
    raise RunError(f"{brief(term)} is not an integer", ("type_error", "integer", term))


class _Flag:
    """Backtracking does not lower it. `*->` raises one when its condition has a solution."""

    raised = False


@built_in("$new_flag", 1)
def new_flag_1(s: BaseStore, flag: Value, cause: Cause | None) -> None:
    unify(s, flag, Opaque(_Flag()), cause)


@built_in("$raise_flag", 1, binds=False)
def raise_flag_1(s: BaseStore, flag: Value, cause: Cause | None) -> None:
    deref(flag).value.raised = True


@built_in("$flag_is_down", 1, binds=False)
def flag_is_down_1(s: BaseStore, flag: Value, cause: Cause | None) -> None:
    if deref(flag).value.raised:
        raise Failure(cause)


def _call_later(s: BaseStore, frame: Any) -> Constraint:
    return call_goal(s, frame[0], (), frame[1])


def _fail(s: BaseStore, cause: Cause | None) -> Constraint:
    raise Failure(cause)


@built_in("throw", 1, binds=False)
def throw_1(s: BaseStore, ball: Value, cause: Cause | None) -> None:
    if type(deref(ball, cause)) is Variable:
        raise InstantiationError("the argument of throw/1 is unbound")
    raise Thrown(f"uncaught exception: {brief(ball)}", copy(s, ball, cause))


@built_in("catch", 3, chooses=True)
def catch_3(
    s: BaseStore, goal: Value, pattern: Value, recovery: Value, cause: Cause | None
) -> Constraint:
    s.then(_leave, _Catch(s.choice(_fail, cause, cause), pattern, recovery))
    return call_goal(s, goal, (), cause)


class _Catch(Catcher):
    def __init__(self, entry: Mark, pattern: Value, recovery: Value) -> None:
        self.entry = entry
        self.pattern = pattern
        self.recovery = recovery

    def catch(self, s: Any, error: RunError | ZeroDivisionError) -> bool:
        if error is s.host_error or (s.protected and isinstance(error, InstantiationError)):
            return False
        if isinstance(error, Thrown):
            ball: Value = error.ball
        else:
            zero = ("evaluation_error", "zero_divisor")
            formal = (error.formal or "system_error") if isinstance(error, RunError) else zero
            ball = copy(s, ("error", formal, Variable(s)))
        # There is no telling which of the firings inside led to the error, so all are reasons.
        s.backtrack(self.entry, s.recorded[self.entry.recorded :])
        if Ask(s).equal(self.pattern, ball) is False:
            return False
        s.then(_recover, (self, ball))
        return True


def _leave(s: BaseStore, frame: _Catch) -> Constraint:
    if s.marks[-1] is frame.entry:
        s.release(frame.entry)
    return DONE


def _recover(s: BaseStore, frame: Any) -> Constraint:
    catch, ball = frame
    s.then(_call_later, (catch.recovery, catch.entry.cause))
    unify(s, catch.pattern, ball, catch.entry.cause)
    return DONE
