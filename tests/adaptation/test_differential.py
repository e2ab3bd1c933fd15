"""After any additions and deletions, a solver is in the state of a fresh one.

CHRC_SEEDS=500 in the environment makes a longer run.
"""

import os
from itertools import product
from random import Random

import pytest

import solvers
from adaptation.confluent import HANDLERS, mixture, number
from adaptation.states import NAMES, Session
from chrc import Var
from chrc.handlers import boolean

SEEDS = int(os.environ.get("CHRC_SEEDS", "10"))
STEPS = 40
LABELS = range(9)


def walk(session, draw, seed, log):
    """Makes random changes. After each it yields the surviving goals, with their labels."""
    r = Random(seed)
    goals = []
    for _ in range(STEPS):
        used = sorted({label for _, labels in goals for label in labels})
        if used and r.random() < (0.25 if session.solver.consistent else 0.6):
            doomed = set(r.sample(used, min(len(used), r.choice([1, 1, 1, 2]))))
            log.append(f"delete {doomed}")
            goals = [(goal, labels) for goal, labels in goals if not labels & doomed]
            answer = session.solver.delete(*doomed)
        else:
            goal = draw(r)
            labels = frozenset(r.sample(LABELS, r.choices([0, 1, 2], [1, 10, 2])[0]))
            log.append(f"{goal} why={set(labels) or None}")
            goals.append((goal, labels))
            answer = session.add(goal, labels or None)
        assert answer is session.solver.consistent
        yield goals


def named(goals, labels):
    """The goals that an explanation names, and the permanent ones."""
    return [goal for goal, own in goals if own <= labels]


def check_support(module, session, goals, r):
    s = session.solver
    name = r.choice(NAMES)
    alone = Session(module, named(goals, s.support(session.variables[name])))
    assert alone.shape(name) == session.shape(name)

    if stored := s.constraints():
        constraint = r.choice(stored)
        cycles = s.support(list(constraint.args))  # they close at variables that are bound
        alone = Session(module, named(goals, s.support(constraint) | cycles))
        assert outline(session, constraint) in {
            outline(alone, each) for each in alone.solver.constraints()
        }


def outline(session, constraint):
    return session.unfolded(constraint, lambda _: "_")


@pytest.mark.parametrize("name", HANDLERS)
def test_the_state_is_that_of_a_fresh_solver(name):
    handler = HANDLERS[name]
    module = solvers.module(handler.constraints, handler.rules)
    for seed in range(SEEDS):
        session, log, r = Session(module), [f"seed {seed}"], Random(seed)
        try:
            for goals in walk(session, handler.draw, seed, log):
                assert session.state() == Session(module, [goal for goal, _ in goals]).state()
                if session.solver.consistent:
                    check_support(module, session, goals, r)
                else:
                    blamed = session.solver.explanation()
                    assert blamed <= {label for _, labels in goals for label in labels}
                    assert not Session(module, named(goals, blamed)).solver.consistent
        except Exception as error:
            error.add_note("\n".join(log))
            raise


def test_no_rule_is_left_to_fire_where_guards_are_not_monotone():
    """Order matters here. But posted to a fresh solver, the store must stay as it is."""
    module = solvers.module(
        "p/2, q/2, r/2",
        r"""
        p(X, Y) \ q(X, Z) <=> Y \== Z | r(Y, Z).
        q(X, Y), r(Y, _) <=> var(X) | X = Y.
        r(X, _) \ p(_, Y) <=> \+ ground(X-Y), nonvar(Y) | true.
        r(X, X) <=> \+ integer(X) | true.
        """,
    )
    draw = mixture(number, "p/2", "q/2", "r/2", "=/2", "=/2")
    for seed in range(SEEDS):
        session, log = Session(module), []
        for _ in walk(session, draw, seed, log):
            if session.solver.consistent:
                stored = session.solver.constraints()
                assert Session(module, stored).state()[1].total() == len(stored), log


TRUTH = {
    "=": lambda x, y: x == y,
    "neg": lambda x, y: x != y,
    "imp": lambda x, y: x <= y,
    "or": lambda x, y, z: z == x | y,
    "and": lambda x, y, z: z == x & y,
    "xor": lambda x, y, z: z == x ^ y,
}


def models(facts):
    """The assignments to NAMES under which all the (name, arguments) hold."""
    found = [dict(zip(NAMES, bits, strict=True)) for bits in product((0, 1), repeat=len(NAMES))]
    for name, args in facts:
        keys = [a.name if isinstance(a, Var) else a for a in args]
        found = [model for model in found if TRUTH[name](*[model.get(k, k) for k in keys])]
    return found


def test_the_boolean_store_keeps_the_solutions_of_its_goals():
    """The shipped handler is not confluent, so it is held to truth tables instead."""
    draw = mixture(lambda r: number(r, 2), "=/2", "neg/2", "imp/2", "or/3", "and/3", "xor/3")
    for seed in range(SEEDS):
        session, log = Session(boolean), []
        s = session.solver
        for goals in walk(session, draw, seed, log):
            if s.consistent:
                facts = [("=", (v, s.value(v))) for v in session.variables.values()]
                facts += [(each.name, each.args) for each in s.constraints()]
                assert models(facts) == models((goal.name, goal.args) for goal, _ in goals), log
            else:
                blamed = named(goals, s.explanation())
                assert not models((goal.name, goal.args) for goal in blamed), log
