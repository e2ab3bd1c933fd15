"""The tree walks and optimisation, on handlers that know nothing of domains."""

import itertools

import pytest

import chrc
from chrc import ChrError, search
from chrc.handlers import boolean

LEAVES = """
:- chr_constraint leaf/1.
leaf(Path) <=> ground(Path) | atomic_list_concat(Path, Name), write(Name), nl, fail.
"""
BUDGET = """
:- chr_constraint at_most/2.
at_most(Xs, Limit) <=> ground(Xs) | sum_list(Xs, Sum), Sum =< Limit.
"""


@pytest.mark.parametrize(
    ("walk", "cutoff", "width", "depth", "status", "leaves"),
    [
        ("bbs", 3, 2, 3, "unknown", "000 001 010"),
        ("dbs", 2, 2, 3, "unknown", "000 010 100 110"),
        ("credit", 7, 3, 3, "unknown", "000 010 020 100 110 200 210"),
        ("ib", 2, 3, 2, "unknown", "00 01 10 11"),
        ("ib", None, 3, 2, "unsat", "00 01 10 11  00 01 02 10 11 12 20 21 22"),
        ("lds", 2, 2, 3, "unknown", "000  100 010 001 000  110 101 100 011 010 001 000"),
        ("ilds", None, 2, 3, "unsat", "000  001 010 100  011 101 110  111"),
        ("dds", None, 2, 3, "unsat", "000  100  010 110  001 011 101 111"),
    ],
)
def test_leaves_come_in_the_published_order(capsys, walk, cutoff, width, depth, status, leaves):
    solver = chrc.loads(LEAVES).Solver()
    path = [solver.var() for _ in range(depth)]
    solver.leaf(path, why="leaf")
    domains = dict.fromkeys(path, range(width))
    result = search.solve(solver, domains, strategy="cbt", walk=walk, cutoff=cutoff)
    assert capsys.readouterr().out.split() == leaves.split()
    assert result.status == status
    assert result.explanation == ({"leaf"} if status == "unsat" else None)


@pytest.mark.parametrize("walk", ["ib", "lds", "ilds", "dds"])
@pytest.mark.parametrize("strategy", ["cbt", "bj", "cbj"])
def test_passes_give_each_solution_once(walk, strategy):
    solver = boolean.Solver()
    x, y, z, w = variables = [solver.var() for _ in range(4)]
    solver.or_3(x, y, z)
    solver.imp_2(w, x)
    found = search.solutions(solver, dict.fromkeys(variables, (0, 1)), strategy=strategy, walk=walk)
    rows = itertools.product((0, 1), repeat=4)
    expected = [(a, b, c, d) for a, b, c, d in rows if a | b == c and d <= a]
    assert sorted(tuple(values.values()) for values in found) == expected
    assert found.status == "sat"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strategy": "dbt", "walk": "lds"}, "'lds' does not go with the strategy 'dbt'"),
        ({"walk": "lds"}, "'lds' does not go with the strategy 'cdcl'"),
        ({"strategy": "cbt", "walk": "dds", "order": "activity"}, "the order 'activity'"),
        ({"strategy": "cbt", "walk": "credit"}, "'credit' needs a cutoff"),
        ({"strategy": "cbt", "walk": "bbs", "cutoff": 0}, "from 1 up"),
        ({"strategy": "cbt", "cutoff": 3}, "a cutoff needs a walk"),
        ({"strategy": "cbt", "walk": "stroll"}, "there is no walk 'stroll'"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ChrError, match=message):
        search.solve(boolean.Solver(), {}, **options)


def cheapest(**options):
    solver = chrc.loads(BUDGET).Solver()
    parts = [solver.var() for _ in range(3)]
    result = search.minimize(
        solver,
        dict.fromkeys(parts, (9, 4, 2, 6)),
        cost=lambda values: sum(values.values()),
        at_most=lambda limit, why: solver.at_most(parts, limit, why=why),
        **options,
    )
    assert solver.constraints() == []
    return result


@pytest.mark.parametrize("strategy", ["cbt", "bj", "cbj", "dbt", "fbt", "cdcl"])
@pytest.mark.parametrize("options", [{}, {"method": "dichotomic", "lower": 0}])
def test_minimize(strategy, options):
    result = cheapest(strategy=strategy, **options)
    assert (result.status, result.objective, [*result.values.values()]) == ("sat", 6, [2, 2, 2])


def test_at_a_limit_the_best_so_far_is_not_called_best():
    result = cheapest(max_steps=3)
    assert (result.status, result.steps) == ("unknown", 3)
    assert 6 < result.objective == sum(result.values.values()) < 27


def test_halving_needs_a_lower_bound():
    with pytest.raises(ChrError, match="needs a lower bound"):
        cheapest(method="dichotomic")
