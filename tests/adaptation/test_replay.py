"""With `replay`, any program ends as a fresh solver would."""

from types import SimpleNamespace

import pytest

import solvers
from adaptation.confluent import Handler, mixture, number
from adaptation.states import Session
from adaptation.test_differential import SEEDS, walk
from chrc import ChrError
from solvers import store

HANDLERS = {
    "fallback": Handler(
        "val/1, get/1, clear/0",
        r"""
        val(V) \ get(R) <=> R = V.
        get(R) <=> R = 0.
        clear, val(_) <=> true.
        """,
        mixture(number, "val/1", "val/1", "get/1", "clear/0", "=/2"),
    ),
    "order_of_partners": Handler(
        "p/2, q/1, r/2",
        r"""
        q(X), p(X, Y) <=> r(X, Y).
        p(X, Y), r(Z, _) ==> var(X), Y \== Z | X = Z.
        r(X, Y) \ r(Y, Z) <=> nonvar(Z) | q(X).
        """,
        mixture(number, "p/2", "p/2", "q/1", "r/2", "=/2"),
    ),
    "choice": Handler(
        "pick/1, differ/2, count/1, link/2",
        r"""
        differ(X, X) <=> fail.
        pick(X) ==> member(X, [0, 1, 2]).
        link(X, Y) <=> nonvar(X) | ( pick(Y), differ(X, Y) ; X = Y ).
        count(N) <=> aggregate_all(count, find_chr_constraint(pick(_)), M), N is M mod 3.
        """,
        mixture(number, "pick/1", "pick/1", "differ/2", "link/2", "count/1", "=/2"),
    ),
}


@pytest.mark.parametrize("name", HANDLERS)
def test_the_state_is_that_of_a_fresh_solver(name):
    handler = HANDLERS[name]
    module = solvers.module(handler.constraints, handler.rules)
    replaying = SimpleNamespace(Solver=lambda: module.Solver(replay=True))
    for seed in range(SEEDS):
        session, log = Session(replaying), [f"seed {seed}"]
        for goals in walk(session, handler.draw, seed, log):
            assert session.state() == Session(module, [goal for goal, _ in goals]).state(), log


def test_goals_before_the_deleted_one_are_not_run_again(capsys):
    s = solvers.module("p/1", "p(X) ==> write(X).").Solver(replay=True)
    for n in range(4):
        s.p(n, why=n)
    s.delete(1)
    assert capsys.readouterr().out == "0123" + "23"


def test_a_later_goal_that_now_raises_does_not_stop_the_rest():
    s = solvers.module("p/1, q/1", "p(X) <=> Y is X + 1, q(Y).").Solver(replay=True)
    x = s.var()
    s.equal(x, 1, why="one")
    s.p(x)
    s.q(7)
    with pytest.raises(ChrError):
        s.delete("one")
    assert store(s) == ["q(7)"]
    s.equal(x, 2)
    assert store(s) == ["q(3)", "q(7)"]


def test_a_restored_constraint_wakes_when_an_undone_binding_is_made_again():
    rules = "drop, probe(_) <=> true.\nprobe(X) ==> nonvar(X) | seen(X)."
    s = solvers.module("probe/1, drop/0, seen/1", rules).Solver(replay=True)
    x = s.var()
    s.probe(x)
    s.run("true", why="start")
    s.equal(x, 1)
    s.drop(why="drop")
    s.delete("start", "drop")
    assert store(s) == ["probe(1)", "seen(1)"]
