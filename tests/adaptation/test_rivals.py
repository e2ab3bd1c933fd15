"""A constraint that is dropped for another of its kind comes back exactly when that one goes."""

import pytest

from adaptation.test_cost import growth, lines
from chrc import ChrError
from solvers import solver, store

LOW = "low(+int), seen(+int)", r"low(A) \ low(B) <=> A >= B | true. low(A) ==> seen(A)."


@pytest.mark.parametrize(
    "goal", ["( low(1), fail ; true )", "( low(1), fail -> true ; true )", r"\+ \+ low(1)"]
)
@pytest.mark.parametrize("why", [None, "try"])
def test_a_loser_that_was_rolled_back_stays_away(goal, why):
    s = solver(*LOW)
    s.low(5, why="five")
    s.run(goal, why=why)
    s.delete("five")
    assert store(s) == []


def test_a_loser_of_a_goal_that_raised_stays_away():
    s = solver(*LOW)
    s.low(5, why="five")
    with pytest.raises(ChrError):
        s.run("low(1), _ is 1 // 0", why="try")
    s.delete("five")
    assert store(s) == []


def test_losers_come_back_best_first_and_leave_in_any_order():
    s = solver(*LOW)
    for bound in 9, 3, 7, 1, 5, 8:
        s.low(bound, why=bound)
    for deleted, best in (7, 9), (9, 8), (1, 8), (8, 5), (5, 3):
        s.delete(deleted)
        assert s.get_low_1() == s.get_seen_1() == [(best,)]


def test_a_guard_that_raises_on_the_way_back_does_not_stop_the_repair():
    s = solver("v/1, other/0", r"v(top) \ v(_) <=> true. v(A) \ v(B) <=> A >= B | true.")
    s.v("top", why="top")
    s.v(1)
    s.v("one")
    with pytest.raises(ChrError, match="one"):
        s.delete("top")
    assert "v(top)" not in store(s)
    assert s.other()


def test_losers_under_ever_new_labels_take_constant_memory():
    s = solver(*LOW)
    s.low(9, why="winner")

    def step(n):
        s.low(1, why=n)
        s.delete(n - 3)

    assert growth(s, step) < 50


def test_deleting_a_loser_costs_the_same_however_many_there_are():
    def cost(size):
        s = solver(*LOW)
        s.low(9, why="winner")
        for n in range(size):
            s.low(1, why=n)
        return lines(lambda: s.delete(size // 2))

    assert cost(2000) < 1.5 * cost(20)
