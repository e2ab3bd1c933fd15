"""What the rules prune, before and after deletions."""

import itertools
from random import Random

import pytest

from chrc import fd
from fd.problems import SHAPES, Problem, binary, mixed


def domains(problem):
    return [list(problem.model.domain(variable)) for variable in problem.variables]


def supported(problem):
    """The values that are in some solution."""
    rows = problem.brute_force()
    return [sorted({row[i] for row in rows}) for i in range(len(problem.variables))]


@pytest.mark.parametrize("seed", range(40))
def test_a_deletion_gives_back_the_domains_of_a_fresh_model(seed):
    repaired = mixed(Random(seed), variables=5, constraints=7, values=range(-3, 6), size=6)
    doomed = Random(seed).sample(range(7), 4)
    for label in doomed:
        if not repaired.model.consistent:
            assert not repaired.brute_force(repaired.model.explanation())
        repaired.model.delete(label)
    fresh = mixed(Random(seed), 5, 7, range(-3, 6), 6, omitted=doomed)
    assert domains(repaired) == domains(fresh)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_binary_constraint_is_arc_consistent(shape):
    random = Random(SHAPES.index(shape))
    for k, z in itertools.product(range(-1, 3), (0, 2)):
        problem = Problem([sorted(random.sample(range(-5, 6), 4)) for _ in range(2)])
        problem.add(shape(*problem.variables, z, k), lambda v, k=k, z=z: shape(*v, z, k))
        assert domains(problem) == supported(problem)


@pytest.mark.parametrize("seed", range(60))
def test_matching_leaves_exactly_the_values_of_the_solutions(seed):
    random = Random(seed)
    problem = Problem([sorted(random.sample(range(7), random.randint(2, 4))) for _ in range(6)])
    problem.add(fd.all_different(problem.variables, strong=True), lambda v: len(set(v)) == len(v))
    for _ in range(4):
        assert domains(problem) == supported(problem)
        i, value = random.randrange(6), random.randrange(7)
        problem.add(problem.variables[i] != value, lambda v, i=i, value=value: v[i] != value)
    for label in random.sample(range(1, 5), 4):
        problem.model.delete(label)
        del problem.rules[label]
        assert domains(problem) == supported(problem)


@pytest.mark.parametrize("seed", range(10))
def test_a_table_leaves_exactly_the_values_of_its_rows(seed):
    random = Random(seed)
    problem = Problem([sorted(random.sample(range(6), 4)) for _ in range(3)])
    problem.add_table(range(3), {tuple(random.choices(range(6), k=3)) for _ in range(12)})
    assert domains(problem) == supported(problem)


def test_only_matching_sees_that_pigeons_do_not_fit():
    for strong in False, True:
        m = fd.Model()
        pigeons = [m.int(1, 3) for _ in range(4)]
        assert m.add(fd.all_different(pigeons, strong=strong)) != strong


def test_a_wide_range_is_never_walked():
    m = fd.Model()
    x, y, z = (m.int(0, 10**18) for _ in range(3))
    m.add(x + y == 10**18)
    m.add(x != 10**9, why="hole")
    m.add(z * z == x)
    m.add(z >= 31_000)
    domain = m.domain(x)
    assert (domain[0], len(domain)) == (31_000**2, 10**18 - 31_000**2)
    assert 10**9 not in domain and 10**9 + 1 in domain and 0.5 not in domain
    assert m.maximize(y).objective == 10**18 - 31_000**2
    assert m.maximize(z - y).objective == 10**9
    m.delete("hole")
    assert 10**9 in m.domain(x)


def test_a_wide_domain_loses_the_values_that_others_take():
    m = fd.Model()
    x, y, z = (m.int(0, 10**9) for _ in range(3))
    m.add(x != y)
    m.add(fd.all_different([x, z]))
    m.add(x == 500, why="x")
    assert 500 not in m.domain(y) and 500 not in m.domain(z)
    m.delete("x")
    assert 500 in m.domain(y) and 500 in m.domain(z)


def test_plain_contradictions_over_wide_ranges_are_found_at_once():
    m = fd.Model()
    x, y, z = (m.int(0, 10**9) for _ in range(3))
    m.add(x < y, why="below")
    m.add(y + 5 == z)
    for clash in y < x, x == y, y == x, z <= x + 5, 2 * x - 2 * y == 1:
        assert not m.add(clash, why="clash")
        assert m.delete("clash")


def nodes(problem, preprocess):
    found = problem.model.solutions(
        strategy="cbt", propagation="check", order="input", preprocess=preprocess
    )
    assert [problem.row(values) for values in found] == problem.brute_force()
    return found.nodes


def test_a_stronger_consistency_leaves_fewer_nodes():
    totals = [0] * 4
    for seed in range(12):
        problem = binary(seed, variables=6, density=0.7)
        counts = [nodes(problem, level) for level in (None, "dac", "rpc", "pc")]
        assert counts == sorted(counts, reverse=True)
        assert nodes(problem, "sac") <= counts[2]
        totals = [total + count for total, count in zip(totals, counts, strict=True)]
    assert len(set(totals)) == 4


@pytest.mark.parametrize("preprocess", ["rpc", "pc", "sac"])
def test_a_triangle_in_two_colours_is_refuted_without_search(preprocess):
    m = fd.Model()
    corners = [m.int(1, 2) for _ in range(3)]
    for label, (a, b) in enumerate(itertools.combinations(corners, 2)):
        m.add(a != b, why=label)
    result = m.solve(preprocess=preprocess)
    assert (result.status, result.nodes, result.explanation) == ("unsat", 0, {0, 1, 2})
    assert list(m.domain(corners[0])) == [1, 2]
