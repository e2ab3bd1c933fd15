"""What adaptation may cost, counted in objects and calls instead of seconds."""

import gc
import sys
import tracemalloc
from itertools import count
from types import FunctionType, ModuleType

import pytest

from adaptation.confluent import LEQ
from chrc import ChrError, Term
from solvers import solver, variables

TOTAL = "item(+int), total(+int)", "item(X), total(T) <=> U is T + X, total(U)."


def footprint(root):
    """The number of references that can be reached from a solver."""
    seen, pending, size = set(), [root], 0
    while pending:
        item = pending.pop()
        size += 1
        if id(item) not in seen and not isinstance(item, type | ModuleType):
            seen.add(id(item))
            is_function = isinstance(item, FunctionType)
            pending += (item.__closure__ or ()) if is_function else gc.get_referents(item)
    return size


def growth(s, step):
    """By how much 300 more steps enlarge the solver, once it is warm."""
    for n in range(50):
        step(n)
    before = footprint(s)
    for n in range(50, 350):
        step(n)
    return footprint(s) - before


def lines(action):
    """The number of lines of Python that the action executes."""
    counter = count()

    def trace(frame, event, argument):
        next(counter)
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(previous)
    return next(counter)


@pytest.mark.parametrize("inconsistent", [False, True])
@pytest.mark.parametrize(
    "goal",
    [
        "leq(C, D)",
        "leq(C, A)",
        "leq(C, New), leq(New, D)",
        "A = f(New, B)",
        "A = C",
        "D = E",
        "A = 1, C = 2, A = B, B = C",
        "(A = 1, leq(C, A), C = 2 -> true ; leq(D, A))",
    ],
)
def test_adding_and_deleting_takes_constant_memory(goal, inconsistent):
    s = solver("leq/2", LEQ)
    named = dict(zip("ABCDE", variables(s, "ABCDE"), strict=True))
    s.run("leq(A, B)", named)
    s.run("leq(B, C), D = E", named, why="base")
    if inconsistent:
        s.equal(1, 2, why="clash")

    def step(n):
        s.run(goal, named, why={n, "shared"})
        s.delete(n)

    assert growth(s, step) < 50


def test_a_sliding_window_takes_constant_memory():
    s = solver(*TOTAL)
    s.total(0)

    def step(n):
        s.item(1, why=n)
        s.delete(n - 5)

    assert growth(s, step) < 50
    assert s.get_total_1() == [(5,)]


def test_replacing_an_equation_by_its_twin_takes_constant_memory():
    s = solver("p/1, q/1", "p(1) ==> q(1).")
    x = s.var()
    s.p(x)

    def step(n):
        s.equal(x, 1, why=n)
        s.delete(n - 1)

    assert growth(s, step) < 50


def test_goals_that_raise_leave_nothing():
    s = solver("p/1, q/0", "q, p(X) ==> _ is X + 1.")
    s.q(why="q")
    x = s.var()

    def step(n):
        with pytest.raises(ChrError):
            s.p(x, why=n)

    assert growth(s, step) < 50


@pytest.mark.parametrize("other_labels", [False, True])
def test_permanent_goals_record_nothing(other_labels):
    s = solver("item/1, total/1, other/0", TOTAL[1])
    if other_labels:
        s.other(why="other")
    s.total(0)
    assert growth(s, lambda n: s.item(n)) < 50


def test_permanent_propagations_with_a_lasting_partner_record_nothing():
    s = solver("hub/0, visit/1, done/1", "hub, visit(N) ==> done(N). visit(N), done(N) <=> true.")
    s.hub()
    assert growth(s, lambda n: s.visit(n)) < 50


@pytest.mark.parametrize("other_labels", [False, True])
def test_a_long_permanent_loop_leaves_nothing(other_labels):
    s = solver("down/1, other/0", "down(0) <=> true. down(N) <=> M is N - 1, down(M).")
    if other_labels:
        s.other(why="other")
    before = footprint(s)
    s.down(5000)
    assert footprint(s) - before < 50


def test_the_trail_of_a_long_loop_does_not_grow():
    s = solver(
        "down/1, cell/1",
        "down(0) <=> true. down(N), cell(X) <=> X = N, cell(_), M is N - 1, down(M).",
    )
    s.cell(s.var())
    tracemalloc.start()
    try:
        s.down(10_000)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 100_000


def test_a_running_total_is_linear():
    def cost(size):
        s = solver(*TOTAL)
        s.total(0)
        return lines(lambda: [s.item(n, why=n) for n in range(size)]), footprint(s)

    for small, large in zip(cost(100), cost(1000), strict=True):
        assert large < 11 * small


def separate_pairs(s, n):
    s.leq(s.var(), s.var(), why=n)


def numbered_pairs(s, n):
    s.leq(Term("low", n), Term("high", n), why=n)


def equations(s, n):
    x, y = s.var(), s.var()
    s.leq(x, y)
    s.equal(x, y, why=n)


@pytest.mark.parametrize("add", [separate_pairs, numbered_pairs, equations])
def test_deleting_an_unrelated_goal_costs_the_same_in_any_store(add):
    def cost(size):
        s = solver("leq/2", LEQ)
        for n in range(size):
            add(s, n)
        return lines(lambda: s.delete(size // 2))

    assert cost(2000) < 1.5 * cost(20)


def test_parked_steps_do_not_make_unrelated_goals_dearer():
    def cost(size):
        s = solver("next/2, other/0", "next(X, Y) <=> Y is X + 1.")
        x = s.var()
        s.equal(x, 1, why="one")
        for _ in range(size):
            s.next(x, s.var())
        with pytest.raises(ChrError):
            s.delete("one")
        return lines(lambda: (s.other(why="other"), s.delete("other")))

    assert cost(200) < 1.5 * cost(2)
