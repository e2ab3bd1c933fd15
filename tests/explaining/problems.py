"""What the tests of explaining share."""

from functools import partial
from types import SimpleNamespace

import solvers
from adaptation.confluent import HANDLERS
from adaptation.states import Session
from chrc.handlers import leq

SETTINGS = {"plain": {}, "record": {"record": True}, "replay": {"replay": True}}


def clash(**settings):
    """A <= B <= C <= A makes the three equal, but A is 1 and C is 2."""
    s = leq.Solver(**settings)
    a, b, c = solvers.variables(s, "ABC")
    s.leq(a, b, why="spec")
    s.leq(b, c, why="review")
    s.leq(c, a, why="guess")
    s.equal(a, 1, why="low")
    s.equal(c, 2, why="high")
    return s, a, b, c


def confluent(name):
    handler = HANDLERS[name]
    return solvers.module(handler.constraints, handler.rules), handler.draw


def configured(module, **settings):
    return Session(SimpleNamespace(Solver=partial(module.Solver, **settings)))
