"""The interface of a model, and its answers to bad input."""

import enum
from pathlib import Path
from random import Random

import pytest

import swipl
from answers import canonical
from chrc import ChrError, fd
from fd.problems import mixed


@pytest.fixture
def m():
    return fd.Model()


def test_add_explain_and_delete(m):
    x, y = m.int(1, 9, "x"), m.int(1, 9, "y")
    m.add(x + y == 10, why="sum")
    m.add(x < y, why="order")
    m.add(fd.all_different([x, y]))
    m.add(fd.table([x, y], [(1, 9), (4, 6), (7, 3)]))
    assert list(m.domain(x)) == [1, 4]
    assert m.solve(strategy="cbj", propagation="mac", order="dom").values == {x: 1, y: 9}
    assert (m.minimize(y).objective, m.maximize(x + y).objective) == (6, 10)
    assert not m.add(x > 5, why={"large", "late"})
    assert {"order", "large", "late"} <= m.explanation()
    assert not m.domain(x)
    z = m.int(0, 1)
    assert m.delete("order", "unused")
    assert list(m.solutions()) == [{x: 7, y: 3, z: 0}, {x: 7, y: 3, z: 1}]
    m.delete("late")
    assert list(m.domain(x)) == [1, 4, 7]
    with pytest.raises(ChrError, match="nothing to explain"):
        m.explanation()


def test_a_domain_is_a_sequence(m):
    domain = m.domain(m.choice([7, -2, 3, 4, 5]))
    assert (len(domain), domain[1], domain[-1], domain[1:3]) == (5, 3, 7, [3, 4])
    assert list(reversed(domain)) == [7, 5, 4, 3, -2]
    assert repr(domain) == "<Domain -2, 3..5, 7>"
    with pytest.raises(IndexError):
        domain[5]


def test_symbols(m):
    size = enum.IntEnum("size", "small large")
    a, b = m.choice(["red", "green", "blue"]), m.choice(["blue", "red", "white"])
    c = m.choice(size)
    m.add(a == b)
    m.add(a != "purple")
    assert list(m.domain(a)) == list(m.domain(b)) == ["red", "blue"]
    m.add(fd.table([a, c], [("blue", size.large), ("green", size.small)]))
    [values] = m.solutions()
    assert values[b] == "blue" and values[c] is size.large


def test_degenerate_constraints(m):
    x = m.int(0, 3)
    for true in x == x, x - x <= 0, fd.all_different([]), fd.all_different([x, 7]), 0 * x == 0:
        m.add(true)
    for false in x != x, x < x, fd.table([x], []), fd.all_different([x, x]), abs(x) < 0:
        m.add(false, why="false")
        for level in "check", "fc", "mac":
            assert m.solve(propagation=level).explanation == {"false"}
        m.delete("false")
    assert len(list(m.solutions())) == 4
    assert list(fd.Model().solutions()) == [{}]


def test_value_orders_and_branchings(m):
    x, y = m.int(1, 5), m.int(2, 4)
    m.add(x != y)

    def first(**options):
        return [*m.solve(order="input", **options).values.values()]

    for branching in "enumerate", "step":
        assert first(values="max", branching=branching) == [5, 4]
        assert first(values=lambda variable, domain: [9, 3, 4], branching=branching) == [3, 4]
    assert first(values="max", branching="bisect") == [5, 4]
    m.add(x > 1)
    assert first(values="least-conflicts") == [5, 2]


@pytest.mark.parametrize(
    ("order", "names"), [("input", "abcd"), ("dom", "dcab"), ("degree", "cabd"), ("width", "abcd")]
)
def test_variable_orders(m, order, names):
    a, b, c, d = (m.int(0, 5 if name == "d" else 9, name) for name in "abcd")
    for x, y in (a, b), (a, c), (b, c), (c, d):
        m.add(x != y)
    asked = []
    m.solve(order=order, values=lambda variable, domain: asked.append(variable.name) or ())
    assert "".join(asked) == names


@pytest.mark.parametrize("propagation", ["check", "fc", "mac"])
def test_weights_lead_to_the_hard_part(m, propagation):
    easy = [m.int(0, 2) for _ in range(4)]
    for x in easy:
        for k in range(10, 16):
            m.add(x + k != sum(easy) - x + 20)
    m.add(fd.all_different([m.int(0, 2) for _ in range(4)]))
    plain, weighted = (
        m.solve(strategy="cbt", propagation=propagation, order=order)
        for order in ("input", "dom/wdeg")
    )
    assert plain.status == weighted.status == "unsat"
    assert weighted.nodes < 0.7 * plain.nodes


def test_a_walk_that_leaves_something_out_proves_nothing(m):
    m.add(fd.all_different([m.int(1, 5) for _ in range(6)]))
    for walk in "bbs", "dbs", "credit", "ib", "lds", "ilds", "dds":
        assert m.solve(walk=walk, cutoff=2).status == "unknown"
        assert (list(found := m.solutions(walk=walk, cutoff=2)), found.status) == ([], "unknown")


def test_at_a_limit_an_optimisation_gives_the_best_so_far(m):
    parts = [m.int(0, 11) for _ in range(12)]
    m.add(fd.all_different(parts))
    total = sum(i * part for i, part in enumerate(parts))
    result = m.minimize(total, max_steps=50)
    assert result.status == "unknown"
    assert result.objective == sum(i * result.values[part] for i, part in enumerate(parts))
    assert m.minimize(total, timeout=0).values is None
    assert all(len(m.domain(part)) == 12 for part in parts)


def test_a_kept_search_starts_from_its_last_solution(m):
    parts = [m.int(1, 6) for _ in range(6)]
    m.add(fd.all_different(parts))
    m.add(parts[0] == 6, why="first")
    search = m.search()
    before = search.solve().values
    m.delete("first")
    assert search.solve().values == before
    extra = m.int(0, 0)
    assert search.solve().values == before | {extra: 0}


@pytest.mark.parametrize("seed", range(15))
def test_a_core_has_no_needless_label(seed):
    problem = mixed(Random(seed), constraints=6)
    core = problem.model.core()
    assert (core is None) == bool(problem.brute_force())
    if core is not None:
        assert not problem.brute_force(core)
        assert all(problem.brute_force(core - {label}) for label in core)
    assert problem.solutions() == problem.brute_force()


def test_a_model_is_left_as_it_was(m):
    x, y = m.int(1, 3), m.int(1, 3)
    with m.solutions() as found:
        next(found)
        for change in lambda: m.add(x < y), lambda: m.delete("a"), m.solve, lambda: m.int(0, 1):
            with pytest.raises(ChrError, match="close its open solutions"):
                change()
    next(m.solutions())
    with pytest.raises(ZeroDivisionError):
        m.solve(values=lambda variable, domain: [1 // (variable is x)])
    assert m.add(x < y)
    assert (list(m.domain(x)), list(m.domain(y))) == ([1, 2], [2, 3])


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda m, x, s: 1 < x < 3, "has no truth value"),
        (lambda m, x, s: bool(x), "has no truth value"),
        (lambda m, x, s: x + 0.5, "0.5 is a float"),
        (lambda m, x, s: x == "red", "'red' is a str"),
        (lambda m, x, s: x + (x == 1), "no value to compute with"),
        (lambda m, x, s: s < "red", "s ranges over symbols"),
        (lambda m, x, s: s == x, "cannot be compared with a symbol"),
        (lambda m, x, s: m.add(True), "no variable in it"),
        (lambda m, x, s: m.add(x), "x is not a constraint"),
        (lambda m, x, s: m.add(x > 1, why=[]), "must be hashable"),
        (lambda m, x, s: m.int(3, 2), "3 is above 2"),
        (lambda m, x, s: m.choice([]), "has no values"),
        (lambda m, x, s: m.domain(x + 1), "only a variable"),
        (lambda m, x, s: fd.Model().add(x > 1), "x belongs to another model"),
        (lambda m, x, s: fd.Model().minimize(x), "x belongs to another model"),
        (lambda m, x, s: fd.table([x], [(1, 2)]), "1 columns"),
        (lambda m, x, s: fd.all_different(x), "as a list"),
        (lambda m, x, s: m.solve(stratgy="cbj"), "no option 'stratgy'"),
        (lambda m, x, s: m.solve(order="best"), "no order 'best'"),
        (lambda m, x, s: m.minimize(x, method="luck"), "no method 'luck'"),
        (lambda m, x, s: m.solve(strategy="bm", propagation="fc"), "'bm' does not go with"),
        (lambda m, x, s: m.solve(strategy="dbt", walk="lds"), "'lds' does not go with"),
        (lambda m, x, s: m.solve(walk="ilds", order="dom/wdeg"), "'dom/wdeg'"),
        (lambda m, x, s: m.solve(strategy="cdcl", branching="bisect"), "'bisect' does not go"),
        (lambda m, x, s: (m.int(0, 5000, "w"), m.solutions(strategy="cdcl")), "go with w"),
        (lambda m, x, s: m.solve(values=lambda v, d: 1), "must return values"),
    ],
)
def test_mistakes(m, mistake, message):
    with pytest.raises(ChrError, match=message):
        mistake(m, m.int(0, 3, "x"), m.choice(["red", "green"], "s"))


@swipl.required
def test_the_handler_propagates_alike_in_swipl():
    goal = (
        "variable(0, 1, 2), variable(1, 1, 2), variable(2, 1, 3), variable(3, 0, 9000),"
        " variable(4, -9, 9), distinct(5, [0+0, 1+0, 2+0]), settle, square(2, 3),"
        " table(6, [0, 4], [[1, -3], [2, 5]]), at_most(7, [2*3, 1*4], 20),"
        " findall(X-V, find_chr_constraint(fixed(X, V)), Found), msort(Found, Values)"
    )
    [outcome] = swipl.solve(Path(__file__).parents[2] / "handlers" / "fd.chr", [goal])
    assert "Values = [-(0, 1), -(1, 2), -(2, 3), -(3, 9), -(4, -3)]" in canonical(outcome)
