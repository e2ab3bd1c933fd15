"""Rules that call Python."""

import math
from collections import Counter
from fractions import Fraction
from random import Random
from types import SimpleNamespace

import pytest

import solvers
from chrc import ChrError, String, Term
from solvers import store


def hosted(constraints, rules, replay=False, **functions):
    declared = ", ".join(f"{name}/{f.__code__.co_argcount}" for name, f in functions.items())
    module = solvers.module(constraints, f":- chr_python {declared}.\n{rules}")
    return module.Solver(host=SimpleNamespace(**functions), replay=replay)


class Actions:
    """A host whose one action can be undone."""

    def __init__(self):
        self.live = Counter()
        self.undone = []

    def act(self, x):
        self.live[x] += 1

        def undo():
            self.live[x] -= 1
            self.undone.append(x)

        return undo

    def standing(self):
        assert min(self.live.values(), default=0) >= 0
        return sorted(self.live.elements())


ACTING = r"""
:- chr_python act/1.
p(X) ==> nonvar(X) | act(X), done(X).
p(X), q(Y) ==> nonvar(X), nonvar(Y) | Z is 10 * X + Y, noted(Z).
q(X) \ p(X) <=> true.
r(X) <=> member(Y, [101, 102, 103]), noted(Y), Y > 100 + X.
bad(X), done(X) ==> noted(-1), fail.
noted(X) :- act(X), done(X).
"""


@pytest.fixture(params=[False, True], ids=["repair", "replay"])
def acting(request):
    host = Actions()
    module = solvers.module("p/1, q/1, r/1, bad/1, done/1", ACTING)
    return module.Solver(host=host, replay=request.param), host


@pytest.mark.parametrize("host", [None, object(), SimpleNamespace(hypot=3)])
def test_a_missing_function_is_an_error_at_once(host):
    with pytest.raises(ChrError, match="hypot"):
        solvers.module("p/1", ":- chr_python hypot/2.").Solver(host=host)


def test_a_module_is_a_host_in_rules_helpers_and_goals():
    rules = ":- chr_python hypot/2.\np(X) <=> hypot(X, 4) > 4 | h(X, Y), q(Y).\n"
    s = solvers.module("p/1, q/1", rules + "h(X, Y) :- Y is 2 * hypot(X, 4).").Solver(host=math)
    assert s.run("p(0), p(3), D is hypot(6, 8)") == {"D": 10.0}
    assert store(s) == ["p(0)", "q(10.0)"]


def test_a_function_is_found_by_call():
    s = hosted("p/1", "", even=lambda x: x % 2 == 0)
    assert s.run("include(even, [1, 2, 4], L)") == {"L": [2, 4]}


@pytest.mark.parametrize(
    "value", ["atom", String("s"), [1, [2]], Term("f", 1), (1, 2), Fraction(1, 3), None, False]
)
def test_values_of_any_type_pass_both_ways(value):
    s = hosted("p/1, q/1", "p(X) <=> Y is same(X), q(Y).", same=lambda x: x)
    s.p(value)
    [(found,)] = s.get_q_1()
    assert (type(found), found) == (type(value), value)


def test_a_result_that_is_no_number_is_an_error_in_arithmetic():
    s = hosted("p/1", "p(X) <=> X is name(1) + 1.", name=lambda _: "one")
    with pytest.raises(ChrError):
        s.run("p(_)")


@pytest.mark.parametrize("result", [False, True, None, 0, "", []])
def test_only_false_fails(result):
    s = hosted("p/1", "p(X) <=> test(X).", test=lambda _: result)
    assert s.p(1) is (result is not False)


@pytest.mark.parametrize("guard", ["big(X)", r"\+ \+ big(X)", "big(X) == true ; big(X)", "h(X)"])
def test_a_guard_waits_for_its_arguments(guard):
    s = hosted("p/1, q/1", f"p(X) <=> ( {guard} ) | q(X).\nh(X) :- big(X).", big=lambda x: x > 5)
    x = s.var("X")
    s.p(x)
    s.equal(x, 9, why="nine")
    assert store(s) == ["q(9)"]
    s.delete("nine")
    assert store(s) == ["p(X)"]


@pytest.mark.parametrize(
    "error", [KeyError("k"), ZeroDivisionError(), OverflowError(), TypeError()]
)
@pytest.mark.parametrize(
    "body",
    ["boom(X)", "_ is boom(X) + 1", "boom(X) > 0 | true", "catch(boom(X), _, true)"],
)
def test_an_exception_reaches_the_caller_as_it_is(body, error):
    def boom(_):
        raise error

    s = hosted("p/1, q/1", f"p(X) <=> {body}.", boom=boom)
    s.q(1)
    with pytest.raises(type(error)) as raised:
        s.run("q(2), p(1)", why="a")
    assert raised.value is error
    assert store(s) == ["q(1)"]
    assert s.q(3)


def test_deletion_undoes_the_latest_action_first_and_once(acting):
    s, host = acting
    s.run("p(1), p(2), noted(3)", why="a")
    s.delete("a")
    s.delete("a")
    assert host.undone == [3, 2, 1]


@pytest.mark.parametrize(
    ("goal", "standing"),
    [
        ("r(2)", [103]),
        ("r(3)", []),
        (r"\+ \+ p(1), p(2)", [2]),
        ("( p(1), fail -> true ; p(2) )", [2]),
        ("( p(1) -> p(2) ; true )", [1, 2]),
        ("findall(x, r(0), _)", []),
        ("catch(( p(1), throw(x) ), x, p(2))", [2]),
        ("p(1), bad(1)", []),
    ],
)
def test_backtracking_undoes_actions(acting, goal, standing):
    s, host = acting
    s.run(goal, why="a")
    assert host.standing() == standing
    s.delete("a")
    assert host.standing() == []


def test_an_error_undoes_the_actions_of_its_goal(acting):
    s, host = acting
    s.p(1)
    with pytest.raises(ChrError):
        s.run("p(2), r(0), throw(x)")
    assert host.standing() == [1]


def test_each_answer_has_its_own_actions(acting):
    s, host = acting
    assert [host.standing() for _ in s.answers("r(1)")] == [[102], [103]]
    assert host.standing() == []


def test_an_undo_that_raises_does_not_stop_the_others():
    undone = []

    def act(x):
        return lambda: undone.append(6 // x)

    s = hosted("p/1", "p(X) ==> act(X).", act=act)
    s.run("p(1), p(0), p(2)", why="a")
    with pytest.raises(ZeroDivisionError):
        s.delete("a")
    assert store(s) == []
    assert sorted(undone) == [3, 6]


def test_the_host_cannot_change_the_solver_that_calls_it():
    s = hosted("p/1, q/1", "p(X) ==> again(X).", again=lambda x: s.q(x))
    with pytest.raises(ChrError):
        s.p(1)
    assert store(s) == []


@pytest.mark.parametrize("seed", range(8))
def test_standing_actions_match_the_live_firings(acting, seed):
    s, host = acting
    r, x = Random(seed), s.var("X")
    goals = ["p({})", "q({})", "r({})", "bad({})", "p(X)", "q(X)", "X = {}", "( p({}) ; q(1) )"]
    for _ in range(80):
        if r.random() < (0.3 if s.consistent else 0.8):
            s.delete(r.randrange(6))
        else:
            s.run(r.choice(goals).format(r.randrange(4)), {"X": x}, why=r.randrange(6))
        assert host.standing() == sorted(n for (n,) in s.get_done_1())
    s.delete(*range(6))
    assert host.standing() == []
