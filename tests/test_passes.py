"""Programs at the edge of what each pass may do. All must run as they do without the passes."""

import pytest

from chrc import Term
from chrc.loader import load_source
from chrc.options import Options
from chrc.syntax.source import from_text
from tools.checking import compiled

CELLS = """
:- chr_constraint cell(+int, +int), bump(+int), scan/0, seen(+int, +int), first(?).
bump(K), cell(K, V) <=> W is V + 1, cell(K, W).
first(X), cell(1, V) <=> X = V.
"""
BEST = ":- chr_constraint best(+int, +int), best(+int, +number, +int), twice(+int).\n"


def code(text):
    files = compiled(text).files
    return "\n".join(files.values())


def solver(text, optimised):
    return load_source(from_text("p.chr", text), Options(optimised=optimised))[0].Solver()


def outcome(text, goal, optimised):
    s = solver(text, optimised)
    return s.run(goal), " ".join(map(str, s.constraints()))


@pytest.mark.parametrize("optimised", [False, True])
class TestUpdateInPlace:
    def test_a_cell_counts(self, optimised):
        assert ".updated(" in code(CELLS)
        assert outcome(CELLS, "cell(1, 0), cell(2, 0), bump(1), bump(1)", optimised) == (
            {},
            "cell(2,0) cell(1,2)",
        )

    def test_backtracking_finds_the_old_value(self, optimised):
        goal = "cell(1, 0), bump(1), ( bump(1), bump(1), fail ; true )"
        assert outcome(CELLS, goal, optimised) == ({}, "cell(1,1)")

    def test_a_failed_goal_leaves_the_old_value(self, optimised):
        s = solver(CELLS, optimised)
        s.cell(1, 0)
        s.run("bump(1), bump(1), fail")
        assert s.get_cell_2() == [(1, 0)]

    def test_a_deletion_brings_back_the_old_value(self, optimised):
        s = solver(CELLS + "scan, seen(K, _) ==> bump(K).", optimised)
        s.scan(why="scan")
        s.run("cell(1, 0), seen(1, 0)")
        assert s.get_cell_2() == [(1, 1)]
        s.delete("scan")
        assert s.get_cell_2() == [(1, 0)]

    def test_the_updated_one_is_the_newest(self, optimised):
        text = CELLS + "seen(K, _), cell(K, V) <=> V < 9 | cell(K, 9)."
        goal = "cell(1, 5), cell(1, 20), seen(1, 0), first(X)"
        assert outcome(text, goal, optimised) == ({"X": 9}, "cell(1,20)")

    def test_a_suspended_loop_does_not_take_it_for_the_old_one(self, optimised):
        text = CELLS + "cell(K, 0) ==> bump(K). cell(K, V) ==> seen(K, V)."
        assert outcome(text, "cell(1, 0)", optimised) == ({}, "cell(1,1) seen(1,1)")

    def test_a_suspended_loop_does_not_meet_it_again(self, optimised):
        text = CELLS + r"scan, seen(K, _) \ cell(K, V) <=> V > 1 | true."
        text += " scan, cell(K, V), seen(K, _) ==> V < 1 | bump(K)."
        goal = "cell(1, 0), seen(1, 1), seen(1, 2), scan"
        assert outcome(text, goal, optimised) == ({}, "cell(1,1) scan seen(1,1) seen(1,2)")

    def test_a_value_that_is_not_constant_can_still_wake_it(self, optimised):
        text = """
        :- chr_constraint slot/2, put/2, full/1.
        slot(K, V) <=> V == done | full(K).
        put(K, V), slot(K, _) <=> slot(K, V).
        """
        assert (
            outcome(text, "slot(a, 0), put(a, 1), put(a, X), X = done", optimised)[1] == "full(a)"
        )


@pytest.mark.parametrize(
    ("rules", "unique", "store"),
    [
        (r"best(K, A) \ best(K, B) <=> A =< B | true.", True, "best(1,3) best(2,5)"),
        (r"best(K, _) \ best(K, _) <=> true.", True, "best(1,5) best(2,5)"),
        (r"best(K, A), best(K, B) <=> C is A + B, best(K, C).", True, "best(1,11) best(2,5)"),
        (r"best(K, A) \ best(K, B) <=> A < B | true.", False, "best(1,3) best(1,3) best(2,5)"),
        (r"best(1, A) \ best(1, B) <=> A =< B | true.", False, "best(1,3) best(2,5)"),
        (
            r"best(K, A) \ best(K, B) # passive <=> A =< B | true.",
            False,
            "best(1,3) best(2,5)",
        ),
        (
            r"best(K, _), best(K, _) ==> twice(K). twice(K) \ twice(K) <=> true."
            r" best(K, _) \ best(K, _) <=> true.",
            False,
            "best(1,5) best(2,5) twice(1)",
        ),
    ],
)
@pytest.mark.parametrize("optimised", [False, True])
def test_functional_dependencies(rules, unique, store, optimised):
    assert ("dict[Key, best_2.Best]" in code(BEST + rules)) is unique
    goal = "best(1, 5), best(1, 3), best(1, 3), best(2, 5)"
    assert outcome(BEST + rules, goal, optimised)[1] == store


def test_an_order_on_numbers_makes_no_dependency():
    """With NaN it is not total."""
    rules = r"best(K, A, _) \ best(K, B, _) <=> A =< B | true."
    s = solver(BEST + rules, optimised=True)
    s.run("best(1, 1.0, 0), X is nan, best(1, X, 1), best(1, 0.5, 2)")
    assert [row[2] for row in s.get_best_3()] == [1, 2]


def test_a_watch_hears_of_a_rival_that_a_returning_one_drives_out():
    s = solver(
        """
        :- chr_constraint task(+int, +int).
        task(K, A) \\ task(K, B) <=> A =:= B + 1 | true.
        """,
        optimised=True,
    )
    s.task(0, 3, why="top")
    s.task(0, 2)
    s.task(0, 1)
    heard = []
    s.watch(lambda added, removed: heard.append((added, removed)))
    s.delete("top")
    assert heard == [([Term("task", 0, 2)], [Term("task", 0, 3), Term("task", 0, 1)])]


@pytest.mark.parametrize("optimised", [False, True])
def test_constant_and_open_constraints_of_one_kind_propagate_once(optimised):
    text = ":- chr_constraint p/1, q/1, met/2.\np(X), q(Y) ==> X \\== Y | met(X, Y)."
    assert ".constant" in code(text)
    store = outcome(text, "p(1), q(A), q(2), p(B), A = 3, B = 4", optimised)[1]
    assert sorted(store.split())[:5] == ["met(1,2)", "met(1,3)", "met(4,2)", "met(4,3)", "p(1)"]
