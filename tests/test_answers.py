"""Going through the solutions of a goal, and helpers that recurse deeply."""

from itertools import islice

import pytest

import solvers
from chrc import ChrError
from solvers import store

COLOURS = r"""
colour(X) ==> member(X, [red, green, blue]).
differ(X, Y) <=> nonvar(X), nonvar(Y) | X \== Y.
"""
DEEP = r"""
count(0, 0) :- !.
count(N, S) :- M is N - 1, count(M, T), S is T + 1.
open_ended(N, S) :- N > 0, M is N - 1, open_ended(M, T), S is T + 1.
open_ended(0, 0).
called(0, 0) :- !.
called(N, S) :- M is N - 1, G = called(M), call(G, T), S is T + 1.
caught(0, _) :- throw(bottom).
caught(N, S) :- M is N - 1, catch(caught(M, S), other, true).
thrown(N, N) :- catch(caught(N, _), bottom, true).
tested(0, 0) :- !.
tested(N, S) :- M is N - 1, ( tested(M, T) -> S is T + 1 ; S = none ).
"""


@pytest.fixture
def s():
    return solvers.solver("colour/1, differ/2, mark/1", COLOURS)


def test_run_commits_to_the_first_solution(s):
    x = s.var()
    s.colour(x)
    assert not s.equal(x, "green")


def test_answers_come_in_order_and_leave_nothing(s):
    s.mark(1)
    found = [(a["X"], store(s)) for a in s.answers("differ(X, green), colour(X)")]
    assert found == [(c, [f"colour({c})", "mark(1)"]) for c in ("red", "blue")]
    assert store(s) == ["mark(1)"]


def test_given_variables_are_unbound_again(s):
    x = s.var()
    s.differ(x, "red", why="a")
    assert [s.value(x) for _ in s.answers("colour(X)", {"X": x})] == ["green", "blue"]
    assert s.value(x) is x
    s.delete("a")
    assert len(list(s.answers("colour(X)", {"X": x}))) == 3


def test_no_answer_is_no_inconsistency(s):
    assert list(s.answers("colour(pink)")) == []
    assert s.consistent


def test_an_inconsistent_solver_has_no_answers(s):
    s.colour("pink", why="a")
    assert list(s.answers("true")) == []
    assert s.explanation() == {"a"}


def test_answers_are_lazy_and_can_be_dropped(s):
    assert [a["N"] for a in islice(s.answers("between(1, inf, N), mark(N)"), 3)] == [1, 2, 3]
    assert s.mark(0)
    assert store(s) == ["mark(0)"]


@pytest.mark.parametrize(
    "change", [lambda s: s.mark(2), lambda s: s.delete("a"), lambda s: next(s.answers("true"))]
)
def test_an_open_iterator_forbids_changes_and_survives_them(s, change):
    s.mark(1, why="a")
    answers = s.answers("colour(X)")
    next(answers)
    with pytest.raises(ChrError):
        change(s)
    assert [a["X"] for a in answers] == ["green", "blue"]
    assert store(s) == ["mark(1)"]


def test_an_error_on_a_later_branch_leaves_the_solver_as_it_was(s):
    answers = s.answers("member(X, [1, 0]), mark(X), Y is 1 // X")
    assert next(answers) == {"X": 1, "Y": 1}
    with pytest.raises(ChrError):
        next(answers)
    assert store(s) == []
    assert s.mark(1)


@pytest.mark.parametrize(
    ("helper", "depth"),
    [
        ("count", 1_000_000),
        ("open_ended", 1_000_000),
        ("called", 100_000),
        ("thrown", 100_000),
        ("tested", 100_000),
    ],
)
def test_a_helper_recurses_deeply(helper, depth):
    assert solvers.solver("p/0", DEEP).run(f"{helper}({depth}, S)") == {"S": depth}
