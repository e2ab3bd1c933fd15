import gc
import math
import runpy
from itertools import combinations
from pathlib import Path

import pytest

import chrc
from chrc import ChrError, Term, search
from chrc.handlers import queens

place = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "queens.py"))["place"]


def queen(row, column):
    return Term("queen", row, column)


def attacks(columns):
    pairs = combinations(columns.items(), 2)
    return sum(abs(a - b) in (0, abs(i - k)) for (i, a), (k, b) in pairs)


@pytest.mark.parametrize("seed", range(3))
def test_queens_are_placed_and_the_seed_decides_how(seed):
    result = place(20, seed)
    assert (result.cost, attacks(result.values), len(result.values)) == (0, 0, 20)
    assert result == place(20, seed) != place(20, seed + 1)


def test_a_hopeless_run_keeps_its_best_state_in_constant_memory():
    solver = queens.Solver()
    sizes = []

    def costs():
        sizes.append(None)
        if len(sizes) % 1000 == 0:
            gc.collect()
            sizes[-1] = len(gc.get_objects())
        return dict(solver.get_conflict_2())

    result = search.anneal(solver, dict.fromkeys(range(3), range(3)), queen, costs, max_moves=3000)
    assert (result.moves, result.cost, attacks(result.values)) == (3000, 2, 1)
    assert sizes[2999] < sizes[999] + 200
    assert solver.constraints() == []


def test_an_inconsistent_state_is_left_by_moving_what_is_to_blame():
    solver = chrc.loads(":- chr_constraint queen/2. queen(_, C), queen(_, C) <=> fail.").Solver()
    result = search.anneal(solver, dict.fromkeys(range(5), range(5)), queen, dict)
    assert (result.cost, sorted(result.values.values())) == (0, [0, 1, 2, 3, 4])
    assert search.anneal(solver, {1: [0], 2: [0]}, queen, dict, max_moves=5).cost == math.inf
    assert solver.consistent


def test_bad_arguments():
    solver = queens.Solver()
    with pytest.raises(ChrError, match="domain of 1 is empty"):
        search.anneal(solver, {1: []}, queen, dict)
    with pytest.raises(ChrError, match="cooling must lie between"):
        search.anneal(solver, {1: [1]}, queen, dict, cooling=2)
    with pytest.raises(ChrError, match="a cost for 2, which has no domain"):
        search.anneal(solver, {1: [1]}, queen, lambda: {2: 1})
    assert solver.constraints() == []
