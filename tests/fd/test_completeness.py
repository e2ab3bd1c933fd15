"""Every complete method against brute force, on problems that change."""

import itertools
from random import Random

import pytest

from chrc import ChrError, fd
from fd.problems import binary, mixed

CHOICES = {
    "strategy": ["cbt", "bj", "gbj", "cbj", "dbt", "fbt", "bm", "cdcl"],
    "propagation": ["check", "fc", "mac"],
    "order": ["input", "dom", "degree", "width", "dom/wdeg", "activity"],
    "branching": ["enumerate", "step", "bisect"],
    "values": ["min", "max", "least-conflicts", lambda variable, domain: domain[1::2]],
    "walk": [None, None, None, None, "ib", "lds", "ilds", "dds"],
    "preprocess": [None, None, None, None, "dac", "rpc", "pc", "sac"],
}
PAIRS = [
    pair
    for pair in itertools.product(CHOICES["strategy"], CHOICES["propagation"])
    if pair not in [("bm", "fc"), ("bm", "mac")]
]


def random_options(random, strategy, propagation):
    while True:
        options = {name: random.choice(known) for name, known in CHOICES.items()}
        options |= {"strategy": strategy, "propagation": propagation}
        try:
            fd.Model().search(**options)
        except ChrError:
            continue
        return options


@pytest.mark.parametrize(("strategy", "propagation"), PAIRS)
def test_solutions_and_explanations(strategy, propagation):
    random = Random(f"{strategy} {propagation}")
    statuses = set()
    for trial in range(6):
        problem = mixed(random, size=3) if trial % 2 else binary(random.random(), 5, 3, 0.8, 0.45)
        for _ in range(3):
            options = random_options(random, strategy, propagation)
            assert problem.solutions(**options) == problem.brute_force(), options
            result = problem.model.solve(**options)
            problem.check(result)
            statuses.add(result.status)
            problem.delete_random(random)
    assert statuses == {"sat", "unsat"}


@pytest.mark.parametrize(("strategy", "propagation"), PAIRS)
def test_a_kept_search_follows_the_changes(strategy, propagation):
    random = Random(f"kept {strategy} {propagation}")
    for _ in range(2):
        problem = mixed(random, variables=5, size=3, constraints=2)
        search = problem.model.search(**random_options(random, strategy, propagation))
        for _ in range(10):
            problem.check(result := search.solve())
            if result.status == "sat":
                problem.add_random(random)
            else:
                problem.delete_random(random)


@pytest.mark.parametrize(("strategy", "propagation"), PAIRS)
def test_optimisation(strategy, propagation):
    random = Random(f"best {strategy} {propagation}")

    def cost(a, b, c, d):
        return 3 * a - 2 * b + c * d

    for method in "bb", "dichotomic":
        problem = mixed(random, constraints=2, size=3)
        costs = [cost(*row) for row in problem.brute_force()]
        for optimise, extreme in (problem.model.minimize, min), (problem.model.maximize, max):
            options = random_options(random, strategy, propagation)
            result = optimise(cost(*problem.variables), method=method, **options)
            problem.check(result)
            assert result.objective == extreme(costs, default=None), options
            assert not costs or cost(*problem.row(result.values)) == result.objective


@pytest.mark.parametrize("seed", range(12))
def test_wide_domains(seed):
    random = Random(seed)
    values = [-5000, -1500, -2, -1, 0, 1, 2, 3, 1500, 1501, 3000]
    problem = mixed(random, variables=3, constraints=3, values=values, size=4)
    for _ in range(3):
        options = random_options(
            random, random.choice(["cbj", "dbt"]), random.choice(["fc", "mac"])
        )
        assert problem.solutions(**options) == problem.brute_force(), options
        problem.delete_random(random)
