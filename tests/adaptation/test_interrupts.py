"""Ctrl-C at any point of a goal or a deletion leaves a solver that can be trusted."""

import gc
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

import solvers
from adaptation.confluent import HANDLERS, LEQ
from adaptation.states import Session
from chrc import Term, Var

A, B, C, D, E, F = map(Var, "ABCDEF")
RULES = LEQ + "pick(X, Y) <=> nonvar(X) | (Y = 1, X = 2 -> true ; Y = 0)."
BEFORE = {
    "ab": Term("leq", A, B),
    "bc": Term("leq", B, C),
    "de": Term("leq", D, E),
    "ed": Term("leq", E, D),
    "twin": Term("=", Term("f", D), Term("f", E)),
    "pick": Term("pick", A, F),
}


def interrupted(action, point, spared="chrc_runtime.depth"):
    """Raises KeyboardInterrupt at the given call or return. False if there are not so many.

    CPython looks for signals on entering a function and after calling a built-in one. The
    module that changes the interpreter's settings is spared, except in a process of its own.
    """
    events = count()

    def profile(frame, event, argument):
        if frame.f_globals.get("__name__") == spared:
            return
        if event in ("call", "c_return") and next(events) == point:
            raise KeyboardInterrupt

    sys.setprofile(profile)
    try:
        action()
    except KeyboardInterrupt:
        return True
    finally:
        sys.setprofile(None)
    return False


def prepared(module, goals):
    session = Session(module)
    for label, goal in goals.items():
        session.add(goal, label)
    return session


@pytest.fixture
def module(plain_build):
    """Native code makes no calls that a profiler sees; test_native.py sends it real signals."""
    return solvers.module("leq/2, pick/2", RULES)


def check_future(module, session, goals, expected):
    """The solver still adds and deletes as a fresh one would."""
    goals = {**goals, "later": Term("leq", C, D)}
    session.add(goals["later"], "later")
    for label in ["bc", "ed", *goals]:
        if goals.pop(label, None):
            session.solver.delete(label)
            if tuple(goals) not in expected:
                expected[tuple(goals)] = Session(module, goals.values()).state()
            assert session.state() == expected[tuple(goals)]


@pytest.mark.parametrize(
    "goal",
    [Term("leq", C, A), Term("=", A, 1), Term("=", [A, B, A], [1, 2, B])],
    ids=["constraint", "equation", "failure"],
)
def test_an_interrupted_goal_is_added_in_full_or_not_at_all(module, goal):
    after = {**BEFORE, "new": goal}
    without, complete = prepared(module, BEFORE).state(), prepared(module, after).state()
    expected, untouched = {}, 0
    for point in count():
        session = prepared(module, BEFORE)
        if not interrupted(lambda: session.add(goal, "new"), point):  # noqa: B023
            break
        state = session.state()
        assert state in (without, complete), point
        untouched += state == without
        check_future(module, session, BEFORE if state == without else after, expected)
    assert untouched > 0.8 * point > 20


@pytest.mark.parametrize(("label", "clash"), [("ca", 0), ("one", 0), ("ed", 0), ("ca", 1)])
def test_an_interrupted_deletion_happens_in_full_or_not_at_all(module, label, clash):
    before = {**BEFORE, "ca": Term("leq", C, A), "one": Term("=", C, 1)}
    if clash:
        before |= {"two": Term("=", A, 2), "waiting": Term("leq", E, F)}
    after = {key: goal for key, goal in before.items() if key != label}
    states = [prepared(module, goals).state() for goals in (before, after)]
    expected = {}
    for point in count():
        session = prepared(module, before)
        if not interrupted(lambda: session.solver.delete(label), point):  # noqa: B023
            break
        assert session.state() in states, point
        session.solver.delete(label)
        assert session.state() == states[1], point
        check_future(module, session, after, expected)
    assert point > 20


def test_an_interrupted_deletion_loses_no_rival(plain_build):
    """It brings back longer paths, and hands others to a route of the same length."""
    module = solvers.module(*HANDLERS["paths"][:2])
    edges = (0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 2, 2), (0, 1, 3), (0, 1, 4), (3, 0, 1)
    goals = {edge: Term("edge", *edge) for edge in edges}
    rests = [{edge: goals[edge] for edge in edges[gone:]} for gone in range(1, 6)]
    states = [prepared(module, rest).state() for rest in rests]
    for point in count():
        session = prepared(module, goals)
        if not interrupted(lambda: session.solver.delete(edges[0]), point):  # noqa: B023
            break
        for edge, state in zip(edges, states, strict=False):
            session.solver.delete(edge)
            assert session.state() == state, point
    assert point > 20


def check_settings():
    module = solvers.module("p/0")
    settings = sys.getrecursionlimit(), gc.get_threshold()
    for point in count():
        s = module.Solver()
        if not interrupted(s.p, point, spared=None):
            break
        s.p()
        assert (sys.getrecursionlimit(), gc.get_threshold()) == settings, point


def test_the_next_call_puts_the_interpreter_settings_back():
    code = "from adaptation.test_interrupts import check_settings; check_settings()"
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=Path(__file__).parent.parent,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
