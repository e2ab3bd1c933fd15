"""Depth and size are bounded by memory alone."""

import gc
import sys

import pytest

from chrc import ChrError, Term
from solvers import solver, store

MILLION = 1_000_000
DOWN = "down(0, D) <=> D = 0. down(N, D) <=> M is N - 1, down(M, E), D is E + 1."


@pytest.fixture(autouse=True)
def settings_stay():
    def settings():
        return sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled()

    original = settings()
    sys.setrecursionlimit(1234)
    gc.set_threshold(567, 8, 9)
    chosen = settings()
    yield
    found = settings()
    sys.setrecursionlimit(original[0])
    gc.set_threshold(*original[1])
    assert found == chosen


def test_recursion_a_million_deep():
    assert solver("down(+int, ?)", DOWN).run(f"down({MILLION}, D)") == {"D": MILLION}


def test_a_deep_recursion_is_explained_and_deleted():
    s = solver("down/2", DOWN)
    depth = s.var()
    s.down(50_000, depth, why="deep")
    assert s.support(depth) == {"deep"}
    s.delete("deep")
    assert s.value(depth) is depth


def test_failure_and_error_at_the_bottom_of_a_recursion():
    s = solver(
        "down/2, up/0", "down(0, X) <=> X > 0, true. down(N, X) <=> M is N-1, down(M, X), up."
    )
    with pytest.raises(ChrError):
        s.down(50_000, "a")
    assert not s.down(50_000, 0, why="deep")
    assert s.delete("deep")


def test_a_chain_of_wake_ups():
    s = solver("link/2", "link(1, Y) <=> Y = 1.")
    chain = [s.var() for _ in range(20_000)]
    for n in range(1, len(chain)):
        s.link(chain[n - 1], chain[n])
    s.equal(chain[0], 1, why="start")
    assert s.value(chain[-1]) == 1
    s.delete("start")
    assert len(s.constraints()) == len(chain) - 1


def test_a_list_of_a_million_goes_in_and_out():
    s = solver("copy/2", "copy([], R) <=> R = []. copy([X | Xs], R) <=> R = [X | T], copy(Xs, T).")
    items, result = list(range(MILLION)), s.var()
    s.copy(items, result)
    same = s.value(result) == items
    assert same


def test_a_deep_term_is_indexed_compared_and_written():
    term = "z"
    for _ in range(20_000):
        term = Term("s", term)
    s = solver("p/1", r"p(X) \ p(X) <=> true.")
    s.p(term)
    s.p(term)
    [(back,)] = s.get_p_1()
    assert back == term
    assert hash(back) == hash(term)
    assert str(back) == "s(" * 20_000 + "z" + ")" * 20_000


@pytest.mark.parametrize("arrow", ["<=>", "==>"])
def test_thirty_heads(arrow):
    kinds = range(30)
    heads = ", ".join(f"h{n}(X{n}, X{n + 1})" for n in kinds)
    s = solver(", ".join(f"h{n}/2" for n in kinds) + ", ends/2", f"{heads} {arrow} ends(X0, X30).")
    for n in kinds:
        assert s.get_ends_2() == []
        s.post(Term(f"h{n}", n, n + 1), why=n)
    assert s.support(Term("ends", 0, 30)) == set(kinds)
    for n in 0, 14, 29:
        s.delete(n)
        assert (s.get_ends_2(), len(store(s))) == ([], 29)
        s.post(Term(f"h{n}", n, n + 1), why=n)
        assert (s.get_ends_2(), len(store(s))) == ([(0, 30)], 1 if arrow == "<=>" else 31)


def test_a_long_chain_of_conditions():
    branches = " ; ".join(f"X = {n} -> q({n})" for n in range(150))
    s = solver("p/1, q/1", f"p(X) <=> ({branches} ; q(none)).")
    s.run("p(149), p(150)")
    assert store(s) == ["q(149)", "q(none)"]


def test_a_long_list_in_a_rule_and_in_a_goal(plain_build):
    """A C compiler takes minutes over a function with so many variables."""
    items = list(range(300))
    names = "[" + ", ".join(f"X{n}" for n in items) + "]"
    s = solver("p/1, q/1", f"p({items}) <=> q({items}). q({names}) <=> p(f({names})).")
    s.run(f"p({items})")
    assert s.get_p_1() == [(Term("f", items),)]


def test_a_long_sum_in_a_rule():
    s = solver("p/2", f"p(X, Y) <=> Y is {' + '.join(['X'] * 300)}.")
    assert s.run("p(2, Y)") == {"Y": 600}
