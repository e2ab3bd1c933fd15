"""What a watching application is told."""

from collections import Counter

import pytest

import solvers
from adaptation.test_differential import walk
from chrc import ChrError, Term
from chrc.handlers import leq, primes
from explaining.problems import SETTINGS, clash, configured, confluent


def watched(s):
    calls = []
    stop = s.watch(lambda added, removed: calls.append(([*map(str, added)], [*map(str, removed)])))
    return calls, stop


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
@pytest.mark.parametrize("name", ["leq", "paths", "total", "gates", "conditions", "text"])
def test_a_view_that_applies_the_changes_is_the_store(name, settings):
    module, draw = confluent(name)
    for seed in range(5):
        problem, view = configured(module, **settings), Counter()

        def update(added, removed, view=view):
            assert not set(added) & set(removed)
            view.update(added)
            view.subtract(removed)

        problem.solver.watch(update)
        for _ in walk(problem, draw, seed, []):
            assert view == Counter(problem.solver.constraints())


def test_changes_are_net_and_come_once_for_each_call():
    s = primes.Solver()
    s.prime(4)
    calls, stop = watched(s)
    s.prime(8, why=8)
    s.prime(2, why=2)
    s.delete(2)
    stop()
    stop()
    s.prime(3)
    assert calls == [(["prime(2)"], ["prime(4)"]), (["prime(4)"], ["prime(2)"])]


def test_a_binding_replaces_the_constraints_that_it_shows_in():
    s = solvers.solver("p/1")
    x = s.var("X")
    s.p(Term("f", x))
    calls, _ = watched(s)
    s.equal(x, 1)
    assert calls == [(["p(f(1))"], ["p(f(X))"])]


def test_trials_and_answers_are_not_reported():
    s = clash()[0]
    calls, _ = watched(s)
    s.explanation(minimal=True)
    s.delete("high")
    assert len(list(s.answers("leq(5, 6) ; leq(7, 8)"))) == 2
    assert calls == []


def test_a_callback_may_use_the_solver():
    s = solvers.solver("p/1, q/1")
    s.watch(lambda added, _: [s.q(*term.args) for term in added if term.name == "p"])
    calls, _ = watched(s)
    s.p(1)
    assert calls == [(["p(1)", "q(1)"], [])]


def test_an_error_in_a_callback_leaves_the_change_made():
    s = leq.Solver()
    s.watch(lambda added, removed: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        s.leq(1, 2)
    assert s.get_leq_2() == [(1, 2)]


def test_a_callback_must_be_callable():
    with pytest.raises(ChrError, match="takes a function"):
        leq.Solver().watch([])
