"""Guards as statements that reject a candidate."""

from __future__ import annotations

from collections.abc import Collection

from ..check.goals import Compare, Evaluate, Goal, Goals, Test, Unify, is_logical, mentioned
from ..syntax.tree import Tree
from .arithmetic import Arithmetic, comparison
from .bodies import BodyWriter
from .code import TRUE, Expr, any_of, negation
from .entailment import Entailment
from .matching import Matcher
from .site import Site
from .term_tests import reads_top_only, test


def write_guard(goals: Goals, matcher: Matcher, needed: Collection[str], site: Site) -> None:
    """`needed` are the variables that what follows the goals mentions."""
    for position, goal in enumerate(goals):
        if not _write_plain(goal, matcher):
            if is_logical(*goals[position:]):
                _write_general(goals[position:], matcher, needed)
            else:
                _write_run(goals[position:], matcher, needed, site)
            return


def _write_plain(goal: Goal, matcher: Matcher) -> bool:
    """Write a goal that is a match or a test on known terms; False for any other."""
    scope, why = matcher.scope, matcher.why

    def reader(tree: Tree) -> None:
        why.whole(tree, scope)

    match goal:
        case Compare() if not scope.fresh(goal.left, goal.right):
            matcher.require(comparison(goal, scope, reader, waits=True, holds=True))
        case Test() if not scope.fresh(*goal.args):
            arguments = [scope.term(argument) for argument in goal.args]
            matcher.require(test(goal, arguments, None))
            if reads_top_only(goal):
                why.top(arguments[0])
            elif goal.name in ("==", "\\=="):
                why.pair(*arguments)
            else:
                for argument in goal.args:
                    reader(argument)
        case Evaluate() if not scope.fresh(goal.expression):
            arithmetic = Arithmetic(scope, reader, goal.expression)
            if arithmetic.ready() != TRUE:
                matcher.reject_if(negation(any_of([arithmetic.on_integers(), arithmetic.ready()])))
            value = arithmetic.value()
            if not scope.is_fresh(goal.target):
                value = scope.temporary("value", value)
            matcher.match(goal.target, value)
        case Unify() if not scope.fresh(goal.left):
            matcher.match(goal.right, scope.term(goal.left))
        case Unify() if not scope.fresh(goal.right):
            matcher.match(goal.left, scope.term(goal.right))
        case _:
            return False
    return True


def _write_general(goals: Goals, matcher: Matcher, needed: Collection[str]) -> None:
    scope = matcher.scope
    fresh = scope.without_value(mentioned(*goals))
    scope.declare(fresh)
    ask = scope.locals.names.fresh("ask")
    entailment = Entailment(ask)
    inner = scope.branch(None)
    exported = [name for name in fresh if name in needed]
    entailed = entailment.entailed(goals, inner, exported)
    if entailment.asks:
        matcher.lines.add(f"{ask} = Ask(s)")
        matcher.why.ask = ask
    else:
        del scope.locals.names.given[ask]
    matcher.require(entailed)
    scope.values.update({name: inner.values[name] for name in exported})


def _write_run(goals: Goals, matcher: Matcher, needed: Collection[str], site: Site) -> None:
    """Goals that call predicates are run as a body is, under a Guard."""
    guard = matcher.why.ask = matcher.scope.locals.names.fresh("guard")
    with matcher.lines.block(f"with Guard(s) as {guard}"):
        matcher.lines.add(f"cause = {guard}.cause")
        BodyWriter(site, None).commit(goals, matcher.scope, needed)
    matcher.require(Expr(f"{guard}.held"))
