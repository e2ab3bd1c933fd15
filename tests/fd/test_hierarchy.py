"""The known order among the algorithms (Kondrak and van Beek 1997), counted in nodes."""

import itertools

import pytest

from fd.problems import binary

SEEDS = range(14)


def effort(problem, everything, **options):
    if not everything:
        return problem.model.solve(order="input", **options)
    found = problem.model.solutions(order="input", **options)
    list(found)
    return found


@pytest.fixture(scope="module")
def problems():
    return [binary(seed, variables=8, density=0.45, tightness=0.4) for seed in SEEDS]


@pytest.mark.parametrize("everything", [False, True], ids=["first", "all"])
@pytest.mark.parametrize(
    "methods",
    [
        [("cbj", "check"), ("bj", "check"), ("cbt", "check")],
        [("cbj", "check"), ("gbj", "check"), ("cbt", "check")],
        [("cbt", "mac"), ("cbt", "fc"), ("cbt", "check")],
    ],
    ids=["jumping", "graph", "propagation"],
)
def test_each_method_visits_no_more_nodes_than_the_next(problems, methods, everything):
    counts = [
        [effort(problem, everything, strategy=s, propagation=p).nodes for s, p in methods]
        for problem in problems
    ]
    assert all(row == sorted(row) for row in counts)
    totals = map(sum, zip(*counts, strict=True))
    assert all(a < b for a, b in itertools.pairwise(totals))


@pytest.mark.parametrize("everything", [False, True], ids=["first", "all"])
def test_backmarking_visits_the_same_nodes_with_fewer_checks(problems, everything):
    saved = 0
    for problem in problems:
        plain, marked = (
            effort(problem, everything, strategy=strategy, propagation="check")
            for strategy in ("cbt", "bm")
        )
        assert marked.nodes == plain.nodes
        assert marked.checks <= plain.checks
        saved += plain.checks - marked.checks
    assert saved > 0


def textbook_nodes(problem, prefix=()):
    """Chronological backtracking, for all solutions."""
    if len(prefix) == len(problem.domains):
        return 0
    count = 0
    for value in problem.domains[len(prefix)]:
        extended = (*prefix, value)
        count += 1 + (textbook_nodes(problem, extended) if passes(problem, extended) else 0)
    return count


def passes(problem, prefix):
    def holds(rule):
        try:
            return rule(prefix)
        except IndexError:  # it has a variable without a value yet
            return True

    return all(map(holds, problem.rules.values()))


def test_a_node_is_an_assignment_tried(problems):
    for problem in problems[:8]:
        counted = effort(problem, True, strategy="cbt", propagation="check")
        assert counted.nodes == textbook_nodes(problem)
