"""Guards as statements that reject a candidate."""

from __future__ import annotations

from collections.abc import Collection

from ..check.goals import Compare, Evaluate, Goal, Goals, Test, Unify, is_logical, mentioned
from ..plan.functions import Functions
from ..syntax.tree import Tree
from .arithmetic import Arithmetic, comparison
from .bodies import BodyWriter
from .code import TRUE, Expr, any_of, call, negation, relation
from .entailment import Entailment
from .functions import FunctionWriter
from .matching import Matcher
from .site import Site
from .term_tests import reads_top_only, test


def write_guard(
    goals: Goals, matcher: Matcher, needed: Collection[str], site: Site, functions: Functions | None
) -> None:
    """`needed` are the variables that what follows the goals mentions."""
    for position, goal in enumerate(goals):
        if not _write_plain(goal, matcher):
            if is_logical(*goals[position:]):
                _write_general(goals[position:], matcher, needed)
            elif functions:
                _write_function(goals[position:], matcher, needed, site, functions)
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


def _write_function(
    goals: Goals, matcher: Matcher, needed: Collection[str], site: Site, functions: Functions
) -> None:
    """Goals that call predicates are tried as a function, if they can be one."""
    scope, lines = matcher.scope, matcher.lines
    names = dict.fromkeys(mentioned(*goals))
    inputs = [name for name in names if name in scope.values]
    outputs = [name for name in scope.without_value(names) if name in needed]
    function = functions.for_guard(goals, inputs, outputs)
    if function is None:
        _write_run(goals, matcher, needed, site)
        return
    name, answer = f"{site.name}_guard", scope.locals.names.fresh("answer")
    description = "The guard below: the values that it sets, or None if it does not hold."
    site.preamble += FunctionWriter(function, name, site).write(description)
    value = call(name, "s", *[scope.values[each] for each in inputs], "None")
    with lines.block("try"):
        lines.add(f"{answer}: Value = UNDECIDED if s.labelled else {value}")
    with lines.block("except UNANSWERED"):
        lines.add(f"{answer} = UNDECIDED")
    matcher.reject_if(relation(answer, "is", "None"))
    with lines.block(f"if {answer} is UNDECIDED"):
        _write_run(goals, matcher, needed, site)
    if outputs:
        with lines.block("else"):
            lines.add(f"{', '.join([scope.values[each].text for each in outputs])} = {answer}")


def _write_run(goals: Goals, matcher: Matcher, needed: Collection[str], site: Site) -> None:
    """Goals that call predicates are run as a body is. The Guard notes what they read."""
    guard = matcher.why.ask = matcher.scope.locals.names.fresh("guard")
    with matcher.lines.block(f"with Guard(s) as {guard}"):
        matcher.lines.add(f"cause = {guard}.cause")
        BodyWriter(site, None).commit(goals, matcher.scope, needed)
    matcher.require(Expr(f"{guard}.held"))
