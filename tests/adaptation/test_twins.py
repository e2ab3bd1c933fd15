"""A fact with two causes survives the deletion of either, with all that followed from it."""

from types import SimpleNamespace

import pytest

import chrc
from chrc import Term
from solvers import solver, store

PROGRAM = """
:- chr_constraint watch/1, item/1, seen/1.
:- chr_python note/1.
watch(X) ==> nonvar(X) | note(X), seen(X).
item(X) \\ item(X) <=> true.
item(X) ==> note(X), seen(X).
"""


@pytest.mark.parametrize("value", [1, Term("f", "a")])
@pytest.mark.parametrize("stated_by", ["equation", "constraint"])
def test_consequences_are_not_derived_again(stated_by, value):
    log = []

    def note(x):
        log.append("done")
        return lambda: log.append("undone")

    s = chrc.loads(PROGRAM).Solver(host=SimpleNamespace(note=note))
    x = s.var()
    s.watch_1(x)
    for label in "first", "second":
        s.equal(x, value, why=label) if stated_by == "equation" else s.item(value, why=label)
    s.delete("first")
    assert log == ["done"]
    assert s.support(Term("seen", value)) == {"second"}
    s.delete("second")
    assert log == ["done", "undone"]
    assert s.get_seen_1() == s.get_item_1() == []


REACH = """
:- chr_constraint arc(+int, +int), live(+int).
:- chr_python note/1.
live(X) \\ live(X) <=> true.
live(X), arc(X, Y) ==> live(Y).
live(X) ==> note(X).
"""


def reachability(arcs):
    """A solver in which 0 is live, and the log of what its host has done and undone since."""
    log = []

    def note(x):
        log.append(x)
        return lambda: log.append(-x)

    s = chrc.loads(REACH).Solver(host=SimpleNamespace(note=note))
    s.live(0, why="start")
    for arc in arcs:
        s.arc(*arc, why=arc)
    log.clear()
    return s, log


def test_a_second_derivation_takes_over():
    s, log = reachability([(0, 1), (1, 2), (2, 3), (0, 4), (4, 2)])
    s.delete((0, 1))
    assert log == [-1]
    assert s.support(Term("live", 3)) == {"start", (0, 4), (4, 2), (2, 3)}
    s.delete((4, 2))
    assert sorted(log) == [-3, -2, -1]


def test_what_is_saved_can_save_more():
    s, log = reachability([(0, 1), (1, 2), (1, 3), (2, 5), (5, 3), (3, 6), (0, 4), (4, 2)])
    s.delete((0, 1))
    assert log == [-1]
    assert s.support(Term("live", 6)) == {"start", (0, 4), (4, 2), (2, 5), (5, 3), (3, 6)}


def test_a_cycle_does_not_keep_itself_alive():
    s, log = reachability([(0, 1), (1, 2), (2, 3), (3, 1), (3, 2)])
    s.delete((0, 1))
    assert sorted(log) == [-3, -2, -1]
    assert s.get_live_1() == [(0,)]


def test_a_derivation_that_could_not_have_come_first_does_not_take_over():
    """`lit` is made again by using up `fuel`. In no order of firings does that leave `warm`."""
    s = solver(
        "lit/0, fuel/0, match/0, warm/0",
        r"lit \ lit <=> true. lit, fuel ==> warm. match, fuel <=> lit.",
    )
    for name in "lit", "fuel", "match":
        s.post(name, why=name)
    assert store(s) == ["lit", "warm"]
    s.delete("lit")
    assert store(s) == ["lit"]
