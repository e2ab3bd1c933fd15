"""Minimal explanations, relaxing and assuming."""

from random import Random
from types import SimpleNamespace

import pytest

import chrc
import solvers
from adaptation.states import Session
from adaptation.test_differential import named, walk
from chrc import ChrError
from chrc.handlers import leq
from explaining.problems import SETTINGS, clash, configured, confluent

FALLIBLE = ["equations", "leq", "gates", "function", "binding_bodies", "conditions", "text"]


def shown(problem):
    return problem.solver.constraints(), problem.solver.value([*problem.variables.values()])


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
@pytest.mark.parametrize("name", FALLIBLE)
def test_a_minimal_explanation_clashes_and_needs_each_label(name, settings):
    module, draw = confluent(name)
    conflicts = 0
    for seed in range(6):
        problem = configured(module, **settings)
        s = problem.solver
        for goals in walk(problem, draw, seed, []):
            if s.consistent:
                assert problem.state() == Session(module, [goal for goal, _ in goals]).state()
                continue
            conflicts += 1
            blamed, before = s.explanation(), shown(problem)
            minimal = s.explanation(minimal=True)
            assert not Session(module, named(goals, minimal)).solver.consistent
            for label in minimal:
                assert Session(module, named(goals, minimal - {label})).solver.consistent
            assert shown(problem) == before
            assert s.explanation() == blamed
    assert conflicts


def test_a_label_that_was_used_but_is_not_needed_is_dropped():
    s = solvers.solver("p/0, q/0, r/0", "p, q ==> r.\nr ==> fail.\nq ==> fail.")
    s.p(why="p")
    s.q(why="q")
    assert s.explanation() == {"p", "q"}
    assert s.explanation(minimal=True) == {"q"}


def test_trials_do_not_repeat_what_permanent_goals_propagated():
    s = solvers.solver(
        "item/0, sum(+int), most(+int), spare/0",
        """
        item ==> sum(1).
        sum(A), sum(B) <=> C is A + B, sum(C).
        spare, item <=> item.
        most(M), sum(N) ==> N =< M.
        """,
    )
    s.item()
    s.most(1, why="limit")
    s.item(why="second")
    assert s.explanation(minimal=True) == {"limit", "second"}


def test_a_goal_that_lacks_a_value_in_a_trial_is_left_out():
    s = leq.Solver()
    x = s.var("X")
    s.equal(x, 1, why="value")
    s.run("X > 5", {"X": x}, why="test")
    assert s.explanation(minimal=True) == {"value", "test"}


def test_what_trials_have_the_host_do_is_undone():
    drawn = []

    def draw(x):
        drawn.append(x)
        return lambda: drawn.remove(x)

    module = chrc.loads(
        ":- chr_constraint p/1.\n:- chr_python draw/1.\np(X) ==> draw(X).\np(1), p(2) ==> fail."
    )
    s = module.Solver(host=SimpleNamespace(draw=draw))
    s.p(1, why=1)
    s.p(2, why=2)
    assert s.explanation(minimal=True) == {1, 2}
    assert drawn == [1]


class TestRelax:
    def test_the_least_important_label_goes(self):
        s, a, _, c = clash()
        assert s.relax(["low", "high", "spec", "guess"]) == {"guess"}
        assert (s.consistent, s.value(a), s.value(c)) == (True, 1, 2)

    def test_a_set_goes_as_a_whole_and_unused_labels_are_ignored(self):
        assert clash()[0].relax(["low", {"spec", "review", "unused"}]) == {"spec", "review"}

    def test_a_consistent_solver_loses_nothing(self):
        s = leq.Solver()
        s.leq(1, 2, why="x")
        assert s.relax(["x"]) == frozenset()
        assert s.get_leq_2() == [(1, 2)]

    def test_if_no_choice_will_do_nothing_is_deleted(self):
        s = clash()[0]
        s.leq(5, 6, why="aside")
        with pytest.raises(ChrError, match="even without"):
            s.relax(["aside"])
        s.delete("high")
        assert s.get_leq_2() == [(5, 6)]

    @pytest.mark.parametrize("labels", ["low", {"low", "high"}, 3])
    def test_the_labels_must_be_in_order(self, labels):
        with pytest.raises(ChrError, match="most important first"):
            clash()[0].relax(labels)

    @pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
    @pytest.mark.parametrize("name", ["leq", "gates", "function"])
    def test_it_keeps_what_adding_in_order_of_importance_would(self, name, settings):
        module, draw = confluent(name)
        for seed in range(8):
            r, problem = Random(seed), configured(module, **settings)
            goals = [draw(r) for _ in range(16)]
            for label, goal in enumerate(goals):
                problem.add(goal, label)
            ranking, kept = r.sample(range(16), 16), []
            for label in ranking:
                if Session(module, [goals[n] for n in [*kept, label]]).solver.consistent:
                    kept.append(label)
            assert problem.solver.relax(ranking) == set(ranking) - set(kept)
            assert problem.state() == Session(module, [goals[n] for n in kept]).state()


class TestAssuming:
    def test_assumptions_nest_and_end_with_their_blocks(self):
        s = leq.Solver()
        x = s.var("X")
        with s.assuming() as outer:
            s.equal(x, 1, why=outer)
            with s.assuming() as inner:
                assert not s.equal(x, 2, why=inner)
                assert s.explanation() == {outer, inner}
            assert (s.consistent, s.value(x)) == (True, 1)
        assert s.value(x) is x

    def test_an_exception_ends_one_too_and_other_goals_stay(self):
        s = leq.Solver()
        with pytest.raises(KeyError), s.assuming() as label:
            s.leq(1, 2, why=label)
            s.leq(2, 3)
            raise KeyError
        assert s.get_leq_2() == [(2, 3)]
